package graphcore

import "fmt"

// A Contraction is a graph in which classes of vertices have been merged.
type Contraction struct {
	// Graph has a vertex for each class, and every edge of the original under
	// its original id. An edge within a class has become a loop. So a cut of
	// Graph is a cut of the original as it stands.
	Graph *Frozen

	// Image gives, for each original vertex, its vertex in Graph. Classes are
	// numbered in the order of their lowest members.
	Image []Vertex
}

// Contract merges each class of p into one vertex, in near-linear time. It
// fails with [ErrGraphSize] unless p partitions exactly the vertices of g.
func (g *Frozen) Contract(p *Partition) (Contraction, error) {
	n := g.NumVertices()
	if p == nil {
		return Contraction{}, fmt.Errorf("%w: the partition is nil", ErrGraphSize)
	}
	if len(p.parent) != n {
		return Contraction{}, fmt.Errorf("%w: a partition of %d vertices for a graph of %d", ErrGraphSize, len(p.parent), n)
	}
	image := make([]Vertex, n)
	for v := range image {
		image[v] = -1
	}
	var classes Vertex
	for v := range Vertex(n) {
		root := p.Find(v)
		if image[root] < 0 {
			image[root] = classes
			classes++
		}
		image[v] = image[root]
	}
	edges := make([]Edge, len(g.edges))
	for id, e := range g.edges {
		edges[id] = Edge{image[e.U], image[e.V], e.Weight}
	}
	return Contraction{index(int(classes), edges, g.total), image}, nil
}

// Members is the map back: for each vertex of c.Graph, the original vertices
// that it stands for, in order.
func (c Contraction) Members() [][]Vertex {
	members := make([][]Vertex, c.Graph.NumVertices())
	for v, class := range c.Image {
		members[class] = append(members[class], Vertex(v))
	}
	return members
}

// Simple returns g without its loops, and with each set of parallel edges as one edge
// of their total weight. Its edges have ids of their own. It takes O(n+m).
func (g *Frozen) Simple() *Frozen {
	var edges []Edge
	var total Weight
	place := make([]int32, g.NumVertices()) // by neighbour: one more than its edge
	for u := range Vertex(g.NumVertices()) {
		start := int32(len(edges))
		for _, a := range g.Arcs(u) {
			if a.To < u {
				continue
			}
			if place[a.To] <= start {
				edges = append(edges, Edge{u, a.To, 0})
				place[a.To] = int32(len(edges))
			}
			e := &edges[place[a.To]-1]
			e.Weight, _ = e.Weight.Add(g.edges[a.Edge].Weight) // within the total
		}
	}
	for _, e := range edges {
		total += max(e.Weight, 0)
	}
	return index(g.NumVertices(), edges, total)
}
