package csp

import (
	"context"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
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
}

// Solve is the function [Solve] with the solver's settings.
func (s *Solver) Solve(ctx context.Context, f *Formula, b bicut.Budget) (Result, error) {
	top, err := s.prepare(f, b, oneSolution)
	if err != nil {
		return Result{}, err
	}
	end, err := s.search(ctx, top)
	if err != nil {
		return Result{}, err
	}
	return top.result(f, end)
}

// Front is the function [Front] with the solver's settings.
func (s *Solver) Front(ctx context.Context, f *Formula, b bicut.Budget) (FrontResult, error) {
	top, err := s.prepare(f, b, wholeFront)
	if err != nil {
		return FrontResult{}, err
	}
	end, err := s.search(ctx, top)
	if err != nil {
		return FrontResult{}, err
	}
	return top.frontResult(f, end)
}

// An extent says how much of the front a call is for.
type extent uint8

const (
	oneSolution extent = iota
	wholeFront
)

// prepare checks the arguments of a call, and returns the search on the whole formula.
func (s *Solver) prepare(f *Formula, b bicut.Budget, e extent) (*search, error) {
	limit, order, valid := front.Limits(b)
	switch {
	case !valid:
		return nil, fmt.Errorf("%w: a negative budget", bicut.ErrArgument)
	case s.Threads < 0:
		return nil, fmt.Errorf("%w: %d threads", bicut.ErrArgument, s.Threads)
	case e == wholeFront:
		order = front.WholeFront
	}
	p, err := problemOf(f)
	if err != nil {
		return nil, err
	}
	return newSearch(p, order, limit), nil
}
