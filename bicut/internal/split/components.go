package split

// The components of a graph less its terminals are cut independently, so the graph's front is
// the sum of theirs. A bound on the others narrows the region in which one's front is needed.

import (
	"cmp"
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
)

// boundPoints is the most points of the lower bound set for some components.
const boundPoints = 64

// A Component is one of a shrunk graph, with bounds on its share of a cut.
type Component struct {
	View   graph.View
	Bounds Bounds
}

// Bounds are one at a finite multiplier, and one on cost alone. The components of a graph have
// the same two objectives.
type Bounds [2]multiplier.Bound

// Components returns those of a graph by rising number of edges. It takes their bounds of each
// kind, in the graph's order.
func Components(g *graph.Graph, finite, costAlone []multiplier.Bound) []Component {
	components := make([]Component, len(g.Components)-1)
	for i := range components {
		components[i] = Component{
			View:   g.Between(g.Components[i], g.Components[i+1]),
			Bounds: Bounds{finite[i], costAlone[i]},
		}
	}
	slices.SortStableFunc(components, func(a, b Component) int {
		return cmp.Compare(len(a.View.Edges()), len(b.View.Edges()))
	})
	return components
}

// Total returns the bounds on one or more components together.
func Total(components []Component) Bounds {
	total := components[0].Bounds
	for _, c := range components[1:] {
		for i := range total {
			total[i].Least += c.Bounds[i].Least
		}
	}
	return total
}

// Without returns the bounds on some components, less one of them.
func (b Bounds) Without(c Component) Bounds {
	for i := range b {
		b[i].Least -= c.Bounds[i].Least
	}
	return b
}

// Front returns a lower bound set for the cuts of the components that are within a limit.
func (b Bounds) Front(limit front.Pair) front.Front {
	return multiplier.Staircase(b[:], limit, boundPoints)
}
