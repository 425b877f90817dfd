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
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

const (
	// A rise of the bound counts if it is this share of the gap, or of the value of a cut edge.
	leastGain = 0.05

	// The bound has stalled after leastPatience rounds without such a rise. A large graph gets one more
	// for each edgesPerPatience edges, as its bound rises slowly and branching does little for it.
	leastPatience, edgesPerPatience = 2, 3000

	// maxRounds ends an ascent that would take for ever to close a huge gap.
	maxRounds = 1000

	// The multiplier changes by at most maxFactor, and goes from 0 to firstMultiplier times a rounding's weight for each unit of cost.
	maxFactor, firstMultiplier = 2, 0.2

	// It moves once that promises promiseShare of what sweeps could still gain, but not after
	// maxVainMoves that have gained nothing.
	promiseShare, maxVainMoves = 0.5, 3
)

// An ascent is how the bound of a task has risen so far.
type ascent struct {
	rounds, patience int

	budget     front.Cost // that the bounds below are for
	worth      float64    // the least rise that counts
	level      float64    // the bound when it last rose at this multiplier
	record     float64    // the same at any multiplier
	idleRounds int        // since level rose
	vainMoves  int        // of the multiplier, since record rose

	movedAt     int     // the round in which the multiplier last moved
	flowsDue    int     // in how many rounds after that
	gapAtFixing float64 // when fixing was last tried
}

func newAscent(g *graph.Graph) ascent {
	return ascent{patience: leastPatience + len(g.Edges)/edgesPerPatience, budget: -1, flowsDue: firstFlows, gapAtFixing: math.Inf(1)}
}

func (a *ascent) hasStalled() bool { return a.idleRounds >= a.patience || a.rounds >= maxRounds }

// restart is for a new multiplier.
func (a *ascent) restart() {
	a.vainMoves++
	a.level = math.Inf(-1)
	a.idleRounds = 0
	a.movedAt = a.rounds
	a.flowsDue = firstFlows
}

// target returns the local upper bound that the multiplier is for, and how far the bound is from excluding it.
func (t *task) target() (upper front.Pair, gap float64) {
	unpaid := t.unpaid()
	upper = unpaid[len(unpaid)-1]
	return upper, t.relaxation.InWeight(t.relaxation.Bound().Gap(front.Region{upper}))
}

// judgeProgress counts the rounds in which the bound has not risen by much.
func (s *searcher) judgeProgress(t *task) (outcome, error) {
	a := &t.ascent
	upper, gap := t.target()
	if upper.Cost != a.budget {
		a.budget, a.level, a.record = upper.Cost, math.Inf(-1), math.Inf(-1)
	}
	a.worth = leastGain * min(gap, t.grain())
	bound := float64(upper.Weight) - gap
	if bound > a.level+a.worth {
		a.level, a.idleRounds = bound, 0
	} else {
		a.idleRounds++
	}
	if bound > a.record+a.worth {
		a.record, a.vainMoves = bound, 0
	}
	if best := t.roundings.best(); best.excess <= a.worth && !t.graph.Tears(best.labels) {
		a.idleRounds = a.patience // no sweep can gain more than the excess
	}
	return passed, nil
}

// moveMultiplier does so if that promises more than further sweeps do.
func (s *searcher) moveMultiplier(t *task) (outcome, error) {
	a, best := &t.ascent, t.roundings.best()
	upper, gap := t.target()
	mu := t.relaxation.Multiplier()
	over := float64(best.Cost - upper.Cost)
	next := max(t.roundings.crossing(mu), mu/maxFactor)
	if over > 0 {
		// If the gap is small, as when only a tie is left to break, a small multiplier closes it.
		first := min(firstMultiplier*(float64(best.Weight)+1)/float64(best.Cost), maxFactor*(gap+1)/over)
		next = min(next, max(mu*maxFactor, first))
	}
	promise := over * (next - mu)
	isWorthIt := promise > a.worth && (promise > promiseShare*best.excess || a.hasStalled())
	if !isWorthIt || a.vainMoves == maxVainMoves || a.rounds >= maxRounds {
		return passed, nil
	}
	a.restart()
	t.relaxation.SetMultiplier(next)
	return repeated, nil
}

func (s *searcher) repeatUntilStalled(t *task) (outcome, error) {
	if t.ascent.hasStalled() {
		return passed, nil
	}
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
	return mu + (r.within.excess-r.beyond.excess)/float64(r.beyond.Cost-r.within.Cost)
}

// grain returns the value of an edge that the best rounding cuts, on average.
func (t *task) grain() float64 {
	best := t.roundings.best()
	cut := 0
	for _, e := range t.graph.Edges {
		if best.labels[e.U] != best.labels[e.V] {
			cut++
		}
	}
	return multiplier.Estimate(t.relaxation.Multiplier(), best.Pair) / float64(max(cut, 1))
}
