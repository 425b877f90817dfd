package search

import (
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/mincut"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

// Below isolatedEdges, the first sweeps give as much as isolating cuts do, and sooner.
const isolatedEdges = 20_000

// isolate gives a large root its first bound and labelling, by the lightest cut between each label and the others
// (Dahlhaus, Johnson, Papadimitriou, Seymour and Yannakakis, 1994). An edge of any solution is in two such cuts, so half
// their sum is a bound. Each label takes its side, and the one whose cut is the heaviest all that is left.
func (s *searcher) isolate(t *task) (outcome, error) {
	g := t.graph
	if len(g.Edges) < s.isolatedEdges || t.lineage.parent != nil || t.ascent.rounds > 0 || s.goal.Found() {
		return passed, nil
	}
	s.network.Reset(g.Vertices(), len(g.Edges))
	for _, e := range g.Edges {
		s.network.AddEdge(e.U, e.V, e.Price.Weight, e.Price.Weight)
	}
	sides := adjacency.Filled[int32](nil, g.Vertices(), graph.Open)
	bound := g.Paid.Weight
	var heaviest graphcore.Weight
	var rest int32
	for label := range int32(g.Labels) {
		weight, err := s.network.MinCut(s.ctx, against(g, label))
		if err != nil {
			return passed, err
		}
		for v, inside := range s.network.SourceSide(mincut.Source) {
			if inside {
				sides[v] = label
			}
		}
		if weight > heaviest {
			heaviest, rest = weight, label
		}
		bound += weight / 2
		s.prove(bound)
	}
	for v, label := range sides {
		if label == graph.Open {
			label = rest
		}
		sides[v] = g.Domain(graph.Vertex(v)).Nearest(label)
	}
	s.consider(t, sides)
	return passed, nil
}

// against returns the fixed vertices of a label, and those of all others.
func against(g *graph.Graph, label int32) (t graphcore.Terminals) {
	for v, fixed := range g.Fixed {
		if fixed == label {
			t.Source = append(t.Source, graph.Vertex(v))
		} else if fixed != graph.Open {
			t.Sink = append(t.Sink, graph.Vertex(v))
		}
	}
	return t
}
