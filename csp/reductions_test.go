package csp

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/task/tasktest"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

func TestClassifyFindsTheNarrowestClass(t *testing.T) {
	const a, b, c, d Literal = 1, 2, 3, 4
	coupled := []Term{Equal(a, b), Equal(c, d), Or(-a, -c)}
	for i, test := range []struct {
		want        Class
		constraints [][]Term
	}{
		{Equalities, [][]Term{{Is(-a)}, {Equal(-a, -b)}, {Differ(a, a)}, {Or(a, -a, b)}}},
		{Equalities, [][]Term{{Implies(a, b)}, {Implies(b, a)}}},
		{Parity, [][]Term{{Or(a, b)}, {Or(-b, -a)}, {Is(c)}}},
		{Coupled, [][]Term{coupled, {Equal(b, d)}}},
		{TwoSAT, [][]Term{coupled, {Differ(b, d)}}},
		{TwoSAT, [][]Term{{Equal(a, b), Equal(c, d), Or(a, -c)}}},
		{TwoSAT, [][]Term{{Implies(a, b)}}},
		{General, [][]Term{{Or(a, b, c)}}},
	} {
		f := &Formula{names: make([]string, 4)}
		for _, terms := range test.constraints {
			f.Prefer(1, terms...)
		}
		_, cutErr := ReduceToCut(f)
		_, compressErr := Compress(f, make(Assignment, 4))
		_, relaxErr := Relax(f)
		if got, err := Classify(f); err != nil || got != test.want || errors.Is(cutErr, ErrClass) != (got > Equalities) ||
			errors.Is(compressErr, ErrClass) != (got > Parity) || errors.Is(relaxErr, ErrClass) != (got == General) {
			t.Errorf("formula %d: got %v, %v; want %v", i, got, errors.Join(err, cutErr, compressErr, relaxErr), test.want)
		}
	}
}

func liftedFront(t *testing.T, f *Formula, instances ...*CutInstance) []front.Pair {
	t.Helper()
	var costs []front.Pair
	for _, c := range instances {
		best, err := bicut.Front(t.Context(), c.Graph, c.Terminals, bicut.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		for _, cut := range best.Cuts {
			a, err := c.Assignment(cut)
			cost, _, ok := evaluate(f, a)
			costs = append(costs, cost)
			if err != nil || !ok || int(cost.Cost) > cut.Size() || cost.Weight > cut.Weight {
				t.Fatalf("%s: the cut %v gives %v, %v", show(f), cut, a, err)
			}
		}
	}
	return tasktest.Nondominated(costs)
}

func TestCutInstancesHaveTheFormulasFront(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 0))
	for range 1500 {
		f := randomFormula(rng, Equalities, 7, 14)
		if c, err := ReduceToCut(f); err != nil || !slices.Equal(liftedFront(t, f, c), bruteFront(f)) {
			t.Fatalf("%s: wrong front, %v", show(f), err)
		}
		f = randomFormula(rng, Parity, 6, 12)
		all := assignments(f)
		if instances, err := Compress(f, all[rng.IntN(len(all))]); err != nil || !slices.Equal(liftedFront(t, f, slices.Collect(instances)...), bruteFront(f)) {
			t.Fatalf("%s: wrong front, %v", show(f), err)
		}
	}
}

func TestTheRelaxedCutOfAnAssignmentCostsNoMoreThanItViolates(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 0))
	for round := range 1000 {
		class := Class(round % 4)
		f := randomFormula(rng, class, 5, 10)
		r, err := Relax(f)
		if err != nil {
			t.Fatal(err)
		}
		for _, a := range assignments(f) {
			side := []bool{true, false}
			for _, value := range a {
				side = append(side, value, !value)
			}
			size, hard := 0.0, false
			for _, arc := range r.Arcs {
				if side[arc.From] && !side[arc.To] {
					hard = hard || arc.Weight == graphcore.Uncuttable
					if arc.Shares > 0 {
						size += float64(arc.Size) / float64(arc.Shares)
					}
				}
			}
			cost, _, ok := evaluate(f, a)
			back, open, err := r.Assignment(side)
			if err != nil || len(open) > 0 || !slices.Equal(back, a) || ok == hard || ok && (size > float64(cost.Cost) || class <= Parity && size != float64(cost.Cost)) {
				t.Fatalf("%s: %v has a cut of %v, and violates %v", show(f), a, size, cost)
			}
		}
	}
}
