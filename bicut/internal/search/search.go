// Package search is the exact solver: Lagrangian branch and bound, with reductions and dynamic
// programming. docs/solver.md describes it.
//
// The search is a tree of tasks. A task goes through the steps in steps.go, in order, until one
// finishes it or replaces it by children. The steps only decide what is due. The work is in the
// packages graph, lagrange, dp and split, which know nothing of tasks.
package search

import (
	"cmp"
	"context"
	"errors"
	"math"
	"sync"
	"sync/atomic"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A Problem is an input with the solutions that are sought.
type Problem struct {
	Input graph.Input

	// Goal gets the solutions, with their items in order, and the bounds that are proved.
	Goal *front.Goal

	// Unlimited promises that the goal is for the lightest solution, and that no solution is
	// beyond its limit on cost.
	Unlimited bool

	// SafetyNet, if set, is an exact method for the same goal whose time is bounded by a
	// function of the budget. It takes over if the search runs long or gives up.
	SafetyNet func(context.Context) (finished bool, err error)

	// Allowance, if set, limits the work. It must end with the search's context.
	Allowance *work.Allowance
}

// Run searches until it has finished or ctx ends. It reports true only if it has proved that the
// goal wants nothing more. When it returns, none of its goroutines is left.
func Run(ctx context.Context, p Problem, settings Settings) (finished bool, err error) {
	return newSearch(ctx, p, settings).run()
}

func (s *search) run() (finished bool, err error) {
	w := s.hire()
	result := w.solveInput(s.allowance())
	s.release(w)
	switch {
	case s.fault != nil:
		return false, s.fault
	case result.state == proved:
		return true, nil
	}
	s.problem.Goal.Prove(result.bound)
	if s.ctx.Err() != nil || s.problem.SafetyNet == nil {
		return false, nil
	}
	return s.problem.SafetyNet(s.ctx)
}

// A search is what the threads of one run share.
type search struct {
	ctx     context.Context
	problem Problem
	Settings
	steps []step

	idleThreads atomic.Int32 // how many more may run
	abandoned   atomic.Bool  // whether a thread has panicked

	faultOnce sync.Once
	fault     error // the first error that no input should cause
}

func newSearch(ctx context.Context, p Problem, settings Settings) *search {
	s := &search{ctx: ctx, problem: p, Settings: settings, steps: allSteps()}
	s.idleThreads.Store(int32(settings.Threads - 1))
	return s
}

// handOverBase is the factor by which the search may run longer for each further unit of budget.
// A cover can grow by 4, as the important cuts do, so the search is given more than that.
const handOverBase = 8

// allowance returns how long the search may run before the safety net takes over.
func (s *search) allowance() *work.Allowance {
	all := cmp.Or(s.problem.Allowance, work.Until(s.ctx, s.Tuning.PollSteps)).Guarded(s.unlessAbandoned)
	wanted := s.problem.Goal.Wanted()
	if s.problem.SafetyNet == nil || s.problem.Unlimited || len(wanted) == 0 {
		return all
	}
	const endlessBudget = 64 // keeps the power finite
	budget := float64(min(wanted.Box().Cost, endlessBudget))
	passes := s.Tuning.HandOverPasses * math.Pow(handOverBase, budget)
	return all.Part(passes * work.PerEdge * float64(s.problem.Input.Graph.NumEdges()+1))
}

// solveInput loads the input, and searches it.
func (w *worker) solveInput(allowance *work.Allowance) outcome {
	in, goal := w.problem.Input, w.problem.Goal
	root := task{goal: goal, allowance: allowance, bound: front.Free, scope: wholeInput}
	g, err := graph.Load(in, allowance.Meter())
	if err != nil {
		return w.stop(&root, err)
	}
	root.instance = instance{view: g.Whole(), ledger: front.NewLedger(in.Items), offset: front.Free, open: goal.Wanted()}
	return w.solve(root)
}

// stop returns the outcome of a task that an error has stopped. An error is never a proof.
func (s *search) stop(t *task, err error) outcome {
	if !s.expected(err) {
		s.faultOnce.Do(func() { s.fault = err })
	}
	return t.unfinished()
}

// expected reports whether an error comes from a limit on time, work or memory.
func (s *search) expected(err error) bool {
	return errors.Is(err, work.ErrSpent) || errors.Is(err, work.ErrTooLarge) || errors.Is(err, s.ctx.Err())
}

// passOrStop is stop for a step that the search can do without, if it is too large.
func (s *search) passOrStop(t *task, err error) outcome {
	if errors.Is(err, work.ErrTooLarge) {
		return pass()
	}
	return s.stop(t, err)
}
