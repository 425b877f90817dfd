package bicut

import (
	"cmp"
	"context"
	"fmt"

	"github.com/flowaug/cutkit/bicut/internal/corollary"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/bicut/internal/search"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A Technique is a set of steps that make the exact solver fast, and that it is
// exact without.
type Technique uint

const (
	Shrinking   Technique = 1 << iota // series, parallel and pendant reductions
	Tying                             // reduced-cost fixing
	Splitting                         // components side by side, and windows of a long graph
	Probing                           // solving near the terminals first
	Sweeping                          // dynamic programming over the few states that a flow leaves
	Elimination                       // dynamic programming on graphs of small treewidth
	Guessing                          // branching; without it, the method of [Cover] does what is left
)

// A Solver keeps a little memory from one call to the next, which speeds up many
// calls on small graphs. The zero value is ready. Its methods may be called from
// several goroutines at once.
type Solver struct {
	// Threads is the most that one call uses; 0 means one for each core.
	Threads int

	// Progress, if set, is called with the weight of the best cut and a lower
	// bound when either may have improved. The weight is [graphcore.Uncuttable]
	// while there is no cut. Calls do not overlap, and should return quickly.
	Progress func(best, bound graphcore.Weight)

	// SizeProgress is the same for the size, which is -1 while there is no cut.
	// It is not called for a problem with costs.
	SizeProgress func(best, bound int)

	// CostProgress is as Progress, for the cost.
	CostProgress func(best, bound Cost)

	// Without switches techniques off, to measure what they contribute. Guessing
	// stays on for a [Problem] that [Cover] cannot take.
	Without Technique

	scratch search.Scratch
	tuning  search.Tuning // replaces the default in tests
}

// Solve is the function [Solve] with the solver's settings.
func (s *Solver) Solve(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget) (Result, error) {
	a, err := s.SolveProblem(ctx, Problem{Graph: g, Terminals: t}, b)
	return a.result(), err
}

// Front is the function [Front] with the solver's settings.
func (s *Solver) Front(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget) (FrontResult, error) {
	a, err := s.ProblemFront(ctx, Problem{Graph: g, Terminals: t}, b)
	return a.result(), err
}

// SolveProblem is [Problem.Solve] with the solver's settings.
func (s *Solver) SolveProblem(ctx context.Context, p Problem, b Budget) (Answer, error) {
	q, err := s.prepare(p, b, model.OneCut)
	if err != nil {
		return Answer{}, err
	}
	finished, err := s.search(ctx, q)
	if err != nil {
		return Answer{}, err
	}
	return q.answer(finished), nil
}

// ProblemFront is [Problem.Front] with the solver's settings.
func (s *Solver) ProblemFront(ctx context.Context, p Problem, b Budget) (FrontAnswer, error) {
	q, err := s.prepare(p, b, model.WholeFront)
	if err != nil {
		return FrontAnswer{}, err
	}
	finished, err := s.search(ctx, q)
	if err != nil {
		return FrontAnswer{}, err
	}
	return q.frontAnswer(finished), nil
}

// Cover is the function [Cover] with the solver's progress.
func (s *Solver) Cover(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget) (Result, error) {
	q, err := s.prepare(Problem{Graph: g, Terminals: t}, b, model.OneCut)
	if err != nil {
		return Result{}, err
	}
	finished, err := q.byAugmentation().Cover(ctx)
	if err != nil {
		return Result{}, err
	}
	return q.answer(finished).result(), nil
}

// Sample is the function [Sample] with the solver's threads and progress.
func (s *Solver) Sample(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget, method flowaug.Method, samples int) (Result, error) {
	q, err := s.prepare(Problem{Graph: g, Terminals: t}, b, model.OneCut)
	if err != nil {
		return Result{}, err
	}
	if method == nil || samples < 1 {
		return Result{}, fmt.Errorf("%w: sampling needs a method and at least one sample", ErrArgument)
	}
	infeasible, err := q.byAugmentation().Sample(ctx, method, samples, q.threads)
	if err != nil {
		return Result{}, err
	}
	return q.answer(infeasible).result(), nil
}

// A question is a checked problem, with the cuts that are sought.
type question struct {
	model   *model.Model
	goal    *front.Goal
	threads int
}

// byAugmentation returns the question for the paper's methods. Its model must be plain.
func (q question) byAugmentation() corollary.Question {
	return corollary.Question{Graph: q.model.Graph, Terminals: q.model.Terminals, Goal: q.goal}
}

// prepare checks the arguments of a call, and sets up its goal.
func (s *Solver) prepare(p Problem, b Budget, e model.Extent) (question, error) {
	m, err := model.New(model.Problem(p))
	if err != nil {
		return question{}, err
	}
	goal, err := m.Goal(b, e)
	if err != nil {
		return question{}, err
	}
	threads, err := model.Threads(s.Threads)
	if err != nil {
		return question{}, err
	}
	goal.Watch(m.Watcher(s.Progress, s.SizeProgress, s.CostProgress))
	return question{model: m, goal: goal, threads: threads}, nil
}

func (s *Solver) search(ctx context.Context, q question) (finished bool, err error) {
	problem := search.Problem{Input: q.model.Input(), Goal: q.goal, Unlimited: q.model.Unlimited(q.goal)}
	without := search.Technique(s.Without)
	if q.model.Plain() {
		problem.SafetyNet = q.byAugmentation().Cover
	} else {
		without &^= search.Branching // nothing else could finish
	}
	return search.Run(ctx, problem, search.Settings{
		Threads: q.threads,
		Without: without,
		Tuning:  cmp.Or(s.tuning, search.DefaultTuning()),
		Scratch: &s.scratch,
	})
}
