package mincut

import (
	"context"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A Network is a reusable solver for minimum cuts and maximum flows, with a
// capacity for each direction of an edge. Each solve starts from the flow that
// the edges carry, so it is quick after a small change. Once a Network has
// grown to a size, using it again within that size allocates nothing.
//
// Faults in building it are reported by the next solve. A solve that fails, or
// that its context interrupts, leaves the network fit for another. The zero
// value is a network with no vertices. It is for one goroutine at a time.
type Network struct {
	vertices int
	edges    []edge
	err      error // the fault of the last Reset or Load
	indexed  bool  // whether the residual graph has exactly these edges
	solved   bool  // whether the residual graph holds a finished solve

	pseudoflow
	arcOf         []int32  // by edge: its arc from u to v
	sources       []vertex // the given sources, then those that uncuttable arcs add
	feeders       []int32  // the arc that added each of the latter
	hasUncuttable bool     // whether any arc is uncuttable
	wrapped       bool     // whether a partial sum of an excess wrapped around in fill
	uncuttable    []bool   // by arc, if hasUncuttable
	onSourceSide  []bool   // by vertex: the result of SourceSide
	ties          tieScratch
}

// An edge is as the caller gave it, with the flow that it carries.
type edge struct {
	u, v              vertex
	forward, backward graphcore.Weight
	flow              int64 // from u to v
}

// Reset empties the network and gives it that many vertices. It makes room for
// that many edges, though more may be added.
func (n *Network) Reset(vertices, edges int) {
	n.vertices = vertices
	n.edges = n.edges[:0]
	n.err = nil
	n.indexed = false
	n.solved = false
	if vertices < 0 || vertices > graphcore.MaxSize || edges < 0 || edges > graphcore.MaxSize {
		n.vertices = 0
		n.err = fmt.Errorf("%w: %d vertices and %d edges", graphcore.ErrGraphSize, vertices, edges)
		return
	}
	n.edges = slices.Grow(n.edges, edges)
}

// Load makes the network that of a graph, with the same ids for its vertices and
// edges, and no flow. An edge can carry what capacity returns for it, forward
// from U to V and backward from V to U. If capacity is nil, it can carry its
// weight either way. It takes O(m), and keeps no reference to g.
func (n *Network) Load(g graphcore.Graph, capacity func(graphcore.EdgeID) (forward, backward graphcore.Weight)) {
	frozen, err := graphcore.Freeze(g)
	if err != nil {
		n.Reset(0, 0)
		n.err = err
		return
	}
	n.Reset(frozen.NumVertices(), frozen.NumEdges())
	for id, e := range frozen.Edges() {
		forward, backward := e.Weight, e.Weight
		if capacity != nil {
			forward, backward = capacity(id)
		}
		n.AddEdge(e.U, e.V, forward, backward)
	}
}

// AddEdge adds an edge that can carry forward from u to v and backward from v
// to u, and returns its id, counted from 0. A capacity is at most
// [graphcore.MaxWeight], or [graphcore.Uncuttable] for no limit.
func (n *Network) AddEdge(u, v graphcore.Vertex, forward, backward graphcore.Weight) graphcore.EdgeID {
	n.edges = append(n.edges, edge{u: u, v: v, forward: forward, backward: backward})
	n.indexed = false
	n.solved = false
	return edgeID(len(n.edges) - 1)
}

// SetCapacity changes the capacities of the edge with the given id, which must
// be in range. The next solve trims the edge's flow to fit.
func (n *Network) SetCapacity(id graphcore.EdgeID, forward, backward graphcore.Weight) {
	e := &n.edges[id]
	e.forward, e.backward = forward, backward
	n.solved = false
}

// SetFlow sets the flow on an edge for the next solve to start from. Any values
// give the right answer; those close to a maximum flow give it sooner.
func (n *Network) SetFlow(id graphcore.EdgeID, flow int64) {
	n.edges[id].flow = flow
	n.solved = false
}

// Flow returns the flow on an edge, negative if it runs backward.
func (n *Network) Flow(id graphcore.EdgeID) int64 { return n.edges[id].flow }

// MinCut returns the least capacity that leads from a set holding the sources
// to the rest, which holds the sinks. The flow that it leaves saturates every
// such cut but need not be conserved; [Network.MaxFlow] also conserves it.
//
// It fails with [ErrInseparable], with the context's error, with graphcore's
// errors for a bad edge or bad terminals, or with [graphcore.ErrOverflow] if the
// finite capacities that leave the sources sum past [graphcore.MaxWeight]. What
// the sources reach over arcs with no limit counts among them. It is Hochbaum's
// highest-label pseudoflow method (2008), which takes O(n²m) at worst.
func (n *Network) MinCut(ctx context.Context, t graphcore.Terminals) (graphcore.Weight, error) {
	n.poll = newPoller(ctx)
	defer n.poll.release()
	return n.minCut(t)
}

// MaxFlow is [Network.MinCut], and leaves a maximum flow on the edges.
func (n *Network) MaxFlow(ctx context.Context, t graphcore.Terminals) (graphcore.Weight, error) {
	n.poll = newPoller(ctx)
	defer n.poll.release()
	value, err := n.minCut(t)
	if err != nil {
		return 0, err
	}
	if err := n.conserve(); err != nil {
		n.solved = false
		return 0, err
	}
	return value, nil
}

func (n *Network) minCut(t graphcore.Terminals) (graphcore.Weight, error) {
	n.solved = false
	if err := n.load(t); err != nil {
		return 0, err
	}
	if err := n.poll.look(); err != nil {
		return 0, err
	}
	if err := n.drain(); err != nil {
		return 0, err
	}
	if err := n.store(); err != nil {
		return 0, err
	}
	n.solved = true
	return n.cutValue(), nil
}

// cutValue sums the flow that crosses the cut: what the sinks get, less the
// deficits on their side. A partial sum may wrap around, but the total is a
// valid weight.
func (n *Network) cutValue() graphcore.Weight {
	var value int64
	for v, role := range n.role {
		if excess := n.nodes[v].excess; isTarget(role, excess) {
			value += excess
		}
	}
	return graphcore.Weight(value)
}
