// Package certificate checks a proof that an answer of bicut or interdict is the best. It imports only
// the standard library, and trusts no solver. Package prove writes such proofs, and docs/certificates.md
// has their format.
//
// A solution gives each node a side, and each arc that leads from the source's side to the sink's an
// option. A claim says that none is in a box: at most B in cost and at most W in weight. Its proof is
// a tree, whose branches divide the solutions. At a leaf, each arc has the capacity q·weight + p·cost of
// its cheapest option. A solution of that leaf which is in the box would be a cut of at most q·W + p·B.
// So a greater flow shows that there is none.
package certificate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"
)

// ErrRefused marks a certificate that is malformed or too large, is false, or does not show the answer.
var ErrRefused = errors.New("the certificate is refused")

// A Point is the cost, or size, of a solution and its weight, or flow, on the network's scales.
type Point struct{ Cost, Weight int64 }

// An Answer is a question's budget, with what is said to be best within it. With MaxWeight alone, that is the
// cheapest solution and of those the lightest. Otherwise it is the lightest, and of those the cheapest.
type Answer struct {
	MaxCost, MaxWeight *int64  // nil for no limit
	Points             []Point // of the one solution, or of a front by rising cost; none if there is no solution
	Front              bool
	MinCut             bool // ties are not broken
	Partial            bool // the certificate may show only a [Bound]
}

// A Level is how much of an answer is shown.
type Level uint8

const (
	Bound Level = iota // only lower bounds, which leave a gap
	Value              // no solution is better in the first objective, but the tie-break is not shown
	Best               // the optimum with its tie-break, the whole front, or that there is no solution
)

// A Verdict is what a certificate shows. At the level Bound, each solution within the budget is at least as
// costly and as heavy as one of LowerBounds. There is one of those, unless the answer is a front.
type Verdict struct {
	Level       Level
	LowerBounds []Point
}

// A box is the pairs of at most that cost and that weight, which are multiples of their units.
type box [2]*big.Int

// Check reads a certificate, and verifies the claims that an answer needs, by one maximum flow for each
// of their leaves. That the answer's solutions exist and are within the budget is for the caller to check.
// It fails with [ErrRefused], with the error of r or ctx, or if the network is not as its type describes.
func Check(ctx context.Context, n Network, a Answer, r io.Reader) (Verdict, error) {
	g, errNetwork := newGraph(n)
	text, errRead := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err := cmp.Or(errNetwork, errRead); err != nil {
		return Verdict{}, err
	}
	claims, errForm := g.parse(ctx, text)
	verdict, used, errMatch := g.match(ctx, a, claims)
	err := cmp.Or(errForm, errMatch)
	if err == nil {
		err = g.verify(ctx, used)
	}
	if err != nil {
		return Verdict{}, cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", ErrRefused, err))
	}
	return verdict, nil
}

// needs returns the boxes that must have no solution for an answer's value to be the best, the one
// for its tie-break, and the axis of its first objective.
func (g *graph) needs(a Answer) (values []box, tie box, axis int) {
	rest := box{g.below(cost, endless), g.below(weight, endless)}
	for axis, limit := range [2]*int64{a.MaxCost, a.MaxWeight} {
		if limit != nil {
			rest[axis] = g.floor(axis, big.NewRat(*limit, 1))
		}
	}
	axis, other := weight, cost
	if a.MaxWeight != nil && a.MaxCost == nil && !a.Front {
		axis, other = cost, weight
	}
	tie = box{big.NewInt(-1), big.NewInt(-1)}
	for _, p := range a.Points {
		at := [2]*big.Rat{big.NewRat(p.Cost, 1), big.NewRat(p.Weight, 1)}
		if a.Front {
			values = append(values, box{g.below(cost, at[cost]), rest[weight]})
		} else if !a.MinCut {
			tie[axis], tie[other] = g.floor(axis, at[axis]), g.below(other, at[other])
		}
		rest[axis] = g.below(axis, at[axis])
	}
	return append(values, rest), tie, axis
}

// match returns what the claims show of an answer if they are true, and those on which that rests.
func (g *graph) match(ctx context.Context, a Answer, claims []*claim) (v Verdict, used []*claim, err error) {
	values, tie, axis := g.needs(a)
	v.Level = Best
	for i, need := range values {
		c, covered := strongest(claims, need, axis)
		if ctx.Err() != nil || !covered && (c == nil || !a.Partial) {
			return v, nil, fmt.Errorf("it is weaker than the answer, or for another budget: no claim rules out the solutions whose cost is %s and whose weight is %s",
				g.describe(need, cost), g.describe(need, weight))
		}
		var bound [2]int64 // on the solutions from the last point's cost up to this box's
		if i > 0 {
			bound = [2]int64{a.Points[i-1].Cost, a.Points[i-1].Weight}
		}
		if !covered {
			v.Level, bound[axis] = Bound, 0
			if least := new(big.Int).Add(c.box[axis], g.unit[axis]); least.Sign() > 0 {
				bound[axis] = lower(least, big.NewInt(math.MaxInt64)).Int64()
			}
		}
		if i > 0 || !covered {
			v.LowerBounds = append(v.LowerBounds, Point{bound[cost], bound[weight]})
		}
		used = append(used, c)
	}
	c, covered := strongest(claims, tie, axis)
	switch {
	case v.Level == Bound:
		return v, used, nil
	case covered:
		return Verdict{Level: Best}, append(used, c), nil
	}
	return Verdict{Level: Value}, used, nil
}

// strongest returns the first claim that covers a box, or else the one that covers it on the other axis and
// reaches farthest on this. The claim is nil if there is no such one, or if the box is empty.
func strongest(claims []*claim, need box, axis int) (best *claim, covered bool) {
	if need[cost].Sign() < 0 || need[weight].Sign() < 0 {
		return nil, true
	}
	for _, c := range claims {
		switch {
		case c.box[1-axis].Cmp(need[1-axis]) < 0:
		case c.box[axis].Cmp(need[axis]) >= 0:
			return c, true
		case best == nil || c.box[axis].Cmp(best.box[axis]) > 0:
			best = c
		}
	}
	return best, false
}

func (g *graph) describe(b box, axis int) string {
	if !b[axis].IsInt64() {
		return "anything"
	}
	x := new(big.Rat).SetFrac(b[axis], g.one[axis].Num())
	places, _ := x.FloatPrec()
	return "at most " + x.FloatString(places)
}
