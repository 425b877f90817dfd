package mincut

import (
	"context"

	"github.com/flowaug/cutkit/graphcore"
)

// Lightest returns the cut of least weight that is closest to the given side.
// It lists every edge that crosses, those of weight 0 too.
//
// It fails with [ErrInseparable] or the context's error, and costs at most about
// one [Network.MinCut].
func Lightest(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, closest Side) (graphcore.Cut, error) {
	return LightestDirected(ctx, g, t, closest, never)
}

func never(edgeID) bool { return false }

// LightestDirected is [Lightest] where some edges lead only from U to V. Such an
// edge is in the cut only if it leaves the source side. If oneWay is nil, there are
// no such edges.
func LightestDirected(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, closest Side, oneWay func(graphcore.EdgeID) bool) (graphcore.Cut, error) {
	frozen, err := graphcore.Prepare(g, t)
	if err != nil {
		return graphcore.Cut{}, err
	}
	if oneWay == nil {
		oneWay = never
	}
	n := Network{vertices: frozen.NumVertices()}
	n.poll = newPoller(ctx)
	if err := n.placeClosestCut(frozen, t, closest, oneWay); err != nil {
		return graphcore.Cut{}, err
	}
	var crossing []edgeID
	err = n.poll.inBatches(frozen.NumEdges(), func(from, to int) error {
		onSourceSide := n.onSourceSide
		for id := edgeID(from); id < edgeID(to); id++ {
			e := frozen.Edge(id)
			if onSourceSide[e.U] != onSourceSide[e.V] && (onSourceSide[e.U] || !oneWay(id)) {
				crossing = append(crossing, id)
			}
		}
		return nil
	})
	if err != nil {
		return graphcore.Cut{}, err
	}
	return frozen.Cut(crossing)
}

// placeClosestCut fills onSourceSide. As no flow is asked for, the network has only a residual graph, and
// no edges.
func (n *Network) placeClosestCut(g *graphcore.Frozen, t graphcore.Terminals, closest Side, oneWay func(edgeID) bool) error {
	if err := n.loadGraph(g, oneWay); err != nil {
		return err
	}
	if err := n.setTerminals(t); err != nil {
		return err
	}
	var removed []removedVertex
	if n.mostlyChains() {
		var err error
		removed, err = n.removeChains()
		if err != nil {
			return err
		}
	}
	if err := n.saturateSources(); err != nil {
		return err
	}
	if err := n.poll.look(); err != nil {
		return err
	}
	if err := n.drain(); err != nil {
		return err
	}
	if err := n.markSourceSide(closest); err != nil {
		return err
	}
	return n.placeRemoved(removed, closest)
}

// loadGraph builds the residual graph of the zero flow, in a new network.
func (n *Network) loadGraph(g *graphcore.Frozen, oneWay func(edgeID) bool) error {
	n.resize(n.vertices, 2*g.NumEdges())
	var total int32
	for v := range n.nodes {
		n.nodes[v].first, n.nodes[v].end = total, total
		total += int32(len(g.Arcs(vertex(v))))
	}
	n.poll.charge(len(n.nodes))
	return n.poll.inBatches(g.NumEdges(), func(from, to int) error {
		nodes, arcs := n.nodes, n.arcs
		for id := edgeID(from); id < edgeID(to); id++ {
			e := g.Edge(id)
			if e.U == e.V {
				continue
			}
			out, back := nodes[e.U].end, nodes[e.V].end
			nodes[e.U].end++
			nodes[e.V].end++
			arcs[out] = arc{to: e.V, back: back, residual: uint64(finite(e.Weight))}
			arcs[back] = arc{to: e.U, back: out, residual: uint64(finite(e.Weight))}
			if oneWay(id) {
				arcs[back].residual = 0
			}
			if e.Weight == graphcore.Uncuttable {
				n.markUncuttable(out)
			}
			if e.Weight == graphcore.Uncuttable && !oneWay(id) {
				n.markUncuttable(back)
			}
		}
		return nil
	})
}

func (n *Network) markUncuttable(arc int32) {
	if !n.hasUncuttable {
		n.hasUncuttable = true
		n.uncuttable = make([]bool, len(n.arcs))
	}
	n.uncuttable[arc] = true
}
