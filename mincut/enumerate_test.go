package mincut_test

import (
	"context"
	"errors"
	"iter"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

func sameCuts(got iter.Seq[graphcore.Cut], want []graphtest.Split) bool {
	want = slices.Clone(want)
	for cut := range got {
		i := slices.IndexFunc(want, func(s graphtest.Split) bool { return s.Weight == cut.Weight && slices.Equal(s.Edges, cut.Edges) })
		if i < 0 {
			return false
		}
		want = slices.Delete(want, i, i+1)
	}
	return len(want) == 0
}

func TestEnumerationsListWhatBruteForceDoesOnceEach(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	for in := range graphtest.Random(5, 4000, 10, 18) {
		front := in.Front()
		minimum, err := mincut.MinimumCuts(t.Context(), in.Graph, in.Terminals)
		if len(front) == 0 {
			if !errors.Is(err, mincut.ErrInseparable) {
				t.Fatalf("%v: got %v, want ErrInseparable", in, err)
			}
			continue
		}
		flow := front[0].Size()
		if err != nil || !sameCuts(minimum, in.MinimalCuts(flow)) {
			t.Fatalf("%v: wrong minimum cuts, %v", in, err)
		}
		for _, k := range []int{flow - 1, flow + 1, flow + 3, 1 << 40} {
			all := in.MinimalCuts(k)
			minimal, err := mincut.MinimalCuts(t.Context(), in.Graph, in.Terminals, k)
			if err != nil || !sameCuts(minimal, all) {
				t.Fatalf("%v: k=%d: wrong minimal cuts, %v", in, k, err)
			}
			want := slices.DeleteFunc(slices.Clone(all), func(c graphtest.Split) bool {
				return slices.ContainsFunc(all, func(d graphtest.Split) bool {
					return d.Size() <= c.Size() && d.Side != c.Side && d.Side&c.Side == c.Side
				})
			})
			important, err := mincut.ImportantCuts(t.Context(), in.Graph, in.Terminals, k)
			if err != nil || !sameCuts(important, want) {
				t.Fatalf("%v: k=%d: wrong important cuts, %v", in, k, err)
			}
		}
	}
}

func TestEnumerationIsLazyAndEndsWithItsContext(t *testing.T) {
	in := graphtest.Grid(12, 40) // far more cuts than could be listed
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	cuts, err := mincut.MinimalCuts(ctx, in.Graph, in.Terminals, 40)
	if err != nil {
		t.Fatal(err)
	}
	seen := 0
	for range cuts {
		seen++
		if seen == 50 {
			cancel()
		}
	}
	if seen != 50 {
		t.Errorf("saw %d cuts, want 50", seen)
	}
}
