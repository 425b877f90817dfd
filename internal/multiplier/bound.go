package multiplier

import (
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A Bound is a Lagrangian bound: no solution has a value below Least. In the plane of cost
// against weight, it is a line that no solution is below.
type Bound struct {
	Objective
	Least int64
}

// Excludes reports whether the bound shows that no solution is within a limit.
func (b Bound) Excludes(limit front.Pair) bool { return b.Value(limit) < b.Least }

// Gap returns by how much a solution in the region may exceed the least value.
func (b Bound) Gap(r front.Region) int64 { return b.Ceiling(r) - b.Least }

// MinWeight returns a lower bound on the weight of the solutions within a cost.
func (b Bound) MinWeight(cost front.Cost) graphcore.Weight {
	missing := b.Least - b.Value(front.Pair{Cost: cost})
	if !b.Weighs() || missing <= 0 {
		return 0
	}
	return b.weightOf(missing)
}

// MinCost returns a lower bound on the cost of the solutions within a limit. It is more than
// the limit's if there are none.
func (b Bound) MinCost(limit front.Pair) front.Cost {
	low, high := front.Cost(0), limit.Cost+1
	for low < high {
		middle := low + (high-low)/2
		if b.Excludes(front.Pair{Cost: middle, Weight: limit.Weight}) {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// Staircase turns bounds into a lower bound set for the solutions within a limit. It has at
// most that many points.
func Staircase(bounds []Bound, limit front.Pair, points int) front.Front {
	// Below first there is no solution, and past level no bound falls any further.
	var first, level front.Cost
	for _, b := range bounds {
		first = max(first, b.MinCost(limit))
		level = max(level, b.MinCost(front.Pair{Cost: limit.Cost, Weight: b.MinWeight(limit.Cost)}))
	}
	level = min(max(level, first), limit.Cost)
	width := (level-first)/front.Cost(points) + 1

	var stairs front.Front
	for cost := first; cost <= level; cost += min(width, level-cost+1) {
		last := cost + min(width-1, level-cost)
		step := front.Pair{Cost: cost}
		for _, b := range bounds {
			step.Weight = max(step.Weight, b.MinWeight(last))
		}
		stairs = stairs.Extend(step)
	}
	return stairs
}
