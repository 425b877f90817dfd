package graphio

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/detect"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/write"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// WriteFormat returns the format that a path's extension asks [File.Write] for. It
// fails with [textio.ErrSyntax] unless that is CSV, DOT, GraphML or GeoJSON.
func WriteFormat(path string) (Format, error) {
	extension := strings.ToLower(filepath.Ext(path))
	if extension == ".geojson" {
		return GeoJSON, nil
	}
	format := Format(detect.ByExtension(extension))
	if format != CSV && format != DOT && format != GraphML {
		return "", fmt.Errorf("%w: %q must end in .csv, .dot, .graphml or .geojson", textio.ErrSyntax, path)
	}
	return format, nil
}

// Write writes the whole graph as CSV, DOT, GraphML or GeoJSON, with its direction and the
// attributes that were kept, marking the edges of a cut and the side of each vertex.
// [textio.WriteFile] puts that in a file, whole or not at all. It fails with [textio.ErrSyntax]
// for another format, or as [graphcore.Prepare] and [graphcore.Frozen.Cut] do, or for GeoJSON as
// [File.Geometry] does.
func (f *File) Write(w io.Writer, format Format, t graphcore.Terminals, cut graphcore.Cut) error {
	if _, err := graphcore.Prepare(f.Graph, t); err != nil {
		return err
	}
	if _, err := f.Graph.Cut(cut.Edges); err != nil {
		return err
	}
	return f.WriteMarked(w, format, Marks{Terminals: t, Edges: cut.Edges})
}

// Marks say what is removed from a graph.
type Marks struct {
	// Terminals may be empty.
	Terminals graphcore.Terminals

	// Vertices get a mark of their own unless the slice is nil.
	Edges    []graphcore.EdgeID
	Vertices []graphcore.Vertex

	// SourceSide gives the side of each vertex. If it is nil, a side is what its terminals
	// still reach.
	SourceSide []bool

	// Camps, if it is not nil, splits a signed network in two. Each vertex is then marked with
	// its camp in place of a side, and the edges as frustrated in place of cut.
	Camps []bool

	// Parts, if it is not nil, has the name of each vertex's part, or "" if it is in none. That is marked
	// in place of a side. The terminals, of either kind, are then the vertices of the groups.
	Parts []string

	// More are written after those marks.
	More []Mark
}

// A Mark is an attribute that some edges or vertices get. The others get the Default, or none if that is "".
// It is left out for the kind whose map is nil. In GeoJSON, each vertex in the map gets a point.
type Mark = struct {
	Name, Default string
	Edges         map[graphcore.EdgeID]string
	Vertices      map[graphcore.Vertex]string
}

// WriteTable writes rows as CSV for a spreadsheet. No cell opens as a formula, and a byte order mark
// comes first unless all is ASCII.
func WriteTable(w io.Writer, rows [][]string) error { return write.Table(w, rows) }

// WriteMarked is [File.Write] for any marks, such as a cut of vertices, a plan of
// interdiction, two camps or many parts. It fails with [graphcore.ErrUnknownVertex], [graphcore.ErrUnknownEdge]
// or [graphcore.ErrGraphSize] if they do not fit the graph.
func (f *File) WriteMarked(w io.Writer, format Format, m Marks) error {
	marking, err := f.marking(m)
	if err == nil && format == GeoJSON {
		marking.Geometry, err = f.findGeometry()
	}
	if err != nil {
		return err
	}
	return marking.Write(w, string(format))
}

// A Side is where some marks leave a vertex.
type Side uint8

// The sides. Of two camps, the one that is true counts as the source's side.
const (
	NeitherSide = Side(write.Neither) // no terminal reaches it
	SourceSide  = Side(write.Source)
	SinkSide    = Side(write.Sink)
	Removed     = Side(write.Removed)
)

// Sides returns the side that [File.WriteMarked] gives each vertex, in O(n+m). It fails as that does.
func (f *File) Sides(m Marks) ([]Side, error) {
	marking, err := f.marking(m)
	if err != nil {
		return nil, err
	}
	sides := make([]Side, f.Graph.NumVertices())
	for v, side := range marking.FindSides() {
		sides[v] = Side(side)
	}
	return sides, nil
}

func (f *File) marking(m Marks) (*write.Marking, error) {
	vertices := f.Graph.NumVertices()
	for _, v := range slices.Concat(m.Terminals.Source, m.Terminals.Sink, m.Vertices) {
		if v < 0 || int(v) >= vertices {
			return nil, fmt.Errorf("%w %d", graphcore.ErrUnknownVertex, v)
		}
	}
	for _, id := range m.Edges {
		if id < 0 || int(id) >= f.Graph.NumEdges() {
			return nil, fmt.Errorf("%w %d", graphcore.ErrUnknownEdge, id)
		}
	}
	for _, sides := range [...][]bool{m.SourceSide, m.Camps} {
		if sides != nil && len(sides) != vertices {
			return nil, fmt.Errorf("%w: %d sides for %d vertices", graphcore.ErrGraphSize, len(sides), vertices)
		}
	}
	if m.Parts != nil && len(m.Parts) != vertices {
		return nil, fmt.Errorf("%w: the parts of %d vertices, for %d", graphcore.ErrGraphSize, len(m.Parts), vertices)
	}
	return &write.Marking{Read: &f.read, Graph: f.Graph, Scale: f.Scale, Marks: write.Marks(m)}, nil
}
