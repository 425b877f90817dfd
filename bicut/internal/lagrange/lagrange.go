// Package lagrange bounds the cuts of a reduced graph by Lagrangian relaxation of the budget.
//
// At a multiplier μ, give each arc the capacity weight + μ·cost of its best option. One
// minimum cut then does three things:
//
//   - Its value is a Lagrangian bound, which closes the local upper bounds below it.
//   - It is a cut, and so may be a new incumbent.
//   - The residual capacities are reduced costs. Two vertices that no cut can part without
//     paying more than the gap are merged: reduced-cost fixing.
//
// [Relaxation.Divide] repeats that with better and better multipliers, until the region is
// closed, or a smaller graph is worth making, or only branching can help.
package lagrange

import (
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
)

// A Problem is a graph with the region in which a cut would be of use.
type Problem struct {
	// Graph gets the last flow, so it must not be shared yet.
	Graph *graph.Graph
	Open  front.Region
	Guess multiplier.Guess
	Meter *work.Meter

	// Offer is given each cut that is found, as the options that it takes. It returns the
	// region that is wanted from then on.
	Offer func(cut []front.Point) (front.Region, error)

	// SearchCore, if set, looks for cuts in a smaller problem, and offers them. It returns the
	// region that is wanted from then on, and whether no cut of that problem is in it.
	SearchCore func(Subproblem) (wanted front.Region, finished bool, err error)

	// WholeFront says that no cut that is found makes the others needless.
	WholeFront bool

	// NoIncumbent says that there may be no cut at all in the region.
	NoIncumbent bool

	// Fixing turns on reduced-cost fixing.
	Fixing bool

	// CostliestFirst starts with the local upper bound of greatest cost, however many there
	// are. That suits a guess which is for that one.
	CostliestFirst bool
}

// A Relaxation is the state of the work on one problem. The zero value is ready for Start, and
// its memory is reused. Its methods fail with the error of the meter or of Offer.
type Relaxation struct {
	problem Problem
	open    front.Region // what is left of the problem's
	bounds  []multiplier.Bound
	search  multiplier.Search

	found           multiplier.Solution // by the last flow
	firstMultiplier float64
	stage           coreStage // the last at which a core was searched
	gapArcs         float64   // the gap that the next core assumes first

	network network
	fixed   graphcore.Partition // the classes that no cut in open parts
	sides   []bool              // for one supported solution after another, by vertex
	cut     []front.Point

	// Scratch.
	classes  graphcore.Partition
	changes  []change
	upgrades []upgrade
	scores   []float64
}

// Start begins the work on a problem.
func (r *Relaxation) Start(p Problem) {
	r.problem = p
	r.open = p.Open
	r.bounds = r.bounds[:0]
	r.sides = r.sides[:0]
	r.search.Start(p.firstGuess())
	r.firstMultiplier = 0
	r.stage = starting
	r.gapArcs = 1
	r.fixed.Reset(p.Graph.Vertices)
	r.network.build(p.Graph, p.Meter)
}

// firstGuess returns where the search starts. In interdiction the cheapest cut is free, and so an
// infinite multiplier shows nothing. The best one is at most the slope of the box's diagonal.
func (p *Problem) firstGuess() multiplier.Guess {
	if !p.Graph.Traits.Has(graph.Interdiction) {
		return p.Guess
	}
	guess, box := p.Guess, p.Open.Box()
	if guess.Multiplier == 0 && box.Cost > 0 {
		guess = multiplier.Guess{Multiplier: float64(box.Weight) / float64(box.Cost), Spread: multiplier.Infinite}
	}
	guess.Restrains = true
	return guess
}

// Stop lets go of the problem.
func (r *Relaxation) Stop() {
	r.problem = Problem{}
	r.open = nil
	r.network.forgetGraph()
}

// Size returns about how many edges the relaxation's memory has room for.
func (r *Relaxation) Size() int {
	const sidesPerEdge = 64
	return r.network.size + cap(r.sides)/sidesPerEdge
}

