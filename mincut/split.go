package mincut

// Vertex cuts are edge cuts of the split graph (Ford and Fulkerson, 1956), in which
// every edge is one-way. Vertex v becomes an entry, an exit, and edge v from the one
// to the other. An edge of the original leads from an exit to an entry, and cannot
// be cut. Both halves of a terminal are terminals.

import (
	"context"
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
)

func entryOf(v vertex) vertex { return 2 * v }

func exitOf(v vertex) vertex { return 2*v + 1 }

func never(edgeID) bool { return false }

// A splitGraph has its terminals with it.
type splitGraph struct {
	graph     *graphcore.Frozen
	terminals graphcore.Terminals
}

// split checks a question about vertex cuts, and returns its split graph.
func split(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, w graphcore.VertexWeights, oneWay func(edgeID) bool) (splitGraph, error) {
	frozen, err := graphcore.Prepare(g, t)
	if err != nil {
		return splitGraph{}, err
	}
	n := frozen.NumVertices()
	if err := w.Check(n); err != nil {
		return splitGraph{}, err
	}
	if err := checkApart(frozen, t, oneWay); err != nil {
		return splitGraph{}, err
	}
	edges := make([]graphcore.Edge, n, n+2*frozen.NumEdges())
	for v := range vertex(n) {
		edges[v] = graphcore.Edge{U: entryOf(v), V: exitOf(v), Weight: w.Of(v)}
	}
	poll := newPoller(ctx)
	for id, e := range frozen.Edges() {
		if !poll.spend(1) {
			return splitGraph{}, poll.err
		}
		if e.U == e.V {
			continue
		}
		edges = append(edges, graphcore.Edge{U: exitOf(e.U), V: entryOf(e.V), Weight: graphcore.Uncuttable})
		if !oneWay(id) {
			edges = append(edges, graphcore.Edge{U: exitOf(e.V), V: entryOf(e.U), Weight: graphcore.Uncuttable})
		}
	}
	halves, err := graphcore.New(2*n, edges)
	if err != nil {
		return splitGraph{}, fmt.Errorf("with its vertices split: %w", err)
	}
	ends := graphcore.Terminals{Source: bothHalves(t.Source), Sink: bothHalves(t.Sink)}
	return splitGraph{graph: halves, terminals: ends}, nil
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
