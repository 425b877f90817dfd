package pareto

import (
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
)

// A Line gives a set one integer cost: its weight plus a multiplier times its
// size, on some scale. If no solution costs less than F, then every corner that
// costs less than F is empty. That holds for any multiplier, so floats only choose
// it. The zero value costs the size alone.
type Line struct {
	weighs    bool
	objective multiplier.Objective
}

// NewLine returns the line nearest to a multiplier, on the finest scale at which
// a cost of most, in units of weight, stays below 2^61. Where that scale is
// coarser than a unit, weights are rounded down, which keeps a bound true.
func NewLine(mu, most float64) Line {
	return Line{weighs: true, objective: multiplier.NewObjective(mu, most, 0)}
}

// Shift returns the scale: a unit of weight costs 2^Shift.
func (l Line) Shift() int { return l.objective.Shift() }

// Cost returns the cost of a set. The costs of disjoint sets sum to at most that
// of their union.
func (l Line) Cost(size int32, w graphcore.Weight) int64 {
	if !l.weighs {
		return int64(size)
	}
	return l.objective.Value(Corner{Size: size, Weight: w}.inner())
}

// Ceiling returns the most that a set in the region can cost.
func (l Line) Ceiling(r Region) (most int64) {
	for _, c := range r {
		most = max(most, l.Cost(c.Size, c.Weight))
	}
	return most
}

// WeightAt returns the least weight of a set that has at most that size, and that
// costs at least that much.
func (l Line) WeightAt(size int32, cost int64) graphcore.Weight {
	if !l.weighs {
		return 0
	}
	return multiplier.Bound{Objective: l.objective, Least: cost}.MinWeight(front.Cost(size))
}
