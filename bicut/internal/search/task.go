package search

import (
	"errors"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
)

// An instance is a set of solutions: the cuts of a view that lie in a region, each with a point
// of the offset.
type instance struct {
	view   graph.View
	offset front.Front // what every solution pays for arcs that the view has lost
	open   front.Region
	ledger *front.Ledger // for the view and the offset; fork it before recording
}

// A task is a node of the search.
//
// Invariant: if the goal wants a solution that the task was created with, then its instance has
// one at least as good, and that one is on or above the bound.
type task struct {
	instance
	goal      *front.Goal
	allowance *work.Allowance
	bound     front.Front // a lower bound set
	scope     scope

	guess     multiplier.Guess
	siblings  *sharedMultiplier // where it reads its guess and leaves its multiplier; may be nil
	annealing *annealing        // nil before the first branch
	history   history
	path      path
	visit     visit
}

// A scope says how much of the search a task is.
type scope uint8

const (
	wholeInput scope = iota // the root
	allLeft                 // all that is left of it, so its bound is the search's
	onePart                 // one of several tasks
	inWindow                // one of several, within one of many windows
)

// A history says when the costly steps were last tried, on the way to a task.
type history struct {
	plannedAt, sweptAt, deferredAt, coredAt int // the edges that the graph had then, or 0 for never
	probing                                 probing
	shrinking                               shrinking
}

// A probing says whether a graph has been probed.
type probing uint8

const (
	notProbed    probing = iota
	probed               // or it was not worth it
	probedInVain         // so the budget may be too small for any cut
)

// A visit is what the steps leave for later steps on the same graph.
type visit struct {
	nextStep int
	meter    *work.Meter

	// Once the multiplier search has stalled:
	branch    *graph.Pin
	flowBound multiplier.Bound // that of the graph's flow
	agreement []graph.Vertex   // the classes that its solutions do not part, if merging is due
}

// A relation says what a child has of its parent.
type relation uint8

const (
	successor   relation = iota // all its solutions
	deputy                      // all its solutions, and its place among the steps
	alternative                 // those with a vertex on one side
	slice                       // those in a part of its region
	separate                    // those of an unlike view: a component, or a probe
	window                      // those of a window
)

// child is the one way to make a task from another.
func (t *task) child(r relation, in instance) task {
	c := task{
		instance:  in,
		goal:      t.goal,
		allowance: t.allowance,
		bound:     t.bound,
		scope:     max(t.scope, onePart),
		guess:     t.guess,
		annealing: t.annealing,
		history:   t.history,
		path:      t.path,
	}
	switch r {
	case successor:
		c.scope = max(t.scope, allLeft)
		c.siblings = t.siblings
	case deputy:
		c.scope = t.scope
		c.siblings = t.siblings
		c.visit = t.visit
	case alternative:
	case slice:
		c.path = t.path.withoutCheckpoint() // going back there would reopen the other parts
	case separate:
		c.path = t.path.withoutCheckpoint()
		c.history = history{}
	case window:
		c.scope = inWindow
		c.path = t.path.withoutCheckpoint()
		c.history = history{}
	}
	return c
}

// with returns the instance with another view.
func (in instance) with(view graph.View) instance {
	in.view = view
	return in
}

func (t *task) graph() *graph.Graph { return t.view.Graph }

func (t *task) meter() *work.Meter { return t.visit.meter }

// halvedSince reports whether a step is due that was last tried at that many edges.
func (t *task) halvedSince(edges int) bool { return edges == 0 || len(t.graph().Edges) <= edges/2 }

// outranPart reports whether an error comes from a part of the task's allowance, while the whole
// still lasts.
func (t *task) outranPart(err error) bool {
	return errors.Is(err, work.ErrSpent) && t.allowance.Err() == nil
}

// adder returns one for the cuts in the open region, which records in a new fork of the ledger.
func (t *task) adder() *front.Adder {
	return &front.Adder{Limit: t.open.Box(), Ledger: t.ledger.Fork(), Meter: t.meter()}
}

// wantedCuts returns the region in which a cut of the view would give the goal a solution. It is right
// only within the box of the open region.
func (t *task) wantedCuts() (front.Region, error) {
	wanted := t.goal.Wanted()
	if t.goal.Order() == front.WholeFront && len(t.open) > 0 && len(t.offset) > 0 {
		// Each new incumbent makes local upper bounds, and most are out of reach or below the bound.
		wanted = wanted.Intersect(front.Region{t.reach()}).Without(t.bound.RulesOut)
	}
	return wanted.Less(t.offset, t.meter())
}

// reach returns a limit on the cuts in the open region, with any point of the offset. Neither may be empty.
func (t *task) reach() front.Pair {
	most := front.Pair{Cost: t.offset[len(t.offset)-1].Cost, Weight: t.offset[0].Weight}
	box, room := t.open.Box(), front.NoLimit.Minus(most) // beyond that, the sum could overflow
	return most.Plus(front.Pair{Cost: min(box.Cost, room.Cost), Weight: min(box.Weight, room.Weight)})
}

// refresh narrows the open region to what the goal still wants.
func (t *task) refresh() error {
	wanted, err := t.wantedCuts()
	if err != nil {
		return err
	}
	t.open = t.open.Intersect(wanted)
	return nil
}

// absorb moves a front that every solution pays into the offset. The task's ledger must be a
// fork of its own. If it fails, the task is as it was.
func (t *task) absorb(paid front.Front) error {
	open, err := t.open.Less(paid, t.meter())
	if err != nil {
		return err
	}
	var offset front.Front
	if wanted := t.goal.Wanted(); len(wanted) > 0 {
		adder := front.Adder{Limit: wanted.Box(), Ledger: t.ledger, Meter: t.meter()}
		offset, err = adder.AppendSum(nil, t.offset, paid)
		if err != nil {
			return err
		}
	}
	t.open, t.offset = open, offset
	return nil
}
