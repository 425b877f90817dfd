package prove

// Lagrangian bounds, in exact integers.

import "math/bits"

// A multiplier is the format's p and q: what a unit of cost counts, and a unit of weight.
type multiplier [2]int64

// A wide is a number of 128 bits.
type wide struct{ high, low uint64 }

// of returns the value of a pair. A term with a factor of 0 is 0, even if it is unlimited.
func (m multiplier) of(p pair) wide {
	costHigh, costLow := bits.Mul64(uint64(m[cost]), uint64(p[cost]))
	weightHigh, weightLow := bits.Mul64(uint64(m[weight]), uint64(p[weight]))
	low, carry := bits.Add64(costLow, weightLow, 0)
	return wide{costHigh + weightHigh + carry, low}
}

// prefers reports whether a has the lower value.
func (m multiplier) prefers(a, b pair) bool {
	x, y := m.of(a), m.of(b)
	return x.high < y.high || x.high == y.high && x.low < y.low
}

// shifted returns x/2^shift, rounded down, or else the limit if that is less.
func (x wide) shifted(shift uint, limit int64) int64 {
	if x.high>>shift != 0 {
		return limit
	}
	return int64(min(x.low>>shift|x.high<<(64-shift), uint64(limit)))
}

// shiftFor returns the least shift that takes x below 2^62. It is at most 64, as x has at most 126 bits.
func shiftFor(x wide) uint {
	const valueBits = 62
	if x.high != 0 {
		return uint(bits.Len64(x.high)) + 64 - valueBits
	}
	return uint(max(bits.Len64(x.low)-valueBits, 0))
}

// A line is a Lagrangian bound: at its multiplier, no solution has a value below least·2^shift.
type line struct {
	multiplier
	least int64
	shift uint
}

func (l line) excludes(box pair) bool {
	for axis, side := range box {
		if side == unlimited && l.multiplier[axis] > 0 {
			return l.least == unlimited
		}
	}
	return l.least == unlimited || l.of(box).shifted(l.shift, l.least) < l.least
}

// reach returns how far along an axis the line excludes a box, or -1.
func (l line) reach(box pair, axis int) int64 {
	if l.excludes(box) {
		return box[axis]
	}
	low, high := int64(-1), box[axis] // the first is excluded, and the second is not
	for low < high-1 {
		box[axis] = low + 1 + (high-1-low)/2
		if l.excludes(box) {
			low = box[axis]
		} else {
			high = box[axis]
		}
	}
	return low
}
