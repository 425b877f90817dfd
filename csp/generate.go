package csp

// Constraint generation. Few of a large formula's rules are in any contradiction.
// This method solves a subset of them by elimination, which gives a lower bound, and
// asks a SAT solver whether all that this solution does not give up can hold at once.
// If so it is the best. If not, the contradictions join the subset.

import (
	"context"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/internal/front"
)

// coresPerRound caps the contradictions that one solution of the subset gives.
const coresPerRound = 64

// byGeneration gives up if the subset becomes too wide.
func (s *search) byGeneration(ctx context.Context) bool {
	e, chosen := s.encode(), make([]bool, len(s.rules))
	for i := range s.rules {
		chosen[i] = s.rules[i].hard()
	}
	for {
		r := &reduction{problem: &problem{variables: s.variables}, image: identity(s.variables)}
		for i, rule := range s.rules {
			if chosen[i] {
				r.rules = append(r.rules, rule)
			}
		}
		r.substitute(identity(s.variables))
		subset := newSearch(r.problem, s.order, s.limit)
		plan, ok := subset.planElimination(ctx)
		if !ok || plan.Rows > maxGenerationRows+float64(quickRowsEach*subset.variables) || !subset.byElimination(ctx, plan.Order) {
			return false
		}
		s.proveByRelaxation(subset.goal.Incumbents())
		complete := true
		for _, solution := range subset.goal.Incumbents() {
			v := r.lift(subset.valuesFrom(solution.Items))
			extended, ok := s.extend(ctx, e, chosen, func(i int) bool { return chosen[i] && !s.rules[i].body.holds(v) })
			if complete = complete && extended; !ok {
				return false
			}
			if !complete {
				break
			}
		}
		if complete {
			return true
		}
	}
}

// proveByRelaxation takes the best solutions of a subset of the rules. They bound the
// objective, but not what breaks its ties.
func (s *search) proveByRelaxation(best []front.Solution) {
	var bound front.Front
	for _, solution := range best {
		switch s.order {
		case front.Lightest:
			solution.Cost = 0
		case front.Cheapest:
			solution.Weight = 0
		}
		bound = bound.Extend(solution.Pair)
	}
	s.goal.Prove(bound)
}

// maxGenerationRows is the most rows that are worth spending on one round.
const maxGenerationRows = 1 << 18

// extend offers a solution that violates only the rules given up, or else chooses
// the rules of some contradictions. It reports false if it cannot go on.
func (s *search) extend(ctx context.Context, e *encoding, chosen []bool, givenUp func(int) bool) (extended, ok bool) {
	assumptions := e.demand(nil, givenUp)
	inCore := make([]bool, len(s.rules))
	for cores := range coresPerRound {
		switch outcome := e.Solve(ctx, assumptions, -1); {
		case outcome == sat.Satisfied:
			s.offer(s.modelOf(e.Solver))
			return cores == 0, true
		case outcome == sat.Stopped || len(e.Core()) == 0:
			return false, false
		}
		for _, l := range e.Core() {
			i := e.ruleOf[l.Var()]
			inCore[i], chosen[i] = inCore[i] || !chosen[i], true
		}
		// Without its new rules, the next contradiction is another one.
		before := len(assumptions)
		if assumptions = slices.DeleteFunc(assumptions, func(l lit) bool { return inCore[e.ruleOf[l.Var()]] }); len(assumptions) == before {
			break
		}
	}
	return false, true
}
