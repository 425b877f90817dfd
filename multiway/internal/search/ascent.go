package search

// When the bound has stalled, and where the multiplier goes. All of it is in units of weight, and in floating
// point, as it only steers.
//
// At each μ, the best rounding's value is at least the best bound there is. So the two roundings are two lines
// over μ that no bound is above, and the best μ is likely where they cross. That is Kelley's cutting-plane method.

import (
	"math"

	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
)

// An ascent is how the bound of a task has risen so far.
type ascent struct {
	rounds           int
	hasNewSeparators bool // since the last round

	budget     front.Cost // that the bounds below are for
	level      float64    // the bound when it last rose at this multiplier
	record     float64    // the same at any multiplier
	idleRounds int        // since level rose
	vainMoves  int        // of the multiplier, since record rose

	gapAtFixing float64 // when fixing was last tried
}

func (a *ascent) hasStalled() bool { return a.idleRounds >= maxIdleRounds }

// observe takes in the bound after a round. A rise by less than worth does not count.
func (a *ascent) observe(budget front.Cost, bound, worth float64) {
	if a.rounds == 1 || budget != a.budget {
		a.budget, a.level, a.record = budget, math.Inf(-1), math.Inf(-1)
	}
	if bound > a.level+worth {
		a.level, a.idleRounds = bound, 0
	} else if !a.hasNewSeparators || x9 == 1 {
		a.idleRounds++
	}
	if bound > a.record+worth {
		a.record, a.vainMoves = bound, 0
	}
}

// moveMultiplier does so if that promises more than further sweeps do.
func (s *searcher) moveMultiplier(t *task) (outcome, error) {
	a, best, unpaid := &t.ascent, t.roundings.best(), t.unpaid()
	corner := unpaid[len(unpaid)-1]
	gap := t.relaxation.InWeight(t.relaxation.Bound().Gap(front.Region{corner}))
	grain := t.grain()
	worth := leastGain * min(gap, grain)
	a.observe(corner.Cost, float64(corner.Weight)-gap, worth)
	if best.excess < worth && !a.hasNewSeparators {
		a.idleRounds = maxIdleRounds
	}
	a.hasNewSeparators = false

	mu := t.relaxation.Multiplier()
	over := float64(best.cost - corner.Cost)
	next := t.roundings.crossing(mu)
	if over > 0 {
		next = min(next, max(mu*maxFactor, min(firstMultiplier*grain, maxFactor*(gap+1)/over)))
	} else {
		next = max(min(next, mu), mu/maxFactor)
	}
	promise := over * (next - mu)
	if promise <= worth || a.vainMoves == maxVainMoves || promise <= x5*best.excess && !a.hasStalled() {
		return passed, nil
	}
	a.vainMoves++
	a.level, a.idleRounds = math.Inf(-1), 0
	t.relaxation.SetMultiplier(next)
	return repeated, nil
}

// crossing returns the multiplier at which both roundings have the same value, given that they were judged at μ.
func (r roundings) crossing(mu float64) float64 {
	switch {
	case r.within.labels == nil:
		return math.Inf(1)
	case r.beyond.labels == nil:
		return 0
	}
	return mu + (r.within.excess-r.beyond.excess)/float64(r.beyond.cost-r.within.cost)
}

// grain returns the value of an edge that the best rounding cuts, on average.
func (t *task) grain() float64 {
	labels := t.roundings.best().labels
	var price front.Pair
	cut := 0
	for _, e := range t.graph.Edges {
		if labels[e.U] != labels[e.V] {
			price = price.Plus(e.Price)
			cut++
		}
	}
	return multiplier.Estimate(t.relaxation.Multiplier(), price) / float64(max(cut, 1))
}
