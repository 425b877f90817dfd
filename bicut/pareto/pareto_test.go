package pareto

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
)

// A store hands out items of random weight.
type store struct {
	*rand.Rand
	ledger  *Ledger
	weights []graphcore.Weight
}

const storeItems = 1 << 12

func newStore(seed uint64) *store {
	return &store{Rand: rand.New(rand.NewPCG(seed, 0)), ledger: NewLedger(storeItems)}
}

// front returns the best of a few sets of new items.
func (s *store) front() (f Front) {
	for range s.IntN(4) + s.IntN(2) {
		var p Point
		for range s.IntN(4) {
			w := graphcore.Weight(s.IntN(20))
			p = Point{p.Weight + w, p.Size + 1, s.ledger.Join(p.Proof, Item(int32(len(s.weights))))}
			s.weights = append(s.weights, w)
		}
		f = AppendMin(nil, f, Front{p})
	}
	return f
}

// check demands that f is the front of the pairs within the limit, with true proofs.
func (s *store) check(t *testing.T, f Front, pairs []Corner, limit Corner) {
	t.Helper()
	var got, want []Corner
	for size := range limit.Size + 1 {
		for w := range limit.Weight + 1 {
			if slices.Contains(pairs, Corner{size, w}) && !Region(want).beats(w) {
				want = append(want, Corner{size, w})
			}
		}
	}
	for _, p := range f.Within(limit) {
		items, sum := s.ledger.AppendItems(nil, p.Proof), graphcore.Weight(0)
		for _, item := range items {
			sum += s.weights[item]
		}
		got = append(got, Corner{p.Size, p.Weight})
		if len(items) != int(p.Size) || sum != p.Weight {
			t.Fatalf("the proof of %v is %v, of weight %v", p, items, sum)
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func (r Region) beats(w graphcore.Weight) bool { return len(r) > 0 && r[len(r)-1].Weight <= w }

func sums(fronts ...Front) []Corner {
	all := []Corner{{}}
	for _, f := range fronts {
		var next []Corner
		for _, c := range all {
			for _, p := range f {
				next = append(next, Corner{c.Size + p.Size, c.Weight + p.Weight})
			}
		}
		all = next
	}
	return all
}

func TestSumAndMinAreTheBestOfAllPairs(t *testing.T) {
	for seed := range uint64(3000) {
		s := newStore(seed)
		a, b, limit := s.front(), s.front(), Corner{s.Int32N(7), graphcore.Weight(s.IntN(80))}
		s.ledger = s.ledger.Fork()
		s.check(t, s.ledger.AppendSum(nil, a, b, limit), sums(a, b), limit)
		s.check(t, AppendMin(nil, a, b), append(sums(a), sums(b)...), limit)
	}
}

func TestRegionsHoldThePairsThatTheirDefinitionsDo(t *testing.T) {
	for seed := range uint64(1000) {
		s := newStore(seed)
		region := func() (r Region) {
			for size := range int32(8) {
				if w := graphcore.Weight(s.IntN(60) - 8*int(size)); w >= 0 && (len(r) == 0 || w < r[len(r)-1].Weight) {
					r = append(r, Corner{size, w})
				}
			}
			return r
		}
		a, b, f := region(), region(), s.front()
		both, less := a.Intersect(b), a.Less(f)
		for size := range int32(9) {
			for w := range graphcore.Weight(61) {
				fits := slices.ContainsFunc(f, func(p Point) bool { return a.Contains(size+p.Size, w+p.Weight) })
				if both.Contains(size, w) != (a.Contains(size, w) && b.Contains(size, w)) || less.Contains(size, w) != fits {
					t.Fatalf("%v and %v, less %v: wrong at %d, %v", a, b, f, size, w)
				}
			}
		}
	}
}

func TestEliminationEqualsTryingEveryAssignment(t *testing.T) {
	const variables = 5
	for seed := range uint64(1500) {
		s, limit := newStore(seed), Corner{7, 70}
		var tables []*Table
		for range 4 {
			table := new(Table)
			for _, v := range s.Perm(variables)[:1+s.IntN(3)] {
				table.Scope = append(table.Scope, int32(v))
			}
			for range 1 << len(table.Scope) {
				table.Append(s.front())
			}
			tables = append(tables, table)
		}
		var pairs []Corner
		for values := range 1 << variables {
			var fronts []Front
			for _, table := range tables {
				row := 0
				for i, v := range table.Scope {
					row |= values >> v & 1 << i
				}
				fronts = append(fronts, table.At(row))
			}
			pairs = append(pairs, sums(fronts...)...)
		}

		g := NewInteraction(variables, func(visit func(u, v int32)) {
			for _, table := range tables {
				for i, u := range table.Scope {
					for _, v := range table.Scope[:i] {
						visit(u, v)
					}
				}
			}
		})
		order := [...]func(int) []int32{g.Sweep, g.FewestFirst}[seed%2](variables)
		e := NewEliminator(s.ledger, limit, variables, order)
		for _, table := range tables {
			e.Add(table)
		}
		for range variables {
			if err := e.Step(t.Context()); err != nil {
				t.Fatal(err)
			}
		}
		total := Front{{}}
		for _, table := range e.Rest() {
			total = s.ledger.AppendSum(nil, total, table.At(0), limit)
		}
		s.check(t, total, pairs, limit)
	}
}

func TestALineBoundsTheWeightOfEachSetByItsCost(t *testing.T) {
	s := newStore(1)
	for range 3000 {
		mu, size, w := 100*s.Float64(), s.Int32N(50), graphcore.Weight(s.Int64N(1<<s.IntN(62)))
		line := NewLine(mu, float64(w)+mu*float64(size)+1)
		cost := line.Cost(size, w)
		lost := graphcore.Weight(1) << max(-line.Shift(), 0)
		if got := line.WeightAt(size, cost); got > w || got <= w-lost || line.Ceiling(Region{{size, w}}) != cost {
			t.Fatalf("at %v, the cost %d of %d items gives the weight %v, want %v", mu, cost, size, got, w)
		}
	}
	if got := (Line{}).Cost(3, 40); got != 3 {
		t.Errorf("the zero line costs %d, want the size 3", got)
	}
}

func ExampleGoal() {
	goal := NewGoal(WholeFront, Region{{Size: 5, Weight: 100}})
	goal.Offer(Solution{Size: 2, Weight: 40})
	goal.Offer(Solution{Size: 4, Weight: 10})
	fmt.Println(goal.Offer(Solution{Size: 3, Weight: 50}), goal.Wanted())
	// Output: false [{1 100} {3 39} {5 9}]
}
