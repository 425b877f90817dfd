package check

// Dinitz's algorithm for a maximum flow, as the textbooks have it.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// unlimited is more than any flow that has a limit. Twice it still fits.
const unlimited = uint64(graphcore.MaxWeight) + 1

// An arc has its reverse at the index that differs in the last bit.
type arc struct {
	to       int
	residual uint64
}

type flows struct {
	arcs  []arc
	out   [][]int // by vertex: its arcs
	level []int   // by vertex: its distance from the source, or -1
	tried []int   // by vertex: how many of its arcs are blocked in this phase
}

func newFlows(vertices int) *flows { return &flows{out: make([][]int, vertices)} }

func (n *flows) add(from, to int, capacity graphcore.Weight, oneWay bool) {
	forward := uint64(capacity)
	if capacity == graphcore.Uncuttable {
		forward = unlimited
	}
	backward := forward
	if oneWay {
		backward = 0
	}
	n.out[from] = append(n.out[from], len(n.arcs))
	n.out[to] = append(n.out[to], len(n.arcs)+1)
	n.arcs = append(n.arcs, arc{to, forward}, arc{from, backward})
}

// maxFlow returns Uncuttable if there is no limit.
func (n *flows) maxFlow(source, sink int) graphcore.Weight {
	var flow uint64
	for flow < unlimited && n.findLevels(source, sink) {
		n.tried = make([]int, len(n.out))
		flow += n.push(source, sink, unlimited-flow)
	}
	if flow == unlimited {
		return graphcore.Uncuttable
	}
	return graphcore.Weight(flow)
}

// findLevels reports whether the sink can be reached.
func (n *flows) findLevels(source, sink int) bool {
	n.level = slices.Repeat([]int{-1}, len(n.out))
	n.level[source] = 0
	queue := []int{source}
	for i := 0; i < len(queue); i++ {
		u := queue[i]
		for _, id := range n.out[u] {
			if a := n.arcs[id]; a.residual > 0 && n.level[a.to] < 0 {
				n.level[a.to] = n.level[u] + 1
				queue = append(queue, a.to)
			}
		}
	}
	return n.level[sink] >= 0
}

// push sends at most some flow from u along rising levels, and returns how much.
func (n *flows) push(u, sink int, most uint64) (sent uint64) {
	if u == sink {
		return most
	}
	for ; n.tried[u] < len(n.out[u]); n.tried[u]++ {
		id := n.out[u][n.tried[u]]
		a := &n.arcs[id]
		if a.residual == 0 || n.level[a.to] != n.level[u]+1 {
			continue
		}
		more := n.push(a.to, sink, min(most-sent, a.residual))
		a.residual -= more
		n.arcs[id^1].residual += more
		sent += more
		if sent == most {
			break
		}
	}
	return sent
}
