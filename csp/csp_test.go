package csp

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// randomFormula returns a formula of the class or a narrower one.
func randomFormula(rng *rand.Rand, class Class, variables, constraints int) *Formula {
	f := new(Formula)
	for range 1 + max(rng.IntN(variables), rng.IntN(variables)) {
		f.NewVar()
	}
	variable := func() Literal { return Literal(1 + rng.IntN(f.NumVariables())) }
	literal := func() Literal { return variable() * Literal(1-2*rng.IntN(2)) }
	clause := func(most int) Term {
		literals := make([]Literal, max(rng.IntN(most+1), rng.IntN(most+1), rng.IntN(most+1)))
		for i := range literals {
			literals[i] = literal()
		}
		return Or(literals...)
	}
	heaviest, hard, constants := []int{0, 3, 100, 1 << 55}[rng.IntN(4)], rng.IntN(3) == 0, class != Parity || rng.IntN(2) == 0
	for range max(rng.IntN(constraints+1), rng.IntN(constraints+1)) {
		w := weight(1)
		if heaviest > 0 {
			w = weight(rng.IntN(1 + heaviest>>rng.IntN(5)))
		}
		if hard && rng.IntN(6) == 0 {
			w = graphcore.Uncuttable
		}
		a, b, c, d := variable(), variable(), variable(), variable()
		switch kind := rng.IntN(8); {
		case kind < 2 && constants:
			f.Prefer(w, Is(literal()))
		case kind == 2: // an equality as CNF has it
			f.Prefer(w, Implies(a, b))
			f.Prefer(w, Implies(b, a))
		case kind == 3 || class == Equalities:
			f.Prefer(w, Equal(a, b))
		case class == Parity:
			f.Prefer(w, Differ(a, b))
		case class == Coupled:
			f.Prefer(w, Equal(a, b), Equal(c, d), Or(a.Not(), c.Not()))
		case kind == 4:
			f.Prefer(w, clause(2), []Term{clause(2), Differ(c, d)}[rng.IntN(2)])
		case class == TwoSAT:
			f.Prefer(w, clause(2))
		default:
			f.Prefer(w, clause(4))
		}
	}
	return f
}

func show(f *Formula) string {
	var b strings.Builder
	for id := range f.NumConstraints() {
		fmt.Fprintf(&b, " %v:", f.Weight(id))
		for clause := range f.Clauses(id) {
			fmt.Fprint(&b, clause)
		}
	}
	return b.String()
}

// evaluate shares no code with the solver. It reports false if a hard constraint fails.
func evaluate(f *Formula, a Assignment) (cost front.Pair, violated []int, ok bool) {
	for id := range f.NumConstraints() {
		for clause := range f.Clauses(id) {
			if !slices.ContainsFunc(clause, a.Value) {
				if f.Weight(id) == graphcore.Uncuttable {
					return cost, nil, false
				}
				cost.Cost, cost.Weight, violated = cost.Cost+1, cost.Weight+f.Weight(id), append(violated, id)
				break
			}
		}
	}
	return cost, violated, true
}

func assignments(f *Formula) (all []Assignment) {
	for set := range 1 << f.NumVariables() {
		a := make(Assignment, f.NumVariables())
		for i := range a {
			a[i] = set>>i&1 == 1
		}
		all = append(all, a)
	}
	return all
}

func frontOf(costs []front.Pair) (best []front.Pair) {
	slices.SortFunc(costs, func(a, b front.Pair) int {
		return slices.Compare([]int64{int64(a.Cost), int64(a.Weight)}, []int64{int64(b.Cost), int64(b.Weight)})
	})
	for _, c := range costs {
		if len(best) == 0 || c.Weight < best[len(best)-1].Weight {
			best = append(best, c)
		}
	}
	return best
}

func bruteFront(f *Formula) []front.Pair {
	var costs []front.Pair
	for _, a := range assignments(f) {
		if cost, _, ok := evaluate(f, a); ok {
			costs = append(costs, cost)
		}
	}
	return frontOf(costs)
}

