package lagrange

// Reduced-cost fixing does little while the incumbent is poor, even at the best multiplier. The core
// is what fixing would leave if the gap were small, as in Balas and Zemel (1980) for the knapsack
// problem. It is searched for a better incumbent. If that brings the gap down to what was assumed, the
// core held every cut of use, and the problem is solved.
//
// For a whole front of wide cuts, each flow's core is searched for the stretch of the front around that
// flow's cut. One flow then closes many local upper bounds.

import (
	"math"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A coreStage is a point in the search for one budget. A core is searched at each but the first.
type coreStage uint8

const (
	starting   coreStage = iota
	nearing              // a flow has come near the target
	converging           // no multiplier does much better
)

const (
	// nearShare is how far from the target the cut of a flow that is near it may be.
	nearShare = 0.03

	// The flows for a whole front have cores if their cuts have minStretchArcs.
	minStretchArcs = 24

	// coreShare is the most of the vertices that a core may have.
	coreShare = 0.25

	// The assumed gap is divided by gapStep until the core is that small, at most maxGapSteps times.
	gapStep, maxGapSteps = 3, 4

	// For a whole front, the next core starts a step higher if one has at most roomyShare of the vertices.
	roomyShare = 0.04

	// leastGapArcs is the least that it starts from.
	leastGapArcs = 0.01
)

// A core is one of the last flow. Its classes are in the relaxation's scratch.
type core struct {
	gap     int64   // that it assumes
	gapArcs float64 // the same, in average arcs of the flow's cut
}

// coreDue reports whether the core of a stage is yet to come, and fixing needs its help.
func (r *Relaxation) coreDue(stage coreStage) bool {
	return !r.problem.WholeFront && r.stage < stage && r.coreHelps()
}

func (r *Relaxation) coreHelps() bool {
	return r.problem.SearchCore != nil && len(r.open) > 0 && r.LastBound().Weighs() && !r.fixedDownTo(earlyShrink)
}

// followFlow searches the core of the last flow, if that is due.
func (r *Relaxation) followFlow() error {
	switch {
	case r.problem.WholeFront && r.coreHelps() && r.found.Parts >= minStretchArcs:
		return r.searchCore()
	case r.coreDue(nearing) && r.nearTarget():
		r.stage = nearing
		return r.searchCore()
	}
	return nil
}

func (r *Relaxation) nearTarget() bool {
	target := float64(r.target())
	return math.Abs(r.found.Cost-target) <= nearShare*target && !r.blind()
}

// searchCore searches that of the last flow, if it is small enough.
func (r *Relaxation) searchCore() error {
	c, exists, err := r.fixCore()
	if !exists {
		return err
	}
	within := r.open
	if r.problem.WholeFront {
		within = within.Intersect(r.stretch(c))
	}
	if len(within) == 0 {
		return nil
	}
	wanted, finished, err := r.problem.SearchCore(Subproblem{Open: within, Merged: representatives(&r.classes), Multiplier: r.search.Multiplier()})
	if err != nil {
		return err
	}
	if err := r.narrow(wanted); err != nil {
		return err
	}
	if finished {
		bound := r.LastBound()
		r.open = r.open.Without(func(upper front.Pair) bool {
			return within.Contains(upper) && bound.Value(upper)-bound.Least <= c.gap
		})
	}
	r.fix(r.open, &r.fixed)
	return nil
}

// fixCore leaves in classes those of a core, unless every one that it tries is too large.
func (r *Relaxation) fixCore() (c core, exists bool, err error) {
	bound := r.LastBound()
	arc := float64(bound.Least) / float64(max(r.found.Parts, 1))
	r.copyFixed()
	c.gapArcs = r.gapArcs
	for range maxGapSteps {
		c.gap = int64(min(c.gapArcs*arc, float64(bound.Gap(r.open)/2)))
		r.network.Tie(graphcore.Weight(c.gap), &r.classes)
		if err := r.problem.Meter.Spend(len(r.problem.Graph.Edges) * work.PerEdge / 4); err != nil {
			return c, false, err
		}
		share := float64(r.classes.NumClasses()) / float64(r.classes.NumVertices())
		if share > coreShare {
			c.gapArcs = float64(c.gap) / max(arc, 1) / gapStep
			continue
		}
		if r.problem.WholeFront {
			r.gapArcs = max(c.gapArcs, leastGapArcs)
		}
		if r.problem.WholeFront && share <= roomyShare {
			r.gapArcs = min(gapStep*r.gapArcs, float64(r.found.Parts))
		}
		return c, true, nil
	}
	return c, false, nil
}

// stretch returns a region around the last flow's cut, with the part of the front that is likely to be within
// a core's gap of that flow's bound. The hull is taken to be a parabola there. So if the gap is some share of
// the bound, the stretch reaches to either side by the square root of that share of the cost.
func (r *Relaxation) stretch(c core) front.Region {
	cut, box := r.found, r.open.Box()
	share := c.gapArcs / float64(cut.Parts)
	reach := cut.Cost * math.Sqrt(share)
	gap := share * (cut.Weight + cut.Multiplier*cut.Cost)
	return front.Region{{
		Cost:   front.Cost(min(cut.Cost+reach, float64(box.Cost))),
		Weight: graphcore.Weight(min(cut.Weight+cut.Multiplier*reach+gap, float64(box.Weight))),
	}}
}
