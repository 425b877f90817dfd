package interdict

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/bicut/internal/search"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A Solver has the settings of a [bicut.Solver], and like it keeps a little memory from one
// call to the next. The zero value is ready. Its methods may be called from several
// goroutines at once.
type Solver struct {
	// Threads is the most that one call uses; 0 means one for each core.
	Threads int

	// Progress, if set, is called with an upper and a lower bound on the flow that the
	// best plan leaves, when either may have improved. The first is [Unlimited] while
	// there is no plan. Calls do not overlap, and should return quickly.
	Progress func(best, bound graphcore.Weight)

	// SizeProgress is the same for the size, which is -1 while there is no plan. It is
	// not called for a problem with costs.
	SizeProgress func(best, bound int)

	// CostProgress is as Progress, for the cost.
	CostProgress func(best, bound bicut.Cost)

	scratch search.Scratch

	// Tests set these.
	tuning  search.Tuning
	without search.Technique
}

// Solve is [Problem.Solve] with the solver's settings.
func (s *Solver) Solve(ctx context.Context, p Problem, b bicut.Budget) (Answer, error) {
	r, err := s.run(ctx, p, b, model.OneCut)
	if err != nil {
		return Answer{}, err
	}
	return r.answer(p), nil
}

// Front is [Problem.Front] with the solver's settings.
func (s *Solver) Front(ctx context.Context, p Problem, b bicut.Budget) (FrontAnswer, error) {
	r, err := s.run(ctx, p, b, model.WholeFront)
	if err != nil {
		return FrontAnswer{}, err
	}
	return r.frontAnswer(p), nil
}

// A question is a checked problem, with the plans that are sought.
type question struct {
	model    *model.Model
	problem  search.Problem
	settings search.Settings
	budgeted front.Region // all that the goal wanted at first
}

// run finds the flow before, and then searches from the plan that removes nothing.
func (s *Solver) run(ctx context.Context, p Problem, b bicut.Budget, e model.Extent) (result, error) {
	q, err := s.prepare(p, b, e)
	if err != nil {
		return result{}, err
	}
	goal := q.problem.Goal
	times := startSchedule()
	before, err := newNetwork(q.model).flowLeft(ctx, nil)
	if err != nil {
		return result{bound: goal.Bound()}, unlessStopped(ctx, err)
	}
	times.endFirstFlow()
	offerEmptyPlan(goal, before)

	searching, cancel := times.forSearch(ctx)
	defer cancel()
	finished, err := search.Run(searching, q.problem, q.settings)
	if err != nil {
		return result{}, err
	}
	if finished {
		// A nondominated cut is a minimum cut of what its plan leaves, so its weight is the flow.
		goal.Prove(nil)
		return result{finished: true, flowBefore: before, solutions: goal.Incumbents(), bound: goal.Bound()}, nil
	}

	evaluating, cancel := times.forEvaluation(ctx)
	defer cancel()
	solutions, err := q.evaluateIncumbents(evaluating, before)
	return result{flowBefore: before, solutions: solutions, bound: goal.Bound()}, unlessStopped(evaluating, err)
}

// prepare checks the arguments of a call, and sets up its search.
func (s *Solver) prepare(p Problem, b bicut.Budget, e model.Extent) (question, error) {
	m, err := model.NewInterdiction(model.Interdiction(p))
	if err != nil {
		return question{}, err
	}
	goal, err := m.Goal(b, e)
	if err != nil {
		return question{}, err
	}
	settings := search.Settings{Without: s.without, Tuning: cmp.Or(s.tuning, search.DefaultTuning()), Scratch: &s.scratch}
	settings.Threads, err = model.Threads(s.Threads)
	if err != nil {
		return question{}, err
	}
	goal.Watch(m.Watcher(s.Progress, s.SizeProgress, s.CostProgress))
	problem := search.Problem{Input: m.Input(), Goal: goal, Unlimited: m.Unlimited(goal)}
	return question{model: m, problem: problem, settings: settings, budgeted: goal.Wanted()}, nil
}

func offerEmptyPlan(goal *front.Goal, flowBefore graphcore.Weight) {
	if flowBefore != Unlimited {
		goal.Offer(front.Solution{Pair: front.Pair{Weight: flowBefore}})
	}
}

// evaluateIncumbents returns those of a stopped search, with the flows that they leave. Their own
// weights are those of cuts, which may be more. If it fails, it returns those that it has reached.
func (q question) evaluateIncumbents(ctx context.Context, flowBefore graphcore.Weight) ([]front.Solution, error) {
	goal := q.problem.Goal
	evaluated := front.NewGoal(goal.Order(), q.budgeted)
	offerEmptyPlan(evaluated, flowBefore)
	n := newNetwork(q.model)
	for _, s := range slices.Backward(goal.Incumbents()) {
		if len(s.Items) == 0 {
			continue
		}
		flow, err := n.flowLeft(ctx, s.Items)
		if err != nil {
			return evaluated.Incumbents(), err
		}
		s.Weight = flow
		evaluated.Offer(s)
		goal.Offer(s) // for its bound, and for those who watch it
	}
	return evaluated.Incumbents(), nil
}

// unlessStopped returns err, or nil if it only says that ctx has ended.
func unlessStopped(ctx context.Context, err error) error {
	if err == nil || errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}
