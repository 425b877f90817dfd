// Package cutplot draws an answer on its graph: a map if the vertices have positions, and
// otherwise a diagram, of what is near to the cut or of all its parts.
package cutplot

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/draw"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"gonum.org/v1/plot/vg"
)

// A Scene is what there is to draw. All its text must be printable.
type Scene struct {
	// Heading is the title, and then any smaller lines.
	Heading []string

	File      *graphio.File
	Sides     []graphio.Side
	Terminals graphcore.Terminals // or the vertices that stand for them, which may be on either side

	// Parts take the place of those two, for a multiway cut.
	Parts []Part

	// The first Items are labelled if not all can be.
	Items []Item

	// IsScattered says that the items are not just those of a cut between the sides. A diagram then has
	// the whole graph. Only such a scene may mix edges and vertices, or have items that are protected.
	IsScattered bool

	// Name leads back to the answer. PlaceName is for a vertex that only helps the eye on a map.
	Name, PlaceName func(graphcore.Vertex) string

	Words Words
}

// An Item is an edge, or a vertex or something at one, that is removed or else protected.
type Item struct {
	IsVertex bool
	Edge     graphcore.EdgeID
	Vertex   graphcore.Vertex

	IsProtected bool

	// Boldness multiplies the size of its mark on a map. It is taken as 1 if it is 0.
	Boldness float64

	Name  string // for a person
	Value string // such as its weight; it may be empty
}

// Words are those of the question.
type Words struct {
	Source, Sink, Vertex, Vertices string // nouns

	// The legend leaves out a side that has no words.
	SourceSide, SinkSide, NeitherSide string

	// These are for the items that are edges, and for the others.
	Removed, RemovedAtVertex     string
	Protected, ProtectedAtVertex string

	// Bottleneck is for the edges that still lead from the source's side to the sink's. If it is
	// empty, they are drawn like any other between the sides.
	Bottleneck string

	// Counted gives a noun its number, as in "3 buses".
	Counted func(n int, noun string) string
}

// Draw makes a map. It makes a diagram if the geometry is nil, or places nothing of what is removed.
func Draw(s Scene, geometry *graphio.Geometry) (draw.Picture, error) {
	sub := newSubject(s)
	if geometry != nil {
		if g := newGround(sub, geometry); len(s.Items) == 0 || g.lostItems < len(s.Items) {
			return g.drawMap(), nil
		}
	}
	if s.Parts != nil || s.IsScattered {
		return layOut(sub).drawMap(), nil
	}
	return drawDiagram(sub)
}

// A role is the colour that an edge or a vertex has in the picture. Later ones are painted over earlier ones.
type role uint8

// hues is how many roles there are for parts. The first two are also those of the sides.
const hues = 10

const (
	elsewhere    role = 0 // between the sides, or on neither
	firstHue     role = 1
	onSourceSide      = firstHue
	onSinkSide        = firstHue + 1
	inBottleneck      = firstHue + hues
	isRemoved         = inBottleneck + 1
	isProtected       = isRemoved + 1
	roles             = isProtected + 1
)

// The first six hues are from Okabe and Ito's palette, which colour-blind readers can tell apart, and the
// others from Tol's. What is removed is black, so that it stands out in grey print too.
var (
	inks = [roles]color.RGBA{
		elsewhere:    {0x9a, 0x9a, 0x9a, 0xff},
		onSourceSide: {0x00, 0x72, 0xb2, 0xff},
		onSinkSide:   {0xe0, 0x8a, 0x00, 0xff},
		{0x00, 0x9e, 0x73, 0xff}, {0xcc, 0x79, 0xa7, 0xff}, {0x56, 0xb4, 0xe9, 0xff}, {0xd5, 0x5e, 0x00, 0xff},
		{0x33, 0x22, 0x88, 0xff}, {0x99, 0x99, 0x33, 0xff}, {0x88, 0x22, 0x55, 0xff}, {0x11, 0x77, 0x33, 0xff},
		inBottleneck: {0x55, 0x55, 0x55, 0xff},
		isRemoved:    {0x00, 0x00, 0x00, 0xff},
		isProtected:  {0x00, 0x9e, 0x73, 0xff}, // which no scene has beside parts
	}
	tints = [roles]color.RGBA{
		elsewhere:    {0xf0, 0xf0, 0xf0, 0xff},
		onSourceSide: {0xdf, 0xed, 0xf7, 0xff},
		onSinkSide:   {0xfd, 0xee, 0xd2, 0xff},
		{0xd6, 0xf0, 0xe8, 0xff}, {0xf7, 0xe4, 0xee, 0xff}, {0xe4, 0xf4, 0xfd, 0xff}, {0xf9, 0xe2, 0xd1, 0xff},
		{0xe0, 0xdd, 0xee, 0xff}, {0xef, 0xef, 0xd9, 0xff}, {0xed, 0xdc, 0xe4, 0xff}, {0xd9, 0xe9, 0xde, 0xff},
	}
)

// A subject is a scene with what both kinds of picture look up in it.
type subject struct {
	Scene
	graph    *graphcore.Frozen
	cut      []bool // by edge
	roleOf   []role // by vertex
	terminal []role // by vertex: the side or the part that it is a terminal of, or elsewhere

	terminalSets []terminalSet

	// How many have each role.
	vertexCount, edgeCount [roles]int
}

// A terminalSet is the sources, the sinks, or a group.
type terminalSet struct {
	role     role
	vertices []graphcore.Vertex
}

