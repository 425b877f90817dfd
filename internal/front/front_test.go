package front

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/internal/work/worktest"
)

// A store hands out items. Their costs are small, or multiples of a huge unit with some noise.
type store struct {
	*rand.Rand
	unit  Cost
	items []Pair
}

const storeItems = 1 << 16

func newStore(seed uint64) *store {
	return &store{Rand: rand.New(rand.NewPCG(seed, 0)), unit: [...]Cost{1, 1, 1000, MaxCost / 64}[seed%4]}
}

func (s *store) pair(costs, weights int) Pair {
	return Pair{Cost: Cost(s.IntN(costs))*s.unit + Cost(s.Int64N(int64(min(s.unit, 3)))), Weight: graphcore.Weight(s.IntN(weights))}
}

func (s *store) front() (f Front) {
	for range s.IntN(5) + s.IntN(2) {
		p := s.pair(6, 20)
		f = AppendMin(nil, f, Front{{Pair: p, Witness: Item(int32(len(s.items)))}})
		s.items = append(s.items, p)
	}
	return f
}

func (s *store) region() (r Region) {
	for _, p := range s.front() {
		r = append(r, p.Pair)
	}
	return r
}

// probes returns the pairs on and beside a grid that holds all that the store hands out.
func (s *store) probes() (all []Pair) {
	for cost := range Cost(7) {
		for noise := range min(s.unit, 4) {
			for weight := range graphcore.Weight(21) {
				all = append(all, Pair{Cost: cost*s.unit + noise, Weight: weight})
			}
		}
	}
	return all
}

func pairs(f Front) (all []Pair) {
	for _, p := range f {
		all = append(all, p.Pair)
	}
	return all
}

func allSums(fronts ...Front) []Pair {
	all := []Pair{{}}
	for _, f := range fronts {
		var next []Pair
		for _, sum := range all {
			for _, p := range f {
				next = append(next, sum.Plus(p.Pair))
			}
		}
		all = next
	}
	return all
}

// best returns the pairs within a limit that no other beats.
func best(all []Pair, limit Pair) []Pair {
	kept := slices.DeleteFunc(slices.Clone(all), func(p Pair) bool {
		return !p.Within(limit) || slices.ContainsFunc(all, func(q Pair) bool { return q != p && q.Within(p) })
	})
	slices.SortFunc(kept, func(a, b Pair) int { return cmp.Compare(a.Cost, b.Cost) })
	return slices.Compact(kept)
}

func (s *store) checkWitnesses(t *testing.T, ledger *Ledger, f Front) {
	t.Helper()
	for _, p := range f {
		var sum Pair
		for _, item := range ledger.AppendItems(nil, p.Witness) {
			sum = sum.Plus(s.items[item])
		}
		if sum != p.Pair {
			t.Fatalf("the witness of %v sums to %v", p, sum)
		}
	}
}

func bounds(f Front, p Pair) bool {
	return slices.ContainsFunc(f, func(b Point) bool { return b.Within(p) })
}

func TestSumsAreTheBestOfAllChoicesWhetherCostsAreDenseOrHuge(t *testing.T) {
	for seed := range uint64(4000) {
		s := newStore(seed)
		var fronts []Front
		for range s.IntN(5) {
			fronts = append(fronts, s.front())
		}
		adder := Adder{Limit: s.pair(16, 60), Ledger: NewLedger(storeItems), Meter: work.NewMeter(t.Context())}
		got, err := adder.AppendTotal(nil, fronts)
		if want := best(allSums(fronts...), adder.Limit); err != nil || !slices.Equal(pairs(got), want) {
			t.Fatalf("%v within %v: got %v, %v; want %v", fronts, adder.Limit, got, err, want)
		}
		adder.Ledger.Compact(0, [][]Point{got})
		s.checkWitnesses(t, adder.Ledger.Fork(), got)
	}
}

func TestASumAtTheVeryLimitDoesNotOverflow(t *testing.T) {
	f := Front{{Pair: Pair{Weight: graphcore.MaxWeight}}, {Pair: Pair{Cost: MaxCost}}}
	adder := Adder{Limit: NoLimit, Meter: work.NewMeter(t.Context())}
	if got, err := adder.AppendSum(nil, f, f); err != nil || !slices.Equal(pairs(got), []Pair{NoLimit}) {
		t.Errorf("got %v, %v; want %v", got, err, NoLimit)
	}
}

// knapsack returns that many fronts, each a choice between some weight and a cost up to the given.
func knapsack(s *store, count, maxCost int) (fronts []Front) {
	for range count {
		first := int32(len(s.items))
		s.items = append(s.items, Pair{Weight: graphcore.Weight(1 + s.IntN(1000))}, Pair{Cost: s.unit * Cost(1+s.IntN(maxCost))})
		fronts = append(fronts, Front{{Pair: s.items[first], Witness: Item(first)}, {Pair: s.items[first+1], Witness: Item(first + 1)}})
	}
	return fronts
}

