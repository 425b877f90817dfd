package gonumgraph_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/gonumgraph"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

func TestAMultigraphComesBackEdgeForEdge(t *testing.T) {
	for in := range graphtest.Random(1, 1000, 7, 14) {
		theirs, err := gonumgraph.Multi(in.Graph)
		if err != nil {
			t.Fatal(err)
		}
		g, err := gonumgraph.From(theirs)
		if err != nil || graphtest.Conform(g) != nil || g.NumEdges() != in.Graph.NumEdges() {
			t.Fatalf("%v: %v", in, err)
		}
		for id, got := range g.Edges() {
			e := in.Graph.Edge(graphcore.EdgeID(g.Lines[id].ID()))
			if got != (graphcore.Edge{U: min(e.U, e.V), V: max(e.U, e.V), Weight: e.Weight}) {
				t.Fatalf("%v: %v came back as %v", in, e, got)
			}
		}
	}
}

func TestADirectedMultigraphKeepsEachArcAndItsDirection(t *testing.T) {
	for in := range graphtest.Random(3, 300, 7, 14) {
		in = in.Reweigh(func(e graphcore.Edge) graphcore.Weight { return max(e.Weight, 0) })
		theirs := multi.NewWeightedDirectedGraph()
		for v := range in.Graph.NumVertices() {
			theirs.AddNode(multi.Node(v))
		}
		for id, e := range in.Graph.Edges() {
			theirs.SetWeightedLine(multi.WeightedLine{F: multi.Node(e.U), T: multi.Node(e.V), W: float64(e.Weight), UID: int64(id)})
		}
		g, err := gonumgraph.FromDirected(theirs)
		if err != nil || g.NumEdges() != in.Graph.NumEdges() {
			t.Fatalf("%v: %v", in, err)
		}
		for id, got := range g.Edges() {
			if want := in.Graph.Edge(graphcore.EdgeID(g.Lines[id].ID())); got != want {
				t.Fatalf("%v: %v came back as %v", in, want, got)
			}
		}
	}
}

func TestASimpleGraphComesBackWithTheSameCutWeights(t *testing.T) {
	for in := range graphtest.Random(2, 1000, 7, 14) {
		theirs, err := gonumgraph.Simple(in.Graph)
		if err != nil {
			t.Fatal(err)
		}
		g, err := gonumgraph.From(theirs)
		if err != nil || graphtest.Conform(g) != nil {
			t.Fatalf("%v: %v", in, err)
		}
		back := graphtest.Instance{Graph: g.Frozen, Terminals: in.Terminals}
		if !slices.EqualFunc(in.Splits(), back.Splits(), func(a, b graphtest.Split) bool { return a.Weight == b.Weight }) {
			t.Fatalf("%v came back as %v", in, back)
		}
	}
}

func TestWeightsWithNoCounterpartAreErrors(t *testing.T) {
	for want, w := range map[error]float64{graphcore.ErrNegativeWeight: -1, decimal.ErrNotANumber: math.NaN(), graphcore.ErrOverflow: 1e30} {
		g := simple.NewWeightedUndirectedGraph(0, 0)
		g.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(0), T: simple.Node(1), W: w})
		if _, err := gonumgraph.From(g); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
	if _, err := gonumgraph.From(nil); !errors.Is(err, graphcore.ErrGraphSize) {
		t.Errorf("nil gave %v", err)
	}
	heavy := graphtest.Grid(1, 1).Reweigh(func(graphcore.Edge) graphcore.Weight { return 1<<53 + 1 })
	if _, err := gonumgraph.Multi(heavy.Graph); !errors.Is(err, gonumgraph.ErrInexact) {
		t.Errorf("got %v", err)
	}
}

func ExampleFrom() {
	theirs := simple.NewWeightedUndirectedGraph(0, 0)
	theirs.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(70), T: simple.Node(-5), W: 0.1})
	theirs.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(70), T: simple.Node(9), W: 0.2})
	g, err := gonumgraph.From(theirs)
	if err != nil {
		panic(err)
	}
	v, _ := g.Vertex(70)
	fmt.Println(v, g.Scale.Format(g.TotalWeight()))
	// Output: 2 0.3
}

func ExampleFromDirected() {
	theirs := simple.NewWeightedDirectedGraph(0, 0)
	theirs.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(1), T: simple.Node(0), W: 4})
	theirs.SetWeightedEdge(simple.WeightedEdge{F: simple.Node(0), T: simple.Node(1), W: 3})
	g, err := gonumgraph.FromDirected(theirs)
	fmt.Println(g.Edge(0), g.Edge(1), err)
	// Output: {0 1 3} {1 0 4} <nil>
}

func ExampleSimple() {
	theirs, err := gonumgraph.Simple(graphtest.Grid(2, 3).Graph)
	fmt.Println(len(topo.ConnectedComponents(theirs)), err)
	// Output: 1 <nil>
}
