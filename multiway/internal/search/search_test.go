package search

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

// lattice returns a problem too large for brute force, whose groups are pairs of vertices near each other.
func lattice(t *testing.T, rng *rand.Rand, groups int, connected bool) *model.Model {
	const side = 9
	var edges []graphcore.Edge
	for v := range graphcore.Vertex(side * side) {
		for _, next := range []graphcore.Vertex{v + 1, v + side, v + side + 1} {
			if next < side*side && rng.IntN(5) > 0 {
				edges = append(edges, graphcore.Edge{U: v, V: next, Weight: graphcore.Weight(rng.IntN(2 << rng.IntN(8)))})
			}
		}
	}
	g, err := graphcore.New(side*side, edges)
	if err != nil {
		t.Fatal(err)
	}
	p := model.Problem{Graph: g, Connected: connected}
	for _, row := range rng.Perm(side)[:groups] {
		first := graphcore.Vertex(row*side + rng.IntN(side-3))
		p.Groups = append(p.Groups, []graphcore.Vertex{first, first + 3})
	}
	m, err := model.New(p)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func frontBy(t *testing.T, m *model.Model, steps []step) (prices []front.Pair) {
	goal := front.NewGoal(front.WholeFront, front.Region{m.Total})
	s := newSearcher(t.Context(), m, goal)
	s.steps, s.isolatedEdges = steps, 0
	var bound graphcore.Weight
	goal.Watch(func(p front.Progress) { bound = max(bound, p.Bound.Weight) })
	if err := s.inPasses(); err != nil {
		t.Fatal(err)
	}
	for _, cut := range goal.Incumbents() {
		prices = append(prices, cut.Pair)
	}
	if len(prices) > 0 && bound > prices[len(prices)-1].Weight {
		t.Fatalf("the bound %d is above the front %v", bound, prices)
	}
	return prices
}

func TestFrontsOfTwoGroupsEqualThoseOfBicut(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 100 {
		m := lattice(t, rng, 2, false)
		p, _ := m.TwoSides()
		found, err := p.Front(t.Context(), bicut.Budget{})
		if err != nil {
			t.Fatal(err)
		}
		var want []front.Pair
		for _, cut := range found.Cuts {
			want = append(want, front.Pair{Cost: front.Cost(cut.Cost), Weight: cut.Weight})
		}
		if got := frontBy(t, m, allSteps()); !slices.Equal(got, want) {
			t.Fatalf("lattice %d has the front %v, want %v", i, got, want)
		}
	}
}

func TestEveryStepActsAndNoOptionalOneChangesTheFront(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	acted := map[string]bool{}
	watched := allSteps()
	for i, own := range allSteps() {
		watched[i].run = func(s *searcher, task *task) (outcome, error) {
			before, found := *task, s.pass.Found()
			bound := task.relaxation.Bound()
			o, err := own.run(s, task)
			if o != passed || task.ascent != before.ascent || task.graph != before.graph || task.relaxation.Bound() != bound || s.pass.Found() != found {
				acted[own.name] = true
			}
			return o, err
		}
	}
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range 24 {
		m := lattice(t, rng, 3, i%2 == 0)
		want := frontBy(t, m, watched)
		without := []string{"isolate", "flow", "dive", "guess the weight"}[i/2%4]
		steps := slices.DeleteFunc(allSteps(), func(s step) bool { return s.name == without })
		if got := frontBy(t, m, steps); !slices.Equal(got, want) {
			t.Fatalf("without %q, lattice %d has the front %v, want %v", without, i, got, want)
		}
	}
	if len(acted) != len(watched) {
		t.Errorf("only these steps did anything: %v", acted)
	}
}
