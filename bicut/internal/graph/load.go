package graph

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// An Input is a question to the solver: a graph, and the options of each arc. Over all edges
// and vertices, the greatest costs may sum to [front.MaxCost], and the greatest weights to
// [graphcore.MaxWeight].
type Input struct {
	Graph     *graphcore.Frozen
	Terminals graphcore.Terminals

	// Items is how many items the options' witnesses can name.
	Items int

	// Symmetric promises that the two arcs of each edge have the same options.
	Symmetric bool

	// Interdiction gives the graph that trait.
	Interdiction bool

	// AppendOptions appends the front of the arc of an edge that leaves the given end.
	AppendOptions func(dst []front.Point, id graphcore.EdgeID, tail Vertex) []front.Point

	// AppendVertexOptions, if set, appends the front of the ways to remove a vertex. It is not
	// asked about terminals.
	AppendVertexOptions func(dst []front.Point, v Vertex) []front.Point
}

// Load returns what the sources are connected to, with its levels, so that a long input can be
// split before any other work on the whole of it. It fails with the meter's error.
func Load(in Input, meter *work.Meter) (*Graph, error) {
	l := newLoader(in)
	g := l.graph
	g.Levels = []Mark{g.markAt(FirstInner)}
	for _, x := range l.numberTerminals() {
		if err := l.addEdgesAt(x, meter); err != nil {
			return nil, err
		}
	}
	levelEnd := len(l.queue)
	for v := int(FirstInner); v < len(l.queue); v++ {
		if v == levelEnd {
			l.startLevel(Vertex(v))
			levelEnd = len(l.queue)
		}
		if err := l.addEdgesAt(l.queue[v], meter); err != nil {
			return nil, err
		}
	}
	l.addPendingOptions()
	g.Vertices = len(l.queue)
	g.Levels = append(g.Levels, g.markAt(Vertex(g.Vertices)))
	if err := l.addVertexOptions(meter); err != nil {
		return nil, err
	}
	if g.LeastCost > 0 {
		g.Traits |= PositiveCosts | PositiveInput
	}
	return g, nil
}

type loader struct {
	in     Input
	graph  *Graph
	number []Vertex // by vertex of the input: its number, or None
	queue  []Vertex // by number: the vertex of the input

	// The last edges of the graph wait for their options. Fetching those in a loop of its own
	// lets the processor wait for several cache misses at once.
	pending []pendingEdge
}

// A pendingEdge is an edge of the input, with the end that has become its U.
type pendingEdge struct {
	id   graphcore.EdgeID
	tail Vertex
}

// loadBatch is how many edges wait together.
const loadBatch = 256

func newLoader(in Input) *loader {
	n, m := in.Graph.NumVertices(), in.Graph.NumEdges()
	g := &Graph{Edges: make([]Edge, 0, m), LeastCost: front.MaxCost}
	if in.Symmetric {
		g.Traits = Symmetric
	}
	options := min(in.Items, n+m) // a subgraph has only some of the items
	if in.Interdiction {
		g.Traits |= Interdiction
		options += m // for leaving each edge
	}
	g.points = newPoints(options + len(front.Free)) // a free arc is appended before it is dropped
	return &loader{
		in:     in,
		graph:  g,
		number: slices.Repeat([]Vertex{None}, n),
		queue:  make([]Vertex, FirstInner, n+int(FirstInner)),
	}
}

// numberTerminals returns the sources, each once.
func (l *loader) numberTerminals() (sources []Vertex) {
	for _, x := range l.in.Terminals.Sink {
		l.number[x] = Sink
	}
	for _, x := range l.in.Terminals.Source {
		if l.number[x] != Source {
			l.number[x] = Source
			sources = append(sources, x)
		}
	}
	return sources
}

// startLevel marks a level at its first vertex.
func (l *loader) startLevel(first Vertex) {
	if !l.in.Symmetric {
		l.addPendingOptions() // which may pair some edges, and so moves the mark
	}
	l.graph.Levels = append(l.graph.Levels, l.graph.markAt(first))
}

// addEdgesAt numbers the neighbours of an input vertex, and adds its edges to later vertices.
func (l *loader) addEdgesAt(x Vertex, meter *work.Meter) error {
	g, u, incident := l.graph, l.number[x], l.in.Graph.Arcs(x)
	for _, a := range incident {
		if l.number[a.To] == None {
			l.number[a.To] = Vertex(len(l.queue))
			l.queue = append(l.queue, a.To)
		}
		v := l.number[a.To]
		if v != Sink && v <= u {
			continue
		}
		g.Edges = append(g.Edges, Edge{U: u, V: v})
		l.pending = append(l.pending, pendingEdge{id: a.Edge, tail: x})
	}
	if len(l.pending) >= loadBatch {
		l.addPendingOptions()
	}
	return meter.Spend(len(incident) * work.PerEdge / 2)
}

func (l *loader) addPendingOptions() {
	edges := l.graph.Edges[len(l.graph.Edges)-len(l.pending):]
	for i, a := range l.pending {
		e := &edges[i]
		e.forward = l.addOptions(a.id, a.tail)
		e.backward = e.forward
		if !l.in.Symmetric {
			ends := l.in.Graph.Edge(a.id)
			e.backward = l.addOptions(a.id, ends.U+ends.V-a.tail)
		}
	}
	l.pending = l.pending[:0]
	if !l.in.Symmetric {
		kept := pairOppositeArcs(edges)
		l.graph.Edges = l.graph.Edges[:len(l.graph.Edges)-len(edges)+len(kept)]
	}
}

// pairOppositeArcs makes one edge of an arc and the next, if that leads back. It works in place.
// A shrink would do so too, but needs less memory for a network that lists its two-way links like that.
func pairOppositeArcs(edges []Edge) []Edge {
	kept := edges[:0]
	for _, e := range edges {
		if len(kept) == 0 || !kept[len(kept)-1].takeOpposite(e) {
			kept = append(kept, e)
		}
	}
	return kept
}

func (e *Edge) takeOpposite(other Edge) bool {
	switch {
	case e.U != other.U || e.V != other.V:
		return false
	case e.backward == free && other.forward == free:
		e.backward = other.backward
	case e.forward == free && other.backward == free:
		e.forward = other.forward
	default:
		return false
	}
	return true
}

func (l *loader) addOptions(id graphcore.EdgeID, tail Vertex) span {
	g := l.graph
	start := len(g.points)
	g.points = l.in.AppendOptions(g.points, id, tail)
	return l.optionsFrom(start)
}

func (l *loader) addVertexOptions(meter *work.Meter) error {
	if l.in.AppendVertexOptions == nil {
		return nil
	}
	g := l.graph
	g.Traits |= VertexOptions
	g.vertexOptions = make([]span, g.Vertices)
	for v := int(FirstInner); v < g.Vertices; v++ {
		start := len(g.points)
		g.points = l.in.AppendVertexOptions(g.points, l.queue[v])
		g.vertexOptions[v] = l.optionsFrom(start)
		if err := meter.Spend(work.PerEdge / 2); err != nil {
			return err
		}
	}
	return nil
}

// optionsFrom takes note of the front that has just been appended, and returns its span.
func (l *loader) optionsFrom(start int) span {
	g := l.graph
	if len(g.points) > start {
		g.LeastCost = min(g.LeastCost, g.points[start].Cost)
	}
	if g.LeastCost == 0 && front.Front(g.points[start:]).IsFree() {
		g.points = g.points[:start]
		return free
	}
	return span{start: int32(start), end: int32(len(g.points))}
}
