package graphcore

import "slices"

// A Partition divides the vertices 0..n-1 into classes that can be joined: a
// union-find structure, in which an operation takes near-constant amortized
// time. It is not safe for concurrent use, as lookups compress paths.
type Partition struct {
	parent  []Vertex // for a class's root, minus its size
	classes int
}

// NewPartition returns n vertices, each in a class of its own.
func NewPartition(n int) *Partition {
	p := new(Partition)
	p.Reset(n)
	return p
}

// Reset makes p as NewPartition(n) would, reusing its memory.
func (p *Partition) Reset(n int) {
	p.parent = slices.Grow(p.parent[:0], n)[:n]
	p.classes = n
	for v := range p.parent {
		p.parent[v] = -1
	}
}

// NumVertices returns the number of vertices.
func (p *Partition) NumVertices() int { return len(p.parent) }

// NumClasses returns the number of classes.
func (p *Partition) NumClasses() int { return p.classes }

// Find returns the vertex that stands for v's class until the next Join.
func (p *Partition) Find(v Vertex) Vertex {
	for p.parent[v] >= 0 {
		up := p.parent[v]
		if p.parent[up] >= 0 {
			p.parent[v] = p.parent[up]
		}
		v = up
	}
	return v
}

// Same reports whether u and v are in one class.
func (p *Partition) Same(u, v Vertex) bool { return p.Find(u) == p.Find(v) }

// Join merges the classes of u and v, and reports whether they differed.
func (p *Partition) Join(u, v Vertex) bool {
	u, v = p.Find(u), p.Find(v)
	if u == v {
		return false
	}
	if p.parent[u] > p.parent[v] {
		u, v = v, u
	}
	p.parent[u] += p.parent[v]
	p.parent[v] = u
	p.classes--
	return true
}

// JoinAll merges the classes of all the given vertices.
func (p *Partition) JoinAll(vertices []Vertex) {
	for _, v := range vertices {
		p.Join(vertices[0], v)
	}
}

// Components returns the connected components of g once the given edges are
// removed. It fails with [ErrUnknownEdge], and takes near-linear time.
func (g *Frozen) Components(without []EdgeID) (*Partition, error) {
	removed := make([]bool, len(g.edges))
	for _, id := range without {
		if err := g.checkEdge(id); err != nil {
			return nil, err
		}
		removed[id] = true
	}
	p := NewPartition(g.NumVertices())
	for id, e := range g.edges {
		if !removed[id] {
			p.Join(e.U, e.V)
		}
	}
	return p, nil
}

// Tied returns the classes of vertices that no cut may separate: those that
// uncuttable edges join, and each of the terminal sets, which must be valid.
// A cut exists exactly when the sources and the sinks are in different classes.
func (g *Frozen) Tied(t Terminals) *Partition {
	p := NewPartition(g.NumVertices())
	p.JoinAll(t.Source)
	p.JoinAll(t.Sink)
	for _, e := range g.edges {
		if e.Weight == Uncuttable {
			p.Join(e.U, e.V)
		}
	}
	return p
}
