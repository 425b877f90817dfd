package dp

// A two-terminal subgraph meets the rest of the graph in two vertices. If it has small
// treewidth, elimination turns it into one edge, whether or not it is series-parallel.

import (
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/eliminate"
	"github.com/flowaug/cutkit/internal/work"
)

// subgraphWidth is the most variables of a table within such a subgraph.
const subgraphWidth = 6

// Subgraphs are two-terminal subgraphs of a shrunk graph that touch neither terminal.
type Subgraphs struct {
	graph *graph.Graph
	order []int32 // eliminates their inner vertices
}

// FindSubgraphs returns those that a greedy order shows. It fails with the meter's error.
func FindSubgraphs(g *graph.Graph, meter *work.Meter) (Subgraphs, error) {
	problem := problemOf(g)
	interaction, err := eliminate.NewInteraction(problem.Variables, problem.Pairs, meter)
	if err != nil {
		return Subgraphs{}, err
	}
	order, err := interaction.MinDegree(subgraphWidth)
	if err != nil {
		return Subgraphs{}, err
	}

	// In the elimination tree, a vertex's parent is the first of its scope to go after it.
	// Nodes are places in the order, and one more, the root, stands for all that stays.
	root := int32(len(order))
	place := slices.Repeat([]int32{root}, problem.Variables)
	for i, x := range order {
		place[x] = int32(i)
	}
	touchesTerminal := make([]bool, root+1) // by node: whether its subtree does
	for i := range g.Edges {
		if e := &g.Edges[i]; min(e.U, e.V) < graph.FirstInner {
			touchesTerminal[place[variableOf(max(e.U, e.V))]] = true
		}
	}
	parent := slices.Repeat([]int32{root}, len(order))
	for i, x := range order {
		for _, y := range interaction.Scope(x) {
			parent[i] = min(parent[i], place[y])
		}
		if touchesTerminal[i] {
			touchesTerminal[parent[i]] = true
		}
	}
	inside := make([]bool, root+1)
	for i, x := range slices.Backward(order) {
		topOfSubgraph := !touchesTerminal[i] && len(interaction.Scope(x)) <= 2
		inside[i] = topOfSubgraph || inside[parent[i]]
	}
	order = slices.DeleteFunc(order, func(x int32) bool { return !inside[place[x]] })
	return Subgraphs{graph: g, order: order}, meter.Spend(len(g.Edges) * work.PerEdge / 2)
}

// Vertices returns how many vertices Replace would remove.
func (s Subgraphs) Vertices() int { return len(s.order) }

// Replace returns the graph with an edge in place of each subgraph. It has the same vertices,
// and needs a shrink. It fails as [eliminate.Problem.Reduce] does.
func (s Subgraphs) Replace(settings eliminate.Settings) (*graph.Graph, error) {
	old := s.graph
	tables, err := problemOf(old).Reduce(s.order, settings)
	if err != nil {
		return nil, err
	}
	eliminated := make([]bool, old.Vertices)
	for _, x := range s.order {
		eliminated[vertexOf(x)] = true
	}
	g := old.Like(old.Vertices)
	for i := range old.Edges {
		if e := &old.Edges[i]; !eliminated[e.U] && !eliminated[e.V] {
			g.AddEdge(e.U, e.V, old.Forward(e), old.Backward(e))
		}
	}
	// A subgraph that hangs from fewer than two vertices is never cut.
	const onlyFirstOnSinkSide, onlySecondOnSinkSide = 0b01, 0b10
	for _, t := range tables {
		if len(t.Scope) == 2 {
			g.AddEdge(vertexOf(t.Scope[0]), vertexOf(t.Scope[1]), t.At(onlySecondOnSinkSide), t.At(onlyFirstOnSinkSide))
		}
	}
	return g, settings.Adder.Meter.Spend(g.Size())
}
