package graphcore

import (
	"fmt"
	"slices"
)

// A Cut is a set of edges, in order of id, with their total weight.
type Cut struct {
	Edges  []EdgeID
	Weight Weight
}

// Size returns the number of edges. An edge of weight 0 counts like any other.
func (c Cut) Size() int { return len(c.Edges) }

// Cut returns the given edges as a Cut: copied, sorted, without repeats, and
// weighed. It fails with [ErrUnknownEdge] or [ErrUncuttable].
func (g *Frozen) Cut(edges []EdgeID) (Cut, error) {
	cut := Cut{Edges: slices.Clone(edges)}
	slices.Sort(cut.Edges)
	cut.Edges = slices.Compact(cut.Edges)
	for _, id := range cut.Edges {
		if err := g.checkEdge(id); err != nil {
			return Cut{}, err
		}
		if g.edges[id].Weight == Uncuttable {
			return Cut{}, fmt.Errorf("%w %d in a cut", ErrUncuttable, id)
		}
		cut.Weight += g.edges[id].Weight
	}
	return cut, nil
}

// Boundary returns δ(X), the edges with exactly one end in the set X of
// vertices for which inside is true. It fails with [ErrUncuttable], or with
// [ErrGraphSize] if inside is nil.
func (g *Frozen) Boundary(inside func(Vertex) bool) (Cut, error) {
	if inside == nil {
		return Cut{}, fmt.Errorf("%w: the set of vertices is nil", ErrGraphSize)
	}
	var edges []EdgeID
	for id, e := range g.edges {
		if inside(e.U) != inside(e.V) {
			edges = append(edges, EdgeID(id))
		}
	}
	return g.Cut(edges)
}

func (g *Frozen) checkEdge(id EdgeID) error {
	if id < 0 || int(id) >= len(g.edges) {
		return fmt.Errorf("%w %d in a graph of %d edges", ErrUnknownEdge, id, len(g.edges))
	}
	return nil
}
