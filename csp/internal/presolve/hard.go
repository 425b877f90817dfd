// Package presolve makes a task smaller without searching. Each step finds a substitution that
// some best solution obeys, and returns the child task, or the task itself if there is none.
// Each fails with the meter's error.
package presolve

import (
	"errors"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/work"
)

// ErrContradictory is a proof that the hard rules cannot all hold.
var ErrContradictory = errors.New("the hard rules contradict each other")

// Merge returns the task in which each class of literals is one.
func Merge(t *task.Task, equal *rules.Equivalences, meter *work.Meter) (*task.Task, error) {
	if equal.Merged() == 0 {
		return t, nil
	}
	r, err := t.Substitute(equal.Image(), meter)
	if err != nil {
		return nil, err
	}
	return t.Child(r), nil
}

// ApplyHardRules fixes what the hard rules force by propagation, and merges the variables that
// they make equal or opposite. Values that satisfy them are offered, and become the guess. It
// also fails with [ErrContradictory].
func ApplyHardRules(t *task.Task, meter *work.Meter) (*task.Task, error) {
	if !t.HasHardRules() {
		return t, nil
	}
	solver, err := SatisfyHardRules(t, meter)
	if err != nil {
		return nil, err
	}
	model := rules.ModelOf(solver, t.Variables)
	t.SetGuess(model)
	t.Offer(model)

	equal := rules.NewEquivalences(t.Variables)
	for v := range int32(t.Variables) {
		if solver.Fixed(model.True(v)) {
			equal.Join(model.True(v), sat.True)
		}
	}
	for _, rule := range t.Rules {
		if x, y, ok := rule.Body.Equality(); ok && rule.Hard() {
			equal.Join(x, y)
		}
	}
	return Merge(t, equal, meter)
}

// SatisfyHardRules returns a solver that has found a model of the hard rules, near to the guess.
// It also fails with [ErrContradictory].
func SatisfyHardRules(t *task.Task, meter *work.Meter) (*sat.Solver, error) {
	solver, err := sat.New(t.Variables, 0, meter)
	if err != nil {
		return nil, err
	}
	for v, value := range t.Guess() {
		solver.Prefer(sat.Of(int32(v), value))
	}
	for _, rule := range t.Rules {
		if !rule.Hard() {
			continue
		}
		for clause := range rule.Body.Clauses {
			solver.Add(clause...)
		}
		if err := meter.Spend(rules.Steps * len(rule.Body)); err != nil {
			return nil, err
		}
	}
	outcome, err := solver.Solve(nil)
	if outcome == sat.Refuted {
		return nil, ErrContradictory
	}
	return solver, err
}
