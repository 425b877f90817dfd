package multiway_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/work/worktest"
	"github.com/flowaug/cutkit/multiway"
)

// star returns the problem in which each leaf is a group, and the edge to leaf v weighs v.
func star(t *testing.T, leaves int) multiway.Problem {
	var p multiway.Problem
	var edges []graphcore.Edge
	for v := graphcore.Vertex(1); int(v) <= leaves; v++ {
		edges = append(edges, graphcore.Edge{V: v, Weight: graphcore.Weight(v)})
		p.Groups = append(p.Groups, []graphcore.Vertex{v})
	}
	p.Graph = newGraph(t, leaves+1, edges)
	return p
}

func TestBadArgumentsAreRefused(t *testing.T) {
	type call struct {
		multiway.Problem
		multiway.Solver
		budget bicut.Budget
	}
	for name, c := range map[string]struct {
		spoil func(*call)
		want  error
	}{
		"no graph":               {func(c *call) { c.Graph = nil }, graphcore.ErrGraphSize},
		"one group":              {func(c *call) { c.Groups = c.Groups[:1] }, bicut.ErrArgument},
		"an empty group":         {func(c *call) { c.Groups[1] = nil }, graphcore.ErrNoTerminal},
		"an unknown vertex":      {func(c *call) { c.Groups[1][0] = 4 }, graphcore.ErrUnknownVertex},
		"a vertex in two groups": {func(c *call) { c.Groups[1][0] = 1 }, multiway.ErrGroupClash},
		"too few costs":          {func(c *call) { c.Costs = []bicut.Cost{} }, graphcore.ErrGraphSize},
		"too few marks":          {func(c *call) { c.Protected = []bool{true} }, graphcore.ErrGraphSize},
		"a negative cost":        {func(c *call) { c.Costs = []bicut.Cost{1, -1, 1} }, bicut.ErrNegativeCost},
		"huge costs":             {func(c *call) { c.Costs = []bicut.Cost{1 << 62, 0, 1} }, bicut.ErrCostOverflow},
		"a negative budget":      {func(c *call) { c.budget = bicut.MaxSize(-1) }, bicut.ErrArgument},
		"a size with costs":      {func(c *call) { c.Costs, c.budget = []bicut.Cost{1, 1, 1}, bicut.MaxSize(2) }, bicut.ErrArgument},
		"negative threads":       {func(c *call) { c.Threads = -1 }, bicut.ErrArgument},
		"an unknown method":      {func(c *call) { c.Method = 9 }, bicut.ErrArgument},
		"a connected cover":      {func(c *call) { c.Method, c.Connected = multiway.Cover, true }, bicut.ErrArgument},
	} {
		bad := &call{Problem: star(t, 3)}
		c.spoil(bad)
		if _, err := bad.Solver.Solve(t.Context(), bad.Problem, bad.budget); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestHundredsOfGroupsAreParted(t *testing.T) {
	const leaves = 200
	for _, connected := range []bool{false, true} {
		p := star(t, leaves)
		p.Connected = connected
		a, err := p.Solve(t.Context(), bicut.Budget{})
		if err != nil || a.Status != bicut.Optimal || a.Cut.Weight != leaves*(leaves-1)/2 {
			t.Errorf("got %v at weight %d, and %v", a.Status, a.Cut.Weight, err)
		}
	}
}

func TestASearchTooLargeForMemoryProvesNothing(t *testing.T) {
	a, err := star(t, 100_000).Solve(t.Context(), bicut.Budget{})
	if err != nil || a.Status != bicut.Unknown {
		t.Errorf("got %v and %v", a.Status, err)
	}
}

func TestPartsAreWhatEachGroupReaches(t *testing.T) {
	for in := range graphtest.RandomGroups(4, instances(2000), 10, 20) {
		p := multiway.Problem{Graph: in.Graph, Groups: in.Groups}
		a, err := p.Solve(t.Context(), bicut.Budget{})
		if err != nil || a.Cut.Size() == 0 {
			continue
		}
		parts, err := p.Parts(a.Cut.Edges)
		if err != nil {
			t.Fatalf("%v\n%v", err, in)
		}
		for i, group := range in.Groups {
			for v, reached := range (graphtest.Instance{Graph: in.Graph}).Reach(group, a.Cut.Edges) {
				if reached != slices.Contains(parts[i], graphcore.Vertex(v)) {
					t.Fatalf("without %v, the parts are %v\n%v", a.Cut.Edges, parts, in)
				}
			}
		}
		if _, err := p.Parts(a.Cut.Edges[1:]); !errors.Is(err, multiway.ErrGroupClash) {
			t.Fatalf("a part of the cut %v gives %v\n%v", a.Cut.Edges, err, in)
		}
	}
}

func TestProgressBracketsTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	calls := 0
	for range 100 {
		in := dense(rng, 8)
		var bests, bounds []graphcore.Weight
		solver := multiway.Solver{Progress: func(best, bound graphcore.Weight) {
			bests, bounds = append(bests, best), append(bounds, bound)
		}}
		a, err := solver.Solve(t.Context(), problemOf(in), bicut.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		for i, best := range bests {
			if a.Status == bicut.Optimal && (bounds[i] > a.Cut.Weight || best != graphcore.Uncuttable && best < a.Cut.Weight) {
				t.Fatalf("%d and %d do not bracket %d\n%v", bounds[i], best, a.Cut.Weight, in)
			}
		}
		calls += len(bests)
	}
	if calls == 0 {
		t.Error("no progress was told")
	}
}

func TestATieInWeightIsBrokenByBoundsEvenAtWeightZero(t *testing.T) {
	const side, looks = 12, 20_000
	in := graphtest.Grid(side, side)
	p := multiway.Problem{Graph: in.Reweigh(func(graphcore.Edge) graphcore.Weight { return 0 }).Graph}
	p.Groups = [][]graphcore.Vertex{{0}, {1}, {2 + side*side/2 + side/2}}
	a, err := p.Solve(worktest.NewCountdown(looks), bicut.Budget{})
	if err != nil || a.Status != bicut.Optimal || a.Cut.Size() != side+3 {
		t.Errorf("got %v with %d edges, and %v", a.Status, a.Cut.Size(), err)
	}
}
