package lagrange

// Reduced-cost fixing does little while the incumbent is poor, even at the best multiplier. The core
// is what fixing would leave if the gap were small, as in Balas and Zemel (1980) for the knapsack
// problem. It is searched for a better incumbent. If that brings the gap down to what was assumed, the
// core held every cut of use, and the problem is solved.

import (
	"math"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// A core is searched when a flow first comes near the target, and when the search has converged.
	firstCore, lastCore = 1, 2

	// nearShare is how far from the target such a flow's cut may be.
	nearShare = 0.03

	// A core has at most coreShare of the vertices. The assumed gap is divided by gapStep until it has,
	// at most maxGapSteps times.
	coreShare, gapStep, maxGapSteps = 0.25, 3, 4
)

// coreDue reports whether the core with that number is yet to come, and fixing needs its help.
func (r *Relaxation) coreDue(number int) bool {
	if r.problem.SearchCore == nil || r.cores >= number || len(r.open) == 0 {
		return false
	}
	return r.LastBound().Weighs() && !r.fixedDownTo(earlyShrink)
}

func (r *Relaxation) nearTarget() bool {
	target := float64(r.target())
	return math.Abs(r.found.Cost-target) <= nearShare*target
}

// searchCore searches that of the last flow, if it is small enough.
func (r *Relaxation) searchCore() error {
	r.cores++
	gap, err := r.fixCore()
	if err != nil || gap < 0 {
		return err
	}
	wanted, finished, err := r.problem.SearchCore(Subproblem{Open: r.open, Merged: representatives(&r.classes), Multiplier: r.search.Multiplier()})
	if err != nil {
		return err
	}
	if err := r.narrow(wanted); err != nil {
		return err
	}
	if finished && r.LastBound().Gap(r.open) <= gap {
		r.open = nil
	}
	r.fix(r.open, &r.fixed)
	return nil
}

// fixCore leaves in classes those of a core. It returns the gap that it has assumed, or -1 if every
// core is too large. It starts at the value of an average arc in the cut.
func (r *Relaxation) fixCore() (gap int64, err error) {
	bound := r.LastBound()
	gap = min(bound.Gap(r.open)/2, bound.Least/int64(max(r.found.Parts, 1)))
	r.copyFixed()
	for range maxGapSteps {
		r.network.Tie(graphcore.Weight(gap), &r.classes)
		if err := r.problem.Meter.Spend(len(r.problem.Graph.Edges) * work.PerEdge / 4); err != nil {
			return 0, err
		}
		if float64(r.classes.NumClasses()) <= coreShare*float64(r.classes.NumVertices()) {
			return gap, nil
		}
		gap /= gapStep
	}
	return -1, nil
}
