package check

import (
	"math/rand/v2"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
)

func TestTheFlowEqualsTheLightestOfAllCuts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 15))
	for range 5000 {
		vertices := 2 + random.IntN(5)
		n := newFlows(vertices)
		// cuts has, for each set of vertices, the capacity that leaves it.
		cuts := make([]graphcore.Weight, 1<<vertices)
		unit := []graphcore.Weight{1, graphcore.MaxWeight / 64}[random.IntN(2)]
		for range random.IntN(12) {
			from, to, oneWay := random.IntN(vertices), random.IntN(vertices), random.IntN(2) == 0
			capacity := graphcore.Weight(random.IntN(6)) * unit
			if random.IntN(5) == 0 {
				capacity = graphcore.Uncuttable
			}
			n.add(from, to, capacity, oneWay)
			for set := range cuts {
				if hasFrom, hasTo := set>>from&1 == 1, set>>to&1 == 1; hasFrom != hasTo && (hasFrom || !oneWay) {
					cuts[set], _ = cuts[set].Add(capacity)
				}
			}
		}
		want := graphcore.Uncuttable
		for set, capacity := range cuts {
			if set&3 == 1 && capacity != graphcore.Uncuttable && (want == graphcore.Uncuttable || capacity < want) {
				want = capacity
			}
		}
		if got := n.maxFlow(0, 1); got != want {
			t.Fatalf("got %v, want %v, for %v", got, want, n.arcs)
		}
	}
}
