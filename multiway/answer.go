package multiway

import (
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// An Answer is the result for one budget.
type Answer struct {
	Status bicut.Status

	// Cut is set if the status is Optimal or Feasible. It has edges, and no vertices.
	Cut bicut.Cut

	// LowerBound is proved to be at most the cost, and at most the weight, of the best cut. It equals
	// both if the status is Optimal.
	LowerBound bicut.Point
}

// A FrontAnswer is the result for all budgets.
type FrontAnswer struct {
	// Status is Optimal if the cuts are the whole front.
	Status bicut.Status

	// Cuts come by rising cost and falling weight.
	Cuts []bicut.Cut

	// LowerBounds are proved to lie on or below the whole front: each cut within the budget is at least
	// as costly and as heavy as one of them. They come in the same order as the cuts, and equal them if
	// the status is Optimal.
	LowerBounds []bicut.Point
}

// A result is what a search has come to.
type result struct {
	finished  bool
	solutions []front.Solution
	bound     front.Front
}

func (r result) frontAnswer() FrontAnswer {
	a := FrontAnswer{Status: bicut.Status(front.StatusOf(len(r.solutions) > 0, r.finished))}
	for _, s := range r.solutions {
		cut := bicut.Cut{Cost: bicut.Cost(s.Cost), Weight: s.Weight}
		for _, id := range s.Items {
			cut.Edges = append(cut.Edges, graphcore.EdgeID(id))
		}
		a.Cuts = append(a.Cuts, cut)
	}
	for _, point := range r.bound {
		a.LowerBounds = append(a.LowerBounds, pointOf(point.Pair))
	}
	return a
}

// answer is frontAnswer for a search that wanted one cut.
func (r result) answer() Answer {
	all := r.frontAnswer()
	a := Answer{Status: all.Status, LowerBound: pointOf(r.bound.Ideal())}
	if len(all.Cuts) > 0 {
		a.Cut = all.Cuts[0]
	}
	return a
}

func pointOf(p front.Pair) bicut.Point {
	return bicut.Point{Cost: bicut.Cost(p.Cost), Weight: p.Weight}
}
