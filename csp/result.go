package csp

import (
	"github.com/flowaug/cutkit/bicut"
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

// An ending says how a search ended. The zero value is for one that proved nothing.
type ending struct {
	finisher      string // the step that finished it
	contradictory bool
}

var contradiction = ending{finisher: "hard constraints", contradictory: true}

// frontResult returns what the goal of a search on the whole formula holds.
func (s *search) frontResult(f *Formula, end ending) (FrontResult, error) {
	finished := end.finisher != ""
	if finished {
		s.goal.Prove(nil)
	}
	var r FrontResult
	for _, found := range s.goal.Incumbents() {
		a := Assignment(s.valuesFrom(found.Items)[1:])
		violated, err := f.Violated(a)
		if err != nil {
			return FrontResult{}, err
		}
		r.Solutions = append(r.Solutions, Solution{Assignment: a, Violated: violated, Weight: found.Weight})
	}
	for _, p := range s.goal.Bound() {
		r.LowerBounds = append(r.LowerBounds, bicut.Bound{Size: int(p.Cost), Weight: p.Weight})
	}
	r.Verdict = Verdict{
		Status:        bicut.Status(front.StatusOf(len(r.Solutions) > 0, finished)),
		Contradictory: end.contradictory,
		Class:         s.class(),
		Method:        end.finisher,
	}
	return r, nil
}

// result is frontResult for a goal that wants one solution.
func (s *search) result(f *Formula, end ending) (Result, error) {
	all, err := s.frontResult(f, end)
	if err != nil {
		return Result{}, err
	}
	least := s.goal.Bound().Ideal()
	r := Result{Verdict: all.Verdict, LowerBound: least.Weight, SizeLowerBound: int(least.Cost)}
	if len(all.Solutions) > 0 {
		r.Solution = all.Solutions[0]
	}
	return r, nil
}
