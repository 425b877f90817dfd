package plans

// The tree. A node has removed some edges, kept others, and tied some vertices to a side. It stands for the plans that
// remove more, and have a minimum cut that respects the ties.
//
// An item matters only if it crosses every minimum cut of its plan, and then it crosses all the same way. So a
// branch that removes an edge also ties its ends, and a two-way edge has two such branches. Until an edge is removed,
// the tree also branches on vertices, which rules out a wide cut at once and not edge by edge.

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A node is changed on the way down the tree, and changed back on the way up.
type node struct {
	*query
	relaxed *flow // under the node's decisions and prices

	// exact finds what a plan leaves. Its network is contracted only as far as that holds for every wanted plan.
	exact      *flow
	exactEdges []int32 // by edge of the relaxed flow

	removed, kept []int32 // edges
	tied          []int32 // vertices

	// Of the branches on vertices above the node: how many there are, and how many have their second side to come.
	branches, pending int

	// By vertex, for a round of probing or the choice of a branch.
	isSuspect []bool
	widths    []float32
}

func newNode(relaxed *flow, q *query) *node {
	vertices := len(relaxed.sides)
	return &node{query: q, relaxed: relaxed, isSuspect: make([]bool, vertices), widths: make([]float32, vertices)}
}

// startExact gives the node an exact flow on its own network.
func (n *node) startExact() {
	f := n.relaxed
	n.exact = newFlow(f.network, f.workspace, f.carried)
	n.exactEdges = make([]int32, len(f.edges))
	for e := range n.exactEdges {
		n.exactEdges[e] = int32(e)
	}
}

// isRoot reports whether the node stands for all plans that are not yet searched.
func (n *node) isRoot() bool { return len(n.removed) == 0 && n.pending == 0 }

// shrinkAndExtend is extend for a node that has removed nothing. There it pays to tie all vertices that can be, and to merge them.
func (n *node) shrinkAndExtend(before graphcore.Weight) error {
	r, err := n.tighten(before)
	if r.isPruned || err != nil {
		return err
	}
	if r.within != nil && r.over != nil {
		n.relaxed.multiplier = min(r.peak(), n.relaxed.mostMultiplier())
	}
	isPruned, err := n.probeAll(before, nil, probeScans)
	if isPruned || err != nil {
		return err
	}
	if 2*len(n.tied) >= len(n.relaxed.sides) {
		return n.contracted().shrinkAndExtend(before)
	}
	return n.extend(before)
}

// extend searches the node's plans. They must leave less than left, which is at most what its own edges leave.
func (n *node) extend(left graphcore.Weight) error {
	for {
		r, err := n.tighten(left)
		if r.isPruned || err != nil {
			return err
		}
		if len(n.removed) == 0 && r.within != nil && !r.hasPlan() {
			if v, first := n.busiestBetween(r.within, r.over); first != free {
				return n.branchOnVertex(v, first, left)
			}
		}
		branch := r.branch()
		err = n.remove(branch, left)
		if err == nil && n.relaxed.edges[branch.edge()].twoWay {
			err = n.remove(branch.reverse(), left)
		}
		if err != nil {
			return err
		}
		n.keep(branch.edge())
	}
}

// busiestBetween returns the vertex with the most flow of those on which two cuts differ, and its side in the second.
// That is free if there is none.
func (n *node) busiestBetween(a, b *cut) (busiest int32, inSecond side) {
	f := n.relaxed
	n.suspectDifference(a.sinkSide, b.sinkSide)
	most := -1.0
	consider := func(vertices []int32, side side) {
		for _, v := range vertices {
			if !n.isSuspect[v] {
				continue
			}
			var through float64
			for _, a := range f.arcs.Of(v) {
				through += math.Abs(float64(f.carried[a.half.edge()]))
			}
			if through > most {
				most, busiest, inSecond = through, v, side
			}
		}
	}
	consider(a.sinkSide, sourceSide)
	consider(b.sinkSide, sinkSide)
	return busiest, inSecond
}

func (n *node) branchOnVertex(v int32, first side, left graphcore.Weight) error {
	n.branches++
	defer func() { n.branches-- }()
	before := n.mark()
	n.tie(v, first)
	n.pending++
	err := n.shrinkAndExtend(left)
	n.pending--
	n.undo(before)
	if err != nil {
		return err
	}
	n.tie(v, -first)
	return n.shrinkAndExtend(left)
}

// remove searches the plans that have an edge, and whose cuts it crosses along an arc.
func (n *node) remove(h half, left graphcore.Weight) error {
	f := n.relaxed
	defer n.undo(n.mark())
	if !n.tie(f.head(h.reverse()), sourceSide) || !n.tie(f.head(h), sinkSide) {
		return nil
	}
	f.setFate(h.edge(), removed)
	f.budget -= f.edges[h.edge()].cost
	n.removed = append(n.removed, h.edge())

	shortfall, err := n.shortfall(left)
	if shortfall == 0 || err != nil {
		return err
	}
	left, err = n.offer(n.removed, min(left, n.threshold))
	if err != nil {
		return err
	}
	return n.extend(left)
}

func (n *node) keep(e int32) {
	n.relaxed.setFate(e, kept)
	n.kept = append(n.kept, e)
}

// tie reports false if the vertex is on the other side.
func (n *node) tie(v int32, to side) bool {
	if n.relaxed.sides[v] == free {
		n.relaxed.setSide(v, to)
		n.tied = append(n.tied, v)
	}
	return n.relaxed.sides[v] == to
}

// A mark is a state to which a node can return.
type mark struct {
	removed, kept, tied int
	pricing             pricing
}

func (n *node) mark() mark { return mark{len(n.removed), len(n.kept), len(n.tied), n.relaxed.pricing} }

// undo leaves the flow as it is, for the next solve to mend.
func (n *node) undo(m mark) {
	f := n.relaxed
	f.pricing = m.pricing
	for _, e := range slices.Concat(n.removed[m.removed:], n.kept[m.kept:]) {
		f.setFate(e, open)
	}
	for _, v := range n.tied[m.tied:] {
		f.setSide(v, free)
	}
	n.removed, n.kept, n.tied = n.removed[:m.removed], n.kept[:m.kept], n.tied[:m.tied]
}
