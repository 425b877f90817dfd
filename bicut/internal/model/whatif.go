package model

// A what-if is kept beside the graph, for a search that sees little of that, until one needs all of it.

import (
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// WhatIf returns the model of a cut without some more edges, and with some more that cannot be cut. It
// takes a time that does not depend on the graph. It fails with [graphcore.ErrUnknownEdge] or [ErrArgument].
func (m *Model) WhatIf(without, protected []graphcore.EdgeID) (*Model, error) {
	if m.RemoveVertices && len(protected) > 0 {
		return nil, fmt.Errorf("%w: edges are protected, but the cut is to be of vertices", ErrArgument)
	}
	for _, id := range slices.Concat(without, protected) {
		if id < 0 || int(id) >= m.Graph.NumEdges() {
			return nil, fmt.Errorf("%w %d", graphcore.ErrUnknownEdge, id)
		}
	}
	changed := *m
	changed.out = slices.Concat(m.out, without)
	changed.kept = slices.Concat(m.kept, protected)
	slices.Sort(changed.out)
	slices.Sort(changed.kept)
	return &changed, nil
}

// IsOut reports whether a what-if has taken an edge out, though the graph has it.
func (m *Model) IsOut(id graphcore.EdgeID) bool { return m.out != nil && has(m.out, id) }

func has(sorted []graphcore.EdgeID, id graphcore.EdgeID) bool {
	_, found := slices.BinarySearch(sorted, id)
	return found
}

// Settled returns the model with any what-if in its graph, in O(n+m). An edge that is out is then a loop.
func (m *Model) Settled() (*Model, error) {
	if m.out == nil && m.kept == nil {
		return m, nil
	}
	edges := make([]graphcore.Edge, m.Graph.NumEdges())
	for id, e := range m.Graph.Edges() {
		edges[id] = e
	}
	for _, id := range m.kept {
		edges[id].Weight = graphcore.Uncuttable
	}
	for _, id := range m.out {
		edges[id].V = edges[id].U
	}
	g, err := graphcore.New(m.Graph.NumVertices(), edges)
	settled := *m
	settled.Graph, settled.given = g, g
	settled.out, settled.kept = nil, nil
	return &settled, err
}
