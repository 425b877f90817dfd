package bicut

import (
	"context"
	"fmt"
	"sync"

	"github.com/flowaug/cutkit/bicut/internal/local"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/bicut/internal/search"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
)

// A Technique is a set of steps that make the exact solver fast, and that it is
// exact without.
type Technique uint

const (
	Shrinking   Technique = 1 << iota // series, parallel and pendant reductions
	Tying                             // reduced-cost fixing
	Splitting                         // components side by side, and windows of a long graph
	Probing                           // smaller problems first, such as near the terminals, and annealing
	Sweeping                          // dynamic programming over the few states that a flow leaves
	Elimination                       // dynamic programming on graphs of small treewidth
	Guessing                          // branching; without it, the method of [Cover] does what is left
)

// A Solver keeps a little memory from one call to the next, which speeds up many
// calls on small graphs. The zero value is ready. Its methods may be called from
// several goroutines at once. A panic on any thread of a call is raised in its caller.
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

	scratch   search.Scratch
	reporting sync.Mutex // held by a call of any function for progress

	// These replace the defaults in tests.
	tuning search.Tuning
	limits local.Limits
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
	q, err := s.ask(p, b, model.OneCut)
	if err != nil {
		return Answer{}, err
	}
	return s.solve(ctx, q)
}

// ProblemFront is [Problem.Front] with the solver's settings.
func (s *Solver) ProblemFront(ctx context.Context, p Problem, b Budget) (FrontAnswer, error) {
	q, err := s.ask(p, b, model.WholeFront)
	if err != nil {
		return FrontAnswer{}, err
	}
	return s.front(ctx, q)
}

// Cover is the function [Cover] with the solver's progress.
func (s *Solver) Cover(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget) (Result, error) {
	q, err := s.ask(Problem{Graph: g, Terminals: t}, b, model.OneCut)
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
	q, err := s.ask(Problem{Graph: g, Terminals: t}, b, model.OneCut)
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
