package pieces

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

func TestCountsEqualThoseOfTheComponents(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	torn := 0
	for in := range graphtest.Random(1, 5000, 14, 22) {
		g := in.Graph
		groups := make([][]graphcore.Vertex, 1+rng.IntN(3))
		for range rng.IntN(8) {
			i := rng.IntN(len(groups))
			groups[i] = append(groups[i], graphcore.Vertex(rng.IntN(g.NumVertices())))
		}
		var removed []graphcore.EdgeID
		for range rng.IntN(g.NumEdges() + 1) {
			removed = append(removed, graphcore.EdgeID(rng.IntN(g.NumEdges())))
		}
		want := make([]int, len(groups))
		for i, group := range groups {
			for j, v := range group {
				if !in.Reach(group[:j], removed)[v] {
					want[i]++
				}
			}
		}
		if slices.Max(want) > 1 {
			torn++
		}

		forest, err := NewForest(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := forest.Count(t.Context(), groups, removed); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%v, groups %v without %v: got %v, %v; want %v", in, groups, removed, got, err, want)
		}
	}
	if torn < 500 {
		t.Errorf("only %d had a group in pieces", torn)
	}
}

func TestOnlyWhatIsCutOffIsScanned(t *testing.T) {
	const side = 300
	g := graphtest.Grid(side, side).Graph
	forest, err := NewForest(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel() // which a count notices only after pollStride vertices
	group := []graphcore.Vertex{side*side/4 + 9, 3*side*side/4 + 9, side*side/2 + 200}
	count := func(isCutOff func(graphcore.Vertex) bool) ([]int, error) {
		cut, _ := g.Boundary(func(v graphcore.Vertex) bool { return int(v) < side*side && isCutOff(v) })
		return forest.Count(ended, [][]graphcore.Vertex{group}, cut.Edges)
	}
	if got, err := count(func(v graphcore.Vertex) bool { return v == group[0] || v == group[1] }); err != nil || got[0] != 3 {
		t.Errorf("with two vertices cut off: %v, %v", got, err)
	}
	if _, err := count(func(v graphcore.Vertex) bool { return v < side*side/2 }); !errors.Is(err, context.Canceled) {
		t.Errorf("with half cut off: %v", err)
	}
	if _, err := NewForest(ended, g); !errors.Is(err, context.Canceled) {
		t.Errorf("a new forest: %v", err)
	}
}
