package graph

// Disjoint trees by negotiated congestion (McMurchie and Ebeling, 1995). Each label in turn takes the shortest
// paths from its root to its other fixed vertices. A vertex that two labels want gets dearer, until one goes round it.

import (
	"math"

	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// maxNegotiations is where the search for disjoint trees gives up.
	maxNegotiations = 100

	// ownLength is that of a vertex that has the label already. The length of any other is its degree.
	ownLength = 0.01
)

// Link looks for a tree for each label that joins its fixed vertices, near a labelling, and that shares no vertex with
// another. It returns the restriction that fixes those trees. It fails with the meter's error, or with [ErrInfeasible] if
// it finds none, which proves nothing.
func (g *Graph) Link(labels []int32, meter *work.Meter) (*Restriction, error) {
	roots := g.Roots()
	trees := make([][]Vertex, g.Labels)
	users := make([]int, g.Vertices())         // by vertex: the trees that have it
	conflicts := make([]float64, g.Vertices()) // by vertex: how often it was wanted twice
	for round := range maxNegotiations {
		for label, root := range roots {
			for _, v := range trees[label] {
				users[v]--
			}
			length := func(v Vertex) float64 {
				base := float64(len(g.Arcs(v)))
				if labels[v] == int32(label) {
					base = ownLength
				}
				return (base + conflicts[v]) * float64(1+round*users[v])
			}
			tree, err := g.shortestTree(root, length, meter)
			if err != nil {
				return nil, err
			}
			trees[label] = tree
			for _, v := range tree {
				users[v]++
			}
		}
		disjoint := true
		for v, count := range users {
			if count > 1 {
				conflicts[v]++
				disjoint = false
			}
		}
		if disjoint {
			r := g.Restrict()
			for label, tree := range trees {
				for _, v := range tree {
					r.Fix(v, int32(label))
				}
			}
			return r, nil
		}
	}
	return nil, ErrInfeasible
}

// shortestTree returns the vertices of shortest paths from a root to the other fixed vertices of its label.
func (g *Graph) shortestTree(root Vertex, length func(Vertex) float64, meter *work.Meter) ([]Vertex, error) {
	label := g.Fixed[root]
	distance := adjacency.Filled(nil, g.Vertices(), math.Inf(1))
	parent := adjacency.Filled[Vertex](nil, g.Vertices(), -1)
	isQueued := make([]bool, g.Vertices())
	distance[root] = 0
	for queue := []Vertex{root}; len(queue) > 0; queue = queue[1:] {
		u := queue[0]
		isQueued[u] = false
		for _, a := range g.Arcs(u) {
			if through := distance[u] + length(a.To); through < distance[a.To] && g.Domain(a.To).Has(label) {
				distance[a.To], parent[a.To] = through, u
				if !isQueued[a.To] {
					isQueued[a.To] = true
					queue = append(queue, a.To)
				}
			}
		}
		if err := meter.Spend(work.PerEdge * len(g.Arcs(u))); err != nil {
			return nil, err
		}
	}

	var tree []Vertex
	for end, fixed := range g.Fixed {
		for v := Vertex(end); fixed == label && parent[v] >= 0; {
			tree = append(tree, v)
			v, parent[v] = parent[v], -1
		}
	}
	return tree, nil
}
