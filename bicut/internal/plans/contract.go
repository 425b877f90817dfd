package plans

import "github.com/flowaug/cutkit/bicut/internal/model"

// contracted returns a node in whose network the tied vertices are merged with their terminals, and the kept edges
// cannot be removed. It is for a node that has removed nothing.
func (n *node) contracted() *node {
	f := n.relaxed
	small := &network{balances: make([]int64, firstInner), demand: f.demand, cheapest: model.Fixed, scale: f.scale}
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
	var exactEdges []int32
	for i, e := range f.edges {
		e.tail, e.head = merged[e.tail], merged[e.head]
		if f.fates[i] == kept {
			e.cost = model.Fixed
		}
		small.add(e)
		if len(small.edges) == len(carried) {
			continue
		}
		along := f.carried[i]
		if small.edges[len(carried)].tail != e.tail {
			along = -along
		}
		carried = append(carried, along)
		exactEdges = append(exactEdges, n.exactEdges[i])
	}
	small.listArcs()
	relaxed := newFlow(small, f.workspace, carried)
	relaxed.pricing = f.pricing
	contracted := newNode(relaxed, n.query)
	if n.branches == 0 {
		contracted.startExact()
	} else {
		contracted.exact, contracted.exactEdges = n.exact, exactEdges
		contracted.branches, contracted.pending = n.branches, n.pending
	}
	return contracted
}
