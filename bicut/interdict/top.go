package interdict

import (
	"context"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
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
// that tie for the last place are listed is not specified. A budget's limit on weight is one on the flow
// that is left. Top is exact, with no bound on its time, and uses one core.
//
// When ctx ends it returns the best plans so far, with a status that says so and no error. It fails as
// [Problem.Solve] does, or with [bicut.ErrArgument] if n is below 1.
func (p Problem) Top(ctx context.Context, b bicut.Budget, n int) (TopAnswer, error) {
	return new(Solver).Top(ctx, p, b, n)
}

// Top is [Problem.Top] with the solver's Progress, which gets bounds on the flow of the n-th plan.
func (s *Solver) Top(ctx context.Context, p Problem, b bicut.Budget, n int) (TopAnswer, error) {
	if n < 1 {
		return TopAnswer{}, fmt.Errorf("%w: the top %d plans", bicut.ErrArgument, n)
	}
	search, limit, err := s.newSearch(ctx, p, b)
	if err != nil {
		return TopAnswer{}, unlessStopped(ctx, err)
	}
	ranking, err := search.Rank(n, limit+1, s.watch)
	a := TopAnswer{Status: bicut.Optimal, FlowBefore: flowOf(search.FlowBefore)}
	for _, plan := range ranking.Plans {
		a.Plans = append(a.Plans, p.planOf(plan))
		if plan.Weight <= ranking.Floor {
			a.Certain++
		}
	}
	switch {
	case err != nil:
		a.Status, a.LowerBound = bicut.Feasible, min(ranking.Floor, limit)
	case len(a.Plans) == 0 && search.FlowBefore > limit:
		a.Status = bicut.Infeasible
	}
	return a, nil
}
