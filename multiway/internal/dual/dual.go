// Package dual bounds a labelling problem by the dual of the linear relaxation of Calinescu, Karloff and
// Rabani (2000), with a Lagrange multiplier μ on the budget and a price on each separator.
//
// The value of an edge is its weight + μ·cost, and the value of a labelling is that of the edges that it cuts.
// That sum is rewritten, without changing it, as one of reduced costs:
//
//   - An edge between open vertices holds a message M: a number for each label, no two of them further
//     apart than its value. If its earlier end has the label i and its later end j, it adds M[j] - M[i],
//     and its value too if i ≠ j. That is never negative.
//   - An open vertex adds a number for its label: the messages of its edges to later vertices, less those of
//     its edges to earlier ones, plus the value of its edges to vertices that are fixed to other labels, less
//     the discounts that separators give it.
//   - A separator adds the discounts of its vertices that take its label, of which there must be one.
//
// The least terms of the vertices and the separators sum to a lower bound. That holds for any messages, and
// all of it is in exact integers. Sweeps raise the bound.
package dual

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

const (
	// headroom keeps the value of all edges below 2^44, so that many separators can give as much.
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

	least        int64 // the bound
	leastReduced int64 // what the vertices add to it

	separators  []separator
	seats       adjacency.Lists[seat] // by vertex
	maxDiscount int64                 // more than the value of any labelling

	previous []int64 // the messages before the last sweep
	momentum int     // the sweeps in a row that have not lowered the bound
	scratch  []int64 // by label, twice
}

// Bytes returns about how much memory a graph takes, together with its relaxation and its margins.
func Bytes(g *graph.Graph) int64 {
	const perLabel, besides = 16, 64
	return int64(len(g.Edges)+g.Vertices()) * (int64(g.Labels)*perLabel + besides)
}

// New returns the relaxation of a shrunk graph in which μ and all messages are 0.
func New(g *graph.Graph) *Relaxation {
	r := allocate(g)
	r.SetMultiplier(0)
	return r
}

// Inherit returns the relaxation of a graph that was shrunk from that of r. Its bound is as good, but for rounding.
func (r *Relaxation) Inherit(g *graph.Graph, m graph.Map) *Relaxation {
	heir := allocate(g)
	for u, a := range r.openEdges() {
		image := m.Edges[a.Edge]
		if image == graph.Gone {
			continue
		}
		sign := int64(1)
		if heir.rank[m.Vertices[u]] > heir.rank[m.Vertices[a.To]] {
			sign = -1
		}
		heir.values[image] += r.values[a.Edge]
		sum := heir.message(image)
		for label, amount := range r.message(a.Edge) {
			sum[label] += sign * amount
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
		previous: make([]int64, len(g.Edges)*g.Labels),
		reduced:  make([]int64, g.Vertices()*g.Labels),
		scratch:  make([]int64, 2*g.Labels),
	}
	r.orderVertices()
	r.seatSeparators()
	return r
}

func (r *Relaxation) message(edge int32) []int64 {
	return r.messages[int(edge)*r.graph.Labels:][:r.graph.Labels]
}

func (r *Relaxation) costs(v graph.Vertex) []int64 {
	return r.reduced[int(v)*r.graph.Labels:][:r.graph.Labels]
}

// setMessage changes one number of the message on an arc to a later vertex.
func (r *Relaxation) setMessage(u graph.Vertex, a graph.Arc, label int32, amount int64) {
	change := amount - r.message(a.Edge)[label]
	r.message(a.Edge)[label] = amount
	r.costs(u)[label] += change
	r.costs(a.To)[label] -= change
}

// replaceMessage is setMessage for all labels. It makes the least amount 0, and caps the others at the edge's value.
func (r *Relaxation) replaceMessage(u graph.Vertex, a graph.Arc, amounts []int64) {
	message, earlier, later := r.message(a.Edge), r.costs(u), r.costs(a.To)
	least, value := slices.Min(amounts), r.values[a.Edge]
	for label, amount := range amounts {
		change := min(amount-least, value) - message[label]
		message[label] += change
		earlier[label] += change
		later[label] -= change
	}
}

// Multiplier returns μ.
func (r *Relaxation) Multiplier() float64 { return r.multiplier }

// SetMultiplier changes μ, and computes the reduced costs anew. Each message keeps its share of its edge's value.
func (r *Relaxation) SetMultiplier(mu float64) {
	g := r.graph
	shiftBefore := r.objective.Shift()
	r.multiplier = mu
	r.momentum = 0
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
		r.setValue(int32(id), r.objective.Value(e.Price))
	}
	r.rescaleSeparators(math.Ldexp(1, r.objective.Shift()-shiftBefore))
	r.sumBound()
}

// setValue changes that of an edge, and enters the edge in reduced costs that lack it.
func (r *Relaxation) setValue(edge int32, value int64) {
	factor := float64(value) / float64(max(r.values[edge], 1))
	r.values[edge] = value
	first, second := r.ends(r.graph.Edges[edge])
	if fixed := r.graph.Fixed[first]; fixed != graph.Open {
		costs := r.costs(second)
		for label := range costs {
			costs[label] += value
		}
		costs[fixed] -= value
		return
	}
	message, scaled := r.message(edge), r.scratch[:r.graph.Labels]
	least := slices.Min(message)
	for label, amount := range message {
		scaled[label] = int64(float64(amount-least) * factor)
	}
	clear(message)
	r.replaceMessage(first, graph.Arc{To: second, Edge: edge}, scaled)
}

func (r *Relaxation) sumBound() {
	r.leastReduced = 0
	for _, v := range r.order {
		r.leastReduced += slices.Min(r.costs(v))
	}
	r.least = r.leastReduced
	for _, s := range r.separators {
		r.least += slices.Min(s.discounts)
	}
}

// Bound returns one on the price of a labelling, less what the graph has paid. It takes only
// pairs that are within the graph's total.
func (r *Relaxation) Bound() multiplier.Bound {
	return multiplier.Bound{Objective: r.objective, Least: r.least}
}

// InWeight returns a value in units of weight.
func (r *Relaxation) InWeight(value int64) float64 {
	return math.Ldexp(float64(value), -r.objective.Shift())
}
