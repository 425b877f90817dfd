// Package model checks a multiway.Problem, and says what cutting each edge takes. Both methods and the
// writer of LP files start from it.
package model

import (
	"errors"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// ErrGroupClash is that of package multiway.
var ErrGroupClash = errors.New("in two groups")

// Free is the group of a vertex that is in none.
const Free = -1

// A Problem has the fields of multiway.Problem, which converts to it.
type Problem struct {
	Graph     graphcore.Graph
	Groups    [][]graphcore.Vertex
	Connected bool
	Costs     []bicut.Cost
	Protected []bool
}

// A Model is a problem that has been checked. An item of a solution is the id of an edge.
type Model struct {
	Graph     *graphcore.Frozen
	Groups    [][]graphcore.Vertex
	GroupOf   []int32 // by vertex: the index of its group, or Free
	Connected bool

	// Total is the cost and the weight of all edges that can be cut.
	Total front.Pair

	costs     []bicut.Cost // by edge, or nil if each costs 1
	protected []bool       // by edge, or nil if none is
}

// New checks a problem, in O(n+m). It fails as multiway.Problem.Solve does.
func New(p Problem) (*Model, error) {
	g, err := graphcore.Freeze(p.Graph)
	if err != nil {
		return nil, err
	}
	m := &Model{Graph: g, Groups: p.Groups, Connected: p.Connected, costs: p.Costs, protected: p.Protected}
	if err := m.checkGroups(); err != nil {
		return nil, err
	}
	return m, m.checkEdges()
}

func (m *Model) checkGroups() error {
	if len(m.Groups) < 2 {
		return fmt.Errorf("%w: a cut needs two groups or more, not %d", bicut.ErrArgument, len(m.Groups))
	}
	m.GroupOf = slices.Repeat([]int32{Free}, m.Graph.NumVertices())
	for i, group := range m.Groups {
		if len(group) == 0 {
			return fmt.Errorf("group %d: %w", i, graphcore.ErrNoTerminal)
		}
		for _, v := range group {
			if v < 0 || int(v) >= len(m.GroupOf) {
				return fmt.Errorf("group %d: %w %d", i, graphcore.ErrUnknownVertex, v)
			}
			if earlier := m.GroupOf[v]; earlier != Free && int(earlier) != i {
				return fmt.Errorf("vertex %d is %w, %d and %d", v, ErrGroupClash, earlier, i)
			}
			m.GroupOf[v] = int32(i)
		}
	}
	return nil
}

func (m *Model) checkEdges() error {
	edges := m.Graph.NumEdges()
	if m.costs != nil && len(m.costs) != edges {
		return fmt.Errorf("%w: %d costs for %d edges", graphcore.ErrGraphSize, len(m.costs), edges)
	}
	if m.protected != nil && len(m.protected) != edges {
		return fmt.Errorf("%w: %d marks of protection for %d edges", graphcore.ErrGraphSize, len(m.protected), edges)
	}
	for id := range graphcore.EdgeID(edges) {
		if m.costs != nil && m.costs[id] < 0 && m.costs[id] != graphcore.Uncuttable {
			return fmt.Errorf("edge %d: %w", id, bicut.ErrNegativeCost)
		}
		price, cuttable := m.Price(id)
		if !cuttable {
			continue
		}
		if price.Cost > front.MaxCost-m.Total.Cost {
			return fmt.Errorf("edge %d: %w", id, bicut.ErrCostOverflow)
		}
		m.Total = m.Total.Plus(price)
	}
	return nil
}

// UnitCosts reports whether the cost of a cut is its size.
func (m *Model) UnitCosts() bool { return m.costs == nil }

// Price returns the cost and the weight of cutting an edge, if that can be done.
func (m *Model) Price(id graphcore.EdgeID) (price front.Pair, cuttable bool) {
	cost, weight := bicut.Cost(1), m.Graph.Edge(id).Weight
	if m.costs != nil {
		cost = m.costs[id]
	}
	if cost == graphcore.Uncuttable || weight == graphcore.Uncuttable || m.protected != nil && m.protected[id] {
		return front.Pair{}, false
	}
	return front.Pair{Cost: front.Cost(cost), Weight: weight}, true
}

// Limits is [front.LimitsWithin] the model's total. It fails with [bicut.ErrArgument].
func (m *Model) Limits(b bicut.Budget) (front.Pair, front.Order, error) {
	limit, order, err := front.LimitsWithin(b, m.Total, m.UnitCosts())
	if err != nil {
		return front.Pair{}, 0, fmt.Errorf("%w: %w", bicut.ErrArgument, err)
	}
	return limit, order, nil
}

// TwoSides returns the problem of parting the first two groups.
func (m *Model) TwoSides() (bicut.Problem, error) {
	p := bicut.Problem{Graph: m.Graph, Terminals: graphcore.Terminals{Source: m.Groups[0], Sink: m.Groups[1]}, Costs: m.costs}
	if m.protected == nil {
		return p, nil
	}
	edges := make([]graphcore.Edge, m.Graph.NumEdges())
	for id, e := range m.Graph.Edges() {
		if m.protected[id] {
			e.Weight = graphcore.Uncuttable
		}
		edges[id] = e
	}
	var err error
	p.Graph, err = graphcore.New(m.Graph.NumVertices(), edges)
	return p, err
}
