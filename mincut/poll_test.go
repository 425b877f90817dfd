package mincut_test

import (
	"context"
	"errors"
	"iter"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

// workPerLook is how many arcs or edges a call visits between two looks.
const workPerLook = 1 << 15

// A countdown is a context that ends after some looks at it.
type countdown struct {
	context.Context
	allowed, looks int
}

func endAfter(t *testing.T, looks int) *countdown {
	return &countdown{Context: t.Context(), allowed: looks}
}

func (c *countdown) Err() error {
	c.looks++
	if c.looks > c.allowed {
		return context.DeadlineExceeded
	}
	return nil
}

// interruptAtEveryLook makes a call with a context that ends at its first look,
// then at its second, and so on until the call finishes. It must stop at that
// very look, with the context's error. After each, check gets control.
func interruptAtEveryLook(t *testing.T, call func(context.Context) error, check func()) {
	t.Helper()
	for allowed := 0; ; allowed++ {
		ctx := endAfter(t, allowed)
		err := call(ctx)
		if ctx.looks <= allowed {
			if err != nil || allowed < 4 {
				t.Fatalf("finished after %d looks, with %v", ctx.looks, err)
			}
			return
		}
		if !errors.Is(err, context.DeadlineExceeded) || ctx.looks != allowed+1 {
			t.Fatalf("allowed %d looks: took %d, and got %v", allowed, ctx.looks, err)
		}
		check()
	}
}

// weightedGrid has some uncuttable edges, which add sources but leave a cut.
func weightedGrid(rows, columns int) graphtest.Instance {
	rng := rand.New(rand.NewPCG(8, 0))
	return graphtest.Grid(rows, columns).Reweigh(func(e graphcore.Edge) graphcore.Weight {
		if e.U == 0 {
			return graphcore.Uncuttable
		}
		return graphcore.Weight(1 + rng.IntN(100))
	})
}

func load(n *mincut.Network, g *graphcore.Frozen) {
	n.Reset(g.NumVertices(), g.NumEdges())
	for _, e := range g.Edges() {
		n.AddEdge(e.U, e.V, e.Weight, e.Weight)
	}
}

func TestAnInterruptedNetworkHasNoResultAndSolvesAgain(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	in := weightedGrid(60, 150)
	d := directed{Instance: in}
	for _, e := range in.Graph.Edges() {
		d.forward = append(d.forward, e.Weight)
	}
	d.backward = d.forward
	want, err := mincut.Lightest(t.Context(), in.Graph, in.Terminals, mincut.Source)
	if err != nil {
		t.Fatal(err)
	}
	var n mincut.Network
	maxFlow := func(ctx context.Context) error {
		load(&n, in.Graph)
		_, err := n.MaxFlow(ctx, in.Terminals)
		return err
	}
	interruptAtEveryLook(t, maxFlow, func() {
		if n.SourceSide(mincut.Source) != nil {
			t.Fatal("an interrupted solve has a source side")
		}
		got, err := n.MaxFlow(t.Context(), in.Terminals)
		if err != nil || got != want.Weight {
			t.Fatalf("got %v, %v; want %v", got, err, want.Weight)
		}
		d.checkFlow(t, &n, got)
	})
}

func TestAnInterruptedLightestHasNoCut(t *testing.T) {
	in := weightedGrid(60, 150)
	for _, closest := range []mincut.Side{mincut.Source, mincut.Sink} {
		var cut graphcore.Cut
		lightest := func(ctx context.Context) (err error) {
			cut, err = mincut.Lightest(ctx, in.Graph, in.Terminals, closest)
			return err
		}
		interruptAtEveryLook(t, lightest, func() {
			if cut.Size() != 0 {
				t.Fatalf("got a cut of %d edges", cut.Size())
			}
		})
	}
}

func TestAnInterruptedUnitFlowKeepsThePathsSoFar(t *testing.T) {
	in := graphtest.Grid(20, 1000)
	var solver mincut.UnitSolver
	var paths []mincut.Path
	pack := func(ctx context.Context) (err error) {
		paths, err = solver.Paths(ctx, in.Graph, in.Terminals, math.MaxInt)
		return err
	}
	partial := false
	interruptAtEveryLook(t, pack, func() {
		checkPaths(t, in, paths)
		partial = partial || 0 < len(paths) && len(paths) < 20
	})
	if len(paths) != 20 || !partial {
		t.Errorf("%d paths in the end; some on the way: %v", len(paths), partial)
	}
}

// strands returns disjoint paths between the terminals, whose blocks make one bundle.
func strands(t *testing.T, count, length int) graphtest.Instance {
	var edges []graphcore.Edge
	next := graphcore.Vertex(2)
	for range count {
		var u graphcore.Vertex
		for range length - 1 {
			edges = append(edges, graphcore.Edge{U: u, V: next, Weight: 1})
			u = next
			next++
		}
		edges = append(edges, graphcore.Edge{U: u, V: 1, Weight: 1})
	}
	g, err := graphcore.New(int(next), edges)
	if err != nil {
		t.Fatal(err)
	}
	return graphtest.Instance{Graph: g, Terminals: graphcore.Pair(0, 1)}
}

func TestAnInterruptedDecomposeHasNoResultAndSolvesAgain(t *testing.T) {
	for _, in := range []graphtest.Instance{graphtest.Grid(20, 1000), strands(t, 20, 1000)} {
		want, err := mincut.Decompose(t.Context(), in.Graph, in.Terminals, 20)
		if err != nil {
			t.Fatal(err)
		}
		var solver mincut.UnitSolver
		var got *mincut.Decomposition
		decompose := func(ctx context.Context) (err error) {
			got, err = solver.Decompose(ctx, in.Graph, in.Terminals, 20)
			return err
		}
		interruptAtEveryLook(t, decompose, func() {
			if got != nil {
				t.Fatal("an interrupted call has a result")
			}
		})
		if !reflect.DeepEqual(got, want) {
			t.Error("interruptions changed the solver's next result")
		}
	}
}

func TestAnInterruptedEnumerationYieldsAPrefixAndStopsAtOnce(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	type enumeration func(context.Context, graphcore.Graph, graphcore.Terminals, int) (iter.Seq[graphcore.Cut], error)
	const most = 5
	for _, in := range []graphtest.Instance{graphtest.Tree(4), graphtest.Tree(14)} {
		for _, enumerate := range []enumeration{mincut.MinimalCuts, mincut.ImportantCuts} {
			var got []graphcore.Cut
			collect := func(ctx context.Context) error {
				got = nil
				cuts, err := enumerate(ctx, in.Graph, in.Terminals, 4)
				if err != nil {
					return err
				}
				for cut := range cuts {
					got = append(got, cut)
					if len(got) == most {
						return nil
					}
				}
				return context.DeadlineExceeded // nothing else ends it so soon
			}
			if err := collect(t.Context()); err != nil {
				t.Fatal(err)
			}
			want := got
			sameEdges := func(a, b graphcore.Cut) bool { return slices.Equal(a.Edges, b.Edges) }
			interruptAtEveryLook(t, collect, func() {
				if !slices.EqualFunc(got, want[:len(got)], sameEdges) {
					t.Fatalf("got %v, want a prefix of %v", got, want)
				}
			})
		}
	}
}

// looksOfEachSolve counts the looks that each kind of solve takes.
func looksOfEachSolve(t *testing.T, in graphtest.Instance) map[string]int {
	var n mincut.Network
	solves := map[string]func(context.Context) error{
		"MinCut": func(ctx context.Context) error {
			_, err := n.MinCut(ctx, in.Terminals)
			return err
		},
		"MaxFlow": func(ctx context.Context) error {
			_, err := n.MaxFlow(ctx, in.Terminals)
			return err
		},
		"Lightest": func(ctx context.Context) error {
			_, err := mincut.Lightest(ctx, in.Graph, in.Terminals, mincut.Sink)
			return err
		},
		"UnitFlow": func(ctx context.Context) error {
			_, err := mincut.UnitFlow(ctx, in.Graph, in.Terminals, math.MaxInt)
			return err
		},
		"Decompose": func(ctx context.Context) error {
			_, err := mincut.Decompose(ctx, in.Graph, in.Terminals, math.MaxInt)
			return err
		},
	}
	looks := map[string]int{}
	for name, solve := range solves {
		load(&n, in.Graph)
		ctx := endAfter(t, math.MaxInt)
		if err := solve(ctx); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		looks[name] = ctx.looks
	}
	return looks
}

func TestASmallSolveLooksAtItsContextOnce(t *testing.T) {
	for name, looks := range looksOfEachSolve(t, weightedGrid(5, 8)) {
		if looks != 1 {
			t.Errorf("%s: %d looks", name, looks)
		}
	}
}

// Each of these takes a few passes, whether its arcs are at one vertex or at many.
func TestLooksAreInProportionToTheWork(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	const looksPerPass = 4
	const edges = looksPerPass * workPerLook
	for _, in := range []graphtest.Instance{strands(t, 1, edges), strands(t, edges, 1), strands(t, edges/2, 2)} {
		for name, looks := range looksOfEachSolve(t, in) {
			if passes := looks / looksPerPass; passes < 4 || passes > 50 {
				t.Errorf("%s: %d looks with %d vertices", name, looks, in.Graph.NumVertices())
			}
		}
	}
}
