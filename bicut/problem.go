package bicut

import (
	"context"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A Cost is what removing an edge or a vertex takes from the budget. Costs count
// as weights do, so package decimal reads and prints them too.
type Cost = graphcore.Weight

// A Problem is Bi-objective Cut in its general form. A cut must break every path
// that leads from a source to a sink. With only Graph and Terminals set, it is the
// problem of [Solve]. The other fields combine freely.
type Problem struct {
	Graph     graphcore.Graph
	Terminals graphcore.Terminals

	// OneWay reports whether an edge leads only from U to V. If it is nil, the
	// graph is undirected.
	OneWay func(graphcore.EdgeID) bool

	// RemoveVertices makes cuts of vertices, and not of edges. Terminals are never
	// removed, and the weights of the edges play no part.
	RemoveVertices bool

	// VertexWeights may be set only with RemoveVertices. If it is nil, every
	// vertex weighs 1.
	VertexWeights graphcore.VertexWeights

	// Costs has the cost of each edge by id, or with RemoveVertices of each vertex.
	// They may be 0, and may sum to 2^62. Where the cost or the weight is
	// [graphcore.Uncuttable], nothing can be removed. If Costs is nil, each costs 1,
	// and the cost of a cut is its size.
	Costs []Cost
}

// Solve returns the best cut within the budget, as the function [Solve] does, with
// cost in the place of size. An edge or a vertex that has neither cost nor weight
// may be in the cut without need.
//
// It fails as [graphcore.Prepare] and [graphcore.VertexWeights.Check] do, with
// [graphcore.ErrGraphSize] if Costs has the wrong length, or with [ErrNegativeCost],
// [ErrCostOverflow] or [ErrArgument].
func (p Problem) Solve(ctx context.Context, b Budget) (Answer, error) {
	return new(Solver).SolveProblem(ctx, p, b)
}

// Front returns one cut for each pair of cost and weight, within the budget, that
// no other cut beats in one without losing in the other. Otherwise it is like
// [Problem.Solve].
func (p Problem) Front(ctx context.Context, b Budget) (FrontAnswer, error) {
	return new(Solver).ProblemFront(ctx, p, b)
}

// Ideal returns the least cost of any cut and the least weight of any cut, which
// may be those of two different cuts. No budget below either has a solution. It
// takes two plain minimum cuts.
//
// If there is no cut at all, it fails with mincut.ErrInseparable. That is a
// *mincut.TouchError, which names the edge, if vertices are to be removed and a
// source is next to a sink. It also fails with the context's error, or as
// [Problem.Solve] does.
func (p Problem) Ideal(ctx context.Context) (Point, error) {
	m, err := model.New(model.Problem(p))
	if err != nil {
		return Point{}, err
	}
	cost, err := m.Least(ctx, func(item front.Pair) graphcore.Weight { return Cost(item.Cost) })
	if err != nil {
		return Point{}, err
	}
	weight, err := m.Least(ctx, func(item front.Pair) graphcore.Weight { return item.Weight })
	if err != nil {
		return Point{}, err
	}
	return Point{Cost: cost, Weight: weight}, nil
}
