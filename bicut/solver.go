package bicut

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"github.com/flowaug/cutkit/bicut/internal/corollary"
	"github.com/flowaug/cutkit/bicut/internal/graph"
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
	SizeProgress func(best, bound int)

	// Without switches techniques off, to measure what they contribute.
	Without Technique

	scratch search.Scratch
	tuning  search.Tuning // replaces the default in tests
}

// Solve is the function [Solve] with the solver's settings.
func (s *Solver) Solve(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget) (Result, error) {
	q, err := s.prepare(g, t, b, oneCut)
	if err != nil {
		return Result{}, err
	}
	finished, err := s.search(ctx, q)
	if err != nil {
		return Result{}, err
	}
	return result(q.Goal, finished), nil
}

// Front is the function [Front] with the solver's settings.
func (s *Solver) Front(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget) (FrontResult, error) {
	q, err := s.prepare(g, t, b, wholeFront)
	if err != nil {
		return FrontResult{}, err
	}
	finished, err := s.search(ctx, q)
	if err != nil {
		return FrontResult{}, err
	}
	return frontResult(q.Goal, finished), nil
}

// Cover is the function [Cover] with the solver's progress.
func (s *Solver) Cover(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget) (Result, error) {
	q, err := s.prepare(g, t, b, oneCut)
	if err != nil {
		return Result{}, err
	}
	finished, err := q.Cover(ctx)
	if err != nil {
		return Result{}, err
	}
	return result(q.Goal, finished), nil
}

// Sample is the function [Sample] with the solver's threads and progress.
func (s *Solver) Sample(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b Budget, method flowaug.Method, samples int) (Result, error) {
	q, err := s.prepare(g, t, b, oneCut)
	if err != nil {
		return Result{}, err
	}
	if method == nil || samples < 1 {
		return Result{}, fmt.Errorf("%w: sampling needs a method and at least one sample", ErrArgument)
	}
	infeasible, err := q.Sample(ctx, method, samples, s.threads())
	if err != nil {
		return Result{}, err
	}
	return result(q.Goal, infeasible), nil
}

// An extent says how much of the front a call is for.
type extent uint8

const (
	oneCut extent = iota
	wholeFront
)

// prepare checks the arguments of a call, and sets up its goal.
func (s *Solver) prepare(g graphcore.Graph, t graphcore.Terminals, b Budget, e extent) (corollary.Question, error) {
	frozen, err := graphcore.Prepare(g, t)
	if err != nil {
		return corollary.Question{}, err
	}
	limit, order, err := b.limits()
	if err != nil {
		return corollary.Question{}, err
	}
	if s.Threads < 0 {
		return corollary.Question{}, fmt.Errorf("%w: %d threads", ErrArgument, s.Threads)
	}
	if e == wholeFront {
		order = front.WholeFront
	}
	limit.Cost = min(limit.Cost, front.Cost(frozen.NumEdges()))
	limit.Weight = min(limit.Weight, frozen.TotalWeight())
	goal := front.NewGoal(order, front.Region{limit})
	goal.Watch(front.Watcher(s.Progress, s.SizeProgress))
	return corollary.Question{Graph: frozen, Terminals: t, Goal: goal}, nil
}

func (s *Solver) threads() int { return cmp.Or(s.Threads, runtime.GOMAXPROCS(0)) }

func (s *Solver) search(ctx context.Context, q corollary.Question) (finished bool, err error) {
	everyEdge := front.Cost(q.Graph.NumEdges())
	problem := search.Problem{
		Input:     graph.EdgeCuts(q.Graph, q.Terminals),
		Goal:      q.Goal,
		Unlimited: q.Goal.Order() == front.Lightest && q.Goal.Wanted().Box().Cost == everyEdge,
		SafetyNet: q.Cover,
	}
	return search.Run(ctx, problem, search.Settings{
		Threads: s.threads(),
		Without: search.Technique(s.Without),
		Tuning:  cmp.Or(s.tuning, search.DefaultTuning()),
		Scratch: &s.scratch,
	})
}
