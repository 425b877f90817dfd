package network

import (
	"fmt"
	"math/big"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// scaleDemand multiplies each by a factor. All amounts gain its decimal places, as far as their sum still fits.
func scaleDemand(s graphio.Supplies, factor decimal.Number) (graphio.Supplies, error) {
	var column decimal.Column
	if err := column.Append(factor); err != nil {
		return s, fmt.Errorf("--load-scale: %w", err)
	}
	digits, places, factorRounded := column.Weights()
	demands := rescaler{times: big.NewInt(int64(digits[0]))}
	others := rescaler{times: powerOfTen(places)}
	offered := sum(s.Supply)
	for _, g := range s.Generators {
		offered += max(g.Supply, 0)
	}
	total := new(big.Int).Mul(demands.times, big.NewInt(int64(sum(s.Demand))))
	total.Add(total, new(big.Int).Mul(others.times, big.NewInt(int64(s.Graph.TotalWeight()+offered))))

	dropped := excessPlaces(total, s.Graph.NumEdges()+2*len(s.Supply)+len(s.Generators))
	scaled := graphio.Supplies{Scale: s.Scale + places - dropped}
	if scaled.Scale < 0 {
		return s, fmt.Errorf("--load-scale: %w", graphcore.ErrOverflow)
	}
	demands.over, others.over = powerOfTen(dropped), powerOfTen(dropped)

	edges := make([]graphcore.Edge, s.Graph.NumEdges())
	for id, e := range s.Graph.Edges() {
		edges[id] = graphcore.Edge{U: e.U, V: e.V, Weight: others.apply(e.Weight)}
	}
	scaled.Supply, scaled.Demand = make([]graphcore.Weight, len(s.Supply)), make([]graphcore.Weight, len(s.Demand))
	for v := range s.Supply {
		scaled.Supply[v], scaled.Demand[v] = others.apply(s.Supply[v]), demands.apply(s.Demand[v])
	}
	for _, g := range s.Generators {
		g.Supply = others.apply(g.Supply)
		scaled.Generators = append(scaled.Generators, g)
	}
	scaled.Rounded = s.Rounded || factorRounded || demands.rounded || others.rounded
	var err error
	scaled.Graph, err = graphcore.New(len(s.Supply), edges)
	return scaled, err
}

// excessPlaces returns how many digits so many amounts must lose for their total to fit. It uses up the total.
func excessPlaces(total *big.Int, amounts int) (places decimal.Scale) {
	room := big.NewInt(int64(graphcore.MaxWeight) - int64(amounts)) // each may be rounded up
	for ; total.Cmp(room) > 0; total.Quo(total, big.NewInt(10)) {
		places++
	}
	return places
}

func powerOfTen(places decimal.Scale) *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(places)), nil)
}

// sum leaves out what is unlimited.
func sum(amounts []graphcore.Weight) (total graphcore.Weight) {
	for _, amount := range amounts {
		total += max(amount, 0)
	}
	return total
}

// A rescaler multiplies amounts by a fraction, and rounds to the nearest.
type rescaler struct {
	times, over *big.Int
	rounded     bool // whether any result so far is

	product, rest big.Int
}

// apply takes an amount whose result fits, or one that is unlimited.
func (r *rescaler) apply(amount graphcore.Weight) graphcore.Weight {
	if amount == graphcore.Uncuttable {
		return amount
	}
	if r.over.BitLen() == 1 {
		return amount * graphcore.Weight(r.times.Int64()) // which fits unless the amount is 0
	}
	r.product.Mul(r.product.SetInt64(int64(amount)), r.times)
	r.product.QuoRem(&r.product, r.over, &r.rest)
	r.rounded = r.rounded || r.rest.Sign() != 0
	if r.rest.Lsh(&r.rest, 1).Cmp(r.over) >= 0 {
		return graphcore.Weight(r.product.Int64()) + 1
	}
	return graphcore.Weight(r.product.Int64())
}
