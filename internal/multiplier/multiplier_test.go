package multiplier

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// randomPairs returns a few pairs, on scales from 1 to 2^61.
func randomPairs(rng *rand.Rand) (all []front.Pair, box front.Pair) {
	box = front.Pair{Cost: 1 << rng.IntN(62), Weight: 1 << rng.IntN(62)}
	for range 1 + rng.IntN(8) {
		all = append(all, front.Pair{Cost: front.Cost(rng.Int64N(int64(box.Cost) + 1)), Weight: graphcore.Weight(rng.Int64N(int64(box.Weight) + 1))})
	}
	return all, box
}

func TestBoundsHoldOnEveryScale(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range 20_000 {
		all, box := randomPairs(rng)
		balanced := float64(box.Weight) / float64(box.Cost)
		mu := [...]float64{0, Infinite, balanced, balanced * math.Exp(10*rng.NormFloat64())}[rng.IntN(4)]
		b := Bound{Objective: NewObjective(mu, Estimate(mu, box.Plus(box))+1, box.Cost), Least: math.MaxInt64}
		for _, p := range all {
			b.Least = min(b.Least, b.Value(p))
		}
		points := 1 + rng.IntN(5)
		stairs := Staircase([]Bound{b}, box, points)
		for _, p := range all {
			sum := b.Value(p.Plus(all[0]))
			if b.Value(p) < 0 || b.Value(p)+b.Value(all[0]) > sum || sum > 1<<62 {
				t.Fatalf("at %v, %v and %v have the values %d and %d, and together %d", mu, p, all[0], b.Value(p), b.Value(all[0]), sum)
			}
			below := slices.ContainsFunc(stairs, func(s front.Point) bool { return s.Within(p) })
			if b.Excludes(p) || b.MinWeight(p.Cost) > p.Weight || b.MinCost(p) > p.Cost || !below || len(stairs) > points {
				t.Fatalf("at %v, %+v with the stairs %v does not hold for %v", mu, b, stairs, p)
			}
		}
	}
}

func TestAStaircaseWithEnoughPointsIsTheLineItself(t *testing.T) {
	b := Bound{Objective: NewObjective(2.5, 100, 10)}
	b.Least = b.Value(front.Pair{Cost: 4, Weight: 0})
	var got []front.Pair
	for _, p := range Staircase([]Bound{b}, front.Pair{Cost: 10, Weight: 9}, 100) {
		got = append(got, p.Pair)
	}
	want := []front.Pair{{Cost: 1, Weight: 8}, {Cost: 2, Weight: 5}, {Cost: 3, Weight: 3}, {Cost: 4, Weight: 0}}
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// hullAt returns the least weight of a mixture of two solutions within a budget, or +Inf.
func hullAt(all []Solution, budget float64) float64 {
	least := math.Inf(1)
	for _, a := range all {
		for _, b := range all {
			switch {
			case a.Cost > budget:
			case b.Cost <= budget:
				least = min(least, a.Weight)
			default:
				least = min(least, a.Weight, a.Weight-slope(a, b)*(budget-a.Cost))
			}
		}
	}
	return least
}

func TestTheSearchReachesTheBestBoundFromAnyGuess(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	var s Search
	for range 5000 {
		var all []Solution
		for range 1 + rng.IntN(12) {
			cost := rng.IntN(20)
			all = append(all, Solution{Cost: float64(cost), Weight: float64(rng.IntN(1 + 1000/(1+cost)))})
		}
		budget, bound := float64(rng.IntN(20)), 0.0
		s.Start([...]Guess{{}, {Spread: Infinite}, {Multiplier: math.Exp(4 * rng.NormFloat64()), Spread: 1.25}}[rng.IntN(3)])
		for range 40 {
			step := s.Next(budget)
			value := func(x Solution) float64 {
				if step.Multiplier == Infinite {
					return x.Cost - budget
				}
				return x.Weight + step.Multiplier*(x.Cost-budget)
			}
			found := slices.MinFunc(all, func(a, b Solution) int { return int(math.Copysign(1, value(a)-value(b))) })
			s.Add(found)
			if step.Multiplier != Infinite {
				bound = max(bound, value(found))
			} else if value(found) > 0 {
				bound = math.Inf(1)
			}
		}
		want := hullAt(all, budget)
		for _, got := range [...]float64{bound, s.Next(budget).HullWeight(budget)} {
			if got != want && !(math.Abs(got-want) < 1e-6) {
				t.Fatalf("%v within %v: got %v, want %v", all, budget, got, want)
			}
		}
	}
}

func TestARestrainedSearchWidensItsWayToAFarSlope(t *testing.T) {
	for slope, want := range map[float64][]float64{100: {20, 80, 100}, 1: {5, 1.25, 1}, 15: {15}} {
		var s Search
		s.Start(Guess{Multiplier: 10, Spread: 2, Restrains: true})
		s.Add(Solution{Cost: 0, Weight: 2 * slope})
		s.Add(Solution{Cost: 2, Weight: 0})
		for i, mu := range want {
			step := s.Next(1)
			if step.Multiplier != mu || (step.Phase == Bracketed) != (i == len(want)-1) || step.HullWeight(1) != slope {
				t.Errorf("towards %v, step %d is %+v, and not at %v", slope, i, step, mu)
			}
		}
	}
}

func TestATinyMultiplierStillCountsTheCost(t *testing.T) {
	o := NewObjective(1e-9, 10, 100)
	if cheap, costly := o.Value(front.Pair{Weight: 1, Cost: 1}), o.Value(front.Pair{Weight: 1, Cost: 1e6}); cheap >= costly {
		t.Errorf("the values are %d and %d", cheap, costly)
	}
}
