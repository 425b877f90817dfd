package plans

// The Lagrangian bound. Under a multiplier, no removable edge carries more than its price. So no plan within
// the budget takes more than the budget's price from the flow.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A pricing limits each open edge that costs at most the budget to its price: its cost times the multiplier.
type pricing struct {
	budget     front.Cost
	multiplier float64
}

// unpriced leaves every edge its capacity.
var unpriced = pricing{budget: -1}

func (p pricing) price(cost front.Cost) int64 { return int64(p.multiplier * float64(cost)) }

// priceOfBudget is at least the sum of the prices of any edges within the budget.
func (p pricing) priceOfBudget() int64 {
	const margin = 1 + 0x1p-50 // for the rounding of floats
	return int64(p.multiplier * float64(p.budget) * margin)
}

// mostMultiplier keeps the sum of a target and the price of the budget within 63 bits.
func (p pricing) mostMultiplier() float64 { return 0x1p61 / float64(max(p.budget, 1)) }

// A line is what a cut says of the bound: at any multiplier, that is at most weight + multiplier·overspent.
type line struct {
	weight    int64      // the capacity of the edges that carry less than their price
	overspent front.Cost // by the others. It may be negative
	widest    half       // of those others, if there are any
}

// meets returns the multiplier at which a line that is over the budget rises to a target.
func (l *line) meets(target int64) float64 { return float64(target-l.weight) / float64(l.overspent) }

// A relaxation is how far a search for the multiplier has come.
type relaxation struct {
	isPruned     bool
	target       int64
	within, over *line // of the last cut of each kind, or nil
	obstacle     obstacle
}

// An obstacle is the first cut that was over the budget.
type obstacle struct {
	sinkSide   []int32
	overspent  front.Cost
	multiplier float64
}

// hasPlan reports whether a cut within the budget is below the target, so that no multiplier can prune.
func (r *relaxation) hasPlan() bool { return r.within != nil && r.within.weight < r.target }

// branch returns the arc to branch on. A cut that is below the target has one with a price, as the node's own
// plan leaves at least the target.
func (r *relaxation) branch() half {
	if r.hasPlan() {
		return r.within.widest
	}
	return r.over.widest
}

// shortfall solves the relaxation, and returns by how much its bound fails to prune the node.
func (n *node) shortfall(left graphcore.Weight) (int64, error) {
	f := n.relaxed
	target := f.target(min(left, n.threshold))
	if target <= 0 {
		return 0, nil
	}
	shortfall, err := f.solve(target + f.priceOfBudget())
	if n.isRoot() && shortfall < target {
		n.prove(f.unscaled(target - shortfall))
	}
	return shortfall, err
}

// mostSteps ends a search that the rounding of prices keeps from ending.
const mostSteps = 64

// relax looks for a multiplier that prunes the node.
func (n *node) relax(left graphcore.Weight) (r relaxation, err error) {
	f := n.relaxed
	for step := 0; ; step++ {
		shortfall, err := n.shortfall(left)
		if shortfall == 0 || err != nil {
			return relaxation{isPruned: true}, err
		}
		crossing := f.crossing()
		r.record(f, crossing)
		if n.isRoot() {
			err = n.offerGreedily(crossing)
		}
		r.target = f.target(min(left, n.threshold))
		if r.target <= 0 || f.shortfall(r.target+f.priceOfBudget()) == 0 || err != nil {
			return relaxation{isPruned: true}, err
		}
		next, mayPrune := r.next(f.pricing)
		if !mayPrune || step >= mostSteps && r.over != nil {
			return r, nil
		}
		f.multiplier = next
	}
}

// next returns the multiplier to try, unless the lines show that none prunes.
func (r *relaxation) next(p pricing) (multiplier float64, mayPrune bool) {
	const overshoot = 1.1 // so that the steps do not shrink to nothing
	switch {
	case r.hasPlan():
		return 0, false
	case r.over == nil && p.priceOfBudget() == 0:
		return 0, true
	case r.over == nil:
		// A long step would meet all obstacles at once. These meet a few, each while it is still easy to probe.
		return p.multiplier / 2, true
	}
	least := r.over.meets(r.target)
	if r.within == nil {
		return min(overshoot*max(least, p.multiplier), p.mostMultiplier()), least < p.mostMultiplier()
	}
	crossing := float64(r.within.weight-r.over.weight) / float64(r.over.overspent-r.within.overspent)
	return min(max(crossing, 0), p.mostMultiplier()), least <= crossing
}

// record takes the flow's minimum cut, with its removable arcs.
func (r *relaxation) record(f *flow, crossing []half) {
	l := &line{weight: f.value.narrow(), overspent: -f.budget}
	var widest int64
	for _, h := range crossing {
		e, price := f.edges[h.edge()], f.capacity(h.edge())
		if price == e.capacity {
			continue
		}
		l.weight -= price
		l.overspent += e.cost
		if e.capacity > widest {
			widest, l.widest = e.capacity, h
		}
	}
	if l.overspent <= 0 {
		r.within = l
		return
	}
	if r.over == nil {
		r.obstacle = obstacle{sinkSide: slices.Clone(f.short), overspent: l.overspent, multiplier: f.multiplier}
	}
	r.over = l
}

// crossing returns the removable arcs of the minimum cut.
func (f *flow) crossing() (arcs []half) {
	for _, v := range f.short {
		for _, a := range f.arcs.Of(v) {
			inward := a.half.reverse()
			leadsIn := !f.isShort[a.to] && (!inward.isBackward() || f.edges[inward.edge()].twoWay)
			if leadsIn && f.isRemovable(inward.edge()) {
				arcs = append(arcs, inward)
			}
		}
	}
	return arcs
}
