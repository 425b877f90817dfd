// Package gonumgraph converts between cutkit's graphs and gonum's, simple or multi,
// weighted or not. An infinite weight is an uncuttable edge.
package gonumgraph

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
)

// ErrInexact marks a weight that a float64 cannot hold.
var ErrInexact = errors.New("a weight is above 2^53")

// A Graph is a gonum graph in cutkit's form, with the way back.
type Graph struct {
	*graphcore.Frozen

	// Nodes has the node of each vertex, by rising id.
	Nodes []graph.Node

	// Lines has, for a multigraph, the line of each edge.
	Lines []graph.Line

	// Scale converts weights back. Each float is taken as its shortest decimal, so
	// 0.1 and 0.2 sum to 0.3. Rounded is true if they had too many digits for that.
	Scale   decimal.Scale
	Rounded bool
}

// Vertex returns the vertex of a node's id, if the graph has it.
func (g *Graph) Vertex(id int64) (graphcore.Vertex, bool) {
	i, ok := slices.BinarySearchFunc(g.Nodes, id, func(n graph.Node, id int64) int { return cmp.Compare(n.ID(), id) })
	return graphcore.Vertex(i), ok
}

func sorted(nodes graph.Nodes) []graph.Node {
	all := graph.NodesOf(nodes)
	slices.SortFunc(all, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) })
	return all
}

// From converts an undirected graph. Edges come in order of their ends' ids, and weigh 1
// unless they have a weight. It fails with [decimal.ErrNotANumber], or as [graphcore.New] does.
func From(from graph.Undirected) (*Graph, error) {
	return convert(from, func(u, v graphcore.Vertex) bool { return u <= v })
}

// FromDirected is [From] for a directed graph. Each arc becomes an edge from U to V, so
// tell an algorithm that [graphcore.EveryEdge] is one-way.
func FromDirected(from graph.Directed) (*Graph, error) {
	return convert(from, func(_, _ graphcore.Vertex) bool { return true })
}

// convert takes the edges that lead from u to v, for the pairs that are wanted.
func convert(from graph.Graph, wanted func(u, v graphcore.Vertex) bool) (*Graph, error) {
	if from == nil {
		return nil, fmt.Errorf("%w: the graph is nil", graphcore.ErrGraphSize)
	}
	g := &Graph{Nodes: sorted(from.Nodes())}
	var edges []graphcore.Edge
	var column decimal.Column
	for u, node := range g.Nodes {
		for _, neighbour := range sorted(from.From(node.ID())) {
			v, _ := g.Vertex(neighbour.ID())
			if !wanted(graphcore.Vertex(u), v) {
				continue
			}
			for _, w := range g.weightsBetween(from, node.ID(), neighbour.ID()) {
				n, err := decimal.Parse(strconv.AppendFloat(nil, w, 'e', -1, 64))
				if n.Negative() {
					err = graphcore.ErrNegativeWeight
				} else if err == nil {
					err = column.Append(n)
				}
				if err != nil {
					return nil, fmt.Errorf("the edge between nodes %d and %d: %w", node.ID(), neighbour.ID(), err)
				}
				edges = append(edges, graphcore.Edge{U: graphcore.Vertex(u), V: v})
			}
		}
	}
	var weights []graphcore.Weight
	weights, g.Scale, g.Rounded = column.Weights()
	for i, w := range weights {
		edges[i].Weight = w
	}
	frozen, err := graphcore.New(len(g.Nodes), edges)
	if err != nil {
		return nil, err
	}
	g.Frozen = frozen
	return g, nil
}

// weightsBetween also records the lines of a multigraph.
func (g *Graph) weightsBetween(from graph.Graph, u, v int64) (weights []float64) {
	many, isMulti := from.(graph.Multigraph)
	if !isMulti {
		if e, ok := from.Edge(u, v).(graph.WeightedEdge); ok {
			return []float64{e.Weight()}
		}
		return []float64{1}
	}
	lines := graph.LinesOf(many.Lines(u, v))
	slices.SortFunc(lines, func(a, b graph.Line) int { return cmp.Compare(a.ID(), b.ID()) })
	for _, line := range lines {
		w := 1.0
		if weighted, ok := line.(graph.WeightedLine); ok {
			w = weighted.Weight()
		}
		g.Lines = append(g.Lines, line)
		weights = append(weights, w)
	}
	return weights
}

// Multi returns a multigraph in which node and line ids are those of g's vertices and
// edges. It fails as [graphcore.Freeze] does, or with [ErrInexact].
func Multi(g graphcore.Graph) (*multi.WeightedUndirectedGraph, error) {
	frozen, err := graphcore.Freeze(g)
	if err != nil {
		return nil, err
	}
	to := multi.NewWeightedUndirectedGraph()
	err = copyTo(to, frozen, func(id graphcore.EdgeID, u, v graph.Node, w float64) {
		to.SetWeightedLine(multi.WeightedLine{F: u, T: v, W: w, UID: int64(id)})
	})
	return to, err
}

// Simple returns a simple graph in which node ids are those of g's vertices. It drops
// loops and sums parallel edges, and fails as [Multi] does.
func Simple(g graphcore.Graph) (*simple.WeightedUndirectedGraph, error) {
	frozen, err := graphcore.Freeze(g)
	if err != nil {
		return nil, err
	}
	to := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	err = copyTo(to, frozen.Simple(), func(_ graphcore.EdgeID, u, v graph.Node, w float64) {
		to.SetWeightedEdge(simple.WeightedEdge{F: u, T: v, W: w})
	})
	return to, err
}

func copyTo(to graph.NodeAdder, g *graphcore.Frozen, add func(id graphcore.EdgeID, u, v graph.Node, w float64)) error {
	for v := range g.NumVertices() {
		to.AddNode(simple.Node(v))
	}
	for id, e := range g.Edges() {
		w := float64(e.Weight)
		switch {
		case e.Weight == graphcore.Uncuttable:
			w = math.Inf(1)
		case e.Weight > 1<<53:
			return fmt.Errorf("between %d and %d: %w", e.U, e.V, ErrInexact)
		}
		add(id, simple.Node(e.U), simple.Node(e.V), w)
	}
	return nil
}
