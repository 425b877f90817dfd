package mincut

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/flowaug/cutkit/graphcore"
)

// A Separator is a vertex cut: a set of vertices, none of them a terminal, that
// meets every path from a source to a sink. They are in order of id, with their
// total weight. The weights of the edges play no part, uncuttable or not.
type Separator struct {
	Vertices []graphcore.Vertex
	Weight   graphcore.Weight
}

// Size returns the number of vertices. One of weight 0 counts like any other.
func (s Separator) Size() int { return len(s.Vertices) }

// A TouchError means that there is no separator, as an edge leads from a source
// to a sink. [errors.Is] takes it for [ErrInseparable].
type TouchError struct {
	Edge graphcore.EdgeID // the first such edge
}

func (e *TouchError) Error() string {
	return fmt.Sprintf("edge %d joins a source to a sink, so no vertex lies between them", e.Edge)
}

// Unwrap returns [ErrInseparable].
func (e *TouchError) Unwrap() error { return ErrInseparable }

// uncuttableVerticesError is ErrInseparable in the words of vertex cuts.
type uncuttableVerticesError struct{}

func (uncuttableVerticesError) Error() string {
	return "a path of uncuttable vertices joins the terminals"
}

func (uncuttableVerticesError) Unwrap() error { return ErrInseparable }

// inTermsOfVertices rewords an error about the split graph.
func inTermsOfVertices(err error) error {
	if errors.Is(err, ErrInseparable) {
		return uncuttableVerticesError{}
	}
	return err
}

// LightestSeparator returns the separator of least weight that is closest to the
// given side. It lists every vertex on that side's border, those of weight 0 too.
//
// It fails with [ErrInseparable], which may be a [TouchError], with the context's
// error, or as [graphcore.VertexWeights.Check] does. It costs one [Network.MinCut]
// on a graph of twice the size.
func LightestSeparator(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, w graphcore.VertexWeights, closest Side) (Separator, error) {
	return LightestSeparatorDirected(ctx, g, t, w, closest, never)
}

// LightestSeparatorDirected is [LightestSeparator] where some edges lead only from
// U to V. If oneWay is nil, none does.
func LightestSeparatorDirected(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, w graphcore.VertexWeights, closest Side, oneWay func(graphcore.EdgeID) bool) (Separator, error) {
	if oneWay == nil {
		oneWay = never
	}
	s, err := split(g, t, w, oneWay)
	if err != nil {
		return Separator{}, err
	}
	var n Network
	n.poll = newPoller(ctx)
	n.Reset(s.vertices(), s.maxEdges())
	for e := range s.edges {
		if !n.poll.spend(1) {
			return Separator{}, n.poll.err
		}
		n.AddEdge(e.U, e.V, e.Weight, 0)
	}
	if _, err := n.minCut(s.terminals); err != nil {
		return Separator{}, inTermsOfVertices(err)
	}
	if err := n.markSourceSide(closest); err != nil {
		return Separator{}, err
	}
	var lightest Separator
	for v := range vertex(s.original.NumVertices()) {
		if n.onSourceSide[entryOf(v)] && !n.onSourceSide[exitOf(v)] {
			lightest.Vertices = append(lightest.Vertices, v)
			lightest.Weight += w.Of(v)
		}
	}
	return lightest, nil
}

// MinimumSeparators yields, once each, the separators with the fewest vertices. If
// that is κ, the time from one to the next is O(κ·m), amortized.
//
// It fails as [LightestSeparator] does. The sequence is lazy and ends early when
// ctx does, so check ctx.Err() before you take it as whole.
func MinimumSeparators(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, w graphcore.VertexWeights) (iter.Seq[Separator], error) {
	s, err := newSeparatorSearch(ctx, g, t, w)
	if err != nil {
		return nil, err
	}
	fewest, err := s.disjointPaths(ctx, graphcore.MaxSize)
	if err != nil {
		return nil, err
	}
	return s.separators(ctx, fewest, (*enumerator).expandMinimalOneWay), nil
}

// MinimalSeparators yields, once each, the separators of at most k vertices of
// which no proper subset is a separator. It visits each of them, and some that are
// not minimal, in O(k·(k+Δ)·m) time apiece for degrees up to Δ. Otherwise it is
// like [MinimumSeparators].
func MinimalSeparators(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, w graphcore.VertexWeights, k int) (iter.Seq[Separator], error) {
	return enumerateSeparators(ctx, g, t, w, k, (*enumerator).expandMinimalOneWay)
}

// ImportantSeparators yields, once each, the minimal separators of at most k
// vertices such that no separator of as many vertices or fewer lets the sources
// reach strictly more. There are at most 4^k, and all take O(4^k·k·m). Otherwise
// it is like [MinimumSeparators]. The notion is that of Marx (2006).
func ImportantSeparators(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, w graphcore.VertexWeights, k int) (iter.Seq[Separator], error) {
	return enumerateSeparators(ctx, g, t, w, k, (*enumerator).expandImportant)
}

func enumerateSeparators(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, w graphcore.VertexWeights, k int, expand expander) (iter.Seq[Separator], error) {
	s, err := newSeparatorSearch(ctx, g, t, w)
	if err != nil {
		return nil, err
	}
	// Asking for no path shows whether there is a separator at all.
	if _, err := s.disjointPaths(ctx, 0); err != nil {
		return nil, err
	}
	return s.separators(ctx, k, expand), nil
}

// A separatorSearch has the split graph of an undirected one, in the form that a router takes.
type separatorSearch struct {
	graph     *graphcore.Frozen
	terminals graphcore.Terminals
}

func newSeparatorSearch(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, w graphcore.VertexWeights) (separatorSearch, error) {
	s, err := split(g, t, w, never)
	if err != nil {
		return separatorSearch{}, err
	}
	frozen, err := s.freeze(ctx)
	return separatorSearch{graph: frozen, terminals: s.terminals}, err
}

// disjointPaths returns how many paths between the terminals share no cuttable
// vertex, up to a limit.
func (s separatorSearch) disjointPaths(ctx context.Context, limit int) (int, error) {
	r := router{oneWay: true, poll: newPoller(ctx)}
	paths, err := r.maximize(s.graph, s.terminals, limit)
	return paths, inTermsOfVertices(err)
}

func (s separatorSearch) separators(ctx context.Context, k int, expand expander) iter.Seq[Separator] {
	return func(yield func(Separator) bool) {
		e := newEnumerator(ctx, s.graph.NumVertices(), s.terminals)
		e.oneWay = true
		e.unpinned.oneWay = true
		e.run(s.graph, k, expand, func(cut graphcore.Cut) bool { return yield(separatorOf(cut)) })
	}
}
