package cli

// What the picture of an answer says.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/cutplot"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// markWords are those of a picture, with what it calls a weight. That is "" if it shows none.
type markWords struct {
	cutplot.Words
	weight string
}

func cutWords(it *items) markWords {
	words := cutplot.Words{Source: "source", Sink: "sink", Vertex: "vertex", Counted: counted}
	words.SourceSide = "source's side"
	words.SinkSide = "sink's side"
	words.Removed = it.noun() + " of the cut"
	return markWords{Words: words, weight: "weight"}
}

func campWords() markWords {
	w := cutWords(new(items))
	w.SourceSide = "camp true"
	w.SinkSide = "camp false"
	w.Removed = "frustrated edge"
	return w
}

func (q interdiction) markWords() markWords {
	own, w := q.words(), cutWords(q.items)
	w.Removed = own.item + " removed"
	w.Bottleneck = "at its " + own.size
	w.Vertex = own.vertex
	w.weight = own.size
	if q.items.vertices {
		w.weight = ""
	}
	if q.hasSupplies() {
		w.Source = "supplier"
		w.SourceSide = "served"
		w.SinkSide = "left short"
	}
	return w
}

func (m marking) draw(path string, geometry *graphio.Geometry) error {
	if m.allWeighOne() {
		m.words.weight = ""
	}
	if m.words.weight != "" {
		m.words.Removed += ", with its " + m.words.weight
	}
	sides, err := m.file.Sides(m.marks)
	if err != nil {
		return err
	}
	scene := cutplot.Scene{
		Heading:   m.heading,
		File:      m.file,
		Sides:     sides,
		Terminals: m.marks.Terminals,
		Removed:   m.removed(),
		Name:      m.name,
		PlaceName: m.placeName,
		Words:     m.words.Words,
	}
	if m.suppliers != nil {
		scene.Terminals.Source = m.suppliers
	}
	picture, err := cutplot.Draw(scene, geometry)
	if err != nil {
		return err
	}
	return picture.Save(path)
}

// allWeighOne reports whether the weights of what is removed would say nothing.
func (m marking) allWeighOne() bool {
	return !slices.ContainsFunc(m.marks.Edges, func(id graphcore.EdgeID) bool { return m.edgeWeight(id) != "1" }) &&
		!slices.ContainsFunc(m.marks.Vertices, func(v graphcore.Vertex) bool { return m.vertexWeight(v) != "1" })
}

func (m marking) edgeWeight(id graphcore.EdgeID) schema.Number {
	return schema.Number(m.file.Scale.Format(m.file.Graph.Edge(id).Weight))
}

func (m marking) vertexWeight(v graphcore.Vertex) schema.Number {
	return m.items.weight(m.items.vertexWeights.Of(v))
}

// name is the one in the answer, and then any label.
func (m marking) name(v graphcore.Vertex) string {
	return strings.TrimSpace(shown(m.file.Name(v)) + " " + m.label(v))
}

func (m marking) placeName(v graphcore.Vertex) string { return cmp.Or(m.label(v), m.name(v)) }

// label returns "" unless a vertex has one that says more than its name. Python writes None for a
// missing one, and in DOT a label may be a pattern or markup.
func (m marking) label(v graphcore.Vertex) string {
	for _, attribute := range [...]string{"label", "name"} {
		label, ok := m.file.VertexAttribute(v, attribute)
		isCode := m.file.Format == graphio.DOT && strings.ContainsAny(label, `\<`)
		if ok && label != m.file.Name(v) && label != "None" && !isCode {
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
func (m marking) value(weight schema.Number, id int) string {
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
func brief(exact schema.Number) string {
	const longest, digits = 12, 7
	value, err := strconv.ParseFloat(string(exact), 64)
	if len(exact) <= longest || err != nil {
		return exact.String()
	}
	return "≈" + strconv.FormatFloat(value, 'g', digits, 64)
}
