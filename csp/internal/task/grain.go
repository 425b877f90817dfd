package task

import (
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A grain says which pairs a solution can have, so that limits and bounds can be rounded.
type grain struct {
	unit    graphcore.Weight // it divides the weight of every solution
	uniform bool             // whether each constraint weighs just that
}

func grainOf(p *rules.Problem) grain {
	var divisor graphcore.Weight
	total := p.Total()
	g := grain{unit: total.Weight / graphcore.Weight(max(total.Cost, 1)), uniform: true}
	for i := range p.Rules {
		r := &p.Rules[i]
		if r.Hard() {
			continue
		}
		g.uniform = g.uniform && r.Weight == g.unit*graphcore.Weight(r.Size)
		for rest := r.Weight; rest != 0 && divisor != 1; {
			divisor, rest = rest, divisor%rest
		}
	}
	if !g.uniform {
		g.unit = divisor
	}
	return g
}

// roundDown returns the least region that holds the same solutions.
func (g grain) roundDown(r front.Region) front.Region {
	if len(r) == 0 || g.unit == 0 {
		return r
	}
	if g.uniform {
		var most front.Cost
		for _, upper := range r {
			most = max(most, min(upper.Cost, front.Cost(upper.Weight/g.unit)))
		}
		return front.Region{{Cost: most, Weight: g.unit * graphcore.Weight(most)}}
	}
	var rounded front.Region
	for _, upper := range r {
		upper.Weight -= upper.Weight % g.unit
		rounded = rounded.Extend(upper)
	}
	return rounded
}

// roundUp returns the tightest lower bound set that follows from one.
func (g grain) roundUp(bound front.Front) front.Front {
	if len(bound) == 0 || g.unit == 0 {
		return bound
	}
	units := func(w graphcore.Weight) graphcore.Weight { return (w + g.unit - 1) / g.unit }
	if g.uniform {
		least := graphcore.MaxWeight / g.unit
		for _, p := range bound {
			least = min(least, max(graphcore.Weight(p.Cost), units(p.Weight)))
		}
		return front.Front{{Pair: front.Pair{Cost: front.Cost(least), Weight: g.unit * least}}}
	}
	var rounded front.Front
	for _, p := range bound {
		p.Weight = min(units(p.Weight)*g.unit, graphcore.MaxWeight)
		rounded = rounded.Extend(p.Pair)
	}
	return rounded
}
