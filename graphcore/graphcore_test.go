package graphcore_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

func TestBadEdgesAreErrorsThatNameTheEdge(t *testing.T) {
	for want, edge := range map[error]graphcore.Edge{
		graphcore.ErrUnknownVertex:  {U: 0, V: 2},
		graphcore.ErrNegativeWeight: {U: 0, V: 1, Weight: -1},
		graphcore.ErrOverflow:       {U: 0, V: 1, Weight: 1},
	} {
		_, err := graphcore.New(2, []graphcore.Edge{{U: 0, V: 1, Weight: graphcore.MaxWeight}, {U: 1, V: 1, Weight: graphcore.Uncuttable}, edge})
		if !errors.Is(err, want) || !strings.Contains(err.Error(), "edge 2") {
			t.Errorf("got %v, want %v at edge 2", err, want)
		}
	}
	for _, g := range []graphcore.Graph{nil, (*graphcore.Frozen)(nil), ring(-1)} {
		if _, err := graphcore.Freeze(g); !errors.Is(err, graphcore.ErrGraphSize) {
			t.Errorf("%v: got %v", g, err)
		}
	}
}

func TestBadTerminalsAreErrors(t *testing.T) {
	for want, terminals := range map[error]graphcore.Terminals{
		graphcore.ErrNoTerminal:    {Source: []graphcore.Vertex{0}},
		graphcore.ErrUnknownVertex: graphcore.Pair(0, -1),
		graphcore.ErrTerminalClash: {Source: []graphcore.Vertex{3, 1, 0}, Sink: []graphcore.Vertex{2, 3}},
		nil:                        {Source: []graphcore.Vertex{3, 3}, Sink: []graphcore.Vertex{2}},
	} {
		if err := terminals.Check(4); !errors.Is(err, want) {
			t.Errorf("%v: got %v, want %v", terminals, err, want)
		}
	}
}

func TestArcsAndComponentsAgreeWithTheEdgeList(t *testing.T) {
	for in := range graphtest.Random(1, 2000, 9, 14) {
		g, without := in.Graph, []graphcore.EdgeID{}
		arcs := make([][]graphcore.Arc, g.NumVertices())
		for id, e := range g.Edges() {
			if e.U != e.V {
				arcs[e.U], arcs[e.V] = append(arcs[e.U], graphcore.Arc{To: e.V, Edge: id}), append(arcs[e.V], graphcore.Arc{To: e.U, Edge: id})
			}
			if id%3 == 0 {
				without = append(without, id)
			}
		}
		components, err := g.Components(without)
		if err != nil {
			t.Fatal(err)
		}
		for u := range graphcore.Vertex(g.NumVertices()) {
			if !slices.Equal(g.Arcs(u), arcs[u]) {
				t.Fatalf("%v: the arcs of %d are %v", in, u, g.Arcs(u))
			}
			for v, reached := range in.Reach([]graphcore.Vertex{u}, without) {
				if components.Same(u, graphcore.Vertex(v)) != reached {
					t.Fatalf("%v: %d and %d", in, u, v)
				}
			}
		}
	}
}

func TestContractionKeepsEdgeIDsAndMapsBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for in := range graphtest.Random(2, 2000, 9, 14) {
		n := in.Graph.NumVertices()
		p := graphcore.NewPartition(n)
		for range rng.IntN(n) {
			p.Join(graphcore.Vertex(rng.IntN(n)), graphcore.Vertex(rng.IntN(n)))
		}
		c, err := in.Graph.Contract(p)
		if err != nil || c.Graph.NumVertices() != p.NumClasses() || c.Graph.NumEdges() != in.Graph.NumEdges() {
			t.Fatalf("%v: got %v, %v", in, c, err)
		}
		members := c.Members()
		for id, e := range in.Graph.Edges() {
			got := c.Graph.Edge(id)
			if got.Weight != e.Weight || !slices.Contains(members[got.U], e.U) || !slices.Contains(members[got.V], e.V) || (got.U == got.V) != p.Same(e.U, e.V) {
				t.Fatalf("%v: edge %d became %v", in, id, got)
			}
		}
	}
}

func TestSimpleKeepsTheWeightOfEveryCut(t *testing.T) {
	for in := range graphtest.Random(3, 1000, 7, 16) {
		simple := graphtest.Instance{Graph: in.Graph.Simple(), Terminals: in.Terminals}
		same := func(a, b graphtest.Split) bool { return a.Side == b.Side && a.Weight == b.Weight }
		if !slices.EqualFunc(in.Splits(), simple.Splits(), same) || simple.Graph.Simple().NumEdges() != simple.Graph.NumEdges() {
			t.Fatalf("%v became %v", in, simple)
		}
	}
}

// A ring is a graph type of one's own.
type ring int

func (r ring) NumVertices() int { return int(r) }
func (r ring) NumEdges() int    { return int(r) }
func (r ring) Edge(id graphcore.EdgeID) graphcore.Edge {
	return graphcore.Edge{U: graphcore.Vertex(id), V: graphcore.Vertex((int(id) + 1) % int(r)), Weight: 10}
}

// A fickle graph changes its weights as it is read.
type fickle struct {
	ring
	reads *graphcore.Weight
}

func (f fickle) Edge(id graphcore.EdgeID) graphcore.Edge {
	*f.reads++
	return graphcore.Edge{U: graphcore.Vertex(id), Weight: *f.reads}
}

func TestConformTellsASteadyGraphFromAFickleOne(t *testing.T) {
	if good, bad := graphtest.Conform(ring(5)), graphtest.Conform(fickle{5, new(graphcore.Weight)}); good != nil || bad == nil {
		t.Errorf("got %v and %v", good, bad)
	}
}

func TestNilIsAnError(t *testing.T) {
	g := graphtest.Grid(1, 1).Graph
	_, contracting := g.Contract(nil)
	_, bounding := g.Boundary(nil)
	if !errors.Is(contracting, graphcore.ErrGraphSize) || !errors.Is(bounding, graphcore.ErrGraphSize) {
		t.Errorf("got %v and %v", contracting, bounding)
	}
}
