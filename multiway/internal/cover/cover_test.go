package cover

import (
	"context"
	"errors"
	"iter"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work/worktest"
	"github.com/flowaug/cutkit/mincut"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

// instances yields those that the method takes, and a tenth as many under -short.
func instances(seed uint64, count int) iter.Seq[graphtest.GroupInstance] {
	if testing.Short() {
		count /= 10
	}
	return func(yield func(graphtest.GroupInstance) bool) {
		for in := range graphtest.RandomGroups(seed, count, 10, 18) {
			in.Costs, in.Connected = nil, false
			if in.Graph.NumEdges()%2 == 0 {
				for i := range in.Groups {
					in.Groups[i] = in.Groups[i][:1] // which leaves longer paths
				}
			}
			if !yield(in) {
				return
			}
		}
	}
}

// byRoundsAlone is Run for the whole front without offerUnions, so that each cut must come from a choice,
// a matching and a labelling. The context is for the rounds.
func byRoundsAlone(ctx context.Context, t *testing.T, in graphtest.GroupInstance) ([]graphtest.Point, error) {
	m, err := model.New(model.Problem{Graph: in.Graph, Groups: in.Groups, Protected: in.Protected})
	if err != nil {
		t.Fatal(err)
	}
	goal := front.NewGoal(front.WholeFront, front.Region{m.Total})
	s, separable, err := newSearch(t.Context(), m, goal)
	if !separable {
		return nil, err
	}
	if err := s.isolate(); err != nil {
		t.Fatal(err)
	}
	s.ctx = ctx
	err = s.inRounds()
	var points []graphtest.Point
	for _, found := range goal.Incumbents() {
		points = append(points, graphtest.Point{Cost: graphcore.Weight(found.Cost), Weight: found.Weight})
	}
	return points, err
}

func TestTheSixStepsAloneFindTheWholeFront(t *testing.T) {
	for in := range instances(1, 3000) {
		got, err := byRoundsAlone(t.Context(), t, in)
		if want := in.Front(); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%v: got %v, %v; want %v", in, got, err, want)
		}
	}
}

func TestRoundsThatAreStoppedAnywhereSaySo(t *testing.T) {
	for in := range instances(2, 200) {
		unstopped := worktest.NewCountdown(1 << 62)
		if _, err := byRoundsAlone(unstopped, t, in); err != nil {
			t.Fatal(err)
		}
		for missing := int64(1); missing <= unstopped.Looks(); missing *= 2 {
			ctx := worktest.NewCountdown(unstopped.Looks() - missing)
			if _, err := byRoundsAlone(ctx, t, in); !errors.Is(err, context.Canceled) {
				t.Fatalf("%v: %d looks before the end: got %v", in, missing, err)
			}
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
