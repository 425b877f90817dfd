package search

// The steps that make the graph smaller without a bound.

import (
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A shrinking says how far a task's graph is shrunk. Summing long fronts takes quadratic time,
// and bounds often make it needless, as in a knapsack. So they get their turn first.
type shrinking uint8

const (
	whileQuick shrinking = iota // the series and parallel rules apply, if that takes little time
	deferred                    // it did not, so they are left out until the graph has halved
	inFull                      // bounds have stalled, so they apply however long they take
)

// A shrink may make one point in shrinkShare of those that an elimination may, as the graph keeps
// them, and as bounds are the better way to deal with long fronts.
const shrinkShare = 4

// shrink replaces the task's view by a whole, shrunk graph of its own.
func (w *worker) shrink(t *task) outcome {
	if err := t.refresh(); err != nil {
		return w.stop(t, err)
	}
	if len(t.open) == 0 {
		return finish()
	}
	shrunk, ledger, err := w.shrinkWhileQuick(t)
	if err != nil {
		return w.stop(t, err)
	}
	t.view = shrunk.Graph.Whole()
	t.path.follow(shrunk.Origins)
	if len(shrunk.Graph.Edges) == 0 {
		return w.finishWith(t, shrunk.Offset, ledger)
	}
	t.ledger = ledger
	if err := t.absorb(shrunk.Offset); err != nil {
		return w.stop(t, err)
	}
	return t.passIfOpen()
}

// splitVertices leaves a graph in which only arcs have options. It shrinks first, as splitting
// hides which vertices are in series.
func (w *worker) splitVertices(t *task) outcome {
	if o := w.shrink(t); o.state != passed {
		return o
	}
	g, err := t.graph().SplitVertices(t.meter())
	if err != nil {
		return w.stop(t, err)
	}
	t.view = g.Whole()
	return pass()
}

func (w *worker) shrinkWhileQuick(t *task) (graph.Shrunk, *front.Ledger, error) {
	if !w.uses(SeriesParallel) || t.history.shrinking == inFull {
		return w.shrinkView(t, w.uses(SeriesParallel), t.meter())
	}
	if t.history.shrinking == deferred && !t.halvedSince(t.history.deferredAt) {
		return w.shrinkView(t, false, t.meter())
	}
	steps := w.Tuning.ShrinkSteps + w.Tuning.ShrinkPasses*work.PerEdge*float64(len(t.view.Edges()))
	quick := t.allowance.Part(steps).Meter()
	shrunk, ledger, err := w.shrinkView(t, true, quick)
	quick.Book()
	if !t.outranPart(err) {
		t.history.shrinking = whileQuick
		return shrunk, ledger, err
	}
	t.history.shrinking = deferred
	t.history.deferredAt = len(t.view.Edges())
	return w.shrinkView(t, false, t.meter())
}

func (w *worker) shrinkView(t *task, seriesParallel bool, meter *work.Meter) (graph.Shrunk, *front.Ledger, error) {
	defer w.trimScratch()
	rules := graph.Rules{
		SeriesParallel: seriesParallel,
		MaxPoints:      w.Tuning.MaxPoints / shrinkShare,
		LightestOnly:   w.problem.Unlimited,
		Origins:        t.path.checkpoint != nil,
	}
	ledger := t.ledger.Fork()
	shrunk, err := w.shrinker.Shrink(t.view, t.open.Box(), rules, ledger, meter)
	return shrunk, ledger, err
}

// resumeShrinking applies the rules that were deferred, now that bounds have stalled.
func (w *worker) resumeShrinking(t *task) outcome {
	if t.history.shrinking != deferred {
		return pass()
	}
	t.history.shrinking = inFull
	return divide(t.child(successor, t.instance))
}
