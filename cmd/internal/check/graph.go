package check

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/network"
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

// A graph is a file's edges by their ids in answers, and its vertices by name.
type graph struct {
	file     *graphio.File
	edges    map[int]edge
	vertices map[string]*vertex
}

// newGraph copies what a reader has read.
func newGraph(f *graphio.File) *graph {
	g := &graph{f, map[int]edge{}, map[string]*vertex{}}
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

// An instance is a graph with one question's items, and its terminals or supplies.
type instance struct {
	*graph
	problem        *network.Problem
	items          *network.Items
	sources, sinks []string
}

func newInstance(g *graph, p *network.Problem) instance {
	return instance{graph: g, problem: p, items: &p.Items, sources: p.Names(p.Terminals.Source), sinks: p.Names(p.Terminals.Sink)}
}

// A removal is what a solution takes out of the graph.
type removal struct {
	edges      map[int]bool
	vertices   map[string]bool
	generators map[int]bool // by row
	ids        []int        // of all its items, as they are listed
	tally      tally
	flow       graphcore.Weight // that a plan leaves
}

// remove checks that the items exist, may be removed, and are each listed once.
func (g instance) remove(listed []schema.Item) (removal, error) {
	r := removal{edges: map[int]bool{}, vertices: map[string]bool{}, generators: map[int]bool{}, tally: tally{hasCosts: g.items.HasCosts()}}
	for _, item := range listed {
		var err error
		switch {
		case item.Generator != nil:
			err = g.removeGenerator(&r, item)
		case item.Bus != nil:
			err = errors.New("an item has a bus, but is no generator")
		case g.items.Vertices:
			err = g.removeVertex(&r, item)
		default:
			err = g.removeEdge(&r, item)
		}
		if err != nil {
			return removal{}, err
		}
	}
	return r, nil
}

func (g instance) removeEdge(r *removal, item schema.Item) error {
	if item.ID == nil || item.Ends == nil || item.Name != nil {
		return errors.New("an edge lacks its id or its ends, or has a name")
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
	return g.count(r, e.id, item)
}

func (g instance) removeVertex(r *removal, item schema.Item) error {
	if item.Name == nil || item.ID != nil || item.Ends != nil {
		return errors.New("a vertex has no name, or has the fields of an edge")
	}
	name := *item.Name
	v := g.vertices[name]
	switch {
	case v == nil || r.vertices[name]:
		return fmt.Errorf("vertex %q is not in the graph, or is listed twice", name)
	case slices.Contains(g.sources, name) || slices.Contains(g.sinks, name):
		return fmt.Errorf("vertex %q is a terminal, and cannot be removed", name)
	}
	r.vertices[name] = true
	return g.count(r, v.id, item)
}

func (g instance) removeGenerator(r *removal, item schema.Item) error {
	if item.Bus == nil || item.ID != nil || item.Ends != nil || item.Name != nil {
		return errors.New("a generator lacks its bus, or has the fields of an edge or a vertex")
	}
	row, all := *item.Generator, g.problem.Generators
	place, exists := slices.BinarySearchFunc(all, row, func(own graphio.Generator, row int) int { return cmp.Compare(own.Row, row) })
	switch {
	case !exists || r.generators[row]:
		return fmt.Errorf("generator %d is none that can fail, or is listed twice", row)
	case *item.Bus != g.file.Name(all[place].Bus):
		return fmt.Errorf("generator %d is at the bus %q, which the answer has otherwise", row, g.file.Name(all[place].Bus))
	}
	r.generators[row] = true
	return g.count(r, g.problem.GeneratorItem(place), item)
}

// describe returns what to call an item that remove has taken, and its true weight.
func (g instance) describe(item schema.Item) (what, weight string) {
	if g.items.Vertices {
		return fmt.Sprintf("vertex %q", *item.Name), g.items.Weight.Scale.Format(g.items.VertexWeights[g.vertices[*item.Name].id])
	}
	return fmt.Sprint("edge ", *item.ID), g.edges[*item.ID].weight
}

// cut tallies a solution's edges or vertices, if they separate the terminals.
func (g instance) cut(s schema.Solution) (tally, error) {
	r, err := g.removeCut(s)
	if err != nil {
		return tally{}, err
	}
	reached := g.reach(g.sources, r, func(string) bool { return false })
	if i := slices.IndexFunc(g.sinks, func(v string) bool { return reached[v] }); i >= 0 {
		return tally{}, fmt.Errorf("a path to the sink %q is left", g.sinks[i])
	}
	return r.tally, nil
}

// removeCut is remove for the items of a cut, whose weights it checks and tallies too.
func (g instance) removeCut(s schema.Solution) (removal, error) {
	listed, other := s.Edges, s.Vertices
	if g.items.Vertices {
		listed, other = s.Vertices, s.Edges
	}
	if len(other) > 0 {
		return removal{}, errors.New("it removes edges where vertices are to be, or the reverse")
	}
	if s.Flow != "" || s.Shed != "" || s.Removed != nil {
		return removal{}, errors.New("it is a cut, but has the fields of a plan")
	}
	r, err := g.remove(listed)
	if err != nil {
		return removal{}, err
	}
	for _, item := range listed {
		what, weight := g.describe(item)
		if weight == "inf" {
			return removal{}, fmt.Errorf("%s cannot be cut", what)
		}
		if !equal(weight, item.Weight) {
			return removal{}, fmt.Errorf("%s weighs %s, which the answer has otherwise", what, weight)
		}
		r.tally.weights = append(r.tally.weights, weight)
	}
	return r, nil
}

// reach returns the vertices to which a path from the sources is left. It runs through no zone but those that are open.
func (g instance) reach(sources []string, r removal, isOpen func(zone string) bool) map[string]bool {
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
			if !g.vertices[next].isZone || isOpen(next) {
				stack = append(stack, next)
			}
		}
	}
	return reached
}

// count adds the item with an id to a removal and its tally, and compares any cost that the answer gives it.
func (g instance) count(r *removal, id int, item schema.Item) error {
	t, what, stated := &r.tally, item.Key(), item.Cost
	r.ids = append(r.ids, id)
	t.size++
	if id < len(g.items.Protected) && g.items.Protected[id] {
		return fmt.Errorf("%s is protected", what)
	}
	cost := string(g.items.CostNumber(g.items.CostOf(id)))
	if stated != "" && !equal(cost, stated) {
		return fmt.Errorf("%s costs %s, which the answer has otherwise", what, cmp.Or(cost, "nothing"))
	}
	if t.hasCosts {
		t.costs = append(t.costs, cost)
	}
	return nil
}
