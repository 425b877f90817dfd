package mincut

// Vertex cuts are edge cuts of the split graph, in which every edge is one-way.
// Vertex v becomes an entry, an exit, and edge v from the one to the other. An edge of
// the original leads from an exit to an entry, and cannot be cut. Both halves of a
// terminal are terminals.

import (
	"context"

	"github.com/flowaug/cutkit/graphcore"
)

func entryOf(v vertex) vertex { return 2 * v }

func exitOf(v vertex) vertex { return 2*v + 1 }

// A splitGraph is that of a question which has been checked.
type splitGraph struct {
	original  *graphcore.Frozen
	weights   graphcore.VertexWeights
	oneWay    func(edgeID) bool // of the original
	terminals graphcore.Terminals
}

func split(g graphcore.Graph, t graphcore.Terminals, w graphcore.VertexWeights, oneWay func(edgeID) bool) (splitGraph, error) {
	frozen, err := graphcore.Prepare(g, t)
	if err != nil {
		return splitGraph{}, err
	}
	if err := w.Check(frozen.NumVertices()); err != nil {
		return splitGraph{}, err
	}
	if err := checkApart(frozen, t, oneWay); err != nil {
		return splitGraph{}, err
	}
	ends := graphcore.Terminals{Source: bothHalves(t.Source), Sink: bothHalves(t.Sink)}
	return splitGraph{original: frozen, weights: w, oneWay: oneWay, terminals: ends}, nil
}

func (s splitGraph) vertices() int { return 2 * s.original.NumVertices() }

func (s splitGraph) maxEdges() int { return s.original.NumVertices() + 2*s.original.NumEdges() }

// edges yields them in order of id.
func (s splitGraph) edges(yield func(graphcore.Edge) bool) {
	for v := range vertex(s.original.NumVertices()) {
		if !yield(graphcore.Edge{U: entryOf(v), V: exitOf(v), Weight: s.weights.Of(v)}) {
			return
		}
	}
	link := func(tail, head vertex) graphcore.Edge {
		return graphcore.Edge{U: exitOf(tail), V: entryOf(head), Weight: graphcore.Uncuttable}
	}
	for id, e := range s.original.Edges() {
		if e.U == e.V {
			continue
		}
		if !yield(link(e.U, e.V)) || !s.oneWay(id) && !yield(link(e.V, e.U)) {
			return
		}
	}
}

// freeze fails with [graphcore.ErrGraphSize] or the context's error.
func (s splitGraph) freeze(ctx context.Context) (*graphcore.Frozen, error) {
	poll := newPoller(ctx)
	edges := make([]graphcore.Edge, 0, s.maxEdges())
	for e := range s.edges {
		if !poll.spend(1) {
			return nil, poll.err
		}
		edges = append(edges, e)
	}
	return graphcore.New(s.vertices(), edges)
}

func bothHalves(vertices []vertex) []vertex {
	halves := make([]vertex, 0, 2*len(vertices))
	for _, v := range vertices {
		halves = append(halves, entryOf(v), exitOf(v))
	}
	return halves
}

// checkApart fails with a [TouchError] if an edge leads from a source to a sink.
func checkApart(g *graphcore.Frozen, t graphcore.Terminals, oneWay func(edgeID) bool) error {
	roles := make([]role, g.NumVertices())
	for _, v := range t.Source {
		roles[v] = sourceRole
	}
	for _, v := range t.Sink {
		roles[v] = sinkRole
	}
	for id, e := range g.Edges() {
		forward := roles[e.U] == sourceRole && roles[e.V] == sinkRole
		backward := roles[e.V] == sourceRole && roles[e.U] == sinkRole
		if forward || backward && !oneWay(id) {
			return &TouchError{Edge: id}
		}
	}
	return nil
}

// separatorOf returns the vertices that a cut of the split graph stands for.
func separatorOf(cut graphcore.Cut) Separator {
	s := Separator{Weight: cut.Weight}
	for _, id := range cut.Edges {
		s.Vertices = append(s.Vertices, vertex(id))
	}
	return s
}
