// Package lpfile writes a [multiway.Problem] as a mixed 0/1 program in the LP format of CPLEX, which most
// MIP solvers read. Use it to add a constraint that cutkit lacks, or to get a second opinion.
//
// The variable x_NAME_I is 1 if that vertex is in the part of group I, counted from 0, and each vertex is in
// one part. y_ID_U_V is 1 if the edge with that id and those ends is removed. It is the sum over the groups of
// z_ID_I, which is at least x_U_I - x_V_I. Without the demand for whole numbers, this is the relaxation of
// Calinescu, Karloff and Rabani, "An Improved Approximation Algorithm for Multiway Cut" (2000).
//
// With Connected, the first vertex of each group I sends a unit of flow to each of its others, and that flow
// enters only vertices of part I. On an edge it is along_ID_I from U to V, and back_ID_I from V to U.
//
// Read the cut from x, as the edges between parts: an optimum may also set y inside a part, where that adds
// nothing to the objective.
//
// Names are spelled as in package [github.com/flowaug/cutkit/bicut/lpfile].
package lpfile

import (
	"context"
	"io"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/lpfile"
	"github.com/flowaug/cutkit/internal/lp"
	"github.com/flowaug/cutkit/multiway"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

// Options say how to spell the model. The zero value writes ids and whole numbers.
type Options = lpfile.Options

// Write writes the model for one budget. Its objective is the weight, or under a budget on weight alone the
// cost. It breaks no ties, so only that value need equal the one of [multiway.Problem.Solve]. Numbers are
// exact, though a MIP solver reads them as floats.
//
// It fails as [multiway.Problem.Solve] does, before it writes anything, or with the error of w or of the
// context. It takes O(n+m) for each group.
func Write(ctx context.Context, w io.Writer, p multiway.Problem, b bicut.Budget, o Options) error {
	m, err := model.New(model.Problem(p))
	if err != nil {
		return err
	}
	limit, order, err := m.Limits(b)
	if err != nil {
		return err
	}
	f := &file{Writer: lp.NewWriter(ctx, w), model: m}
	f.names = f.Names(m.Graph.NumVertices(), o.Name)

	f.Line(`\ x is 1 for a vertex in the part of a group, and y is 1 for an edge that is removed.`)
	cost := lp.Measure{Name: "cost", Scale: o.CostScale, Terms: f.costsOfRemoval}
	weight := lp.Measure{Name: "weight", Scale: o.WeightScale, Terms: f.weightsOfRemoval}
	f.Goal(lp.Goal{Cost: cost, Weight: weight, Budget: b, Limit: limit, Order: order, Filler: f.inPart(0, 0)})
	f.writeVertices()
	f.writeEdges()
	if m.Connected {
		for group := range m.Groups {
			f.writeFlow(group)
		}
	}
	f.writeBinaries()
	return f.End()
}

// A file is a model that is being written.
type file struct {
	*lp.Writer
	model *model.Model
	names []string // by vertex
}
