package dual

// What the reduced costs say of single vertices and edges.

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/multiway/internal/graph"
)

// Round returns a labelling. Each vertex in turn takes the label that adds the least reduced cost.
func (r *Relaxation) Round() []int32 {
	labels := slices.Clone(r.graph.Fixed)
	adds := r.scratch[:r.graph.Labels]
	for _, v := range r.order {
		copy(adds, r.costs(v))
		for _, a := range r.earlier.Of(int32(v)) {
			for label, amount := range r.message(a.Edge) {
				adds[label] += amount
			}
			adds[labels[a.To]] -= r.values[a.Edge]
		}
		labels[v] = int32(slices.Index(adds, slices.Min(adds)))
	}
	return labels
}

// Margins holds for each open vertex and label a lower bound on how far a labelling that has it exceeds the bound.
type Margins struct {
	labels int
	all    []int64
}

// Of returns those of a vertex, by label.
func (m Margins) Of(v graph.Vertex) []int64 { return m.all[int(v)*m.labels:][:m.labels] }

// Besides returns the least margin of a vertex's other labels.
func (m Margins) Besides(v graph.Vertex, label int32) int64 { return leastBut(m.Of(v), int(label)) }

// Fix does reduced-cost fixing. It restricts the graph to the labellings that exceed the bound by at most
// the gap, as far as one vertex and its edges show. It returns the margins.
func (r *Relaxation) Fix(gap int64, to *graph.Restriction) Margins {
	g := r.graph
	own := Margins{labels: g.Labels, all: make([]int64, len(r.reduced))}
	for _, v := range r.order {
		least := slices.Min(r.costs(v))
		for label, cost := range r.costs(v) {
			own.Of(v)[label] = cost - least
		}
	}
	margins := Margins{labels: g.Labels, all: slices.Clone(own.all)}
	first, second := r.scratch[:g.Labels], r.scratch[g.Labels:]
	for u, a := range r.openEdges() {
		message, value := r.message(a.Edge), r.values[a.Edge]
		for label, amount := range message {
			first[label] = own.Of(u)[label] - amount
			second[label] = own.Of(a.To)[label] + amount
		}
		if leastApart(first, second)+value > gap {
			to.Join(u, a.To)
		}
		firstCut, secondCut := slices.Min(first)+value, slices.Min(second)+value
		atFirst, atSecond := margins.Of(u), margins.Of(a.To)
		for label, amount := range message {
			atFirst[label] += min(second[label], secondCut) - amount
			atSecond[label] += min(first[label], firstCut) + amount
		}
	}
	for _, v := range r.order {
		for label := range g.Domain(v).All() {
			if margins.Of(v)[label] > gap {
				to.Strike(v, label)
			}
		}
	}
	return margins
}

// leastApart returns the least a[i] + b[j] with i ≠ j.
func leastApart(a, b []int64) int64 {
	least, leastA, leastB := int64(math.MaxInt64), a[0], b[0]
	for i := 1; i < len(a); i++ {
		least = min(least, a[i]+leastB, leastA+b[i])
		leastA, leastB = min(leastA, a[i]), min(leastB, b[i])
	}
	return least
}

// Excess returns by how much the value of a labelling exceeds the bound, in units of weight. It leaves out the
// terms of the separators, so that it is never negative, even if the labelling tears a group.
func (r *Relaxation) Excess(labels []int32) float64 {
	excess := -r.leastReduced
	for _, v := range r.order {
		excess += r.costs(v)[labels[v]]
	}
	for u, a := range r.openEdges() {
		if labels[u] != labels[a.To] {
			excess += r.values[a.Edge] + r.message(a.Edge)[labels[a.To]] - r.message(a.Edge)[labels[u]]
		}
	}
	return r.InWeight(excess)
}
