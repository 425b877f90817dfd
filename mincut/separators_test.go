package mincut_test

import (
	"context"
	"errors"
	"iter"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

// A vertexSet has a bit for each vertex.
type vertexSet uint32

func bitsOf(vertices []graphcore.Vertex) (set vertexSet) {
	for _, v := range vertices {
		set |= 1 << v
	}
	return set
}

func (s vertexSet) size() int { return bits.OnesCount32(uint32(s)) }

func (s vertexSet) within(other vertexSet) bool { return s&other == s }

// A vertexQuestion is a tiny graph with weights on its vertices.
type vertexQuestion struct {
	graphtest.Instance
	weights graphcore.VertexWeights
	arcs    []bool // by edge: whether it is one-way
}

// vertexQuestions yields random ones, in which about that share of the edges is one-way.
// Most have no edge between the terminals.
func vertexQuestions(seed uint64, count int, arcShare float64) iter.Seq[vertexQuestion] {
	if testing.Short() {
		count /= 10
	}
	return func(yield func(vertexQuestion) bool) {
		rng := rand.New(rand.NewPCG(seed, 0))
		for in := range graphtest.Random(seed, count, 11, 20) {
			q := vertexQuestion{Instance: in}
			terminals := bitsOf(in.Terminals.Source) | bitsOf(in.Terminals.Sink)
			var edges []graphcore.Edge
			for _, e := range in.Graph.Edges() {
				if !bitsOf([]graphcore.Vertex{e.U, e.V}).within(terminals) || rng.IntN(10) == 0 {
					edges = append(edges, e)
					q.arcs = append(q.arcs, rng.Float64() < arcShare)
				}
			}
			q.Graph, _ = graphcore.New(in.Graph.NumVertices(), edges)
			if rng.IntN(4) > 0 {
				choices := []graphcore.Weight{0, 1, 1, 2, 3, 5, 8, graphcore.Uncuttable}
				for range in.Graph.NumVertices() {
					q.weights = append(q.weights, choices[rng.IntN(len(choices))])
				}
			}
			if !yield(q) {
				return
			}
		}
	}
}

func (q vertexQuestion) oneWay(id graphcore.EdgeID) bool { return q.arcs[id] }

// reach returns the vertices that are still connected to one side's terminals.
func (q vertexQuestion) reach(side mincut.Side, removed vertexSet) vertexSet {
	reached := bitsOf(q.Terminals.Source)
	if side == mincut.Sink {
		reached = bitsOf(q.Terminals.Sink)
	}
	for before := vertexSet(0); before != reached; {
		before = reached
		for id, e := range q.Graph.Edges() {
			if side == mincut.Sink {
				e.U, e.V = e.V, e.U
			}
			if reached>>e.U&1 == 1 {
				reached |= 1 << e.V &^ removed
			}
			if reached>>e.V&1 == 1 && !q.arcs[id] {
				reached |= 1 << e.U &^ removed
			}
		}
	}
	return reached
}

// allSeparators tries every set of vertices, and returns the weight of each that separates.
func (q vertexQuestion) allSeparators() map[vertexSet]graphcore.Weight {
	sinks := bitsOf(q.Terminals.Sink)
	terminals := bitsOf(q.Terminals.Source) | sinks
	all := map[vertexSet]graphcore.Weight{}
	for set := range vertexSet(1) << q.Graph.NumVertices() {
		if set&terminals != 0 || q.reach(mincut.Source, set)&sinks != 0 {
			continue
		}
		var weight graphcore.Weight
		for v := range graphcore.Vertex(q.Graph.NumVertices()) {
			if set>>v&1 == 1 {
				weight, _ = weight.Add(q.weights.Of(v))
			}
		}
		if weight != graphcore.Uncuttable {
			all[set] = weight
		}
	}
	return all
}

func TestTheLightestSeparatorIsTheClosestThatBruteForceFinds(t *testing.T) {
	for _, arcShare := range []float64{0, 0.5, 1} {
		for q := range vertexQuestions(21, 700, arcShare) {
			all := q.allSeparators()
			for _, side := range []mincut.Side{mincut.Source, mincut.Sink} {
				got, err := mincut.LightestSeparatorDirected(t.Context(), q.Graph, q.Terminals, q.weights, side, q.oneWay)
				if len(all) == 0 && errors.Is(err, mincut.ErrInseparable) {
					continue
				}
				weight, separates := all[bitsOf(got.Vertices)]
				if err != nil || !separates || weight != got.Weight || !slices.IsSorted(got.Vertices) {
					t.Fatalf("%+v: got %v, %v", q, got, err)
				}
				near := q.reach(side, bitsOf(got.Vertices))
				for other, w := range all {
					if w < weight || w == weight && !near.within(q.reach(side, other)) {
						t.Fatalf("%v, weights %v, arcs %v: %b beats %v on side %d", q, q.weights, q.arcs, other, got, side)
					}
				}
			}
		}
	}
}

func TestSeparatorEnumerationsListWhatBruteForceDoesOnceEach(t *testing.T) {
	for q := range vertexQuestions(22, 2500, 0) {
		all := q.allSeparators()
		check := func(kind string, want []vertexSet, got iter.Seq[mincut.Separator], err error) {
			t.Helper()
			if len(all) == 0 && errors.Is(err, mincut.ErrInseparable) {
				return
			}
			if len(all) == 0 || err != nil {
				t.Fatalf("%v, weights %v: %s: got the error %v", q, q.weights, kind, err)
			}
			var sets []vertexSet
			for s := range got {
				sets = append(sets, bitsOf(s.Vertices))
				if s.Weight != all[bitsOf(s.Vertices)] {
					t.Fatalf("%v, weights %v: %v has another weight", q, q.weights, s)
				}
			}
			slices.Sort(sets)
			if !slices.Equal(sets, want) {
				t.Fatalf("%v, weights %v: %s: got %b, want %b", q, q.weights, kind, sets, want)
			}
		}
		minimal := minimalSets(all)
		fewest := q.Graph.NumVertices()
		for _, set := range minimal {
			fewest = min(fewest, set.size())
		}
		got, err := mincut.MinimumSeparators(t.Context(), q.Graph, q.Terminals, q.weights)
		check("minimum", atMost(fewest, minimal), got, err)
		for _, k := range []int{fewest - 1, fewest + 1, 1 << 30} {
			got, err = mincut.MinimalSeparators(t.Context(), q.Graph, q.Terminals, q.weights, k)
			check("minimal", atMost(k, minimal), got, err)
			got, err = mincut.ImportantSeparators(t.Context(), q.Graph, q.Terminals, q.weights, k)
			check("important", atMost(k, q.important(minimal)), got, err)
		}
	}
}

// minimalSets returns, in order, those that hold no other.
func minimalSets(all map[vertexSet]graphcore.Weight) (minimal []vertexSet) {
	for set := range all {
		needsAll := true
		for v := range bits.Len32(uint32(set)) {
			if _, separates := all[set&^(1<<v)]; separates && set>>v&1 == 1 {
				needsAll = false
			}
		}
		if needsAll {
			minimal = append(minimal, set)
		}
	}
	slices.Sort(minimal)
	return minimal
}

func atMost(k int, sets []vertexSet) []vertexSet {
	return slices.DeleteFunc(slices.Clone(sets), func(s vertexSet) bool { return s.size() > k })
}

func (q vertexQuestion) important(minimal []vertexSet) []vertexSet {
	return slices.DeleteFunc(slices.Clone(minimal), func(s vertexSet) bool {
		return slices.ContainsFunc(minimal, func(other vertexSet) bool {
			return other != s && other.size() <= s.size() && q.reach(mincut.Source, s).within(q.reach(mincut.Source, other))
		})
	})
}

func TestTerminalsThatTouchNameTheirEdge(t *testing.T) {
	g, _ := graphcore.New(3, []graphcore.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}})
	ends := graphcore.Pair(0, 2)
	_, err := mincut.LightestSeparator(t.Context(), g, ends, nil, mincut.Source)
	touch, touches := errors.AsType[*mincut.TouchError](err)
	if !touches || touch.Edge != 2 || !errors.Is(err, mincut.ErrInseparable) {
		t.Errorf("got %v", err)
	}
	got, err := mincut.LightestSeparatorDirected(t.Context(), g, ends, nil, mincut.Source, graphcore.EveryEdge)
	if err != nil || got.Size() != 1 {
		t.Errorf("an arc from the sink to the source gave %v, %v", got, err)
	}
}

