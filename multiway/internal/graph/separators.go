package graph

import "slices"

// A Separator is a set of open vertices, in order, of which one must take the label if groups are to stay whole.
type Separator struct {
	Label   int32
	Members []Vertex
}

// Torn returns separators that a labelling does not meet. It has none exactly if the fixed vertices of each label
// are connected. For each piece that lacks its root, they are the minimal separator next to that piece.
func (g *Graph) Torn(labels []int32) []Separator {
	if !g.Connected {
		return nil
	}
	var found []Separator
	seen := make([]bool, g.Vertices())
	roots := g.Roots()
	for _, root := range roots {
		g.flood(root, seen, func(v Vertex) bool { return labels[v] == labels[root] })
	}
	for v, label := range g.Fixed {
		if label == Open || seen[v] {
			continue
		}
		piece := g.flood(Vertex(v), seen, func(v Vertex) bool { return labels[v] == label })
		found = append(found, g.separator(piece, roots[label]))
	}
	return found
}

// separator returns the neighbours of a piece that may take the root's label, and that the root reaches past no other.
func (g *Graph) separator(piece []Vertex, root Vertex) Separator {
	s := Separator{Label: g.Fixed[root]}
	borders := make([]bool, g.Vertices())
	for _, v := range piece {
		for _, a := range g.Arcs(v) {
			borders[a.To] = true
		}
	}
	g.flood(root, make([]bool, g.Vertices()), func(v Vertex) bool {
		if !g.Domain(v).Has(s.Label) {
			return false
		}
		if borders[v] {
			s.Members = append(s.Members, v)
		}
		return !borders[v]
	})
	slices.Sort(s.Members)
	s.Members = slices.Compact(s.Members)
	return s
}

// flood marks and returns the unmarked vertices that a start reaches through those that pass a test.
func (g *Graph) flood(start Vertex, marked []bool, passes func(Vertex) bool) []Vertex {
	marked[start] = true
	reached := []Vertex{start}
	for next := 0; next < len(reached); next++ {
		for _, a := range g.Arcs(reached[next]) {
			if !marked[a.To] && passes(a.To) {
				marked[a.To] = true
				reached = append(reached, a.To)
			}
		}
	}
	return reached
}
