package sat

// A Lit is twice a variable, plus one if it is negated.
type Lit int32

// Variable 0 is true in every solver.
const (
	True  Lit = 0
	False Lit = 1
)

// Of returns the literal that says that a variable has a value.
func Of(variable int32, value bool) Lit {
	if value {
		return Lit(2 * variable)
	}
	return Lit(2*variable + 1)
}

// Not returns the negation.
func (l Lit) Not() Lit { return l ^ 1 }

// Var returns the variable.
func (l Lit) Var() int32 { return int32(l >> 1) }

// Negated reports whether the literal holds when its variable is false.
func (l Lit) Negated() bool { return l&1 == 1 }

// Under returns what the literal becomes when each variable is replaced by its image.
func (l Lit) Under(image []Lit) Lit { return image[l.Var()] ^ l&1 }
