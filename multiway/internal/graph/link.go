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
	r := g.Restrict()
	if !g.Connected {
		return r, nil
	}
	n := negotiation{labels: labels, trees: make([][]Vertex, g.Labels), users: make([]int, g.Vertices()), conflicts: make([]int, g.Vertices())}
	for ; n.round < maxNegotiations; n.round++ {
		for label, root := range g.Roots() {
			n.setTree(label, nil)
			tree, err := g.shortestTree(root, func(v Vertex) float64 { return n.length(g, v, label) }, meter)
			if err != nil {
				return nil, err
			}
			n.setTree(label, tree)
		}
		if n.noteConflicts() > 0 {
			continue
		}
		for label, tree := range n.trees {
			for _, v := range tree {
				r.Fix(v, int32(label))
			}
		}
		return r, nil
	}
	return nil, ErrInfeasible
}

type negotiation struct {
	labels    []int32
	round     int
	trees     [][]Vertex // by label
	users     []int      // by vertex: the trees that have it
	conflicts []int      // by vertex: the rounds in which it had two
}

func (n *negotiation) length(g *Graph, v Vertex, label int) float64 {
	base := float64(len(g.Arcs(v)))
	if int(n.labels[v]) == label {
		base = ownLength
	}
	return (base + float64(n.conflicts[v])) * float64(1+n.round*n.users[v])
}

func (n *negotiation) setTree(label int, tree []Vertex) {
	for _, v := range n.trees[label] {
		n.users[v]--
	}
	n.trees[label] = tree
	for _, v := range tree {
		n.users[v]++
	}
}

// noteConflicts returns how many there are.
func (n *negotiation) noteConflicts() (count int) {
	for v, users := range n.users {
		if users > 1 {
			n.conflicts[v]++
			count++
		}
	}
	return count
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
			next := parent[v]
			parent[v] = -1 // so that a later path ends here
			v = next
		}
	}
	return tree, nil
}
