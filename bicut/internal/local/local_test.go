package local

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/bicut/internal/model/modeltest"
	"github.com/flowaug/cutkit/bicut/internal/search"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

func searchFor(t *testing.T, a *work.Allowance, in graph.Input, goal *front.Goal) (finished bool, err error) {
	settings := search.Settings{Threads: 1, Tuning: search.DefaultTuning(), Scratch: new(search.Scratch)}
	return search.Run(t.Context(), search.Problem{Input: in, Goal: goal, Allowance: a}, settings)
}

// A run is a call of Solve for the whole front within a limit.
type run struct {
	finished  bool
	cuts      []front.Solution
	subgraphs []int // their edges
}

func solveFront(t *testing.T, m *model.Model, limit front.Pair, index *Index, limits Limits) (r run) {
	t.Helper()
	p := Problem{Model: m, Goal: front.NewGoal(front.WholeFront, front.Region{limit}), Index: index, Limits: limits}
	p.Search = func(a *work.Allowance, in graph.Input, goal *front.Goal) (bool, error) {
		r.subgraphs = append(r.subgraphs, in.Graph.NumEdges())
		return searchFor(t, a, in, goal)
	}
	finished, err := Solve(work.Until(t.Context(), work.PollSteps), p)
	if err != nil {
		t.Fatal(err)
	}
	r.finished, r.cuts = finished, p.Goal.Incumbents()
	return r
}

func newIndex(t *testing.T, m *model.Model) *Index {
	t.Helper()
	index, err := NewIndex(m.Graph, work.NewMeter(t.Context()))
	if err != nil {
		t.Fatal(err)
	}
	return index
}

// ragged returns a problem on a square grid that lacks some edges, between two random vertices.
func ragged(t *testing.T, rng *rand.Rand, kind modeltest.Kind, side int) *model.Model {
	t.Helper()
	var edges []graphcore.Edge
	for v := range side * side {
		for _, u := range [...]int{v - 1, v - side} {
			if u < 0 || u == v-1 && v%side == 0 || rng.IntN(5) == 0 {
				continue
			}
			e := graphcore.Edge{U: graphcore.Vertex(u), V: graphcore.Vertex(v), Weight: graphcore.Weight(1 + rng.IntN(1<<rng.IntN(8)))}
			if rng.IntN(2) == 0 {
				e.U, e.V = e.V, e.U
			}
			edges = append(edges, e)
		}
	}
	ends := rng.Perm(side * side)
	c := modeltest.NewCase(rng, kind, side*side, edges, graphcore.Pair(graphcore.Vertex(ends[0]), graphcore.Vertex(ends[1])))
	m, err := model.New(c.Problem)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func pairs(cuts []front.Solution) (all []front.Pair) {
	for _, cut := range cuts {
		all = append(all, cut.Pair)
	}
	return all
}

// Package bicut compares both with brute force, on graphs too small for a subgraph to differ much.
func TestFrontsFromSubgraphsEqualThoseOfTheWholeGraph(t *testing.T) {
	const eachKind = 60
	rng := rand.New(rand.NewPCG(1, 0))
	generous := Limits{HubEdges: 1, SubgraphEdges: 10, PathPasses: 1e3, SolvePasses: 1e5}
	fromFewEdges, afterAFalseCut := 0, 0
	for kind := range modeltest.Kinds {
		for range eachKind {
			m := ragged(t, rng, kind, 10+rng.IntN(20))
			whole := front.NewGoal(front.WholeFront, front.Region{m.Total})
			if finished, err := searchFor(t, nil, m.Input(), whole); !finished {
				t.Fatal(err)
			}
			want, limit := pairs(whole.Incumbents()), m.Total
			if len(want) > 0 {
				want = want[:1+rng.IntN(len(want))]
				limit.Cost = want[len(want)-1].Cost
			}
			r := solveFront(t, m, limit, [...]*Index{nil, newIndex(t, m)}[rng.IntN(2)], generous)
			if !r.finished {
				continue
			}
			if got := pairs(r.cuts); !slices.Equal(got, want) {
				t.Fatalf("%+v within %v: got %v, want %v", kind, limit, got, want)
			}
			if len(r.subgraphs) > 1 {
				afterAFalseCut++
			} else if len(r.subgraphs) == 1 && r.subgraphs[0] < m.Graph.NumEdges()/2 {
				fromFewEdges++
			}
		}
	}
	if fromFewEdges < eachKind || afterAFalseCut < eachKind/10 {
		t.Errorf("only %d were proved on few edges, and %d after a false cut", fromFewEdges, afterAFalseCut)
	}
}

// A subgraph may have a lighter cut than the graph, with more edges than the graph's best.
func TestABoundFromASubgraphHoldsForWhatBreaksTiesToo(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 0))
	generous := Limits{HubEdges: 1, SubgraphEdges: 10, PathPasses: 1e3, SolvePasses: 1e5}
	for range 500 {
		m := ragged(t, rng, modeltest.Kind{Pricing: modeltest.PositiveCosts}, 8+rng.IntN(8))
		order := [...]front.Order{front.Lightest, front.Cheapest}[rng.IntN(2)]
		best, goal := front.NewGoal(order, front.Region{m.Total}), front.NewGoal(order, front.Region{m.Total})
		if finished, err := searchFor(t, nil, m.Input(), best); !finished {
			t.Fatal(err)
		}
		for _, want := range pairs(best.Incumbents()) {
			goal.Watch(func(p front.Progress) {
				if !p.Bound.Within(want) {
					t.Fatalf("the bound %v is over the best cut, %v", p.Bound, want)
				}
			})
		}
		search := func(a *work.Allowance, in graph.Input, goal *front.Goal) (bool, error) {
			return searchFor(t, a, in, goal)
		}
		if _, err := Solve(work.Until(t.Context(), work.PollSteps), Problem{Model: m, Goal: goal, Limits: generous, Search: search}); err != nil {
			t.Fatal(err)
		}
	}
}

func TestASmallCutInALargeGraphTakesFewOfItsEdges(t *testing.T) {
	m := ragged(t, rand.New(rand.NewPCG(2, 0)), modeltest.Kind{}, 200)
	index := newIndex(t, m)
	for range 2 { // the second has the workspace of the first
		r := solveFront(t, m, front.Pair{Cost: 4, Weight: m.Total.Weight}, index, DefaultLimits())
		if !r.finished || len(r.cuts) == 0 || slices.Max(r.subgraphs) > m.Graph.NumEdges()/20 {
			t.Errorf("got %+v", r)
		}
	}
}

func TestTheQueueGivesTheLeastKeyAndOfEqualsTheFirst(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	var q priorityQueue
	var keys []uint32
	var waiting []graphcore.Vertex
	for range 5000 {
		if rng.IntN(2) == 0 {
			v := graphcore.Vertex(len(keys))
			keys = append(keys, rng.Uint32N(20))
			waiting = append(waiting, v)
			q.push(keys[v], v)
			continue
		}
		got, left := q.pop()
		if left != (len(waiting) > 0) {
			t.Fatalf("%d wait, and the queue says %v", len(waiting), left)
		}
		if !left {
			continue
		}
		slices.SortStableFunc(waiting, func(u, v graphcore.Vertex) int { return cmp.Compare(keys[u], keys[v]) })
		if got != waiting[0] {
			t.Fatalf("got %d, want %d", got, waiting[0])
		}
		waiting = waiting[1:]
	}
}
