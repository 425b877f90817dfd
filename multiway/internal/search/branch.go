package search

// The steps that make a task smaller, or divide it.

import (
	"cmp"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/multiway/internal/dual"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

const (
	// Before the bound has stalled, fixing is tried whenever the gap has fallen to refixShare of what it was.
	refixShare = 0.4

	// A smaller graph is worth building after leastFixed changes for each vertex.
	leastFixed = 0.2

	// The first guess is above the bound by this share of the value of a cut edge.
	firstGuess = 0.25

	// To branching, margins below this share of the gap are all much the same.
	doubtShare = 0.1
)

// fix shrinks a task by reduced-cost fixing, if that does much.
func (s *searcher) fix(t *task) (outcome, error) {
	a := &t.ascent
	gap := t.relaxation.InWeight(t.gap())
	if !a.hasStalled() && gap >= refixShare*a.gapAtFixing {
		return passed, nil
	}
	a.gapAtFixing = gap
	r, _ := t.fixed()
	if float64(r.Changes()) < leastFixed*float64(t.graph.Vertices()) {
		return passed, nil
	}
	return repeated, s.restrict(t, r)
}

// dive looks for a first labelling, so that a search that is stopped has one.
func (s *searcher) dive(t *task) (outcome, error) {
	if t.role != trunk || s.pass.Found() {
		return passed, nil
	}
	r, err := t.graph.Link(t.roundings.best().labels, s.meter)
	if err != nil {
		return passed, unlessInfeasible(err)
	}
	child := *t
	child.role = probe
	return passed, s.solveChild(child, r)
}

// guess searches under a limit on weight that is just above the bound, and then under higher ones. Fixing does
// far more with such a limit than with a poor incumbent, and each search that finds nothing raises the bound.
func (s *searcher) guess(t *task) (outcome, error) {
	if t.role != trunk {
		return passed, nil
	}
	least := t.leastWeight()
	above := graphcore.Weight(min(firstGuess*t.grain(), float64(graphcore.MaxWeight)))
	for {
		above = min(above, t.open.Box().Weight-least)
		limit := least + above
		child := *t
		child.role = limb
		child.open = t.open.Intersect(front.Region{{Cost: front.MaxCost, Weight: limit}})
		if s.narrow(&child) {
			r, _ := child.fixed()
			if err := s.solveChild(child, r); err != nil {
				return passed, err
			}
		}
		if !s.narrow(t) || t.open.Box().Weight <= limit {
			return finished, nil
		}
		s.prove(limit + 1)
		above = 2*above + 1
	}
}

// branch gives a vertex a label, and then strikes that label from it.
func (s *searcher) branch(t *task) (outcome, error) {
	with, margins := t.fixed()
	v, label := t.choose(margins)
	with.Fix(v, label)
	if t.role == probe {
		return repeated, s.restrict(t, with)
	}
	if err := s.solveChild(*t, with); err != nil || !s.narrow(t) {
		return finished, err
	}
	without, _ := t.fixed()
	without.Strike(v, label)
	return repeated, s.restrict(t, without)
}

// choose returns an open vertex to branch on, and a label of its domain. If the best rounding tears a group, that
// is the likeliest way through the smallest separator. Otherwise it is a heavy vertex whose label is in doubt.
func (t *task) choose(margins dual.Margins) (v graph.Vertex, label int32) {
	g, labels := t.graph, t.roundings.best().labels
	if torn := g.Torn(labels); len(torn) > 0 {
		smallest := slices.MinFunc(torn, func(a, b graph.Separator) int { return len(a.Members) - len(b.Members) })
		byMargin := func(u, v graph.Vertex) int {
			return cmp.Compare(margins.Of(u)[smallest.Label], margins.Of(v)[smallest.Label])
		}
		if len(smallest.Members) > 0 {
			return slices.MinFunc(smallest.Members, byMargin), smallest.Label
		}
	}
	floor := doubtShare*float64(t.gap()) + 1
	bestScore := -1.0
	for u := range graph.Vertex(g.Vertices()) {
		if g.Fixed[u] != graph.Open {
			continue
		}
		score := multiplier.Estimate(t.relaxation.Multiplier(), g.Degree(u)) / (float64(margins.Besides(u, labels[u])) + floor)
		if score > bestScore {
			v, bestScore = u, score
		}
	}
	return v, labels[v]
}
