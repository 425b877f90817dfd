package csp

// Two methods that run on a SAT solver, and so suit any formula.

import (
	"context"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/internal/front"
)

// byCores is the core-guided method. It first minimizes the objective that has the
// limit. That rewrites the limit as a bound on the little that is left to spend,
// under which it minimizes the other. A front takes one such search for each point.
func (s *search) byCores(ctx context.Context) bool {
	for limit := s.limit; limit.Cost >= 0; {
		size, outcome := s.bestByCores(ctx, limit)
		if outcome != sat.Satisfied || s.order != front.WholeFront {
			return outcome != sat.Stopped
		}
		limit.Cost = size - 1
	}
	return true
}

// A criterion is size or weight, as an objective of the SAT solver.
type criterion struct {
	*sat.Objective
	most, total int64

	// bound returns what the objective's floor proves, as for [front.Goal.Prove].
	bound func(floor int64) front.Front
}

// bestByCores offers the best solution within a limit, and returns its size.
func (s *search) bestByCores(ctx context.Context, limit front.Pair) (front.Cost, sat.Outcome) {
	e, total := s.encode(), s.total()
	sizes, weights := e.terms(s.problem)
	outcome := sat.Satisfied
	minimize := func(c criterion) {
		if outcome != sat.Satisfied {
			return
		}
		outcome = c.Minimize(ctx, func() { s.offer(s.modelOf(e.Solver)) }, func() bool {
			if c.Floor <= c.most {
				s.goal.Prove(c.bound(c.Floor))
			}
			return c.Floor <= c.most
		})
		if outcome == sat.Satisfied && c.Floor > c.most {
			outcome = sat.Refuted
		}
	}
	size := criterion{Objective: e.NewObjective(sizes), most: int64(limit.Cost), total: int64(total.Cost)}
	if unit, uniform := s.uniformWeight(); uniform {
		size.bound = func(floor int64) front.Front {
			return front.Front{{Pair: front.Pair{Cost: front.Cost(floor), Weight: unit * weight(floor)}}}
		}
		minimize(size)
		return front.Cost(size.Floor), outcome
	}

	size.bound = func(floor int64) front.Front {
		if s.order == front.WholeFront {
			return front.Free // the floor may hold for one point alone
		}
		return front.Front{{Pair: front.Pair{Cost: front.Cost(floor)}}}
	}
	weighed := criterion{Objective: e.NewObjective(weights), most: int64(limit.Weight), total: int64(total.Weight)}
	weighed.bound = func(floor int64) front.Front {
		withinLimit := front.Front{{Pair: front.Pair{Weight: weight(floor)}}}
		return withinLimit.Extend(front.Pair{Cost: limit.Cost + 1})
	}
	limited, minimized := size, weighed
	if s.order == front.Cheapest {
		limited, minimized = weighed, size
	}
	if limited.most < limited.total {
		minimize(limited)
		limited.Limit(limited.most)
	}
	minimize(minimized)
	minimized.Limit(minimized.Floor)
	minimize(limited)
	return front.Cost(size.Floor), outcome
}

// uniformWeight reports whether every soft constraint has one weight.
func (p *problem) uniformWeight() (unit weight, uniform bool) {
	if total := p.total(); total.Cost > 0 {
		unit = total.Weight / weight(total.Cost)
	}
	return unit, !slices.ContainsFunc(p.rules, func(r rule) bool { return !r.hard() && r.weight != unit*weight(r.size) })
}

// byImprovement asks for a solution within an open corner, until there is none. It
// finds good solutions early, and finishes small dense formulas.
func (s *search) byImprovement(ctx context.Context) bool {
	var e *encoding
	var sizeLimit, weightLimit *sat.Limit
	var last front.Pair
	for open := s.goal.Wanted(); len(open) > 0; open = open.Intersect(s.goal.Wanted()) {
		corner := open[len(open)-1]
		if e == nil || corner.Weight > last.Weight { // what it has learnt holds only for tighter limits
			e = s.encode()
			sizes, weights := e.terms(s.problem)
			sizeLimit, weightLimit = e.AddLimit(sizes, int64(corner.Cost)), e.AddLimit(weights, int64(corner.Weight))
		}
		last = corner
		e.Tighten(sizeLimit, int64(corner.Cost))
		e.Tighten(weightLimit, int64(corner.Weight))
		switch e.Solve(ctx, nil, improveSteps) {
		case sat.Satisfied:
			s.offer(s.modelOf(e.Solver))
		case sat.Refuted:
			open = open[:len(open)-1]
		}
		if ctx.Err() != nil {
			return false
		}
	}
	return true
}

// improveSteps is how long byImprovement goes without a look at what the other
// methods have found.
const improveSteps = 100_000
