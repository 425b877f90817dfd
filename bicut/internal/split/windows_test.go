package split

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
)

// band is a ladder, whose cuts stretch furthest, or else a path with short chords.
func band(t *testing.T, rng *rand.Rand) (*graphcore.Frozen, graphcore.Terminals) {
	if rng.IntN(4) == 0 {
		ladder := graphtest.Grid(2, 30+rng.IntN(30))
		return ladder.Graph, ladder.Terminals
	}
	n := graph.Vertex(30 + rng.IntN(60))
	var edges []graphcore.Edge
	for v := range n - 1 {
		edges = append(edges, graphcore.Edge{U: v, V: v + 1})
		if rng.IntN(3) > 0 {
			edges = append(edges, graphcore.Edge{U: v, V: min(v+2+graph.Vertex(rng.IntN(2)), n-1)})
		}
	}
	g, err := graphcore.New(int(n), edges)
	if err != nil {
		t.Fatal(err)
	}
	return g, graphcore.Pair(0, n-1)
}

// holds reports whether a cut, given by the input's ids, is one of a view.
func holds(v graph.View, cut graphcore.Cut) bool {
	found := 0
	for _, e := range v.Edges() {
		inside := func(x graph.Vertex) bool { return v.From.Vertex <= x && x < v.To.Vertex }
		id := front.NewLedger(1<<20).AppendItems(nil, v.Graph.Forward(&e)[0].Witness)[0]
		if (inside(e.U) || inside(e.V)) && slices.Contains(cut.Edges, graphcore.EdgeID(id)) {
			found++
		}
	}
	return found == cut.Size()
}

func TestEveryMinimalCutWithinTheBudgetLiesInOneWindow(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng, checked := rand.New(rand.NewPCG(1, 0)), 0
	for range 200 {
		input, terminals := band(t, rng)
		k, meter := 1+rng.IntN(8), work.NewMeter(t.Context())
		g, err := graph.Load(graph.EdgeCuts(input, terminals), meter)
		if err != nil {
			t.Fatal(err)
		}
		windows, err := NewLayers(g, meter).Windows(front.Cost(k), WindowShape{Stride: 1, MinEdges: 1})
		if err != nil {
			t.Fatal(err)
		}
		cuts, err := mincut.MinimalCuts(t.Context(), input, terminals, k)
		if err != nil {
			t.Fatal(err)
		}
		for cut := range cuts {
			if len(windows) == 0 {
				break
			}
			checked++
			if !slices.ContainsFunc(windows, func(v graph.View) bool { return holds(v, cut) }) {
				t.Fatalf("k=%d: the cut %v is in none of %d windows", k, cut.Edges, len(windows))
			}
		}
	}
	if checked == 0 {
		t.Error("no graph had windows")
	}
}
