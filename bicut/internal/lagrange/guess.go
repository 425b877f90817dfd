package lagrange

import (
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/front"
)

const (
	// sampleArcs is the fewest arcs that are taken for a sample of the weights.
	sampleArcs = 8

	// A budget is unlikely to bind if it is mostSpare times the cost of those arcs.
	mostSpare = 2

	// sampleShare allows for a light cut having lighter arcs than the sample.
	sampleShare = 0.6
)

// GuessMultiplier returns a first one for a budget on cost, or 0 for none. It comes from the weight for
// each unit of cost among the arcs that leave the source, and spares the flows at both ends of the front.
func GuessMultiplier(g *graph.Graph, budget front.Cost) float64 {
	var cost, weight, arcs float64
	for i := range g.Edges {
		e := &g.Edges[i]
		if e.U != graph.Source && e.V != graph.Source {
			continue
		}
		if options := g.Leaving(e, graph.Source); len(options) > 0 {
			cost += float64(options[0].Cost)
			weight += float64(options[0].Weight)
			arcs++
		}
	}
	if arcs < sampleArcs || cost == 0 || float64(budget) > mostSpare*cost {
		return 0
	}
	return sampleShare * weight / cost
}
