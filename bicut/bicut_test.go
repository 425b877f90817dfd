package bicut

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut/internal/search"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

type (
	vertex = graphcore.Vertex
	weight = graphcore.Weight
)

const source, sink, firstInner vertex = 0, 1, 2

func proved(exists bool) Status {
	if exists {
		return Optimal
	}
	return Infeasible
}

// holding returns the default tuning, or for an odd number one that keeps no graph on a path.
func holding(n int) search.Tuning {
	tuning := search.DefaultTuning()
	if n%2 == 1 {
		tuning.MaxHeld = 0
	}
	return tuning
}

// best picks the answer for a budget from a front.
func best(front []graphcore.Cut, b Budget) (graphcore.Cut, bool) {
	within := slices.DeleteFunc(slices.Clone(front), func(c graphcore.Cut) bool {
		return b.counts == countsSize && c.Size() > int(b.cost) || b.hasWeight && c.Weight > b.weight
	})
	switch {
	case len(within) == 0:
		return graphcore.Cut{}, false
	case b.hasWeight && b.counts == countsNothing:
		return within[0], true
	}
	return within[len(within)-1], true
}

func samePair(a, b graphcore.Cut) bool { return a.Size() == b.Size() && a.Weight == b.Weight }

func touches(b Bound, c graphcore.Cut) bool { return b.Size == c.Size() && b.Weight == c.Weight }

func checkBudget(t *testing.T, s *Solver, in graphtest.Instance, front []graphcore.Cut, b Budget) {
	t.Helper()
	checkMethod(t, s, s.Solve, in, front, b)
}

// A method is Solve or Cover.
type method func(context.Context, graphcore.Graph, graphcore.Terminals, Budget) (Result, error)

func checkMethod(t *testing.T, s *Solver, solve method, in graphtest.Instance, front []graphcore.Cut, b Budget) {
	t.Helper()
	got, err := solve(t.Context(), in.Graph, in.Terminals, b)
	want, exists := best(front, b)
	if exists && err == nil {
		err = in.CheckCut(got.Cut)
	}
	if err != nil || got.Status != proved(exists) || !samePair(got.Cut, want) || got.LowerBound != want.Weight || got.SizeLowerBound != want.Size() {
		t.Fatalf("%v\nwithout %b, budget %+v: got %+v, %v; want %v", in, s.Without, b, got, err, want)
	}
}

func checkFront(t *testing.T, s *Solver, in graphtest.Instance, want []graphcore.Cut, b Budget) {
	t.Helper()
	got, err := s.Front(t.Context(), in.Graph, in.Terminals, b)
	for _, cut := range got.Cuts {
		err = errors.Join(err, in.CheckCut(cut))
	}
	if err != nil || got.Status != proved(len(want) > 0) || !slices.EqualFunc(got.Cuts, want, samePair) || !slices.EqualFunc(got.LowerBounds, want, touches) {
		t.Fatalf("%v\nwithout %b: got %+v, %v; want %v", in, s.Without, got, err, want)
	}
}

func checkEveryBudget(t *testing.T, s *Solver, in graphtest.Instance) {
	t.Helper()
	front := in.Front()
	checkFront(t, s, in, front, Budget{})
	checkBudget(t, s, in, front, Budget{})
	for k := range in.Graph.NumEdges() + 1 {
		checkBudget(t, s, in, front, MaxSize(k))
	}
	for i, c := range front {
		checkFront(t, s, in, front[:i+1], MaxSize(c.Size()))
		for _, w := range []weight{c.Weight, max(c.Weight-1, 0)} {
			checkBudget(t, s, in, front, MaxWeight(w))
			checkBudget(t, s, in, front, MaxSize(c.Size()).AndMaxWeight(w))
			checkBudget(t, s, in, front, MaxSize(1<<40).AndMaxWeight(w))
		}
	}
}

// withTradeOffs replaces some edges by bundles of lighter ones, which makes the
// front longer and less convex.
func withTradeOffs(rng *rand.Rand, in graphtest.Instance, unit weight) graphtest.Instance {
	var edges []graphcore.Edge
	for _, e := range in.Graph.Edges() {
		copies := 1 + rng.IntN(3)*rng.IntN(2)
		for range copies {
			if e.Weight != graphcore.Uncuttable {
				e.Weight = unit*weight(rng.IntN(60)/(copies*copies*copies)) + weight(rng.IntN(2))
			}
			edges = append(edges, e)
		}
	}
	in.Graph, _ = graphcore.New(in.Graph.NumVertices(), edges)
	return in
}

func TestEveryBudgetEqualsBruteForce(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	var s Solver
	for in := range graphtest.Random(1, 3000, 11, 26) {
		checkEveryBudget(t, &s, in)
	}
}

func TestEachTechniqueIsExactWithAndWithoutTheOthers(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng := rand.New(rand.NewPCG(2, 0))
	for in := range graphtest.Random(2, 2500, 10, 18) {
		checkEveryBudget(t, &Solver{Threads: 1, Without: Technique(rng.IntN(int(2 * Guessing))), tuning: holding(rng.IntN(2))}, withTradeOffs(rng, in, 1))
	}
}

