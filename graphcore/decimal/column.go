package decimal

import (
	"sort"

	"github.com/flowaug/cutkit/graphcore"
)

// A Column collects the numbers of a file, to put them on one scale. The zero
// value is empty.
type Column struct {
	digits    []graphcore.Weight // a Number's digits, as bits
	exponents []int16
	places    int              // the most decimal places of any number
	whole     graphcore.Weight // the sum when rounded to integers
	cut       bool             // whether any number lost digits
}

// infinite is the exponent that marks infinity.
const infinite = maxExponent + 1

// Append adds the magnitude of n. It fails with [graphcore.ErrOverflow], and
// adds nothing, if the sum would not fit even when rounded to integers.
func (c *Column) Append(n Number) error {
	value, fits := n.shifted(0, false)
	if !fits || graphcore.Weight(value) > graphcore.MaxWeight-c.whole {
		return graphcore.ErrOverflow
	}
	c.whole += graphcore.Weight(value)
	c.places = max(c.places, -int(n.exponent))
	c.cut = c.cut || n.cut
	if n.infinite {
		n.exponent = infinite
	}
	c.digits = append(c.digits, graphcore.Weight(n.digits))
	c.exponents = append(c.exponents, n.exponent)
	return nil
}

// Weights returns the numbers as weights that sum to at most
// [graphcore.MaxWeight], and empties the column. The scale is the coarsest that
// is exact. If that does not fit, it is the finest that does, and rounded is true.
func (c *Column) Weights() (weights []graphcore.Weight, s Scale, rounded bool) {
	places := c.places
	if places > 0 && !c.fits(places) {
		places = sort.Search(places, func(p int) bool { return !c.fits(p) }) - 1
	}
	for i, exponent := range c.exponents {
		switch {
		case exponent == infinite:
			c.digits[i] = graphcore.Uncuttable
		case int(exponent) != -places:
			value, _ := c.number(i).shifted(places, false)
			c.digits[i] = graphcore.Weight(value)
		}
	}
	weights = c.digits
	rounded = c.cut || places < c.places
	*c = Column{}
	return weights, Scale(places), rounded
}

func (c *Column) number(i int) Number {
	return Number{digits: uint64(c.digits[i]), exponent: c.exponents[i]}
}

func (c *Column) fits(places int) bool {
	room := uint64(graphcore.MaxWeight)
	for i := range c.digits {
		value, ok := c.number(i).shifted(places, false)
		if !ok || value > room {
			return false
		}
		room -= value
	}
	return true
}
