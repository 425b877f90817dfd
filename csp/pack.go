package csp

// A packing of contradictory cycles, for a problem of equalities and
// disequalities. Each variable is a vertex, and each rule as many parallel edges as
// its size. A cycle with an odd number of disequalities has a violated edge. So with
// c cycles that share no edge, a solution of size at most k has at most k-c violated
// edges outside them.

import "github.com/flowaug/cutkit/graphcore"

type (
	vertex = graphcore.Vertex
	edgeID = graphcore.EdgeID
)

// limitless is the room of a hard rule.
const limitless = graphcore.MaxSize

// A packing's values satisfy every edge that has room, unless it gave up.
type packing struct {
	graph  *graphcore.Frozen // edge i is rule i
	differ []bool            // by edge: whether its ends must have different values
	room   []int32           // by edge: its size less the cycles through it
	values values
	cycles int

	// The search from both ends of an edge.
	mark   []int32 // by vertex: twice the last search to reach it, plus from which end
	by     []graphcore.Arc
	queues [2][]vertex
	search int32
}

// packCycles packs until no contradictory cycle is left, or there are more than the
// limit. It takes O(m) for each cycle, and much less where paths are short.
func (p *problem) packCycles(limit int) *packing {
	k := &packing{differ: make([]bool, len(p.rules)), room: make([]int32, len(p.rules))}
	edges := make([]graphcore.Edge, len(p.rules))
	for i := range p.rules {
		x, y, _ := p.rules[i].body.equality()
		edges[i], k.differ[i], k.room[i] = graphcore.Edge{U: vertex(x.Var()), V: vertex(y.Var())}, x&1 != y&1, int32(p.rules[i].size)
		if p.rules[i].hard() {
			k.room[i] = limitless
		}
	}
	k.graph, _ = graphcore.New(p.variables, edges) // the variables are in range
	k.guess()
	k.mark, k.by = make([]int32, p.variables), make([]graphcore.Arc, p.variables)
	for id := range k.graph.Edges() {
		for k.cycles <= limit && k.room[id] > 0 && !k.agrees(id) {
			k.resolve(id)
		}
	}
	if !k.values[0] {
		for v := range k.values {
			k.values[v] = !k.values[v]
		}
	}
	return k
}

func (k *packing) agrees(id edgeID) bool {
	e := k.graph.Edge(id)
	return (k.values[e.U] != k.values[e.V]) == k.differ[id]
}

// guess gives each vertex, in breadth-first order, the value that most of the edges
// to those before it ask for.
func (k *packing) guess() {
	n := k.graph.NumVertices()
	k.values = make(values, n)
	votes, seen, queue := make([]int64, n), make([]bool, n), make([]vertex, 0, n)
	for root := range vertex(n) {
		i := len(queue)
		if !seen[root] {
			seen[root], queue = true, append(queue, root)
		}
		for ; i < len(queue); i++ {
			u := queue[i]
			k.values[u] = votes[u] >= 0
			for _, a := range k.graph.Arcs(u) {
				if k.values[u] != k.differ[a.Edge] {
					votes[a.To] += int64(k.room[a.Edge])
				} else {
					votes[a.To] -= int64(k.room[a.Edge])
				}
				if !seen[a.To] {
					seen[a.To], queue = true, append(queue, a.To)
				}
			}
		}
	}
}

// resolve looks for a path of satisfied edges with room between the ends of a
// violated edge, and packs that cycle. If one end runs out of such edges first, it
// flips all that this end reaches, which satisfies the edge and breaks no other.
func (k *packing) resolve(id edgeID) {
	e := k.graph.Edge(id)
	if e.U == e.V {
		k.pack([]edgeID{id})
		return
	}
	k.search += 2
	for side, v := range [...]vertex{e.U, e.V} {
		k.queues[side], k.mark[v], k.by[v].To = append(k.queues[side][:0], v), k.search+int32(side), v
	}
	for i := 0; ; i++ {
		for side := range k.queues {
			if i == len(k.queues[side]) {
				for _, v := range k.queues[side] {
					k.values[v] = !k.values[v]
				}
				return
			}
			u := k.queues[side][i]
			for _, a := range k.graph.Arcs(u) {
				switch {
				case k.mark[a.To] == k.mark[u] || k.room[a.Edge] == 0 || (k.values[u] != k.values[a.To]) != k.differ[a.Edge]:
				case k.mark[a.To] == k.mark[u]^1:
					k.pack(k.appendPath(k.appendPath([]edgeID{id, a.Edge}, u), a.To))
					return
				default:
					k.mark[a.To], k.by[a.To] = k.mark[u], graphcore.Arc{To: u, Edge: a.Edge}
					k.queues[side] = append(k.queues[side], a.To)
				}
			}
		}
	}
}

func (k *packing) appendPath(edges []edgeID, v vertex) []edgeID {
	for ; k.by[v].To != v; v = k.by[v].To {
		edges = append(edges, k.by[v].Edge)
	}
	return edges
}

func (k *packing) pack(cycle []edgeID) {
	times := int32(limitless)
	for _, id := range cycle {
		times = min(times, k.room[id])
	}
	for _, id := range cycle {
		if k.room[id] != limitless {
			k.room[id] -= times
		}
	}
	k.cycles += int(times)
}
