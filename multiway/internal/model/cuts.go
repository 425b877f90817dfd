package model

import (
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// Minimal returns a multiway cut less the edges that it can do without, in order of id. Putting those back
// joins no two groups and tears none. It takes near-linear time.
func (m *Model) Minimal(cut []graphcore.EdgeID) front.Solution {
	isCut := make([]bool, m.Graph.NumEdges())
	for _, id := range cut {
		isCut[id] = true
	}
	pieces := graphcore.NewPartition(m.Graph.NumVertices())
	groupOf := slices.Clone(m.GroupOf) // by the vertex that stands for a piece
	join := func(e graphcore.Edge) bool {
		a, b := groupOf[pieces.Find(e.U)], groupOf[pieces.Find(e.V)]
		if a != b && a != Free && b != Free {
			return false
		}
		pieces.Join(e.U, e.V)
		groupOf[pieces.Find(e.U)] = max(a, b)
		return true
	}
	for id, e := range m.Graph.Edges() {
		if !isCut[id] {
			join(e)
		}
	}
	var minimal front.Solution
	for id, e := range m.Graph.Edges() {
		if isCut[id] && !join(e) {
			price, _ := m.Price(id)
			minimal.Pair = minimal.Plus(price)
			minimal.Items = append(minimal.Items, int32(id))
		}
	}
	return minimal
}

// Parts is multiway.Problem.Parts.
func (m *Model) Parts(cut []graphcore.EdgeID) ([][]graphcore.Vertex, error) {
	pieces, err := m.Graph.Components(cut)
	if err != nil {
		return nil, err
	}
	owner := slices.Repeat([]int{Free}, m.Graph.NumVertices()) // by the vertex that stands for a piece
	for i, group := range m.Groups {
		for _, v := range group {
			piece := pieces.Find(v)
			if earlier := owner[piece]; earlier != Free && earlier != i {
				return nil, fmt.Errorf("the cut leaves vertex %d %w, %d and %d", v, ErrGroupClash, earlier, i)
			}
			owner[piece] = i
		}
	}
	parts := make([][]graphcore.Vertex, len(m.Groups))
	for v := range graphcore.Vertex(len(owner)) {
		if i := owner[pieces.Find(v)]; i != Free {
			parts[i] = append(parts[i], v)
		}
	}
	return parts, nil
}
