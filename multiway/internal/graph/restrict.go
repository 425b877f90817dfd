package graph

import (
	"errors"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/work"
)

// ErrInfeasible means that a restriction leaves no solution.
var ErrInfeasible = errors.New("no labelling is left")

// A Restriction is a graph with labels struck, and with vertices joined that are to have one label.
type Restriction struct {
	graph   *Graph
	domains domains
	classes *graphcore.Partition
	joined  []bool // by vertex: whether its class has another
	changes int
}

// Restrict returns a restriction of g that has changed nothing yet.
func (g *Graph) Restrict() *Restriction {
	own := domains{words: g.domains.words, bits: slices.Clone(g.domains.bits)}
	return &Restriction{graph: g, domains: own, classes: graphcore.NewPartition(g.Vertices()), joined: make([]bool, g.Vertices())}
}

// Changes returns how many labels have been struck, and how many vertices joined to another.
func (r *Restriction) Changes() int { return r.changes }

// Strike takes a label from a vertex.
func (r *Restriction) Strike(v Vertex, label int32) {
	if domain := r.domains.of(v); domain.Has(label) {
		domain.remove(label)
		r.changes++
	}
}

// Fix strikes all other labels from a vertex.
func (r *Restriction) Fix(v Vertex, label int32) {
	for other := range r.domains.of(v).All() {
		if other != label {
			r.Strike(v, other)
		}
	}
}

// Join gives two vertices one label. In a graph that is Connected, they must be neighbours.
func (r *Restriction) Join(u, v Vertex) {
	if r.classes.Join(u, v) {
		r.joined[u], r.joined[v] = true, true
		r.changes++
	}
}

// Gone is the image of an edge that has become a loop, or is paid for.
const Gone = -1

// A Map gives for each vertex and each edge of a graph its image in a smaller one.
type Map struct {
	Vertices []Vertex
	Edges    []int32
}

// extend makes m lead on through the next map.
func (m Map) extend(next Map) {
	for v, image := range m.Vertices {
		m.Vertices[v] = next.Vertices[image]
	}
	for id, image := range m.Edges {
		if image != Gone {
			m.Edges[id] = next.Edges[image]
		}
	}
}

// contract returns the graph that has a vertex for each class. It uses up the restriction.
func (r *Restriction) contract(meter *work.Meter) (*Graph, Map, error) {
	old := r.graph
	fixed, err := r.settleClasses()
	if err != nil {
		return nil, Map{}, err
	}
	g := &Graph{Labels: old.Labels, Connected: old.Connected, Paid: old.Paid}
	g.domains = newDomains(r.classes.NumClasses(), g.Labels)
	g.Fixed = make([]int32, 0, r.classes.NumClasses())
	m := Map{Vertices: adjacency.Filled[Vertex](nil, old.Vertices(), -1), Edges: make([]int32, len(old.Edges))}
	for v := range m.Vertices {
		class := r.classes.Find(Vertex(v))
		if m.Vertices[class] < 0 {
			m.Vertices[class] = Vertex(len(g.Fixed))
			g.Fixed = append(g.Fixed, fixed[class])
			copy(g.domains.of(m.Vertices[class]), r.domains.of(class))
		}
		m.Vertices[v] = m.Vertices[class]
	}
	if err := meter.Spend(work.PerEdge * (len(old.Edges) + old.Vertices())); err != nil {
		return nil, Map{}, err
	}
	g.takeEdges(old, m)
	g.index()
	return g, m, meter.Spend(work.PerEdge * len(g.Edges))
}

// settleClasses gives the vertex that stands for a class the domain of all, and then joins the classes that are
// fixed to one label, as far as that is sound. It returns the label of each such vertex, or Open.
func (r *Restriction) settleClasses() ([]int32, error) {
	g := r.graph
	fixed := make([]int32, g.Vertices())
	for v := range Vertex(g.Vertices()) {
		r.domains.of(r.classes.Find(v)).intersect(r.domains.of(v))
	}
	for v := range fixed {
		fixed[v] = r.domains.of(r.classes.Find(Vertex(v))).only()
		if fixed[v] == noLabel {
			return nil, ErrInfeasible
		}
	}
	if g.Connected {
		for _, e := range g.Edges {
			if fixed[e.U] != Open && fixed[e.U] == fixed[e.V] {
				r.Join(e.U, e.V)
			}
		}
		return fixed, nil
	}
	last := adjacency.Filled[Vertex](nil, g.Labels, -1)
	for v, label := range fixed {
		if label == Open {
			continue
		}
		if last[label] >= 0 {
			r.Join(Vertex(v), last[label])
		}
		last[label] = Vertex(v)
	}
	return fixed, nil
}

// takeEdges gives g the images of a larger graph's edges, and enters them in the map.
func (g *Graph) takeEdges(old *Graph, m Map) {
	var byLowerEnd adjacency.Lists[Arc]
	byLowerEnd.Reset(g.Vertices())
	for id, e := range old.Edges {
		u, v := m.Vertices[e.U], m.Vertices[e.V]
		switch {
		case u == v:
			m.Edges[id] = Gone
		case !g.Domain(u).meets(g.Domain(v)):
			m.Edges[id] = Gone
			g.Paid = g.Paid.Plus(e.Price)
		default:
			byLowerEnd.Count(int32(min(u, v)))
		}
	}
	byLowerEnd.Allocate()
	for id, e := range old.Edges {
		if u, v := m.Vertices[e.U], m.Vertices[e.V]; m.Edges[id] != Gone {
			byLowerEnd.Add(int32(min(u, v)), Arc{To: max(u, v), Edge: int32(id)})
		}
	}

	g.Edges = make([]Edge, 0, len(byLowerEnd.Entries))
	latest := adjacency.Filled[int32](nil, g.Vertices(), -1) // by vertex: the last edge made that has it as its higher end
	for u := range Vertex(g.Vertices()) {
		first := int32(len(g.Edges))
		for _, a := range byLowerEnd.Of(int32(u)) {
			if latest[a.To] < first {
				latest[a.To] = int32(len(g.Edges))
				g.Edges = append(g.Edges, Edge{U: u, V: a.To})
			}
			image := &g.Edges[latest[a.To]]
			image.Price = image.Price.Plus(old.Edges[a.Edge].Price)
			m.Edges[a.Edge] = latest[a.To]
		}
	}
}
