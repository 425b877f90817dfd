package graph

// A View is a graph with some vertices merged. It is how one step of the search describes a
// smaller graph without copying any, and [Shrinker.Shrink] makes a graph of it.
type View struct {
	Graph *Graph

	// The view has the inner vertices and the edges from one mark up to the other. Lower
	// vertices are merged into the source, and higher ones into the sink.
	From, To Mark

	// Merged gives for each vertex one that it is merged with. It may be nil, and must be
	// unless the marks span the whole graph.
	Merged []Vertex

	Pins *Pin
}

// A Pin merges a vertex into a terminal. Pins form a list, whose tail many views may share.
type Pin struct {
	Vertex, Terminal Vertex
	Next             *Pin
}

// Whole returns the view that merges nothing.
func (g *Graph) Whole() View {
	return g.Between(Mark{Vertex: FirstInner}, g.markAt(Vertex(g.Vertices)))
}

// Between returns the view from one mark up to another.
func (g *Graph) Between(from, to Mark) View { return View{Graph: g, From: from, To: to} }

// Merging returns the view of the whole graph in which each vertex is merged with its entry.
func (g *Graph) Merging(merged []Vertex) View {
	v := g.Whole()
	v.Merged = merged
	return v
}

// Pinning returns the view with one more vertex merged into a terminal.
func (v View) Pinning(x, terminal Vertex) View {
	v.Pins = &Pin{Vertex: x, Terminal: terminal, Next: v.Pins}
	return v
}

// Edges returns the edges between the marks.
func (v *View) Edges() []Edge { return v.Graph.Edges[v.From.Edge:v.To.Edge] }

// vertices returns the number of vertices between the marks, plus the terminals.
func (v *View) vertices() int { return int(v.To.Vertex - v.From.Vertex + FirstInner) }

// local returns a vertex's number among those.
func (v *View) local(x Vertex) Vertex {
	switch {
	case x == Sink || x >= v.To.Vertex:
		return Sink
	case x < v.From.Vertex:
		return Source
	}
	return x - v.From.Vertex + FirstInner
}

// global is the way back from local.
func (v *View) global(x Vertex) Vertex {
	if x < FirstInner {
		return x
	}
	return x - FirstInner + v.From.Vertex
}
