package interdict

// The knapsack problem of stopping the most of one flow within a budget.

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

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

// costs returns one for each edge of the network, or for each vertex if those are the items.
func (n *network) costs() []front.Cost {
	m := n.model
	costs := make([]front.Cost, m.Candidates())
	for item := range costs {
		costs[item] = m.CostOf(int32(item))
	}
	if m.RemoveVertices {
		for _, v := range slices.Concat(m.Terminals.Source, m.Terminals.Sink) {
			costs[v] = model.Fixed
		}
	}
	return costs
}

// bestShares returns them by yield, at least up to the one that overspends a budget. It drops the rest as it
// goes, as to sort all would take longer than a flow.
func bestShares(flows []graphcore.Weight, costs []front.Cost, budget front.Cost) (shares []share) {
	var last *share // of those that are needed, once some have overspent
	sortAt := 1024
	for item, flow := range flows {
		s := share{item: int32(item), cost: costs[item], flow: flow}
		if flow == 0 || s.cost == model.Fixed || last != nil && byYield(s, *last) >= 0 {
			continue
		}
		shares = append(shares, s)
		if len(shares) < sortAt {
			continue
		}
		slices.SortFunc(shares, byYield)
		if over := firstOver(shares, budget); over >= 0 {
			shares = shares[:over+1]
			last = new(shares[over])
		}
		sortAt = max(sortAt, 2*len(shares))
	}
	slices.SortFunc(shares, byYield)
	return shares
}

// firstOver returns the place of the share with which they overspend a budget, or -1.
func firstOver(shares []share, budget front.Cost) int {
	for i, s := range shares {
		if s.cost > budget {
			return i
		}
		budget -= s.cost
	}
	return -1
}
