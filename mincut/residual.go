package mincut

// This file moves a Network between its two forms: the caller's edges, and the
// residual graph that the pseudoflow kernel works on.
//
// Let M be MaxWeight, which is 2^62. A capacity is at most M+1, so a flow fits in
// an int64 and a residual capacity in a uint64. Sums are taken modulo 2^64, which
// is right whenever the total fits. Two checks see to it that every excess does:
// loadWarmStart keeps the sum of the deficits below M, and saturateSources keeps
// what the sources send to at most M.

import (
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
)

// load builds the residual graph of the edges' flow, with every arc that leaves
// the sources saturated.
func (n *Network) load(t graphcore.Terminals) error {
	if n.err != nil {
		return n.err
	}
	if err := t.Check(n.vertices); err != nil {
		return err
	}
	if !n.indexed {
		if err := n.index(); err != nil {
			return err
		}
	}
	if err := n.loadWarmStart(); err != nil {
		return err
	}
	if err := n.markUncuttableArcs(); err != nil {
		return err
	}
	if err := n.setTerminals(t); err != nil {
		return err
	}
	return n.saturateSources()
}

// index lays out the residual graph's arcs, by a counting sort on their tails.
func (n *Network) index() error {
	if len(n.edges) > graphcore.MaxSize {
		return fmt.Errorf("%w: %d edges", graphcore.ErrGraphSize, len(n.edges))
	}
	n.resize(n.vertices, 2*len(n.edges))
	n.arcOf = resized(n.arcOf, len(n.edges))
	clear(n.nodes)
	if err := n.poll.inBatches(len(n.edges), n.countArcs); err != nil {
		return err
	}
	n.reserveArcs()
	if err := n.poll.inBatches(len(n.edges), n.placeArcs); err != nil {
		return err
	}
	n.indexed = true
	return nil
}

// countArcs counts each vertex's degree in the end of its range of arcs.
func (n *Network) countArcs(from, to int) error {
	nodes := n.nodes
	for i, e := range n.edges[from:to] {
		if !inRange(e.u, len(nodes)) || !inRange(e.v, len(nodes)) {
			return fmt.Errorf("edge %d: %w: it joins %d and %d in a network of %d vertices", from+i, graphcore.ErrUnknownVertex, e.u, e.v, n.vertices)
		}
		nodes[e.u].end++
		nodes[e.v].end++
	}
	return nil
}

// inRange needs one comparison, as a negative id is huge when it is unsigned.
func inRange(v vertex, vertices int) bool { return uint(v) < uint(vertices) }

// reserveArcs gives each vertex an empty range of arcs that can grow to its degree.
func (n *Network) reserveArcs() {
	var total int32
	for v := range n.nodes {
		x := &n.nodes[v]
		degree := x.end
		x.first, x.end = total, total
		total += degree
	}
	n.poll.charge(len(n.nodes))
}

func (n *Network) placeArcs(from, to int) error {
	nodes, arcs := n.nodes, n.arcs
	edges, arcOf := n.batch(from, to)
	for i := range edges {
		u, v := edges[i].u, edges[i].v
		out := nodes[u].end
		nodes[u].end++
		back := nodes[v].end
		nodes[v].end++
		arcs[out] = arc{to: v, back: back}
		arcs[back] = arc{to: u, back: out}
		arcOf[i] = out
	}
	return nil
}

// batch returns a run of edges, and the arc from u to v of each.
func (n *Network) batch(from, to int) (edges []edge, arcOf []int32) {
	return n.edges[from:to], n.arcOf[from:to]
}

func (n *Network) clearExcess() {
	nodes := n.nodes
	for v := range nodes {
		nodes[v].excess = 0
	}
	n.poll.charge(len(nodes))
}

// fill sets the residual capacities and the excesses from the edges' flow,
// trimmed to the capacities.
func (n *Network) fill() error {
	n.clearExcess()
	n.hasUncuttable = false
	n.wrapped = false
	return n.poll.inBatches(len(n.edges), n.fillBatch)
}

func (n *Network) fillBatch(from, to int) error {
	nodes, arcs := n.nodes, n.arcs
	edges, arcOf := n.batch(from, to)
	for i := range edges {
		e := &edges[i]
		if !isFiniteWeight(e.forward) || !isFiniteWeight(e.backward) {
			if err := e.checkCapacities(); err != nil {
				return fmt.Errorf("edge %d: %w", from+i, err)
			}
			n.hasUncuttable = true
		}
		forward, backward := finite(e.forward), finite(e.backward)
		var flow int64
		if e.flow != 0 && e.u != e.v {
			flow = max(-backward, min(e.flow, forward))
			tail, head := &nodes[e.u], &nodes[e.v]
			if sumWraps(tail.excess, -flow) || sumWraps(head.excess, flow) {
				n.wrapped = true
			}
			tail.excess -= flow
			head.excess += flow
		}
		out := &arcs[arcOf[i]]
		out.residual = uint64(forward - flow)
		arcs[out.back].residual = uint64(backward + flow)
	}
	return nil
}

// sumWraps reports whether a+b overflows, which gives it the sign of neither.
func sumWraps(a, b int64) bool {
	sum := a + b
	return (sum^a)&(sum^b) < 0
}

func isFiniteWeight(w graphcore.Weight) bool { return 0 <= w && w <= graphcore.MaxWeight }

// checkCapacities fails as graphcore does for a value that is no weight.
func (e *edge) checkCapacities() error {
	if _, err := e.forward.Add(0); err != nil {
		return err
	}
	_, err := e.backward.Add(0)
	return err
}

// noLimit is the capacity of an uncuttable arc in the residual graph.
const noLimit = int64(graphcore.MaxWeight) + 1

// finite replaces Uncuttable by a capacity above that of any minimum cut, which
// is exact because saturateSources has found a cut of at most MaxWeight.
func finite(capacity graphcore.Weight) int64 {
	if capacity == graphcore.Uncuttable {
		return noLimit
	}
	return int64(capacity)
}

// store copies the residual graph's flow back to the edges. If it is interrupted
// they hold parts of two flows, which is a valid warm start like any other.
func (n *Network) store() error { return n.poll.inBatches(len(n.edges), n.storeBatch) }

func (n *Network) storeBatch(from, to int) error {
	arcs := n.arcs
	edges, arcOf := n.batch(from, to)
	for i := range edges {
		e := &edges[i]
		e.flow = finite(e.forward) - int64(arcs[arcOf[i]].residual)
	}
	return nil
}
