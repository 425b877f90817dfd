package flowaug

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

func TestMaxWeightKeepsEachCutWithinTheLimitOfItsSizeAndDropsMembers(t *testing.T) {
	const k = 7
	rng := rand.New(rand.NewPCG(2, 0))
	all, kept := 0, 0
	for in := range graphtest.Random(11, 2000, 10, 20) {
		floor := graphcore.Weight(rng.IntN(3) * 50)
		unit := [...]graphcore.Weight{1, graphcore.MaxWeight / (in.Graph.TotalWeight() + 20*floor + 1)}[rng.IntN(2)]
		in = in.Reweigh(func(e graphcore.Edge) graphcore.Weight {
			if e.Weight == graphcore.Uncuttable {
				return e.Weight
			}
			return (e.Weight + floor) * unit
		})
		cuts := in.MinimalCuts(k)
		if len(cuts) == 0 {
			continue
		}
		limits := slices.Repeat([]graphcore.Weight{-1}, k+1)
		for range k {
			cut := cuts[rng.IntN(len(cuts))]
			limits[cut.Size()] = cut.Weight - graphcore.Weight(rng.IntN(2))
		}
		members := wholeCover(t, Cover{MaxWeight: func(size int) graphcore.Weight { return limits[size] }}, in, k)
		for _, cut := range cuts {
			if cut.Weight <= limits[cut.Size()] && !slices.ContainsFunc(members, know(in, cut.Edges).madeMinimumBy) {
				t.Fatalf("%v: limits %v: %v was pruned", in, limits, cut.Edges)
			}
		}
		all += len(wholeCover(t, Cover{}, in, k))
		kept += len(members)
	}
	if 3*kept > 2*all {
		t.Errorf("pruning kept %d of %d members", kept, all)
	}
}

func atMost(w graphcore.Weight) func(int) graphcore.Weight {
	return func(int) graphcore.Weight { return w }
}

func TestMaxWeightKeepsTheChoicesOfStrandsFromMultiplying(t *testing.T) {
	const strands, spare = 10, 4
	in := choices(t, strands)
	if got := len(wholeCover(t, Cover{MaxWeight: atMost(in.Front()[spare].Weight)}, in, strands+spare)); got != 1 {
		t.Errorf("%d members, want 1", got)
	}
}

func TestMaxWeightDropsCutsThatHaveTooManyEdgesToBeLight(t *testing.T) {
	ladder := graphtest.Grid(2, 12)
	got, want := wholeCover(t, Cover{MaxWeight: atMost(3)}, ladder, 6), wholeCover(t, Cover{}, ladder, 3)
	if len(got) != len(want) {
		t.Errorf("%d members, want the %d of at most 3 edges", len(got), len(want))
	}
}

func TestMaxWeightGoesWithPruneButNotWithBound(t *testing.T) {
	ladder := graphtest.Grid(2, 12)
	members := wholeCover(t, Cover{MaxWeight: atMost(3), Prune: func(b Branch) bool { return b.Total < 3 }}, ladder, 6)
	if len(members) == 0 || slices.ContainsFunc(members, func(a Augmentation) bool { return len(a.Paths) != 3 }) {
		t.Errorf("got %v, want members of 3 paths", members)
	}
	_, err := Cover{MaxWeight: atMost(3), Bound: leastWeight}.Augmentations(t.Context(), ladder.Graph, ladder.Terminals, 6)
	if !errors.Is(err, ErrArgument) {
		t.Errorf("got %v, want ErrArgument", err)
	}
}
