package csp

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/task/tasktest"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work/worktest"
)

func TestFlowAugmentationEqualsBruteForceAndSamplingClaimsNoOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 0))
	rounds := 1200
	if testing.Short() {
		rounds = 100
	}
	for round := range rounds {
		f := randomFormula(rng, Class(round%2), 7, 14)
		best := bruteFront(f)
		for _, b := range budgets(f, best) {
			limit, order, _ := front.Limits(b)
			want := tasktest.Answers(best, order, limit)
			check := func(name string, status bicut.Status, got Result, err error) {
				if err != nil || got.Status != status || got.Contradictory != (len(best) == 0) || len(want) > 0 && costsOf(t, f, got.Solution)[0] != want[0] {
					t.Fatalf("%s: %s, %+v: got %+v, %v; want %v", show(f), name, b, got, err, want)
				}
			}
			got, err := Cover(t.Context(), f, b)
			check("cover", provedStatus(want), got, err)
			if len(want) > 0 && round%8 < 2 {
				got, err = Sample(t.Context(), f, b, flowaug.Cover{}, 500)
				check("sample", bicut.Feasible, got, err)
			}
		}
	}
}

func TestAnotherClassIsAnErrorThatNamesIt(t *testing.T) {
	var f Formula
	f.Prefer(1, Implies(f.NewVar(), f.NewVar()))
	_, coverErr := Cover(t.Context(), &f, bicut.Budget{})
	_, sampleErr := Sample(t.Context(), &f, bicut.Budget{}, flowaug.Cover{}, 1)
	for _, err := range []error{coverErr, sampleErr} {
		if !errors.Is(err, ErrClass) || !strings.Contains(err.Error(), "2-sat") {
			t.Errorf("got %v", err)
		}
	}
}

func TestAFormulaStoppedAnywhereClaimsOnlyWhatIsTrue(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng, stopped := rand.New(rand.NewPCG(10, 0)), 0
	solver := &Solver{Threads: 1}
	for round := range 600 {
		f := randomFormula(rng, Class(round%2), 8, 18)
		best := bruteFront(f)
		all := budgets(f, best)
		b := all[rng.IntN(len(all))]
		limit, order, _ := front.Limits(b)
		want := tasktest.Answers(best, order, limit)
		solve := [...]func(context.Context, *Formula, bicut.Budget) (Result, error){solver.Solve, solver.Cover}[rng.IntN(2)]
		looks := int64(math.MaxInt64)
		for range 10 {
			ctx := worktest.NewCountdown(rng.Int64N(looks))
			got, err := solve(ctx, f, b)
			if looks == math.MaxInt64 {
				looks = ctx.Looks() + 1
			}
			bound := front.Pair{Cost: front.Cost(got.SizeLowerBound), Weight: got.LowerBound}
			wrongProof := isProof(got.Status) && got.Status != provedStatus(want) || got.Status == bicut.Optimal && costsOf(t, f, got.Solution)[0] != want[0]
			if err != nil || wrongProof || slices.ContainsFunc(want, func(p front.Pair) bool { return !bound.Within(p) }) {
				t.Fatalf("%s: %+v: got %+v, %v; want %v", show(f), b, got, err, want)
			}
			if !isProof(got.Status) {
				stopped++
			}
		}
	}
	if stopped == 0 {
		t.Error("no run was stopped")
	}
}
