package bicut

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/bicut/internal/model/modeltest"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/work/worktest"
)

// wideCase returns a band in which most vertices have an edge to a terminal, so that a cut has about as
// many edges as there are vertices.
func wideCase(rng *rand.Rand, kind modeltest.Kind, vertices int) modeltest.Case {
	const source, sink, span = 0, 1, 12
	var edges []graphcore.Edge
	add := func(u, v int) {
		edges = append(edges, graphcore.Edge{U: graphcore.Vertex(u), V: graphcore.Vertex(v), Weight: weight(1 + rng.IntN(2<<rng.IntN(10)))})
	}
	for v := 2; v < vertices; v++ {
		switch rng.IntN(3) {
		case 0:
			add(source, v)
		case 1:
			add(v, sink)
		}
		for range 2 {
			add(v, min(v+1+rng.IntN(span), vertices-1))
		}
	}
	return modeltest.NewCase(rng, kind, vertices, edges, graphcore.Pair(source, sink))
}

// Brute force cannot reach cuts that are wide enough for the stretches of a front, or for interpolation.
func TestCoresOfWideCutsChangeNoAnswer(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 0))
	compared := 0
	for round := range 60 {
		kind := modeltest.Kind{Direction: modeltest.Direction(round % 3)}
		c := solvedCase{Case: wideCase(rng, kind, 60+rng.IntN(400))}
		plain, err := (&Solver{Threads: 1, Without: Probing}).ProblemFront(t.Context(), Problem(c.Problem), Budget{})
		if err != nil {
			t.Fatal(err)
		}
		c.front = plain.LowerBounds
		compared += len(c.front)

		s := &Solver{Threads: 1 + rng.IntN(2), tuning: holding(round)}
		s.tuning.MinCoreEdges = 20
		s.tuning.PollSteps = 500
		c.prove(t, s, Budget{}, model.WholeFront)
		for range 4 {
			e := model.Extent(rng.IntN(2))
			c.prove(t, s, c.someBudget(rng), e)
			c.check(t, worktest.NewCountdown(rng.Int64N(1<<rng.IntN(11))), s, c.someBudget(rng), e)
		}
	}
	if compared < 500 {
		t.Errorf("the fronts had only %d points", compared)
	}
}

// No float tells this budget from the cost of the cheapest cut.
func TestABudgetJustBelowHugeCostsIsRefutedWithoutBranching(t *testing.T) {
	in := graphtest.Grid(60, 60)
	p := Problem{Graph: in.Graph, Terminals: in.Terminals}
	p.Costs = slices.Repeat([]Cost{graphcore.MaxWeight / Cost(in.Graph.NumEdges())}, in.Graph.NumEdges())
	ideal, err := p.Ideal(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	a, err := (&Solver{Threads: 1}).SolveProblem(worktest.NewCountdown(1000), p, MaxCost(ideal.Cost-1))
	if err != nil || a.Status != Infeasible {
		t.Errorf("got %v, %v", a.Status, err)
	}
}
