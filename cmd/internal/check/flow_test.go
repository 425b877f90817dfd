package check

import (
	"math/rand/v2"
	"slices"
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

func TestAMendedFlowEqualsANewOneAndShowsWhichItemsAreIdle(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 15))
	for range 20000 {
		vertices := 2 + random.IntN(6)
		n := &transport{flows: newFlows(vertices), source: 0, sink: 1, edgesOf: map[int][]int{}}
		const items = 6
		unit := []graphcore.Weight{1, graphcore.MaxWeight / 128}[random.IntN(2)]
		for range random.IntN(20) {
			capacity := graphcore.Weight(random.IntN(6)) * unit
			if random.IntN(8) == 0 {
				capacity = graphcore.Uncuttable
			}
			edge := n.add(random.IntN(vertices), random.IntN(vertices), capacity, random.IntN(2) == 0)
			for _, owner := range random.Perm(items)[:random.IntN(3)] { // an edge goes with both of its ends
				n.edgesOf[owner] = append(n.edgesOf[owner], edge)
			}
		}
		n.before = n.maxFlow(n.source, n.sink)
		if n.before == graphcore.Uncuttable {
			continue
		}
		whole := slices.Clone(n.arcs)
		plan := random.Perm(items)[:1+random.IntN(4)]
		want, wantIdle := n.flowWithout(plan), -1
		for i := range slices.Backward(plan) {
			if n.flowWithout(slices.Concat(plan[:i], plan[i+1:])) == want {
				wantIdle = i
			}
		}
		n.whole = whole
		if got, gotIdle := n.flowWithout(plan), n.idleItem(plan); got != want || gotIdle != wantIdle {
			t.Fatalf("got %v and item %d, want %v and item %d, for %v of %v in %v", got, gotIdle, want, wantIdle, plan, n.edgesOf, whole)
		}
	}
}
