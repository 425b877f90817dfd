package search

// The steps that solve parts of a graph apart.

import (
	"math/rand/v2"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/bicut/internal/split"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
)

// splitInput cuts a long input into windows before anything else, so that they are shrunk apart.
func (w *worker) splitInput(t *task) outcome {
	if t.scope != wholeInput || w.problem.Unlimited {
		return pass()
	}
	layers := split.NewLayers(t.graph(), t.meter())
	ends, err := w.endsToBound(t, layers)
	if err != nil {
		return w.stop(t, err)
	}
	for _, mu := range ends {
		if o := w.boundAt(t, mu); o.state != passed {
			return o
		}
	}
	return w.divideByLayers(t, layers)
}

// endsToBound returns the multipliers of those ends of the front that windows need to know.
func (w *worker) endsToBound(t *task, layers *split.Layers) ([]float64, error) {
	windows, err := layers.Windows(t.open.Box().Cost, w.Tuning.Windows)
	switch {
	case err != nil:
		return nil, err
	case len(windows) > 0 && t.goal.Order() == front.WholeFront:
		return []float64{multiplier.Infinite}, nil // or each would have to rule out cheaper cuts
	case len(windows) > 0:
		return nil, nil
	}
	// The budget is too large for windows, but the cost of the best cut may not be.
	long, err := layers.MoreThan(w.Tuning.ManyLayers)
	if !long {
		return nil, err
	}
	return []float64{multiplier.Infinite, 0}, err
}

func (w *worker) splitIntoWindows(t *task) outcome {
	return w.divideByLayers(t, split.NewLayers(t.graph(), t.meter()))
}

// divideByLayers puts the windows in random order, in which one rarely beats all before it.
func (w *worker) divideByLayers(t *task, layers *split.Layers) outcome {
	windows, err := layers.Windows(t.open.Box().Cost, w.Tuning.Windows)
	if err != nil {
		return w.stop(t, err)
	}
	if len(windows) == 0 {
		return pass()
	}
	random := rand.New(rand.NewPCG(1, 1))
	random.Shuffle(len(windows), func(i, j int) { windows[i], windows[j] = windows[j], windows[i] })
	siblings := new(sharedMultiplier)
	siblings.store(t.guess.Multiplier)
	children := make([]task, len(windows))
	for i, view := range windows {
		children[i] = t.child(window, t.with(view))
		children[i].siblings = siblings
	}
	return divide(children...)
}

// splitIntoComponents solves all components but the largest for their fronts, and moves those
// to the offset. The largest goes on with the task's own goal.
func (w *worker) splitIntoComponents(t *task) outcome {
	if !worthSplitting(t.graph()) {
		return pass()
	}
	components, err := w.boundComponents(t)
	if err != nil {
		return w.stop(t, err)
	}
	t.ledger = t.ledger.Fork()
	notAbsorbed := split.Total(components)
	for len(components) > 1 {
		fronts, o := w.solveSomeComponents(t, components[:len(components)-1], notAbsorbed)
		if o.state != passed {
			return o
		}
		if err := t.absorbAll(fronts); err != nil {
			return w.stop(t, err)
		}
		if len(t.open) == 0 {
			return finish()
		}
		for _, c := range components[:len(fronts)] {
			notAbsorbed = notAbsorbed.Without(c)
		}
		components = components[len(fronts):]
	}
	return divide(t.child(successor, t.with(components[0].View)))
}

// worthSplitting reports whether a graph has several components. In interdiction, tiny ones come loose
// at most branches, and do not repay a new search for the multiplier on the largest.
func worthSplitting(g *graph.Graph) bool {
	if !g.Traits.Has(graph.Interdiction) {
		return len(g.Components) > 2
	}
	const tinyShare = 16
	largest := 0
	for i := 1; i < len(g.Components); i++ {
		largest = max(largest, int(g.Components[i].Edge-g.Components[i-1].Edge))
	}
	return len(g.Edges)-largest > len(g.Edges)/tinyShare
}

func (w *worker) boundComponents(t *task) ([]split.Component, error) {
	r := w.startRelaxation(t)
	defer w.stopRelaxation()
	costAlone, err := r.BoundComponents(multiplier.Infinite)
	if err != nil {
		return nil, err
	}
	finite, err := r.BoundComponents(t.guess.Multiplier)
	if err != nil {
		return nil, err
	}
	return split.Components(t.graph(), finite, costAlone), nil
}

// batchShare is the factor by which an offset may be longer than the fronts that are added to it
// at once. Adding them one at a time would leave quadratically many unions in the ledger.
const batchShare = 4

// solveSomeComponents returns the fronts of the first few candidates, if it passes. The bounds
// are on all components that the task's offset lacks.
func (w *worker) solveSomeComponents(t *task, candidates []split.Component, bounds split.Bounds) ([]front.Front, outcome) {
	var fronts []front.Front
	points := 0
	for _, c := range candidates {
		within, err := t.open.Less(bounds.Without(c).Front(t.open.Box()), t.meter())
		if err != nil {
			return nil, w.stop(t, err)
		}
		f, finished := w.frontOf(t, c.View, within)
		switch {
		case !finished:
			return nil, t.unfinished()
		case len(f) == 0:
			return nil, finish()
		}
		fronts = append(fronts, f)
		points += len(f)
		if points*batchShare >= len(t.offset) {
			break
		}
	}
	return fronts, pass()
}

// frontOf searches a view of the task's graph for its front within a region. It enters the
// witnesses in the task's ledger.
func (w *worker) frontOf(t *task, view graph.View, within front.Region) (f front.Front, finished bool) {
	part := t.child(separate, instance{view: view, offset: front.Free, open: within, ledger: t.ledger})
	part.goal = front.NewGoal(front.WholeFront, within)
	part.bound = front.Free
	if w.solve(part).state != proved {
		return nil, false
	}
	for _, s := range part.goal.Incumbents() {
		if t.ledger.Full() || t.meter().Spend(len(s.Items)) != nil {
			return nil, false
		}
		f = append(f, front.Point{Pair: s.Pair, Witness: t.ledger.Enter(s.Items)})
	}
	return f, true
}

// absorbAll is absorb for the sum of several fronts. It also refreshes the open region.
func (t *task) absorbAll(fronts []front.Front) error {
	adder := front.Adder{Limit: t.open.Box(), Ledger: t.ledger, Meter: t.meter()}
	total, err := adder.AppendTotal(nil, fronts)
	if err != nil {
		return err
	}
	if err := t.absorb(total); err != nil {
		return err
	}
	return t.refresh()
}
