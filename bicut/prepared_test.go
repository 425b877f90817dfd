package bicut

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
)

func TestPreparedAnswersEqualBruteForce(t *testing.T) {
	for rng, c := range tinyCases(11, 200) {
		p := Problem(c.Problem)
		p.Terminals = graphcore.Terminals{}
		prepared, err := p.Prepare(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for range 2 {
			b := c.someBudget(rng)
			got, err := solverOfEveryStep(rng).PreparedFront(t.Context(), prepared, c.Terminals, b)
			if want := c.within(b); err != nil || got.Status != proved(len(want) > 0) || !slices.Equal(got.LowerBounds, want) {
				t.Fatalf("%v\nbudget %+v: got %+v, want %v: %v", c.Case, b, got, want, err)
			}
		}
	}
}

// changed returns a problem in which the edges that are out are loops, which keeps all ids.
func changed(t *testing.T, p Problem, without, protected []graphcore.EdgeID) Problem {
	edges := make([]graphcore.Edge, p.Graph.NumEdges())
	for id := range edges {
		edges[id] = p.Graph.Edge(graphcore.EdgeID(id))
	}
	for _, id := range protected {
		edges[id].Weight = graphcore.Uncuttable
	}
	for _, id := range without {
		edges[id].V = edges[id].U
	}
	g, err := graphcore.New(p.Graph.NumVertices(), edges)
	if err != nil {
		t.Fatal(err)
	}
	p.Graph = g
	return p
}

func TestAWhatIfEqualsTheChangedProblem(t *testing.T) {
	for rng, c := range tinyCases(13, 200) {
		p := Problem(c.Problem)
		var without, protected []graphcore.EdgeID
		for id := range graphcore.EdgeID(p.Graph.NumEdges()) {
			if rng.IntN(4) == 0 {
				without = append(without, id)
			}
			if rng.IntN(4) == 0 && !p.RemoveVertices {
				protected = append(protected, id)
			}
		}
		prepared, err := p.Prepare(t.Context())
		if err == nil {
			prepared, err = prepared.WhatIf(without, protected)
		}
		if err != nil {
			t.Fatal(err)
		}
		b := c.someBudget(rng)
		got, err1 := solverOfEveryStep(rng).PreparedFront(t.Context(), prepared, c.Terminals, b)
		want, err2 := changed(t, p, without, protected).Front(t.Context(), b)
		if err1 != nil || err2 != nil || got.Status != want.Status || !slices.Equal(got.LowerBounds, want.LowerBounds) {
			t.Fatalf("%v\nwithout %v, protecting %v, budget %+v: got %+v, want %+v: %v", c.Case, without, protected, b, got, want, errors.Join(err1, err2))
		}
		for _, cut := range got.Cuts {
			if slices.ContainsFunc(cut.Edges, func(id graphcore.EdgeID) bool { return slices.Contains(without, id) || slices.Contains(protected, id) }) {
				t.Fatalf("%v\nwithout %v, protecting %v: got %+v", c.Case, without, protected, cut)
			}
		}
	}
}

func TestGoroutinesShareAPreparedGraph(t *testing.T) {
	const side = 60
	rng := rand.New(rand.NewPCG(12, 0))
	var edges []graphcore.Edge
	for v := graphcore.Vertex(side); v < side*side; v++ {
		for _, u := range [...]graphcore.Vertex{v - 1, v - side} {
			edges = append(edges, graphcore.Edge{U: u, V: v, Weight: weight(1 + rng.IntN(99))})
		}
	}
	g, err := graphcore.New(side*side, edges)
	if err != nil {
		t.Fatal(err)
	}
	prepared, err := Problem{Graph: g}.Prepare(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var group sync.WaitGroup
	for range 40 {
		ends := rng.Perm(side * side)
		pair, b := graphcore.Pair(graphcore.Vertex(ends[0]), graphcore.Vertex(ends[1])), MaxSize(3+rng.IntN(4))
		group.Go(func() {
			got, err1 := prepared.Solve(t.Context(), pair, b)
			want, err2 := (&Solver{Without: Probing}).SolveProblem(t.Context(), Problem{Graph: g, Terminals: pair}, b)
			if err1 != nil || err2 != nil || got.Status != want.Status || got.LowerBound != want.LowerBound {
				t.Errorf("%v: got %+v, want %+v: %v", pair, got, want, errors.Join(err1, err2))
			}
		})
	}
	group.Wait()
}

func TestPreparedRefusesBadArguments(t *testing.T) {
	g, err := graphcore.New(2, []graphcore.Edge{{U: 0, V: 1, Weight: 1}})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := (Problem{Graph: g, Costs: []Cost{-2}}).Prepare(t.Context()); !errors.Is(err, ErrNegativeCost) {
		t.Errorf("a negative cost: %v", err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := (Problem{Graph: g}).Prepare(ended); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context: %v", err)
	}
	prepared, err := Problem{Graph: g}.Prepare(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if _, err := prepared.Solve(t.Context(), graphcore.Pair(1, 1), Budget{}); !errors.Is(err, graphcore.ErrTerminalClash) {
		t.Errorf("one vertex on both sides: %v", err)
	}
	if _, err := prepared.WhatIf([]graphcore.EdgeID{1}, nil); !errors.Is(err, graphcore.ErrUnknownEdge) {
		t.Errorf("an edge that is not there: %v", err)
	}
	if _, err := new(Prepared).Front(t.Context(), graphcore.Pair(0, 1), Budget{}); !errors.Is(err, ErrArgument) {
		t.Errorf("the zero value: %v", err)
	}
}