func TestSumsOfConvexFrontsAreTheBestOfAllChoices(t *testing.T) {
	for seed := range uint64(1000) {
		s := newStore(seed)
		fronts := knapsack(s, 6+s.IntN(3), 1+s.IntN(2))
		adder := Adder{Limit: s.pair(12, 6000), Ledger: NewLedger(storeItems), Meter: work.NewMeter(t.Context())}
		got, err := adder.AppendTotal(nil, fronts)
		if want := best(allSums(fronts...), adder.Limit); err != nil || !slices.Equal(pairs(got), want) {
			t.Fatalf("%v within %v: got %v, %v; want %v", fronts, adder.Limit, got, err, want)
		}
		s.checkWitnesses(t, adder.Ledger, got)
	}
}

func TestASumOfManyFrontsRecordsFewUnionsAndPollsByItsPairs(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	const count, depth = 1 << 12, 12
	ctx := worktest.NewCountdown(1 << 60)
	adder := Adder{Limit: NoLimit, Ledger: NewLedger(2 * count), Meter: work.NewMeter(ctx)}
	total, err := adder.AppendTotal(nil, knapsack(newStore(0), count, 2))
	if err != nil || len(total) < count || adder.Ledger.Len() > 3*count*depth {
		t.Errorf("%d points, %d unions, %v", len(total), adder.Ledger.Len(), err)
	}
	const pairsAtTheTop = count / 2 * count / 2
	if ctx.Looks() < pairsAtTheTop/work.PollSteps {
		t.Errorf("only %d looks at the context", ctx.Looks())
	}
	adder.Meter = work.NewMeter(worktest.NewCountdown(ctx.Looks() - 1))
	if _, err := adder.AppendTotal(nil, knapsack(newStore(0), count, 2)); !errors.Is(err, context.Canceled) {
		t.Errorf("a stopped sum gave %v", err)
	}
}

func TestRegionsHoldThePairsThatTheirDefinitionsDo(t *testing.T) {
	for seed := range uint64(1000) {
		s := newStore(seed)
		a, b, f := s.region(), s.region(), s.front()
		in := func(r Region, p Pair) bool { return slices.ContainsFunc(r, p.Within) }
		both := a.Intersect(b)
		less, err := a.Less(f, work.NewMeter(t.Context()))
		for _, p := range s.probes() {
			fits := slices.ContainsFunc(f, func(q Point) bool { return in(a, p.Plus(q.Pair)) })
			if err != nil || both.Contains(p) != (in(a, p) && in(b, p)) || less.Contains(p) != fits {
				t.Fatalf("%v and %v, less %v: wrong at %v: %v", a, b, f, p, err)
			}
		}
	}
}

func TestLowerBoundSetsBoundWhatTheirDefinitionsDo(t *testing.T) {
	for seed := range uint64(1000) {
		s := newStore(seed)
		a, b := s.front(), s.front()
		both, either, coarse := Tighter(a, b), AppendMin(nil, a, b), a.Coarse(2)
		for _, p := range s.probes() {
			inA, inB := bounds(a, p), bounds(b, p)
			if bounds(both, p) != (inA && inB) || bounds(either, p) != (inA || inB) || inA && !bounds(coarse, p) {
				t.Fatalf("%v and %v: wrong at %v", a, b, p)
			}
		}
		if got := SumOfBounds(a, b); len(coarse) > 2 || !slices.Equal(pairs(got), best(allSums(a, b), NoLimit)) {
			t.Fatalf("%v and %v: the sum is %v, and the coarse bound %v", a, b, got, coarse)
		}
	}
}

func TestAGoalKeepsTheBestOfAllOffers(t *testing.T) {
	for seed := range uint64(3000) {
		s := newStore(seed)
		order, limit := Order(seed%3), s.pair(8, 25)
		goal := NewGoal(order, Region{limit})
		var offers []Pair
		for range s.IntN(12) {
			offers = append(offers, s.pair(8, 25))
			goal.Offer(Solution{Pair: offers[len(offers)-1]})
		}
		want := best(offers, limit)
		switch {
		case len(want) > 0 && order == Lightest:
			want = want[len(want)-1:]
		case len(want) > 0 && order == Cheapest:
			want = want[:1]
		}
		goal.Prove(nil)
		if got := pairs(goal.Bound()); !slices.Equal(got, want) || len(goal.Incumbents()) != len(want) {
			t.Fatalf("order %d within %v, of %v: got %v, want %v", order, limit, offers, got, want)
		}
	}
}
