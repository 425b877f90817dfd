package geometry

// Which attributes hold the positions and the lines.

import (
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/attribute"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/internal/spelling"
	"github.com/paulmach/orb"
)

// axes are the usual names of two coordinates, without case or punctuation.
type axes struct {
	x, y      []string
	areAngles bool
}

var (
	angles = axes{x: []string{"longitude", "lon", "long", "lng"}, y: []string{"latitude", "lat"}, areAngles: true}
	plain  = axes{
		x: []string{"x", "easting", "xcoord", "xcoordinate", "coordx", "posx", "positionx", "graphicsx"},
		y: []string{"y", "northing", "ycoord", "ycoordinate", "coordy", "posy", "positiony", "graphicsy"},
	}

	// The names of an attribute that has a whole point, and of one that has a line.
	pointNames = []string{"pos", "position", "coordinates", "coords", "geometry", "geom", "wkt"}
	lineNames  = []string{"geometry", "geom", "thegeom", "wkt"}

	// What a column of the edges has before or after a coordinate's name, for each end.
	endWords = [2][]string{{"source", "from", "start", "1"}, {"target", "to", "end", "2"}}
)

// A locator returns the point that some attributes give a row, or nowhere.
type locator func(row int) orb.Point

func columnNamed(t *attribute.Table, keys []string) *attribute.Column {
	for _, key := range keys {
		for _, c := range t.Columns {
			if spelling.Key(c.Name) == key {
				return c
			}
		}
	}
	return nil
}

// locatorIn returns nil unless a table has both coordinates.
func (a axes) locatorIn(t *attribute.Table) locator {
	x, y := columnNamed(t, a.x), columnNamed(t, a.y)
	if x == nil || y == nil {
		return nil
	}
	return pairLocator(x, y)
}

// ofEnd returns the names that the coordinates of an edge's end have, such as from_lat or x1.
func (a axes) ofEnd(end int) axes {
	joined := func(names []string) (all []string) {
		for _, word := range endWords[end] {
			for _, name := range names {
				all = append(all, word+name, name+word)
			}
		}
		return all
	}
	return axes{x: joined(a.x), y: joined(a.y)}
}

func pairLocator(x, y *attribute.Column) locator {
	return func(row int) orb.Point {
		first, _ := x.Value(row)
		second, _ := y.Value(row)
		return parseCoordinates(x.Plain(first), y.Plain(second))
	}
}

// readPositions takes the first attributes that place any vertex, and reports whether their
// names say that they are longitude and latitude.
func (g *Geometry) readPositions(read *build.Result, named [2]string) (areAngles bool, err error) {
	if named != [2]string{} {
		return g.readNamedPositions(&read.Vertices, named)
	}
	choices := []axes{angles, plain}
	if g.System.Kind == Coded || read.Format == "geojson" { // x and y are then known to fit the lines
		slices.Reverse(choices)
	}
	for _, a := range choices {
		if g.placeVertices(a.locatorIn(&read.Vertices)) {
			return a.areAngles, nil
		}
	}
	if c := columnNamed(&read.Vertices, pointNames); c != nil && g.placeVertices(pointLocator(c)) {
		return false, nil
	}
	for _, a := range choices {
		if g.placeEnds(read, a.ofEnd(0).locatorIn(&read.Edges), a.ofEnd(1).locatorIn(&read.Edges)) {
			return a.areAngles, nil
		}
	}
	return false, nil
}

func (g *Geometry) readNamedPositions(vertices *attribute.Table, named [2]string) (areAngles bool, err error) {
	x, y := vertices.Find(named[0]), vertices.Find(named[1])
	if x == nil || y == nil {
		return false, fmt.Errorf("--coordinates: the vertices do not have both %q and %q; they have %.40q", named[0], named[1], vertices.Names())
	}
	if slices.Contains(angles.y, spelling.Key(x.Name)) {
		return false, fmt.Errorf("--coordinates takes the longitude first, as in --coordinates %s,%s", y.Name, x.Name)
	}
	if !g.placeVertices(pairLocator(x, y)) {
		return false, fmt.Errorf("--coordinates: no vertex has numbers for both %q and %q", x.Name, y.Name)
	}
	return slices.Contains(angles.y, spelling.Key(y.Name)), nil
}

// whyNoPositions names any attributes that look like coordinates.
func whyNoPositions(read *build.Result) error {
	for _, a := range [...]axes{angles, plain} {
		x, y := columnNamed(&read.Vertices, a.x), columnNamed(&read.Vertices, a.y)
		if x != nil && y != nil {
			return fmt.Errorf("%w, as %q and %q have no decimal numbers that can be one", ErrNoPositions, x.Name, y.Name)
		}
	}
	return ErrNoPositions
}

func pointLocator(c *attribute.Column) locator {
	return func(row int) orb.Point {
		value, _ := c.Value(row)
		return parsePoint(string(value))
	}
}

// placeVertices reports whether any vertex has a position now. The locator may be nil.
func (g *Geometry) placeVertices(locate locator) bool {
	if locate == nil {
		return false
	}
	for v := range g.positions {
		g.positions[v] = locate(v)
	}
	return slices.ContainsFunc(g.positions, isPlaced)
}

// placeEnds is placeVertices for locators in the edges' rows.
func (g *Geometry) placeEnds(read *build.Result, first, second locator) bool {
	if first == nil || second == nil {
		return false
	}
	for id, e := range g.graph.Edges() {
		g.place(e.U, first(read.Position(id)))
		g.place(e.V, second(read.Position(id)))
	}
	return slices.ContainsFunc(g.positions, isPlaced)
}

// LineColumn returns the attribute of the edges that has their lines, or nil.
func LineColumn(read *build.Result) *attribute.Column { return columnNamed(&read.Edges, lineNames) }

// readLines returns how many edges have a value that is no line.
func (g *Geometry) readLines(read *build.Result) (unread int) {
	c := LineColumn(read)
	if c == nil {
		return 0
	}
	g.lines = make([]orb.MultiLineString, g.graph.NumEdges())
	for id := range g.lines {
		value, _ := c.Value(read.Position(graphcore.EdgeID(id)))
		g.lines[id] = parseLine(string(value))
		if g.lines[id] == nil && len(value) > 0 {
			unread++
		}
	}
	return unread
}
