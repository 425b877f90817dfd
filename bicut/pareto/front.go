// Package pareto is the arithmetic of problems with two objectives: choose a set
// of items so that both its size and its weight are small.
//
// A [Front] lists the best trade-offs of a part of a problem, and a [Ledger]
// remembers the items behind each. A [Region] is the set of trade-offs still
// worth finding, and a [Goal] narrows one as solutions come in. An [Eliminator]
// solves thin problems on Boolean variables by dynamic programming over fronts.
//
// It checks nothing. All the items of one problem must weigh at most
// [graphcore.MaxWeight] together, and the fronts that are summed must have no
// item in common.
//
// Deprecated: This package keeps working, but gains nothing new. It converts to
// and from the arithmetic that cutkit's solvers keep to themselves. Build on
// packages bicut and csp instead.
package pareto

import (
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A Point is a set of items, as its size, its weight and a way to list it.
type Point struct {
	Weight graphcore.Weight
	Size   int32
	Proof  Proof
}

// A Front is a list of points by strictly rising size and falling weight. The
// empty front means that there is no solution, and Front{{}} that the empty set
// is one.
type Front []Point

// Within returns the points of f that are within the corner.
func (f Front) Within(limit Corner) Front {
	for len(f) > 0 && f[0].Weight > limit.Weight {
		f = f[1:]
	}
	for len(f) > 0 && f[len(f)-1].Size > limit.Size {
		f = f[:len(f)-1]
	}
	return f
}

// AppendMin appends the front of a choice between a and b, in O(|a|+|b|).
func AppendMin(dst []Point, a, b Front) []Point {
	return appendPoints(dst, front.AppendMin(nil, a.inner(), b.inner()))
}

// AppendSum appends the front of taking a point of a with a point of b, their
// min-plus product, as far as it is within the limit. It takes O(|a|·|b|) plus
// the range of the sizes.
func (l *Ledger) AppendSum(dst []Point, a, b Front, limit Corner) []Point {
	adder := front.Adder{Limit: limit.inner(), Ledger: &l.inner, Meter: endless()}
	return appendPoints(dst, must(adder.AppendSum(nil, a.inner(), b.inner())))
}
