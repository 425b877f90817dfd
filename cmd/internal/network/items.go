package network

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// Items are what a solution is made of: the edges or the vertices, each with a weight and a cost. A problem's
// generators come after its edges.
type Items struct {
	Vertices bool

	VertexWeights graphcore.VertexWeights // nil unless they count
	Costs         []graphcore.Weight      // by id; nil if each costs 1
	Protected     []bool                  // by id; nil if there are none, or if they are edges whose weights say so

	Weight, Cost Measure

	// needed are the attributes that every vertex must have, but for the terminals.
	needed []graphio.Amounts
}

// HasCosts reports whether the budget is a cost.
func (it *Items) HasCosts() bool { return it.Costs != nil }

// Rounded reports whether the weights or the costs are.
func (it *Items) Rounded() bool { return it.Weight.Rounded || it.Cost.Rounded }

// CostOf returns the cost of the item with an id.
func (it *Items) CostOf(id int) graphcore.Weight {
	if !it.HasCosts() {
		return 1
	}
	return it.Costs[id]
}

// CostNumber returns a cost for an answer, which has none if each item costs 1.
func (it *Items) CostNumber(cost graphcore.Weight) schema.Number {
	if !it.HasCosts() {
		return ""
	}
	return it.Cost.Number(cost)
}

// BoundPoint returns one with only its size, or else its cost.
func (it *Items) BoundPoint(cost graphcore.Weight) schema.BoundPoint {
	if it.HasCosts() {
		return schema.BoundPoint{Cost: it.Cost.Number(cost)}
	}
	return schema.BoundPoint{Size: new(int(cost))}
}

// protect marks one of so many items.
func (it *Items) protect(id, count int) {
	if it.Protected == nil {
		it.Protected = make([]bool, count)
	}
	it.Protected[id] = true
}

// check fails if a vertex that could be removed lacks a value.
func (it *Items) check(t graphcore.Terminals) error {
	for _, amounts := range it.needed {
		if err := amounts.Check(t); err != nil {
			return err
		}
	}
	return nil
}

// takeEdges sets what goes by the ids of a file's edges.
func (it *Items) takeEdges(file *graphio.File, hasCosts bool) {
	it.Costs = file.Costs
	if hasCosts && it.Costs == nil {
		it.Costs = []graphcore.Weight{}
	}
	it.Protected = nil
	for id := range graphcore.EdgeID(file.Graph.NumEdges()) {
		if file.IsProtected(id) {
			it.protect(int(id), file.Graph.NumEdges())
		}
	}
}

func (p *Parsed) readItems(v view) error {
	file, it := p.File, &p.Items
	edges := file.Graph.NumEdges()
	weightOf := func(id int) graphcore.Weight { return file.Graph.Edge(graphcore.EdgeID(id)).Weight }
	it.Weight = newMeasure(file.Scale, file.WeightsRounded, file.Merged, edges, weightOf)
	if !v.vertices {
		it.Cost = newMeasure(file.CostScale, file.CostsRounded, file.Merged, edges, func(id int) graphcore.Weight { return file.Costs[id] })
		it.takeEdges(file, v.cost != "")
		return nil
	}

	it.Vertices = true
	if v.protected != "" {
		vertices, err := file.ProtectedVertices(v.protected)
		if err != nil {
			return fmt.Errorf("--protected: %w", err)
		}
		for _, vertex := range vertices {
			it.protect(int(vertex), file.Graph.NumVertices())
		}
	}
	if v.cost != "" {
		costs, err := file.VertexCosts(v.cost)
		if err != nil {
			return fmt.Errorf("--cost: %w", err)
		}
		it.Costs = costs.Values
		it.Cost = p.need(costs, "costs")
	}
	if v.capacities {
		return nil
	}
	return p.readVertexWeights(v)
}

func (p *Parsed) need(amounts graphio.Amounts, what string) Measure {
	p.Items.needed = append(p.Items.needed, amounts)
	if amounts.Rounded {
		p.Notes = append(p.Notes, roundingNote("vertices' "+what, amounts.Scale))
	}
	return newMeasure(amounts.Scale, amounts.Rounded, 0, len(amounts.Values), func(v int) graphcore.Weight { return amounts.Values[v] })
}

func roundingNote(what string, scale decimal.Scale) schema.Note {
	message := fmt.Sprintf("the %s have too many digits to add exactly, and were rounded to %d decimal places", what, scale)
	return schema.Note{Code: schema.RoundedNote, Message: message}
}

func (p *Parsed) readVertexWeights(v view) error {
	it := &p.Items
	it.Weight = Measure{}
	it.VertexWeights = slices.Repeat([]graphcore.Weight{1}, p.Graph.NumVertices())
	if !p.network.input.Options.Unit {
		weights, err := p.VertexWeights(cmp.Or(v.vertexWeight, "weight"))
		switch {
		case err == nil:
			it.VertexWeights = weights.Values
			it.Weight = p.need(weights, "weights")
		case v.vertexWeight != "" || !errors.Is(err, graphio.ErrUnknownAttribute):
			return err
		default:
			if err := p.doubtUnweightedVertices(v); err != nil {
				return err
			}
		}
	}
	for vertex, protected := range it.Protected {
		if protected {
			it.VertexWeights[vertex] = graphcore.Uncuttable
		}
	}
	return nil
}

func (p *Parsed) doubtUnweightedVertices(v view) error {
	const mostListed = 16
	others := slices.DeleteFunc(p.VertexAttributes(), func(name string) bool {
		return strings.EqualFold(name, v.cost) || strings.EqualFold(name, v.protected)
	})
	if len(others) == 0 {
		return nil
	}
	message := "every vertex weighs 1; --vertex-weight can name one of " + words.Abridged(others, mostListed)
	if p.network.input.Options.Strict {
		return fmt.Errorf("%w: --strict takes no guess: %s, and --unit confirms it", textio.ErrAmbiguous, message)
	}
	p.Notes = append(p.Notes, schema.Note{Code: schema.UnweightedNote, Message: message})
	return nil
}
