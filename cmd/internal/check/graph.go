package check

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

type edge struct {
	id               int // in the graph as read
	from, to, weight string
	negative, oneWay bool
}

type vertex struct {
	id       int
	incident []int
	isZone   bool // no path runs through it
}

// A Graph is a file's edges by their ids in answers, and its vertices by name.
type Graph struct {
	edges    map[int]edge
	vertices map[string]*vertex
	items    Items
}

// NewGraph copies what a reader has read.
func NewGraph(f *graphio.File, items Items) Graph {
	g := Graph{map[int]edge{}, map[string]*vertex{}, items}
	for v := range graphcore.Vertex(f.Graph.NumVertices()) {
		g.vertices[f.Name(v)] = &vertex{id: int(v), isZone: f.IsZone(v)}
	}
	for id, e := range f.Graph.Edges() {
		own := edge{int(id), f.Name(e.U), f.Name(e.V), f.Scale.Format(e.Weight), f.Negative(id), f.OneWay(id)}
		position := f.Position(id)
		g.edges[position] = own
		for _, end := range [...]string{own.from, own.to} {
			g.vertices[end].incident = append(g.vertices[end].incident, position)
		}
	}
	return g
}

// A removal is what a solution takes out of the graph.
type removal struct {
	edges    map[int]bool
	vertices map[string]bool
	tally    Tally
}

// remove checks that the items exist, may be removed, and are each listed once.
func (g Graph) remove(listed []Item, terminals []string) (removal, error) {
	r := removal{map[int]bool{}, map[string]bool{}, Tally{HasCosts: g.items.Costs != nil}}
	for _, item := range listed {
		var err error
		if g.items.Vertices {
			err = g.removeVertex(&r, item, terminals)
		} else {
			err = g.removeEdge(&r, item)
		}
		if err != nil {
			return removal{}, err
		}
	}
	return r, nil
}

func (g Graph) removeEdge(r *removal, item Item) error {
	e, exists := g.edges[item.ID]
	ends := [2]string{item.Source, item.Target}
	switch {
	case !exists || r.edges[item.ID]:
		return fmt.Errorf("edge %d is not in the graph, or is listed twice", item.ID)
	case ends != [2]string{e.from, e.to} && ends != [2]string{e.to, e.from}:
		return fmt.Errorf("edge %d joins %q and %q, which the answer has otherwise", item.ID, e.from, e.to)
	}
	r.edges[item.ID] = true
	return g.items.count(&r.tally, e.id, fmt.Sprint("edge ", item.ID), item.Cost)
}

func (g Graph) removeVertex(r *removal, item Item, terminals []string) error {
	v := g.vertices[item.Name]
	switch {
	case v == nil || r.vertices[item.Name]:
		return fmt.Errorf("vertex %q is not in the graph, or is listed twice", item.Name)
	case slices.Contains(terminals, item.Name):
		return fmt.Errorf("vertex %q is a terminal, and cannot be removed", item.Name)
	}
	r.vertices[item.Name] = true
	return g.items.count(&r.tally, v.id, fmt.Sprintf("vertex %q", item.Name), item.Cost)
}

// Cut tallies a solution's edges or vertices, if they separate the terminals.
func (g Graph) Cut(s Solution, sources, sinks []string) (Tally, error) {
	listed, other := s.Edges, s.Vertices
	if g.items.Vertices {
		listed, other = s.Vertices, s.Edges
	}
	if len(other) > 0 {
		return Tally{}, errors.New("it removes edges where vertices are to be, or the reverse")
	}
	r, err := g.remove(listed, slices.Concat(sources, sinks))
	if err != nil {
		return Tally{}, err
	}
	for _, item := range listed {
		what, weight := fmt.Sprint("edge ", item.ID), g.edges[item.ID].weight
		if g.items.Vertices {
			what = fmt.Sprintf("vertex %q", item.Name)
			weight = g.items.WeightScale.Format(g.items.VertexWeights[g.vertices[item.Name].id])
		}
		if weight == "inf" {
			return Tally{}, fmt.Errorf("%s cannot be cut", what)
		}
		if !equal(weight, item.Weight) {
			return Tally{}, fmt.Errorf("%s weighs %s, which the answer has otherwise", what, weight)
		}
		r.tally.Weights = append(r.tally.Weights, weight)
	}

	reached := g.reach(sources, r)
	if i := slices.IndexFunc(sinks, func(v string) bool { return reached[v] }); i >= 0 {
		return Tally{}, fmt.Errorf("a path to the sink %q is left", sinks[i])
	}
	return r.tally, nil
}

// reach returns the vertices to which a path from the sources is left.
func (g Graph) reach(sources []string, r removal) map[string]bool {
	reached := map[string]bool{}
	for _, name := range sources {
		reached[name] = true
	}
	stack := slices.Clone(sources)
	for len(stack) > 0 {
		name := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, id := range g.vertices[name].incident {
			e := g.edges[id]
			next := e.to
			if e.to == name && !e.oneWay {
				next = e.from
			}
			if r.edges[id] || r.vertices[next] || reached[next] {
				continue
			}
			reached[next] = true
			if !g.vertices[next].isZone {
				stack = append(stack, next)
			}
		}
	}
	return reached
}

// Balance returns the weights of the edges that an assignment frustrates, if those
// are the ones that it lists.
func (g Graph) Balance(s Solution, bipartite bool) ([]string, error) {
	if err := covers(s, slices.Sorted(maps.Keys(g.vertices))); err != nil {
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
