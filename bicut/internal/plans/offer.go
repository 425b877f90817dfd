package plans

// Plans for the query's visitor.

import (
	"cmp"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// upTo returns the maximum flow on the model's scale, but no more than most.
func (f *flow) upTo(most graphcore.Weight) (graphcore.Weight, error) {
	target := f.target(most)
	shortfall, err := f.solve(target)
	if shortfall == 0 {
		return most, err
	}
	return f.unscaled(target - shortfall), err
}

// offer returns the flow that is left without some edges, but no more than most. If it is less, the query visits a part of
// them that leaves the same, and in which each matters.
func (n *node) offer(relaxedEdges []int32, most graphcore.Weight) (left graphcore.Weight, err error) {
	f := n.exact
	edges := make([]int32, len(relaxedEdges))
	for i, e := range relaxedEdges {
		edges[i] = n.exactEdges[e]
	}
	defer func() {
		for _, e := range edges {
			f.setFate(e, open)
		}
	}()
	for _, e := range edges {
		f.setFate(e, removed)
	}
	left, err = f.upTo(most)
	if left == most || err != nil {
		return most, err
	}
	plan := front.Solution{Pair: front.Pair{Weight: left}}
	for _, e := range edges {
		f.setFate(e, open)
		restored, err := f.upTo(left + 1)
		if err != nil {
			return most, err
		}
		if restored > left {
			f.setFate(e, removed)
			plan.Items = append(plan.Items, f.edges[e].item)
			plan.Cost += f.edges[e].cost
		}
	}
	slices.Sort(plan.Items)
	n.take(plan)
	return left, nil
}

// offerGreedily spends the budget on the edges of the root's cut that have the most capacity for their cost, if that
// seems to beat every known plan.
func (n *node) offerGreedily(crossing []half) error {
	f := n.relaxed
	most := min(n.best, n.threshold)
	capacity := float64(f.value.narrow()) // of the cut, as far as it stays
	type candidate struct {
		edge  int32
		yield float32
	}
	candidates := make([]candidate, len(crossing))
	for i, h := range crossing {
		e := f.edges[h.edge()]
		candidates[i] = candidate{edge: h.edge(), yield: float32(e.capacity) / float32(e.cost)}
	}
	slices.SortFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.yield, a.yield) })
	var plan []int32
	budget := f.budget
	for _, c := range candidates {
		e := f.edges[c.edge]
		capacity -= float64(f.capacity(c.edge))
		if e.cost <= budget {
			budget -= e.cost
			plan = append(plan, c.edge)
		} else {
			capacity += float64(e.capacity)
		}
	}
	if capacity >= float64(f.target(most)) {
		return f.meter.Spend(work.PerEdge * len(crossing))
	}
	_, err := n.offer(plan, most)
	return err
}
