package multiway

import (
	"cmp"
	"context"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

// searchTwoSides is [Solver.search] for two groups that need not stay whole, which is the problem of package bicut.
func (s *Solver) searchTwoSides(ctx context.Context, m *model.Model, b bicut.Budget, goal *front.Goal) error {
	problem, err := m.TwoSides()
	if err != nil {
		return err
	}
	solver := bicut.Solver{
		Threads:      s.Threads,
		Progress:     front.Locked(&s.reporting, s.Progress),
		SizeProgress: front.Locked(&s.reporting, s.SizeProgress),
		CostProgress: front.Locked(&s.reporting, s.CostProgress),
	}
	goal.Watch(nil)

	var found bicut.FrontAnswer
	if goal.Order() == front.WholeFront {
		found, err = solver.ProblemFront(ctx, problem, b)
	} else {
		var one bicut.Answer
		one, err = solver.SolveProblem(ctx, problem, b)
		found = bicut.FrontAnswer{Status: one.Status, LowerBounds: []bicut.Point{one.LowerBound}}
		if one.Status == bicut.Optimal || one.Status == bicut.Feasible {
			found.Cuts = []bicut.Cut{one.Cut}
		}
	}
	if err != nil {
		return err
	}

	for _, cut := range found.Cuts {
		goal.Offer(m.Minimal(cut.Edges))
	}
	var bound front.Front
	for _, p := range found.LowerBounds {
		bound = bound.Extend(front.Pair{Cost: front.Cost(p.Cost), Weight: p.Weight})
	}
	goal.Prove(bound)
	if found.Status == bicut.Optimal || found.Status == bicut.Infeasible {
		return nil
	}
	return cmp.Or(ctx.Err(), work.ErrTooLarge)
}