func TestWeightsNearTheLimitStayExact(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng := rand.New(rand.NewPCG(3, 0))
	for in := range graphtest.Random(3, 1500, 10, 18) {
		unit := graphcore.MaxWeight / weight(61*in.Graph.NumEdges()+1)
		checkEveryBudget(t, &Solver{Without: Technique(rng.IntN(int(Guessing)))}, withTradeOffs(rng, in, unit))
	}
	for _, weights := range [][2]weight{{graphcore.MaxWeight, 0}, {graphcore.MaxWeight / 2, graphcore.MaxWeight / 2}} {
		i := 0
		checkEveryBudget(t, &Solver{Without: Shrinking}, graphtest.Grid(1, 1).Reweigh(func(graphcore.Edge) weight { i++; return weights[i-1] }))
	}
}

func TestSampleFindsTheOptimumFromACoverAndClaimsNoProof(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 0))
	for in := range graphtest.Random(5, 1000, 9, 12) {
		in = withTradeOffs(rng, in, 1)
		front, b := in.Front(), MaxSize(rng.IntN(7))
		want, exists := best(front, b)
		got, err := Sample(t.Context(), in.Graph, in.Terminals, b, flowaug.Cover{}, 1<<30)
		if err != nil || got.Status != map[bool]Status{true: Feasible, false: Infeasible}[exists] || !samePair(got.Cut, want) || got.LowerBound > want.Weight || exists && got.SizeLowerBound != front[0].Size() {
			t.Fatalf("%v: %+v: got %+v, %v; want %v", in, b, got, err, want)
		}
		got, err = Sample(t.Context(), in.Graph, in.Terminals, b, flowaug.Paper{Rand: rng}, 20)
		if got.Status == Feasible {
			err = errors.Join(err, in.CheckCut(got.Cut))
		}
		if err != nil || got.Cut.Size() > int(b.cost) || got.Status == Optimal || (got.Status == Infeasible) == exists {
			t.Fatalf("%v: %+v: the paper's sampler gave %+v, %v", in, b, got, err)
		}
	}
}

func TestBadInputIsAnError(t *testing.T) {
	in := graphtest.Grid(2, 2)
	for _, c := range []struct {
		terminals graphcore.Terminals
		budget    Budget
		threads   int
		want      error
	}{
		{graphcore.Pair(0, 99), Budget{}, 0, graphcore.ErrUnknownVertex},
		{graphcore.Pair(1, 1), Budget{}, 0, graphcore.ErrTerminalClash},
		{graphcore.Terminals{}, Budget{}, 0, graphcore.ErrNoTerminal},
		{in.Terminals, MaxSize(-1), 0, ErrArgument},
		{in.Terminals, MaxWeight(-1), 0, ErrArgument},
		{in.Terminals, Budget{}, -1, ErrArgument},
	} {
		s := Solver{Threads: c.threads}
		_, solveErr := s.Solve(t.Context(), in.Graph, c.terminals, c.budget)
		_, frontErr := s.Front(t.Context(), in.Graph, c.terminals, c.budget)
		_, sampleErr := s.Sample(t.Context(), in.Graph, c.terminals, c.budget, flowaug.Cover{}, 1)
		_, coverErr := s.Cover(t.Context(), in.Graph, c.terminals, c.budget)
		if !errors.Is(coverErr, c.want) || !errors.Is(solveErr, c.want) || !errors.Is(frontErr, c.want) || !errors.Is(sampleErr, c.want) {
			t.Errorf("got %v, %v, %v and %v; want %v", coverErr, solveErr, frontErr, sampleErr, c.want)
		}
	}
}

// bisection is the reduction from Minimum Bisection, on which the search goes deep.
func bisection(rng *rand.Rand, n vertex) graphtest.Instance {
	var edges []graphcore.Edge
	for v := firstInner; v < n; v++ {
		edges = append(edges, graphcore.Edge{U: source, V: v, Weight: 1000}, graphcore.Edge{U: v, V: sink, Weight: 1}, graphcore.Edge{U: v, V: sink, Weight: 1})
		for range 2 {
			edges = append(edges, graphcore.Edge{U: v, V: firstInner + vertex(rng.IntN(int(n-firstInner))), Weight: weight(rng.IntN(50))})
		}
	}
	g, _ := graphcore.New(int(n), edges)
	return graphtest.Instance{Graph: g, Terminals: graphcore.Pair(source, sink)}
}

func TestDeepSearchesAreExactWhetherOrNotTheyKeepTheirPieces(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 0))
	for round := range 60 {
		in := bisection(rng, 14)
		front := in.Front()
		s := &Solver{Without: Sweeping | Elimination | Technique(rng.IntN(int(Probing))), tuning: holding(round)}
		checkFront(t, s, in, front, Budget{})
		checkBudget(t, s, in, front, MaxSize(19))
	}
}

func TestEachTechniqueSwitchesItsOwnSteps(t *testing.T) {
	public := []Technique{Shrinking, Tying, Splitting, Probing, Sweeping, Elimination, Guessing}
	inner := []search.Technique{search.SeriesParallel, search.Fixing, search.Splitting, search.Probing, search.Sweeping, search.Elimination, search.Branching}
	if !slices.EqualFunc(public, inner, func(a Technique, b search.Technique) bool { return search.Technique(a) == b }) {
		t.Errorf("%v differs from %v", public, inner)
	}
}
