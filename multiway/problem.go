package multiway

import (
	"context"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

// ErrGroupClash marks a vertex that is in two groups.
var ErrGroupClash = model.ErrGroupClash

// A Problem is an undirected graph, and groups of vertices that a cut must keep from each other. It needs
// a graph and two groups or more. The other fields combine freely.
type Problem struct {
	Graph graphcore.Graph

	// Groups share no vertex, and none is empty. A vertex may be repeated within its group.
	Groups [][]graphcore.Vertex

	// Connected demands that all vertices of a group still reach each other.
	Connected bool

	// Costs has the cost of cutting each edge, by id. They may be 0, and may sum to 2^62. An edge whose
	// cost or weight is [graphcore.Uncuttable] cannot be cut. If Costs is nil, each costs 1, and the cost
	// of a cut is its size.
	Costs []bicut.Cost

	// Protected marks by id further edges that cannot be cut. It may be nil.
	Protected []bool
}

// Solve returns the best cut within the budget that leaves no path between two groups. No edge of it can
// be put back. Solve takes time exponential in the graph at worst, and docs/multiway.md has its method.
//
// When ctx ends it returns the best cut so far and a lower bound, with a status that says so and no error. So
// it does if the search would hold over 2 GB, which takes many groups on a large graph. Nothing runs on after
// it returns.
//
// It fails as [graphcore.Freeze] does, with [graphcore.ErrNoTerminal] for an empty group, with
// [graphcore.ErrUnknownVertex] or [ErrGroupClash], with [graphcore.ErrGraphSize] if a slice has the wrong
// length, or with [bicut.ErrNegativeCost], [bicut.ErrCostOverflow] or [bicut.ErrArgument].
func (p Problem) Solve(ctx context.Context, b bicut.Budget) (Answer, error) {
	return new(Solver).Solve(ctx, p, b)
}

// Front returns one cut for each pair of cost and weight, within the budget, that no other cut beats in
// one without losing in the other. Otherwise it is like [Problem.Solve].
func (p Problem) Front(ctx context.Context, b bicut.Budget) (FrontAnswer, error) {
	return new(Solver).Front(ctx, p, b)
}

// Parts returns for each group the vertices that it still reaches once the edges of a cut are removed, in
// order of id. It takes near-linear time.
//
// It fails as [Problem.Solve] does, with [graphcore.ErrUnknownEdge], or with [ErrGroupClash] if the edges
// are no cut.
func (p Problem) Parts(cut []graphcore.EdgeID) ([][]graphcore.Vertex, error) {
	m, err := model.New(model.Problem(p))
	if err != nil {
		return nil, err
	}
	return m.Parts(cut)
}
