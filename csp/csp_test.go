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
	"github.com/flowaug/cutkit/csp/internal/task/tasktest"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

type weight = graphcore.Weight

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
				cost.Cost++
				cost.Weight += f.Weight(id)
				violated = append(violated, id)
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

func bruteFront(f *Formula) []front.Pair {
	var costs []front.Pair
	for _, a := range assignments(f) {
		if cost, _, ok := evaluate(f, a); ok {
			costs = append(costs, cost)
		}
	}
	return tasktest.Nondominated(costs)
}

func costsOf(t *testing.T, f *Formula, solutions ...Solution) (costs []front.Pair) {
	t.Helper()
	for _, s := range solutions {
		cost, violated, ok := evaluate(f, s.Assignment)
		costs = append(costs, cost)
		if !ok || cost.Weight != s.Weight || !slices.Equal(violated, s.Violated) {
			t.Fatalf("%s: %+v violates %v", show(f), s, violated)
		}
	}
	return costs
}

func isProof(s bicut.Status) bool { return s == bicut.Optimal || s == bicut.Infeasible }

func provedStatus(want []front.Pair) bicut.Status {
	if len(want) == 0 {
		return bicut.Infeasible
	}
	return bicut.Optimal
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
			want := tasktest.Answers(best, order, limit)
			got, err := Solve(t.Context(), f, b)
			if err != nil || got.Status != provedStatus(want) || got.Contradictory != (len(best) == 0) ||
				len(want) > 0 && (costsOf(t, f, got.Solution)[0] != want[0] || got.LowerBound != want[0].Weight || got.SizeLowerBound != int(want[0].Cost)) {
				t.Fatalf("%s: %+v: got %+v, %v; want %v", show(f), b, got, err, want)
			}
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

// A grid of equalities is too wide to eliminate, and so bicut reports the progress.
func TestProgressOnACutProblemBracketsTheOptimum(t *testing.T) {
	const side, paid = 20, 1000
	rng, f := rand.New(rand.NewPCG(5, 0)), new(Formula)
	for range side * side {
		f.NewVar()
	}
	for v := Literal(1); v <= side*(side-1); v++ {
		f.Prefer(weight(1+rng.IntN(50)), Equal(v, v+side))
		f.Prefer(weight(1+rng.IntN(50)), Equal(v, v+1))
	}
	for v := Literal(1); v <= side; v++ {
		f.Require(Is(v))
		f.Require(Is(-(v + side*(side-1))))
	}
	f.Prefer(paid, Is(-1))

	var bests, bounds []weight
	s := Solver{Threads: 1, Progress: func(best, bound weight) {
		bests = append(bests, best)
		bounds = append(bounds, bound)
	}}
	got, err := s.Solve(t.Context(), f, bicut.MaxSize(side+3))
	if err != nil || got.Status != bicut.Optimal || got.Method != "reduction to a cut" {
		t.Fatalf("got %v, %v", got.Verdict, err)
	}
	optimum := got.Solution.Weight
	last := len(bounds) - 1
	slices.Reverse(bests)
	if !slices.IsSorted(bounds) || !slices.IsSorted(bests) || bounds[last] != optimum || bests[0] != optimum {
		t.Errorf("the bounds %v and the weights %v, last first, do not close in on %d", bounds, bests, optimum)
	}
	if !slices.ContainsFunc(bounds, func(bound weight) bool { return bound > paid && bound < optimum }) {
		t.Errorf("no bound came from the cut: %v", bounds)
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
