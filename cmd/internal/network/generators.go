package network

// Generators as items, after the edges.

import (
	"math/big"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// GeneratorItem returns the id, among the items, of the generator at a place in Generators.
func (p *Problem) GeneratorItem(place int) int { return p.Graph.NumEdges() + place }

// takeGenerators changes no slice that the items had, as other questions share those.
func (p *Problem) takeGenerators(generators []graphio.Generator, edgesCanFail bool) {
	p.Generators = generators
	edges := p.Graph.NumEdges()
	protected := slices.Repeat([]bool{!edgesCanFail}, edges)
	if edgesCanFail {
		copy(protected, p.Items.Protected)
	}
	p.Items.Protected = append(protected, make([]bool, len(generators))...)
	if p.Items.HasCosts() {
		p.priceGenerators()
	}
}

// priceGenerators gives each a cost of 1. The edges' costs lose decimal places if the sum would not fit otherwise.
func (p *Problem) priceGenerators() {
	it, generators := &p.Items, len(p.Generators)
	total := new(big.Int).Mul(powerOfTen(it.Cost.Scale), big.NewInt(int64(generators)))
	total.Add(total, big.NewInt(int64(sum(it.Costs))))
	dropped := min(excessPlaces(total, len(it.Costs)), it.Cost.Scale) // whole costs that overflow are the solver's error
	scale := it.Cost.Scale - dropped

	shorter := rescaler{times: big.NewInt(1), over: powerOfTen(dropped)}
	costs := slices.Repeat([]graphcore.Weight{graphcore.Weight(powerOfTen(scale).Int64())}, len(it.Costs)+generators)
	for id, cost := range it.Costs {
		costs[id] = shorter.apply(cost)
	}
	roundings := it.Cost.merged
	if shorter.rounded {
		roundings += len(it.Costs)
		p.Notes = append(p.Notes, roundingNote("costs", scale))
	}
	it.Costs = costs
	it.Cost = newMeasure(scale, it.Cost.Rounded || shorter.rounded, roundings, len(costs), func(id int) graphcore.Weight { return costs[id] })
	p.Notes = append(p.Notes, schema.Note{Code: schema.GeneratorCostNote, Message: "each generator costs 1, as --cost names a column of the branches"})
}
