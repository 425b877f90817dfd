package lagrange

import (
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/multiplier"
)

// branchingVertex picks the vertex to branch on. The relaxed optimum is a mixture of the two
// cuts of a segment, so a vertex on which they differ is fractional. Of those it takes the one
// with the most capacity on its edges. Its side in the cut within the budget is tried first. In
// interdiction either cut's sides can fit the budget, so the one with the greater share goes first.
func (r *Relaxation) branchingVertex(step multiplier.Step) *graph.Pin {
	within, beyond := r.sideOf(step.Within.ID), r.sideOf(step.Beyond.ID)
	r.scoreClasses()
	best, bestScore, bestIsFractional := graph.None, -1.0, false
	for v := graph.FirstInner; int(v) < len(within); v++ {
		if r.fixed.Same(v, graph.Source) || r.fixed.Same(v, graph.Sink) {
			continue
		}
		score, fractional := r.scores[r.fixed.Find(v)], within[v] != beyond[v]
		if fractional && !bestIsFractional || fractional == bestIsFractional && score > bestScore {
			best, bestScore, bestIsFractional = v, score, fractional
		}
	}
	first := within
	if r.problem.Graph.Traits.Has(graph.Interdiction) && 2*float64(r.target()) > step.Within.Cost+step.Beyond.Cost {
		first = beyond
	}
	if first[best] {
		return &graph.Pin{Vertex: best, Terminal: graph.Source}
	}
	return &graph.Pin{Vertex: best, Terminal: graph.Sink}
}

// scoreClasses fills scores with the capacity on the edges that leave each fixed class.
func (r *Relaxation) scoreClasses() {
	g := r.problem.Graph
	prices := newPricing(r.LastBound().Objective, r.open)
	r.scores = adjacency.Filled(r.scores, g.Vertices, 0)
	for i := range g.Edges {
		e := &g.Edges[i]
		u, v := r.fixed.Find(e.U), r.fixed.Find(e.V)
		if u == v {
			continue
		}
		capacity := prices.capacity(g.Forward(e))
		if !g.Symmetric() {
			capacity = max(capacity, prices.capacity(g.Backward(e)))
		}
		r.scores[u] += float64(capacity)
		r.scores[v] += float64(capacity)
	}
}
