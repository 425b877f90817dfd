package search

// The steps that solve a much smaller graph with only some of the cuts, for a good incumbent.

import (
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/bicut/internal/lagrange"
	"github.com/flowaug/cutkit/bicut/internal/split"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A probe keeps one vertex in probeShare around each terminal, and may work as much as
// probePasses flows on the whole graph.
const probeShare, probePasses = 20, 4

// corePasses is the same for a core.
const corePasses = 16

// probe solves the graph with all that is far from both terminals merged into one vertex. That
// is quick, and light cuts are often near a terminal. Its cut and its multiplier then spare most
// of the flows on the whole graph. It runs at most once, before the first flow.
func (w *worker) probe(t *task) outcome {
	g := t.graph()
	if t.scope > allLeft || t.history.probing != notProbed || t.guess.Multiplier > 0 || len(g.Edges) < w.Tuning.MinProbeEdges {
		return pass()
	}
	t.history.probing = probed
	if w.terminalsReachFar(g) {
		return pass()
	}
	view, err := split.NearTerminals(g, g.Vertices/probeShare, t.meter())
	if err != nil {
		return w.stop(t, err)
	}
	near := t.trial(view, probePasses)
	near.siblings = new(sharedMultiplier)
	w.solve(near)

	before := t.open.Box()
	if err := t.refresh(); err != nil {
		return w.stop(t, err)
	}
	if len(t.open) == 0 || t.open.Box() == before {
		t.history.probing = probedInVain
		return t.passIfOpen()
	}
	if t.goal.Order() != front.WholeFront {
		t.guess = near.siblings.guess()
	}
	// A shrink gains only from edges that are now too heavy. In interdiction, one that can be removed never is.
	if g.Traits.Has(graph.Interdiction) || g.AllWithin(t.open.Box()) {
		return pass()
	}
	return divide(t.child(successor, t.instance)) // to shrink within the narrower region
}

// terminalsReachFar reports whether the terminals have so many edges that a probe would keep little more
// than their ends. Interdiction gains from one even so, unless most vertices have a supply or a demand.
func (w *worker) terminalsReachFar(g *graph.Graph) bool {
	const interdictionFactor = 10
	most := w.Tuning.MaxProbeReach * float64(g.Vertices)
	if g.Traits.Has(graph.Interdiction) {
		most *= interdictionFactor
	}
	edges := 0
	for i := range g.Edges {
		if e := &g.Edges[i]; min(e.U, e.V) < graph.FirstInner {
			edges++
		}
	}
	return float64(edges) > most
}

// coreSearch returns the function that searches the cores of a task's relaxation, if they are due.
func (w *worker) coreSearch(t *task) func(lagrange.Subproblem) (front.Region, bool, error) {
	g := t.graph()
	large := len(g.Edges) >= w.Tuning.MinCoreEdges && t.halvedSince(t.history.coredAt)
	if !large || !w.uses(Probing|Fixing) || g.Traits.Has(graph.Interdiction) {
		return nil
	}
	return func(core lagrange.Subproblem) (wanted front.Region, finished bool, err error) {
		t.history.coredAt = len(g.Edges)
		trial := t.trial(g.Merging(core.Merged), corePasses)
		trial.open = core.Open
		trial.guess = guessAt(core.Multiplier, nearSpread)
		other := w.hire() // as this one's relaxation is in use
		defer w.release(other)
		finished = other.solve(trial).state == proved
		wanted, err = t.wantedCuts()
		return wanted, finished, err
	}
}

func (w *worker) mergingDue(t *task) bool {
	g := t.graph()
	return g.Traits.Has(graph.Interdiction) && len(g.Edges) >= w.Tuning.MinProbeEdges
}

// mergeSolutions solves the graph with all merged that the supported solutions agree on.
func (w *worker) mergeSolutions(t *task) outcome {
	if t.visit.agreement == nil {
		return pass()
	}
	w.solve(t.trial(t.graph().Merging(t.visit.agreement), probePasses))
	if err := t.refresh(); err != nil {
		return w.stop(t, err)
	}
	return t.passIfOpen()
}

// trial returns a short search of a view. Whether it finishes proves nothing about the other cuts.
func (t *task) trial(view graph.View, passes int) task {
	c := t.child(separate, t.with(view))
	c.allowance = t.allowance.Part(float64(passes * work.PerEdge * len(t.graph().Edges)))
	return c
}
