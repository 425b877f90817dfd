package mincut

import "context"

// conserve turns the flow that MinCut leaves into a maximum flow. Excess is all
// on the source side of the cut and shortage on the sink side, so each can be
// undone within its side by lowering flows.
func (n *Network) conserve(ctx context.Context) error {
	for id := range n.pipes {
		if p := &n.pipes[id]; n.role[p.u] == sourceRole && n.role[p.v] == sourceRole {
			p.flow = 0
		}
	}
	n.swapRoles()
	if err := n.cancel(ctx, +1); err != nil {
		return err
	}
	n.swapRoles()
	if err := n.cancel(ctx, -1); err != nil {
		return err
	}
	// The excesses of a maximum flow fit in a word, even if a partial sum does not.
	if _, err := n.fill(); err != nil {
		return err
	}
	n.feedAddedSources()
	n.store()
	return nil
}

func (n *Network) swapRoles() {
	for v, role := range n.role {
		if role != free {
			n.role[v] = role.other()
		}
	}
}

// cancel drains the excess of the flow times sign to the sinks, over a residual
// graph in which flows can only be lowered.
func (n *Network) cancel(ctx context.Context, sign int64) error {
	n.clearExcess()
	for id, p := range n.pipes {
		flow, out := sign*p.flow, &n.arcs[n.arcOf[id]]
		out.room, n.arcs[out.back].room = uint64(max(-flow, 0)), uint64(max(flow, 0))
		n.nodes[p.u].excess -= flow
		n.nodes[p.v].excess += flow
	}
	err := n.drain(ctx)
	for id := range n.pipes {
		p := &n.pipes[id]
		p.flow += sign * (max(-sign*p.flow, 0) - int64(n.arcs[n.arcOf[id]].room))
	}
	return err
}

// feedAddedSources supplies the sources that setTerminals added from the given
// ones, along the arcs that added them.
func (n *Network) feedAddedSources() {
	for i := len(n.feeders) - 1; i >= 0; i-- {
		a := &n.arcs[n.feeders[i]]
		n.move(n.arcs[a.back].to, a, uint64(-n.nodes[a.to].excess))
	}
}
