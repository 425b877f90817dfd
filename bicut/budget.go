package bicut

import (
	"math"

	"github.com/flowaug/cutkit/graphcore"
)

// A Budget limits the size of a solution or else its cost, its weight, both or
// neither. The zero value is neither.
//
// With a limit on weight alone, the best solution is the smallest, and among
// those the lightest. Otherwise it is the lightest, and among those the smallest.
// Where there are costs, read cheapest for smallest.
type Budget struct {
	cost      Cost
	counts    counting
	weight    graphcore.Weight
	hasWeight bool
}

// A counting says what a budget's cost is a limit on.
type counting uint8

const (
	countsNothing counting = iota
	countsSize
	countsCost
)

// MaxSize returns the budget of at most k edges, or vertices. A [Problem] with
// costs does not take it.
func MaxSize(k int) Budget { return Budget{cost: Cost(k), counts: countsSize} }

// MaxCost returns the budget of at most that cost. Where no costs are given each
// is 1, and it limits the size.
func MaxCost(c Cost) Budget { return Budget{cost: c, counts: countsCost} }

// MaxWeight returns the budget of at most that weight.
func MaxWeight(w graphcore.Weight) Budget { return Budget{}.AndMaxWeight(w) }

// AndMaxWeight returns b with that limit on weight.
func (b Budget) AndMaxWeight(w graphcore.Weight) Budget {
	b.weight = w
	b.hasWeight = true
	return b
}

// SizeLimit returns the limit on size where each cost is 1, if there is one.
func (b Budget) SizeLimit() (k int, limited bool) {
	return int(min(max(b.cost, math.MinInt), math.MaxInt)), b.counts != countsNothing
}

// CostLimit returns the limit of a budget that [MaxCost] made.
func (b Budget) CostLimit() (c Cost, limited bool) {
	if b.counts != countsCost {
		return 0, false
	}
	return b.cost, true
}

// WeightLimit returns the limit on weight, if there is one.
func (b Budget) WeightLimit() (w graphcore.Weight, limited bool) { return b.weight, b.hasWeight }
