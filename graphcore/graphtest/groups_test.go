package graphtest_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

func TestTheFrontOfGroupsIsThatOfAllSetsOfEdgesThatPassTheCheck(t *testing.T) {
	for in := range graphtest.RandomGroups(1, 1000, 7, 9) {
		front := in.Front()
		attained := make([]bool, len(front))
		for set := range 1 << in.Graph.NumEdges() {
			var edges []graphcore.EdgeID
			for id := range in.Graph.Edges() {
				if set>>id&1 == 1 {
					edges = append(edges, id)
				}
			}
			p, err := in.CheckCut(edges)
			if err != nil {
				continue
			}
			i := slices.IndexFunc(front, func(q graphtest.Point) bool { return q.Cost <= p.Cost && q.Weight <= p.Weight })
			if i < 0 {
				t.Fatalf("%v: %v beats the front %v", in, edges, front)
			}
			attained[i] = attained[i] || front[i] == p
		}
		if slices.Contains(attained, false) {
			t.Fatalf("%v: the front %v has a point that is beaten, or that no cut has", in, front)
		}
	}
}

func TestTheFrontOfTwoGroupsIsThatOfTwoTerminals(t *testing.T) {
	for in := range graphtest.Random(2, 1000, 8, 14) {
		var want []graphtest.Point
		for _, cut := range in.Front() {
			want = append(want, graphtest.Point{Cost: graphcore.Weight(cut.Size()), Weight: cut.Weight})
		}
		two := graphtest.GroupInstance{Graph: in.Graph, Groups: [][]graphcore.Vertex{in.Terminals.Source, in.Terminals.Sink}}
		if got := two.Front(); !slices.Equal(got, want) {
			t.Fatalf("%v: got %v, want %v", two, got, want)
		}
	}
}

func TestRandomGroupsHaveAFairShareOfEachKind(t *testing.T) {
	const count = 2000
	kinds := map[string]int{}
	for in := range graphtest.RandomGroups(3, count, 10, 20) {
		in.Connected = false
		plain := in.Front()
		in.Connected = true
		whole := in.Front()
		for kind, holds := range map[string]bool{
			fmt.Sprint(len(in.Groups), " groups"): true,
			"no cut":                              len(plain) == 0,
			"a trade-off":                         len(plain) > 1,
			"no cut that keeps the groups whole":  len(plain) > 0 && len(whole) == 0,
			"a worse cut that keeps them whole":   len(whole) > 0 && !slices.Equal(plain, whole),
		} {
			if holds {
				kinds[kind]++
			}
		}
	}
	t.Log(kinds)
	for kind, found := range kinds {
		if found < count/20 {
			t.Errorf("only %d instances have %s", found, kind)
		}
	}
	if len(kinds) != 8 {
		t.Errorf("a kind is missing from %v", kinds)
	}
}
