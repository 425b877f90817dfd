package mincut

// The two closest minimum cuts, read from the residual graph of a finished solve.

import "github.com/flowaug/cutkit/graphcore"

// SourceSide reports, for each vertex, whether it is on the source side of the
// minimum cut closest to the given side. The slice is valid until the network
// is next used. It is nil unless a solve has succeeded since the last change.
func (n *Network) SourceSide(closest Side) []bool {
	if !n.solved {
		return nil
	}
	_ = n.markSourceSide(closest) // between solves there is no context to end
	return n.onSourceSide
}

// Boundary returns the edges with exactly one end in [Network.SourceSide], in
// order of id. After [Network.Load] these are the graph's ids, and
// [graphcore.Frozen.Cut] weighs them. It lists an edge whatever its capacities,
// so also one that can carry flow only towards the source side.
//
// The slice belongs to the caller. It is nil unless a solve has succeeded since
// the last change. It takes O(m).
func (n *Network) Boundary(closest Side) []graphcore.EdgeID {
	inside := n.SourceSide(closest)
	if inside == nil {
		return nil
	}
	var crossing []edgeID
	for id, e := range n.edges {
		if inside[e.u] != inside[e.v] {
			crossing = append(crossing, edgeID(id))
		}
	}
	return crossing
}

func (n *Network) markSourceSide(closest Side) error {
	n.onSourceSide = resized(n.onSourceSide, n.vertices)
	if closest == Source {
		return n.markReachedFromExcess()
	}
	return n.markCutOffFromTargets()
}

// markReachedFromExcess marks what the sources and the stranded excess reach.
func (n *Network) markReachedFromExcess() error {
	marked := n.onSourceSide
	queue := n.queue[:0]
	for v, role := range n.role {
		marked[v] = role == sourceRole || role == free && n.nodes[v].excess > 0
		if marked[v] {
			queue = append(queue, vertex(v))
		}
	}
	n.poll.charge(n.vertices)
	for i := 0; i < len(queue); i++ {
		for _, a := range n.out(queue[i]) {
			if !n.poll.spend(1) {
				return n.poll.err
			}
			if a.residual > 0 && !marked[a.to] {
				marked[a.to] = true
				queue = append(queue, a.to)
			}
		}
	}
	return nil
}

// markCutOffFromTargets marks what reaches neither a sink nor a deficit.
func (n *Network) markCutOffFromTargets() error {
	if err := n.relabelAll(); err != nil {
		return err
	}
	for v, label := range n.label {
		n.onSourceSide[v] = label == unlabelled
	}
	n.poll.charge(n.vertices)
	return nil
}
