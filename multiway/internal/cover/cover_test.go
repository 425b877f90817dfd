package cover

import (
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/mincut"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

// Without offerUnions, each cut must come from a choice, a matching and a labelling.
func TestTheSixStepsAloneFindTheWholeFront(t *testing.T) {
	count := 3000
	if testing.Short() {
		count /= 10
	}
	for in := range graphtest.RandomGroups(1, count, 10, 18) {
		in.Costs, in.Connected = nil, false
		if in.Graph.NumEdges()%2 == 0 {
			for i := range in.Groups {
				in.Groups[i] = in.Groups[i][:1] // which leaves longer paths
			}
		}
		m, err := model.New(model.Problem{Graph: in.Graph, Groups: in.Groups, Protected: in.Protected})
		if err != nil {
			t.Fatal(err)
		}
		goal := front.NewGoal(front.WholeFront, front.Region{m.Total})
		s, separable, err := newSearch(t.Context(), m, goal)
		if err == nil && separable {
			err = s.isolate()
		}
		if err == nil && separable {
			err = s.inRounds()
		}
		var got []graphtest.Point
		for _, found := range goal.Incumbents() {
			got = append(got, graphtest.Point{Cost: graphcore.Weight(found.Cost), Weight: found.Weight})
		}
		if want := in.Front(); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%v: got %v, %v; want %v", in, got, err, want)
		}
	}
}

func TestAnEdgeIsNoCandidateOnceThePathsHaveMet(t *testing.T) {
	// Both paths run 1 to 2 and 3 to 4, in opposite directions. But q comes by 0 between them.
	p := path{terminal: 0, Path: mincut.Path{Vertices: []vertex{5, 0, 1, 2, 3, 4, 6}, Edges: []edgeID{0, 1, 2, 3, 4, 5}}}
	q := path{terminal: 1, Path: mincut.Path{Vertices: []vertex{6, 4, 3, 0, 2, 1, 5}, Edges: []edgeID{6, 4, 7, 8, 2, 9}}}
	s := search{place: make([]int32, 7)}
	want := []candidate{{edge: 4, from: 3, to: 4}}
	if got := s.chainOf(q, p); !slices.Equal(got.candidates, want) || got.low != 0 || got.high != 1 {
		t.Errorf("got %v, want %v", got, want)
	}
}
