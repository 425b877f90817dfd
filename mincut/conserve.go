package mincut

// Flow recovery, the second phase of the pseudoflow method (Hochbaum 2008).
//
// MinCut leaves all excess on the source side of the cut and all deficit on the
// sink side. So each can be undone within its side, by lowering flows: excess
// goes back to the sources, and deficit on to the sinks. A deficit is an excess
// of the reversed flow, so one kernel does both.

// An orientation is the sign that cancel gives to the flow.
type orientation int64

const (
	asGiven  orientation = +1
	reversed orientation = -1
)

// conserve turns the flow that MinCut leaves into a maximum flow.
func (n *Network) conserve() error {
	if err := n.dropFlowAmongSources(); err != nil {
		return err
	}
	if err := n.returnExcess(); err != nil {
		return err
	}
	if err := n.cancel(reversed); err != nil {
		return err
	}
	// The excesses of a maximum flow fit in a word, even if a partial sum wraps.
	if err := n.fill(); err != nil {
		return err
	}
	if err := n.feedAddedSources(); err != nil {
		return err
	}
	return n.store()
}

func (n *Network) dropFlowAmongSources() error {
	for id := range n.edges {
		if !n.poll.spend(1) {
			return n.poll.err
		}
		if e := &n.edges[id]; n.role[e.u] == sourceRole && n.role[e.v] == sourceRole {
			e.flow = 0
		}
	}
	return nil
}

// returnExcess drains the excess to the sources, which act as sinks meanwhile.
func (n *Network) returnExcess() error {
	n.swapRoles()
	defer n.swapRoles()
	return n.cancel(asGiven)
}

func (n *Network) swapRoles() {
	for v, role := range n.role {
		if role != free {
			n.role[v] = role.other()
		}
	}
	n.poll.charge(len(n.role))
}

// cancel drains the excess of the oriented flow to the sinks, by lowering flows.
func (n *Network) cancel(sign orientation) error {
	if err := n.fillForLowering(sign); err != nil {
		return err
	}
	if err := n.drain(); err != nil {
		return err
	}
	return n.storeLowered(sign)
}

// fillForLowering builds the residual graph in which an arc can carry only what
// the oriented flow sends the opposite way.
func (n *Network) fillForLowering(sign orientation) error {
	n.clearExcess()
	for id := range n.edges {
		if !n.poll.spend(1) {
			return n.poll.err
		}
		e := &n.edges[id]
		flow := int64(sign) * e.flow
		out := &n.arcs[n.arcOf[id]]
		out.residual = uint64(max(-flow, 0))
		n.arcs[out.back].residual = uint64(max(flow, 0))
		n.nodes[e.u].excess -= flow
		n.nodes[e.v].excess += flow
	}
	return nil
}

// storeLowered is store for the residual graph of fillForLowering.
func (n *Network) storeLowered(sign orientation) error {
	for id := range n.edges {
		if !n.poll.spend(1) {
			return n.poll.err
		}
		e := &n.edges[id]
		flow := int64(sign) * e.flow
		residualBefore := max(-flow, 0)
		pushed := residualBefore - int64(n.arcs[n.arcOf[id]].residual)
		e.flow = int64(sign) * (flow + pushed)
	}
	return nil
}

// feedAddedSources supplies the sources that addSources added from the given
// ones, along the arcs that added them. The last goes first, as its supply adds
// to the deficit of an earlier one.
func (n *Network) feedAddedSources() error {
	for i := len(n.feeders) - 1; i >= 0; i-- {
		if !n.poll.spend(1) {
			return n.poll.err
		}
		feeder := &n.arcs[n.feeders[i]]
		tail := n.arcs[feeder.back].to
		deficit := -n.nodes[feeder.to].excess
		n.move(tail, feeder, uint64(deficit))
	}
	return nil
}
