package write

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/markup"
)

// Graphviz reads escapes and entities in a label.
var labelEscapes = strings.NewReplacer(`\`, `\\`, "&", "&amp;")

var dotColours = map[Side]string{Source: "#a6cee3", Sink: "#fdbf6f", Neither: "white", Removed: "#fb6a4a"}

// dotPartColours are pale, so that a label can be read on them. They repeat.
var dotPartColours = []string{"#a6cee3", "#fdbf6f", "#b2df8a", "#f4b6d2", "#cab2d6", "#ffff99", "#8dd3c7", "#d9b38c"}

// dotFills returns the colour of each vertex.
func (m *Marking) dotFills() []string {
	fills := make([]string, len(m.sides))
	for v, side := range m.sides {
		fills[v] = dotColours[side]
	}
	ofPart := map[string]string{"": dotColours[Neither]}
	for v, part := range m.Parts {
		if ofPart[part] == "" {
			ofPart[part] = dotPartColours[(len(ofPart)-1)%len(dotPartColours)]
		}
		fills[v] = ofPart[part]
	}
	return fills
}

// dotString quotes an id or a value. DOT has no escape for a backslash, so an odd number of
// them cannot come before a quote, a line break or the end. Such a value goes in angle
// brackets, or failing that gets one more.
func dotString(value string) string {
	var quoted []byte
	padded := false
	backslashes := 0
	for i, c := range []byte(value + `"`) {
		if (c == '"' || c == '\n') && backslashes%2 == 1 {
			quoted = append(quoted, '\\')
			padded = true
		}
		if c == '"' && i < len(value) {
			quoted = append(quoted, '\\')
		}
		quoted = append(quoted, c)
		backslashes++
		if c != '\\' {
			backslashes = 0
		}
	}
	if padded && !strings.ContainsAny(value, "<>") {
		return "<" + value + ">"
	}
	return `"` + string(quoted)
}

// dotID leaves a plain word unquoted.
func dotID(name string) string {
	isKeyword := slices.Contains([]string{"node", "edge", "graph", "digraph", "subgraph", "strict"}, strings.ToLower(name))
	isLetter := func(r rune) bool { return r == '_' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' }
	if isKeyword || name == "" || strings.TrimFunc(name, isLetter) != "" {
		return dotString(name)
	}
	return name
}

// dotColumns returns the columns with their names and values as DOT has them. They get a
// label unless the input has one.
func (m *Marking) dotColumns(columns []column, label func(int) string) []column {
	if i := slices.IndexFunc(columns, func(c column) bool { return c.name == "label" }); i < 0 {
		columns = append(columns, column{name: "label", value: func(item int) string { return labelEscapes.Replace(label(item)) }})
	} else if m.Read.Format != "dot" {
		plain := columns[i].value
		columns[i].value = func(item int) string { return labelEscapes.Replace(plain(item)) }
	}
	for i := range columns {
		columns[i].name = dotID(columns[i].name)
	}
	return columns
}

func dotAttributes(columns []column, item int) string {
	var attributes []string
	for _, c := range columns {
		switch value := c.value(item); {
		case value == "":
		case c.kind == boolean || c.kind == integer || c.name == "side":
			attributes = append(attributes, c.name+"="+value)
		default:
			attributes = append(attributes, c.name+"="+dotString(value))
		}
	}
	return strings.Join(attributes, ", ")
}

// Graphviz acts on these attributes, so only a DOT file's own keep their names. Those that
// mark the cut are always taken.
var (
	dotNodeMarks    = []string{"fillcolor"}
	dotEdgeMarks    = []string{"key", "dir"}
	dotNodeMeanings = []string{"image", "shape", "shapefile", "style", "width", "height", "color", "URL", "href"}
	dotEdgeMeanings = []string{"weight", "len", "minlen", "style", "color", "URL", "href"}
)

func (m *Marking) dotReserved(marks, meanings []string) []string {
	if m.Read.Format == "dot" {
		return marks
	}
	return slices.Concat(marks, meanings)
}

func (m *Marking) writeDOT(w *bufio.Writer) {
	graph, connector := "graph", "--"
	if m.isDirected() {
		graph, connector = "digraph", "->"
	}
	weight, edges := m.dotEdgeColumns()
	fmt.Fprintf(w, "%s cut {\n\trankdir=LR;\n", graph)
	if m.Graph.NumEdges() > 0 {
		fmt.Fprintf(w, "\t%s=%s;\n", markup.WeightHint, weight)
	}
	fmt.Fprint(w, "\tnode [style=filled];\n")

	nodes := withInput(m.vertexMarks(), m.vertexInput(), len(m.sides), m.dotReserved(dotNodeMarks, dotNodeMeanings)...)
	nodes = m.dotColumns(nodes, func(v int) string { return m.name(graphcore.Vertex(v)) })
	for v, fill := range m.dotFills() {
		fmt.Fprintf(w, "\t%s [%s, fillcolor=%q];\n", dotString(m.name(graphcore.Vertex(v))), dotAttributes(nodes, v), fill)
	}
	for id, e := range m.Graph.Edges() {
		marks := ""
		if m.cut.Has(int(id)) {
			marks = ", color=red, fontcolor=red, style=dashed, penwidth=2"
		}
		if m.isDirected() && !m.isOneWay(id) {
			marks += ", dir=both"
		}
		fmt.Fprintf(w, "\t%s %s %s [%s%s];\n", dotString(m.name(e.U)), connector, dotString(m.name(e.V)), dotAttributes(edges, int(id)), marks)
	}
	fmt.Fprintln(w, "}")
}

// dotEdgeColumns also returns the name of the weight. That is "cost", as Graphviz would take
// "weight" as a pull on the layout, unless the input has a cost of its own.
func (m *Marking) dotEdgeColumns() (weightName string, columns []column) {
	weight := column{name: "cost", value: m.weight}
	input := m.edgeInput()
	count := m.Graph.NumEdges()
	if slices.ContainsFunc(input, func(c column) bool { return c.name == "cost" && !sameValues(c, weight, count) }) {
		weight.name = "cut_weight"
	}
	if m.Read.Format != "dot" {
		input = slices.DeleteFunc(input, func(c column) bool { return c.name == "weight" && sameValues(c, weight, count) })
	}
	own := slices.Concat([]column{{"id", integer, m.position}, weight}, m.edgeMarks(), m.serviceColumns())
	columns = withInput(own, input, count, m.dotReserved(dotEdgeMarks, dotEdgeMeanings)...)
	return weight.name, m.dotColumns(columns, m.weight)
}
