package dual

import (
	"iter"

	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

// orderVertices searches breadth first from the fixed vertices. So a sweep carries what they know
// outward, and the next brings the answer back.
func (r *Relaxation) orderVertices() {
	g := r.graph
	r.rank = adjacency.Filled[int32](nil, g.Vertices(), -1)
	r.order = make([]graph.Vertex, 0, g.Vertices())
	enter := func(v graph.Vertex) {
		if g.Fixed[v] == graph.Open && r.rank[v] < 0 {
			r.rank[v] = int32(len(r.order))
			r.order = append(r.order, v)
		}
	}
	for v, label := range g.Fixed {
		if label != graph.Open {
			for _, a := range g.Arcs(graph.Vertex(v)) {
				enter(a.To)
			}
		}
	}
	for next := 0; next < len(r.order); next++ {
		for _, a := range g.Arcs(r.order[next]) {
			enter(a.To)
		}
	}
	for v := range graph.Vertex(g.Vertices()) {
		enter(v)
	}

	r.earlier.Reset(g.Vertices())
	r.later.Reset(g.Vertices())
	for _, e := range g.Edges {
		if first, second := r.ends(e); r.rank[first] >= 0 {
			r.later.Count(int32(first))
			r.earlier.Count(int32(second))
		}
	}
	r.earlier.Allocate()
	r.later.Allocate()
	for id, e := range g.Edges {
		if first, second := r.ends(e); r.rank[first] >= 0 {
			r.later.Add(int32(first), graph.Arc{To: second, Edge: int32(id)})
			r.earlier.Add(int32(second), graph.Arc{To: first, Edge: int32(id)})
		}
	}
}

// ends returns those of an edge in order. A fixed vertex comes before all open ones.
func (r *Relaxation) ends(e graph.Edge) (first, second graph.Vertex) {
	if r.rank[e.U] < r.rank[e.V] {
		return e.U, e.V
	}
	return e.V, e.U
}

// openEdges yields each edge between open vertices, as an arc from its earlier end.
func (r *Relaxation) openEdges() iter.Seq2[graph.Vertex, graph.Arc] {
	return func(yield func(graph.Vertex, graph.Arc) bool) {
		for _, u := range r.order {
			for _, a := range r.later.Of(int32(u)) {
				if !yield(u, a) {
					return
				}
			}
		}
	}
}
