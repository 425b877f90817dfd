package eliminate

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A sample is a random problem. Each point of its tables is an item.
type sample struct {
	Problem
	tables []*Table
	items  []front.Pair
}

func randomSample(rng *rand.Rand) *sample {
	s := &sample{Problem: Problem{Variables: 1 + rng.IntN(6), Factors: [...]int{1, 3, 6, 3 * maxChain}[rng.IntN(4)]}}
	for range s.Factors {
		t := new(Table)
		for _, v := range rng.Perm(s.Variables)[:rng.IntN(min(s.Variables, 3)+1)] {
			t.Scope = append(t.Scope, int32(v))
		}
		for range 1 << len(t.Scope) {
			var f front.Front
			for range min(rng.IntN(8*s.Factors), 1+rng.IntN(3)) {
				p := front.Pair{Cost: front.Cost(rng.IntN(3)), Weight: graphcore.Weight(rng.IntN(20))}
				f = front.AppendMin(nil, f, front.Front{{Pair: p, Witness: front.Item(int32(len(s.items)))}})
				s.items = append(s.items, p)
			}
			t.Append(f)
		}
		s.tables = append(s.tables, t)
	}
	s.AppendScope = func(dst []int32, factor int32) []int32 { return append(dst, s.tables[factor].Scope...) }
	s.Fill = func(t *Table, factor int32) {
		for row := range 1 << len(t.Scope) {
			t.Append(s.tables[factor].At(row))
		}
	}
	return s
}

// leastWeights tries every assignment, and returns the least weight of each cost, or -1.
func (s *sample) leastWeights(maxCost int) []graphcore.Weight {
	none := slices.Repeat([]graphcore.Weight{-1}, maxCost+1)
	lower := func(least []graphcore.Weight, cost int, w graphcore.Weight) {
		if cost <= maxCost && (least[cost] < 0 || w < least[cost]) {
			least[cost] = w
		}
	}
	all := slices.Clone(none)
	for values := range 1 << s.Variables {
		least := slices.Clone(none)
		least[0] = 0
		for _, t := range s.tables {
			row := 0
			for i, v := range t.Scope {
				row |= values >> v & 1 << i
			}
			next := slices.Clone(none)
			for cost, w := range least {
				for _, p := range t.At(row) {
					if w >= 0 {
						lower(next, cost+int(p.Cost), w+p.Weight)
					}
				}
			}
			least = next
		}
		for cost, w := range least {
			if w >= 0 {
				lower(all, cost, w)
			}
		}
	}
	return all
}

func TestEliminationEqualsTryingEveryAssignmentOrSaysThatItIsTooLarge(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng, solved, refused := rand.New(rand.NewPCG(1, 0)), 0, 0
	for range 2000 {
		s, meter := randomSample(rng), work.NewMeter(t.Context())
		limit := front.Pair{Cost: front.Cost(rng.IntN(2 * s.Factors)), Weight: graphcore.MaxWeight}
		var want front.Front
		for cost, w := range s.leastWeights(int(limit.Cost)) {
			if w >= 0 {
				want = want.Extend(front.Pair{Cost: front.Cost(cost), Weight: w})
			}
		}
		plan, err := s.Plan(s.Variables, meter)
		if err != nil {
			t.Fatal(err)
		}
		// A low cap also makes the ledger compact often.
		adder := &front.Adder{Limit: limit, Ledger: front.NewLedger(len(s.items)), Meter: meter}
		got, err := s.Solve(plan.Order, Settings{Adder: adder, MaxPoints: 1 << rng.IntN(14)})
		if errors.Is(err, work.ErrTooLarge) {
			refused++
			continue
		}
		solved++
		samePair := func(a, b front.Point) bool {
			var sum front.Pair
			for _, item := range adder.Ledger.AppendItems(nil, a.Witness) {
				sum = sum.Plus(s.items[item])
			}
			return a.Pair == b.Pair && sum == a.Pair
		}
		if err != nil || !slices.EqualFunc(got, want, samePair) {
			t.Fatalf("got %v, %v; want %v", got, err, want)
		}
	}
	if solved == 0 || refused == 0 {
		t.Errorf("%d were solved and %d refused", solved, refused)
	}
}

func TestAPlanIsRefusedOnlyIfItWouldBeTooWide(t *testing.T) {
	const side = 6
	grid := func(visit func(u, v int32) error) (err error) {
		for v := range int32(side * side) {
			if v%side > 0 {
				err = errors.Join(err, visit(v-1, v))
			}
			if v >= side {
				err = errors.Join(err, visit(v-side, v))
			}
		}
		return err
	}
	if _, err := NewPlan(side*side, grid, side-1, work.NewMeter(t.Context())); !errors.Is(err, work.ErrTooLarge) {
		t.Errorf("below the treewidth: %v", err)
	}
	if plan, err := NewPlan(side*side, grid, side+2, work.NewMeter(t.Context())); err != nil || len(plan.Order) != side*side {
		t.Errorf("a little above the treewidth: %v, %v", plan, err)
	}
}
