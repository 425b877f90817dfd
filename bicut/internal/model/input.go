package model

import (
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// Input returns the model as the solver takes it. An item has the one option of removing it, or
// none, and the reverse of a one-way edge is free, as is an edge that is out. Only in interdiction can an
// edge be left in place.
func (m *Model) Input() graph.Input {
	in := graph.Input{Graph: m.Graph, Terminals: m.Terminals, Items: m.Items(), Symmetric: m.oneWay == nil, Interdiction: m.Interdiction}
	in.AppendOptions = func(dst []front.Point, id graphcore.EdgeID, tail graphcore.Vertex) []front.Point {
		switch {
		case m.OneWay(id) && m.Graph.Edge(id).U != tail, m.IsOut(id):
			return append(dst, front.Free...)
		case m.Interdiction:
			return m.appendLeavingOrRemoval(dst, id)
		case m.RemoveVertices:
			return dst
		}
		return m.appendRemoval(dst, int32(id))
	}
	if m.RemoveVertices {
		in.AppendVertexOptions = func(dst []front.Point, v graphcore.Vertex) []front.Point {
			return m.appendRemoval(dst, int32(v))
		}
	}
	return in
}

func (m *Model) appendRemoval(dst []front.Point, item int32) []front.Point {
	p, removable := m.Item(item)
	if !removable {
		return dst
	}
	return append(dst, front.Point{Pair: p, Witness: front.Item(item)})
}

// appendLeavingOrRemoval appends the front of an edge in interdiction. Leaving it weighs its
// capacity, and is an option unless that is unlimited or the edge can be removed for nothing.
func (m *Model) appendLeavingOrRemoval(dst []front.Point, id graphcore.EdgeID) []front.Point {
	capacity := m.Graph.Edge(id).Weight
	if capacity == 0 {
		return append(dst, front.Free...)
	}
	var removal front.Front
	if !m.RemoveVertices {
		removal = m.appendRemoval(make(front.Front, 0, 1), int32(id))
	}
	if capacity == graphcore.Uncuttable {
		return append(dst, removal...)
	}
	return front.AppendMin(dst, front.Front{{Pair: front.Pair{Weight: capacity}}}, removal)
}
