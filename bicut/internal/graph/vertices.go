package graph

// A graph whose vertices have options is searched as its split graph. An inner vertex becomes an
// entry and an exit, and the arc from the one to the other has its options. Each arc of the graph
// leads from an exit to an entry, and its reverse is free.
//
// No cut gains by having an exit on the source's side without its entry, as the exit could
// change sides for nothing. So that arc has no option. This lets a vertex that cannot be removed
// be contracted, and it keeps a cut from crossing an edge both ways.

import "github.com/flowaug/cutkit/internal/work"

// entryOf returns the number of a vertex's entry. A terminal stays whole.
func entryOf(v Vertex) Vertex {
	if v < FirstInner {
		return v
	}
	return FirstInner + 2*(v-FirstInner)
}

func exitOf(v Vertex) Vertex {
	if v < FirstInner {
		return v
	}
	return entryOf(v) + 1
}

// SplitVertices returns the split graph, in which both halves of a vertex are on its level. It
// fails with the meter's error.
func (g *Graph) SplitVertices(meter *work.Meter) (*Graph, error) {
	split := g.Like(int(entryOf(Vertex(g.Vertices))))
	split.Traits &= PositiveInput | Interdiction // it loses every other
	split.Edges = make([]Edge, 0, g.Vertices+2*len(g.Edges))
	split.points = g.points

	levels := g.Levels
	if levels == nil {
		levels = []Mark{{Vertex: FirstInner}, g.markAt(Vertex(g.Vertices))}
	}
	for i, start := range levels[:len(levels)-1] {
		end := levels[i+1]
		split.Levels = append(split.Levels, split.markAt(entryOf(start.Vertex)))
		for v := start.Vertex; v < end.Vertex; v++ {
			split.Edges = append(split.Edges, Edge{U: entryOf(v), V: exitOf(v), forward: g.vertexOptions[v]})
		}
		for _, e := range g.Edges[start.Edge:end.Edge] {
			split.addSplitArc(e.U, e.V, e.forward)
			split.addSplitArc(e.V, e.U, e.backward)
			if err := meter.Spend(work.PerEdge / 2); err != nil {
				return nil, err
			}
		}
	}
	split.Levels = append(split.Levels, split.markAt(Vertex(split.Vertices)))
	return split, nil
}

// addSplitArc leaves out an arc that no cut has to pay for.
func (g *Graph) addSplitArc(tail, head Vertex, options span) {
	if tail != Sink && head != Source && options != free {
		g.Edges = append(g.Edges, Edge{U: exitOf(tail), V: entryOf(head), forward: options, backward: free})
	}
}
