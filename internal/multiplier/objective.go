// Package multiplier is the part of Lagrangian relaxation that does not depend on the
// problem. A Lagrange multiplier μ turns two objectives into one, weight + μ·cost. Its
// minimum over all solutions is a [Bound], and a [Search] looks for the μ that makes the
// bound tightest at a budget.
//
// A bound holds for any multiplier, so floats only choose it. Bounds are exact integers.
package multiplier

import (
	"math"
	"math/bits"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// Infinite is the multiplier at which only the cost counts.
var Infinite = math.Inf(1)

const (
	// valueBits leaves a factor of two between a value and graphcore.MaxWeight, for
	// what rounding adds.
	valueBits = 61

	// A multiplier is rounded to at least minPlaces binary places, and minDigits significant ones.
	minPlaces, minDigits = 16, 10

	// wordBits is a shift that leaves nothing of a weight.
	wordBits = 64
)

// An Objective gives a pair one integer value: weight + μ·cost, on some scale, rounded down.
// So the values of disjoint sets sum to at most the value of their union. The zero value is
// the weight itself.
type Objective struct {
	up, down        uint8  // a weight counts shifted by both
	whole, fraction uint64 // a unit of cost counts whole + fraction/2^64
}

// Estimate returns weight + μ·cost, or the cost if μ is [Infinite].
func Estimate(mu float64, p front.Pair) float64 {
	if mu == Infinite {
		return float64(p.Cost)
	}
	return float64(p.Weight) + mu*float64(p.Cost)
}

// NewObjective returns the objective nearest to a multiplier. Its scale keeps the value of a
// pair below 2^61 if its [Estimate] is at most the given. It rounds μ finely enough to change
// less than a unit of weight on any cost up to maxCost.
func NewObjective(mu, most float64, maxCost front.Cost) Objective {
	_, mostBits := math.Frexp(most)
	finest := valueBits - mostBits
	if mu == Infinite {
		return newObjective(0, wordBits, math.Ldexp(1, min(finest, 0)))
	}
	_, muBits := math.Frexp(mu)
	places := max(minPlaces, bits.Len64(uint64(maxCost)), minDigits-muBits)
	rounded := math.Ldexp(math.Round(math.Ldexp(mu, places)), -places)
	shift := min(finest, places)
	return newObjective(max(shift, 0), max(-shift, 0), math.Ldexp(rounded, shift))
}

func newObjective(up, down int, perCost float64) Objective {
	// Only where every cost is 0 can the rate be this high, and then it does not matter.
	whole, fraction := math.Modf(min(perCost, 1<<valueBits))
	return Objective{
		up:       uint8(up),
		down:     uint8(min(down, wordBits)),
		whole:    uint64(whole),
		fraction: uint64(math.Ldexp(fraction, wordBits)),
	}
}

// Weighs reports whether the weight counts at all.
func (o Objective) Weighs() bool { return o.down < wordBits }

// Shift returns the scale: a unit of weight has the value 2^Shift.
func (o Objective) Shift() int { return int(o.up) - int(o.down) }

// Value returns the value of a pair, which must be small enough for the scale.
func (o Objective) Value(p front.Pair) int64 {
	carry, _ := bits.Mul64(uint64(p.Cost), o.fraction)
	return int64(uint64(p.Weight)<<o.up>>o.down + uint64(p.Cost)*o.whole + carry)
}

// Approximate is Value in floating point, for a solution of any size.
func (o Objective) Approximate(s Solution) float64 {
	perCost := float64(o.whole) + math.Ldexp(float64(o.fraction), -wordBits)
	return math.Ldexp(s.Weight, o.Shift()) + perCost*s.Cost
}

// Ceiling returns the greatest value in a region.
func (o Objective) Ceiling(r front.Region) int64 {
	var most int64
	for _, upper := range r {
		most = max(most, o.Value(upper))
	}
	return most
}

// NoValue is the least value of no points at all.
const NoValue = math.MaxInt64

// Best returns the index of the point of least value within the limit, and that value. If
// there is none, it returns -1 and [NoValue].
func (o Objective) Best(f front.Front, limit front.Pair) (index int, least int64) {
	index, least = -1, NoValue
	for i := range f {
		if !f[i].Within(limit) {
			continue
		}
		if value := o.Value(f[i].Pair); value < least {
			index, least = i, value
		}
	}
	return index, least
}

// weightOf returns the least weight that has a positive value, or else the greatest weight.
func (o Objective) weightOf(value int64) graphcore.Weight {
	if o.down > 0 {
		return min(graphcore.Weight(value), graphcore.MaxWeight>>o.down) << o.down
	}
	return graphcore.Weight((value-1)>>o.up + 1)
}
