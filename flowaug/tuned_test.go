package flowaug

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore/graphtest"
)

// walkOnly is an allowance too small to list any cover.
const walkOnly = 1

func TestTunedReachesEveryMinimalCutByWalkingAndFromTheList(t *testing.T) {
	for in := range graphtest.Random(6, 1000, 8, 13) {
		front := in.Front()
		if len(front) == 0 {
			continue
		}
		k := front[0].Size() + 2
		for _, work := range []int{walkOnly, listWork} {
			var missing []known
			for _, cut := range in.MinimalCuts(k) {
				missing = append(missing, know(in, cut.Edges))
			}
			samples, err := Tuned{Rand: rand.NewPCG(6, 0)}.augmentations(t.Context(), in.Graph, in.Terminals, k, work)
			if err != nil {
				t.Fatal(err)
			}
			tries := 0
			for a := range samples {
				checkMaximumFlow(t, in, a, k)
				missing = slices.DeleteFunc(missing, func(z known) bool { return z.madeMinimumBy(a) })
				if len(missing) == 0 {
					break
				}
				tries++
				if tries > 5000 {
					t.Fatalf("%v: k=%d: %v is never hit", in, k, missing[0].edges)
				}
			}
		}
	}
}

func TestWalkHitsTheWorstCutMoreOftenThanOnceInKTimes4ToTheK(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	const k, draws = 4, 1024
	for _, in := range []graphtest.Instance{graphtest.Grid(2, 9), graphtest.Grid(3, 5), graphtest.Tree(4)} {
		samples, err := Tuned{Rand: rand.NewPCG(7, 0)}.augmentations(t.Context(), in.Graph, in.Terminals, k, walkOnly)
		drawn := take(t, samples, err, draws)
		for _, cut := range in.MinimalCuts(k) {
			z, hits := know(in, cut.Edges), 0
			for _, a := range drawn {
				hits += indicator(z.madeMinimumBy(a))
			}
			if hits < 10 {
				t.Errorf("%v: %v is hit %d times in %d", in, cut.Edges, hits, draws)
			}
		}
	}
}

func TestTunedDependsOnTheSeedAndNotOnTheThreads(t *testing.T) {
	in := graphtest.Grid(3, 12)
	draw := func(seed uint64, threads int) []Augmentation {
		samples, err := Tuned{Rand: rand.NewPCG(seed, 0), Threads: threads}.augmentations(t.Context(), in.Graph, in.Terminals, 6, walkOnly)
		return take(t, samples, err, 200)
	}
	if one := draw(1, 1); !reflect.DeepEqual(one, draw(1, 3)) || reflect.DeepEqual(one, draw(2, 1)) {
		t.Error("the sequence changed with the threads, or did not with the seed")
	}
}

func TestSequencesEndWithTheirContext(t *testing.T) {
	in := graphtest.Grid(3, 12)
	for _, m := range []Method{Cover{}, Tuned{Rand: rand.NewPCG(1, 1), Threads: 2}, Paper{Rand: rand.NewPCG(1, 1)}} {
		ctx, cancel := context.WithCancel(t.Context())
		sequence, err := m.Augmentations(ctx, in.Graph, in.Terminals, 6)
		if err != nil {
			t.Fatal(err)
		}
		seen := 0
		for range sequence {
			seen++
			if seen == 3 {
				cancel()
			}
		}
		if cancel(); seen != 3 {
			t.Errorf("%T gave %d augmentations, want 3", m, seen)
		}
	}
}

func TestBadSettingsAreErrors(t *testing.T) {
	in, source := graphtest.Grid(2, 2), rand.NewPCG(1, 1)
	for _, m := range []Method{Tuned{}, Tuned{Rand: source, Threads: -1}, Paper{}, Paper{Rand: source, Flow: -1}, Paper{Rand: source, Flow: 1 << 40}} {
		if _, err := m.Augmentations(t.Context(), in.Graph, in.Terminals, 3); !errors.Is(err, ErrArgument) {
			t.Errorf("%+v: got %v", m, err)
		}
	}
}
