package cycles

// What the relaxation's x suggests: values, and an edge to branch on.

import (
	"math"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/work"
)

// doubt returns how far an edge's x is from 0 or 1, which is at most a half.
func (r *Relaxation) doubt(id int32) float64 {
	x := r.program.variables[id].x()
	return max(0, min(x, 1-x))
}

// leaning returns the literals that are equal if an edge's x is rounded.
func (r *Relaxation) leaning(id int32) (x, y sat.Lit) {
	e := r.graph.edges[id]
	if r.program.variables[id].x() > 0.5 {
		return e.x, e.y.Not()
	}
	return e.x, e.y
}

// roundToValues sets the values by a spanning forest of the edges of least doubt.
func (r *Relaxation) roundToValues() error {
	const ranks = 64
	rank := func(id int32) int32 { return int32(2 * (ranks - 1) * r.doubt(id)) }
	edges := int32(len(r.graph.edges))
	var byRank adjacency.Lists[int32]
	byRank.Reset(ranks)
	for id := range edges {
		byRank.Count(rank(id))
	}
	byRank.Allocate()
	for id := range edges {
		byRank.Add(rank(id), id)
	}
	equal := rules.NewEquivalences(r.graph.vertices)
	for _, id := range byRank.Entries {
		equal.Join(r.leaning(id))
		if err := r.meter.Spend(work.PerEdge); err != nil {
			return err
		}
	}
	r.values = equal.Values()
	return nil
}

// MostDoubtful returns the literals of the edge to branch on, which are equal in the more promising
// branch. It prefers a costly edge in doubt, whose ends have many such. If no edge is between two
// classes, both literals are true.
func (r *Relaxation) MostDoubtful(classes *rules.Equivalences) (x, y sat.Lit) {
	const leastDoubt = 1e-6
	stake := func(id int) float64 {
		return max(r.doubt(int32(id)), leastDoubt) / r.program.variables[id].mobility
	}
	around := make([]float64, r.graph.vertices)
	for id, e := range r.graph.edges {
		around[e.x.Var()] += stake(id)
		around[e.y.Var()] += stake(id)
	}
	var best float64
	for id, e := range r.graph.edges {
		score := stake(id) * math.Sqrt(around[e.x.Var()]*around[e.y.Var()])
		if score > best && classes.Find(e.x).Var() != classes.Find(e.y).Var() {
			best = score
			x, y = r.leaning(int32(id))
		}
	}
	return x, y
}
