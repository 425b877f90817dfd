package csp

import (
	"context"
	"fmt"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/internal/work"
)

// A Class is a kind of formula, by the constraints in it. Two clauses of one
// weight that together say x = y or x ≠ y count as that constraint.
type Class uint8

const (
	// Equalities has constants and x = y: Bi-objective Cut. See [ReduceToCut].
	Equalities Class = iota

	// Parity also has x ≠ y: the frustration index. See [Compress].
	Parity

	// Coupled has constants, x = y, and (a = b) ∧ (c = d) ∧ (¬a ∨ ¬c): Coupled
	// Min-Cut. See [Relax].
	Coupled

	// TwoSAT has any conjunctions of clauses of two literals: Almost 2-SAT. See [Relax].
	TwoSAT

	// General has longer clauses: MaxSAT.
	General
)

// String returns the class in lower case.
func (c Class) String() string {
	if c > General {
		return fmt.Sprintf("Class(%d)", uint8(c))
	}
	return [...]string{"equalities", "parity", "coupled", "2-sat", "general"}[c]
}

// Classify returns the narrowest class that holds the formula, in linear time. It
// fails as [Formula.Err] does.
func Classify(f *Formula) (Class, error) {
	p, err := f.problem(endless())
	if err != nil {
		return 0, err
	}
	return Class(p.Class()), nil
}

// endless returns the meter for a call that has no context.
func endless() *work.Meter { return work.NewMeter(context.Background()) }

// problemOfClass returns the normal form of a formula that is of a class, or of a narrower one.
func problemOfClass(f *Formula, widest Class) (*rules.Problem, error) {
	p, err := f.problem(endless())
	if err != nil {
		return nil, err
	}
	if c := Class(p.Class()); c > widest {
		return nil, fmt.Errorf("%w: it is %v", ErrClass, c)
	}
	return p, nil
}
