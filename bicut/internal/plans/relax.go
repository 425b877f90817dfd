package plans

// The Lagrangian bound. Under a multiplier, no removable edge carries more than its price. So no plan within
// the budget takes more than the budget's price from the flow.

import (
	"cmp"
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

// A cut bounds the relaxation from above: at any multiplier, that is at most weight + multiplier·overspent.
type cut struct {
	sinkSide   []int32
	multiplier float64    // at which it is minimum
	weight     int64      // the capacity of its edges that carry less than their price
	overspent  front.Cost // by the others. It may be negative
	widest     half       // of those others, if there are any
}

// meets returns the multiplier at which that line has a value. It must not be level.
func (c *cut) meets(target int64) float64 { return float64(target-c.weight) / float64(c.overspent) }

// A relaxation is how far a search for the multiplier has come.
type relaxation struct {
	isPruned     bool
	target       int64
	within, over *cut // the last within the budget, and the last over it; or nil
	obstacle     *cut // the first that was over it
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

// relax looks for a multiplier that prunes the node. At the root it goes on to the best one, whose cuts give
// good plans and whose bound ties the most.
func (n *node) relax(left graphcore.Weight) (r relaxation, err error) {
	f := n.relaxed
	for step := 0; ; step++ {
		shortfall, err := n.shortfall(left)
		if shortfall == 0 || err != nil {
			return relaxation{isPruned: true}, err
		}
		crossing := f.crossing()
		r.record(f.cutOf(crossing))
		err = f.meter.Spend(len(f.short) + len(crossing))
		if n.isRoot() && err == nil {
			err = n.offerGreedily(crossing)
		}
		r.target = f.target(min(left, n.threshold))
		if r.target <= 0 || f.shortfall(r.target+f.priceOfBudget()) == 0 || err != nil {
			return relaxation{isPruned: true}, err
		}
		goesOn := r.mayPrune(f.pricing) || n.isRoot() && r.mayRise(f)
		canBranch := r.hasPlan() || r.over != nil
		if !goesOn || step >= mostSteps && canBranch {
			return r, nil
		}
		f.multiplier = min(r.next(f.pricing), f.mostMultiplier())
	}
}

func (r *relaxation) record(c *cut) {
	if c.overspent <= 0 {
		r.within = c
		return
	}
	r.over = c
	r.obstacle = cmp.Or(r.obstacle, c)
}

// peak returns the multiplier at which the lines of the two last cuts cross.
func (r *relaxation) peak() float64 {
	return max(float64(r.within.weight-r.over.weight)/float64(r.over.overspent-r.within.overspent), 0)
}

// mayPrune reports whether the cuts so far leave a multiplier that could.
func (r *relaxation) mayPrune(p pricing) bool {
	switch {
	case r.hasPlan():
		return false
	case r.over == nil:
		return true
	case r.within == nil:
		return r.over.meets(r.target) < p.mostMultiplier()
	}
	return r.over.meets(r.target) <= r.peak()
}

// mayRise reports whether another multiplier could close a good part of the gap.
func (r *relaxation) mayRise(f *flow) bool {
	const goodPart = 0.2
	switch {
	case r.within == nil || r.within.overspent == 0 || f.multiplier == 0:
		return false
	case r.over == nil:
		return true
	}
	bound := float64(f.value.narrow() - f.priceOfBudget())
	atPeak := float64(r.over.weight) + r.peak()*float64(r.over.overspent)
	return atPeak-bound > goodPart*(float64(r.target)-bound)
}

// next returns the multiplier to try. With one cut, it goes a little beyond where that allows the target.
func (r *relaxation) next(p pricing) float64 {
	const beyond = 1.1
	switch {
	case r.within == nil:
		return max(r.over.meets(r.target), p.multiplier) * beyond
	case r.over != nil:
		return r.peak()
	case p.priceOfBudget() == 0:
		return 0
	case r.within.overspent == 0:
		return p.multiplier / 2
	}
	// A longer step down would meet all obstacles at once. These meet a few, while each is easy to probe.
	return max(min(r.within.meets(r.target), p.multiplier)/beyond, p.multiplier/2)
}

// cutOf returns the minimum cut, given its removable arcs.
func (f *flow) cutOf(crossing []half) *cut {
	c := &cut{sinkSide: slices.Clone(f.short), multiplier: f.multiplier, weight: f.value.narrow(), overspent: -f.budget}
	var widest int64
	for _, h := range crossing {
		e, price := f.edges[h.edge()], f.capacity(h.edge())
		if price == e.capacity {
			continue
		}
		c.weight -= price
		c.overspent += e.cost
		if e.capacity > widest {
			widest, c.widest = e.capacity, h
		}
	}
	return c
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
