package cover

// What the goal leaves for the boundaries in one round. They sum to twice Z, in size and in weight.

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A total is the size and the weight of some cuts together. An edge counts for each cut that has it.
type total struct {
	size   int
	weight graphcore.Weight
}

// plus stops at the greatest integer, which keeps a lower bound true.
func (t total) plus(u total) total {
	return total{size: t.size + u.size, weight: t.weight + min(u.weight, math.MaxInt64-t.weight)}
}

// half rounds up.
func (t total) half() total { return total{size: (t.size + 1) / 2, weight: t.weight - t.weight/2} }

func (t total) pair() front.Pair { return front.Pair{Cost: front.Cost(t.size), Weight: t.weight} }

func totalOf(cut graphcore.Cut) total { return total{size: cut.Size(), weight: cut.Weight} }

// maxWeight returns the most that a wanted cut of this round can weigh if it has at least that size, or -1.
func (s *search) maxWeight(size int) graphcore.Weight {
	size = max(size, s.fewest)
	if size > s.most {
		return -1
	}
	return s.goal.Wanted().MaxWeight(front.Cost(size))
}

// room returns the most that a boundary of some size can weigh, beside those that are chosen and one for
// each of the terminals that a front is of. It is negative if there is no room.
func (s *search) room(size int, chosen total, open []cuts) graphcore.Weight {
	room := graphcore.Weight(-1)
	for _, c := range open {
		others := chosen.plus(c.total)
		whole := s.maxWeight(max(size, (size+others.size+1)/2))
		if whole >= 0 {
			room = max(room, whole-max(others.weight-whole, 0))
		}
	}
	return room
}

// halfExcess returns by terminal a limit on its boundary, which holds unless that has the greatest excess.
// Excess may be counted in size or in weight. Members multiply with each further edge, so it is counted in
// the one that leaves room for fewer.
func (s *search) halfExcess() []total {
	var all total
	for terminal := range s.terminals {
		all = all.plus(s.least(terminal))
	}
	whole := total{size: s.most, weight: s.maxWeight(s.fewest)}
	half := all.half()
	bySize := float64(whole.size-half.size)*float64(s.typical) <= float64(whole.weight-half.weight)
	limits := make([]total, len(s.terminals))
	for terminal := range limits {
		limits[terminal] = whole
		if bySize {
			limits[terminal].size -= max(half.size-s.least(terminal).size, 0)
		} else {
			limits[terminal].weight -= max(half.weight-s.least(terminal).weight, 0)
		}
	}
	return limits
}

// medianWeight leaves out loops, and counts in a 0 so that there always is one.
func medianWeight(g *graphcore.Frozen) graphcore.Weight {
	weights := []graphcore.Weight{0}
	for _, e := range g.Edges() {
		if e.U != e.V {
			weights = append(weights, e.Weight)
		}
	}
	slices.Sort(weights)
	return weights[len(weights)/2]
}

// least returns the least size, and the least weight, that a terminal's boundary can have in this round.
func (s *search) least(terminal int) total {
	least := s.isolating[terminal][0].total
	for _, c := range s.isolating[terminal] {
		if c.size <= s.most {
			least.weight = c.weight
		}
	}
	return least
}

// leastUnion returns a lower bound on the boundaries of some members together, with each edge counted once.
// The edge that a path gives to its boundary is in a second one only if another path has it too.
func (s *search) leastUnion(joined member) total {
	s.addClaims(joined.paths, 1)
	defer s.addClaims(joined.paths, -1)
	var shared total // which counts each such edge twice
	for _, p := range joined.paths {
		var heaviest total
		for _, id := range p.cuttable {
			if s.claims[id] > 1 {
				heaviest = total{size: 1, weight: max(heaviest.weight, s.g.Edge(id).Weight)}
			}
		}
		shared = shared.plus(heaviest)
	}
	return total{size: joined.size - shared.size/2, weight: max(joined.weight-shared.weight/2, 0)}
}

func (s *search) addClaims(paths []path, step int32) {
	for _, p := range paths {
		for _, id := range p.cuttable {
			s.claims[id] += step
		}
	}
}
