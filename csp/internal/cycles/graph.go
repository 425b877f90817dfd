// Package cycles bounds a problem by its contradictory cycles.
//
// Each variable is a vertex, and each soft equality or disequality an edge; a constant is an edge
// to variable 0. Other rules are left out, which keeps every bound true. A cycle with an odd
// number of disequalities is contradictory: all values violate one of its edges.
//
// A packing gives each such cycle an amount, so that those through an edge sum to at most its
// value. The rest of that value is the edge's reduced cost. A solution then has a value of at
// least the sum of the amounts, plus the reduced costs of the edges that it violates. The first
// is a lower bound. The second shows which variables can be merged, once the gap is small.
//
// The best packing is the dual of the cycle relaxation of Barahona and Mahjoub (1986).
// [Pack] packs greedily, and a [Relaxation] converges to the best.
package cycles

import (
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// An edge says that two literals are equal.
type edge struct {
	x, y sat.Lit
}

func (e edge) holds(v rules.Values) bool { return v.Holds(e.x) == v.Holds(e.y) }

// An arc is an edge seen from a variable, which equals the literal to.
type arc struct {
	to   sat.Lit
	edge int32
}

// from returns the literal that the arc makes equal to one of its own variable.
func (a arc) from(l sat.Lit) sat.Lit { return a.to ^ l&1 }

// A Graph is the signed graph of a problem. Any number of goroutines may share it.
type Graph struct {
	vertices int
	edges    []edge
	pairs    []front.Pair // by edge
	arcs     adjacency.Lists[arc]
}

// NewGraph returns the graph, or nil if it would have less than half of the rules, as its bound
// is then of little use. It fails with the meter's error, as all in this package does.
func NewGraph(p *rules.Problem, meter *work.Meter) (*Graph, error) {
	g := &Graph{vertices: p.Variables, edges: make([]edge, 0, len(p.Rules)), pairs: make([]front.Pair, 0, len(p.Rules))}
	g.arcs.Reset(p.Variables)
	for _, rule := range p.Rules {
		if x, y, ok := rule.Body.Equality(); ok && !rule.Hard() && !rule.Body.IsFalse() {
			g.edges = append(g.edges, edge{x: x, y: y})
			g.pairs = append(g.pairs, rule.Pair())
			g.arcs.Count(x.Var())
			g.arcs.Count(y.Var())
		}
		if err := meter.Spend(work.PerEdge); err != nil {
			return nil, err
		}
	}
	if 2*len(g.edges) <= len(p.Rules) {
		return nil, nil
	}
	g.arcs.Allocate()
	for id, e := range g.edges {
		g.arcs.Add(e.x.Var(), arc{to: e.y, edge: int32(id)})
		g.arcs.Add(e.y.Var(), arc{to: sat.Of(e.x.Var(), !e.y.Negated()), edge: int32(id)})
		if err := meter.Spend(work.PerEdge); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (g *Graph) degree(v int32) int { return len(g.arcs.Of(v)) }

// Guess gives each variable, in breadth-first order, the value that most of the edges to those
// before it ask for.
func (g *Graph) Guess(meter *work.Meter) (rules.Values, error) {
	values := make(rules.Values, g.vertices)
	votes := make([]int32, g.vertices)
	seen := make([]bool, g.vertices)
	queue := make([]int32, 0, g.vertices)
	enqueue := func(v int32) {
		if !seen[v] {
			seen[v] = true
			queue = append(queue, v)
		}
	}
	for root, next := int32(0), 0; int(root) < g.vertices; root++ {
		for enqueue(root); next < len(queue); next++ {
			u := queue[next]
			values[u] = votes[u] >= 0
			for _, a := range g.arcs.Of(u) {
				vote := int32(g.pairs[a.edge].Cost)
				if values[u] == a.to.Negated() {
					vote = -vote
				}
				votes[a.to.Var()] += vote
				enqueue(a.to.Var())
			}
			if err := meter.Spend(work.PerEdge * (1 + g.degree(u))); err != nil {
				return nil, err
			}
		}
	}
	return values, nil
}

// makeConstantTrue flips all values if variable 0 is false, which changes no edge.
func makeConstantTrue(values rules.Values) {
	if values[0] {
		return
	}
	for v := range values {
		values[v] = !values[v]
	}
}
