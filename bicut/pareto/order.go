package pareto

import "github.com/flowaug/cutkit/internal/eliminate"

// An Interaction is the graph in which two variables are adjacent if a table
// mentions both. It plays an elimination through, to learn its cost beforehand.
type Interaction struct {
	inner eliminate.Interaction
}

// NewInteraction returns the graph with the pairs that the function visits,
// which it calls twice. A pair may be repeated.
func NewInteraction(variables int, pairs func(visit func(u, v int32))) *Interaction {
	inner, _ := eliminate.NewInteraction(variables, innerPairs(pairs), endless()) // only the meter can fail
	return &Interaction{inner: *inner}
}

// innerPairs suits a visitor that cannot fail.
func innerPairs(pairs func(visit func(u, v int32))) eliminate.Pairs {
	return func(visit func(u, v int32) error) error {
		pairs(func(u, v int32) { _ = visit(u, v) })
		return nil
	}
}

// Scope returns the neighbours of v: now, or when it was eliminated.
func (g *Interaction) Scope(v int32) []int32 { return g.inner.Scope(v) }

// FewestFirst eliminates a variable of least degree for as long as that is at
// most maxWidth, and returns the order. It suits graphs that are like trees.
func (g *Interaction) FewestFirst(maxWidth int) (order []int32) {
	return must(g.inner.MinDegree(maxWidth))
}

// Sweep eliminates a variable of least degree among those next to the ones gone,
// starting from the lowest, for as long as that degree is at most maxWidth. It
// returns the order. It suits long graphs, numbered from one end.
func (g *Interaction) Sweep(maxWidth int) (order []int32) { return must(g.inner.Frontal(maxWidth)) }

// Plan returns the cheaper of two orders that eliminate every variable, with the
// rows of all its tables together. It reports false if both are too wide.
func Plan(variables int, pairs func(visit func(u, v int32)), maxWidth int) (order []int32, rows float64, ok bool) {
	plan, err := eliminate.NewPlan(variables, innerPairs(pairs), maxWidth, endless())
	return plan.Order, plan.Rows, err == nil
}
