package bicut

import (
	"context"

	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
)

// Solve returns the best cut within the budget, using all cores. When ctx ends
// it returns the best so far, with a status that says so and no error. Nothing
// runs on after it returns. The size and weight of an optimal answer are fixed;
// which of several such cuts is returned may vary from run to run, unless the
// solver has one thread.
//
// It fails as [graphcore.Prepare] does, or with [ErrArgument].
func Solve(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget) (Result, error) {
	return new(Solver).Solve(ctx, g, t, b)
}

// Front returns one cut for each pair of size and weight, within the budget,
// that no other cut beats in one without losing in the other. Otherwise it is
// like [Solve].
func Front(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget) (FrontResult, error) {
	return new(Solver).Front(ctx, g, t, b)
}

// Cover answers as [Solve] does, by Corollary 1.2 of the paper made
// deterministic. It ranges over the members of a [flowaug.Cover], takes one
// weighted minimum cut in each, and skips what Lagrangian bounds rule out.
//
// It runs on one thread, in 2^O(k log k)·n²m time at worst. In practice it suits
// a k that is a little above the fewest edges in a cut.
func Cover(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget) (Result, error) {
	return new(Solver).Cover(ctx, g, t, b)
}

// Sample is Corollary 1.2 of the paper. For each of up to that many
// augmentations, it takes the lightest among the cuts with the fewest edges, and
// it returns the best of those that are within the budget. Each costs one
// weighted minimum cut, and they are spread over all cores.
//
// The status is Feasible or Unknown, or Infeasible where no cut at all is small
// enough or light enough. The lower bounds are the least weight and the least
// size of any cut. It stops when ctx ends, and fails as [Solve] and the method do.
func Sample(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget, method flowaug.Method, samples int) (Result, error) {
	return new(Solver).Sample(ctx, g, t, b, method, samples)
}