// answers picks what an order asks for from a front.
func answers(best []front.Pair, order front.Order, limit front.Pair) []front.Pair {
	within := slices.DeleteFunc(slices.Clone(best), func(c front.Pair) bool { return c.Cost > limit.Cost || c.Weight > limit.Weight })
	switch {
	case len(within) == 0 || order == front.WholeFront:
		return within
	case order == front.Cheapest:
		return within[:1]
	}
	return within[len(within)-1:]
}

func costsOf(t *testing.T, f *Formula, solutions ...Solution) (costs []front.Pair) {
	t.Helper()
	for _, s := range solutions {
		cost, violated, ok := evaluate(f, s.Assignment)
		if costs = append(costs, cost); !ok || cost.Weight != s.Weight || !slices.Equal(violated, s.Violated) {
			t.Fatalf("%s: %+v violates %v", show(f), s, violated)
		}
	}
	return costs
}

func provedStatus(want []front.Pair) bicut.Status {
	if len(want) == 0 {
		return bicut.Infeasible
	}
	return bicut.Optimal
}

// bounded reports whether each answer is on or above a search's bound.
func bounded(s *search, want []front.Pair) bool {
	return !slices.ContainsFunc(want, func(p front.Pair) bool {
		return !slices.ContainsFunc(s.goal.Bound(), func(b front.Point) bool { return b.Within(p) })
	})
}

func budgets(f *Formula, best []front.Pair) []bicut.Budget {
	all := []bicut.Budget{{}}
	for k := range min(f.NumConstraints(), 12) {
		all = append(all, bicut.MaxSize(k))
	}
	for _, c := range best {
		for _, w := range []weight{c.Weight, max(0, c.Weight-1)} {
			all = append(all, bicut.MaxWeight(w), bicut.MaxSize(int(c.Cost)).AndMaxWeight(w))
		}
	}
	return all
}

func TestEveryClassEqualsBruteForceForEveryBudget(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	rounds := 3000
	if testing.Short() {
		rounds = 1000
	}
	for round := range rounds {
		f := randomFormula(rng, Class(round%5), 8, 20)
		best := bruteFront(f)
		whole, err := Front(t.Context(), f, bicut.Budget{})
		if err != nil || !slices.Equal(costsOf(t, f, whole.Solutions...), best) || whole.Contradictory != (len(best) == 0) {
			t.Fatalf("%s: got %+v, %v; want %v", show(f), whole, err, best)
		}
		for _, b := range budgets(f, best) {
			limit, order, _ := front.Limits(b)
			want := answers(best, order, limit)
			got, err := Solve(t.Context(), f, b)
			if err != nil || got.Status != provedStatus(want) || got.Contradictory != (len(best) == 0) ||
				len(want) > 0 && (costsOf(t, f, got.Solution)[0] != want[0] || got.LowerBound != want[0].Weight || got.SizeLowerBound != int(want[0].Cost)) {
				t.Fatalf("%s: %+v: got %+v, %v; want %v", show(f), b, got, err, want)
			}
		}
	}
}