func newSubject(s Scene) *subject {
	g := s.File.Graph
	sub := &subject{Scene: s, graph: g, cut: make([]bool, g.NumEdges()), roleOf: make([]role, g.NumVertices()), terminal: make([]role, g.NumVertices())}
	for _, item := range s.Items {
		if !item.IsVertex && !item.IsProtected {
			sub.cut[item.Edge] = true
		}
	}
	for v, side := range s.Sides {
		sub.roleOf[v] = roleOfSide[side]
	}
	sub.terminalSets = []terminalSet{{onSourceSide, s.Terminals.Source}, {onSinkSide, s.Terminals.Sink}}
	sub.colourParts()
	for _, set := range sub.terminalSets {
		for _, v := range set.vertices {
			sub.terminal[v] = set.role
		}
	}
	for _, r := range sub.roleOf {
		sub.vertexCount[r]++
	}
	for id := range g.Edges() {
		sub.edgeCount[sub.roleOfEdge(id)]++
	}
	return sub
}

var roleOfSide = [...]role{graphio.NeitherSide: elsewhere, graphio.SourceSide: onSourceSide, graphio.SinkSide: onSinkSide, graphio.Removed: isRemoved}

func (s *subject) roleOfVertex(v graphcore.Vertex) role { return s.roleOf[v] }

func (s *subject) roleOfEdge(id graphcore.EdgeID) role {
	e := s.graph.Edge(id)
	from, to := s.roleOfVertex(e.U), s.roleOfVertex(e.V)
	leadsAcross := from == onSourceSide && to == onSinkSide || from == onSinkSide && to == onSourceSide && !s.File.OneWay(id)
	switch {
	case s.cut[id]:
		return isRemoved
	case from == isRemoved && to == isRemoved:
		return elsewhere
	case from == isRemoved:
		return to
	case to == isRemoved || from == to:
		return from
	case leadsAcross && s.Words.Bottleneck != "":
		return inBottleneck
	}
	return elsewhere
}

// legend explains the marks that the edges call for, and so many vertices of each role.
func (s *subject) legend(vertices [roles]int, removedVertex func(pen, vg.Point)) (entries []entry) {
	var hasNegative, leadsBack bool
	for id, e := range s.graph.Edges() {
		leadsBack = leadsBack || s.File.OneWay(id) && !s.cut[id] && s.Sides[e.U] == graphio.SinkSide && s.Sides[e.V] == graphio.SourceSide
		hasNegative = hasNegative || s.File.Negative(id)
	}
	add := func(isNeeded bool, text string, sample func(pen, vg.Point)) {
		if isNeeded && text != "" {
			entries = append(entries, entry{text: text, sample: sample})
		}
	}
	has := func(r role, isVertex bool) bool {
		return slices.ContainsFunc(s.Items, func(item Item) bool { return item.role() == r && item.IsVertex == isVertex })
	}
	add(has(isProtected, false), s.Words.Protected, lineSample(inks[isProtected], protectedBoldness*boldWidth, false))
	add(has(isProtected, true), s.Words.ProtectedAtVertex, markerSample(isProtected))
	add(has(isRemoved, false), s.Words.Removed, lineSample(inks[isRemoved], boldWidth, false))
	if s.Parts != nil {
		add(vertices[elsewhere] > 0, "in no part", sideSample(elsewhere))
		return entries
	}
	add(has(isRemoved, true), s.Words.RemovedAtVertex, removedVertex)
	add(s.edgeCount[inBottleneck] > 0, s.Words.Bottleneck, lineSample(inks[inBottleneck], bottleneckWidth, true))
	add(hasNegative, "negative edge", lineSample(inks[elsewhere], 1, true))
	add(leadsBack, "arc that leads back", lineSample(inks[elsewhere], 1, false))
	add(len(s.Terminals.Source) > 0, s.Words.Source, markerSample(onSourceSide))
	add(len(s.Terminals.Sink) > 0, s.Words.Sink, markerSample(onSinkSide))
	add(vertices[onSourceSide] > 0, s.Words.SourceSide, sideSample(onSourceSide))
	add(vertices[onSinkSide] > 0, s.Words.SinkSide, sideSample(onSinkSide))
	add(vertices[elsewhere] > 0, s.Words.NeitherSide, sideSample(elsewhere))
	return entries
}

// countRemoved returns their number with its noun. There must be some.
func (s *subject) countRemoved() string {
	switch {
	case s.IsScattered:
		return s.Words.Counted(len(s.Items), "item")
	case s.Items[0].IsVertex:
		return s.Words.Counted(len(s.Items), s.Words.Vertex)
	}
	return s.Words.Counted(len(s.Items), "edge")
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}

// isDashed reports whether an edge is drawn so.
func (s *subject) isDashed(id graphcore.EdgeID) bool {
	return s.File.Negative(id) || s.roleOfEdge(id) == inBottleneck
}

func (i Item) role() role {
	if i.IsProtected {
		return isProtected
	}
	return isRemoved
}

// What is protected is drawn so much larger, so that it shows in grey print, and around a generator that is removed.
const protectedBoldness = 1.5

// scaled returns the size of an item's mark, given the usual one.
func (i Item) scaled(usual vg.Length) vg.Length {
	if i.IsProtected {
		usual *= protectedBoldness
	}
	return usual * vg.Length(cmp.Or(i.Boldness, 1))
}

// caption is an item's name with its value.
func (i Item) caption() string {
	if i.Value == "" {
		return i.Name
	}
	return i.Name + ": " + i.Value
}
