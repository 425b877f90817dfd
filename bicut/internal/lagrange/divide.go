package lagrange

// The multiplier search over a whole region. It takes one local upper bound at a time as its
// target, and finds the segment of the hull of supported solutions above it. All local upper
// bounds over that segment share its multiplier, and go on together.

import (
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
)

const (
	// The search stops for a shrink once fixing leaves this share of the vertices. When it
	// has converged, a shrink comes before branching if fixing leaves the larger share.
	earlyShrink, lateShrink = 0.6, 0.85

	// It has converged once a better multiplier could close at most this share of the gap.
	tolerance = 0.1

	// maxFlows caps the flows for one target, as rounding may keep it from ever converging.
	maxFlows = 40

	// After maxBlindFlows that have found no incumbent, the next is for the cheapest cut.
	maxBlindFlows = 2
)

// A Subproblem is a part of the region, with the vertices that its cuts do not part.
type Subproblem struct {
	Open       front.Region
	Merged     []graph.Vertex
	Bounds     []multiplier.Bound // that hold for its cuts; valid until the next Start
	Multiplier float64            // where its own search should start
}

// A Division is what is left of a problem. Every cut of use is in one of its subproblems, so
// the problem is solved if there are none.
type Division struct {
	Subproblems []Subproblem

	// Branch is set if the search has stalled: there is one subproblem, which is hardly
	// smaller. It is the vertex to branch on, with the side to try first.
	Branch *graph.Pin
}

// An ending says why the search for one target ended.
type ending uint8

const (
	stopped   ending = iota // by an error
	closed                  // no region is left
	shrinkDue               // fixing has made the graph much smaller
	converged               // no multiplier does much better
)

// Divide searches for the best multipliers, and returns what they leave. Even if it fails, the
// subproblems hold all that is left.
func (r *Relaxation) Divide() (Division, error) {
	var d Division
	for len(r.open) > 0 {
		step, end, err := r.converge()
		if len(r.open) == 0 {
			break
		}
		if end != converged {
			d.Subproblems = append(d.Subproblems, r.subproblem(r.open))
			return d, err
		}
		if r.blind() && !r.knowsCheapest() { // floats may have taken a cut just over the budget to be within it
			if err := r.Solve(multiplier.Infinite); err != nil {
				d.Subproblems = append(d.Subproblems, r.subproblem(r.open))
				return d, err
			}
			continue
		}
		group, others := r.overSegment(step)
		if len(others) > 0 || len(d.Subproblems) > 0 {
			d.Subproblems = append(d.Subproblems, r.subproblem(group))
			r.open = others
			continue
		}
		// The whole region is over one segment. A better incumbent is the last hope of fixing more.
		if !r.fixedDownTo(lateShrink) {
			err = r.relink(step)
		}
		if err == nil && r.coreDue(converging) {
			r.stage = converging
			err = r.searchCore()
		}
		if len(r.open) == 0 {
			break
		}
		if err == nil && step.Phase == multiplier.Bracketed && len(r.bounds) <= maxFlows && !r.nearlyBest(step) {
			continue // the gap has shrunk so much that a better multiplier matters again
		}
		d.Subproblems = []Subproblem{r.subproblem(r.open)}
		if err == nil && !r.fixedDownTo(lateShrink) {
			d.Branch = r.branchingVertex(step)
		}
		return d, err
	}
	return d, nil
}

// Step runs the next flow of the search, ahead of Divide. The open region must not be empty.
func (r *Relaxation) Step() error {
	target := r.target()
	if err := r.Solve(r.search.Next(float64(target)).Multiplier); err != nil {
		return err
	}
	if len(r.open) == 0 || r.target() != target {
		r.endTarget()
	}
	return nil
}

// ShrinkDue reports whether Divide would stop at once, as fixing has done so much.
func (r *Relaxation) ShrinkDue() bool { return len(r.bounds) > 0 && r.fixedDownTo(earlyShrink) }

func (r *Relaxation) fixedDownTo(share float64) bool {
	return float64(r.fixed.NumClasses()) <= share*float64(r.fixed.NumVertices())
}

