package markup

// GeoJSON (RFC 7946). Each line is an edge, with the feature's properties. If those name
// its ends, they are the vertices. If not, the vertices are the places where lines end or
// share a position. A point gives its properties to the vertex of its name or its place.

import (
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/attribute"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/role"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// A position is x and y. Any height is left out.
type position [2]float64

func (p position) x() string { return strconv.FormatFloat(p[0], 'f', -1, 64) }
func (p position) y() string { return strconv.FormatFloat(p[1], 'f', -1, 64) }

func (p position) fields() []attribute.Field {
	return []attribute.Field{{Name: "x", Value: p.x()}, {Name: "y", Value: p.y()}}
}

type feature struct {
	line       int
	properties []attribute.Field
	kind       string       // of its geometry; "" if it has none
	parts      [][]position // of a point too
}

type geoJSON struct {
	b             *build.Builder
	in            *jsonReader
	recorder      *build.Recorder
	lines, points []feature
	others        int
}

func (g *geoJSON) readFeature() error {
	var f feature
	var id string
	err := g.in.object(func(name string) (err error) {
		if f.line == 0 {
			f.line = g.in.line()
		}
		switch name {
		case "properties":
			f.properties, _, err = g.in.fields()
		case "geometry":
			err = g.readGeometry(&f)
		case "id":
			id, err = g.in.text()
		default:
			_, err = g.in.raw()
		}
		return err
	})
	if id != "" && valueOf(f.properties, "id") == "" {
		f.properties = append(f.properties, attribute.Field{Name: "id", Value: id})
	}
	switch f.kind {
	case "LineString", "MultiLineString", "":
		g.lines = append(g.lines, f)
	case "Point":
		if len(f.parts) > 0 {
			g.points = append(g.points, f)
		}
	default:
		g.others++
	}
	return err
}

func (g *geoJSON) readGeometry(f *feature) error {
	var coordinates json.RawMessage
	err := g.in.object(func(name string) error {
		value, err := g.in.raw()
		switch name {
		case "type":
			f.kind = jsonText(value)
		case "coordinates":
			coordinates = value
		}
		return err
	})
	// Each kind is read as a list of lines.
	depth, known := map[string]int{"Point": 2, "LineString": 1, "MultiLineString": 0}[f.kind]
	if err != nil || !known {
		return err
	}
	var parts [][][]float64
	malformed := fmt.Errorf("%w: the coordinates are not those of a %s", textio.ErrSyntax, f.kind)
	if json.Unmarshal(slices.Concat([]byte("[["[:depth]), coordinates, []byte("]]"[:depth])), &parts) != nil {
		return malformed
	}
	for _, part := range parts {
		var positions []position
		for _, numbers := range part {
			if len(numbers) < 2 {
				return malformed
			}
			positions = append(positions, position{numbers[0], numbers[1]})
		}
		if len(positions) > 0 {
			f.parts = append(f.parts, positions)
		}
	}
	return nil
}

func (g *geoJSON) conclude() error {
	g.recorder = g.b.NewRecorder()
	g.b.Orientation = build.Unstated
	if g.others > 0 {
		g.b.Note(fmt.Sprintf("%d of the features are neither lines nor points, and are not read", g.others))
	}
	join := g.joinByPlace
	for i := 0; i < len(g.lines) && g.b.Ends[0] == ""; i++ {
		if ends, named := findEnds(g.lines[i].properties, g.b.Settings.Ends); named {
			g.b.Ends = ends
			join = g.joinByName
		}
	}
	if err := join(); err != nil {
		return err
	}
	_, err := g.recorder.Conclude()
	return err
}

// joinByName makes one edge of each feature, between the ends that it names.
func (g *geoJSON) joinByName() error {
	for i, f := range g.lines {
		if err := g.b.Interrupted(i); err != nil {
			return g.b.Fault(0, err)
		}
		var ends [2]graphcore.Vertex
		for side, property := range g.b.Ends {
			name := attribute.Take(&f.properties, property)
			if name == "" {
				return g.b.Fault(f.line, fmt.Errorf("%w: a line has no %.40q, which names one of its ends", textio.ErrSyntax, property))
			}
			ends[side] = g.b.Names.InternNumber([]byte(name))
		}
		if err := g.addEdge(ends, &f, f.parts); err != nil {
			return err
		}
	}
	return g.addPoints(func(point *feature) (graphcore.Vertex, bool) {
		for _, field := range point.properties {
			if v, ok := g.b.Names.Resolve(field.Value); ok && role.NamesVertex(field.Name) {
				return v, true
			}
		}
		return 0, false
	})
}

// at returns the position of a point.
func (f *feature) at() position { return f.parts[0][0] }

// pointFields are a point's x and y, and its properties. Any of those with the same names get others.
func (f *feature) pointFields() []attribute.Field {
	fields := f.at().fields()
	for _, property := range f.properties {
		if property.Name == "x" || property.Name == "y" {
			property.Name = "property_" + property.Name
		}
		fields = append(fields, property)
	}
	return fields
}

func (g *geoJSON) addEdge(ends [2]graphcore.Vertex, f *feature, parts [][]position) error {
	fields := f.properties
	if g.b.Settings.EdgeAttributes && len(parts) > 0 {
		fields = append(slices.Clip(fields), attribute.Field{Name: "geometry", Value: wellKnownText(parts)})
	}
	saysDirected := func(p attribute.Field) bool {
		return role.SaysDirected([]byte(p.Value)) && role.NamesDirection(p.Name)
	}
	return g.recorder.Edge(ends[0], ends[1], slices.ContainsFunc(fields, saysDirected), fields, f.line)
}

// addPoints gives each point's properties to its vertex.
func (g *geoJSON) addPoints(vertexOf func(*feature) (graphcore.Vertex, bool)) error {
	strays := 0
	for _, point := range g.points {
		v, ok := vertexOf(&point)
		if !ok {
			strays++
			continue
		}
		if err := g.recorder.Vertex(v, point.pointFields(), point.line); err != nil {
			return err
		}
	}
	if strays > 0 {
		g.b.Note(fmt.Sprintf("%d of the points are no vertex of the lines, and are not used", strays))
	}
	return nil
}

// nameOfSystem takes the name out of the member "crs" that GeoJSON had before RFC 7946. It returns
// any other value as it is.
func nameOfSystem(value string) string {
	var system struct{ Properties struct{ Name string } }
	if json.Unmarshal([]byte(value), &system) != nil || system.Properties.Name == "" {
		return value
	}
	return system.Properties.Name
}

// wellKnownText writes lines as GIS programs and OSMnx keep them in a table.
func wellKnownText(parts [][]position) string {
	var lines []string
	for _, part := range parts {
		var positions []string
		for _, p := range part {
			positions = append(positions, p.x()+" "+p.y())
		}
		lines = append(lines, "("+strings.Join(positions, ", ")+")")
	}
	if len(lines) == 1 {
		return "LINESTRING " + lines[0]
	}
	return "MULTILINESTRING (" + strings.Join(lines, ", ") + ")"
}
