package lpfile_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/lp/lptest"
	"github.com/flowaug/cutkit/multiway"
	"github.com/flowaug/cutkit/multiway/lpfile"
)

// someProblem has two or three groups, in which a vertex may be repeated, and may have costs and protection.
func someProblem(rng *rand.Rand, g *graphcore.Frozen) multiway.Problem {
	n := g.NumVertices()
	p := multiway.Problem{Graph: g, Groups: make([][]graphcore.Vertex, min(n, 2+rng.IntN(2)))}
	for place, v := range rng.Perm(n)[:min(n, len(p.Groups)+rng.IntN(4))] {
		i := place % len(p.Groups)
		for range 1 + rng.IntN(2) {
			p.Groups[i] = append(p.Groups[i], graphcore.Vertex(v))
		}
	}
	if rng.IntN(2) == 0 {
		for range g.NumEdges() {
			p.Costs = append(p.Costs, bicut.Cost(rng.IntN(9)))
		}
	}
	if rng.IntN(3) == 0 {
		for range g.NumEdges() {
			p.Protected = append(p.Protected, rng.IntN(8) == 0)
		}
	}
	return p
}

// someBudget has limits on or just below a point of the front. It reports whether the objective is the cost.
func someBudget(t *testing.T, rng *rand.Rand, p multiway.Problem) (b bicut.Budget, forCost bool) {
	t.Helper()
	front, err := p.Front(t.Context(), bicut.Budget{})
	if err != nil {
		t.Fatal(err)
	}
	if len(front.Cuts) == 0 {
		return bicut.Budget{}, false
	}
	cut := front.Cuts[rng.IntN(len(front.Cuts))]
	atCost := bicut.MaxCost(cut.Cost)
	if p.Costs == nil {
		atCost = bicut.MaxSize(cut.Size())
	}
	budgets := []bicut.Budget{bicut.MaxWeight(cut.Weight), atCost, atCost.AndMaxWeight(max(cut.Weight-1, 0)), {}}
	choice := rng.IntN(len(budgets))
	return budgets[choice], choice == 0
}

// agreeWithCBC fails the test unless the model for some budget has the solver's status and objective.
func agreeWithCBC(t *testing.T, rng *rand.Rand, p multiway.Problem) {
	t.Helper()
	b, forCost := someBudget(t, rng, p)
	options := lpfile.Options{Name: func(v graphcore.Vertex) string { return lptest.Awkward[v] }, WeightScale: 1, CostScale: 2}
	var model bytes.Buffer
	ours, err := p.Solve(t.Context(), b)
	if err := errors.Join(err, lpfile.Write(t.Context(), &model, p, b, options)); err != nil {
		t.Fatal(err)
	}
	want := float64(ours.Cut.Weight) / 10
	if forCost {
		want = float64(ours.Cut.Cost) / 100
	}
	got, feasible := lptest.SolveWithCBC(t, model.Bytes())
	if feasible != (ours.Status == bicut.Optimal) || math.Abs(got-want) > 1e-6 {
		t.Fatalf("%s\nCBC has %v, %v, and the solver %v, %v", &model, got, feasible, want, ours.Status)
	}
}

// An effect is what Connected does to the best cut.
type effect int

const (
	noEffect effect = iota
	heavierCut
	noCut
	effects
)

func effectOn(t *testing.T, plain, whole multiway.Problem) effect {
	t.Helper()
	before, plainErr := plain.Solve(t.Context(), bicut.Budget{})
	after, wholeErr := whole.Solve(t.Context(), bicut.Budget{})
	if err := errors.Join(plainErr, wholeErr); err != nil {
		t.Fatal(err)
	}
	switch {
	case after.Status != before.Status:
		return noCut
	case after.Cut.Weight > before.Cut.Weight:
		return heavierCut
	}
	return noEffect
}

// CBC is slow to start, so it gets only as many problems of the common effects as of the rare one.
func TestCBCFindsTheSolversOptimumWhateverConnectedDoesToIt(t *testing.T) {
	lptest.NeedCBC(t)
	const each = 40
	rng := rand.New(rand.NewPCG(1, 0))
	var seen [effects]int
	for in := range graphtest.Random(1, 4000, 8, 18) {
		plain := someProblem(rng, in.Graph)
		whole := plain
		whole.Connected = true
		e := effectOn(t, plain, whole)
		if seen[e] < each {
			seen[e]++
			agreeWithCBC(t, rng, plain)
			agreeWithCBC(t, rng, whole)
		}
	}
	if slices.Min(seen[:]) < each {
		t.Errorf("the effects came only %v times", seen)
	}
}

func TestWritingFailsWithItsProblemItsBudgetItsWriterOrItsContext(t *testing.T) {
	p := multiway.Problem{Graph: graphtest.Grid(20, 20).Graph, Groups: [][]graphcore.Vertex{{0, 5}, {1}, {2}}, Connected: true}
	clashing := multiway.Problem{Graph: p.Graph, Groups: [][]graphcore.Vertex{{0}, {0}}}
	var model bytes.Buffer
	if err := lpfile.Write(t.Context(), &model, clashing, bicut.Budget{}, lpfile.Options{}); !errors.Is(err, multiway.ErrGroupClash) || model.Len() > 0 {
		t.Errorf("a vertex in two groups gave %v and %d bytes", err, model.Len())
	}
	if err := lpfile.Write(t.Context(), &model, p, bicut.MaxSize(-1), lpfile.Options{}); !errors.Is(err, bicut.ErrArgument) || model.Len() > 0 {
		t.Errorf("a negative budget gave %v and %d bytes", err, model.Len())
	}
	reader, closed := io.Pipe()
	reader.Close()
	if err := lpfile.Write(t.Context(), closed, p, bicut.Budget{}, lpfile.Options{}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a closed pipe gave %v", err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if err := lpfile.Write(ended, io.Discard, p, bicut.Budget{}, lpfile.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gave %v", err)
	}
}

func ExampleWrite() {
	g, err := graphcore.New(2, []graphcore.Edge{{U: 0, V: 1, Weight: 75}})
	if err != nil {
		panic(err)
	}
	names := []string{"north", "south"}
	p := multiway.Problem{Graph: g, Groups: [][]graphcore.Vertex{{0}, {1}}}
	options := lpfile.Options{Name: func(v graphcore.Vertex) string { return names[v] }, WeightScale: 1}
	if err := lpfile.Write(context.Background(), os.Stdout, p, bicut.MaxSize(1), options); err != nil {
		panic(err)
	}
	// Output:
	// \ x is 1 for a vertex in the part of a group, and y is 1 for an edge that is removed.
	// Minimize
	//  weight:
	//   + 7.5 y_0_north_south
	// Subject To
	//  max_cost:
	//   + 1 y_0_north_south
	//   <= 1
	//  part_north:
	//   + x_north_0
	//   + x_north_1
	//   = 1
	//  member_north: x_north_0 = 1
	//  part_south:
	//   + x_south_0
	//   + x_south_1
	//   = 1
	//  member_south: x_south_1 = 1
	//  leaves_0_0: z_0_0 - x_north_0 + x_south_0 >= 0
	//  leaves_0_1: z_0_1 - x_north_1 + x_south_1 >= 0
	//  cut_0: y_0_north_south
	//   - z_0_0
	//   - z_0_1
	//   = 0
	// Binary
	//  x_north_0
	//  x_north_1
	//  x_south_0
	//  x_south_1
	//  y_0_north_south
	// End
}
