package csp

import (
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/search"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A Solution is an assignment that satisfies every hard constraint.
type Solution struct {
	Assignment Assignment
	Violated   []int // the ids of the constraints, in order
	Weight     graphcore.Weight
}

// Size returns the number of constraints violated.
func (s Solution) Size() int { return len(s.Violated) }

// A Verdict says what is proved of an answer, and how.
type Verdict struct {
	Status bicut.Status

	// Contradictory is true if the status is Infeasible whatever the budget, because
	// the hard constraints cannot all hold.
	Contradictory bool

	// Class is General if the context ended before the formula was classified.
	Class Class

	// Method names, for a person, the step that finished the search, if one did.
	Method string
}

// A Result is the answer for one budget.
type Result struct {
	Verdict

	// Solution is set if the status is Optimal or Feasible.
	Solution Solution

	// LowerBound is proved to be at most the weight of the best solution. It equals
	// that weight if the status is Optimal.
	LowerBound graphcore.Weight

	// SizeLowerBound is the same for the size of the best solution. Under a budget on
	// weight alone, this is the bound on the objective.
	SizeLowerBound int
}

// A FrontResult is the answer for all budgets. Its solutions come by rising size and
// falling weight, and are the whole front if the status is Optimal.
type FrontResult struct {
	Verdict
	Solutions []Solution

	// LowerBounds lie on or below the whole front, as in [bicut.FrontResult].
	LowerBounds []bicut.Bound
}

// An outcome is where a call has left the task on a whole formula.
type outcome struct {
	task *task.Task // nil if the call was stopped before it was made
	search.Ending
}

func (o outcome) front(f *Formula) FrontResult {
	if o.task == nil {
		return FrontResult{Verdict: Verdict{Status: bicut.Unknown, Class: General}, LowerBounds: []bicut.Bound{{}}}
	}
	var r FrontResult
	for _, found := range o.task.Incumbents() {
		v := o.task.ValuesOf(found.Items)
		r.Solutions = append(r.Solutions, Solution{Assignment: assignmentOf(v), Violated: f.violatedBy(v), Weight: found.Weight})
	}
	for _, p := range o.task.Bound() {
		r.LowerBounds = append(r.LowerBounds, bicut.Bound{Size: int(p.Cost), Weight: p.Weight})
	}
	r.Verdict = Verdict{
		Status:        bicut.Status(front.StatusOf(len(r.Solutions) > 0, o.Finisher != "")),
		Contradictory: o.Contradictory,
		Class:         Class(o.task.Class),
		Method:        o.Finisher,
	}
	return r
}

// result is front for a task that wants one solution.
func (o outcome) result(f *Formula) Result {
	all := o.front(f)
	r := Result{Verdict: all.Verdict}
	if n := len(all.LowerBounds); n > 0 {
		r.SizeLowerBound = all.LowerBounds[0].Size
		r.LowerBound = all.LowerBounds[n-1].Weight
	}
	if len(all.Solutions) > 0 {
		r.Solution = all.Solutions[0]
	}
	return r
}
