package corollary

// Lagrangian relaxation on the whole graph. At a multiplier μ an edge has the capacity weight + μ, and no
// cut of at most k edges is lighter than the minimum cut less μ·k. This shares only the choice of μ with
// the exact solver, so that each can check the other.

import (
	"context"
	"errors"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/mincut"
)

const (
	// Narrowing goes on while it leaves less than this share of the vertices.
	narrowAgain = 0.97

	// boundPoints is the most points of the lower bound that the goal is given.
	boundPoints = 256
)

// errExcluded is a proof by bounds that the goal wants no cut of some size.
var errExcluded = errors.New("the bounds exclude every better cut")

type bounder struct {
	Question
	ctx      context.Context
	network  mincut.Network
	search   multiplier.Search
	guess    multiplier.Guess
	surveyed []multiplier.Bound // on the whole graph
}

// survey bounds the whole graph for the whole budget.
func (b *bounder) survey() error {
	limit := front.Pair{Cost: front.Cost(max(b.maxSize(), 0)), Weight: b.Graph.TotalWeight()}
	err := b.relax(b.Question, int(limit.Cost), func(r multiplier.Relaxed) bool {
		b.surveyed = append(b.surveyed, r.Bound)
		return true
	})
	b.Goal.Prove(multiplier.Staircase(b.surveyed, limit, boundPoints))
	return err
}

// narrow applies reduced-cost fixing for the wanted cuts of one size. It returns the question on
// the contracted graph, which has the same ids. It fails with errExcluded if there are none.
func (b *bounder) narrow(size int) (Question, error) {
	upper := func() front.Pair { return front.Pair{Cost: front.Cost(size), Weight: b.maxWeight(size)} }
	excludes := func(bound multiplier.Bound) bool { return upper().Weight < 0 || bound.Excludes(upper()) }
	if slices.ContainsFunc(b.surveyed, excludes) {
		return Question{}, errExcluded
	}
	q := b.Question
	for {
		fixed, open := q.Graph.Tied(q.Terminals), true
		err := b.relax(q, size, func(r multiplier.Relaxed) bool {
			open = !excludes(r.Bound)
			if open {
				b.network.Tie(graphcore.Weight(r.Gap(front.Region{upper()})), fixed)
			}
			return open
		})
		if err != nil {
			return Question{}, err
		}
		source, sink := q.Terminals.Source[0], q.Terminals.Sink[0]
		if !open || fixed.Same(source, sink) {
			return Question{}, errExcluded
		}
		b.guess = b.search.Near()
		c, err := q.Graph.Contract(fixed)
		if err != nil {
			return Question{}, err
		}
		q = Question{Graph: c.Graph, Terminals: graphcore.Pair(c.Image[source], c.Image[sink]), Goal: q.Goal}
		if float64(fixed.NumClasses()) >= narrowAgain*float64(fixed.NumVertices()) {
			return q, nil
		}
	}
}

// relax searches for the best multiplier for a size, and offers the cuts that this finds. It calls
// visit after each flow, which the network then holds.
func (b *bounder) relax(q Question, size int, visit func(multiplier.Relaxed) bool) error {
	b.network.Load(q.Graph, nil)
	minimize := func(o multiplier.Objective) (int64, front.Pair, error) {
		for id, e := range q.Graph.Edges() {
			capacity := o.Capacity(e.Weight)
			b.network.SetCapacity(id, capacity, capacity)
		}
		least, err := b.network.MinCut(b.ctx, q.Terminals)
		if err != nil {
			return 0, front.Pair{}, err
		}
		cut, err := q.Graph.Cut(b.network.Boundary(mincut.Source))
		if err != nil {
			return 0, front.Pair{}, err
		}
		b.offer(cut)
		return int64(least), front.Pair{Cost: front.Cost(cut.Size()), Weight: cut.Weight}, nil
	}
	total := front.Pair{Cost: front.Cost(q.Graph.NumEdges()), Weight: q.Graph.TotalWeight()}
	return b.search.Relax(b.guess, front.Cost(size), total, minimize, visit)
}
