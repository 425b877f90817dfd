package anneal

import (
	"math/rand/v2"
	"testing"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// Each vertex saves weight on the source's side, and costs one more edge there. So the best cut has the
// planted cluster there, which has few edges to the rest.
func TestAPlantedCutIsFound(t *testing.T) {
	const vertices, planted, saving = 400, 80, 10_000
	random := rand.New(rand.NewPCG(14, 0))
	g := (&graph.Graph{Traits: graph.Symmetric}).Like(int(graph.FirstInner) + vertices)
	add := func(u, v graph.Vertex, price front.Pair) { g.AddEdge(u, v, front.Front{{Pair: price}}, nil) }
	inner := func(i int) graph.Vertex { return graph.FirstInner + graph.Vertex(i) }
	want := front.Pair{Cost: vertices + planted, Weight: (vertices-planted)*saving + 2*planted}
	unit := front.Pair{Cost: 1, Weight: 1}
	for i := range vertices {
		add(graph.Source, inner(i), front.Pair{Cost: 1, Weight: saving})
		add(inner(i), graph.Sink, unit.Plus(unit))
		for range 3 {
			other := planted + random.IntN(vertices-planted)
			if i < planted && random.IntN(4) > 0 {
				other = random.IntN(planted)
			} else if i < planted {
				want = want.Plus(unit)
			}
			if other != i {
				add(inner(i), inner(other), unit)
			}
		}
	}
	only := func(options front.Front) (front.Point, bool) { return options[0], true }
	side, err := Run(Problem{Graph: g, Budget: want.Cost, Multiplier: saving, Option: only}, 3000, random, work.NewMeter(t.Context()))
	if err != nil || side == nil {
		t.Fatal(side, err)
	}
	var got front.Pair
	for i := range g.Edges {
		if e := &g.Edges[i]; side[e.U] != side[e.V] {
			got = got.Plus(g.Forward(e)[0].Pair)
		}
	}
	if !side[graph.Source] || side[graph.Sink] || !got.Within(want) {
		t.Errorf("got %v, and the planted cut has %v", got, want)
	}
}
