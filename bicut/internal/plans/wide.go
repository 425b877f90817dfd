package plans

import (
	"math"
	"math/bits"
)

// A wide is a signed integer of 128 bits. The flows on unlimited edges can sum past 64.
type wide struct {
	high int64
	low  uint64
}

func wideOf(x int64) wide { return wide{high: x >> 63, low: uint64(x)} }

func (w *wide) add(x int64) { w.addWide(wideOf(x)) }

func (w *wide) addWide(x wide) {
	var carry uint64
	w.low, carry = bits.Add64(w.low, x.low, 0)
	w.high += x.high + int64(carry)
}

// narrow returns the nearest int64 that can be negated.
func (w wide) narrow() int64 {
	switch {
	case w.high == int64(w.low)>>63:
		return max(int64(w.low), -math.MaxInt64)
	case w.high < 0:
		return -math.MaxInt64
	}
	return math.MaxInt64
}

func (w wide) negated() wide {
	low, borrow := bits.Sub64(0, w.low, 0)
	return wide{high: -w.high - int64(borrow), low: low}
}

func (w wide) sign() int {
	switch {
	case w.high < 0:
		return -1
	case w == wide{}:
		return 0
	}
	return 1
}