// Open returns the part of the region that is not closed yet.
func (r *Relaxation) Open() front.Region { return r.open }

// Bounds returns those so far, in order. They hold for the cuts in the open region, and are
// valid until the next Start.
func (r *Relaxation) Bounds() []multiplier.Bound { return r.bounds }

// Solve finds the minimum cut at a multiplier, and applies what it shows. The open region must
// not be empty.
func (r *Relaxation) Solve(mu float64) error {
	bound, err := r.network.minimize(mu, r.open)
	if err != nil {
		return err
	}
	if bound.Gap(r.open) < 0 {
		r.open = nil
		return nil
	}
	r.bounds = append(r.bounds, bound)
	r.network.keepFlow(bound.Objective)

	id := len(r.sides) / r.problem.Graph.Vertices
	r.sides = append(r.sides, r.network.sourceSide()...)
	box := r.open.Box()
	r.found = solutionOf(r.collectCut(r.sideOf(id), bound.Objective), id)
	if !r.problem.Graph.Traits.Has(graph.Interdiction) { // there, most arcs of a cut cost nothing
		r.found.Multiplier, r.found.Parts = mu, len(r.cut)
	}
	r.search.Add(r.found)
	if err := r.offerCut(); err != nil {
		return err
	}
	if r.problem.Graph.Traits.Has(graph.Interdiction) {
		if err := r.spendBudgets(id, box); err != nil {
			return err
		}
	}
	r.fix(r.open, &r.fixed)
	return nil
}

// solutionOf returns a cut that has the sides of a supported solution, as the search takes it.
func solutionOf(p front.Pair, id int) multiplier.Solution {
	return multiplier.Solution{Cost: float64(p.Cost), Weight: float64(p.Weight), ID: id}
}

// sideOf returns, by vertex, whether a supported solution has it on the source's side.
func (r *Relaxation) sideOf(id int) []bool {
	n := r.problem.Graph.Vertices
	return r.sides[id*n : (id+1)*n]
}

// collectCut fills cut with the best option of each arc that crosses, and returns their sum.
// Each such arc must have an option within the open region's box.
func (r *Relaxation) collectCut(sourceSide []bool, objective multiplier.Objective) front.Pair {
	g, box := r.problem.Graph, r.open.Box()
	r.cut = r.cut[:0]
	var total front.Pair
	for i := range g.Edges {
		e := &g.Edges[i]
		if sourceSide[e.U] == sourceSide[e.V] {
			continue
		}
		options := g.Crossing(e, sourceSide)
		best, _ := objective.Best(options, box)
		r.cut = append(r.cut, options[best])
		total = total.Plus(options[best].Pair)
	}
	return total
}

// offerCut offers cut, and narrows the region.
func (r *Relaxation) offerCut() error {
	wanted, err := r.problem.Offer(r.cut)
	if err != nil {
		return err
	}
	return r.narrow(wanted)
}

// narrow leaves of the open region what is wanted, and not excluded by a bound.
func (r *Relaxation) narrow(wanted front.Region) error {
	r.open = r.open.Intersect(wanted).Without(func(upper front.Pair) bool {
		return slices.ContainsFunc(r.bounds, func(b multiplier.Bound) bool { return b.Excludes(upper) })
	})
	return r.problem.Meter.Spend(len(r.open) * len(r.bounds))
}

// fix joins the vertices that the last flow shows no cut in a region to part.
func (r *Relaxation) fix(region front.Region, classes *graphcore.Partition) {
	if r.problem.Fixing && len(region) > 0 {
		r.network.Tie(graphcore.Weight(r.LastBound().Gap(region)), classes)
	}
}

// LastBound returns that of the last flow, which the graph holds if the objective weighs.
func (r *Relaxation) LastBound() multiplier.Bound { return r.bounds[len(r.bounds)-1] }
