package prove

// The search for a multiplier that makes a node a leaf.
//
// A cut that keeps a multiplier μ = p/q from excluding the box is either within its cost, and then asks for
// a lower μ, or beyond it, and asks for a higher one. With cuts of one kind, the next μ is just past the one
// at which the last would no longer be in the way (Dinkelbach, 1967). With both, it is the slope between
// them. If the box reaches that segment, no multiplier will do.

import "math"

const (
	// firstStride is by how much a step from one side goes past its mark. It grows by strideGrowth each
	// time, and past maxStride the step goes to the end, where only the cost counts or only the weight.
	firstStride, strideGrowth, maxStride = 1.0 / 32, 4, 64

	// maxFlows ends a search that rounding keeps from converging.
	maxFlows = 30

	// Multipliers share one q where that leaves p at least leastP, so that a flow stays a good start for the next.
	commonQ, leastP = 1000, 100
)

// A node is a part of the solutions.
type node struct {
	parent   *node
	decision decision // which leads here from the parent
	children []*node  // none, or two
	bound    line     // the best so far
	reach    int64    // how far the bound excludes the box along the tree's axis

	mu             float64 // the last multiplier that was not at an end
	within, beyond *cut    // the last of each kind; an open node has both
	branch         variable
}

func (n *node) decisions() (all []decision) {
	for ; n.parent != nil; n = n.parent {
		all = append(all, n.decision)
	}
	return all
}

func (n *node) marks() int { return len(n.within.marked) + len(n.beyond.marked) }

// relax finds the node's bound and, unless that excludes the box, the cuts that are in the way.
// It fails with the meter's error.
func (t *tree) relax(n *node) error {
	f := t.flows
	f.decide(n.decisions())
	stride := firstStride
	for count := 0; !t.closes(n); count++ {
		bracketed := n.within != nil && n.beyond != nil
		if bracketed && count >= maxFlows {
			break
		}
		m := t.nextMultiplier(n, stride)
		stride *= strideGrowth
		l, c, err := f.minimize(m, t.box)
		if err != nil {
			return err
		}
		if reach := l.reach(t.box, t.axis); reach > n.reach {
			n.bound, n.reach = l, reach
		}
		if m[cost] > 0 && m[weight] > 0 {
			n.mu = float64(m[cost]) / float64(m[weight])
		}
		if c == nil {
			break
		}
		if bracketed && !t.holds(c) && !(m.prefers(c.pair, n.within.pair) && m.prefers(c.pair, n.beyond.pair)) {
			break // the two are neighbours on the hull
		}
		t.take(n, c)
		if n.within != nil && n.beyond != nil && t.isSettled(n) {
			break
		}
	}
	return nil
}

// isSettled reports whether the box reaches the segment between a node's cuts, and so far past it that
// the best multiplier would close less than half of the node's gap.
func (t *tree) isSettled(n *node) bool {
	along, across := t.axis, 1-t.axis
	from, to := n.within.pair, n.beyond.pair
	share := float64(t.box[across]-from[across]) / float64(to[across]-from[across])
	segment := float64(from[along]-t.box[along]) + share*float64(to[along]-from[along]) // from the box's side
	return segment <= 0 && float64(n.reach+1-t.box[along]) >= 2*segment
}

// holds reports whether a cut is in the box.
func (t *tree) holds(c *cut) bool {
	return c.pair[cost] <= t.box[cost] && c.pair[weight] <= t.box[weight]
}

// take gives a node one of its cuts, if there is one. The box draws back from a cut that it holds.
func (t *tree) take(n *node, c *cut) {
	if c == nil {
		return
	}
	if t.holds(c) {
		t.box[t.axis] = min(c.pair[t.axis], t.flows.total[t.axis]) - 1
		t.refutation = c
		old := [...]*cut{n.within, n.beyond}
		n.within, n.beyond = nil, nil
		t.take(n, old[0])
		t.take(n, old[1])
	}
	if c.pair[cost] <= t.box[cost] {
		n.within = c
	} else {
		n.beyond = c
	}
}

func (t *tree) nextMultiplier(n *node, stride float64) multiplier {
	box := t.box
	switch {
	case box[cost] == unlimited && box[weight] == unlimited:
		return multiplier{}
	case box[cost] == unlimited:
		return multiplier{weight: 1}
	case box[weight] == unlimited:
		return multiplier{cost: 1}
	case n.within != nil && n.beyond != nil:
		return t.between(n.within.pair, n.beyond.pair)
	case stride > maxStride && n.beyond == nil:
		return multiplier{weight: 1}
	case stride > maxStride:
		return multiplier{cost: 1}
	case n.within != nil:
		return t.near(min(n.mu, slope(n.within.pair, box)) / (1 + stride))
	case n.beyond != nil:
		return t.near(max(n.mu, slope(box, n.beyond.pair)) * (1 + stride))
	}
	return t.near(n.mu)
}

// slope returns the weight that each further unit of cost saves.
func slope(cheaper, lighter pair) float64 {
	return float64(cheaper[weight]-lighter[weight]) / float64(lighter[cost]-cheaper[cost])
}

// between returns the slope between two cuts, rounded unless it takes the exact one to pass them.
func (t *tree) between(within, beyond pair) multiplier {
	passes := func(m multiplier) bool { return m.prefers(t.box, within) && m.prefers(t.box, beyond) }
	exact := multiplier{max(within[weight]-beyond[weight], 0), beyond[cost] - within[cost]}
	rounded := t.near(slope(within, beyond))
	if passes(exact) && !passes(rounded) {
		return exact
	}
	return rounded
}

// near rounds a multiplier.
func (t *tree) near(mu float64) multiplier {
	const most = 1 << 62
	q := float64(commonQ)
	if t.flows.total[weight] > most/commonQ {
		q = 1
	}
	switch {
	case mu <= 0:
		return multiplier{weight: 1}
	case mu*q > most:
		return multiplier{cost: int64(min(mu, most)), weight: 1}
	case mu*q < leastP:
		return multiplier{cost: leastP, weight: int64(min(leastP/mu, most))}
	}
	return multiplier{cost: int64(math.Round(mu * q)), weight: int64(q)}
}
