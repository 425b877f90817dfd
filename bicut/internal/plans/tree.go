package plans

// The tree. A node has removed some edges, kept others, and tied some vertices to a side. It stands for the plans that
// remove more, each of whose minimum cuts respects the ties.
//
// An item matters only if it crosses every minimum cut of its plan, and then it crosses all the same way. So a
// branch that removes an edge also ties its ends, and a two-way edge has two such branches.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A node is changed on the way down the tree, and changed back on the way up.
type node struct {
	*query
	relaxed *flow // under the node's decisions and prices
	exact   *flow // under none, for what a plan leaves

	removed, kept []int32 // edges
	tied          []int32 // vertices

	// By vertex, for a round of probing.
	isSuspect []bool
	widths    []float32
}

func newNode(relaxed *flow, q *query) *node {
	return &node{
		query:     q,
		relaxed:   relaxed,
		exact:     newFlow(relaxed.network, relaxed.workspace, relaxed.carried),
		isSuspect: make([]bool, len(relaxed.sides)),
		widths:    make([]float32, len(relaxed.sides)),
	}
}

// isRoot reports whether the node stands for all plans that are not yet searched.
func (n *node) isRoot() bool { return len(n.removed) == 0 }

// shrinkAndExtend is extend for a new root, where it pays to tie all vertices that can be, and to merge them.
func (n *node) shrinkAndExtend(before graphcore.Weight) error {
	r, err := n.tighten(before)
	if r.isPruned || err != nil {
		return err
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

// extend searches the node's plans. What it has removed so far leaves at least a flow, which they must go below.
func (n *node) extend(left graphcore.Weight) error {
	for {
		r, err := n.tighten(left)
		if r.isPruned || err != nil {
			return err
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
