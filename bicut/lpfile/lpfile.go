// Package lpfile writes a [bicut.Problem] or an [interdict.Problem] as a plain 0/1 program
// in the LP format of CPLEX, which most MIP solvers read. Use it to add a constraint that
// cutkit lacks, or to get a second opinion.
//
// The variable x_NAME is 1 if that vertex is cut off from the sources. In a cut of edges,
// y_ID_U_V is 1 if the edge with that id and those ends is removed. In a cut of vertices,
// y_NAME is 1 if that vertex is. A row for each direction of an edge says that a path may
// not lead to a vertex that is cut off, unless something is removed on the way.
//
// Interdiction is the model of Wood (1993). There an edge may also be left in the cut, at
// the price of its capacity, and z_ID_U_V is then 1. A supply is an edge from one more
// vertex, named supply, and a demand is an edge to one named demand. A generator is
// such a supply that can be removed. Their ids follow those of the graph, the generators' first.
//
// A name keeps its ASCII letters, digits, dots and underscores, up to 30 of them, and
// has an underscore for any other character. If that makes it the same as an earlier
// one, it gets # and the vertex's id at its end.
package lpfile

import (
	"context"
	"io"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/internal/lp"
)

// Options say how to spell the model. The zero value writes ids and whole numbers.
type Options struct {
	// Name returns the name of a vertex. If it is nil, the name is the id.
	Name func(graphcore.Vertex) string

	// The scales convert weights or capacities, and costs, to the units in which they
	// are written.
	WeightScale, CostScale decimal.Scale
}

// Write writes the model for one budget. Its objective is the weight, or under a budget
// on weight alone the cost. It breaks no ties, so only that value need equal the one of
// [bicut.Problem.Solve]. Numbers are exact, though a MIP solver reads them as floats.
//
// It fails as [bicut.Problem.Solve] does, before it writes anything, or with the error of
// w or of the context. It takes O(n+m).
func Write(ctx context.Context, w io.Writer, p bicut.Problem, b bicut.Budget, o Options) error {
	m, err := model.New(model.Problem(p))
	if err != nil {
		return err
	}
	return write(ctx, w, m, b, o)
}

// WriteInterdiction is [Write] for [interdict.Problem.Solve]. The flow that is left stands
// in the place of the weight.
func WriteInterdiction(ctx context.Context, w io.Writer, p interdict.Problem, b bicut.Budget, o Options) error {
	m, err := model.NewInterdiction(model.Interdiction(p))
	if err != nil {
		return err
	}
	return write(ctx, w, m, b, o)
}

func write(ctx context.Context, w io.Writer, m *model.Model, b bicut.Budget, o Options) error {
	limit, order, err := m.Limits(b)
	if err != nil {
		return err
	}
	f := &file{Writer: lp.NewWriter(ctx, w), model: m}
	given := m.Given().NumVertices()
	f.names = f.Names(given, o.Name, addedNames[:m.Graph.NumVertices()-given]...)
	f.listRemovable()

	f.Line(`\ x is 1 for a vertex that is cut off from the sources, and y is 1 for what is removed.`)
	cost := lp.Measure{Name: "cost", Scale: o.CostScale, Terms: f.costsOfRemoval}
	weight := lp.Measure{Name: "weight", Scale: o.WeightScale, Terms: f.weightsOfRemoval}
	if m.Interdiction {
		f.Line(`\ z is 1 for an edge that is left in the cut.`)
		weight = lp.Measure{Name: "flow", Scale: o.WeightScale, Terms: f.capacitiesLeft}
	}
	f.Goal(lp.Goal{Cost: cost, Weight: weight, Budget: b, Limit: limit, Order: order, Filler: f.cutOff(m.Terminals.Source[0])})
	f.writeTerminals()
	f.writeArcs()
	f.writeVariables()
	return f.End()
}

// addedNames are for the source and the sink that a model with supplies adds.
var addedNames = [...]string{"supply", "demand"}

// A file is a model that is being written.
type file struct {
	*lp.Writer
	model     *model.Model
	names     []string // by vertex
	removable []bool   // by edge, or in a cut of vertices by vertex: whether it has a y
}
