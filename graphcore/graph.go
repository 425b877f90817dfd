package graphcore

import (
	"fmt"
	"iter"
	"slices"
)

// A Vertex is the id of a vertex, from 0 to NumVertices()-1.
type Vertex int32

// An EdgeID is the id of an edge, from 0 to NumEdges()-1.
type EdgeID int32

// MaxSize is the most vertices, and the most edges, that a graph may have.
const MaxSize = 1<<30 - 1

// An Edge joins U and V. It has no direction, unless an algorithm is told that it leads
// only from U to V.
type Edge struct {
	U, V   Vertex
	Weight Weight
}

// An Arc is an edge seen from one of its ends.
type Arc struct {
	To   Vertex
	Edge EdgeID
}

// A Graph is an undirected multigraph, given as a list of edges. Implement it
// to pass your own graph type to cutkit; graphtest.Conform checks the result.
type Graph interface {
	NumVertices() int
	NumEdges() int
	// Edge returns the same edge whenever it is given the same id.
	Edge(id EdgeID) Edge
}

// A Frozen is a checked, immutable Graph in flat arrays, safe to share between
// goroutines. Its weights are valid, and sum to at most [MaxWeight]. The zero
// value is the graph with no vertices.
type Frozen struct {
	edges []Edge
	first []int32 // the arcs of v are arcs[first[v]:first[v+1]]
	arcs  []Arc
	total Weight
}

// New returns the graph with the given edges, which it copies; an edge's id is
// its index. It fails with [ErrGraphSize], or with [ErrUnknownVertex],
// [ErrNegativeWeight] or [ErrOverflow] and the id of the edge. It takes O(n+m).
func New(vertices int, edges []Edge) (*Frozen, error) {
	if err := checkSize(vertices, len(edges)); err != nil {
		return nil, err
	}
	return checkAndIndex(vertices, slices.Clone(edges))
}

// Freeze returns g itself if it is a *Frozen, and otherwise a copy made as by
// [New].
func Freeze(g Graph) (*Frozen, error) {
	frozen, isFrozen := g.(*Frozen)
	switch {
	case frozen != nil:
		return frozen, nil
	case g == nil || isFrozen:
		return nil, fmt.Errorf("%w: the graph is nil", ErrGraphSize)
	}
	n, m := g.NumVertices(), g.NumEdges()
	if err := checkSize(n, m); err != nil {
		return nil, err
	}
	edges := make([]Edge, m)
	for id := range edges {
		edges[id] = g.Edge(EdgeID(id))
	}
	return checkAndIndex(n, edges)
}

func checkSize(n, m int) error {
	if n < 0 || n > MaxSize || m < 0 || m > MaxSize {
		return fmt.Errorf("%w: %d vertices and %d edges, where each may be 0 to %d", ErrGraphSize, n, m, MaxSize)
	}
	return nil
}

func checkAndIndex(n int, edges []Edge) (*Frozen, error) {
	var total Weight
	for id, e := range edges {
		if uint32(e.U) >= uint32(n) || uint32(e.V) >= uint32(n) {
			return nil, fmt.Errorf("edge %d: %w: it joins %d and %d in a graph of %d vertices", id, ErrUnknownVertex, e.U, e.V, n)
		}
		if e.Weight == Uncuttable {
			continue
		}
		sum, err := total.Add(e.Weight)
		if err != nil {
			return nil, fmt.Errorf("edge %d, of weight %v: %w", id, e.Weight, err)
		}
		total = sum
	}
	return index(n, edges, total), nil
}

// index builds the adjacency of valid edges, which it keeps.
func index(n int, edges []Edge, total Weight) *Frozen {
	// Counting two places ahead leaves first[v+1] as the write cursor of v.
	first := make([]int32, n+2)
	for _, e := range edges {
		if e.U != e.V {
			first[e.U+2]++
			first[e.V+2]++
		}
	}
	for v := 2; v < len(first); v++ {
		first[v] += first[v-1]
	}
	arcs := make([]Arc, first[n+1])
	for id, e := range edges {
		if e.U != e.V {
			arcs[first[e.U+1]] = Arc{e.V, EdgeID(id)}
			first[e.U+1]++
			arcs[first[e.V+1]] = Arc{e.U, EdgeID(id)}
			first[e.V+1]++
		}
	}
	return &Frozen{edges, first[:n+1], arcs, total}
}

// NumVertices returns the number of vertices.
func (g *Frozen) NumVertices() int { return max(len(g.first)-1, 0) }

// NumEdges returns the number of edges, loops included.
func (g *Frozen) NumEdges() int { return len(g.edges) }

// TotalWeight returns the sum of the weights of the edges that can be cut.
func (g *Frozen) TotalWeight() Weight { return g.total }

// Edge returns the edge with the given id, which must be in range.
func (g *Frozen) Edge(id EdgeID) Edge { return g.edges[id] }

// Edges yields every edge with its id, in order.
func (g *Frozen) Edges() iter.Seq2[EdgeID, Edge] {
	return func(yield func(EdgeID, Edge) bool) {
		for id, e := range g.edges {
			if !yield(EdgeID(id), e) {
				return
			}
		}
	}
}

// Arcs returns the edges at v, but for loops, in order of id. The slice belongs
// to the graph and must not be changed.
func (g *Frozen) Arcs(v Vertex) []Arc {
	return g.arcs[g.first[v]:g.first[v+1]:g.first[v+1]]
}
