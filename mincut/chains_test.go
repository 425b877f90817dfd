package mincut_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

// beaded replaces most edges by a few paths side by side, so that most vertices have two neighbours.
func beaded(rng *rand.Rand, g *graphcore.Frozen) (*graphcore.Frozen, error) {
	vertices := graphcore.Vertex(g.NumVertices())
	var edges []graphcore.Edge
	add := func(u, v graphcore.Vertex) {
		w := graphcore.Weight(rng.IntN(4))
		if rng.IntN(8) == 0 {
			w = graphcore.Uncuttable
		}
		if rng.IntN(4) == 0 {
			u, v = v, u
		}
		edges = append(edges, graphcore.Edge{U: u, V: v, Weight: w})
	}
	for _, e := range g.Edges() {
		for range 1 + rng.IntN(3) {
			at := e.U
			for range rng.IntN(3) {
				add(at, vertices)
				at = vertices
				vertices++
			}
			add(at, e.V)
		}
	}
	return graphcore.New(int(vertices), edges)
}

// A Network applies no rules, and is itself compared with brute force.
func TestRemovingChainsKeepsTheClosestCuts(t *testing.T) {
	rng := rand.New(rand.NewPCG(21, 0))
	for in := range graphtest.Random(21, 5000, 7, 9) {
		g, err := beaded(rng, in.Graph)
		if err != nil {
			t.Fatal(err)
		}
		every := graphcore.EdgeID(1 + rng.IntN(30))
		oneWay := func(id graphcore.EdgeID) bool { return (id+1)%every == 0 }
		var n mincut.Network
		n.Reset(g.NumVertices(), g.NumEdges())
		for id, e := range g.Edges() {
			backward := e.Weight
			if oneWay(id) {
				backward = 0
			}
			n.AddEdge(e.U, e.V, e.Weight, backward)
		}
		_, wantErr := n.MinCut(t.Context(), in.Terminals)
		for _, closest := range []mincut.Side{mincut.Source, mincut.Sink} {
			var want []graphcore.EdgeID
			side := n.SourceSide(closest)
			for id, e := range g.Edges() {
				if wantErr == nil && side[e.U] != side[e.V] && (side[e.U] || !oneWay(id)) {
					want = append(want, id)
				}
			}
			got, err := mincut.LightestDirected(t.Context(), g, in.Terminals, closest, oneWay)
			if !errors.Is(err, wantErr) || !slices.Equal(got.Edges, want) {
				t.Fatalf("%v, with one edge in %d one-way: got %v, %v; want %v, %v", graphtest.Instance{Graph: g, Terminals: in.Terminals}, every, got, err, want, wantErr)
			}
		}
	}
}
