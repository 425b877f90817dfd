package mincut

// The operations of the pseudoflow method on its trees. Hochbaum's merger is hang
// and then push, and her split is what push does at a saturated arc.

// hang makes u the root of its tree, and then a child along its current arc.
func (p *pseudoflow) hang(u vertex) error {
	up := p.nodes[u].current
	for {
		if !p.poll.spend(1) {
			return p.poll.err
		}
		x := &p.nodes[u]
		formerParent := x.parent
		if formerParent == none {
			p.attach(u, x, up)
			return nil
		}
		down := p.arcs[x.up].back
		p.detach(x)
		p.attach(u, x, up)
		u = formerParent
		up = down
	}
}

// attach makes the root u, whose node is x, the first child of the head of up.
func (p *pseudoflow) attach(u vertex, x *node, up int32) {
	x.up = up
	x.parent = p.arcs[up].to
	parent := &p.nodes[x.parent]
	x.prev, x.next = none, parent.child
	if parent.child != none {
		p.nodes[parent.child].prev = u
	}
	parent.child = u
}

// detach makes a child a root.
func (p *pseudoflow) detach(x *node) {
	if x.prev == none {
		p.nodes[x.parent].child = x.next
	} else {
		p.nodes[x.prev].next = x.next
	}
	if x.next != none {
		p.nodes[x.next].prev = x.prev
	}
	x.parent = none
}

// push sends u's excess towards its root. What an arc cannot take stays behind,
// with the subtree, as an active root.
func (p *pseudoflow) push(u vertex) error {
	x := &p.nodes[u]
	for x.parent != none {
		if !p.poll.spend(1) {
			return p.poll.err
		}
		parent := x.parent
		y := &p.nodes[parent]
		hadExcess := y.excess > 0

		a := &p.arcs[x.up]
		amount := min(a.residual, uint64(x.excess))
		a.residual -= amount
		p.arcs[a.back].residual += amount
		x.excess -= int64(amount)
		y.excess += int64(amount)

		if x.excess > 0 {
			p.detach(x)
			p.activate(u)
		}
		if y.excess <= 0 {
			return nil
		}
		if y.parent == none && !hadExcess {
			p.activate(parent)
		}
		u, x = parent, y
	}
	return nil
}
