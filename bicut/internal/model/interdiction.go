package model

// Interdiction as a cut. The flow that a plan leaves is the least capacity that it leaves in any
// cut. So the best plan is the best choice of a cut, and of what to remove from it (Wood, 1993).

import (
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
)

// An Interdiction has the fields of interdict.Problem, which converts to it.
type Interdiction struct {
	Graph          graphcore.Graph
	Terminals      graphcore.Terminals
	Supply, Demand []graphcore.Weight
	Generators     []Generator
	OneWay         func(graphcore.EdgeID) bool
	RemoveVertices bool
	Costs          []graphcore.Weight
	Protected      []bool
}

// A Generator is interdict.Generator.
type Generator = struct {
	At     graphcore.Vertex
	Supply graphcore.Weight
}

// NewInterdiction checks a problem, in O(n+m). It fails as interdict.Problem.Solve does.
//
// With supplies, the model's graph has a source and a sink after the problem's vertices. After its
// edges come one from the source for each generator, which is an item. Then come one from the source
// for each supply, and one to the sink for each demand, which are not.
func NewInterdiction(p Interdiction) (*Model, error) {
	g, err := graphcore.Freeze(p.Graph)
	if err != nil {
		return nil, err
	}
	m := &Model{
		Graph:          g,
		Terminals:      p.Terminals,
		RemoveVertices: p.RemoveVertices,
		Interdiction:   true,
		given:          g,
		generators:     len(p.Generators),
		oneWay:         listOneWay(g, p.OneWay),
		costs:          p.Costs,
		protected:      p.Protected,
	}
	switch {
	case len(p.Generators) > 0 && p.RemoveVertices:
		err = fmt.Errorf("%w: there are generators that can fail, but the plan is to be of vertices", ErrArgument)
	case p.Supply == nil && p.Demand == nil && len(p.Generators) == 0:
		err = p.Terminals.Check(g.NumVertices())
	case len(p.Terminals.Source) > 0 || len(p.Terminals.Sink) > 0:
		err = fmt.Errorf("%w: there are terminals, and also supplies or demands", ErrArgument)
	default:
		err = m.addTerminals(p.Supply, p.Demand, p.Generators)
	}
	if err != nil {
		return nil, err
	}
	if p.Protected != nil && len(p.Protected) != m.Items() {
		_, many := m.itemNouns()
		return nil, fmt.Errorf("%w: %d marks of protection for %d %s", graphcore.ErrGraphSize, len(p.Protected), m.Items(), many)
	}
	m.Total.Weight = m.Graph.TotalWeight()
	m.Total.Cost, err = m.totalCost()
	if err != nil {
		return nil, err
	}
	return m, nil
}

// addTerminals gives the model its source and its sink, with their edges.
func (m *Model) addTerminals(supply, demand []graphcore.Weight, generators []Generator) error {
	n := m.given.NumVertices()
	if len(supply) != n || len(demand) != n {
		return fmt.Errorf("%w: %d supplies and %d demands for %d vertices", graphcore.ErrGraphSize, len(supply), len(demand), n)
	}
	source, sink := graphcore.Vertex(n), graphcore.Vertex(n+1)
	extended := extension{given: m.given, total: m.given.TotalWeight(), added: make([]graphcore.Edge, 0, n)}
	for i, g := range generators {
		if g.At < 0 || int(g.At) >= n {
			return fmt.Errorf("generator %d: %w %d", i, graphcore.ErrUnknownVertex, g.At)
		}
		if err := extended.add(graphcore.Edge{U: source, V: g.At, Weight: g.Supply}); err != nil {
			return fmt.Errorf("the supply of generator %d: %w", i, err)
		}
	}
	for v := range graphcore.Vertex(n) {
		if err := extended.addUnlessIdle(graphcore.Edge{U: source, V: v, Weight: supply[v]}); err != nil {
			return fmt.Errorf("the supply of vertex %d: %w", v, err)
		}
		if err := extended.addUnlessIdle(graphcore.Edge{U: v, V: sink, Weight: demand[v]}); err != nil {
			return fmt.Errorf("the demand of vertex %d: %w", v, err)
		}
	}
	g, err := graphcore.Freeze(&extended)
	if err != nil {
		return err
	}
	m.Graph = g
	m.Terminals = graphcore.Pair(source, sink)
	return nil
}

// Given returns the problem's graph, without what supplies add to it.
func (m *Model) Given() *graphcore.Frozen { return m.given }

// An extension is a graph with two more vertices, and more edges.
type extension struct {
	given *graphcore.Frozen
	added []graphcore.Edge
	total graphcore.Weight // of all limited capacities
}

// addUnlessIdle leaves out an edge that can carry nothing.
func (x *extension) addUnlessIdle(e graphcore.Edge) error {
	if e.Weight == 0 {
		return nil
	}
	return x.add(e)
}

// add fails as [graphcore.Weight.Add] does.
func (x *extension) add(e graphcore.Edge) error {
	total, err := x.total.Add(e.Weight)
	if err != nil {
		return err
	}
	if total != graphcore.Uncuttable {
		x.total = total
	}
	x.added = append(x.added, e)
	return nil
}

func (x *extension) NumVertices() int { return x.given.NumVertices() + 2 }

func (x *extension) NumEdges() int { return x.given.NumEdges() + len(x.added) }

func (x *extension) Edge(id graphcore.EdgeID) graphcore.Edge {
	if beyond := int(id) - x.given.NumEdges(); beyond >= 0 {
		return x.added[beyond]
	}
	return x.given.Edge(id)
}
