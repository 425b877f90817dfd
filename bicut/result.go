package bicut

import (
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
)

// A Status says what is proved of an answer.
type Status uint8

const (
	Unknown    Status = iota // none was found, and nothing is proved
	Feasible                 // it is valid, but not proved best
	Optimal                  // it is proved best
	Infeasible               // it is proved that none exists
)

// String returns the status in lower case.
func (s Status) String() string {
	if s > Infeasible {
		return fmt.Sprintf("Status(%d)", uint8(s))
	}
	return [...]string{"unknown", "feasible", "optimal", "infeasible"}[s]
}

// A Result is the answer for one budget.
type Result struct {
	Status Status

	// Cut is set if the status is Optimal or Feasible.
	Cut graphcore.Cut

	// LowerBound is proved to be at most the weight of the best cut. It equals
	// that weight if the status is Optimal.
	LowerBound graphcore.Weight

	// SizeLowerBound is the same for the size of the best cut. Under a budget on
	// weight alone, this is the bound on the objective.
	SizeLowerBound int
}

// A FrontResult is the answer for all budgets.
type FrontResult struct {
	// Status is Optimal if the cuts are the whole front.
	Status Status

	// Cuts come by rising size and falling weight.
	Cuts []graphcore.Cut

	// LowerBounds are proved to lie on or below the whole front: each cut within
	// the budget is at least as large and as heavy as one of them. They come in
	// the same order as the cuts, and equal them if the status is Optimal.
	LowerBounds []Bound
}

// A Bound is a point of a lower bound on a front.
type Bound struct {
	Size   int
	Weight graphcore.Weight
}

// result returns an answer whose cut is of edges, at a cost of 1 each.
func (a Answer) result() Result {
	return Result{
		Status:         a.Status,
		Cut:            a.Cut.ofEdges(),
		LowerBound:     a.LowerBound.Weight,
		SizeLowerBound: int(a.LowerBound.Cost),
	}
}

// result is the same for a front.
func (a FrontAnswer) result() FrontResult {
	r := FrontResult{Status: a.Status}
	for _, cut := range a.Cuts {
		r.Cuts = append(r.Cuts, cut.ofEdges())
	}
	for _, p := range a.LowerBounds {
		r.LowerBounds = append(r.LowerBounds, Bound{Size: int(p.Cost), Weight: p.Weight})
	}
	return r
}

func (c Cut) ofEdges() graphcore.Cut { return graphcore.Cut{Edges: c.Edges, Weight: c.Weight} }
