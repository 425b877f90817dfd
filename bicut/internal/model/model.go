// Package model checks a bicut.Problem, and says what its items are: the edges or the vertices
// that a cut is made of, each with a cost and a weight. The solver and the writer of LP files both
// start from it.
package model

import (
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// These are the errors of package bicut.
var (
	ErrArgument     = errors.New("bad argument")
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

	// Total is at least the cost and the weight of all items together.
	Total front.Pair

	oneWay        []bool // by edge, or nil if none is
	vertexWeights graphcore.VertexWeights
	costs         []graphcore.Weight // by item, or nil if each costs 1
}

// New checks a problem, in O(n+m). It fails as bicut.Problem.Solve does.
func New(p Problem) (*Model, error) {
	g, err := graphcore.Prepare(p.Graph, p.Terminals)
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
		Terminals:      p.Terminals,
		RemoveVertices: p.RemoveVertices,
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
	one, many := "edge", "edges"
	if m.RemoveVertices {
		one, many = "vertex", "vertices"
	}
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

// Items returns how many there are, removable or not.
func (m *Model) Items() int {
	if m.RemoveVertices {
		return m.Graph.NumVertices()
	}
	return m.Graph.NumEdges()
}

// Item returns the cost and the weight of an item, unless either is uncuttable. It does not know
// that terminals and loops are in no cut.
func (m *Model) Item(number int32) (p front.Pair, removable bool) {
	if m.RemoveVertices {
		p.Weight = m.vertexWeights.Of(graphcore.Vertex(number))
	} else {
		p.Weight = m.Graph.Edge(graphcore.EdgeID(number)).Weight
	}
	cost := graphcore.Weight(1)
	if m.costs != nil {
		cost = m.costs[number]
	}
	p.Cost = front.Cost(cost)
	return p, cost != graphcore.Uncuttable && p.Weight != graphcore.Uncuttable
}

// OneWay reports whether an edge leads only from U to V.
func (m *Model) OneWay(id graphcore.EdgeID) bool { return m.oneWay != nil && m.oneWay[id] }

// UnitCosts reports whether the problem gave no costs, so that the cost of a cut is its size.
func (m *Model) UnitCosts() bool { return m.costs == nil }

// Plain reports whether the problem is the paper's: undirected edges, at a cost of 1 each.
func (m *Model) Plain() bool { return m.oneWay == nil && !m.RemoveVertices && m.UnitCosts() }
