package basicgraph_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/basicgraph"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

// costs stands in for a graph of github.com/yourbasic/graph.
type costs []map[int]int64

func (c costs) Order() int { return len(c) }

func (c costs) Visit(v int, do func(w int, c int64) bool) bool {
	for w, cost := range c[v] {
		if do(w, cost) {
			return true
		}
	}
	return false
}

func TestBothViewsConvertBackToAGraphWithTheSameCuts(t *testing.T) {
	for in := range graphtest.Random(1, 1000, 7, 14) {
		in = in.Reweigh(func(e graphcore.Edge) graphcore.Weight { return max(e.Weight, 0) })
		for i, view := range []func(graphcore.Graph) (basicgraph.Iterator, error){basicgraph.Arcs, basicgraph.Summed} {
			it, err := view(in.Graph)
			if err != nil {
				t.Fatal(err)
			}
			g, err := basicgraph.From(it)
			if err := errors.Join(err, graphtest.Conform(g)); err != nil {
				t.Fatalf("%v: %v", in, err)
			}
			if !slices.EqualFunc(in.Splits(), graphtest.Instance{Graph: g, Terminals: in.Terminals}.Splits(), func(a, b graphtest.Split) bool {
				return a.Weight == b.Weight && (i == 1 || a.Size() == b.Size())
			}) || i == 1 && g.Simple().NumEdges() != g.NumEdges() {
				t.Fatalf("%v: view %d has other cuts", in, i)
			}
		}
	}
}

func TestWhatHasNoCounterpartIsAnError(t *testing.T) {
	for want, c := range map[error]costs{
		basicgraph.ErrDirected:      {{1: 5}, {0: 6}},
		graphcore.ErrUnknownVertex:  {{1 << 32: 5}},
		graphcore.ErrNegativeWeight: {{0: int64(graphcore.Uncuttable)}},
	} {
		if _, err := basicgraph.From(c); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
		if _, err := basicgraph.FromDirected(c); want != basicgraph.ErrDirected && !errors.Is(err, want) {
			t.Errorf("as directed: got %v, want %v", err, want)
		}
	}
	if _, err := basicgraph.From(nil); !errors.Is(err, graphcore.ErrGraphSize) {
		t.Errorf("nil gave %v", err)
	}
	uncuttable := graphtest.Grid(1, 1).Reweigh(func(graphcore.Edge) graphcore.Weight { return graphcore.Uncuttable })
	if _, err := basicgraph.Summed(uncuttable.Graph); !errors.Is(err, graphcore.ErrUncuttable) {
		t.Errorf("got %v", err)
	}
}

func ExampleFrom() {
	g, err := basicgraph.From(costs{{1: 5}, {0: 5, 2: 7}, {1: 7}})
	fmt.Println(g.Edge(0), g.Edge(1), err)
	// Output: {0 1 5} {1 2 7} <nil>
}

func ExampleFromDirected() {
	g, err := basicgraph.FromDirected(costs{{1: 5}, {0: 6, 1: 0}, {1: 7}})
	if err != nil {
		panic(err)
	}
	for _, e := range g.Edges() {
		fmt.Print(e)
	}
	// Output: {0 1 5}{1 0 6}{1 1 0}{2 1 7}
}

func ExampleSummed() {
	g, _ := graphcore.New(2, []graphcore.Edge{{U: 0, V: 1, Weight: 2}, {U: 1, V: 0, Weight: 3}})
	it, _ := basicgraph.Summed(g)
	it.Visit(0, func(w int, c int64) bool {
		fmt.Println(w, c)
		return false
	})
	// Output: 1 5
}
