package cli

// What the picture of an answer says.

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/cutplot"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// markWords are those of a picture's legend. A weight of "" is not shown.
type markWords struct {
	sourceSide, sinkSide, bottleneck string
	removed, weight                  string
	vertex, source                   string
}

func cutWords(it *items) markWords {
	return markWords{sourceSide: "source's side", sinkSide: "sink's side", removed: it.noun() + " of the cut", weight: "weight", vertex: "vertex", source: "source"}
}

var campWords = markWords{sourceSide: "camp true", sinkSide: "camp false", removed: "frustrated edge", weight: "weight", vertex: "vertex"}

func (q interdiction) markWords() markWords {
	own, w := q.words(), cutWords(q.items)
	w.removed = own.item + " removed"
	w.bottleneck = "at its " + own.size
	w.weight = own.size
	w.vertex = own.vertex
	if q.items.vertices {
		w.weight = ""
	}
	if q.hasSupplies() {
		w.source = "supplier"
		w.sourceSide = "served"
		w.sinkSide = "left short"
	}
	return w
}

// draw makes a map, or a diagram if the geometry is nil.
func (m marking) draw(path string, geometry *graphio.Geometry) error {
	scene, err := m.scene()
	if err != nil {
		return err
	}
	if geometry != nil {
		return cutplot.Map(scene, geometry).Save(path)
	}
	picture, err := cutplot.Diagram(scene)
	if err != nil {
		return err
	}
	return picture.Save(path)
}

func (m marking) scene() (cutplot.Scene, error) {
	if m.allWeighOne() {
		m.words.weight = ""
	}
	scene := cutplot.Scene{Heading: m.heading, File: m.file, Terminals: m.marks.Terminals, Removed: m.removed(), Name: m.name, PlaceName: m.placeName}
	if m.suppliers != nil {
		scene.Terminals.Source = m.suppliers
	}
	scene.Words = cutplot.Words{
		Source:     m.words.source,
		Sink:       "sink",
		Vertex:     m.words.vertex,
		SourceSide: m.words.sourceSide,
		SinkSide:   m.words.sinkSide,
		Removed:    m.words.removed,
		Bottleneck: m.words.bottleneck,
		Counted:    counted,
	}
	if m.words.weight != "" {
		scene.Words.Removed += ", with its " + m.words.weight
	}
	var err error
	scene.Sides, err = m.file.Sides(m.marks)
	return scene, err
}

// allWeighOne reports whether the weights of what is removed would say nothing.
func (m marking) allWeighOne() bool {
	return !slices.ContainsFunc(m.marks.Edges, func(id graphcore.EdgeID) bool { return m.edgeWeight(id) != "1" }) &&
		!slices.ContainsFunc(m.marks.Vertices, func(v graphcore.Vertex) bool { return m.vertexWeight(v) != "1" })
}

func (m marking) edgeWeight(id graphcore.EdgeID) json.Number {
	return json.Number(m.file.Scale.Format(m.file.Graph.Edge(id).Weight))
}

func (m marking) vertexWeight(v graphcore.Vertex) json.Number {
	return m.items.weight(m.items.vertexWeights.Of(v))
}

// name is the one in the answer, and then any label.
func (m marking) name(v graphcore.Vertex) string {
	return strings.TrimSpace(shown(m.file.Name(v)) + " " + m.label(v))
}

func (m marking) placeName(v graphcore.Vertex) string { return cmp.Or(m.label(v), m.name(v)) }

// label returns "" unless a vertex has one that says more than its name. Python writes None for a
// missing one, and in DOT one with a backslash is a pattern.
func (m marking) label(v graphcore.Vertex) string {
	for _, attribute := range [...]string{"label", "name"} {
		label, ok := m.file.VertexAttribute(v, attribute)
		if ok && label != m.file.Name(v) && label != "None" && !strings.Contains(label, `\`) {
			return shown(label)
		}
	}
	return ""
}

// removed puts the heaviest first.
func (m marking) removed() (items []cutplot.Item) {
	for _, id := range heaviestFirst(m.marks.Edges, func(id graphcore.EdgeID) graphcore.Weight { return m.file.Graph.Edge(id).Weight }) {
		items = append(items, cutplot.Item{Edge: id, Name: m.edgeName(id), Value: m.value(m.edgeWeight(id), int(id))})
	}
	for _, v := range heaviestFirst(m.marks.Vertices, m.items.vertexWeights.Of) {
		items = append(items, cutplot.Item{IsVertex: true, Vertex: v, Name: m.name(v), Value: m.value(m.vertexWeight(v), int(v))})
	}
	return items
}

func heaviestFirst[ID graphcore.EdgeID | graphcore.Vertex](ids []ID, weight func(ID) graphcore.Weight) []ID {
	// As an unsigned number, the weight that stands for unlimited is above all others.
	return slices.SortedStableFunc(slices.Values(ids), func(a, b ID) int { return cmp.Compare(uint64(weight(b)), uint64(weight(a))) })
}

// edgeName gives an edge's ends, after any name of its own, such as a street's.
func (m marking) edgeName(id graphcore.EdgeID) string {
	e, joint := m.file.Graph.Edge(id), " – "
	if m.file.OneWay(id) {
		joint = " → "
	}
	ends := m.name(e.U) + joint + m.name(e.V)
	if own, ok := m.file.EdgeAttribute(id, "name"); ok {
		return shown(own) + " (" + ends + ")"
	}
	return ends
}

// value gives the weight and any cost of the edge or vertex with an id.
func (m marking) value(weight json.Number, id int) string {
	cost := m.items.cost(m.items.costOf(id))
	switch {
	case m.words.weight == "" && cost == "":
		return ""
	case m.words.weight == "":
		return "cost " + brief(cost)
	case cost == "":
		return brief(weight)
	}
	return brief(weight) + ", cost " + brief(cost)
}

// brief rounds a number that has too many digits for a label or a key.
func brief(exact json.Number) string {
	const longest, digits = 12, 7
	value, err := exact.Float64()
	if len(exact) <= longest || err != nil {
		return exact.String()
	}
	return "≈" + strconv.FormatFloat(value, 'g', digits, 64)
}
