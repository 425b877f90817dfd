package graph

import "slices"

// maxMinimal is how many separators one call makes minimal, as each takes a pass over the graph.
const maxMinimal = 16

// A Separator is a set of open vertices, in order, of which one must take the label if groups are to stay whole.
type Separator struct {
	Label   int32
	Members []Vertex
}

// Tears reports whether a labelling leaves a group in pieces, though it is to stay whole.
func (g *Graph) Tears(labels []int32) bool {
	if !g.Connected {
		return false
	}
	seen := g.rooted(g.Roots(), labels)
	for v, label := range g.Fixed {
		if label != Open && !seen[v] {
			return true
		}
	}
	return false
}

// rooted marks each vertex that is in one piece with the root of its label.
func (g *Graph) rooted(roots []Vertex, labels []int32) []bool {
	seen := make([]bool, g.Vertices())
	for _, root := range roots {
		g.border(root, seen, func(v Vertex) bool { return labels[v] == labels[root] })
	}
	return seen
}

// Torn returns a separator for each piece of a labelling that has a fixed vertex, but not its label's root. So it
// returns none exactly if no group is torn.
func (g *Graph) Torn(labels []int32) (found []Separator) {
	if !g.Connected {
		return nil
	}
	roots := g.Roots()
	seen := g.rooted(roots, labels)
	for start, label := range g.Fixed {
		if label == Open || seen[start] {
			continue
		}
		members := g.border(Vertex(start), seen, func(v Vertex) bool { return labels[v] == label })
		if len(found) < maxMinimal { // keep those that the root reaches past no other
			members = g.border(roots[label], make([]bool, g.Vertices()), func(v Vertex) bool {
				_, isMember := slices.BinarySearch(members, v)
				return !isMember
			})
		}
		found = append(found, Separator{Label: label, Members: members})
	}
	return found
}

// border searches from a fixed vertex through those that may take its label, and marks them as seen. It stops at
// each that is not inside, and returns those in order.
func (g *Graph) border(start Vertex, seen []bool, inside func(Vertex) bool) (outside []Vertex) {
	seen[start] = true
	for stack := []Vertex{start}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, a := range g.Arcs(v) {
			switch {
			case !g.Domain(a.To).Has(g.Fixed[start]):
			case !inside(a.To):
				outside = append(outside, a.To)
			case !seen[a.To]:
				seen[a.To] = true
				stack = append(stack, a.To)
			}
		}
	}
	slices.Sort(outside)
	return slices.Compact(outside)
}
