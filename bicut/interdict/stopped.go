package interdict

// What a stopped search still owes: the flows that its plans leave, and a plan and a bound in case it
// has come to neither.

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/mincut"
)

// An evaluation collects plans with the flows that they leave. The weight that a search gives a plan is
// that of a cut, which may be more.
type evaluation struct {
	network  *network
	searched *front.Goal
	plans    *front.Goal
}

// evaluate returns the plans of a stopped search, and tightens its bound. If it fails, it returns those
// that it has reached.
func (q question) evaluate(ctx context.Context, n *network, flowBefore graphcore.Weight) ([]front.Solution, error) {
	goal := q.problem.Goal
	e := evaluation{network: n, searched: goal, plans: front.NewGoal(goal.Order(), q.budgeted)}
	offerEmptyPlan(e.plans, flowBefore)
	for _, s := range slices.Backward(goal.Incumbents()) {
		if err := e.offer(ctx, s.Items); err != nil {
			return e.plans.Incumbents(), err
		}
	}
	if flowBefore == Unlimited || len(q.budgeted) == 0 {
		return e.plans.Incumbents(), nil
	}
	err := e.estimate(ctx, q.budgeted.Box().Cost)
	return e.plans.Incumbents(), err
}

func (e evaluation) offer(ctx context.Context, items []int32) error {
	if len(items) == 0 {
		return nil
	}
	plan, err := e.network.withoutNeedless(ctx, items)
	if err != nil {
		return err
	}
	e.plans.Offer(plan)
	e.searched.Offer(plan) // for its bound, and for those who watch it
	return nil
}

// estimate takes a bound and a plan from one maximum flow. No plan stops more of it than its items carry,
// and the items of its minimum cut stop all that they carry.
func (e evaluation) estimate(ctx context.Context, budget front.Cost) error {
	n := e.network
	if _, err := n.flowLeft(ctx, nil); err != nil {
		return err
	}
	flow, err := n.flows.MaxFlow(ctx, n.model.Terminals)
	if err != nil {
		return err
	}
	carriers, bottlenecks := n.shares(flow)
	least := flow - mostWithin(carriers, budget, flow)
	e.searched.Prove(front.Front{{Pair: front.Pair{Weight: least}}})
	return e.offer(ctx, greedyWithin(bottlenecks, budget))
}

// A share is the part of a flow that one item carries.
type share struct {
	item int32
	cost front.Cost
	flow graphcore.Weight
}

// byYield puts first the share with more flow for its cost, and of equals the larger.
func byYield(a, b share) int {
	highA, lowA := bits.Mul64(uint64(a.flow), uint64(b.cost))
	highB, lowB := bits.Mul64(uint64(b.flow), uint64(a.cost))
	return cmp.Or(cmp.Compare(highB, highA), cmp.Compare(lowB, lowA), cmp.Compare(b.flow, a.flow))
}

// mostWithin is Dantzig's bound on the flow of shares within a budget, up to the whole. They come by yield.
func mostWithin(shares []share, budget front.Cost, whole graphcore.Weight) (most graphcore.Weight) {
	for _, s := range shares {
		if s.cost > budget {
			high, low := bits.Mul64(uint64(s.flow), uint64(budget))
			part, _ := bits.Div64(high, low, uint64(s.cost))
			return most + min(graphcore.Weight(part), whole-most)
		}
		budget -= s.cost
		most += min(s.flow, whole-most)
	}
	return most
}

// greedyWithin takes each share that still fits, and returns their items in order. They come by yield.
func greedyWithin(shares []share, budget front.Cost) (items []int32) {
	for _, s := range shares {
		if s.cost <= budget {
			budget -= s.cost
			items = append(items, s.item)
		}
	}
	slices.Sort(items)
	return items
}

// shares returns what each item carries of the network's maximum flow, and what of its minimum cut. Both
// come by yield, and no share is more than the whole.
func (n *network) shares(whole graphcore.Weight) (carriers, bottlenecks []share) {
	m := n.model
	costs := n.costs()
	carried := make([]graphcore.Weight, len(costs))
	crossing := make([]graphcore.Weight, len(costs))
	sourceSide := n.flows.SourceSide(mincut.Source)
	for id, e := range m.Graph.Edges() {
		flow := graphcore.Weight(n.flows.Flow(id))
		if flow < 0 {
			flow, e.U, e.V = -flow, e.V, e.U
		}
		entered, cheapest := int32(id), int32(id)
		if m.RemoveVertices {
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
	return listShares(carried, costs), listShares(crossing, costs)
}

// fixed is the cost of what cannot be removed.
const fixed = front.MaxCost + 1

// costs returns one for each edge of the network, or for each vertex if those are the items.
func (n *network) costs() []front.Cost {
	m := n.model
	costs := slices.Repeat([]front.Cost{fixed}, m.Candidates())
	for item := range costs {
		if price, removable := m.Item(int32(item)); removable {
			costs[item] = price.Cost
		}
	}
	if m.RemoveVertices {
		for _, v := range slices.Concat(m.Terminals.Source, m.Terminals.Sink) {
			costs[v] = fixed
		}
	}
	return costs
}

func listShares(flows []graphcore.Weight, costs []front.Cost) (shares []share) {
	for item, flow := range flows {
		if flow > 0 && costs[item] != fixed {
			shares = append(shares, share{item: int32(item), cost: costs[item], flow: flow})
		}
	}
	slices.SortFunc(shares, byYield)
	return shares
}
