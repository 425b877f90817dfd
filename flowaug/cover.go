package flowaug

import (
	"context"
	"fmt"
	"iter"

	"github.com/flowaug/cutkit/graphcore"
)

// Cover is the deterministic method. Every minimal cut of at most k edges is a
// minimum cut in at least one member. Members come by rising flow, which is at
// most k.
//
// It has 2^O(k log k) members whatever the size of the graph, and the time from
// one to the next is linear in the graph for a fixed k.
type Cover struct {
	// Prune, if set, is asked about each branch before it is explored. If it
	// returns true, the cuts of that branch may go uncovered. It is called from
	// the goroutine that ranges over the sequence.
	Prune func(Branch) bool

	// Bound, if set, lets Prune see past the strand that a branch is in. It returns a lower
	// bound on what any cut of exactly that size adds to the caller's objective, in one
	// strand. That is a graph such as a [Branch] has, and its ids must not be changed. The
	// cover asks once for each strand and size, and gives sums to Prune as [Branch.Others].
	Bound func(g *graphcore.Frozen, ids []graphcore.EdgeID, size int) graphcore.Weight

	// MaxWeight, if set, returns the most that a cut of exactly that size may weigh and still be
	// wanted, or a negative number if none is. Heavier cuts may then go uncovered: the cover skips
	// each branch in which a Lagrangian bound finds no other, for a few weighted flows a branch.
	// It is asked anew at each branch, so it may fall as the caller finds better cuts.
	//
	// Prune is asked first. Bound must be nil, as the cover bounds the strands' weights itself.
	MaxWeight func(size int) graphcore.Weight
}

// A Branch describes the cuts that some members of a cover are for. Each of them
// has all the edges in Fixed, and exactly Size edges in Graph, which separate
// its vertex 0 from its vertex 1. It may have further edges in other strands.
type Branch struct {
	Graph *graphcore.Frozen  // a piece of the caller's graph, partly contracted
	Edges []graphcore.EdgeID // for each edge of Graph, the caller's id
	Size  int
	Fixed []graphcore.EdgeID // the caller's ids; none is in Graph

	// Total is the size of each whole cut, and the flow of the members.
	Total int

	// Others is the least that [Cover.Bound] allows the edges in other strands to add, or 0.
	// Under [Cover.MaxWeight] it is a lower bound on their weight.
	Others graphcore.Weight
}

// Augmentations implements [Method].
func (c Cover) Augmentations(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, k int) (iter.Seq[Augmentation], error) {
	if c.MaxWeight != nil && c.Bound != nil {
		return nil, fmt.Errorf("%w: a cover takes MaxWeight or Bound, and not both", ErrArgument)
	}
	in, err := newInput(ctx, g, t, k)
	if err != nil {
		return nil, err
	}
	core, err := in.core(ctx, k)
	if err != nil {
		return nil, err
	}
	return func(yield func(Augmentation) bool) {
		pl := &planner{ctx: ctx, caller: c.weighed(ctx, in.g)}
		members := membersOf(pl.atMost(core, k))
		for {
			links, found := members.next(nil)
			if !found || ctx.Err() != nil {
				return
			}
			a, err := core.complete(ctx, links, &pl.flows)
			if err != nil || !yield(a) {
				return
			}
		}
	}, nil
}