// Tiny formulas never reach the portfolio, so this runs each of its methods alone.
func TestEachMethodAloneEqualsBruteForce(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng := rand.New(rand.NewPCG(2, 0))
	finished := map[string]int{}
	for round := range 2500 {
		f := randomFormula(rng, Class(round%5), 7, 16)
		best := bruteFront(f)
		p, err := problemOf(f)
		if err != nil || len(best) == 0 || slices.ContainsFunc(p.rules, func(r rule) bool { return len(r.body) == 1 }) {
			continue
		}
		target := best[rng.IntN(len(best))]
		for _, order := range []front.Order{front.Lightest, front.Cheapest, front.WholeFront} {
			limit := p.total()
			if order != front.Cheapest && rng.IntN(3) > 0 {
				limit.Cost = max(0, target.Cost+front.Cost(rng.IntN(3))-1)
			}
			if order == front.Cheapest || rng.IntN(4) == 0 {
				limit.Weight = max(0, target.Weight-weight(rng.IntN(2)))
			}
			want := answers(best, order, limit)
			for i := range newSearch(p, order, limit).methods() {
				s := newSearch(p, order, limit)
				m := s.methods()[i]
				if !m.run(t.Context()) {
					if m.name != pricedElimination || !bounded(s, want) {
						t.Fatalf("%s: %s did not finish, and left the bound %v", show(f), m.name, s.goal.Bound())
					}
					continue
				}
				var got []front.Pair
				for _, found := range s.goal.Incumbents() {
					cost, _, _ := evaluate(f, Assignment(p.valuesFrom(found.Items)[1:]))
					got = append(got, cost)
				}
				if finished[m.name]++; !slices.Equal(got, want) || !bounded(s, want) {
					t.Fatalf("%s: %s, order %d within %v: got %v with the bound %v; want %v", show(f), m.name, order, limit, got, s.goal.Bound(), want)
				}
			}
		}
	}
	if len(finished) != 8 {
		t.Errorf("methods run: %v", finished)
	}
}

func TestWideFormulasWithThinPartsEqualBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	for round := range 40 {
		// A long clause rules out elimination, and the other variables are a part apart.
		f := randomFormula(rng, Class(round%5), 4, 8)
		first := Literal(f.NumVariables() + 1)
		for range 8 {
			f.NewVar()
		}
		for range 50 {
			f.Prefer(weight(rng.IntN(30)), Differ(first+Literal(rng.IntN(8)), first+Literal(rng.IntN(8))))
		}
		best := bruteFront(f)
		p, _ := problemOf(f)
		r := &reduction{problem: p, image: identity(p.variables)}
		r.substitute(identity(p.variables))
		if r.solveThinParts(t.Context(), false); r.broken || len(best) == 0 {
			continue
		}
		s := newSearch(r.problem, front.WholeFront, r.total())
		if runPortfolio(t.Context(), 1+round%3, s.methods()) == "" {
			t.Fatalf("%s: no method finished", show(f))
		}
		var got []front.Pair
		for _, found := range s.goal.Incumbents() {
			cost, _, _ := evaluate(f, Assignment(r.lift(s.valuesFrom(found.Items))[1:]))
			got = append(got, cost)
		}
		if !slices.Equal(got, best) {
			t.Fatalf("%s: got %v, want %v", show(f), got, best)
		}
	}
}

func TestAnEndedContextProvesNothing(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng, f := rand.New(rand.NewPCG(4, 0)), new(Formula)
	for range 300 {
		f.NewVar()
	}
	for range 3000 {
		f.Prefer(weight(1+rng.IntN(9)), Differ(Literal(1+rng.IntN(300)), Literal(1+rng.IntN(300))))
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := Solver{Progress: func(_, bound weight) {
		if bound > 500 {
			cancel()
		}
	}}
	got, err := s.Solve(ctx, f, bicut.Budget{})
	if err != nil || got.Status != bicut.Feasible || got.Method != "" || got.LowerBound <= 500 || got.LowerBound >= costsOf(t, f, got.Solution)[0].Weight {
		t.Errorf("got %v with the bound %v, %v", got.Verdict, got.LowerBound, err)
	}
}

func TestFaultsInAFormulaAreErrors(t *testing.T) {
	for want, build := range map[error]func(*Formula){
		ErrUnknownVariable:          func(f *Formula) { f.Require(Is(2)) },
		graphcore.ErrNegativeWeight: func(f *Formula) { f.Prefer(-1, Is(1)) },
		graphcore.ErrOverflow:       func(f *Formula) { f.Prefer(graphcore.MaxWeight, Is(1)); f.Prefer(1, Is(1)) },
	} {
		var f Formula
		f.NewVar()
		build(&f)
		if _, err := Solve(t.Context(), &f, bicut.Budget{}); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
