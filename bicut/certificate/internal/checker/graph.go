package checker

import "math/big"

// The first nodes. NoItem is a spare one that no branch decides, and is the item of the arcs that have none.
const Source, Sink, NoItem, FirstNode = 0, 1, 2, 3

// A Graph numbers its nodes, and then its items. A branch decides a node's side, or an item's option.
type Graph struct {
	Nodes, Items int
	Arcs         []Arc
	Subjects     map[Subject]int
	Scales       [2]int // by axis: an amount x stands for x/10^scale in the file's unit

	ones  [2]*big.Rat // by axis: that power of ten
	units [2]*big.Int // by axis: the greatest common divisor of all options
}

// A Subject is a node or an item, as a step names it.
type Subject struct{ Kind, Name, End string }

// An Arc with no option is in no solution.
type Arc struct {
	Tail, Head, Item int
	Options          []Option
}

// An Option is left in one subtree of a branch on its arc's item.
type Option struct {
	Price  Pair
	Branch Branch
}

// A Branch is one of two subtrees. For a node, the first is the source's side.
type Branch int

// The subtrees.
const First, Second Branch = 0, 1

// endless stands for no limit. That is exact, as no solution sums to as much.
var endless = new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 128))

func (g *Graph) findUnits() {
	for axis, scale := range g.Scales {
		one, unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil), new(big.Int)
		for _, a := range g.Arcs {
			for _, o := range a.Options {
				unit.GCD(nil, nil, unit, big.NewInt(o.Price[axis]))
			}
		}
		if unit.Sign() == 0 { // every solution has 0, so any unit is right
			unit = one
		}
		g.ones[axis], g.units[axis] = new(big.Rat).SetInt(one), unit
	}
}

// floor returns the greatest multiple of an axis's unit that is at most x.
func (g *Graph) floor(axis int, x *big.Rat) *big.Int {
	count := new(big.Int).Div(x.Num(), new(big.Int).Mul(x.Denom(), g.units[axis]))
	return count.Mul(count, g.units[axis])
}

// below returns the greatest that is less than x.
func (g *Graph) below(axis int, x *big.Rat) *big.Int {
	return g.floor(axis, new(big.Rat).SetFrac(new(big.Int).Sub(x.Num(), big.NewInt(1)), x.Denom()))
}

func (g *Graph) describe(b box, axis int) string {
	if !b[axis].IsInt64() {
		return "anything"
	}
	x := new(big.Rat).SetFrac(b[axis], g.ones[axis].Num())
	places, _ := x.FloatPrec()
	return "at most " + x.FloatString(places)
}
