// Package graph is a multiway problem as one of labelling, with the rules that shrink it.
//
// Each group has a label. A solution gives each vertex a label from its domain, and cuts the edges whose
// ends differ. A vertex with one label left is fixed, and the others are open. Every label has a fixed vertex.
// If groups are to stay whole, all vertices of one label must be connected, not only those of the group.
// That loses nothing, as a stray piece can take the label of a neighbour.
//
// A graph never changes. A [Restriction] of it strikes labels and joins vertices, and then gives a smaller one.
package graph

import (
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

// A Vertex is an index into a graph's arrays.
type Vertex = graphcore.Vertex

// These stand in the place of the label of a fixed vertex.
const (
	Open    = -1
	noLabel = -2
)

// An Edge stands for edges of the input, which are cut together at its price.
type Edge struct {
	U, V  Vertex
	Price front.Pair
}

// An Arc is an edge seen from one end.
type Arc struct {
	To   Vertex
	Edge int32
}

// A Graph has no loops and no parallel edges, once it has been shrunk. Unless it is Connected, each
// label then has exactly one fixed vertex.
type Graph struct {
	Labels    int
	Connected bool
	Edges     []Edge
	Fixed     []int32 // by vertex: its label, or Open

	// Paid is the price of the edges that are left out, as they are cut whatever the labels are. Total
	// is that of all the others.
	Paid, Total front.Pair

	domains domains
	arcs    adjacency.Lists[Arc]
}

// LoadBytes returns about how much memory the domains of a model take while it is loaded and shrunk.
func LoadBytes(m *model.Model) int64 {
	const copies, labelsPerByte = 4, 8
	return copies * int64(m.Graph.NumVertices()) * int64(len(m.Groups)) / labelsPerByte
}

// Load returns a model as a restriction of a graph that has its vertices. Each price goes through orient.
func Load(m *model.Model, orient func(front.Pair) front.Pair) *Restriction {
	vertices := m.Graph.NumVertices()
	g := &Graph{Labels: len(m.Groups), Connected: m.Connected, Fixed: m.GroupOf, domains: newDomains(vertices, len(m.Groups))}
	every := newDomains(1, g.Labels).of(0)
	for label := range int32(g.Labels) {
		every.add(label)
	}
	for v, group := range m.GroupOf {
		if group == model.Free {
			copy(g.domains.of(Vertex(v)), every)
		} else {
			g.domains.of(Vertex(v)).add(group)
		}
	}

	r := g.Restrict()
	g.Edges = make([]Edge, 0, m.Graph.NumEdges())
	components := graphcore.NewPartition(vertices)
	for id, e := range m.Graph.Edges() {
		if price, cuttable := m.Price(id); cuttable {
			g.Edges = append(g.Edges, Edge{U: e.U, V: e.V, Price: orient(price)})
		} else {
			r.Join(e.U, e.V)
		}
		components.Join(e.U, e.V)
	}

	// A component that has no group can take any label, and is put out of the way.
	anchor := m.Groups[0][0]
	for _, group := range m.Groups {
		components.JoinAll(group)
		components.Join(anchor, group[0])
	}
	for v := range Vertex(vertices) {
		if !components.Same(v, anchor) {
			r.Join(v, anchor)
		}
	}
	return r
}

// Vertices returns how many there are.
func (g *Graph) Vertices() int { return len(g.Fixed) }

// Domain returns that of a vertex. It must not be changed.
func (g *Graph) Domain(v Vertex) Domain { return g.domains.of(v) }

// Arcs returns the edges at a vertex.
func (g *Graph) Arcs(v Vertex) []Arc { return g.arcs.Of(int32(v)) }

// Degree returns the price of all edges at a vertex.
func (g *Graph) Degree(v Vertex) (price front.Pair) {
	for _, a := range g.Arcs(v) {
		price = price.Plus(g.Edges[a.Edge].Price)
	}
	return price
}

// Project returns a labelling of g that is near one of a larger graph, or nil for nil.
func (g *Graph) Project(labels []int32, m Map) []int32 {
	if labels == nil {
		return nil
	}
	near := make([]int32, g.Vertices())
	for v := range near {
		near[v] = g.Domain(Vertex(v)).first()
	}
	for v, label := range labels {
		if g.Domain(m.Vertices[v]).Has(label) {
			near[m.Vertices[v]] = label
		}
	}
	return near
}

// Price returns that of a labelling, with what is paid.
func (g *Graph) Price(labels []int32) front.Pair {
	price := g.Paid
	for _, e := range g.Edges {
		if labels[e.U] != labels[e.V] {
			price = price.Plus(e.Price)
		}
	}
	return price
}

// Roots returns for each label its fixed vertex of the highest degree.
func (g *Graph) Roots() []Vertex {
	roots := adjacency.Filled[Vertex](nil, g.Labels, -1)
	for v, label := range g.Fixed {
		if label != Open && (roots[label] < 0 || len(g.Arcs(Vertex(v))) > len(g.Arcs(roots[label]))) {
			roots[label] = Vertex(v)
		}
	}
	return roots
}

func (g *Graph) index() {
	g.arcs.Reset(g.Vertices())
	for _, e := range g.Edges {
		g.arcs.Count(int32(e.U))
		g.arcs.Count(int32(e.V))
	}
	g.arcs.Allocate()
	for id, e := range g.Edges {
		g.arcs.Add(int32(e.U), Arc{To: e.V, Edge: int32(id)})
		g.arcs.Add(int32(e.V), Arc{To: e.U, Edge: int32(id)})
		g.Total = g.Total.Plus(e.Price)
	}
}
