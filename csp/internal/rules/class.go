package rules

import (
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
)

// A Class has the values of csp.Class.
type Class uint8

const (
	Equalities Class = iota
	Parity
	Coupled
	TwoSAT
	General
)

// Class returns the narrowest class that holds the problem.
func (p *Problem) Class() Class {
	var has [General + 1]bool
	for i := range p.Rules {
		has[p.Rules[i].Body.class()] = true
	}
	if has[Parity] && has[Coupled] {
		has[TwoSAT] = true
	}
	c := General
	for c > Equalities && !has[c] {
		c--
	}
	return c
}

func (b Body) class() Class {
	x, y, isEquality := b.Equality()
	switch {
	case isEquality && (x == sat.True || !y.Negated()):
		return Equalities
	case isEquality:
		return Parity
	case b.isBinaryClause():
		return TwoSAT
	}
	for clause := range b.Clauses {
		if len(clause) > 2 {
			return General
		}
	}
	if b.isCoupled() {
		return Coupled
	}
	return TwoSAT
}

// isCoupled reports whether a body of short clauses is (a = b) ∧ (c = d) ∧ (¬a ∨ ¬c).
func (b Body) isCoupled() bool {
	var buffers [2][3]Clause
	equalities, others := b.AppendTerms(buffers[0][:0], buffers[1][:0])
	if len(equalities) != 2 || len(others) != 1 {
		return false
	}
	first, second, x, y := equalities[0], equalities[1], others[0][0], others[0][1]
	if !first.isImplication() || !second.isImplication() || !x.Negated() || !y.Negated() {
		return false
	}
	return first.mentions(x) && second.mentions(y) || second.mentions(x) && first.mentions(y)
}

// A Clause has two literals. One that is shorter is padded with false.
type Clause [2]sat.Lit

// Twin returns the clause that makes an equality together with this one.
func (c Clause) Twin() Clause { return Clause{c[0].Not(), c[1].Not()} }

func (c Clause) isImplication() bool { return c[0].Negated() != c[1].Negated() }

func (c Clause) mentions(l sat.Lit) bool { return l.Var() == c[0].Var() || l.Var() == c[1].Var() }

// AppendTerms divides a normal body of short clauses into the twins that say x = y or x ≠ y,
// each as its first clause, and the other clauses.
func (b Body) AppendTerms(equalities, others []Clause) (_, _ []Clause) {
	all := make([]Clause, 0, 8)
	for literals := range b.Clauses {
		padded := Clause{sat.False, sat.False}
		copy(padded[:], literals)
		all = append(all, padded)
	}
	inOrder := func(a, b Clause) int { return slices.Compare(a[:], b[:]) }
	for _, c := range all {
		_, hasTwin := slices.BinarySearchFunc(all, c.Twin(), inOrder)
		if !hasTwin {
			others = append(others, c)
		} else if !c[0].Negated() {
			equalities = append(equalities, c)
		}
	}
	return equalities, others
}
