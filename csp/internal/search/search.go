// Package search is the exact solver: the order of its steps, and the methods of its race.
package search

import (
	"errors"

	"github.com/flowaug/cutkit/csp/internal/cycles"
	"github.com/flowaug/cutkit/csp/internal/presolve"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/work"
)

// An Ending says how a search ended. The zero value is for one that proved nothing.
type Ending struct {
	Finisher      string // the step or method that finished it, for a person
	Contradictory bool
}

// Contradiction is the ending if the hard rules cannot all hold.
var Contradiction = Ending{Finisher: "hard constraints", Contradictory: true}

// A search works on a task, which each step may replace by a smaller one.
type search struct {
	*task.Task
	threads  int
	progress *Progress // nil if the task is not a descendant of the first
	meter    *work.Meter
	finisher string
	isNode   bool // of branch and cut

	satisfied *task.Task // the last task whose hard rules were applied

	graph   *cycles.Graph // of graphOf, if it has one
	graphOf *task.Task
}

// A step fails with the meter's error.
type step struct {
	name string
	run  func(*search) error
}

// The steps that come before the race. They are taken again for as long as those that look
// deeper leave much less than those that shrink.
func shrinkingSteps() []step {
	return []step{
		{"shrinking", (*search).applyHardRules},
		{"cycle packing", (*search).fixBySize},
		{"shrinking", (*search).simplify},
	}
}

func deeperSteps() []step {
	return []step{
		{"reduction to a cut", (*search).solveAsCut},
		{"local search", (*search).findFirstSolution},
		{"cycle packing", (*search).fixByWeight},
		{"elimination", (*search).eliminateQuickly},
		{"elimination", (*search).fold},
		{"splitting", (*search).split},
	}
}

// Solve finishes a task, unless the meter stops it or bicut fails.
func Solve(t *task.Task, threads int, progress *Progress, meter *work.Meter) (Ending, error) {
	t.Watch(progress.Watcher())
	child, err := presolve.ApplyHardRules(t, meter)
	if errors.Is(err, presolve.ErrContradictory) {
		t.Finish()
		return Contradiction, nil
	}
	if err != nil {
		return Ending{}, err
	}
	s := &search{Task: child, threads: threads, progress: progress, finisher: "shrinking"}
	s.satisfied = child
	if err := s.run(meter); err != nil {
		return Ending{}, err
	}
	return Ending{Finisher: s.finisher}, nil
}

// run finishes the task. If the meter stops it, it can be called again, and keeps what it has found.
func (s *search) run(meter *work.Meter) error {
	s.meter = meter
	for !s.Finished() {
		if err := s.take(shrinkingSteps()); err != nil {
			return err
		}
		shrunk := s.Variables
		if err := s.take(deeperSteps()); err != nil {
			return err
		}
		var err error
		switch {
		case s.Finished() || isMuchSmaller(s.Variables, shrunk):
		case s.isNode:
			err = s.tightenOrBranch()
		default:
			err = s.race()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// take takes steps until the task is finished.
func (s *search) take(steps []step) error {
	for _, step := range steps {
		if s.Finished() {
			break
		}
		s.finisher = step.name
		if err := step.run(s); err != nil {
			return err
		}
	}
	return nil
}

// isMuchSmaller reports whether so few variables are left that it is worth starting again.
func isMuchSmaller(left, before int) bool { return left <= before*3/4 }
