package flowaug

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

// lightestByDefinition returns the cut of Augmentation.Lightest, or nil.
func lightestByDefinition(in graphtest.Instance, a Augmentation) (best *graphtest.Split) {
	for _, split := range in.Splits() { // a side comes before its supersets
		parted := func(l Link) bool { return split.Side>>l.U&1 != split.Side>>l.V&1 }
		if split.Size() == len(a.Paths) && !slices.ContainsFunc(a.Links, parted) && (best == nil || split.Weight < best.Weight) {
			best = &split
		}
	}
	return best
}

func TestLightestIsTheClosestLightestMinimumCutUnderAnyWeights(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	found, none := 0, 0
	for in := range graphtest.Random(10, 2000, 8, 14) {
		front := in.Front()
		if len(front) == 0 {
			continue
		}
		other := in.Reweigh(func(e graphcore.Edge) graphcore.Weight {
			if e.Weight == graphcore.Uncuttable || rng.IntN(6) == 0 {
				return graphcore.Uncuttable
			}
			return graphcore.Weight(rng.IntN(4)) << 56
		})
		otherWeight := func(id edgeID) graphcore.Weight { return other.Graph.Edge(id).Weight }
		for _, a := range wholeCover(t, Cover{}, in, front[0].Size()+2) {
			for _, c := range []struct {
				weight func(edgeID) graphcore.Weight
				want   *graphtest.Split
			}{{nil, lightestByDefinition(in, a)}, {otherWeight, lightestByDefinition(other, a)}} {
				got, err := a.Lightest(t.Context(), in.Graph, in.Terminals, c.weight)
				switch {
				case c.want == nil && errors.Is(err, mincut.ErrInseparable):
					none++
				case c.want != nil && err == nil && got.Weight == c.want.Weight && slices.Equal(got.Edges, c.want.Edges):
					found++
				default:
					t.Fatalf("%v: or %v: %v: got %v, %v; want %v", in, other, a, got, err, c.want)
				}
			}
		}
	}
	if found < 1000 || none < 100 {
		t.Errorf("only %d had a cut, and %d had none", found, none)
	}
}

func TestLightestRefusesBadArguments(t *testing.T) {
	in := graphtest.Grid(1, 1) // 0 - 2 - 1
	along := func(edges ...edgeID) []mincut.Path {
		return []mincut.Path{{Vertices: []vertex{0, 2, 1}, Edges: edges}}
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		name   string
		ctx    context.Context
		a      Augmentation
		weight graphcore.Weight
		want   error
	}{
		{"an unknown edge", t.Context(), Augmentation{Paths: along(0, 7)}, 1, ErrArgument},
		{"too few edges", t.Context(), Augmentation{Paths: along(0)}, 1, ErrArgument},
		{"edges elsewhere", t.Context(), Augmentation{Paths: along(1, 0)}, 1, ErrArgument},
		{"a missing link", t.Context(), Augmentation{Paths: along(0, ViaLinks)}, 1, ErrArgument},
		{"a shared edge", t.Context(), Augmentation{Paths: slices.Repeat(along(0, 1), 2)}, 1, ErrArgument},
		{"a link outside", t.Context(), Augmentation{Links: []Link{{0, 3}}, Paths: along(0, 1)}, 1, ErrArgument},
		{"too small a flow", t.Context(), Augmentation{}, 1, mincut.ErrInseparable},
		{"a negative weight", t.Context(), Augmentation{Paths: along(0, 1)}, -1, graphcore.ErrNegativeWeight},
		{"an ended context", stopped, Augmentation{Paths: along(0, 1)}, 1, context.Canceled},
	} {
		_, err := c.a.Lightest(c.ctx, in.Graph, in.Terminals, func(edgeID) graphcore.Weight { return c.weight })
		if !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, err, c.want)
		}
	}
}
