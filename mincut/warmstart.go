package mincut

// A solve starts from whatever flow the edges carry, unless that could overflow.

import (
	"math"

	"github.com/flowaug/cutkit/graphcore"
)

// maxStartExcess is the most that the positive excesses of a warm start may sum
// to. With all that the sources add, they could still gather at one vertex.
const maxStartExcess = math.MaxInt64 - int64(graphcore.MaxWeight)

// loadWarmStart fills the residual graph from the edges' flow, or from the zero
// flow if theirs is so unbalanced that an excess could overflow during the solve.
func (n *Network) loadWarmStart() error {
	if err := n.fill(); err != nil {
		return err
	}
	if !n.wrapped && n.excessIsSafe() {
		return nil
	}
	for id := range n.edges {
		n.edges[id].flow = 0
	}
	n.poll.charge(len(n.edges))
	return n.fill()
}

func (n *Network) excessIsSafe() bool {
	n.poll.charge(len(n.nodes))
	allowance := maxStartExcess
	for v := range n.nodes {
		allowance -= max(n.nodes[v].excess, 0)
		if allowance < 0 {
			return false
		}
	}
	return true
}
