package csp

import "github.com/flowaug/cutkit/internal/front"

// A search is a problem with the best solutions so far, which any number of methods
// share. A solution's cost is its size, and its items are its true variables. Each method
// reports whether it finished, which proves that the goal wants nothing more.
type search struct {
	*problem
	goal  *front.Goal
	order front.Order
	limit front.Pair
}

func newSearch(p *problem, order front.Order, limit front.Pair) *search {
	total := p.total()
	limit = front.Pair{Cost: min(limit.Cost, total.Cost), Weight: min(limit.Weight, total.Weight)}
	return &search{problem: p, goal: front.NewGoal(order, front.Region{limit}), order: order, limit: limit}
}

// unlimited reports whether size only breaks ties.
func (s *search) unlimited() bool {
	return s.order == front.Lightest && s.limit.Cost == s.total().Cost
}

func (s *search) offer(v values) {
	cost, ok := s.cost(v)
	if !ok || !s.goal.Wanted().Contains(cost) {
		return
	}
	solution := front.Solution{Pair: cost}
	for i, value := range v {
		if value {
			solution.Items = append(solution.Items, int32(i))
		}
	}
	s.goal.Offer(solution)
}

// prove records that the solutions that the goal is for are at least that large and heavy.
func (s *search) prove(least front.Pair) { s.goal.Prove(front.Front{{Pair: least}}) }

func (p *problem) valuesFrom(items []int32) values {
	v := make(values, p.variables)
	v[0] = true
	for _, i := range items {
		v[i] = true
	}
	return v
}
