package interdict

import (
	"cmp"
	"context"
	"errors"
	"sync"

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

	// Assess has [Solver.Solve] give its plan an assessment, even once the context has ended. That starts
	// from the flow before, and so takes far less than [Problem.Assess], but holds that flow meanwhile.
	Assess bool

	scratch   search.Scratch
	reporting sync.Mutex // held by a call of any function for progress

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
	a := r.answer(p)
	if s.Assess && len(r.solutions) > 0 {
		a.Assessment, err = p.assess(context.WithoutCancel(ctx), r.network, a.Plan)
	}
	return a, err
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
	n := newNetwork(q.model)
	before, err := n.flowLeft(ctx, nil)
	if err != nil {
		return result{bound: goal.Bound()}, unlessStopped(ctx, err)
	}
	times.endFirstFlow()
	offerEmptyPlan(goal, before)
	if !s.Assess && times.hasReserve(ctx) {
		n = newNetwork(q.model) // an empty one, so that the search has the memory
	}

	searching, cancel := times.forSearch(ctx)
	defer cancel()
	finished, err := search.Run(searching, q.problem, q.settings)
	if err != nil {
		return result{}, err
	}
	if finished {
		// A nondominated cut is a minimum cut of what its plan leaves, so its weight is the flow.
		goal.Prove(nil)
		r := result{finished: true, network: n, flowBefore: before, solutions: goal.Incumbents(), bound: goal.Bound()}
		return r, unlessStopped(ctx, n.dropFreeExtras(ctx, r.solutions))
	}
	outOfMemory := searching.Err() == nil

	evaluating, cancel := times.forEvaluation(ctx)
	defer cancel()
	solutions, err := q.evaluate(evaluating, n, before)
	r := result{outOfMemory: outOfMemory, network: n, flowBefore: before, solutions: solutions, bound: goal.Bound()}
	return r, unlessStopped(evaluating, err)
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
	goal.Watch(m.Watcher(&s.reporting, s.Progress, s.SizeProgress, s.CostProgress))
	problem := search.Problem{Input: m.Input(), Goal: goal, Unlimited: m.Unlimited(goal)}
	return question{model: m, problem: problem, settings: settings, budgeted: goal.Wanted()}, nil
}

func offerEmptyPlan(goal *front.Goal, flowBefore graphcore.Weight) {
	if flowBefore != Unlimited {
		goal.Offer(front.Solution{Pair: front.Pair{Weight: flowBefore}})
	}
}

// unlessStopped returns err, or nil if it only says that ctx has ended.
func unlessStopped(ctx context.Context, err error) error {
	if err == nil || errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}
