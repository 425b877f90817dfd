package mincut

// This file moves a Network between its two forms: the caller's pipes, and the
// residual graph that the pseudoflow kernel works on.

import (
	"fmt"
	"math"
	"math/bits"

	"github.com/flowaug/cutkit/graphcore"
)

// index lays out the residual graph's arcs.
func (n *Network) index() error {
	if len(n.pipes) > graphcore.MaxSize {
		return fmt.Errorf("%w: %d edges", graphcore.ErrGraphSize, len(n.pipes))
	}
	n.resize(n.vertices)
	nodes := n.nodes
	clear(nodes)
	for id, p := range n.pipes {
		if uint32(p.u) >= uint32(n.vertices) || uint32(p.v) >= uint32(n.vertices) {
			return fmt.Errorf("edge %d: %w: it joins %d and %d in a network of %d vertices", id, graphcore.ErrUnknownVertex, p.u, p.v, n.vertices)
		}
		nodes[p.u].end++
		nodes[p.v].end++
	}
	var total int32
	for v := range nodes {
		x := &nodes[v]
		x.first, x.end, total = total, total, total+x.end
	}
	n.arcs, n.arcOf = resized(n.arcs, 2*len(n.pipes)), resized(n.arcOf, len(n.pipes))
	for id, p := range n.pipes {
		out := nodes[p.u].end
		nodes[p.u].end++
		back := nodes[p.v].end
		nodes[p.v].end++
		n.arcs[out], n.arcs[back], n.arcOf[id] = arc{to: p.v, back: back}, arc{to: p.u, back: out}, out
	}
	n.indexed = true
	return nil
}

func (n *Network) clearExcess() {
	for v := range n.nodes {
		n.nodes[v].excess = 0
	}
}

// load builds the residual graph of the pipes' flow, with every arc that leaves
// a source saturated.
func (n *Network) load(t graphcore.Terminals) error {
	n.solved = false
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
	if err := n.setTerminals(t); err != nil {
		return err
	}
	return n.saturateSources()
}

// setTerminals gives the vertices their roles. What the sources reach over arcs
// without a limit is on their side of every cut, and counts as a source too.
func (n *Network) setTerminals(t graphcore.Terminals) error {
	clear(n.role)
	n.sources, n.feeders = n.sources[:0], n.feeders[:0]
	for _, v := range t.Sink {
		n.role[v] = sinkRole
	}
	for _, v := range t.Source {
		if n.role[v] == free {
			n.role[v] = sourceRole
			n.sources = append(n.sources, v)
		}
	}
	if !n.unlimited {
		return nil
	}
	n.limitless = resized(n.limitless, len(n.arcs))
	for id, p := range n.pipes {
		out := n.arcOf[id]
		n.limitless[out], n.limitless[n.arcs[out].back] = p.forward == graphcore.Uncuttable, p.backward == graphcore.Uncuttable
	}
	for i := 0; i < len(n.sources); i++ {
		for a := n.nodes[n.sources[i]].first; a < n.nodes[n.sources[i]].end; a++ {
			switch to := n.arcs[a].to; {
			case !n.limitless[a]:
			case n.role[to] == sinkRole:
				return ErrInseparable
			case n.role[to] == free:
				n.role[to] = sourceRole
				n.sources, n.feeders = append(n.sources, to), append(n.feeders, a)
			}
		}
	}
	return nil
}

func (n *Network) saturateSources() error {
	// What the sources send out once saturated is what they send now plus the
	// room that is left. Only the total is sure to fit in a word.
	var low, high uint64
	add := func(x, sign uint64) {
		var carry uint64
		low, carry = bits.Add64(low, x, 0)
		high += carry + sign
	}
	for _, u := range n.sources {
		add(uint64(-n.nodes[u].excess), uint64(-n.nodes[u].excess>>63))
		for a := n.nodes[u].first; a < n.nodes[u].end; a++ {
			if out := &n.arcs[a]; n.role[out.to] != sourceRole {
				add(out.room, 0)
				n.move(u, out, out.room)
			}
		}
	}
	if high != 0 || low > uint64(graphcore.MaxWeight) {
		return fmt.Errorf("the capacities that leave the sources: %w", graphcore.ErrOverflow)
	}
	return nil
}

// loadWarmStart is fill, but starts from the zero flow if the pipes' flow is so
// unbalanced that an excess could overflow during the solve.
func (n *Network) loadWarmStart() error {
	exact, err := n.fill()
	if err != nil || exact && n.balanced() {
		return err
	}
	for id := range n.pipes {
		n.pipes[id].flow = 0
	}
	_, err = n.fill()
	return err
}

// fill sets the residual capacities, and the excesses modulo 2^64. It reports
// whether no partial sum wrapped around.
func (n *Network) fill() (exact bool, err error) {
	n.clearExcess()
	n.unlimited = false
	var wrapped int64 // negative once a sum has overflowed
	for id := range n.pipes {
		p := &n.pipes[id]
		forward, backward := p.forward, p.backward
		if uint64(forward) > uint64(graphcore.MaxWeight) || uint64(backward) > uint64(graphcore.MaxWeight) {
			if err := p.check(); err != nil {
				return false, fmt.Errorf("edge %d: %w", id, err)
			}
			forward, backward, n.unlimited = finite(forward), finite(backward), true
		}
		flow := max(-int64(backward), min(p.flow, int64(forward)))
		if p.u == p.v {
			flow = 0
		}
		out := &n.arcs[n.arcOf[id]]
		out.room, n.arcs[out.back].room = uint64(int64(forward)-flow), uint64(int64(backward)+flow)
		less, more := n.nodes[p.u].excess-flow, n.nodes[p.v].excess+flow
		wrapped |= (n.nodes[p.u].excess^flow)&(n.nodes[p.u].excess^less) | (n.nodes[p.v].excess^more)&(flow^more)
		n.nodes[p.u].excess, n.nodes[p.v].excess = less, more
	}
	return wrapped >= 0, nil
}

// balanced reports whether the excesses leave room for the sources' capacity.
func (n *Network) balanced() bool {
	room := math.MaxInt64 - int64(graphcore.MaxWeight)
	for v := range n.nodes {
		if room -= max(n.nodes[v].excess, 0); room < 0 {
			return false
		}
	}
	return true
}

func (p *pipe) check() error {
	for _, capacity := range [...]graphcore.Weight{p.forward, p.backward} {
		if _, err := capacity.Add(0); err != nil {
			return err
		}
	}
	return nil
}

// finite replaces "no limit" by a capacity above that of any minimum cut, which
// is exact because saturateSources has found a cut of at most MaxWeight.
func finite(capacity graphcore.Weight) graphcore.Weight {
	if capacity == graphcore.Uncuttable {
		return graphcore.MaxWeight + 1
	}
	return capacity
}

// store copies the residual graph's flow back to the pipes.
func (n *Network) store() {
	for id := range n.pipes {
		p := &n.pipes[id]
		p.flow = int64(finite(p.forward)) - int64(n.arcs[n.arcOf[id]].room)
	}
}
