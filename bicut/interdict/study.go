package interdict

// What Top and Harden share.

import (
	"cmp"
	"context"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/bicut/internal/plans"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

// newSearch checks a problem and its budget. It also returns the most flow that the budget lets a plan leave.
func (s *Solver) newSearch(ctx context.Context, p Problem, b bicut.Budget) (*plans.Search, graphcore.Weight, error) {
	m, err := model.NewInterdiction(model.Interdiction(p))
	if err != nil {
		return nil, 0, err
	}
	limit, _, err := m.Limits(b)
	if err != nil {
		return nil, 0, err
	}
	search, err := plans.New(ctx, m, limit.Cost, cmp.Or(s.tuning.PollSteps, work.PollSteps))
	return search, limit.Weight, err
}

func flowOf(searched graphcore.Weight) graphcore.Weight {
	if searched == plans.Endless {
		return Unlimited
	}
	return searched
}

func (s *Solver) watch(upper, lower graphcore.Weight) {
	if s.Progress == nil {
		return
	}
	s.reporting.Lock()
	defer s.reporting.Unlock()
	s.Progress(flowOf(upper), flowOf(lower))
}
