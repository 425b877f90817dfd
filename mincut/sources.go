package mincut

// The sources of a solve: which vertices count as such, and what they send out.

import (
	"fmt"
	"math/bits"

	"github.com/flowaug/cutkit/graphcore"
)

// setTerminals gives the vertices their roles. The uncuttable arcs must be marked.
func (n *Network) setTerminals(t graphcore.Terminals) error {
	clear(n.role)
	n.sources = n.sources[:0]
	n.feeders = n.feeders[:0]
	for _, v := range t.Sink {
		n.role[v] = sinkRole
	}
	for _, v := range t.Source {
		if n.role[v] == free {
			n.role[v] = sourceRole
			n.sources = append(n.sources, v)
		}
	}
	n.poll.charge(len(t.Source) + len(t.Sink))
	if !n.hasUncuttable {
		return nil
	}
	return n.addSources()
}

func (n *Network) markUncuttableArcs() error {
	if !n.hasUncuttable {
		return nil
	}
	n.uncuttable = resized(n.uncuttable, len(n.arcs))
	for id := range n.edges {
		if !n.poll.spend(1) {
			return n.poll.err
		}
		out := n.arcOf[id]
		back := n.arcs[out].back
		n.uncuttable[out] = n.edges[id].forward == graphcore.Uncuttable
		n.uncuttable[back] = n.edges[id].backward == graphcore.Uncuttable
	}
	return nil
}

// addSources makes a source of each vertex that the sources reach over
// uncuttable arcs, as it is on their side of every cut.
func (n *Network) addSources() error {
	for i := 0; i < len(n.sources); i++ {
		source := &n.nodes[n.sources[i]]
		for a := source.first; a < source.end; a++ {
			if !n.poll.spend(1) {
				return n.poll.err
			}
			if !n.uncuttable[a] {
				continue
			}
			to := n.arcs[a].to
			switch n.role[to] {
			case sinkRole:
				return ErrInseparable
			case free:
				n.role[to] = sourceRole
				n.sources = append(n.sources, to)
				n.feeders = append(n.feeders, a)
			}
		}
	}
	return nil
}

// saturateSources fills every arc that leaves the sources, and fails if their
// capacities sum past MaxWeight. That sum is what the sources send already plus
// the residual capacities.
func (n *Network) saturateSources() error {
	var capacity wideSum
	for _, u := range n.sources {
		capacity.addSigned(-n.nodes[u].excess)
		arcs := n.out(u)
		for i := range arcs {
			if !n.poll.spend(1) {
				return n.poll.err
			}
			if a := &arcs[i]; n.role[a.to] != sourceRole {
				capacity.add(a.residual)
				n.move(u, a, a.residual)
			}
		}
	}
	if !capacity.isWeight() {
		return fmt.Errorf("the capacities that leave the sources: %w", graphcore.ErrOverflow)
	}
	return nil
}

// A wideSum is a 128-bit integer in two's complement.
type wideSum struct {
	high, low uint64
}

func (s *wideSum) add(x uint64) {
	low, carry := bits.Add64(s.low, x, 0)
	s.low = low
	s.high += carry
}

func (s *wideSum) addSigned(x int64) {
	s.add(uint64(x))
	if x < 0 {
		s.high-- // uint64(x) was 2^64 too much
	}
}

func (s *wideSum) isWeight() bool { return s.high == 0 && s.low <= uint64(graphcore.MaxWeight) }
