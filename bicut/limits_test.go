package bicut

// What holds when a call is stopped. These tests count looks at the context, and measure no time.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut/internal/search"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/work/worktest"
)

// checkStopped returns an error if an answer claims more than is true of the best cut.
func checkStopped(in graphtest.Instance, b Budget, got Result, want graphcore.Cut) error {
	if got.Status == Infeasible || got.LowerBound > want.Weight || got.SizeLowerBound > want.Size() || got.Status == Optimal && !samePair(got.Cut, want) {
		return fmt.Errorf("got %+v, but the best is %v", got, want)
	}
	if got.Status == Unknown {
		return nil
	}
	if _, within := best([]graphcore.Cut{got.Cut}, b); !within {
		return fmt.Errorf("%+v is over the budget", got)
	}
	return in.CheckCut(got.Cut)
}

// stopAtRandom runs a call to its end, and then stops it at some of the looks that it took.
func stopAtRandom(rng *rand.Rand, times int, call func(context.Context)) {
	whole := worktest.NewCountdown(math.MaxInt64)
	call(whole)
	for range times {
		call(worktest.NewCountdown(rng.Int64N(whole.Looks() + 1)))
	}
}

func eagerSolver(rng *rand.Rand) *Solver {
	tuning := search.DefaultTuning()
	tuning.PollSteps = 1 + rng.IntN(100)
	tuning.HandOverPasses = [...]float64{0, 1e-6, tuning.HandOverPasses}[rng.IntN(3)]
	return &Solver{Threads: 1, Without: Technique(rng.IntN(int(2 * Guessing))), tuning: tuning}
}

func TestAnInterruptedAnswerIsValidAndItsBoundsAreTrue(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng := rand.New(rand.NewPCG(4, 0))
	seen, sizeGaps := map[Status]int{}, 0
	for in := range graphtest.Random(4, 1500, 12, 24) {
		in = withTradeOffs(rng, in, 1)
		if rng.IntN(4) == 0 {
			in = bisection(rng, 10)
		}
		front := in.Front()
		if len(front) == 0 {
			continue
		}
		target := front[rng.IntN(len(front))]
		b := []Budget{MaxSize(target.Size()), MaxWeight(target.Weight), {}}[rng.IntN(3)]
		want, _ := best(front, b)
		s := eagerSolver(rng)
		s.Progress = func(_, bound weight) {
			if bound > want.Weight {
				t.Fatalf("%v: budget %+v: the bound %v was reported; want %v", in, b, bound, want)
			}
		}
		s.SizeProgress = func(_, bound int) {
			if bound > want.Size() {
				t.Fatalf("%v: budget %+v: the size %v was reported; want %v", in, b, bound, want)
			}
		}
		solve := [...]method{s.Solve, s.Cover}[rng.IntN(2)]
		stopAtRandom(rng, 20, func(ctx context.Context) {
			got, err := solve(ctx, in.Graph, in.Terminals, b)
			if err := errors.Join(err, checkStopped(in, b, got, want)); err != nil {
				t.Fatalf("%v: budget %+v: %v", in, b, err)
			}
			seen[got.Status]++
			if got.Status == Feasible && got.SizeLowerBound > front[0].Size() {
				sizeGaps++
			}
		})
	}
	if seen[Unknown] == 0 || seen[Feasible] == 0 || seen[Optimal] == 0 || sizeGaps == 0 {
		t.Errorf("statuses seen: %v; %d had a bound on size above the least size", seen, sizeGaps)
	}
}

func TestAnInterruptedFrontHasALowerBound(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng, stepped := rand.New(rand.NewPCG(13, 0)), 0
	for range 200 {
		in, s := bisection(rng, 10), eagerSolver(rng)
		front := in.Front()
		stopAtRandom(rng, 10, func(ctx context.Context) {
			got, err := s.Front(ctx, in.Graph, in.Terminals, Budget{})
			if err != nil || got.Status == Optimal && !slices.EqualFunc(got.Cuts, front, samePair) {
				t.Fatalf("%v: got %+v, %v; want %v", in, got, err, front)
			}
			for _, c := range front {
				if !slices.ContainsFunc(got.LowerBounds, func(b Bound) bool { return b.Size <= c.Size() && b.Weight <= c.Weight }) {
					t.Fatalf("%v: %v is below the bound %v", in, c, got.LowerBounds)
				}
			}
			if got.Status == Feasible && len(got.LowerBounds) > len(got.Cuts) {
				stepped++
			}
		})
	}
	if stepped == 0 {
		t.Error("no bound said anything of the points that were missing")
	}
}

