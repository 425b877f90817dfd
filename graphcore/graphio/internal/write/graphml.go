package write

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
)

func escapeXML(value string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(value)) // a Builder never fails
	return b.String()
}

// A graphMLKey is a column with its id.
type graphMLKey struct {
	column
	id string
}

// declareKeys gives so many of the first columns their names as ids, and numbers the rest.
func declareKeys(w *bufio.Writer, target string, columns []column, named int) (keys []graphMLKey) {
	for i, c := range columns {
		id := c.name
		if i >= named || dotID(id) != id { // which is no plain word
			id = fmt.Sprint(target, i)
		}
		keys = append(keys, graphMLKey{c, id})
		fmt.Fprintf(w, "  <key id=%q for=%q attr.name=\"%s\" attr.type=%q/>\n", id, target, escapeXML(c.name), c.kind)
	}
	return keys
}

func writeData(w *bufio.Writer, keys []graphMLKey, item int) {
	for _, key := range keys {
		value := key.value(item)
		switch sign, infinite := strings.CutSuffix(strings.ToLower(value), "inf"); {
		case value == "":
			continue
		case key.kind == boolean:
			value = strings.ToLower(value)
		case key.kind == float && infinite:
			value = sign + "Infinity"
		}
		fmt.Fprintf(w, "<data key=%q>%s</data>", key.id, escapeXML(value))
	}
}

// writeGraphML writes a two-way edge of a directed graph as two arcs, since NetworkX and
// igraph take no mixed graph.
func (m *Marking) writeGraphML(w *bufio.Writer) {
	fmt.Fprint(w, xml.Header, "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n")
	nodeMarks := m.vertexMarks()
	nodeKeys := declareKeys(w, "node", withInput(nodeMarks, m.vertexInput(), len(m.sides), "id"), 1)
	edgeMarks := slices.Concat([]column{{"weight", float, m.weight}}, m.edgeMarks(), m.serviceColumns())
	edgeKeys := declareKeys(w, "edge", withInput(edgeMarks, m.edgeInput(), m.Graph.NumEdges(), "id"), len(edgeMarks))
	graphKeys := declareKeys(w, "graph", inputColumns(&m.Read.Graph, 1, func(int) int { return 0 }), 0)

	direction := "undirected"
	if m.isDirected() {
		direction = "directed"
	}
	fmt.Fprintf(w, "  <graph edgedefault=%q>", direction)
	writeData(w, graphKeys, 0)
	fmt.Fprintln(w)
	for v := range m.sides {
		fmt.Fprintf(w, "    <node id=\"%s\">", escapeXML(m.name(graphcore.Vertex(v))))
		writeData(w, nodeKeys, v)
		fmt.Fprintln(w, "</node>")
	}
	writeEdge := func(id graphcore.EdgeID, suffix string, from, to graphcore.Vertex) {
		fmt.Fprintf(w, "    <edge id=\"e%s%s\" source=\"%s\" target=\"%s\">", m.position(int(id)), suffix, escapeXML(m.name(from)), escapeXML(m.name(to)))
		writeData(w, edgeKeys, int(id))
		fmt.Fprintln(w, "</edge>")
	}
	for id, e := range m.Graph.Edges() {
		writeEdge(id, "", e.U, e.V)
		if m.isDirected() && !m.isOneWay(id) && e.U != e.V {
			writeEdge(id, "-back", e.V, e.U)
		}
	}
	fmt.Fprint(w, "  </graph>\n</graphml>\n")
}
