package interdict

// What a stopped search still owes: the flows that its plans leave, and a plan and a bound in case it
// has come to neither.

import (
	"context"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/mincut"
)

// evaluate returns the plans of a stopped search, with the flows that they leave. The weight that a search gives
// a plan is that of a cut, which may be more.
//
// A bound and one plan are owed whatever the time. Of the others, it returns those that it reaches before
// ctx ends.
func (q question) evaluate(ctx context.Context, n *network, flowBefore graphcore.Weight) ([]front.Solution, error) {
	searched := q.problem.Goal
	var candidates [][]int32
	for _, s := range slices.Backward(searched.Incumbents()) {
		candidates = append(candidates, s.Items)
	}
	allowed := context.WithoutCancel(ctx)
	hasBoth := len(candidates) > 0 && len(candidates[0]) > 0 && searched.Bound().Ideal().Weight > 0
	if !hasBoth && flowBefore != Unlimited && len(q.budgeted) > 0 {
		least, greedy, err := n.estimate(allowed, q.budgeted.Box().Cost)
		if err != nil {
			return nil, err
		}
		searched.Prove(front.Front{{Pair: front.Pair{Weight: least}}})
		candidates = append(candidates, greedy...)
	}

	plans := front.NewGoal(searched.Order(), q.budgeted)
	offerEmptyPlan(plans, flowBefore)
	for _, items := range candidates {
		if len(items) == 0 {
			continue
		}
		plan, err := n.withoutNeedless(allowed, items)
		if err != nil {
			return plans.Incumbents(), err
		}
		plans.Offer(plan)
		searched.Offer(plan) // for its bound, and for those who watch it
		allowed = ctx
	}
	return plans.Incumbents(), nil
}

// estimate takes a bound and two greedy plans from one maximum flow, which must be limited. No plan stops more
// of it than its items carry. The items of its minimum cut stop all that they carry, but where all demand is
// served, that cut may have none.
func (n *network) estimate(ctx context.Context, budget front.Cost) (least graphcore.Weight, greedy [][]int32, err error) {
	if _, err := n.flowLeft(ctx, nil); err != nil {
		return 0, nil, err
	}
	whole, err := n.flows.MaxFlow(ctx, n.model.Terminals)
	if err != nil {
		return 0, nil, err
	}
	costs := n.costs()
	carried, crossing := n.flowByItem(costs, whole)
	carriers, bottlenecks := bestShares(carried, costs, budget), bestShares(crossing, costs, front.MaxCost)
	return whole - mostWithin(carriers, budget, whole), [][]int32{greedyWithin(bottlenecks, budget), greedyWithin(carriers, budget)}, nil
}

// flowByItem returns what each carries of the network's maximum flow, up to the whole, and what of its minimum
// cut. Where the items are vertices, an edge of the cut counts for its cheaper end.
func (n *network) flowByItem(costs []front.Cost, whole graphcore.Weight) (carried, crossing []graphcore.Weight) {
	carried, crossing = make([]graphcore.Weight, len(costs)), make([]graphcore.Weight, len(costs))
	sourceSide := n.flows.SourceSide(mincut.Source)
	for id, e := range n.model.Graph.Edges() {
		flow := graphcore.Weight(n.flows.Flow(id))
		if flow < 0 {
			flow, e.U, e.V = -flow, e.V, e.U
		}
		entered, cheapest := int32(id), int32(id)
		if n.model.RemoveVertices {
			entered, cheapest = int32(e.V), int32(e.V)
			if costs[e.U] < costs[e.V] {
				cheapest = int32(e.U)
			}
		}
		carried[entered] += min(flow, whole-carried[entered])
		if sourceSide[e.U] && !sourceSide[e.V] {
			crossing[cheapest] += flow
		}
	}
	return carried, crossing
}
