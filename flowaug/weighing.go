package flowaug

// The pruning of Cover.MaxWeight, by Lagrangian relaxation. At a multiplier μ an edge has the capacity
// weight + μ, and no cut of k edges is lighter than the minimum cut less μ·k. As a branch's cuts have
// exactly k edges, μ may be negative, down to minus the weight of the lightest edge.

import (
	"context"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/mincut"
)

// A weigher bounds the weight of the cuts in the branches of one cover.
type weigher struct {
	ctx    context.Context
	caller Cover
	g      *graphcore.Frozen // the caller's

	network mincut.Network
	flows   []int64 // by edge of g: where the first flow on a piece starts from
	search  multiplier.Search
	guess   multiplier.Guess
	guessed int // the total size that the guess is for
}

// weighed returns the cover with its MaxWeight, if it has one, spelt out as a Prune and a Bound.
func (c Cover) weighed(ctx context.Context, g *graphcore.Frozen) Cover {
	if c.MaxWeight == nil {
		return c
	}
	w := &weigher{ctx: ctx, caller: c, g: g, flows: make([]int64, g.NumEdges())}
	return Cover{Prune: w.prune, Bound: w.leastWeight}
}

func (w *weigher) prune(b Branch) bool {
	return w.caller.Prune != nil && w.caller.Prune(b) || w.tooHeavy(b)
}

// tooHeavy reports whether each cut of a branch is proved to weigh more than the caller wants.
func (w *weigher) tooHeavy(b Branch) bool {
	allowed := max(w.caller.MaxWeight(b.Total), -1) // to the edges in the branch's graph
	for _, id := range b.Fixed {
		allowed -= w.g.Edge(id).Weight
	}
	if allowed < b.Others {
		return true
	}
	allowed -= b.Others

	// The first branch of a size is the whole graph, whose best multiplier is a good guess for all others.
	first := b.Total != w.guessed
	heavy := false
	w.relax(b.Graph, b.Edges, b.Size, func(bound graphcore.Weight, bestPossible float64) bool {
		heavy = bound > allowed
		return !heavy && (first || bestPossible > float64(allowed))
	})
	if first {
		w.guess, w.guessed = w.search.Near(), b.Total
	}
	return heavy
}

func (w *weigher) leastWeight(g *graphcore.Frozen, ids []edgeID, size int) graphcore.Weight {
	var least graphcore.Weight
	w.relax(g, ids, size, func(bound graphcore.Weight, _ float64) bool {
		least = max(least, bound)
		return true
	})
	return least
}

// relax visits lower bounds on the weight of a piece's cuts of one size, each with the most that a later
// one can be, for as long as visit returns true. A flow that is stopped only leaves the bounds weaker.
func (w *weigher) relax(piece *graphcore.Frozen, ids []edgeID, size int, visit func(bound graphcore.Weight, bestPossible float64) bool) {
	// The search knows no negative multiplier, so each edge pays a toll apart, and only the rest in the flows.
	toll := graphcore.MaxWeight
	for _, e := range piece.Edges() {
		toll = min(toll, e.Weight)
	}
	tolls := func(edges int) graphcore.Weight { return toll * graphcore.Weight(min(edges, piece.NumEdges())) }

	w.network.Load(piece, nil)
	for i, id := range ids {
		w.network.SetFlow(edgeID(i), w.flows[id])
	}
	starting := true
	minimize := func(o multiplier.Objective) (int64, front.Pair, error) {
		for id, e := range piece.Edges() {
			capacity := o.Capacity(e.Weight - toll)
			w.network.SetCapacity(id, capacity, capacity)
		}
		least, err := w.network.MinCut(w.ctx, ends)
		if err != nil {
			return 0, front.Pair{}, err
		}
		if starting {
			for i, id := range ids {
				w.flows[id] = w.network.Flow(edgeID(i))
			}
			starting = false
		}
		cut, err := piece.Cut(w.network.Boundary(mincut.Source))
		return int64(least), front.Pair{Cost: front.Cost(cut.Size()), Weight: cut.Weight - tolls(cut.Size())}, err
	}
	total := front.Pair{Cost: front.Cost(w.g.NumEdges()), Weight: w.g.TotalWeight()}
	_ = w.search.Relax(w.guess, front.Cost(size), total, minimize, func(r multiplier.Relaxed) bool {
		return visit(tolls(size)+r.MinWeight(front.Cost(size)), float64(tolls(size))+r.BestPossible)
	})
}
