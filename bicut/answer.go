package bicut

import (
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A Point is a cost with a weight.
type Point struct {
	Cost   Cost
	Weight graphcore.Weight
}

// A Cut is a solution of a [Problem]. It has edges or else vertices, in order of id.
type Cut struct {
	Edges    []graphcore.EdgeID
	Vertices []graphcore.Vertex
	Cost     Cost
	Weight   graphcore.Weight
}

// Size returns the number of edges or vertices.
func (c Cut) Size() int { return len(c.Edges) + len(c.Vertices) }

// An Answer is the [Result] of a [Problem].
type Answer struct {
	Status Status

	// Cut is set if the status is Optimal or Feasible.
	Cut Cut

	// LowerBound is proved to be at most the cost, and at most the weight, of the
	// best cut. It equals both if the status is Optimal.
	LowerBound Point
}

// A FrontAnswer is the [FrontResult] of a [Problem].
type FrontAnswer struct {
	// Status is Optimal if the cuts are the whole front.
	Status Status

	// Cuts come by rising cost and falling weight.
	Cuts []Cut

	// LowerBounds are proved to lie on or below the whole front: each cut within
	// the budget is at least as costly and as heavy as one of them. They come in
	// the same order as the cuts, and equal them if the status is Optimal.
	LowerBounds []Point
}

// frontAnswer returns what the goal holds after a search.
func (q question) frontAnswer(finished bool) FrontAnswer {
	if finished {
		q.goal.Prove(nil)
	}
	var a FrontAnswer
	for _, s := range q.goal.Incumbents() {
		a.Cuts = append(a.Cuts, q.cutOf(s))
	}
	for _, p := range q.goal.Bound() {
		a.LowerBounds = append(a.LowerBounds, pointOf(p.Pair))
	}
	a.Status = Status(front.StatusOf(len(a.Cuts) > 0, finished))
	return a
}

// answer is frontAnswer for a goal that wants one cut.
func (q question) answer(finished bool) Answer {
	all := q.frontAnswer(finished)
	a := Answer{Status: all.Status, LowerBound: pointOf(q.goal.Bound().Ideal())}
	if len(all.Cuts) > 0 {
		a.Cut = all.Cuts[0]
	}
	return a
}

func (q question) cutOf(s front.Solution) Cut {
	cut := Cut{Cost: Cost(s.Cost), Weight: s.Weight}
	if q.model.RemoveVertices {
		cut.Vertices = model.Retyped[graphcore.Vertex](s.Items)
	} else {
		cut.Edges = model.Retyped[graphcore.EdgeID](s.Items)
	}
	return cut
}

func pointOf(p front.Pair) Point { return Point{Cost: Cost(p.Cost), Weight: p.Weight} }
