package check

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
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
func (g Graph) remove(listed []schema.Item, terminals []string) (removal, error) {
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

func (g Graph) removeEdge(r *removal, item schema.Item) error {
	if item.ID == nil || item.Ends == nil {
		return errors.New("an edge lacks its id or its ends")
	}
	id, ends := *item.ID, [2]string{item.Source, item.Target}
	e, exists := g.edges[id]
	switch {
	case !exists || r.edges[id]:
		return fmt.Errorf("edge %d is not in the graph, or is listed twice", id)
	case ends != [2]string{e.from, e.to} && ends != [2]string{e.to, e.from}:
		return fmt.Errorf("edge %d joins %q and %q, which the answer has otherwise", id, e.from, e.to)
	}
	r.edges[id] = true
	return g.items.count(&r.tally, e.id, fmt.Sprint("edge ", id), item.Cost)
}

func (g Graph) removeVertex(r *removal, item schema.Item, terminals []string) error {
	if item.Name == nil {
		return errors.New("a vertex has no name")
	}
	name := *item.Name
	v := g.vertices[name]
	switch {
	case v == nil || r.vertices[name]:
		return fmt.Errorf("vertex %q is not in the graph, or is listed twice", name)
	case slices.Contains(terminals, name):
		return fmt.Errorf("vertex %q is a terminal, and cannot be removed", name)
	}
	r.vertices[name] = true
	return g.items.count(&r.tally, v.id, fmt.Sprintf("vertex %q", name), item.Cost)
}

// describe returns what to call an item that remove has taken, and its true weight.
func (g Graph) describe(item schema.Item) (what, weight string) {
	if g.items.Vertices {
		return fmt.Sprintf("vertex %q", *item.Name), g.items.WeightScale.Format(g.items.VertexWeights[g.vertices[*item.Name].id])
	}
	return fmt.Sprint("edge ", *item.ID), g.edges[*item.ID].weight
}

// Cut tallies a solution's edges or vertices, if they separate the terminals.
func (g Graph) Cut(s schema.Solution, sources, sinks []string) (Tally, error) {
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
		what, weight := g.describe(item)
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
func (g Graph) Balance(s schema.Solution, bipartite bool) ([]string, error) {
	values, err := valuesFor(s, slices.Sorted(maps.Keys(g.vertices)))
	if err != nil {
		return nil, err
	}
	violated := map[int]string{}
	for id, e := range g.edges {
		if (values[e.from] != values[e.to]) != (e.negative || bipartite) {
			violated[id] = e.weight
		}
	}
	return lists(s, violated)
}
