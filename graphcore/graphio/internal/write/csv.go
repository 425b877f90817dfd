package write

import (
	"bufio"
	"encoding/csv"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/role"
)

// writeCSV writes a row for each edge, with the attributes of its two ends too.
func (m *Marking) writeCSV(w *bufio.Writer) {
	name := column{name: "", value: func(v int) string { return m.name(graphcore.Vertex(v)) }}
	own := slices.Concat(
		[]column{{name: "id", value: m.position}},
		m.atEnds(name),
		[]column{{name: "weight", value: m.weight}, m.edgeMark()},
	)
	for _, mark := range m.vertexMarks() {
		own = append(own, m.atEnds(mark)...)
	}
	own = append(own, m.serviceColumns()...)
	input := m.edgeInput()
	if m.isDirected() {
		own = append(own, m.directionColumn(input))
	}
	for _, c := range m.vertexInput() {
		input = append(input, m.atEnds(c)...)
	}
	columns := withInput(own, input, m.Graph.NumEdges())
	if !m.isDirected() {
		m.hideDirections(columns)
	}

	out := csv.NewWriter(w)
	defer out.Flush()
	row := make([]string, len(columns))
	for i, c := range columns {
		row[i] = csvCell(c.name)
	}
	_ = out.Write(row) // w keeps the error
	for id := range m.Graph.NumEdges() {
		for i, c := range columns {
			row[i] = csvCell(c.value(id))
		}
		_ = out.Write(row)
	}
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
	c := column{name: "type", value: func(id int) string {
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
		if !role.NamesDirection(c.name) {
			continue
		}
		for id := range m.Graph.NumEdges() {
			if strings.EqualFold(c.value(id), "directed") {
				columns[i].name = "input_" + c.name
				break
			}
		}
	}
}

// csvCell keeps a spreadsheet from running a cell as a formula.
func csvCell(cell string) string {
	if strings.IndexAny(cell, "=+-@\t\r") != 0 || cell == "+" || cell == "-" {
		return cell
	}
	if _, err := decimal.Parse([]byte(cell)); err == nil {
		return cell
	}
	return "'" + cell
}
