// Package lpfile writes a [bicut.Problem] as a plain 0/1 program in the LP format of
// CPLEX, which most MIP solvers read. Use it to add a constraint that cutkit lacks, or
// to get a second opinion.
//
// The variable x_NAME is 1 if that vertex is cut off from the sources. In a cut of edges,
// y_ID_U_V is 1 if the edge with that id and those ends is removed. In a cut of vertices,
// y_NAME is 1 if that vertex is. A row for each direction of an edge says that a path may
// not lead to a vertex that is cut off, unless something is removed on the way.
//
// A name keeps its ASCII letters, digits, dots and underscores, up to 30 of them, and
// has an underscore for any other character. If that makes it the same as an earlier
// one, it gets # and the vertex's id at its end.
package lpfile

import (
	"bufio"
	"context"
	"io"
	"strings"

	"github.com/flowaug/cutkit/bicut"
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

	// The scales convert weights and costs to the units in which they are written.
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
	limit, order, err := m.Limits(b)
	if err != nil {
		return err
	}
	f := &file{model: m, out: bufio.NewWriter(w), meter: work.NewMeter(ctx)}
	f.names, err = safeNames(m.Graph.NumVertices(), o.Name, f.meter)
	if err != nil {
		return err
	}
	f.listRemovable()

	cost := measure{name: "cost", scale: o.CostScale, of: func(p front.Pair) graphcore.Weight { return bicut.Cost(p.Cost) }}
	weight := measure{name: "weight", scale: o.WeightScale, of: func(p front.Pair) graphcore.Weight { return p.Weight }}
	if order == front.Cheapest {
		f.writeObjective(cost)
	} else {
		f.writeObjective(weight)
	}
	f.line("Subject To")
	if _, limited := b.SizeLimit(); limited {
		f.writeBudget(cost, limit)
	}
	if _, limited := b.WeightLimit(); limited {
		f.writeBudget(weight, limit)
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

// A measure is the cost or the weight.
type measure struct {
	name  string
	scale decimal.Scale
	of    func(front.Pair) graphcore.Weight
}

func (m measure) format(p front.Pair) string { return m.scale.Format(m.of(p)) }

// A file is a model that is being written. After the first error, it writes nothing more.
type file struct {
	model     *model.Model
	names     []string // by vertex
	removable []bool   // by item: whether it has a variable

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
