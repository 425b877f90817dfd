// Package dual bounds a labelling problem by the dual of the linear relaxation of Calinescu, Karloff and
// Rabani (2000), with a Lagrange multiplier μ on the budget and a price on each separator.
//
// The value of an edge is its weight + μ·cost, and the value of a labelling is that of the edges that it cuts.
// That sum is rewritten, without changing it, as one of reduced costs:
//
//   - An edge between open vertices holds a message M, with a number from 0 to its value for each label. If
//     its earlier end has the label i and its later end j, it adds M[j] - M[i], and its value too if i ≠ j.
//     That is never negative.
//   - An open vertex adds a number for its label: the messages of its edges to later vertices, less those of
//     its edges to earlier ones, plus the value of its edges to vertices that are fixed to other labels, less
//     what separators offer it.
//   - A separator adds what it has offered to the vertices that take its label, of which there must be one.
//
// The least terms of the vertices and the separators sum to a lower bound. That holds for any messages, and
// all of it is in exact integers. Sweeps raise the bound.
package dual

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

const (
	// headroom keeps the value of all edges below 2^44, so that many separators can offer as much.
	headroom = 1 << 17

	// barred is added to the reduced cost of a label that is not in the domain.
	barred = 1 << 61
)

// A Relaxation is a solution of the dual.
type Relaxation struct {
	graph      *graph.Graph
	multiplier float64
	objective  multiplier.Objective

	order          []graph.Vertex // the open vertices, by their distance from the fixed ones
	rank           []int32        // by vertex: its place in the order, or -1
	earlier, later adjacency.Lists[graph.Arc]

	values   []int64 // by edge
	messages []int64 // by edge and label
	reduced  []int64 // by vertex and label

	separators []separator
	seats      adjacency.Lists[seat] // by vertex
	maxOffer   int64                 // more than the value of any labelling
	scratch    []int64               // by label, twice
}

// Bytes returns about how much memory a graph takes, together with its relaxation and its margins.
func Bytes(g *graph.Graph) int {
	const perLabel, besides = 8, 64
	return len(g.Edges)*(g.Labels*perLabel+besides) + g.Vertices()*(2*g.Labels*perLabel+besides)
}

// New returns the relaxation of a shrunk graph in which all messages are 0.
func New(g *graph.Graph, mu float64) *Relaxation {
	r := allocate(g)
	r.SetMultiplier(mu)
	return r
}

// Inherit returns the relaxation of a graph that was shrunk from that of r. Its bound is as good, but for rounding.
func (r *Relaxation) Inherit(g *graph.Graph, m graph.Map) *Relaxation {
	heir := allocate(g)
	for _, v := range r.order {
		for _, a := range r.later.Of(int32(v)) {
			image := m.Edges[a.Edge]
			if image == graph.Gone {
				continue
			}
			sign := int64(1)
			if heir.rank[m.Vertices[v]] > heir.rank[m.Vertices[a.To]] {
				sign = -1
			}
			heir.values[image] += r.values[a.Edge]
			sum := heir.message(image)
			for label, amount := range r.message(a.Edge) {
				sum[label] += sign * amount
			}
		}
	}
	heir.objective = r.objective
	heir.inheritSeparators(r.separators, m)
	heir.SetMultiplier(r.multiplier)
	return heir
}

func allocate(g *graph.Graph) *Relaxation {
	r := &Relaxation{
		graph:    g,
		values:   make([]int64, len(g.Edges)),
		messages: make([]int64, len(g.Edges)*g.Labels),
		reduced:  make([]int64, g.Vertices()*g.Labels),
		scratch:  make([]int64, 2*g.Labels),
	}
	r.orderVertices()
	r.seatSeparators()
	return r
}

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

func (r *Relaxation) message(edge int32) []int64 {
	return r.messages[int(edge)*r.graph.Labels:][:r.graph.Labels]
}

func (r *Relaxation) costs(v graph.Vertex) []int64 {
	return r.reduced[int(v)*r.graph.Labels:][:r.graph.Labels]
}

// Multiplier returns μ.
func (r *Relaxation) Multiplier() float64 { return r.multiplier }

// SetMultiplier changes μ. Each message keeps its share of its edge's value.
func (r *Relaxation) SetMultiplier(mu float64) {
	g := r.graph
	before := r.objective
	r.multiplier = mu
	r.objective = multiplier.NewObjective(mu, headroom*(multiplier.Estimate(mu, g.Total)+1), g.Total.Cost)

	for _, v := range r.order {
		costs := r.costs(v)
		for label := range costs {
			costs[label] = barred
		}
		for label := range g.Domain(v).All() {
			costs[label] = 0
		}
	}
	for id, e := range g.Edges {
		value := r.objective.Value(e.Price)
		first, second := r.ends(e)
		if r.rank[first] < 0 {
			for label := range r.costs(second) {
				r.costs(second)[label] += value
			}
			r.costs(second)[g.Fixed[first]] -= value
		} else {
			message := r.message(int32(id))
			least, factor := slices.Min(message), float64(value)/float64(max(r.values[id], 1))
			to, from := r.costs(first), r.costs(second)
			for label := range message {
				message[label] = min(int64(float64(message[label]-least)*factor), value)
				to[label] += message[label]
				from[label] -= message[label]
			}
		}
		r.values[id] = value
	}
	r.rescaleSeparators(math.Ldexp(1, r.objective.Shift()-before.Shift()))
}

// Bound returns one on the price of a labelling, less what the graph has paid.
func (r *Relaxation) Bound() multiplier.Bound {
	var least int64
	for _, v := range r.order {
		least += slices.Min(r.costs(v))
	}
	for _, s := range r.separators {
		least += slices.Min(s.offers)
	}
	return multiplier.Bound{Objective: r.objective, Least: least}
}

// Within returns a region as the bound takes it: less what is paid, and no larger than the graph.
func (r *Relaxation) Within(region front.Region) front.Region {
	return region.Minus(r.graph.Paid).Intersect(front.Region{r.graph.Total})
}
