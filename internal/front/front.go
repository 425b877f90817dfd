// Package front is the arithmetic of problems with two objectives: choose items so that
// both their cost and their weight are small. A budget of k edges is a cost of 1 each.
//
// A [Front] lists the nondominated solutions of a part of a problem, an [Adder] combines
// the fronts of independent parts, and a [Ledger] keeps the witness of each solution. A
// [Region] is the search region: the pairs still worth finding. A [Goal] narrows one as
// solutions come in.
//
// Costs and weights may be 0. This is the inside of an inner loop, so it checks nothing:
// no choice of items may cost more than [MaxCost] or weigh more than
// [graphcore.MaxWeight], and fronts that are added must have no item in common.
package front

import "github.com/flowaug/cutkit/graphcore"

// A Cost is what a solution takes from the budget.
type Cost int64

// MaxCost is the most that the costs of one problem may sum to.
const MaxCost Cost = 1 << 62

// A Pair is a value of both objectives.
type Pair struct {
	Cost   Cost
	Weight graphcore.Weight
}

// NoLimit is the limit that every solution is within.
var NoLimit = Pair{Cost: MaxCost, Weight: graphcore.MaxWeight}

// Within reports whether p is at most the limit in both objectives.
func (p Pair) Within(limit Pair) bool { return p.Cost <= limit.Cost && p.Weight <= limit.Weight }

// Plus returns the sum.
func (p Pair) Plus(q Pair) Pair { return Pair{Cost: p.Cost + q.Cost, Weight: p.Weight + q.Weight} }

// Minus returns the difference, which may be negative.
func (p Pair) Minus(q Pair) Pair { return Pair{Cost: p.Cost - q.Cost, Weight: p.Weight - q.Weight} }

// before is the lexicographic order, cost first.
func (p Pair) before(q Pair) bool {
	return p.Cost < q.Cost || p.Cost == q.Cost && p.Weight < q.Weight
}

// A Point is a set of items: its cost, its weight and a way to list it.
type Point struct {
	Pair
	Witness Witness
}

// A Front is a list of points by strictly rising cost and falling weight. The empty
// front means that there is no solution.
type Front []Point

// Free is the front of a part that needs no items. It must not be changed.
var Free = Front{{}}

// IsFree reports whether f is [Free]. An item of no cost and no weight is not.
func (f Front) IsFree() bool { return len(f) == 1 && f[0] == Point{} }

// Within returns the points of f that are within the limit.
func (f Front) Within(limit Pair) Front {
	for len(f) > 0 && f[0].Weight > limit.Weight {
		f = f[1:]
	}
	for len(f) > 0 && f[len(f)-1].Cost > limit.Cost {
		f = f[:len(f)-1]
	}
	return f
}

// Lightest returns the last point of f, as a front. That of an empty front is empty.
func (f Front) Lightest() Front { return f[max(len(f)-1, 0):] }

// Ideal returns the least cost and the least weight in f, or zeros if it is empty.
func (f Front) Ideal() Pair {
	if len(f) == 0 {
		return Pair{}
	}
	return Pair{Cost: f[0].Cost, Weight: f[len(f)-1].Weight}
}

// AppendMin appends the front of a choice between a and b, in O(|a|+|b|).
func AppendMin(dst []Point, a, b Front) []Point {
	lightest := graphcore.MaxWeight + 1
	for len(a) > 0 || len(b) > 0 {
		if len(a) == 0 || len(b) > 0 && b[0].before(a[0].Pair) {
			a, b = b, a
		}
		if a[0].Weight < lightest {
			lightest = a[0].Weight
			dst = append(dst, a[0])
		}
		a = a[1:]
	}
	return dst
}
