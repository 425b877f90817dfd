// Package write writes a graph with a cut marked, as CSV, DOT, GraphML or GeoJSON.
package write

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/geometry"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// A Side is where a cut leaves a vertex.
type Side uint8

// The sides. No terminal reaches a vertex on neither.
const (
	Neither Side = iota
	Source
	Sink
	Removed
)

func (s Side) String() string { return [...]string{"neither", "source", "sink", "removed"}[s] }

// Marks are graphio's.
type Marks struct {
	Terminals  graphcore.Terminals
	Edges      []graphcore.EdgeID
	Vertices   []graphcore.Vertex
	SourceSide []bool
	Camps      []bool
	Parts      []string
	More       []Mark
}

// A Mark is graphio's.
type Mark = struct {
	Name, Default string
	Edges         map[graphcore.EdgeID]string
	Vertices      map[graphcore.Vertex]string
}

// A Marking is a graph with a cut.
type Marking struct {
	Read  *build.Result
	Graph *graphcore.Frozen
	Scale decimal.Scale
	Marks

	// Geometry is needed only for GeoJSON.
	Geometry *geometry.Geometry

	cut    build.Flags
	closed build.Flags // by vertex: the zones that are no terminals
	sides  []Side
}

// Write writes the whole graph in a format.
func (m *Marking) Write(w io.Writer, format string) error {
	write, ok := map[string]func(*bufio.Writer){"csv": m.writeCSV, "dot": m.writeDOT, "graphml": m.writeGraphML, "geojson": m.writeGeoJSON}[format]
	if !ok {
		return fmt.Errorf("%w: %q cannot be written", textio.ErrSyntax, format)
	}
	m.FindSides()
	out := bufio.NewWriter(w)
	write(out)
	return out.Flush() // which reports any earlier failure
}

// FindSides returns the side of each vertex.
func (m *Marking) FindSides() []Side {
	for _, id := range m.Edges {
		m.cut.Set(int(id))
	}
	m.closed = m.Read.ClosedZones(m.Terminals)
	m.sides = make([]Side, m.Graph.NumVertices())
	given := m.SourceSide
	if m.Camps != nil {
		given = m.Camps
	}
	for v, withSources := range given {
		m.sides[v] = Sink
		if withSources {
			m.sides[v] = Source
		}
	}
	for _, v := range m.Vertices {
		m.sides[v] = Removed
	}
	m.spread(m.Terminals.Source, Source)
	m.spread(m.Terminals.Sink, Sink)
	return m.sides
}

// edgeMark says whether an edge is cut, or frustrated.
func (m *Marking) edgeMark() column {
	mark := column{"cut", boolean, func(id int) string { return strconv.FormatBool(m.cut.Has(id)) }}
	if m.Camps != nil {
		mark.name = "frustrated"
	}
	return mark
}

// edgeMarks are that, and any more.
func (m *Marking) edgeMarks() []column {
	columns := []column{m.edgeMark()}
	for _, mark := range m.More {
		columns = appendMark(columns, mark, mark.Edges, m.Graph.NumEdges())
	}
	return columns
}

func (m *Marking) moreVertexMarks() (columns []column) {
	for _, mark := range m.More {
		columns = appendMark(columns, mark, mark.Vertices, m.Graph.NumVertices())
	}
	return columns
}

// appendMark takes a mark's values for one kind of item, of which there are so many.
func appendMark[ID graphcore.EdgeID | graphcore.Vertex](columns []column, mark Mark, values map[ID]string, items int) []column {
	if values == nil {
		return columns
	}
	value := func(item int) string { return cmp.Or(values[ID(item)], mark.Default) }
	return append(columns, column{mark.Name, cmp.Or(kindOf(value, items), text), value})
}

func (m *Marking) vertexMarks() []column { return append(m.sideMarks(), m.moreVertexMarks()...) }

// sideMarks are the camp, or the part; or else the side, and whether a vertex is removed if any could be.
func (m *Marking) sideMarks() []column {
	if m.Camps != nil {
		return []column{{"camp", boolean, func(v int) string { return strconv.FormatBool(m.Camps[v]) }}}
	}
	if m.Parts != nil {
		return []column{{"part", text, func(v int) string { return m.Parts[v] }}}
	}
	marks := []column{{"side", text, m.side}}
	if m.Vertices == nil {
		return marks
	}
	return append(marks, m.removalMark())
}

func (m *Marking) removalMark() column {
	return column{"cut", boolean, func(v int) string { return strconv.FormatBool(m.sides[v] == Removed) }}
}

// spread gives a side to all that the terminals reach, or for the sink, that reach them too.
func (m *Marking) spread(terminals []graphcore.Vertex, side Side) {
	stack := slices.Clone(terminals)
	for len(stack) > 0 {
		u := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if m.sides[u] != Neither || m.closed.Has(int(u)) {
			continue
		}
		m.sides[u] = side
		for _, arc := range m.Graph.Arcs(u) {
			backward := m.isOneWay(arc.Edge) && m.Graph.Edge(arc.Edge).V == u
			if !m.cut.Has(int(arc.Edge)) && (!backward || side == Sink) {
				stack = append(stack, arc.To)
			}
		}
	}
}

func (m *Marking) isDirected() bool                  { return len(m.Read.OneWay) > 0 }
func (m *Marking) isOneWay(id graphcore.EdgeID) bool { return m.Read.OneWay.Has(int(id)) }
func (m *Marking) name(v graphcore.Vertex) string    { return m.Read.Names.Spelling(v) }

func (m *Marking) position(id int) string { return strconv.Itoa(m.Read.Position(graphcore.EdgeID(id))) }
func (m *Marking) side(v int) string      { return m.sides[v].String() }

func (m *Marking) weight(id int) string {
	text := m.Scale.Format(m.Graph.Edge(graphcore.EdgeID(id)).Weight)
	if m.Read.Negative.Has(id) {
		return "-" + text
	}
	return text
}
