// Package certificate checks a proof that an answer of bicut or interdict is the best. It trusts no solver.
// Package prove writes such proofs, and docs/certificates.md has their format.
//
// This package poses a network as arcs with options. The checker proper is internal/checker, which imports
// only the standard library.
package certificate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"math/big"

	"github.com/flowaug/cutkit/bicut/certificate/internal/checker"
)

// ErrRefused marks a certificate that is malformed or too large, is false, or does not show the answer.
var ErrRefused = errors.New("the certificate is refused")

// A Point is the cost, or size, of a solution and its weight, or flow, on the network's scales.
type Point struct{ Cost, Weight int64 }

// An Answer is a question's budget, with what is said to be best within it. With MaxWeight alone, that is the
// cheapest solution and of those the lightest. Otherwise it is the lightest, and of those the cheapest.
type Answer struct {
	MaxCost, MaxWeight *int64  // from 0 up, or nil for no limit
	Points             []Point // of the one solution, or of a front by rising cost and falling weight; none if there is no solution
	Front              bool
	MinCut             bool // ties are not broken
	Partial            bool // the certificate may show only a [Bound]
}

func (a Answer) check() error {
	if a.MaxCost != nil && *a.MaxCost < 0 || a.MaxWeight != nil && *a.MaxWeight < 0 {
		return errors.New("the answer has a negative limit; no limit is nil")
	}
	for i, p := range a.Points {
		switch {
		case min(p.Cost, p.Weight) < 0:
			return fmt.Errorf("point %d of the answer has a negative amount", i+1)
		case i > 0 && (!a.Front || p.Cost <= a.Points[i-1].Cost || p.Weight >= a.Points[i-1].Weight):
			return fmt.Errorf("point %d of the answer does not continue a front", i+1)
		}
	}
	return nil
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

// Check reads a certificate, and verifies the claims that an answer needs, by one maximum flow for each
// of their leaves. That the answer's solutions exist and are within the budget is for the caller to check.
// It fails with [ErrRefused], with the error of r or ctx, or if the network or the answer is not as its type describes.
func Check(ctx context.Context, n Network, a Answer, r io.Reader) (Verdict, error) {
	if err := a.check(); err != nil {
		return Verdict{}, err
	}
	g, err := n.pose()
	if err != nil {
		return Verdict{}, err
	}
	text, err := io.ReadAll(io.LimitReader(r, checker.MaxBytes+1))
	if err != nil {
		return Verdict{}, err
	}
	answer := checker.Answer{Limits: [2]*int64{a.MaxCost, a.MaxWeight}, Front: a.Front, Partial: a.Partial}
	for _, p := range a.Points {
		answer.Points = append(answer.Points, checker.Pair{p.Cost, p.Weight})
	}
	shown, err := g.Check(ctx, answer, text)
	switch {
	case err != nil:
		return Verdict{}, cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", ErrRefused, err))
	case len(shown.Gaps) > 0:
		return Verdict{Level: Bound, LowerBounds: lowerBounds(answer.Points, shown)}, nil
	case shown.TieBreak || a.MinCut:
		return Verdict{Level: Best}, nil
	}
	return Verdict{Level: Value}, nil
}

// lowerBounds has one for each box of an answer in which solutions may remain, or after each point of a front.
func lowerBounds(points []checker.Pair, shown checker.Shown) (bounds []Point) {
	for box := range shown.Boxes {
		var bound checker.Pair
		if box > 0 {
			bound = points[box-1]
		}
		least, hasGap := shown.Gaps[box]
		if hasGap {
			bound[shown.Axis] = narrow(least)
		}
		if box > 0 || hasGap {
			bounds = append(bounds, Point{Cost: bound[checker.Cost], Weight: bound[checker.Weight]})
		}
	}
	return bounds
}

// narrow returns a lower bound that fits.
func narrow(bound *big.Int) int64 {
	switch {
	case bound.Sign() < 0:
		return 0
	case !bound.IsInt64():
		return math.MaxInt64
	}
	return bound.Int64()
}
