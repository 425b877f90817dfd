package csp

// From a formula to a cut to flow augmentation, with no other technique on the way.

import (
	"context"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// Cover answers as [Solve] does, for a formula of class [Equalities] or [Parity]. It applies
// [ReduceToCut] or [Compress], and gives each instance to [bicut.Cover]. For a budget of k it
// takes 2^O(k log k) times a polynomial. It fails as [Solve] does, or with [ErrClass].
func Cover(ctx context.Context, f *Formula, b bicut.Budget) (Result, error) {
	return new(Solver).Cover(ctx, f, b)
}

// Sample is [Cover] with [bicut.Sample], and up to that many samples for each instance. Its
// status is never Optimal. It also fails as the method does.
func Sample(ctx context.Context, f *Formula, b bicut.Budget, method flowaug.Method, samples int) (Result, error) {
	return new(Solver).Sample(ctx, f, b, method, samples)
}

// Cover is the function [Cover] with the solver's progress.
func (s *Solver) Cover(ctx context.Context, f *Formula, b bicut.Budget) (Result, error) {
	top, err := s.prepareForCuts(f, b)
	if err != nil {
		return Result{}, err
	}
	end, err := top.byAugmentation(ctx, "flow augmentation", oneCut(s.cutSolver(top).Cover))
	if err != nil {
		return Result{}, err
	}
	return top.result(f, end)
}

// Sample is the function [Sample] with the solver's threads and progress.
func (s *Solver) Sample(ctx context.Context, f *Formula, b bicut.Budget, method flowaug.Method, samples int) (Result, error) {
	top, err := s.prepareForCuts(f, b)
	if err != nil {
		return Result{}, err
	}
	if method == nil || samples < 1 {
		return Result{}, fmt.Errorf("%w: sampling needs a method and at least one sample", bicut.ErrArgument)
	}
	solver := s.cutSolver(top)
	var rounds []cutMethod
	for _, count := range top.sampleRounds(samples) {
		rounds = append(rounds, oneCut(func(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b bicut.Budget) (bicut.Result, error) {
			return solver.Sample(ctx, g, t, b, method, count)
		}))
	}
	end, err := top.byAugmentation(ctx, "minimum cuts", rounds...)
	if err != nil {
		return Result{}, err
	}
	if len(top.goal.Incumbents()) > 0 {
		end = ending{}
	}
	return top.result(f, end)
}

// The first round of samples has firstRound for each instance, and each later one roundGrowth
// times as many as the one before.
const firstRound, roundGrowth = 64, 8

// sampleRounds divides the samples, so that every instance has had some when time runs out.
func (s *search) sampleRounds(samples int) []int {
	if s.class() == Equalities {
		return []int{samples}
	}
	var rounds []int
	for count := firstRound; count < samples/roundGrowth; count *= roundGrowth {
		rounds = append(rounds, count)
		samples -= count
	}
	return append(rounds, samples)
}

func (s *Solver) prepareForCuts(f *Formula, b bicut.Budget) (*search, error) {
	top, err := s.prepare(f, b, oneSolution)
	if err != nil {
		return nil, err
	}
	if c := top.class(); c > Parity {
		return nil, fmt.Errorf("%w: it is %v, and only %v and %v reduce to cuts", ErrClass, c, Equalities, Parity)
	}
	return top, nil
}

// cutSolver returns the solver for a search's instances. The progress on a single instance is the
// formula's, and otherwise the goal reports it.
func (s *Solver) cutSolver(top *search) *bicut.Solver {
	solver := &bicut.Solver{Threads: s.Threads}
	if top.class() == Equalities {
		solver.Progress, solver.SizeProgress = s.Progress, s.SizeProgress
	} else {
		top.goal.Watch(front.Watcher(s.Progress, s.SizeProgress))
	}
	return solver
}

// byAugmentation is byCuts, once the hard constraints are known not to contradict each other.
func (s *search) byAugmentation(ctx context.Context, name string, methods ...cutMethod) (ending, error) {
	hard := &reduction{problem: s.problem, image: identity(s.variables)}
	switch _, outcome := hard.applyHardRules(ctx); outcome {
	case sat.Stopped:
		return ending{}, nil
	case sat.Refuted:
		return contradiction, nil
	}
	finished, err := s.byCuts(ctx, methods...)
	if !finished {
		return ending{}, err
	}
	return ending{finisher: name}, nil
}
