package family

import (
	"math/rand/v2"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// Regions returns terminals for a real graph: the given number of vertices
// nearest to a random one, and as many around one in the farther half from it. It
// reports false if the two overlap.
func Regions(g *graphcore.Frozen, size int, rng *rand.Rand) (t graphcore.Terminals, ok bool) {
	order := byDistance(g, vertex(rng.IntN(g.NumVertices())))
	if len(order) < 2*size {
		return t, false
	}
	far := order[len(order)-1-rng.IntN(len(order)/2)]
	t = graphcore.Terminals{Source: order[:size], Sink: byDistance(g, far)[:size]}
	return t, !slices.ContainsFunc(t.Sink, func(v vertex) bool { return slices.Contains(t.Source, v) })
}

// Balls returns groups for any graph: the nearest free vertices to each of some random ones, which hold a tenth of
// the vertices in all. A centre that reaches too few is passed over, so there may be fewer groups than were asked for.
func Balls(g *graphcore.Frozen, count int, rng *rand.Rand) [][]graphcore.Vertex {
	const share = 10
	size := max(1, g.NumVertices()/(share*count))
	taken := make([]bool, g.NumVertices())
	var groups [][]vertex
	for _, centre := range rng.Perm(g.NumVertices()) {
		if len(groups) == count {
			break
		}
		if taken[centre] || len(g.Arcs(vertex(centre))) == 0 {
			continue
		}
		ball := nearest(g, vertex(centre), size, taken)
		if len(ball) == size {
			groups = append(groups, ball)
		}
	}
	return groups
}

func byDistance(g *graphcore.Frozen, from vertex) []vertex {
	return nearest(g, from, g.NumVertices(), make([]bool, g.NumVertices()))
}

// nearest takes up to that many vertices by their distance from one, and goes through none that is taken already.
func nearest(g *graphcore.Frozen, from vertex, most int, taken []bool) []vertex {
	order := []vertex{from}
	taken[from] = true
	for i := 0; i < len(order); i++ {
		for _, a := range g.Arcs(order[i]) {
			if !taken[a.To] && len(order) < most {
				taken[a.To] = true
				order = append(order, a.To)
			}
		}
	}
	return order
}
