package search

// The steps that run flows.

import (
	"math"
	"sync/atomic"

	"github.com/flowaug/cutkit/bicut/internal/dp"
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/bicut/internal/lagrange"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
)

// After a shrink the best multiplier is expected within the first factor of the last one. After
// a branch, or in another window, it is expected within the second. A branch of interdiction changes
// it little, and takes the first.
const nearSpread, farSpread = 1.25, 2.0

// guessAt returns a guess, or none for a multiplier of 0, which no factor can raise.
func guessAt(mu, spread float64) multiplier.Guess {
	if mu == 0 {
		return multiplier.Guess{}
	}
	return multiplier.Guess{Multiplier: mu, Spread: spread}
}

// A sharedMultiplier passes the best multiplier from one task to others like it.
type sharedMultiplier struct {
	bits atomic.Uint64
}

func (s *sharedMultiplier) guess() multiplier.Guess {
	return guessAt(math.Float64frombits(s.bits.Load()), farSpread)
}

func (s *sharedMultiplier) store(mu float64) {
	if mu > 0 {
		s.bits.Store(math.Float64bits(mu))
	}
}

// startRelaxation returns the worker's relaxation, for a task whose view is a whole graph. No
// other task may be searched until stopRelaxation.
func (w *worker) startRelaxation(t *task) *lagrange.Relaxation {
	offer := func(cut []front.Point) (front.Region, error) {
		if err := t.offer(cut); err != nil {
			return nil, err
		}
		return t.wantedCuts()
	}
	w.relaxation.Start(lagrange.Problem{
		Graph:          t.graph(),
		Open:           t.open,
		Guess:          t.guess,
		Meter:          t.meter(),
		Offer:          offer,
		SearchCore:     w.coreSearch(t),
		WholeFront:     t.goal.Order() == front.WholeFront,
		NoIncumbent:    !t.goal.Found(),
		Fixing:         w.uses(Fixing),
		CostliestFirst: t.scope == inWindow,
	})
	return &w.relaxation
}

func (w *worker) stopRelaxation() {
	w.relaxation.Stop()
	w.trimScratch()
}

// relax runs the multiplier search. It passes only if that has stalled.
func (w *worker) relax(t *task) outcome {
	siblings := t.siblings
	t.siblings = nil
	switch {
	case siblings != nil:
		t.guess = siblings.guess()
	case t.guess.Multiplier == 0 && t.mayGuess():
		t.guess = guessAt(lagrange.GuessMultiplier(t.graph(), t.open.Box().Cost), farSpread)
	}
	r := w.startRelaxation(t)
	defer w.stopRelaxation()
	if siblings != nil {
		if o := w.sweepAtGuess(t, r); o.state != passed {
			return o
		}
	}
	division, err := r.Divide()
	if err != nil && !w.expected(err) {
		return w.stop(t, err)
	}
	if siblings != nil {
		siblings.store(r.FirstMultiplier())
	}
	children := w.childrenFor(t, division.Subproblems)
	switch {
	case err != nil:
		return w.stopAll(children, err)
	case division.Branch == nil:
		return divide(children...)
	}
	stalled := &children[0]
	t.instance, t.guess, t.bound = stalled.instance, stalled.guess, stalled.bound
	t.visit.branch = division.Branch
	t.visit.flowBound = r.LastBound()
	if w.mergingDue(t) {
		t.visit.agreement, err = r.Agreement()
		if err != nil {
			return w.stop(t, err)
		}
	}
	return pass()
}

// mayGuess reports whether a guess from the weights is a better start than the cheapest cut.
func (t *task) mayGuess() bool {
	return t.goal.Order() == front.Lightest && t.history.probing != probedInVain && !t.graph().Traits.Has(graph.Interdiction)
}

func (w *worker) childrenFor(t *task, subproblems []lagrange.Subproblem) []task {
	kind := slice
	if len(subproblems) == 1 {
		kind = successor
	}
	children := make([]task, len(subproblems))
	for i, s := range subproblems {
		in := t.with(t.graph().Merging(s.Merged))
		in.open = s.Open
		children[i] = t.child(kind, in)
		children[i].guess = guessAt(s.Multiplier, nearSpread)
		w.tighten(&children[i], s.Bounds)
	}
	return children
}

// stopAll is stop for a task that has these children.
func (w *worker) stopAll(children []task, err error) outcome {
	outcomes := make([]outcome, len(children))
	for i := range children {
		outcomes[i] = w.stop(&children[i], err)
	}
	return combine(outcomes)
}

// sweepAtGuess runs one flow and a sweep. At its siblings' multiplier, that finishes most windows.
func (w *worker) sweepAtGuess(t *task, r *lagrange.Relaxation) outcome {
	if err := r.Step(); err != nil {
		return w.stop(t, err)
	}
	t.open = r.Open()
	if len(t.open) == 0 || r.ShrinkDue() || !w.uses(Sweeping) {
		return t.passIfOpen()
	}
	return w.sweep(t, r.LastBound())
}

func (w *worker) sweepIfHalved(t *task) outcome {
	if !t.halvedSince(t.history.sweptAt) {
		return pass()
	}
	t.history.sweptAt = len(t.graph().Edges)
	return w.sweep(t, t.visit.flowBound)
}

// sweep takes the bound of the last flow.
func (w *worker) sweep(t *task, bound multiplier.Bound) outcome {
	if !bound.Weighs() || !dp.Sweepable(t.graph()) {
		return pass()
	}
	ledger := t.ledger.Fork()
	cuts, err := w.sweeper.Sweep(t.graph(), bound, t.open, ledger, t.meter())
	if err != nil {
		return w.passOrStop(t, err)
	}
	return w.finishWith(t, cuts, ledger)
}

// boundAt runs one flow on a task's graph, to narrow its open region.
func (w *worker) boundAt(t *task, mu float64) outcome {
	r := w.startRelaxation(t)
	defer w.stopRelaxation()
	if err := r.Solve(mu); err != nil {
		return w.stop(t, err)
	}
	t.open = r.Open()
	w.tighten(t, r.Bounds())
	return t.passIfOpen()
}

// solveUnlimited finishes a problem that has no budget on cost, by two flows.
func (w *worker) solveUnlimited(t *task) outcome {
	if !w.problem.Unlimited {
		return pass()
	}
	r := w.startRelaxation(t)
	defer w.stopRelaxation()
	if err := r.SolveLightest(); err != nil {
		w.tighten(t, r.Bounds())
		return w.stop(t, err)
	}
	return finish()
}
