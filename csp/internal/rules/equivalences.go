package rules

import (
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
)

// Equivalences records which literals are equal: a union-find with parities. Each class is led
// by its lowest variable, so the constant leads its own.
type Equivalences struct {
	parent []sat.Lit // by variable: a literal that it equals
	merged int
}

// NewEquivalences starts with each variable on its own.
func NewEquivalences(variables int) *Equivalences { return &Equivalences{parent: Identity(variables)} }

// Clone returns a copy that changes on its own.
func (e *Equivalences) Clone() *Equivalences {
	return &Equivalences{parent: slices.Clone(e.parent), merged: e.merged}
}

// Find returns the literal of the class's leader that equals l.
func (e *Equivalences) Find(l sat.Lit) sat.Lit {
	for {
		parent := e.parent[l.Var()]
		if parent.Var() == l.Var() {
			return l
		}
		e.parent[l.Var()] = parent.Under(e.parent)
		l = l.Under(e.parent)
	}
}

// Join makes two literals equal, unless their variables are in one class already.
func (e *Equivalences) Join(x, y sat.Lit) {
	x, y = e.Find(x), e.Find(y)
	if x.Var() == y.Var() {
		return
	}
	low, high := min(x, y), max(x, y)
	if high.Negated() {
		low = low.Not()
	}
	e.parent[high.Var()] = low
	e.merged++
}

// Merged returns by how many the classes have become fewer.
func (e *Equivalences) Merged() int { return e.merged }

// Image returns the substitution that replaces each variable by its leader.
func (e *Equivalences) Image() []sat.Lit {
	for v, parent := range e.parent {
		e.parent[v] = parent.Under(e.parent) // which is final, as its variable is no higher
	}
	return e.parent
}

// Values returns values that obey the classes, with each leader true.
func (e *Equivalences) Values() Values {
	values := make(Values, len(e.parent))
	for v, leader := range e.Image() {
		values[v] = !leader.Negated()
	}
	return values
}
