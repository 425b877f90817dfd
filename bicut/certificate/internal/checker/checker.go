// Package checker verifies a certificate, in exact arithmetic. docs/certificates.md has the format.
//
// A solution gives each node a side, and each arc that leads from the source's side to the sink's an
// option. A claim says that none is in a box: at most B in cost and at most W in weight. Its proof is
// a tree, whose branches divide the solutions. At a leaf, each arc has the capacity q·weight + p·cost of
// its cheapest option. A solution of that leaf which is in the box would be a cut of at most q·W + p·B.
// So a greater flow shows that there is none.
package checker

import (
	"context"
	"fmt"
	"math/big"
)

// A Pair has an amount for each axis.
type Pair [2]int64

// The axes.
const Cost, Weight = 0, 1

// A box is the pairs of at most that cost and that weight, which are multiples of their units.
type box [2]*big.Int

// An Answer is as in package certificate, which has checked that no amount is negative.
type Answer struct {
	Limits         [2]*int64
	Points         []Pair
	Front, Partial bool
}

// Shown is what a certificate proves of the boxes that must be empty for an answer's value to be the best.
type Shown struct {
	Axis     int // of the first objective
	Boxes    int
	Gaps     map[int]*big.Int // by box that is not ruled out: the least that a solution in it has on the axis
	TieBreak bool
}

// Check verifies the claims that an answer needs, and fails with the reason if they do not show it.
func (g *Graph) Check(ctx context.Context, a Answer, text []byte) (Shown, error) {
	g.findUnits()
	claims, err := g.parse(ctx, text)
	if err != nil {
		return Shown{}, err
	}
	boxes, tie, axis := g.needs(a)
	shown := Shown{Axis: axis, Boxes: len(boxes), Gaps: map[int]*big.Int{}}
	var used []*claim
	for i, need := range boxes {
		c, covers := strongest(claims, need, axis)
		if ctx.Err() != nil {
			return Shown{}, ctx.Err()
		}
		if !covers && (c == nil || !a.Partial) {
			return Shown{}, fmt.Errorf("it is weaker than the answer, or for another budget: no claim rules out the solutions whose cost is %s and whose weight is %s",
				g.describe(need, Cost), g.describe(need, Weight))
		}
		if !covers {
			shown.Gaps[i] = new(big.Int).Add(c.box[axis], g.units[axis])
		}
		used = append(used, c)
	}
	if c, covers := strongest(claims, tie, axis); covers && len(shown.Gaps) == 0 {
		shown.TieBreak = true
		used = append(used, c)
	}
	return shown, g.verify(ctx, used)
}

// needs returns the boxes for an answer's value, the one for its tie-break, and the axis of its first objective.
// A front has a box before each point, and one after the last.
func (g *Graph) needs(a Answer) (boxes []box, tie box, axis int) {
	var rest box // of the budget, that is better than the points so far
	for axis, limit := range a.Limits {
		rest[axis] = g.below(axis, endless)
		if limit != nil {
			rest[axis] = g.floor(axis, big.NewRat(*limit, 1))
		}
	}
	axis, other := Weight, Cost
	if a.Limits[Weight] != nil && a.Limits[Cost] == nil && !a.Front {
		axis, other = Cost, Weight
	}
	tie = box{big.NewInt(-1), big.NewInt(-1)}
	for _, p := range a.Points {
		own, lessOther := big.NewRat(p[axis], 1), g.below(other, big.NewRat(p[other], 1))
		if a.Front {
			boxes = append(boxes, box{Cost: lessOther, Weight: rest[Weight]})
		} else {
			tie[axis], tie[other] = g.floor(axis, own), lessOther
		}
		rest[axis] = g.below(axis, own)
	}
	return append(boxes, rest), tie, axis
}

// strongest returns the first claim that covers a box, or else the one that covers it on the other axis and
// reaches farthest on this. The claim is nil if there is no such one, or if the box is empty.
func strongest(claims []*claim, need box, axis int) (best *claim, covers bool) {
	if need[Cost].Sign() < 0 || need[Weight].Sign() < 0 {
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
