package graph

import "slices"

// A Separator is a set of open vertices, in order, of which one must take the label if groups are to stay whole.
type Separator struct {
	Label   int32
	Members []Vertex
}

// Torn returns a separator for each piece of a labelling that has a fixed vertex, but not its label's root: the
// neighbours of that piece that may take the label. So it returns none exactly if no group is torn.
func (g *Graph) Torn(labels []int32) (found []Separator) {
	if !g.Connected {
		return nil
	}
	seen := make([]bool, g.Vertices())
	for _, root := range g.Roots() {
		g.around(root, labels, seen)
	}
	for v, label := range g.Fixed {
		if label != Open && !seen[v] {
			found = append(found, Separator{Label: label, Members: g.around(Vertex(v), labels, seen)})
		}
	}
	return found
}

// around marks the piece of a vertex as seen, and returns its neighbours that may take its label.
func (g *Graph) around(start Vertex, labels []int32, seen []bool) (neighbours []Vertex) {
	label := labels[start]
	seen[start] = true
	for stack := []Vertex{start}; len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, a := range g.Arcs(v) {
			switch {
			case labels[a.To] == label && !seen[a.To]:
				seen[a.To] = true
				stack = append(stack, a.To)
			case labels[a.To] != label && g.Domain(a.To).Has(label):
				neighbours = append(neighbours, a.To)
			}
		}
	}
	slices.Sort(neighbours)
	return slices.Compact(neighbours)
}
