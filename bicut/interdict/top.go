package interdict

import (
	"context"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
)

// A TopAnswer is a ranking of plans.
type TopAnswer struct {
	// Status is Optimal if no plan outside the list leaves less than its last, or if there is no other.
	// Otherwise it is as in an [Answer], but a Feasible list may be empty.
	Status bicut.Status

	// FlowBefore is as in an [Answer].
	FlowBefore graphcore.Weight

	// Plans come by rising flow, and then by rising cost. Whatever the status, none is empty, and
	// putting back any one item of a plan leaves more flow.
	Plans []Plan

	// LowerBound is proved: no plan outside the list leaves less, if each of its items matters.
	// It is set if the status is Feasible.
	LowerBound graphcore.Weight

	// Certain is how many of the first plans are proved to have their rank. If the status is Optimal, all are.
	Certain int
}

// Top returns the n plans within the budget that leave the least flow, among those in which every item
// matters: putting any one back leaves more flow. There may be fewer, or none. Which of several plans
// that tie for the last place are listed is not specified.
//
// When ctx ends it returns the best plans so far, with a status that says so and no error. It fails as
// [Problem.Solve] does, or with [bicut.ErrArgument] if n is below 1.
func (p Problem) Top(ctx context.Context, b bicut.Budget, n int) (TopAnswer, error) {
	return new(Solver).Top(ctx, p, b, n)
}

// Top is [Problem.Top] with the solver's settings. Progress gets bounds on the flow of the n-th plan.
func (s *Solver) Top(ctx context.Context, p Problem, b bicut.Budget, n int) (TopAnswer, error) {
	if n < 1 {
		return TopAnswer{}, fmt.Errorf("%w: the top %d plans", bicut.ErrArgument, n)
	}
	m, err := model.NewInterdiction(model.Interdiction(p))
	if err != nil {
		return TopAnswer{}, err
	}
	type class struct {
		protected []bool
		plan      Plan
	}
	var open []class
	a := TopAnswer{Status: bicut.Optimal}
	add := func(protected []bool) error {
		p.Protected = protected
		found, err := s.Solve(ctx, p, b)
		a.FlowBefore = max(a.FlowBefore, found.FlowBefore)
		if found.FlowBefore == Unlimited {
			a.FlowBefore = Unlimited
		}
		if found.Status == bicut.Feasible || found.Status == bicut.Unknown {
			a.Status = bicut.Feasible
		} else if found.Plan.Size() > 0 {
			open = append(open, class{protected, found.Plan})
		}
		return err
	}
	root := make([]bool, m.Items())
	copy(root, p.Protected)
	err = add(root)
	for err == nil && a.Status == bicut.Optimal && len(open) > 0 && len(a.Plans) < n {
		slices.SortStableFunc(open, func(x, y class) int { return int(x.plan.Flow - y.plan.Flow) })
		best := open[0]
		open = open[1:]
		a.LowerBound = best.plan.Flow
		if !slices.ContainsFunc(a.Plans, func(q Plan) bool { return fmt.Sprint(q) == fmt.Sprint(best.plan) }) {
			a.Plans = append(a.Plans, best.plan)
		}
		items, _ := p.itemsOf(m, best.plan)
		for _, item := range items {
			protected := slices.Clone(best.protected)
			protected[item] = true
			if !slices.ContainsFunc(open, func(c class) bool { return slices.Equal(c.protected, protected) }) {
				err = add(protected)
			}
		}
	}
	a.Certain = len(a.Plans)
	if a.Status == bicut.Optimal && a.Certain == 0 && a.FlowBefore == Unlimited {
		a.Status = bicut.Infeasible
	}
	return a, err
}
