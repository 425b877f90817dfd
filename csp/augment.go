package csp

// From a formula to a cut to flow augmentation, with no other technique on the way.

import (
	"context"
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/cuts"
	"github.com/flowaug/cutkit/csp/internal/cycles"
	"github.com/flowaug/cutkit/csp/internal/presolve"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/search"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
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
	o, err := s.run(ctx, f, b, oneSolution, func(t *task.Task, meter *work.Meter) (search.Ending, error) {
		return byAugmentation(t, meter, "flow augmentation", cuts.OneCut(s.cutSolver(t).Cover))
	})
	if err != nil {
		return Result{}, err
	}
	return o.result(f), nil
}

// Sample is the function [Sample] with the solver's threads and progress.
func (s *Solver) Sample(ctx context.Context, f *Formula, b bicut.Budget, method flowaug.Method, samples int) (Result, error) {
	if method == nil || samples < 1 {
		return Result{}, fmt.Errorf("%w: sampling needs a method and at least one sample", bicut.ErrArgument)
	}
	o, err := s.run(ctx, f, b, oneSolution, func(t *task.Task, meter *work.Meter) (search.Ending, error) {
		solver := s.cutSolver(t)
		var rounds []cuts.Method
		for _, count := range sampleRounds(t.Class, samples) {
			sample := func(ctx context.Context, g graphcore.Graph, ends graphcore.Terminals, b bicut.Budget) (bicut.Result, error) {
				return solver.Sample(ctx, g, ends, b, method, count)
			}
			rounds = append(rounds, cuts.OneCut(sample))
		}
		ending, err := byAugmentation(t, meter, "minimum cuts", rounds...)
		if len(t.Incumbents()) > 0 {
			return search.Ending{}, err
		}
		return ending, err
	})
	if err != nil {
		return Result{}, err
	}
	return o.result(f), nil
}

// The first round of samples has firstRound for each instance, and each later one roundGrowth
// times as many as the one before.
const firstRound, roundGrowth = 64, 8

// sampleRounds divides the samples, so that every instance has had some when time runs out.
func sampleRounds(class rules.Class, samples int) []int {
	if class == rules.Equalities {
		return []int{samples}
	}
	var rounds []int
	for count := firstRound; count < samples/roundGrowth; count *= roundGrowth {
		rounds = append(rounds, count)
		samples -= count
	}
	return append(rounds, samples)
}

// cutSolver returns the solver for a task's instances. The progress on a single instance is the
// formula's, and otherwise the task reports it.
func (s *Solver) cutSolver(t *task.Task) *bicut.Solver {
	solver := &bicut.Solver{Threads: s.Threads}
	if t.Class == rules.Equalities {
		solver.Progress, solver.SizeProgress = s.progress()
	} else {
		t.Watch(front.Watcher(s.progress()))
	}
	return solver
}

// byAugmentation gives the task's cut instances to the methods, once the hard constraints are
// known not to contradict each other.
func byAugmentation(t *task.Task, meter *work.Meter, name string, methods ...cuts.Method) (search.Ending, error) {
	if c := Class(t.Class); c > Parity {
		return search.Ending{}, fmt.Errorf("%w: it is %v, and only %v and %v reduce to cuts", ErrClass, c, Equalities, Parity)
	}
	_, err := presolve.SatisfyHardRules(t, meter)
	if errors.Is(err, presolve.ErrContradictory) {
		t.Finish()
		return search.Contradiction, nil
	}
	if err != nil {
		return search.Ending{}, err
	}
	if err := guessBase(t, meter); err != nil {
		return search.Ending{}, err
	}
	if err := cuts.Solve(t, meter, methods...); err != nil || !t.Finished() {
		return search.Ending{}, err
	}
	return search.Ending{Finisher: name}, nil
}

// guessBase gives a task with disequalities a guess for compression to start from.
func guessBase(t *task.Task, meter *work.Meter) error {
	if t.Class == rules.Equalities {
		return nil
	}
	graph, err := cycles.NewGraph(t.Problem, meter)
	if graph == nil {
		return err
	}
	guess, err := graph.Guess(meter)
	if err == nil {
		t.SetGuess(guess)
	}
	return err
}
