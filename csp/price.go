package csp

// Pricing, for two budgets. Cores and elimination are far quicker on one objective, so
// they minimize mixtures of weight and size, as bicut does with flows. No solution is
// below such a minimum. Once the best mixture for a corner is known, the corner lies
// only a little above that, which leaves the SAT solver little to search.

import (
	"context"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
)

// maxMixed is the most that weight or size may add to a mixture's cost.
const maxMixed = 1 << 60

// A mixture is the cost of a unit of weight, and of a unit of size.
type mixture struct {
	weight, size int64
}

func (m mixture) cost(c front.Pair) int64 {
	return m.weight*int64(c.Weight) + m.size*int64(c.Cost)
}

// A pricing is the state of either method.
type pricing struct {
	*search
	open        front.Region
	multipliers multiplier.Search
	points      []front.Pair // the best solution for each mixture so far
}

// newPricing starts from the weight alone, and goes to the size alone if that is too large.
func (s *search) newPricing() *pricing {
	p := &pricing{search: s, open: s.goal.Wanted()}
	p.multipliers.Start(multiplier.Guess{Multiplier: 0, Spread: multiplier.Infinite})
	return p
}

// mixtureAt returns the next multiplier for a size, as an exact fraction.
func (p *pricing) mixtureAt(size front.Cost) mixture {
	step := p.multipliers.Next(float64(size))
	switch {
	case step.Phase == multiplier.Bracketed:
		within, beyond := p.points[step.Within.ID], p.points[step.Beyond.ID]
		return mixture{weight: int64(beyond.Cost - within.Cost), size: int64(within.Weight - beyond.Weight)}
	case step.Multiplier == multiplier.Infinite:
		return mixture{size: 1}
	}
	return mixture{weight: 1}
}

func (p *pricing) addPoint(best front.Pair) {
	p.multipliers.Add(multiplier.Solution{Cost: float64(best.Cost), Weight: float64(best.Weight), ID: len(p.points)})
	p.points = append(p.points, best)
}

// target returns the open corner of the greatest size, if any is left.
func (p *pricing) target() (front.Pair, bool) {
	if p.open = p.open.Intersect(p.goal.Wanted()); len(p.open) == 0 {
		return front.Pair{}, false
	}
	return p.open[len(p.open)-1], true
}

// mixable reports whether no mixture's cost can overflow, which pricing needs.
func (p *problem) mixable() bool {
	total := p.total()
	return total.Weight <= maxMixed/weight(total.Cost+1)
}

func (s *search) byPricedCores(ctx context.Context) bool {
	p := s.newPricing()
	for corner, ok := p.target(); ok; corner, ok = p.target() {
		if !p.stepByCores(ctx, p.mixtureAt(corner.Cost)) {
			return false
		}
	}
	return true
}

// closeBelow applies a lower bound on a mixture, and reports whether any corner is left.
func (p *pricing) closeBelow(m mixture, floor int64) bool {
	p.open = p.open.Without(func(c front.Pair) bool { return m.cost(c) < floor })
	var least front.Pair
	if m.weight > 0 {
		least.Weight = weight(max(floor-m.size*int64(p.limit.Cost), 0) / m.weight)
	}
	if m.size > 0 {
		least.Cost = front.Cost(max(floor-m.weight*int64(p.limit.Weight), 0) / m.size)
	}
	p.prove(least)
	return len(p.open) > 0
}

// byPricedElimination finishes only if the mixtures close every corner, as they do when
// the limit on size does not bind. Otherwise it leaves its solutions and its bound.
func (s *search) byPricedElimination(ctx context.Context) bool {
	p, last := s.newPricing(), mixture{}
	plan, narrow := newSearch(s.problem, front.Lightest, s.total()).planElimination(ctx)
	for corner, ok := p.target(); ok; corner, ok = p.target() {
		m := p.mixtureAt(corner.Cost)
		if m == last || !narrow {
			return false
		}
		mixed := s.mixed(m)
		inner := newSearch(mixed, front.Lightest, mixed.total())
		if !inner.byElimination(ctx, plan.Order) || len(inner.goal.Incumbents()) == 0 {
			return false
		}
		model := s.valuesFrom(inner.goal.Incumbents()[0].Items)
		best, _ := s.cost(model)
		s.offer(model)
		p.addPoint(best)
		last = m
		p.target()
		p.closeBelow(m, m.cost(best))
		// Of the solutions of least cost, that one is the smallest.
		p.open = p.open.Without(func(c front.Pair) bool { return m.cost(c) == m.cost(best) && c.Cost < best.Cost })
	}
	return true
}

// mixed returns the problem with a mixture's costs for its weights.
func (p *problem) mixed(m mixture) *problem {
	rules := slices.Clone(p.rules)
	for i := range rules {
		if r := &rules[i]; !r.hard() {
			r.weight = weight(m.cost(r.pair()))
		}
	}
	return &problem{variables: p.variables, rules: rules}
}

// stepByCores minimizes a mixture, and closes the corners below the minimum. If it is
// still the target's mixture, it searches the target. It reports false if it was stopped.
func (p *pricing) stepByCores(ctx context.Context, m mixture) bool {
	e := p.encode()
	sizes, costs := e.terms(p.mixed(m))
	objective, best, found := e.NewObjective(costs), front.Pair{}, false
	closeCorners := func() bool { return p.closeBelow(m, objective.Floor) }
	switch objective.Minimize(ctx, func() {
		model := p.modelOf(e.Solver)
		if point, _ := p.cost(model); !found || m.cost(point) < m.cost(best) {
			best, found = point, true
		}
		p.offer(model)
	}, closeCorners) {
	case sat.Stopped:
		return false
	case sat.Refuted:
		p.open = nil
	}
	closeCorners()
	p.addPoint(best)
	corner, ok := p.target()
	switch {
	case ok && m.size == 0 && int64(p.open.Box().Weight) == objective.Floor:
		// Only a tie on weight is left to break.
		objective.Limit(objective.Floor)
		p.open = nil
		return e.NewObjective(sizes).Minimize(ctx, func() { p.offer(p.modelOf(e.Solver)) }, func() bool { return true }) != sat.Stopped
	case ok && p.mixtureAt(corner.Cost) == m:
		return p.searchCorner(ctx, e, objective, m, corner)
	}
	return true
}

// searchCorner asks for solutions within a corner, which shrinks with each. The objective
// is a mixture's, minimized. It reports false if it was stopped.
func (p *pricing) searchCorner(ctx context.Context, e *encoding, objective *sat.Objective, m mixture, corner front.Pair) bool {
	sizes, weights := e.terms(p.problem)
	sizeLimit, weightLimit := e.AddLimit(sizes, int64(corner.Cost)), e.AddLimit(weights, int64(corner.Weight))
	for objective.Limit(m.cost(corner)); ctx.Err() == nil; {
		switch e.Solve(ctx, nil, improveSteps) {
		case sat.Satisfied:
			p.offer(p.modelOf(e.Solver))
		case sat.Refuted:
			p.open = p.open[:len(p.open)-1]
			return true
		}
		next, ok := p.target()
		if !ok || next.Weight > corner.Weight || m.cost(next) < objective.Floor {
			return true
		}
		if next != corner {
			corner = next
			e.Tighten(sizeLimit, int64(corner.Cost))
			e.Tighten(weightLimit, int64(corner.Weight))
			objective.Limit(m.cost(corner))
		}
	}
	return false
}
