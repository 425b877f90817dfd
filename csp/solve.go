package csp

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/search"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// Solve returns the best solution within the budget, whose size counts violated
// constraints. When ctx ends it returns the best so far, with a status that says so
// and no error. The size and weight of an optimal answer are fixed; the assignment and
// the method may vary from run to run.
//
// It fails as [Formula.Err] does, or with [bicut.ErrArgument].
func Solve(ctx context.Context, f *Formula, b bicut.Budget) (Result, error) {
	return new(Solver).Solve(ctx, f, b)
}

// Front returns one solution for each pair of size and weight, within the budget,
// that no other beats. Otherwise it is like [Solve].
func Front(ctx context.Context, f *Formula, b bicut.Budget) (FrontResult, error) {
	return new(Solver).Front(ctx, f, b)
}

// A Solver has the settings of [Solve] and [Front], as [bicut.Solver] does.
type Solver struct {
	// Threads is the most that one call uses; 0 means one for each core.
	Threads int

	// Progress, if set, is called with the weight of the best solution and a lower
	// bound, when either may have improved. The weight is [graphcore.Uncuttable]
	// while there is none. Calls do not overlap, and should return quickly.
	Progress func(best, bound graphcore.Weight)

	// SizeProgress is the same for the size, which is -1 while there is no solution.
	SizeProgress func(best, bound int)

	reporting sync.Mutex // held by a call of either function for progress
}

// progress returns the solver's two functions, of which only one call runs at a time.
func (s *Solver) progress() (weights func(best, bound graphcore.Weight), sizes func(best, bound int)) {
	return front.Locked(&s.reporting, s.Progress), front.Locked(&s.reporting, s.SizeProgress)
}

// Solve is the function [Solve] with the solver's settings.
func (s *Solver) Solve(ctx context.Context, f *Formula, b bicut.Budget) (Result, error) {
	o, err := s.run(ctx, f, b, oneSolution, s.exact)
	if err != nil {
		return Result{}, err
	}
	return o.result(f), nil
}

// Front is the function [Front] with the solver's settings.
func (s *Solver) Front(ctx context.Context, f *Formula, b bicut.Budget) (FrontResult, error) {
	o, err := s.run(ctx, f, b, wholeFront, s.exact)
	if err != nil {
		return FrontResult{}, err
	}
	return o.front(f), nil
}

func (s *Solver) exact(t *task.Task, meter *work.Meter) (search.Ending, error) {
	return search.Solve(t, work.Threads(s.Threads), search.NewProgress(s.progress()), meter)
}

// An extent says how much of the front a call is for.
type extent uint8

const (
	oneSolution extent = iota
	wholeFront
)

// A method works on the task of a whole formula. It fails with the meter's error if it is stopped.
type method func(*task.Task, *work.Meter) (search.Ending, error)

// run checks the arguments of a call, and gives its task to a method. To be stopped is no error.
func (s *Solver) run(ctx context.Context, f *Formula, b bicut.Budget, e extent, solve method) (outcome, error) {
	limit, order, valid := front.Limits(b)
	switch {
	case !valid:
		return outcome{}, fmt.Errorf("%w: a negative budget", bicut.ErrArgument)
	case s.Threads < 0:
		return outcome{}, fmt.Errorf("%w: %d threads", bicut.ErrArgument, s.Threads)
	case e == wholeFront:
		order = front.WholeFront
	}
	var o outcome
	meter := work.NewMeter(ctx)
	p, err := f.problem(meter)
	if err == nil {
		o.task = task.New(p, order, front.Region{limit})
		o.Ending, err = solve(o.task, meter)
	}
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return o, nil
	}
	return o, err
}
