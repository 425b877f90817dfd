package check

import (
	"fmt"
	"maps"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

type edge struct {
	from, to, weight string
	negative, oneWay bool
}

// A Graph is a file's edges, by their ids in answers.
type Graph struct {
	edges    map[int]edge
	incident map[string][]int
	zones    map[string]bool // no path runs through these
}

// NewGraph copies what a reader has read.
func NewGraph(f *graphio.File) Graph {
	g := Graph{map[int]edge{}, map[string][]int{}, map[string]bool{}}
	for v := range graphcore.Vertex(f.Graph.NumVertices()) {
		g.incident[f.Name(v)] = nil
		if f.IsZone(v) {
			g.zones[f.Name(v)] = true
		}
	}
	for id, e := range f.Graph.Edges() {
		own, at := edge{f.Name(e.U), f.Name(e.V), f.Scale.Format(e.Weight), f.Negative(id), f.OneWay(id)}, f.Position(id)
		g.edges[at] = own
		g.incident[own.from], g.incident[own.to] = append(g.incident[own.from], at), append(g.incident[own.to], at)
	}
	return g
}

// Cut returns the weights of a solution's edges, if they separate the terminals.
func (g Graph) Cut(s Solution, sources, sinks []string) (weights []string, err error) {
	removed := map[int]bool{}
	for _, item := range s.Edges {
		e, exists := g.edges[item.ID]
		sign, err := compare(e.weight, item.Weight.String())
		switch {
		case !exists || removed[item.ID]:
			return nil, fmt.Errorf("edge %d is not in the graph, or is listed twice", item.ID)
		case e.weight == "inf":
			return nil, fmt.Errorf("edge %d cannot be cut", item.ID)
		case err != nil || sign != 0 || [2]string{e.from, e.to} != [2]string{item.Source, item.Target} && [2]string{e.to, e.from} != [2]string{item.Source, item.Target}:
			return nil, fmt.Errorf("edge %d joins %q and %q and weighs %s, which the answer has otherwise", item.ID, e.from, e.to, e.weight)
		}
		removed[item.ID], weights = true, append(weights, e.weight)
	}
	reached := map[string]bool{}
	for stack := slices.Clone(sources); len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if reached[v] {
			continue
		}
		reached[v] = true
		if g.zones[v] && !slices.Contains(sources, v) {
			continue
		}
		for _, id := range g.incident[v] {
			if e := g.edges[id]; !removed[id] && (e.from == v || !e.oneWay) {
				stack = append(stack, e.from, e.to)
			}
		}
	}
	if i := slices.IndexFunc(sinks, func(v string) bool { return reached[v] }); i >= 0 {
		return nil, fmt.Errorf("a path to the sink %q is left", sinks[i])
	}
	return weights, nil
}

// Balance returns the weights of the edges that an assignment frustrates, if those
// are the ones that it lists.
func (g Graph) Balance(s Solution, bipartite bool) ([]string, error) {
	if err := covers(s, slices.Sorted(maps.Keys(g.incident))); err != nil {
		return nil, err
	}
	violated := map[int]string{}
	for id, e := range g.edges {
		if (s.Assignment[e.from] != s.Assignment[e.to]) != (e.negative || bipartite) {
			violated[id] = e.weight
		}
	}
	return lists(s, violated)
}
