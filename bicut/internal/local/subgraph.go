package local

import (
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// manyEdges is far more than most vertices have.
const manyEdges = 32

// subgraph returns the question on the paths, and on the edges at the first vertices of the balls. An
// inner vertex with a great many edges brings none, as a small cut is unlikely to be around it.
func (s *solver) subgraph(balls extent) (graph.Input, error) {
	ids := slices.Clone(s.onPaths)
	for _, at := range sides {
		size, err := s.reach(at, balls[at])
		if err != nil {
			return graph.Input{}, err
		}
		for i, v := range s.balls[at].order[:size] {
			arcs := s.Model.Graph.Arcs(v)
			if i >= s.terminals[at] && len(arcs) > max(balls[at], manyEdges) {
				continue
			}
			for _, a := range arcs {
				ids = append(ids, a.Edge)
			}
			if err := s.meter.Spend(len(arcs)); err != nil {
				return graph.Input{}, err
			}
		}
	}
	if len(ids) > 2*s.edgesLeft { // few come more than twice
		return graph.Input{}, errNotLocal
	}
	slices.Sort(ids)
	ids = slices.Compact(ids)
	s.edgesLeft -= 1 + len(ids)
	if s.edgesLeft < 0 {
		return graph.Input{}, errNotLocal
	}
	if err := s.meter.Spend(work.PerEdge * len(ids)); err != nil {
		return graph.Input{}, err
	}
	return s.restrictTo(ids)
}

// restrictTo returns the question on some edges. Its options name the items of the whole graph.
func (s *solver) restrictTo(ids []graphcore.EdgeID) (graph.Input, error) {
	whole := s.Model.Input()
	names := s.newNumbering()
	in := whole
	in.Terminals = graphcore.Terminals{Source: names.ofAll(whole.Terminals.Source), Sink: names.ofAll(whole.Terminals.Sink)}
	edges := make([]graphcore.Edge, len(ids))
	for i, id := range ids {
		e := whole.Graph.Edge(id)
		edges[i] = graphcore.Edge{U: names.of(e.U), V: names.of(e.V)}
	}
	in.AppendOptions = func(dst []front.Point, id graphcore.EdgeID, tail graph.Vertex) []front.Point {
		return whole.AppendOptions(dst, ids[id], names.original[tail])
	}
	if whole.AppendVertexOptions != nil {
		in.AppendVertexOptions = func(dst []front.Point, v graph.Vertex) []front.Point {
			return whole.AppendVertexOptions(dst, names.original[v])
		}
	}
	var err error
	in.Graph, err = graphcore.New(len(names.original), edges)
	return in, err
}

// A numbering gives some vertices dense numbers. It keeps them in the visits, until the next search.
type numbering struct {
	stamp    uint32
	visits   []visit
	original []graphcore.Vertex // by number
}

func (w *workspace) newNumbering() *numbering {
	w.newStamp()
	return &numbering{stamp: w.stamp, visits: w.visits}
}

func (n *numbering) of(v graphcore.Vertex) graphcore.Vertex {
	if n.visits[v].stamp != n.stamp {
		n.visits[v] = visit{stamp: n.stamp, note: int32(len(n.original))}
		n.original = append(n.original, v)
	}
	return graphcore.Vertex(n.visits[v].note)
}

func (n *numbering) ofAll(vertices []graphcore.Vertex) []graphcore.Vertex {
	numbers := make([]graphcore.Vertex, len(vertices))
	for i, v := range vertices {
		numbers[i] = n.of(v)
	}
	return numbers
}
