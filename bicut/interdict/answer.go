package interdict

import (
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A Plan is what to remove. It has edges and generators, or else vertices, in order of id.
type Plan struct {
	Edges    []graphcore.EdgeID
	Vertices []graphcore.Vertex
	Cost     bicut.Cost

	// Flow is the maximum flow that is left. It is exact, whatever the answer's status,
	// and never [Unlimited] but in a [Hardening].
	Flow graphcore.Weight

	// Generators are places in [Problem.Generators].
	Generators []int
}

// Size returns the number of items.
func (p Plan) Size() int { return len(p.Edges) + len(p.Vertices) + len(p.Generators) }

// A Point is a cost with a flow.
type Point struct {
	Cost bicut.Cost
	Flow graphcore.Weight
}

// An Answer is the result for one budget.
type Answer struct {
	// Status is Infeasible if every plan within the budget leaves an unlimited flow, or
	// more than the budget's limit on weight.
	Status bicut.Status

	// FlowBefore is the maximum flow with nothing removed, which may be [Unlimited]. It
	// is set unless the status is Unknown.
	FlowBefore graphcore.Weight

	// Plan is set if the status is Optimal or Feasible.
	Plan Plan

	// Assessment is that of the plan, if [Solver.Assess] asks for it.
	Assessment Assessment

	// LowerBound is proved to be at most the cost, and at most the flow, of the best
	// plan. It equals both if the status is Optimal.
	LowerBound Point

	// OutOfMemory reports that the search gave up at its cap on memory, with time left.
	OutOfMemory bool
}

// A FrontAnswer is the result for all budgets.
type FrontAnswer struct {
	// Status is Optimal if the plans are the whole front. Otherwise it is as in an [Answer].
	Status bicut.Status

	// FlowBefore is as in an [Answer].
	FlowBefore graphcore.Weight

	// Plans come by rising cost and falling flow.
	Plans []Plan

	// LowerBounds are proved to lie on or below the whole front: each plan within the
	// budget costs at least as much, and leaves at least as much, as one of them. They
	// come in the same order as the plans, and equal them if the status is Optimal.
	LowerBounds []Point

	// OutOfMemory is as in an [Answer].
	OutOfMemory bool
}

// A result is what a search has come to.
type result struct {
	finished    bool
	outOfMemory bool
	flowBefore  graphcore.Weight
	network     *network
	solutions   []front.Solution // whose weights are the flows that they leave
	bound       front.Front
}

func (r result) frontAnswer(p Problem) FrontAnswer {
	a := FrontAnswer{Status: bicut.Status(front.StatusOf(len(r.solutions) > 0, r.finished)), OutOfMemory: r.outOfMemory}
	if a.Status != bicut.Unknown {
		a.FlowBefore = r.flowBefore
	}
	for _, s := range r.solutions {
		a.Plans = append(a.Plans, p.planOf(s))
	}
	for _, point := range r.bound {
		a.LowerBounds = append(a.LowerBounds, pointOf(point.Pair))
	}
	return a
}

// answer is frontAnswer for a search that wanted one plan.
func (r result) answer(p Problem) Answer {
	all := r.frontAnswer(p)
	a := Answer{Status: all.Status, FlowBefore: all.FlowBefore, LowerBound: pointOf(r.bound.Ideal()), OutOfMemory: r.outOfMemory}
	if len(all.Plans) > 0 {
		a.Plan = all.Plans[0]
	}
	return a
}

func (p Problem) planOf(s front.Solution) Plan {
	plan := Plan{Cost: bicut.Cost(s.Cost), Flow: s.Weight}
	if p.RemoveVertices {
		plan.Vertices = model.Retyped[graphcore.Vertex](s.Items)
		return plan
	}
	firstGenerator := int32(p.Graph.NumEdges())
	edges, _ := slices.BinarySearch(s.Items, firstGenerator)
	plan.Edges = model.Retyped[graphcore.EdgeID](s.Items[:edges])
	for _, item := range s.Items[edges:] {
		plan.Generators = append(plan.Generators, int(item-firstGenerator))
	}
	return plan
}

func pointOf(p front.Pair) Point { return Point{Cost: bicut.Cost(p.Cost), Flow: p.Weight} }
