package write

// An edge as one row, for the formats that have no list of vertices.

import (
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/role"
)

// rowColumns returns an edge's ends, weight and marks, then any more marks, and then the input's columns.
func (m *Marking) rowColumns(more, input []column) []column {
	own := slices.Concat(
		[]column{{"id", integer, m.position}},
		m.atEnds(m.nameColumn("")),
		[]column{{"weight", float, m.weight}},
		m.edgeMarks(),
		more,
	)
	for _, mark := range m.vertexMarks() {
		own = append(own, m.atEnds(mark)...)
	}
	own = append(own, m.serviceColumns()...)
	if m.isDirected() {
		own = append(own, m.directionColumn(input))
	}
	columns := withInput(own, input, m.Graph.NumEdges())
	if !m.isDirected() {
		m.hideDirections(columns)
	}
	return columns
}

func (m *Marking) nameColumn(name string) column {
	return column{name, text, func(v int) string { return m.name(graphcore.Vertex(v)) }}
}

// atEnds turns a column of the vertices into two of the edges.
func (m *Marking) atEnds(c column) []column {
	end := func(id int) graphcore.Edge { return m.Graph.Edge(graphcore.EdgeID(id)) }
	return []column{
		{strings.TrimSuffix("source_"+c.name, "_"), c.kind, func(id int) string { return c.value(int(end(id).U)) }},
		{strings.TrimSuffix("target_"+c.name, "_"), c.kind, func(id int) string { return c.value(int(end(id).V)) }},
	}
}

// directionColumn is Gephi's "type", or "direction" if the input has a type of another kind.
func (m *Marking) directionColumn(input []column) column {
	c := column{name: "type", kind: text, value: func(id int) string {
		if m.isOneWay(graphcore.EdgeID(id)) {
			return "Directed"
		}
		return "Undirected"
	}}
	for _, other := range input {
		switch {
		case !strings.EqualFold(other.name, "type"):
		case sameValues(c, other, m.Graph.NumEdges()):
			c.name = other.name
		default:
			c.name = "direction"
		}
	}
	return c
}

// hideDirections renames a column that would declare arcs, after they were made edges.
func (m *Marking) hideDirections(columns []column) {
	for i, c := range columns {
		if !role.NamesKind(c.name) {
			continue
		}
		for id := range m.Graph.NumEdges() {
			if role.SaysDirected([]byte(c.value(id))) {
				columns[i].name = "input_" + c.name
				break
			}
		}
	}
}
