package write

// GeoJSON (RFC 7946): a line for each edge, and then a point for each terminal and each vertex
// that is removed or marked. An item with no position keeps its feature, with a null geometry.

import (
	"bufio"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/geometry"
	"github.com/paulmach/orb"
)

type featureWriter struct {
	*bufio.Writer
	written int
}

func (m *Marking) writeGeoJSON(w *bufio.Writer) {
	fmt.Fprint(w, `{"type":"FeatureCollection",`)
	if system := m.Geometry.System; system.Code != 0 {
		// The RFC dropped this member, but GDAL and QGIS act on it.
		fmt.Fprintf(w, `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::%d"}},`, system.Code)
	}
	fmt.Fprint(w, `"features":[`)
	out := featureWriter{Writer: w}
	properties := quoteNames(m.lineProperties())
	for id := range m.Graph.Edges() {
		out.writeFeature(m.lineOf(id), properties, int(id))
	}

	terminals := m.terminalSides()
	properties = quoteNames(m.pointProperties(terminals))
	for v := range graphcore.Vertex(len(m.sides)) {
		isMarked := slices.ContainsFunc(m.More, func(mark Mark) bool { return mark.Vertices[v] != "" })
		if terminals[v] != Neither || m.sides[v] == Removed || isMarked {
			out.writeFeature(m.pointOf(v), properties, int(v))
		}
	}
	fmt.Fprint(w, "\n]}\n")
}

// lineProperties leave out the input's lines, unless some are not written as geometry.
func (m *Marking) lineProperties() []column {
	input := m.edgeInput()
	if lines := geometry.LineColumn(m.Read); lines != nil {
		input = slices.DeleteFunc(input, func(c column) bool { return c.name == lines.Name && m.isAllGeometry(c) })
	}
	var more []column
	if m.Camps != nil { // so that one style of map serves every answer
		more = append(more, column{"cut", boolean, m.edgeMark().value})
	}
	return m.rowColumns(more, input)
}

func (m *Marking) isAllGeometry(c column) bool {
	for id := range m.Graph.Edges() {
		if m.Geometry.OwnLine(id) == nil && c.value(int(id)) != "" {
			return false
		}
	}
	return true
}

func (m *Marking) terminalSides() []Side {
	sides := make([]Side, len(m.sides))
	for _, v := range m.Terminals.Source {
		sides[v] = Source
	}
	for _, v := range m.Terminals.Sink {
		sides[v] = Sink
	}
	return sides
}

func (m *Marking) pointProperties(terminals []Side) []column {
	terminal := column{"terminal", text, func(v int) string {
		switch {
		case terminals[v] == Neither:
			return ""
		case m.Parts != nil:
			return m.Parts[v]
		}
		return terminals[v].String()
	}}
	own := append([]column{m.nameColumn("name"), terminal, m.removalMark()}, m.moreVertexMarks()...)
	return withInput(own, m.vertexInput(), len(m.sides))
}

func (m *Marking) pointOf(v graphcore.Vertex) orb.Geometry {
	if p, placed := m.Geometry.Position(v); placed {
		return p
	}
	return nil
}

func (m *Marking) lineOf(id graphcore.EdgeID) orb.Geometry {
	e := m.Graph.Edge(id)
	from, hasFrom := m.Geometry.Position(e.U)
	to, hasTo := m.Geometry.Position(e.V)
	switch parts := m.Geometry.OwnLine(id); {
	case len(parts) == 1:
		return parts[0]
	case len(parts) > 1:
		return parts
	case !hasFrom || !hasTo:
		return nil
	case m.Geometry.System.Kind == geometry.Degrees && math.Abs(to.Lon()-from.Lon()) > 180:
		return acrossTheAntimeridian(from, to)
	}
	return orb.LineString{from, to}
}

// acrossTheAntimeridian cuts a line there, as a map would draw it the long way round.
func acrossTheAntimeridian(from, to orb.Point) orb.MultiLineString {
	meridian := math.Copysign(180, from.Lon())
	before, after := math.Abs(meridian-from.Lon()), math.Abs(meridian+to.Lon())
	latitude := from.Lat()
	if before > 0 {
		latitude += (to.Lat() - from.Lat()) * before / (before + after)
	}
	return orb.MultiLineString{{from, {meridian, latitude}}, {{-meridian, latitude}, to}}
}

func quoteNames(columns []column) []column {
	for i := range columns {
		columns[i].name = jsonString(columns[i].name)
	}
	return columns
}

// writeFeature takes columns whose names are quoted. Each feature gets an id of its own, as GDAL
// would otherwise take the edges' for that, and find the points clashing with them.
func (w *featureWriter) writeFeature(shape orb.Geometry, properties []column, item int) {
	if w.written > 0 {
		w.WriteByte(',')
	}
	fmt.Fprintf(w, "\n"+`{"type":"Feature","id":%d,"properties":{`, w.written)
	w.written++
	separator := ""
	for _, c := range properties {
		if value := c.value(item); value != "" {
			w.WriteString(separator + c.name + ":" + jsonValue(value, c.kind))
			separator = ","
		}
	}
	if shape == nil {
		w.WriteString(`},"geometry":null}`)
		return
	}
	coordinates, _ := json.Marshal(shape) // which are finite
	fmt.Fprintf(w, `},"geometry":{"type":%q,"coordinates":%s}}`, shape.GeoJSONType(), coordinates)
}

func jsonString(value string) string {
	quoted, _ := json.Marshal(value) // any string can be
	return string(quoted)
}

// jsonValue keeps a number's digits where JSON allows them. It has no number for infinity.
func jsonValue(value string, k kind) string {
	switch {
	case k == text:
		return jsonString(value)
	case k == boolean:
		return strings.ToLower(value)
	case json.Valid([]byte(value)):
		return value
	}
	number, err := strconv.ParseFloat(value, 64)
	if err != nil || math.IsInf(number, 0) {
		return jsonString(value)
	}
	return strconv.FormatFloat(number, 'g', -1, 64)
}
