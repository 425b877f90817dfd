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
// vertex, named supply, and a demand is an edge to one named demand. Their ids follow
// those of the graph.
//
// A name keeps its ASCII letters, digits, dots and underscores, up to 30 of them, and
// has an underscore for any other character. If that makes it the same as an earlier
// one, it gets # and the vertex's id at its end.
package lpfile

import (
	"bufio"
	"context"
	"io"
	"iter"
	"strings"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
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
	f := &file{model: m, out: bufio.NewWriter(w), meter: work.NewMeter(ctx)}
	f.names, err = safeNames(m, o.Name, f.meter)
	if err != nil {
		return err
	}
	f.listRemovable()

	cost := measure{name: "cost", scale: o.CostScale, terms: f.costsOfRemoval}
	weight := measure{name: "weight", scale: o.WeightScale, terms: f.weightsOfRemoval}
	if m.Interdiction {
		weight = measure{name: "flow", scale: o.WeightScale, terms: f.capacitiesLeft}
	}
	if order == front.Cheapest {
		f.writeObjective(cost)
	} else {
		f.writeObjective(weight)
	}
	f.line("Subject To")
	if _, limited := b.SizeLimit(); limited {
		f.writeBudget(cost, bicut.Cost(limit.Cost))
	}
	if _, limited := b.WeightLimit(); limited {
		f.writeBudget(weight, limit.Weight)
	}
	f.writeTerminals()
	f.writeArcs()
	f.writeVariables()
	f.line("End")
	if f.err != nil {
		return f.err
	}
	return f.out.Flush()
}

// A measure is the cost, the weight or the flow.
type measure struct {
	name  string
	scale decimal.Scale
	terms iter.Seq2[graphcore.Weight, string] // each a factor and a variable
}

// A file is a model that is being written. After the first error, it writes nothing more.
type file struct {
	model     *model.Model
	names     []string // by vertex
	removable []bool   // by edge, or in a cut of vertices by vertex: whether it has a y

	out   *bufio.Writer
	meter *work.Meter
	err   error
}

// stepsPerLine is the work of putting a line together.
const stepsPerLine = 8 * work.PerEdge

// line writes the pieces, and ends the line.
func (f *file) line(pieces ...string) {
	if f.err != nil {
		return
	}
	_, f.err = f.out.WriteString(strings.Join(pieces, "") + "\n")
	if f.err == nil {
		f.err = f.meter.Spend(stepsPerLine)
	}
}
