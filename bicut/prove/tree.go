package prove

// Branch and bound for one claim. The node with the weakest bound goes first, so that a tree which is
// stopped proves as much as it can.

import (
	"slices"
	"sort"
)

// A tree shows that no solution is in a box, or in as much of it as it can.
type tree struct {
	flows      *flows
	box        pair
	axis       int  // along which the box gives way
	refutation *cut // the last that made it
	root       *node
	open       []*node // by falling reach
	held       int     // the marks in the cuts of the open nodes
}

// newTree returns one whose only node has the bound that no amount is negative.
func newTree(f *flows, box pair, axis int) *tree {
	root := &node{reach: -1}
	root.bound.multiplier[axis] = 1
	return &tree{flows: f, box: box, axis: axis, root: root}
}

// closes reports whether a node's bound excludes the box.
func (t *tree) closes(n *node) bool { return n.reach >= t.box[t.axis] }

// start relaxes the root, from a guess at the multiplier and from the root of another box, which may be nil.
func (t *tree) start(mu float64, other *node) error {
	root := t.root
	root.mu = mu
	if other != nil {
		if reach := other.bound.reach(t.box, t.axis); reach > root.reach {
			root.bound, root.reach = other.bound, reach
		}
		if other.mu > 0 {
			root.mu = other.mu
		}
		t.take(root, other.within)
		t.take(root, other.beyond)
	}
	return t.visit(root)
}

// visit relaxes a node, and queues it unless it is a leaf.
func (t *tree) visit(n *node) error {
	if err := t.relax(n); err != nil || t.closes(n) {
		return err
	}
	n.branch = t.flows.branchingVariable(n.within, n.beyond)
	place := sort.Search(len(t.open), func(i int) bool { return t.open[i].reach < n.reach })
	t.open = slices.Insert(t.open, place, n)
	t.held += n.marks()
	return nil
}

// finished reports whether no node is open. The root must have been relaxed.
func (t *tree) finished() bool { return len(t.open) == 0 || t.closes(t.open[len(t.open)-1]) }

// split branches at the weakest node. Each child starts with one of its cuts.
func (t *tree) split() error {
	n := t.open[len(t.open)-1]
	t.open = t.open[:len(t.open)-1]
	t.held -= n.marks()
	for _, second := range [...]bool{false, true} {
		n.children = append(n.children, &node{parent: n, decision: decision{n.branch, second}, bound: n.bound, reach: n.reach, mu: n.mu})
	}
	cuts := [...]*cut{n.within, n.beyond}
	n.within, n.beyond = nil, nil
	for _, child := range n.children {
		for _, c := range cuts {
			if t.flows.takesSecond(c, n.branch) == child.decision.second {
				t.take(child, c)
			}
		}
		if err := t.visit(child); err != nil {
			return err
		}
		if t.closes(child) {
			child.within, child.beyond = nil, nil
		}
	}
	return nil
}

// walk visits the nodes in preorder. It goes below those for which visit says so.
func (t *tree) walk(visit func(*node) (descend bool)) {
	for stack := []*node{t.root}; len(stack) > 0; {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if visit(n) && n.children != nil {
			stack = append(stack, n.children[1], n.children[0])
		}
	}
}

// isWhole reports whether the tree excludes all of the box that it began with.
func (t *tree) isWhole() bool { return t.refutation == nil && t.proved() == t.box }

// proved returns the part of the box that every leaf excludes.
func (t *tree) proved() pair {
	box := t.box
	t.walk(func(n *node) bool {
		if n.children == nil {
			box[t.axis] = min(box[t.axis], n.reach)
		}
		return true
	})
	return box
}
