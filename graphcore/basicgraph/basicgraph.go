// Package basicgraph converts between cutkit's graphs and those of
// github.com/yourbasic/graph, without importing that module.
//
// There an undirected edge is two opposite arcs of equal cost, a loop is one arc, and
// arcs have no ids.
package basicgraph

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// ErrDirected marks an arc that has no opposite of equal cost.
var ErrDirected = errors.New("an arc has no opposite of equal cost")

// Iterator has the methods of the interface of that name in github.com/yourbasic/graph.
type Iterator interface {
	Order() int
	Visit(v int, do func(w int, c int64) (skip bool)) (aborted bool)
}

// From returns the graph with an edge for each pair of opposite arcs. The edges are
// sorted by their ends and cost, so their ids do not depend on the order of a visit. It
// fails with [ErrDirected], or as [graphcore.New] does.
func From(it Iterator) (*graphcore.Frozen, error) {
	arcs, err := listArcs(it)
	if err != nil {
		return nil, err
	}
	var up, down []graphcore.Edge // a loop is in both
	for _, a := range arcs {
		if a.U <= a.V {
			up = append(up, a)
		}
		if a.U >= a.V {
			down = append(down, graphcore.Edge{U: a.V, V: a.U, Weight: a.Weight})
		}
	}
	slices.SortFunc(up, compare)
	slices.SortFunc(down, compare)
	for i := range max(len(up), len(down)) {
		if i == len(up) || i == len(down) || up[i] != down[i] {
			odd := slices.MinFunc(slices.Concat(up[i:], down[i:]), compare)
			return nil, fmt.Errorf("between %d and %d: %w", odd.U, odd.V, ErrDirected)
		}
	}
	return graphcore.New(it.Order(), up)
}

// FromDirected returns the graph with an edge from U to V for each arc, sorted as by
// [From]. Tell an algorithm that [graphcore.EveryEdge] is one-way. It fails as
// [graphcore.New] does.
func FromDirected(it Iterator) (*graphcore.Frozen, error) {
	arcs, err := listArcs(it)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(arcs, compare)
	return graphcore.New(it.Order(), arcs)
}

func listArcs(it Iterator) (arcs []graphcore.Edge, err error) {
	if it == nil {
		return nil, fmt.Errorf("%w: the graph is nil", graphcore.ErrGraphSize)
	}
	n := it.Order()
	if n > graphcore.MaxSize {
		return nil, fmt.Errorf("%w: %d vertices", graphcore.ErrGraphSize, n)
	}
	for v := 0; v < n && err == nil; v++ {
		it.Visit(v, func(w int, c int64) bool {
			switch {
			case w < 0 || w >= n:
				err = fmt.Errorf("the arc from %d to %d: %w", v, w, graphcore.ErrUnknownVertex)
			case c < 0:
				err = fmt.Errorf("the arc from %d to %d: %w", v, w, graphcore.ErrNegativeWeight)
			default:
				arcs = append(arcs, graphcore.Edge{U: graphcore.Vertex(v), V: graphcore.Vertex(w), Weight: graphcore.Weight(c)})
			}
			return err != nil
		})
	}
	return arcs, err
}

func compare(a, b graphcore.Edge) int {
	return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V), cmp.Compare(a.Weight, b.Weight))
}

// Arcs returns a view of g with two opposite arcs for each edge, and none for a loop.
// It fails as [graphcore.Freeze] does, or with [graphcore.ErrUncuttable], as no cost
// stands for that.
func Arcs(g graphcore.Graph) (Iterator, error) {
	frozen, err := graphcore.Freeze(g)
	if err != nil {
		return nil, err
	}
	for id, e := range frozen.Edges() {
		if e.Weight == graphcore.Uncuttable {
			return nil, fmt.Errorf("%w %d has no cost", graphcore.ErrUncuttable, id)
		}
	}
	return view{frozen}, nil
}

// Summed is [Arcs] with parallel edges summed into one. Use it for that module's
// MaxFlow, which keeps only the last of several parallel arcs.
func Summed(g graphcore.Graph) (Iterator, error) {
	frozen, err := graphcore.Freeze(g)
	if err != nil {
		return nil, err
	}
	return Arcs(frozen.Simple())
}

type view struct {
	g *graphcore.Frozen
}

func (x view) Order() int { return x.g.NumVertices() }

func (x view) Visit(v int, do func(w int, c int64) (skip bool)) (aborted bool) {
	return slices.ContainsFunc(x.g.Arcs(graphcore.Vertex(v)), func(a graphcore.Arc) bool {
		return do(int(a.To), int64(x.g.Edge(a.Edge).Weight))
	})
}
