package check

// Dinitz's algorithm for a maximum flow, as the textbooks have it, and the mending of one that loses an edge.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// unlimited is more than any flow that has a limit. Twice it still fits.
const unlimited = uint64(graphcore.MaxWeight) + 1

// An arc has its reverse at the index that differs in the last bit. An edge goes by the first of the two.
type arc struct {
	to                 int
	capacity, residual uint64
}

type flows struct {
	arcs  []arc
	out   [][]int // by vertex: its arcs
	level []int   // by vertex: its distance from the source, or -1
	tried []int   // by vertex: how many of its arcs are blocked in this phase
	queue []int   // the vertices that have a level
}

func newFlows(vertices int) *flows {
	return &flows{out: make([][]int, vertices), level: slices.Repeat([]int{-1}, vertices), tried: make([]int, vertices)}
}

// add returns the new edge.
func (n *flows) add(from, to int, capacity graphcore.Weight, oneWay bool) (edge int) {
	forward := uint64(capacity)
	if capacity == graphcore.Uncuttable {
		forward = unlimited
	}
	backward := forward
	if oneWay {
		backward = 0
	}
	edge = len(n.arcs)
	n.out[from] = append(n.out[from], edge)
	n.out[to] = append(n.out[to], edge+1)
	n.arcs = append(n.arcs, arc{to, forward, forward}, arc{from, backward, backward})
	return edge
}

// open gives an edge all of its capacity, and close gives it none. Both drop its flow.
func (n *flows) open(edge int) {
	n.arcs[edge].residual, n.arcs[edge+1].residual = n.arcs[edge].capacity, n.arcs[edge+1].capacity
}

func (n *flows) close(edge int) { n.arcs[edge].residual, n.arcs[edge+1].residual = 0, 0 }

// maxFlow returns Uncuttable if there is no limit.
func (n *flows) maxFlow(source, sink int) graphcore.Weight {
	flow := n.send(source, sink, unlimited)
	if flow == unlimited {
		return graphcore.Uncuttable
	}
	return graphcore.Weight(flow)
}

// mend closes an open edge under a maximum flow that is limited, and returns how much less the maximum flow is then.
//
// What the edge carried goes round it, as far as it can. If some cannot, all that its tail still reaches is a full
// cut, which has the source and not the sink. So that much is lost, and goes back the way it came.
func (n *flows) mend(edge, source, sink int) graphcore.Weight {
	used := edge
	if n.arcs[edge].residual > n.arcs[edge].capacity {
		used = edge + 1
	}
	tail, head := n.arcs[used^1].to, n.arcs[used].to
	carried := n.arcs[used].capacity - n.arcs[used].residual
	n.close(edge)
	lost := carried - n.send(tail, head, carried)
	n.send(tail, source, lost)
	n.send(sink, head, lost)
	return graphcore.Weight(lost)
}

// send adds at most some flow between two vertices, and returns how much.
func (n *flows) send(from, to int, most uint64) (sent uint64) {
	for sent < most && n.findLevels(from, to) {
		sent += n.push(from, to, most-sent)
	}
	return sent
}

// findLevels reports whether the sink can be reached, and goes no further than that.
func (n *flows) findLevels(source, sink int) bool {
	for _, v := range n.queue {
		n.level[v], n.tried[v] = -1, 0
	}
	n.level[source] = 0
	n.queue = append(n.queue[:0], source)
	for i := 0; i < len(n.queue) && n.level[sink] < 0; i++ {
		u := n.queue[i]
		for _, id := range n.out[u] {
			if a := &n.arcs[id]; a.residual > 0 && n.level[a.to] < 0 {
				n.level[a.to] = n.level[u] + 1
				n.queue = append(n.queue, a.to)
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
	if n.level[u] >= n.level[sink] {
		return 0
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
