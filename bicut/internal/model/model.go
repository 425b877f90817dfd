// Package model checks a bicut.Problem or an interdict.Problem, and says what its items are: the
// edges or the vertices that can be removed, each with a cost and a weight. The solver and the
// writer of LP files both start from it.
package model

import (
	"errors"
	"fmt"
	"unsafe"

	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// These are the errors of package bicut.
var (
	ErrArgument     = flowaug.ErrArgument
	ErrNegativeCost = errors.New("negative cost")
	ErrCostOverflow = errors.New("the costs sum to more than 2^62")
)

// A Problem has the fields of bicut.Problem, which converts to it.
type Problem struct {
	Graph          graphcore.Graph
	Terminals      graphcore.Terminals
	OneWay         func(graphcore.EdgeID) bool
	RemoveVertices bool
	VertexWeights  graphcore.VertexWeights
	Costs          []graphcore.Weight
}

// A Model is a problem that has been checked. An item's number is the id of its edge or vertex.
type Model struct {
	Graph          *graphcore.Frozen
	Terminals      graphcore.Terminals
	RemoveVertices bool

	// Interdiction says that a cut may leave an edge in place, and then weighs its capacity.
	// What it removes weighs nothing.
	Interdiction bool

	// Total is at least the cost and the weight of any cut.
	Total front.Pair

	given         *graphcore.Frozen // the problem's graph, which Graph starts with
	generators    int               // how many of the edges after those are items too
	oneWay        []bool            // by edge, or nil if none is
	vertexWeights graphcore.VertexWeights
	costs         []graphcore.Weight // by item, or nil if each costs 1
	protected     []bool             // by item, or nil if none is
	out, kept     []graphcore.EdgeID // by a what-if, in order: those that are gone, and those that cannot be cut
}

// New checks a problem, in O(n+m). It fails as bicut.Problem.Solve does.
func New(p Problem) (*Model, error) {
	m, err := WithoutTerminals(p)
	if err != nil {
		return nil, err
	}
	return m.Between(p.Terminals)
}

// Between returns the model with other terminals, in a time that does not depend on the graph. It fails
// as [graphcore.Terminals.Check] does.
func (m *Model) Between(t graphcore.Terminals) (*Model, error) {
	if err := t.Check(m.Graph.NumVertices()); err != nil {
		return nil, err
	}
	between := *m
	between.Terminals = t
	return &between, nil
}

// WithoutTerminals is New for all but the terminals.
func WithoutTerminals(p Problem) (*Model, error) {
	g, err := graphcore.Freeze(p.Graph)
	if err != nil {
		return nil, err
	}
	if p.VertexWeights != nil && !p.RemoveVertices {
		return nil, fmt.Errorf("%w: the vertices have weights, but the cut is to be of edges", ErrArgument)
	}
	if err := p.VertexWeights.Check(g.NumVertices()); err != nil {
		return nil, err
	}
	m := &Model{
		Graph:          g,
		RemoveVertices: p.RemoveVertices,
		given:          g,
		oneWay:         listOneWay(g, p.OneWay),
		vertexWeights:  p.VertexWeights,
		costs:          p.Costs,
	}
	m.Total.Weight = m.totalWeight()
	m.Total.Cost, err = m.totalCost()
	if err != nil {
		return nil, err
	}
	return m, nil
}

func listOneWay(g *graphcore.Frozen, isOneWay func(graphcore.EdgeID) bool) (list []bool) {
	if isOneWay == nil {
		return nil
	}
	for id := range graphcore.EdgeID(g.NumEdges()) {
		if !isOneWay(id) {
			continue
		}
		if list == nil {
			list = make([]bool, g.NumEdges())
		}
		list[id] = true
	}
	return list
}

func (m *Model) totalWeight() graphcore.Weight {
	if !m.RemoveVertices {
		return m.Graph.TotalWeight()
	}
	var total graphcore.Weight
	for v := range graphcore.Vertex(m.Items()) {
		if w := m.vertexWeights.Of(v); w != graphcore.Uncuttable {
			total += w
		}
	}
	return total
}

func (m *Model) totalCost() (front.Cost, error) {
	if m.costs == nil {
		return front.Cost(m.Items()), nil
	}
	one, many := m.itemNouns()
	if len(m.costs) != m.Items() {
		return 0, fmt.Errorf("%w: %d costs for %d %s", graphcore.ErrGraphSize, len(m.costs), m.Items(), many)
	}
	var total front.Cost
	for item, cost := range m.costs {
		switch {
		case cost == graphcore.Uncuttable:
		case cost < 0:
			return 0, fmt.Errorf("%s %d: %w %v", one, item, ErrNegativeCost, cost)
		case front.Cost(cost) > front.MaxCost-total:
			return 0, fmt.Errorf("%s %d, of cost %v: %w", one, item, cost, ErrCostOverflow)
		default:
			total += front.Cost(cost)
		}
	}
	return total, nil
}

func (m *Model) itemNouns() (one, many string) {
	if m.RemoveVertices {
		return "vertex", "vertices"
	}
	if m.generators > 0 {
		return "edge or generator", "edges and generators"
	}
	return "edge", "edges"
}

// Items returns how many there are, removable or not.
func (m *Model) Items() int {
	if m.RemoveVertices {
		return m.given.NumVertices()
	}
	return m.given.NumEdges() + m.generators
}

// Candidates returns how many edges the model's graph has, or vertices if those are removed. The
// first of them are the items.
func (m *Model) Candidates() int {
	if m.RemoveVertices {
		return m.Graph.NumVertices()
	}
	return m.Graph.NumEdges()
}

// Item returns the cost and the weight of an item, unless either is uncuttable or the item is
// protected. It does not know that terminals and loops are in no cut.
func (m *Model) Item(number int32) (p front.Pair, removable bool) {
	switch {
	case m.Interdiction:
		if int(number) >= m.Items() || m.protected != nil && m.protected[number] {
			return front.Pair{}, false
		}
	case m.RemoveVertices:
		p.Weight = m.vertexWeights.Of(graphcore.Vertex(number))
	case m.kept != nil && has(m.kept, graphcore.EdgeID(number)):
		return front.Pair{}, false
	default:
		p.Weight = m.Graph.Edge(graphcore.EdgeID(number)).Weight
	}
	cost := graphcore.Weight(1)
	if m.costs != nil {
		cost = m.costs[number]
	}
	p.Cost = front.Cost(cost)
	return p, cost != graphcore.Uncuttable && p.Weight != graphcore.Uncuttable
}

// Fixed is the cost of what cannot be removed. It is above every budget.
const Fixed = front.MaxCost + 1

// CostOf returns that of an item, or Fixed.
func (m *Model) CostOf(item int32) front.Cost {
	price, removable := m.Item(item)
	if !removable {
		return Fixed
	}
	return price.Cost
}

// OneWay reports whether an edge leads only from U to V.
func (m *Model) OneWay(id graphcore.EdgeID) bool {
	return m.oneWay != nil && int(id) < len(m.oneWay) && m.oneWay[id]
}

// UnitCosts reports whether the problem gave no costs, so that the cost of a cut is its size.
func (m *Model) UnitCosts() bool { return m.costs == nil }

// Plain reports whether the problem is the paper's: undirected edges, at a cost of 1 each.
func (m *Model) Plain() bool {
	return m.oneWay == nil && !m.RemoveVertices && m.UnitCosts() && !m.Interdiction
}

// Retyped gives the numbers of items as the ids of their edges or vertices, or the reverse. The result
// shares their memory, as the solutions of a front can together have far more items than the graph.
func Retyped[To, From ~int32](ids []From) []To {
	if len(ids) == 0 {
		return []To{}
	}
	return unsafe.Slice((*To)(unsafe.Pointer(&ids[0])), len(ids))
}
