package plans

// Probing. If the bound prunes a node once a vertex is tied to one side, then the vertex is on the other.
//
// A cut far over the budget, such as that around a region of a grid, holds the bound down at a low multiplier. At a
// higher one, most of its vertices can draw so much that no plan cuts them off. Tied, they feed the region.

import (
	"cmp"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

const (
	// A round of probing may scan each edge probeScans times.
	probeScans = 4

	// For an obstacle it may do so once for each budget by which that is over, up to mostBudgets, as
	// the branches that it saves grow with that.
	mostBudgets = 30
)

// tighten relaxes and probes in turns, until the node is pruned or must branch.
func (n *node) tighten(left graphcore.Weight) (relaxation, error) {
	f := n.relaxed
	for {
		r, err := n.relax(left)
		if r.isPruned || r.hasPlan() || err != nil {
			return r, err
		}
		tied, stalledAt := len(n.tied), f.multiplier
		budgets := min(float64(r.obstacle.overspent)/float64(max(f.budget, 1)), mostBudgets)
		f.multiplier = min(2*max(r.obstacle.multiplier, stalledAt), f.mostMultiplier())
		r.isPruned, err = n.probeAll(left, r.obstacle.sinkSide, probeScans*budgets)
		if r.isPruned || len(n.tied) == tied || err != nil {
			f.multiplier = stalledAt
			return r, err
		}
		f.multiplier = r.obstacle.multiplier
	}
}

// probeAll probes the vertices on which the minimum cut differs from a sink's side, or all if that is nil, until it
// has scanned each edge so many times.
func (n *node) probeAll(left graphcore.Weight, sinkSide []int32, scans float64) (isPruned bool, err error) {
	f := n.relaxed
	shortfall, err := n.shortfall(left)
	if shortfall == 0 || err != nil {
		return true, err
	}
	stack := n.suspects(sinkSide, shortfall)
	// Next to a tied vertex, one arc may settle a probe.
	follow := func(tied int32) {
		for _, a := range f.arcs.Of(tied) {
			if n.isSuspect[a.to] && f.room(a.half.toward(-f.sides[tied])) >= shortfall {
				stack = append(stack, a.to)
			}
		}
	}
	for v, side := range f.sides {
		if side != free {
			follow(int32(v))
		}
	}
	mostScanned := f.scanned + int(scans*float64(len(f.edges)))
	for len(stack) > 0 && f.scanned <= mostScanned && err == nil {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if !n.isSuspect[v] {
			continue
		}
		err = n.probe(v, shortfall)
		if f.sides[v] != free {
			follow(v)
		}
	}
	return false, err
}

// suspects marks the vertices for probeAll. It puts last those whose edges could best make up a shortfall.
func (n *node) suspects(sinkSide []int32, shortfall int64) (vertices []int32) {
	f := n.relaxed
	n.suspectDifference(sinkSide, f.short)
	for v := range int32(len(f.sides)) {
		n.isSuspect[v] = f.sides[v] == free && (n.isSuspect[v] || sinkSide == nil)
		if !n.isSuspect[v] {
			continue
		}
		vertices = append(vertices, v)
		n.widths[v] = 0
		for _, a := range f.arcs.Of(v) {
			n.widths[v] += float32(min(f.capacity(a.half.edge()), shortfall))
		}
	}
	slices.SortFunc(vertices, func(u, v int32) int { return cmp.Compare(n.widths[u], n.widths[v]) })
	return vertices
}

// suspectDifference marks the vertices that are on just one of two sinks' sides.
func (n *node) suspectDifference(a, b []int32) {
	clear(n.isSuspect)
	for _, v := range a {
		n.isSuspect[v] = true
	}
	for _, v := range b {
		n.isSuspect[v] = !n.isSuspect[v]
	}
}

// probe ties a vertex to its side of the minimum cut, if to put it on the other makes up a shortfall. If not, the
// probe has found a cut that clears all that it has reached.
func (n *node) probe(v int32, shortfall int64) error {
	f := n.relaxed
	own := sourceSide
	if f.isShort[v] {
		own = sinkSide
	}
	n.isSuspect[v] = false
	for missing := shortfall - f.spare(v, own); missing > 0; {
		moved, err := f.route(v, -own, missing)
		if moved == 0 || err != nil {
			for _, u := range f.reached {
				n.isSuspect[u] = false
			}
			return err
		}
		missing -= moved
	}
	n.tie(v, own)
	return nil
}