// knapsack has strands side by side. Each is cut by one heavy edge, or by some light ones. It
// returns the weight that each saves by the latter.
func knapsack(rng *rand.Rand, strands, mostLight int) (in graphtest.Instance, savings []weight) {
	var edges []graphcore.Edge
	for v := range vertex(strands) {
		heavy, light := weight(100+rng.IntN(900)), 2+rng.IntN(mostLight-1)
		edges = append(edges, graphcore.Edge{U: source, V: firstInner + v, Weight: heavy})
		edges = append(edges, slices.Repeat([]graphcore.Edge{{U: firstInner + v, V: sink, Weight: 1}}, light)...)
		savings = append(savings, heavy-weight(light))
	}
	g, _ := graphcore.New(2+strands, edges)
	return graphtest.Instance{Graph: g, Terminals: graphcore.Pair(source, sink)}, savings
}

// allocated returns the bytes that a call allocates, and those that are still held after it.
func allocated(call func()) (total, held int64) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	call()
	runtime.GC()
	runtime.ReadMemStats(&after)
	return int64(after.TotalAlloc - before.TotalAlloc), int64(after.HeapAlloc) - int64(before.HeapAlloc)
}

func TestAKnapsackTakesLinearMemoryAndHoldsNoneAfterwards(t *testing.T) {
	const strands = 20_000
	in, savings := knapsack(rand.New(rand.NewPCG(14, 0)), strands, 2)
	slices.Sort(savings)
	want := weight(2 * strands)
	for _, saving := range savings[:strands/2] {
		want += saving
	}
	total, held := allocated(func() {
		got, err := Solve(t.Context(), in.Graph, in.Terminals, MaxSize(strands*3/2))
		if err != nil || got.Status != Optimal || got.Cut.Weight != want {
			t.Errorf("got %v of weight %v, %v; want %v", got.Status, got.Cut.Weight, err, want)
		}
	})
	if edges := int64(in.Graph.NumEdges()); total > 2000*edges || held > edges {
		t.Errorf("%d bytes were allocated and %d are held, for %d edges", total, held, edges)
	}
	runtime.KeepAlive(in)
}

func TestAStoppedCallOnALargeGraphProvesNothingAndLeavesNothingRunning(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 0))
	uneven, _ := knapsack(rng, 15_000, 4)
	for _, c := range []struct {
		in graphtest.Instance
		k  int
	}{{bisection(rng, 10_002), 15_000}, {uneven, 30_000}} {
		for looks := int64(0); looks < int64(rounds(1000)); looks = 3*looks + 1 {
			s := &Solver{Threads: 2}
			for _, solve := range []method{s.Solve, s.Cover} {
				goroutines := runtime.NumGoroutine()
				ctx := worktest.NewCountdown(looks)
				got, err := solve(ctx, c.in.Graph, c.in.Terminals, MaxSize(c.k))
				const unwinding = 20 // looks on the way out
				if err != nil || got.Status != Feasible && got.Status != Unknown || ctx.Looks() > looks+unwinding {
					t.Errorf("after %d looks: %v, %v, and %d looks in all", looks, got.Status, err, ctx.Looks())
				}
				waitForGoroutines(t, goroutines, ctx)
			}
		}
	}
}

// waitForGoroutines lets those that have signalled their end exit. None may look at ctx meanwhile.
func waitForGoroutines(t *testing.T, count int, ctx *worktest.Countdown) {
	t.Helper()
	looks := ctx.Looks()
	for runtime.NumGoroutine() > count {
		runtime.Gosched()
	}
	if ctx.Looks() != looks {
		t.Errorf("%d looks came after the call had returned", ctx.Looks()-looks)
	}
}

func TestAWideGraphWithoutBranchingIsStoppedAndDoesNotPanic(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	in, b := bisection(rand.New(rand.NewPCG(8, 0)), 70), MaxSize(119)
	want, err := Solve(t.Context(), in.Graph, in.Terminals, b)
	if err != nil || want.Status != Optimal {
		t.Fatal(want.Status, err)
	}
	got, err := (&Solver{Without: Guessing | Elimination}).Solve(worktest.NewCountdown(20_000), in.Graph, in.Terminals, b)
	if err := errors.Join(err, checkStopped(in, b, got, want.Cut)); err != nil || got.Status == Unknown {
		t.Error(got.Status, err)
	}
}
