package certificate

import (
	"fmt"
	"math"
	"math/big"
)

// A measure counts costs, or weights, as the network's integers do.
type measure struct {
	one  *big.Rat // 1 in the file's unit
	unit *big.Int // the greatest common divisor of all options
}

// endless stands for no limit. That is exact, as no solution sums to as much.
var endless = new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 128))

func (g *graph) findUnits(costScale, weightScale int) error {
	if min(costScale, weightScale) < 0 || max(costScale, weightScale) > maxDigits {
		return fmt.Errorf("the network's scales must be from 0 to %d", maxDigits)
	}
	cost, weight := new(big.Int), new(big.Int)
	for _, a := range g.arcs {
		if a.cost < 0 && a.cost != Unlimited || a.weight < 0 && a.weight != Unlimited {
			return fmt.Errorf("the network has a negative amount: a weight of %d at a cost of %d", a.weight, a.cost)
		}
		if g.interdiction || a.cost != Unlimited && a.weight != Unlimited {
			cost.GCD(nil, nil, cost, big.NewInt(max(a.cost, 0)))
			weight.GCD(nil, nil, weight, big.NewInt(max(a.weight, 0)))
		}
	}
	g.cost, g.weight = newMeasure(cost, costScale), newMeasure(weight, weightScale)
	return nil
}

func newMeasure(unit *big.Int, scale int) measure {
	one, _ := new(big.Rat).SetString(fmt.Sprint("1e", scale))
	if unit.Sign() == 0 { // every solution has 0, so any unit is right
		return measure{one, one.Num()}
	}
	return measure{one, unit}
}

// floor returns the greatest multiple of the unit that is at most x.
func (m measure) floor(x *big.Rat) *big.Int {
	units := new(big.Int).Mul(x.Denom(), m.unit)
	return units.Mul(units.Div(x.Num(), units), m.unit)
}

// below returns the greatest multiple of the unit that is less than x.
func (m measure) below(x *big.Rat) *big.Int {
	return m.floor(new(big.Rat).SetFrac(new(big.Int).Sub(x.Num(), big.NewInt(1)), x.Denom()))
}

// limit is floor for a budget, which may be nil.
func (m measure) limit(x *int64) *big.Int {
	if x == nil {
		return m.below(endless)
	}
	return m.floor(big.NewRat(*x, 1))
}

// next returns the least amount that is left once those up to x are ruled out.
func (m measure) next(x *big.Int) int64 {
	next := new(big.Int).Add(x, m.unit)
	lower(next, big.NewInt(math.MaxInt64))
	if next.Sign() < 0 {
		return 0
	}
	return next.Int64()
}

func (m measure) describe(what string, limit *big.Int) string {
	if !limit.IsInt64() {
		return "any " + what
	}
	x := new(big.Rat).SetFrac(limit, m.one.Num())
	places, _ := x.FloatPrec()
	return fmt.Sprintf("a %s of at most %s", what, x.FloatString(places))
}

func lower(x, limit *big.Int) {
	if x.Cmp(limit) > 0 {
		x.Set(limit)
	}
}
