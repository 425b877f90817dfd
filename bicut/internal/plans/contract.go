package plans

// contracted returns a root in whose network the tied vertices are merged with their terminals, and the kept edges
// cannot be removed. A plan leaves the same flow there, if that is below the threshold of the ties.
func (n *node) contracted() *node {
	f := n.relaxed
	small := &network{balances: make([]int64, firstInner), demand: f.demand, cheapest: fixed, scale: f.scale}
	merged := make([]int32, len(f.sides))
	for v, side := range f.sides {
		switch side {
		case sourceSide:
			merged[v] = source
		case sinkSide:
			merged[v] = sink
		default:
			merged[v] = int32(len(small.balances))
			small.balances = append(small.balances, 0)
		}
		small.balances[merged[v]] += f.balances[v]
	}
	var carried []int64
	for i, e := range f.edges {
		e.tail, e.head = merged[e.tail], merged[e.head]
		if f.fates[i] == kept {
			e.cost = fixed
		}
		small.add(e)
		switch added := small.edges[len(carried):]; {
		case len(added) == 0:
		case added[0].tail == e.tail:
			carried = append(carried, f.carried[i])
		default:
			carried = append(carried, -f.carried[i])
		}
	}
	small.listArcs()
	relaxed := newFlow(small, f.workspace, carried)
	relaxed.pricing = f.pricing
	return newNode(relaxed, n.query)
}
