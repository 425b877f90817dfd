// Package rules is the solver's own form of a formula. Variable 0 is the constant true, so a
// constant is an equality like any other, and fixing a variable is a substitution.
package rules

import (
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
)

// End follows each clause of a body.
const End sat.Lit = -1

// A Body is a conjunction of clauses.
//
// A normal body has no constant, no repeated literal or clause, and no clause that always
// holds, and its literals and clauses are sorted. If it never holds, it is one empty clause.
type Body []sat.Lit

// Clauses yields the clauses.
func (b Body) Clauses(yield func([]sat.Lit) bool) {
	start := 0
	for i, l := range b {
		if l != End {
			continue
		}
		if !yield(b[start:i]) {
			return
		}
		start = i + 1
	}
}

// Literals yields the literals of all clauses.
func (b Body) Literals(yield func(sat.Lit) bool) {
	for _, l := range b {
		if l != End && !yield(l) {
			return
		}
	}
}

// AppendScope appends the variables to an empty slice, each once and in order.
func (b Body) AppendScope(scope []int32) []int32 {
	for l := range b.Literals {
		scope = append(scope, l.Var())
	}
	slices.Sort(scope)
	return slices.Compact(scope)
}

// Holds reports whether the values satisfy every clause.
func (b Body) Holds(v Values) bool {
	satisfied := false
	for _, l := range b {
		switch {
		case l != End:
			satisfied = satisfied || v.Holds(l)
		case satisfied:
			satisfied = false // the next clause starts
		default:
			return false
		}
	}
	return true
}

// IsFalse reports whether a normal body is the one that never holds.
func (b Body) IsFalse() bool { return len(b) == 1 }

func (b Body) isBinaryClause() bool { return len(b) == 3 }

// Equality reports whether a normal body says just that two literals are equal. The first is
// never negated, and has the lower variable. For a constant it is true, and if the body is
// false so is the second.
func (b Body) Equality() (x, y sat.Lit, ok bool) {
	switch {
	case b.IsFalse():
		return sat.True, sat.False, true
	case len(b) == 2:
		return sat.True, b[0], true
	case len(b) == 6 && b[2] == End && b[3] == b[0].Not() && b[4] == b[1].Not():
		return b[0], b[1].Not(), true
	}
	return 0, 0, false
}

// IsSymmetric reports whether a normal body relates two variables, so that it does not
// notice if both are flipped.
func (b Body) IsSymmetric() bool {
	x, _, ok := b.Equality()
	return ok && x != sat.True
}

// EqualityOf returns the normal body that says that a literal equals a lower variable.
func EqualityOf(variable int32, y sat.Lit) Body {
	if variable == 0 {
		return Body{y, End}
	}
	x := sat.Of(variable, true)
	return Body{x, y.Not(), End, x.Not(), y, End}
}

// hash returns an index in a table whose size is a power of two.
func (b Body) hash(size int) int {
	const golden = 0x9e3779b97f4a7c15
	var h uint64
	for _, l := range b {
		h = (h ^ h>>29 + uint64(l)) * golden
	}
	return int(h >> bits.LeadingZeros64(uint64(size-1)))
}

// Values has the value of each variable, starting with true for variable 0.
type Values []bool

// AllTrue returns the values of that many variables, all true.
func AllTrue(variables int) Values { return slices.Repeat(Values{true}, variables) }

// Holds reports whether a literal is true.
func (v Values) Holds(l sat.Lit) bool { return v[l.Var()] != l.Negated() }

// True returns the literal of a variable that is true.
func (v Values) True(variable int32) sat.Lit { return sat.Of(variable, v[variable]) }

// Identity returns the substitution that changes nothing. A substitution gives each variable
// the literal that replaces it, which is its image.
func Identity(variables int) []sat.Lit {
	image := make([]sat.Lit, variables)
	for v := range image {
		image[v] = sat.Of(int32(v), true)
	}
	return image
}

// ModelOf returns the values that the last model of a solver gives to its first variables.
func ModelOf(s *sat.Solver, variables int) Values {
	v := make(Values, variables)
	for i := range v {
		v[i] = s.Holds(sat.Of(int32(i), true))
	}
	return v
}
