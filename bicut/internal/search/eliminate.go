package search

// The steps that use elimination.

import (
	"github.com/flowaug/cutkit/bicut/internal/dp"
	"github.com/flowaug/cutkit/internal/eliminate"
)

const (
	// thinWidth is the most vertices, on average, in a level of a long and narrow graph.
	thinWidth = 256

	// Two-terminal subgraphs are replaced if they hold more than one vertex in subgraphShare.
	subgraphShare = 8
)

// eliminationComesFirst reports whether the graph is so long and narrow that flows are slow on
// it, and is new to elimination or has halved.
func (w *worker) eliminationComesFirst(t *task) bool {
	g := t.graph()
	long := len(g.Levels) >= w.Tuning.ThinLevels && g.Vertices <= thinWidth*len(g.Levels)
	return long && t.history.shrinking != deferred && t.halvedSince(t.history.plannedAt)
}

func (w *worker) eliminationSettings(t *task) eliminate.Settings {
	return eliminate.Settings{Adder: t.adder(), MaxPoints: w.Tuning.MaxPoints}
}

func (w *worker) replaceSubgraphs(t *task) outcome {
	if !w.eliminationComesFirst(t) {
		return pass()
	}
	subgraphs, err := dp.FindSubgraphs(t.graph(), t.meter())
	if err != nil {
		return w.stop(t, err)
	}
	if subgraphs.Vertices() <= t.graph().Vertices/subgraphShare {
		return pass()
	}
	settings := w.eliminationSettings(t)
	g, err := subgraphs.Replace(settings)
	if err != nil {
		return w.passOrStop(t, err)
	}
	in := t.with(g.Whole())
	in.ledger = settings.Adder.Ledger
	return divide(t.child(successor, in))
}

func (w *worker) raceIfLong(t *task) outcome {
	if !w.eliminationComesFirst(t) {
		return pass()
	}
	return w.race(t)
}

func (w *worker) raceIfHalved(t *task) outcome {
	if !t.halvedSince(t.history.plannedAt) {
		return pass()
	}
	return w.race(t)
}

// The first elimination of a race may take overrun times the steps that its plan expects, as long
// fronts cannot be foreseen. Each later round is roundGrowth times as long as the one before.
const overrun, roundGrowth = 16, 4

// race lets the later steps search for as long as an elimination is expected to take, and then
// eliminates. If both run out, both start again with more. That costs a constant factor over the
// better of the two.
func (w *worker) race(t *task) outcome {
	t.history.plannedAt = len(t.graph().Edges)
	plan, err := dp.NewPlan(t.graph(), t.open.Box().Cost, t.meter())
	if err != nil {
		return w.passOrStop(t, err)
	}
	for steps := plan.Steps; ; steps *= roundGrowth {
		if o := w.searchFor(t, steps); o.state != passed {
			return o
		}
		settings := w.eliminationSettings(t)
		settings.Adder.Meter = t.allowance.Part(overrun * steps).Meter()
		cuts, err := plan.Solve(settings)
		settings.Adder.Meter.Book()
		if err == nil {
			return w.finishWith(t, cuts, settings.Adder.Ledger)
		}
		if !t.outranPart(err) {
			return w.passOrStop(t, err)
		}
	}
}

// searchFor lets the later steps work on a task for that long, and passes if they do not finish.
func (w *worker) searchFor(t *task, steps float64) outcome {
	rival := t.child(deputy, t.instance)
	rival.allowance = t.allowance.Part(steps)
	o := w.solve(rival)
	if o.state == proved {
		return o
	}
	t.bound = o.bound.Coarse(boundPoints)
	if err := t.refresh(); err != nil {
		return w.stop(t, err)
	}
	return t.passIfOpen()
}
