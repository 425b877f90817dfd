package picture

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/flowaug/cutkit/cmd/internal/cutplot"
	"github.com/flowaug/cutkit/cmd/internal/draw"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/text"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// A marking is an answer on its graph.
type marking struct {
	*network.Problem
	marks  graphio.Marks
	weight string // what the picture calls one, or "" if it shows none
}

// Marked draws an answer's one solution, or the items of its ranking, on its graph, as a map or as a diagram.
func Marked(p *network.Problem, a *schema.Answer, marks graphio.Marks, asMap bool) (draw.Picture, error) {
	m := marking{Problem: p, marks: marks}
	legend, weight := legendOf(a)
	if weight != "" && !m.allWeighOne() {
		m.weight = weight
		legend.Removed += ", with its " + weight
		if p.Items.Vertices {
			legend.RemovedAtVertex = legend.Removed
		}
	}
	scene := cutplot.Scene{
		Heading:   text.Heading(a),
		File:      p.File,
		Items:     m.removed(),
		Name:      m.name,
		PlaceName: m.placeName,
		Words:     legend,
	}
	var err error
	if marks.Parts != nil {
		scene.Parts = m.parts(a)
	} else {
		err = m.addSides(&scene)
	}
	if err == nil && a.Problem.IsInterdiction() {
		err = m.addStudy(&scene, a)
	}
	if err != nil {
		return draw.Picture{}, err
	}
	if !asMap {
		return cutplot.Draw(scene, nil)
	}
	geometry, err := p.Geometry()
	if err != nil && !errors.Is(err, graphio.ErrNoPositions) { // a what-if may have taken all that had one
		return draw.Picture{}, err
	}
	return cutplot.Draw(scene, geometry)
}

func (m marking) addSides(scene *cutplot.Scene) (err error) {
	scene.Terminals = m.marks.Terminals
	hasGenerator := map[graphcore.Vertex]bool{}
	for _, g := range m.Generators {
		hasGenerator[g.Bus] = true
	}
	for v := range graphcore.Vertex(len(m.Supply)) {
		if m.Supply[v] != 0 || hasGenerator[v] {
			scene.Terminals.Source = append(scene.Terminals.Source, v)
		}
	}
	scene.Sides, err = m.Sides(m.marks)
	return err
}

func (m marking) parts(a *schema.Answer) []cutplot.Part {
	verticesOf := map[string][]graphcore.Vertex{}
	for v, name := range m.marks.Parts {
		verticesOf[name] = append(verticesOf[name], graphcore.Vertex(v))
	}
	parts := make([]cutplot.Part, len(m.Groups))
	for i, group := range m.Groups {
		name := words.Shown(group.Name)
		if !strings.ContainsFunc(name, unicode.IsLetter) { // which would pass for the number of an edge
			name = "group " + name
		}
		parts[i] = cutplot.Part{Name: name, Summary: text.PartSummary(a, a.Parts[i]), Group: group.Vertices, Vertices: verticesOf[group.Name]}
	}
	return parts
}

// legendOf also returns what to call a weight, or "" if the items have none.
func legendOf(a *schema.Answer) (w cutplot.Words, weight string) {
	terms := text.TermsOf(a)
	w = cutplot.Words{Source: "source", Sink: "sink", Vertex: terms.Vertex, Vertices: words.Plural(terms.Vertex), Counted: words.Counted}
	w.SourceSide, w.SinkSide = "source's side", "sink's side"
	w.NeitherSide = "neither side"
	w.Removed = terms.Item + " of the cut"
	w.RemovedAtVertex = w.Removed
	if a.Solution != nil && a.Assignment != nil {
		w.SourceSide, w.SinkSide = "camp true", "camp false"
		w.Removed = "frustrated edge"
	}
	if !a.Problem.IsInterdiction() {
		return w, "weight"
	}

	w.Removed, w.RemovedAtVertex = terms.Edge+" removed", atVertex(a)+" removed"
	w.Protected, w.ProtectedAtVertex = terms.Edge+" protected", atVertex(a)+" protected"
	w.Bottleneck = "at its " + terms.Weight
	if a.Demand != "" {
		w.Source = "supplier"
		w.SourceSide, w.SinkSide = "served", "left short"
	}
	if a.Question.RemovesVertices() {
		return w, ""
	}
	return w, terms.Weight
}

// atVertex returns the noun for the items of a plan that are no edges.
func atVertex(a *schema.Answer) string {
	if a.Question.RemovesGenerators() {
		return "generator"
	}
	return text.TermsOf(a).Vertex
}

// allWeighOne reports whether the weights of what is removed would say nothing.
func (m marking) allWeighOne() bool {
	return !slices.ContainsFunc(m.marks.Edges, func(id graphcore.EdgeID) bool { return m.edgeWeight(id) != "1" }) &&
		!slices.ContainsFunc(m.marks.Vertices, func(v graphcore.Vertex) bool { return m.vertexWeight(v) != "1" })
}

func (m marking) edgeWeight(id graphcore.EdgeID) schema.Number {
	return schema.Number(m.File.Scale.Format(m.File.Graph.Edge(id).Weight))
}

func (m marking) vertexWeight(v graphcore.Vertex) schema.Number {
	return m.Items.Weight.Number(m.Items.VertexWeights.Of(v))
}

// name is the one in the answer, and then any label.
func (m marking) name(v graphcore.Vertex) string {
	return strings.TrimSpace(words.Shown(m.Name(v)) + " " + m.label(v))
}

func (m marking) placeName(v graphcore.Vertex) string { return cmp.Or(m.label(v), m.name(v)) }

// label returns "" unless a vertex has one that says more than its name. Python writes None for a
// missing one, and in DOT a label may be a pattern or markup.
func (m marking) label(v graphcore.Vertex) string {
	for _, attribute := range [...]string{"label", "name"} {
		label, ok := m.VertexAttribute(v, attribute)
		isCode := m.Format == graphio.DOT && strings.ContainsAny(label, `\<`)
		if ok && label != m.Name(v) && label != "None" && !isCode {
			return words.Shown(label)
		}
	}
	return ""
}

// removed puts the heaviest first.
func (m marking) removed() (items []cutplot.Item) {
	for _, id := range heaviestFirst(m.marks.Edges, func(id graphcore.EdgeID) graphcore.Weight { return m.File.Graph.Edge(id).Weight }) {
		items = append(items, cutplot.Item{Edge: id, Name: m.edgeName(id), Value: m.value(m.edgeWeight(id), int(id))})
	}
	for _, v := range heaviestFirst(m.marks.Vertices, m.Items.VertexWeights.Of) {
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
	e, joint := m.File.Graph.Edge(id), " – "
	if m.OneWay(id) {
		joint = " → "
	}
	ends := m.name(e.U) + joint + m.name(e.V)
	if own, ok := m.EdgeAttribute(id, "name"); ok {
		return words.Shown(own) + " (" + ends + ")"
	}
	return ends
}

// value gives the weight and any cost of the edge or vertex with an id.
func (m marking) value(weight schema.Number, id int) string {
	cost := m.Items.CostNumber(m.Items.CostOf(id))
	switch {
	case m.weight == "" && cost == "":
		return ""
	case m.weight == "":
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