func TestBadVertexWeightsAreErrors(t *testing.T) {
	in := graphtest.Grid(1, 1)
	for want, w := range map[error]graphcore.VertexWeights{
		graphcore.ErrGraphSize:      {1, 1},
		graphcore.ErrNegativeWeight: {1, 1, -1},
		graphcore.ErrOverflow:       {1, 0, graphcore.MaxWeight},
	} {
		_, lightestErr := mincut.LightestSeparator(t.Context(), in.Graph, in.Terminals, w, mincut.Source)
		_, minimalErr := mincut.MinimalSeparators(t.Context(), in.Graph, in.Terminals, w, 1)
		if !errors.Is(lightestErr, want) || !errors.Is(minimalErr, want) {
			t.Errorf("got %v and %v, want %v", lightestErr, minimalErr, want)
		}
	}
}

func TestSeparatorsAreLazyAndEndWithTheirContext(t *testing.T) {
	const wanted = 50
	in := graphtest.Grid(12, 40)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	separators, err := mincut.MinimalSeparators(ctx, in.Graph, in.Terminals, nil, 40)
	if err != nil {
		t.Fatal(err)
	}
	seen := 0
	for range separators {
		seen++
		if seen == wanted {
			cancel()
		}
	}
	if seen != wanted {
		t.Errorf("saw %d separators, want %d", seen, wanted)
	}
}