// target returns the cost of the local upper bound to work on. Of many, that is the heaviest,
// as closing it makes the most arcs too heavy to cut. A single budget has two, and the bound
// for the costlier mostly closes both.
func (r *Relaxation) target() front.Cost {
	if len(r.open) > 2 && !r.problem.CostliestFirst {
		return r.open[0].Cost
	}
	return r.open[len(r.open)-1].Cost
}

// converge runs flows until it has the segment above the target, and returns the last step.
func (r *Relaxation) converge() (multiplier.Step, ending, error) {
	defer r.endTarget()
	r.search.Refocus()
	target, flows := r.target(), 0
	for {
		if flows >= maxBlindFlows && r.blind() {
			r.search.TryEnds() // as no cut may be within the budget
		}
		step := r.search.Next(float64(target))
		if step.Phase == multiplier.Exhausted {
			return step, converged, nil // only rounding leaves the target open
		}
		if r.ShrinkDue() {
			return step, shrinkDue, nil
		}
		if err := r.Solve(step.Multiplier); err != nil {
			return step, stopped, err
		}
		flows++
		if err := r.followFlow(); err != nil {
			return step, stopped, err
		}
		switch {
		case len(r.open) == 0:
			return step, closed, nil
		case r.target() != target:
			r.endTarget()
			target, flows = r.target(), 0
		case step.Phase == multiplier.Bracketed && (flows > maxFlows || r.nearlyBest(step)):
			return step, converged, nil
		}
	}
}

// blind reports whether no cut within a single budget is known.
func (r *Relaxation) blind() bool {
	return r.problem.NoIncumbent && !r.problem.WholeFront && r.open.Box() == r.problem.Open.Box()
}

// knowsCheapest reports whether some flow has counted only costs.
func (r *Relaxation) knowsCheapest() bool {
	return slices.ContainsFunc(r.bounds, func(b multiplier.Bound) bool { return !b.Weighs() })
}

// endTarget notes the multiplier of the first target.
func (r *Relaxation) endTarget() {
	if r.firstMultiplier == 0 {
		r.firstMultiplier = r.search.Multiplier()
	}
}

// FirstMultiplier returns the one that the search reached for its first target, or 0. It suits
// a problem like this one.
func (r *Relaxation) FirstMultiplier() float64 { return r.firstMultiplier }

// nearlyBest reports whether the flow of a bracketed step has left little to gain.
func (r *Relaxation) nearlyBest(step multiplier.Step) bool {
	bound := r.LastBound()
	if slices.Contains(r.bounds[:len(r.bounds)-1], bound) {
		return true
	}
	group, _ := r.overSegment(step)
	segment := min(bound.Approximate(step.Within), bound.Approximate(step.Beyond))
	return segment-float64(bound.Least) <= tolerance*float64(bound.Gap(group))
}

// overSegment separates the target, and the other local upper bounds over a step's segment,
// from the rest.
func (r *Relaxation) overSegment(step multiplier.Step) (group, others front.Region) {
	target := r.target()
	for _, upper := range r.open {
		cost := float64(upper.Cost)
		if upper.Cost == target || step.Within.Cost <= cost && cost < step.Beyond.Cost {
			group = append(group, upper)
		} else {
			others = append(others, upper)
		}
	}
	return group, others
}

// subproblem returns the one for some of the open region. The gap is smaller for a part of it,
// which lets the last flow fix more.
func (r *Relaxation) subproblem(open front.Region) Subproblem {
	classes := &r.fixed
	if len(open) < len(r.open) {
		r.copyFixed()
		r.fix(open, &r.classes)
		classes = &r.classes
	}
	return Subproblem{Open: open, Merged: representatives(classes), Bounds: r.bounds, Multiplier: r.search.Multiplier()}
}

// copyFixed sets classes to those that are fixed.
func (r *Relaxation) copyFixed() {
	r.classes.Reset(r.fixed.NumVertices())
	for v := range graph.Vertex(r.fixed.NumVertices()) {
		r.classes.Join(v, r.fixed.Find(v))
	}
}

// representatives returns, for each vertex, the one that stands for its class.
func representatives(p *graphcore.Partition) []graph.Vertex {
	all := make([]graph.Vertex, p.NumVertices())
	for v := range all {
		all[v] = p.Find(graph.Vertex(v))
	}
	return all
}
