package lagrange

// Supported solutions often differ in several regions that are far apart, and the best cut takes
// some regions from each. Merging what none of them parts leaves a small graph that has all those
// mixtures.

import (
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/work"
)

// Agreement returns, for each vertex, the one that stands for its class. A class is a connected set
// of inner vertices that none of the last 64 supported solutions parts.
func (r *Relaxation) Agreement() ([]graph.Vertex, error) {
	g := r.problem.Graph
	sides := make([]uint64, g.Vertices) // a bit for each solution
	for id := range len(r.sides) / g.Vertices {
		for v, onSourceSide := range r.sideOf(id) {
			sides[v] <<= 1
			if onSourceSide {
				sides[v] |= 1
			}
		}
		if err := r.problem.Meter.Spend(g.Vertices); err != nil {
			return nil, err
		}
	}
	r.classes.Reset(g.Vertices)
	for i := range g.Edges {
		e := &g.Edges[i]
		if min(e.U, e.V) >= graph.FirstInner && sides[e.U] == sides[e.V] {
			r.classes.Join(e.U, e.V)
		}
	}
	return representatives(&r.classes), r.problem.Meter.Spend(len(g.Edges) * work.PerEdge / 4)
}
