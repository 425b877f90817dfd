package bicut

// From the arguments of a call to the methods that answer it.

import (
	"cmp"
	"context"

	"github.com/flowaug/cutkit/bicut/internal/corollary"
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/bicut/internal/local"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/bicut/internal/search"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A question is a checked problem, with the cuts that are sought.
type question struct {
	model   *model.Model
	index   *local.Index // may be nil
	goal    *front.Goal
	threads int
}

// byAugmentation returns the question for the paper's methods. Its model must be plain.
func (q question) byAugmentation() corollary.Question {
	return corollary.Question{Graph: q.model.Graph, Terminals: q.model.Terminals, Goal: q.goal}
}

// ask checks the arguments of a call, and sets up its goal.
func (s *Solver) ask(p Problem, b Budget, e model.Extent) (question, error) {
	m, err := model.New(model.Problem(p))
	if err != nil {
		return question{}, err
	}
	return s.askModel(m, b, e)
}

func (s *Solver) askModel(m *model.Model, b Budget, e model.Extent) (question, error) {
	goal, err := m.Goal(b, e)
	if err != nil {
		return question{}, err
	}
	threads, err := model.Threads(s.Threads)
	if err != nil {
		return question{}, err
	}
	goal.Watch(m.Watcher(&s.reporting, s.Progress, s.SizeProgress, s.CostProgress))
	return question{model: m, goal: goal, threads: threads}, nil
}

func (s *Solver) solve(ctx context.Context, q question) (Answer, error) {
	finished, err := s.search(ctx, q)
	if err != nil {
		return Answer{}, err
	}
	return q.answer(finished), nil
}

func (s *Solver) front(ctx context.Context, q question) (FrontAnswer, error) {
	finished, err := s.search(ctx, q)
	if err != nil {
		return FrontAnswer{}, err
	}
	return q.frontAnswer(finished), nil
}

// search tries the surroundings of the terminals, and then the whole graph.
func (s *Solver) search(ctx context.Context, q question) (finished bool, err error) {
	unlimited := q.model.Unlimited(q.goal)
	settings := search.Settings{
		Threads: q.threads,
		Without: search.Technique(s.Without),
		Tuning:  cmp.Or(s.tuning, search.DefaultTuning()),
		Scratch: &s.scratch,
	}
	if !q.model.Plain() {
		settings.Without &^= search.Branching // nothing else could finish
	}
	if s.Without&Probing == 0 && q.model.Graph.NumEdges() >= settings.Tuning.MinProbeEdges {
		searchSubgraph := func(allowance *work.Allowance, in graph.Input, goal *front.Goal) (bool, error) {
			return search.Run(ctx, search.Problem{Input: in, Goal: goal, Unlimited: unlimited, Allowance: allowance}, settings)
		}
		near := local.Problem{Model: q.model, Goal: q.goal, Index: q.index, Limits: cmp.Or(s.limits, local.DefaultLimits()), Search: searchSubgraph}
		finished, err := local.Solve(work.Until(ctx, settings.Tuning.PollSteps), near)
		if finished || err != nil {
			return finished, err
		}
	}

	q.model, err = q.model.Settled()
	if err != nil {
		return false, err
	}
	problem := search.Problem{Input: q.model.Input(), Goal: q.goal, Unlimited: unlimited}
	if q.model.Plain() {
		problem.SafetyNet = q.byAugmentation().Cover
	}
	return search.Run(ctx, problem, settings)
}
