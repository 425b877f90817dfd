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
	"math/big"
	"slices"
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
type box struct{ cost, weight *big.Int }

func (b box) covers(c box) bool { return b.cost.Cmp(c.cost) >= 0 && b.weight.Cmp(c.weight) >= 0 }

func (b box) isEmpty() bool { return b.cost.Sign() < 0 || b.weight.Sign() < 0 }

// Check reads a certificate, and verifies the claims that an answer needs, by one maximum flow for each
// of their leaves. That the answer's solutions exist and are within the budget is for the caller to check.
// It fails with [ErrRefused], with the error of r or ctx, or if the network is not as its type describes.
func Check(ctx context.Context, n Network, a Answer, r io.Reader) (Verdict, error) {
	g, errNetwork := newGraph(n)
	text, errRead := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err := cmp.Or(errNetwork, errRead); err != nil {
		return Verdict{}, err
	}
	verdict, err := g.check(ctx, a, text)
	if err != nil {
		return Verdict{}, cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", ErrRefused, err))
	}
	return verdict, nil
}

func (g *graph) check(ctx context.Context, a Answer, text []byte) (Verdict, error) {
	claims, err := g.parse(text)
	if err != nil {
		return Verdict{}, err
	}
	cheapest := a.MaxWeight != nil && a.MaxCost == nil && !a.Front
	values, tie := g.needs(a, cheapest)
	verdict := Verdict{Level: Best}
	var used []*claim
	for i, need := range values {
		c := strongest(claims, need, cheapest)
		covered := need.isEmpty() || c != nil && c.box.covers(need)
		if ctx.Err() != nil || !covered && (c == nil || !a.Partial) {
			return Verdict{}, fmt.Errorf("it is weaker than the answer, or for another budget: no claim rules out %s with %s",
				g.cost.describe("cost", need.cost), g.weight.describe("weight", need.weight))
		}
		var bound Point // of the solutions from the last point's cost up to this box's
		if i > 0 {
			bound = a.Points[i-1]
		}
		switch {
		case covered:
		case cheapest:
			verdict.Level, bound.Cost = Bound, g.cost.next(c.box.cost)
		default:
			verdict.Level, bound.Weight = Bound, g.weight.next(c.box.weight)
		}
		if i > 0 || !covered {
			verdict.LowerBounds = append(verdict.LowerBounds, bound)
		}
		used = append(used, c)
	}
	if verdict.Level == Best {
		verdict.LowerBounds = nil
		c := strongest(claims, tie, cheapest)
		if c != nil && c.box.covers(tie) {
			used = append(used, c)
		} else if !tie.isEmpty() {
			verdict.Level = Value
		}
	}
	return verdict, newFlows(g).verify(ctx, slices.Compact(used))
}

// needs returns the boxes that must have no solution for an answer's value to be the best, and for its tie-break.
func (g *graph) needs(a Answer, cheapest bool) (values []box, tie box) {
	rest := box{g.cost.limit(a.MaxCost), g.weight.limit(a.MaxWeight)}
	tie = box{big.NewInt(-1), big.NewInt(-1)}
	for _, p := range a.Points {
		cheaper, lighter := g.cost.below(big.NewRat(p.Cost, 1)), g.weight.below(big.NewRat(p.Weight, 1))
		switch {
		case a.Front:
			values = append(values, box{cheaper, rest.weight})
		case cheapest:
			return []box{{cheaper, rest.weight}}, box{g.cost.limit(&p.Cost), lighter}
		case !a.MinCut:
			tie = box{cheaper, g.weight.limit(&p.Weight)}
		}
		rest.weight = lighter
	}
	return append(values, rest), tie
}

// strongest returns the first claim that covers a box, or else the one that covers its cost and the most of its
// weight. Where the cheapest is best, cost and weight change places. It is nil if there is none, or no need.
func strongest(claims []*claim, need box, cheapest bool) (best *claim) {
	for _, c := range claims {
		switch {
		case need.isEmpty():
			return nil
		case c.box.covers(need):
			return c
		case cheapest && c.box.weight.Cmp(need.weight) >= 0 && (best == nil || c.box.cost.Cmp(best.box.cost) > 0),
			!cheapest && c.box.cost.Cmp(need.cost) >= 0 && (best == nil || c.box.weight.Cmp(best.box.weight) > 0):
			best = c
		}
	}
	return best
}
