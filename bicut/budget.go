package bicut

import (
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// ErrArgument marks a negative budget, or a setting out of range.
var ErrArgument = errors.New("bad argument")

// A Budget limits the size of a solution, its weight, both or neither. The zero
// value is neither.
//
// With a limit on weight alone, the best solution is the smallest, and among
// those the lightest. Otherwise it is the lightest, and among those the smallest.
type Budget struct {
	size               int
	weight             graphcore.Weight
	hasSize, hasWeight bool
}

// MaxSize returns the budget of at most k edges.
func MaxSize(k int) Budget { return Budget{size: k, hasSize: true} }

// MaxWeight returns the budget of at most that weight.
func MaxWeight(w graphcore.Weight) Budget { return Budget{}.AndMaxWeight(w) }

// AndMaxWeight returns b with that limit on weight.
func (b Budget) AndMaxWeight(w graphcore.Weight) Budget {
	b.weight = w
	b.hasWeight = true
	return b
}

// SizeLimit returns the limit on size, if there is one.
func (b Budget) SizeLimit() (k int, limited bool) { return b.size, b.hasSize }

// WeightLimit returns the limit on weight, if there is one.
func (b Budget) WeightLimit() (w graphcore.Weight, limited bool) { return b.weight, b.hasWeight }

func (b Budget) limits() (front.Pair, front.Order, error) {
	limit, order, valid := front.Limits(b)
	if !valid {
		return front.Pair{}, 0, fmt.Errorf("%w: a negative budget", ErrArgument)
	}
	return limit, order, nil
}
