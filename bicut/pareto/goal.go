package pareto

import (
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// An Order says which solutions a search is for.
type Order uint8

const (
	Lightest   Order = iota // the least weight, and among those the least size
	Smallest                // the least size, and among those the least weight
	WholeFront              // one solution for each pair that no other beats
)

// A Solution is a set of items.
type Solution struct {
	Size   int32
	Weight graphcore.Weight
	Items  []int32
}

// A Goal holds the best solutions so far, and the region in which a better one
// would lie. A search is over once it has shown that region to be empty. A Goal
// is safe to share between goroutines.
type Goal struct {
	inner *front.Goal
}

// NewGoal returns a goal for the solutions within a region.
func NewGoal(order Order, within Region) *Goal {
	return &Goal{inner: front.NewGoal(front.Order(order), within.inner())}
}

// Wanted returns the pairs that would improve on the solutions so far.
func (g *Goal) Wanted() Region { return regionOf(g.inner.Wanted()) }

// Offer keeps a solution if it is wanted, and reports whether it was.
func (g *Goal) Offer(s Solution) bool {
	return g.inner.Offer(front.Solution{Pair: Corner{Size: s.Size, Weight: s.Weight}.inner(), Items: s.Items})
}

// Solutions returns the best so far, by rising size. There is at most one unless
// the order is WholeFront.
func (g *Goal) Solutions() []Solution {
	var all []Solution
	for _, s := range g.inner.Incumbents() {
		all = append(all, Solution{Size: int32(s.Cost), Weight: s.Weight, Items: s.Items})
	}
	return all
}
