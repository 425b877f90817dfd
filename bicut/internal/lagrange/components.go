package lagrange

import "github.com/flowaug/cutkit/internal/multiplier"

// BoundComponents returns a bound at a multiplier for each component of the graph, on its share
// of a cut in the open region. A minimum cut of the graph is one of each component, so a single
// flow gives them all.
func (r *Relaxation) BoundComponents(mu float64) ([]multiplier.Bound, error) {
	whole, err := r.network.minimize(mu, r.open)
	if err != nil {
		return nil, err
	}
	g, side := r.problem.Graph, r.network.sourceSide()
	prices := newPricing(whole.Objective, r.open)
	bounds := make([]multiplier.Bound, len(g.Components)-1)
	for i := range bounds {
		bounds[i].Objective = whole.Objective
		for id := g.Components[i].Edge; id < g.Components[i+1].Edge; id++ {
			if e := &g.Edges[id]; side[e.U] != side[e.V] {
				bounds[i].Least += int64(prices.capacity(g.Crossing(e, side)))
			}
		}
	}
	return bounds, nil
}
