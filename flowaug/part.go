package flowaug

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// In a part, the terminals are the first two vertices. The other constants say
// where carve puts a vertex.
const (
	source  vertex = 0
	sink    vertex = 1
	outside vertex = -1 // leave it out, with its edges
	kept    vertex = -2 // give it a vertex of its own
)

var ends = graphcore.Pair(source, sink)

// A part is a graph that a recursive call works on: a piece of the caller's
// graph with its links contracted. It has no loops and no uncuttable edges, and
// is immutable.
type part struct {
	g      *graphcore.Frozen
	origin []vertex // by vertex: one of the caller's vertices that it stands for
	edge   []edgeID // by edge: the caller's id, or ViaLinks for an artificial one
}

func (p *part) callerID(id edgeID) edgeID { return p.edge[id] }

// link appends a link between two vertices of p.
func (p *part) link(links []Link, u, v vertex) []Link {
	return appendLink(links, p.origin[u], p.origin[v])
}

// linkAll appends links that join all the vertices of both non-empty sets.
func (p *part) linkAll(links []Link, some, more []vertex) []Link {
	for _, set := range [...][]vertex{some, more} {
		for _, v := range set {
			links = p.link(links, some[0], v)
		}
	}
	return links
}

type partBuilder struct {
	origin []vertex
	edge   []edgeID
	edges  []graphcore.Edge
}

// newPartBuilder starts a part whose terminals stand for s and t of the caller's
// graph. The sizes are hints.
func newPartBuilder(s, t vertex, vertices, edges int) *partBuilder {
	return &partBuilder{
		origin: append(make([]vertex, 0, vertices+2), s, t),
		edge:   make([]edgeID, 0, edges),
		edges:  make([]graphcore.Edge, 0, edges),
	}
}

func (b *partBuilder) addVertex(origin vertex) vertex {
	b.origin = append(b.origin, origin)
	return vertex(len(b.origin) - 1)
}

func (b *partBuilder) addEdge(id edgeID, u, v vertex, weight graphcore.Weight) {
	if u != v && u != outside && v != outside {
		b.edge = append(b.edge, id)
		b.edges = append(b.edges, graphcore.Edge{U: u, V: v, Weight: weight})
	}
}

func (b *partBuilder) build() *part {
	g, err := graphcore.New(len(b.origin), b.edges)
	if err != nil {
		panic("flowaug: a piece of a valid graph is invalid: " + err.Error())
	}
	return &part{g: g, origin: b.origin, edge: b.edge}
}

// A workshop holds the scratch that one goroutine makes and examines parts with.
type workshop struct {
	flows  mincut.UnitSolver
	region []vertex // of the last carve
	slot   []vertex // by vertex of the part last carved: its index in the region
	image  []vertex // by index in the region
	work   int      // the total size of the parts made and examined
}

// carve adds to b the edges of p that have an end in the region. place says
// where each end goes: source, sink, outside, or, within the region, kept.
func (w *workshop) carve(b *partBuilder, p *part, region []vertex, place func(vertex) vertex) {
	if n := p.g.NumVertices(); len(w.slot) < n {
		w.slot = make([]vertex, n)
	}
	w.image = w.image[:0]
	for i, v := range region {
		to := place(v)
		if to == kept {
			to = b.addVertex(p.origin[v])
		}
		w.slot[v] = vertex(i)
		w.image = append(w.image, to)
	}
	w.region = region
	for i, u := range region {
		for _, a := range p.g.Arcs(u) {
			far, inside := w.imageOf(a.To)
			if !inside {
				far = place(a.To)
			} else if a.To < u {
				continue
			}
			if e := p.g.Edge(a.Edge); e.U == u {
				b.addEdge(p.edge[a.Edge], w.image[i], far, e.Weight)
			} else {
				b.addEdge(p.edge[a.Edge], far, w.image[i], e.Weight)
			}
		}
	}
	w.work += len(b.edges)
}

// imageOf returns where the last carve put v, if v was in its region.
func (w *workshop) imageOf(v vertex) (image vertex, inRegion bool) {
	if i := int(w.slot[v]); i < len(w.region) && w.region[i] == v {
		return w.image[i], true
	}
	return outside, false
}

// subpart returns the part that carve makes, with the terminals of p.
func (w *workshop) subpart(p *part, region []vertex, place func(vertex) vertex) *part {
	b := newPartBuilder(p.origin[source], p.origin[sink], len(region), 2*len(region))
	w.carve(b, p, region, place)
	return b.build()
}

// keepInner keeps each vertex as it is.
func keepInner(v vertex) vertex {
	if v == source || v == sink {
		return v
	}
	return kept
}

// carveStretch starts the part that holds bundles a to b of p, with all before
// them merged into its source and all after them into its sink. The terminals
// of p go where terminal says, if the stretch holds them.
func (w *workshop) carveStretch(p *part, d *mincut.Decomposition, a, b int, terminal func(vertex) vertex) *partBuilder {
	s, t := source, sink
	if a > 0 {
		s = d.Bundles[a-1].Right[0]
	}
	if b+1 < len(d.Bundles) {
		t = d.Bundles[b+1].Left[0]
	}
	size := 0
	for _, bundle := range d.Bundles[a : b+1] {
		size += len(bundle.Vertices)
	}
	region := make([]vertex, 0, size)
	for _, bundle := range d.Bundles[a : b+1] {
		region = append(region, bundle.Vertices...)
	}
	builder := newPartBuilder(p.origin[s], p.origin[t], len(region), 2*len(region)+d.Flow)
	first, last := int32(d.Bundles[a].First), int32(d.Bundles[b].Last)
	w.carve(builder, p, region, func(v vertex) vertex {
		switch {
		case d.BlockOf[v] < first:
			return source
		case d.BlockOf[v] > last:
			return sink
		case v == source || v == sink:
			return terminal(v)
		}
		return kept
	})
	return builder
}

// inner returns the vertices of p but for its terminals.
func (p *part) inner() []vertex {
	all := make([]vertex, p.g.NumVertices()-2)
	for i := range all {
		all[i] = vertex(i + 2)
	}
	return all
}

// components returns the components of p less its terminals that have an edge
// to each terminal: its strands. No minimal cut has an edge in any other.
func (p *part) components() (found [][]vertex) {
	seen := make([]bool, p.g.NumVertices())
	order := make([]vertex, 0, p.g.NumVertices())
	seen[source], seen[sink] = true, true
	for _, start := range p.g.Arcs(source) {
		if seen[start.To] {
			continue
		}
		seen[start.To] = true
		from, touchesSink := len(order), false
		order = append(order, start.To)
		for i := from; i < len(order); i++ {
			for _, a := range p.g.Arcs(order[i]) {
				touchesSink = touchesSink || a.To == sink
				if !seen[a.To] {
					seen[a.To] = true
					order = append(order, a.To)
				}
			}
		}
		if touchesSink {
			found = append(found, slices.Clip(order[from:]))
		}
	}
	return found
}
