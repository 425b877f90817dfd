// Package task holds a problem with what is known of it: the best solutions so far, and what is
// proved. Any number of methods may share one.
//
// A task on a reduced problem hands each solution and each bound up to the task that it came
// from. So the first task is up to date whenever the work stops.
package task

import (
	"sync/atomic"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
)

// A Task is a problem with a goal. A solution's cost is its size, and its items are its true
// variables.
type Task struct {
	*rules.Problem
	Class rules.Class
	Order front.Order
	Limit front.Pair // at most Total
	Total front.Pair // of the soft rules

	grain grain
	goal  *front.Goal
	guess atomic.Pointer[rules.Values]

	parent  *Task
	isWhole bool // whether it stands for all of its parent, and is no branch
	paid    front.Pair
	lift    func(rules.Values) rules.Values
}

// New returns the task of finding the best solutions within a region.
func New(p *rules.Problem, order front.Order, within front.Region) *Task {
	t := &Task{Problem: p, Class: p.Class(), Order: order, Total: p.Total(), grain: grainOf(p)}
	if possible := within.Intersect(front.Region{t.Total}); len(possible) > 0 {
		t.Limit = possible.Box()
	}
	t.goal = front.NewGoal(order, within)
	t.SetGuess(rules.AllTrue(p.Variables))
	return t
}

// Unlimited returns the task of finding the lightest solution of all.
func Unlimited(p *rules.Problem) *Task { return New(p, front.Lightest, front.Region{front.NoLimit}) }

// Child returns the task on a reduction that keeps, for each solution that is still wanted, one
// as good. Finishing it finishes t.
func (t *Task) Child(r rules.Reduction) *Task {
	child := t.Branch(r)
	child.isWhole = true
	child.Prove(front.Pair{})
	return child
}

// Branch returns the task on a reduction that keeps only some solutions. It hands no bounds up.
func (t *Task) Branch(r rules.Reduction) *Task {
	wanted := t.wantedByAll().Minus(r.Paid)
	if r.Broken {
		wanted = nil
	}
	child := New(r.Problem, t.Order, wanted)
	child.parent = t
	child.paid = r.Paid
	child.lift = r.Lift
	child.SetGuess(r.Project(t.Guess()))
	return child
}

// Lightest returns the task of finding the lightest solution within a limit, as a branch of t.
func (t *Task) Lightest(limit front.Pair) *Task {
	branch := New(t.Problem, front.Lightest, front.Region{limit})
	branch.parent = t
	branch.lift = func(v rules.Values) rules.Values { return v }
	branch.SetGuess(t.Guess())
	return branch
}

// wantedByAll also counts the solutions that other methods have found for the tasks above.
func (t *Task) wantedByAll() front.Region {
	if t.parent == nil {
		return t.goal.Wanted()
	}
	return t.goal.Wanted().Intersect(t.parent.wantedByAll().Minus(t.paid))
}

// Uniform reports whether every soft constraint has one weight.
func (t *Task) Uniform() bool { return t.grain.uniform }

// OneObjective reports whether the lightest solution of all, and the smallest of those, is the
// answer if there is any. Independent parts can then be solved apart.
func (t *Task) OneObjective() bool {
	return t.Uniform() || t.Order == front.Lightest && t.Limit.Cost == t.Total.Cost
}

// IsWorthLosing reports whether being rid of that many variables pays for a substitution.
func (t *Task) IsWorthLosing(variables int) bool {
	const oneIn = 24
	return variables > t.Variables/oneIn
}

// Wanted returns the pairs that would improve on the incumbents.
func (t *Task) Wanted() front.Region {
	return t.grain.roundDown(t.goal.Wanted().Intersect(front.Region{t.Total}))
}

// Incumbents returns the best solutions so far, by rising size.
func (t *Task) Incumbents() []front.Solution { return t.goal.Incumbents() }

// Bound returns a lower bound set for the best solutions.
func (t *Task) Bound() front.Front { return t.goal.Bound() }

// Watch is [front.Goal.Watch].
func (t *Task) Watch(watcher func(front.Progress)) { t.goal.Watch(watcher) }

// Guess returns values to start from, which must not be changed. They may be beyond the
// limits, or break a hard rule.
func (t *Task) Guess() rules.Values { return *t.guess.Load() }

// SetGuess takes over values to start from. Each new incumbent becomes the guess too.
func (t *Task) SetGuess(v rules.Values) { t.guess.Store(&v) }

// Offer keeps a copy of the values if they are a solution that is wanted.
func (t *Task) Offer(v rules.Values) {
	if cost, ok := t.Cost(v); ok {
		t.accept(v, cost)
	}
}

func (t *Task) accept(v rules.Values, cost front.Pair) {
	if !t.goal.Wanted().Contains(cost) {
		return
	}
	solution := front.Solution{Pair: cost}
	for i, value := range v {
		if value {
			solution.Items = append(solution.Items, int32(i))
		}
	}
	if !t.goal.Offer(solution) {
		return
	}
	t.SetGuess(t.ValuesOf(solution.Items))
	if t.parent != nil {
		t.parent.accept(t.lift(v), cost.Plus(t.paid))
	}
}

// Prove records that the best solutions, if they are still wanted, are at least that large and
// heavy.
func (t *Task) Prove(least front.Pair) { t.ProveSet(front.Front{{Pair: least}}) }

// ProveSet is Prove for a lower bound set.
func (t *Task) ProveSet(bound front.Front) {
	bound = t.grain.roundUp(bound)
	t.goal.Prove(bound)
	if !t.isWhole {
		return
	}
	if t.goal.Finished() {
		bound = nil
	}
	t.parent.ProveSet(front.SumOfBounds(bound, front.Front{{Pair: t.paid}}))
}

// boundPoints is the most points in the lower bound set of a Lagrangian bound.
const boundPoints = 16

// ProveLine is Prove for a Lagrangian bound. It returns the open region less what that excludes.
func (t *Task) ProveLine(bound multiplier.Bound, open front.Region) front.Region {
	t.ProveSet(multiplier.Staircase([]multiplier.Bound{bound}, t.Limit, boundPoints))
	open = open.Intersect(t.Wanted()).Without(bound.Excludes)
	if len(open) == 0 {
		t.Finish()
	}
	return open
}

// Paid returns what the reductions since the first task have taken out.
func (t *Task) Paid() front.Pair {
	if t.parent == nil {
		return front.Pair{}
	}
	return t.paid.Plus(t.parent.Paid())
}

// Finish records a proof that no solution is wanted any more.
func (t *Task) Finish() { t.ProveSet(nil) }

// Finished reports whether the incumbents are proved best.
func (t *Task) Finished() bool {
	return t.goal.Finished() || t.parent != nil && t.parent.Finished()
}
