package split

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/bicut/internal/model"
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

func itemOf(option front.Point) int32 {
	return front.NewLedger(1<<20).AppendItems(nil, option.Witness)[0]
}

// holds reports whether a view has all the items of a cut.
func holds[ID ~int32](v graph.View, items []ID) bool {
	inside := func(x graph.Vertex) bool { return v.From.Vertex <= x && x < v.To.Vertex }
	found := 0
	for _, e := range v.Edges() {
		for _, option := range v.Graph.Forward(&e) {
			if (inside(e.U) || inside(e.V)) && slices.Contains(items, ID(itemOf(option))) {
				found++
			}
		}
	}
	return found == len(items)
}

// windowsOf returns the narrowest windows for cuts of k items.
func windowsOf(t *testing.T, p model.Problem, k int) []graph.View {
	m, err := model.New(p)
	if err != nil {
		t.Fatal(err)
	}
	meter := work.NewMeter(t.Context())
	g, err := graph.Load(m.Input(), meter)
	if err == nil && p.RemoveVertices {
		g, err = g.SplitVertices(meter)
	}
	if err != nil {
		t.Fatal(err)
	}
	windows, err := NewLayers(g, meter).Windows(front.Cost(k), WindowShape{Stride: 1, MinEdges: 1})
	if err != nil {
		t.Fatal(err)
	}
	return windows
}

func TestEveryMinimalCutWithinTheBudgetLiesInOneWindow(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng, checked := rand.New(rand.NewPCG(1, 0)), 0
	for range 200 {
		input, terminals := band(t, rng)
		k := 1 + rng.IntN(8)
		windows := windowsOf(t, model.Problem{Graph: input, Terminals: terminals}, k)
		cuts, err := mincut.MinimalCuts(t.Context(), input, terminals, k)
		if err != nil {
			t.Fatal(err)
		}
		for cut := range cuts {
			if len(windows) == 0 {
				break
			}
			checked++
			if !slices.ContainsFunc(windows, func(v graph.View) bool { return holds(v, cut.Edges) }) {
				t.Fatalf("k=%d: the cut %v is in none of %d windows", k, cut.Edges, len(windows))
			}
		}
	}
	if checked == 0 {
		t.Error("no graph had windows")
	}
}

// A window merges what comes after it into the sink, so it must reach past a dead end on the source's side.
func TestAWindowHasTheDeadEndThatLeavesTheLayerOfACut(t *testing.T) {
	// In each link of a chain, a square leads to a dead end, and a bridge from its corner leads on.
	const links, perLink = 12, 6
	const entry, left, right, far, beyondBridge, deadEnd = 0, 1, 2, 3, 4, 5
	var edges []graphcore.Edge
	var bridges []graphcore.EdgeID
	for first := graphcore.Vertex(0); first < links*perLink; first += perLink {
		bridges = append(bridges, graphcore.EdgeID(len(edges)))
		for _, ends := range [][2]graphcore.Vertex{
			{left, beyondBridge}, {entry, left}, {entry, right}, {left, far}, {right, far}, {far, deadEnd}, {beyondBridge, perLink},
		} {
			edges = append(edges, graphcore.Edge{U: first + ends[0], V: first + ends[1]})
		}
	}
	input, err := graphcore.New(links*perLink+1, edges)
	if err != nil {
		t.Fatal(err)
	}
	windows := windowsOf(t, model.Problem{Graph: input, Terminals: graphcore.Pair(0, links*perLink)}, 1)
	for _, bridge := range bridges {
		toDeadEnd := bridge + 5
		hasDeadEnd := func(v graph.View) bool {
			return holds(v, []graphcore.EdgeID{bridge}) && slices.ContainsFunc(v.Edges(), func(e graph.Edge) bool {
				return itemOf(v.Graph.Forward(&e)[0]) == int32(toDeadEnd) && max(e.U, e.V) < v.To.Vertex
			})
		}
		if !slices.ContainsFunc(windows, hasDeadEnd) {
			t.Errorf("edge %d is in none of %d windows with its dead end", bridge, len(windows))
		}
	}
}

func TestEveryMinimalSeparatorWithinTheBudgetLiesInOneWindow(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng, checked := rand.New(rand.NewPCG(2, 0)), 0
	for range 100 {
		input, terminals := band(t, rng)
		k := 1 + rng.IntN(4)
		windows := windowsOf(t, model.Problem{Graph: input, Terminals: terminals, RemoveVertices: true}, k)
		if len(windows) == 0 {
			continue
		}
		separators, err := mincut.MinimalSeparators(t.Context(), input, terminals, nil, k)
		if err != nil {
			t.Fatal(err)
		}
		for s := range separators {
			checked++
			if !slices.ContainsFunc(windows, func(v graph.View) bool { return holds(v, s.Vertices) }) {
				t.Fatalf("k=%d: the separator %v is in none of %d windows", k, s.Vertices, len(windows))
			}
		}
	}
	if checked == 0 {
		t.Error("no graph had windows")
	}
}
