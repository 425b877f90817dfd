package mincut_test

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

func TestLightestIsTheClosestMinimumOfBruteForce(t *testing.T) {
	for in := range graphtest.Random(1, 4000, 9, 16) {
		splits := in.Splits()
		for _, closest := range []mincut.Side{mincut.Source, mincut.Sink} {
			got, err := mincut.Lightest(t.Context(), in.Graph, in.Terminals, closest)
			if len(splits) == 0 {
				if !errors.Is(err, mincut.ErrInseparable) {
					t.Fatalf("%v: got %v, want ErrInseparable", in, err)
				}
				continue
			}
			want := splits[0] // sides come in rising order, so a subset is before its superset
			for _, s := range splits {
				if s.Weight < want.Weight || s.Weight == want.Weight && closest == mincut.Sink {
					want = s
				}
			}
			if err != nil || got.Weight != want.Weight || !slices.Equal(got.Edges, want.Edges) {
				t.Fatalf("%v: side %d: got %v, %v; want %v", in, closest, got, err, want.Cut)
			}
		}
	}
}

// directed is an instance with a second capacity for each edge.
type directed struct {
	graphtest.Instance
	forward, backward []graphcore.Weight
}

// capacities returns the capacity of each source side that has a finite one.
func (d directed) capacities() map[uint32]graphcore.Weight {
	all := map[uint32]graphcore.Weight{}
	for _, s := range d.Reweigh(func(graphcore.Edge) graphcore.Weight { return 0 }).Splits() {
		var sum graphcore.Weight
		for _, id := range s.Edges {
			capacity := d.forward[id]
			if s.Side>>d.Graph.Edge(id).U&1 == 0 {
				capacity = d.backward[id]
			}
			sum, _ = sum.Add(capacity)
		}
		if sum != graphcore.Uncuttable {
			all[s.Side] = sum
		}
	}
	return all
}

func (d directed) checkFlow(t *testing.T, n *mincut.Network, value graphcore.Weight) {
	t.Helper()
	excess := make([]int64, d.Graph.NumVertices())
	for id, e := range d.Graph.Edges() {
		flow, capacity := n.Flow(id), d.forward[id]
		if flow < 0 {
			capacity = d.backward[id]
		}
		if capacity != graphcore.Uncuttable && max(flow, -flow) > int64(capacity) {
			t.Fatalf("%v: edge %d carries %d", d, id, flow)
		}
		excess[e.U] -= flow
		excess[e.V] += flow
	}
	var arrived int64
	for v, x := range excess {
		if slices.Contains(d.Terminals.Sink, graphcore.Vertex(v)) {
			arrived += x
		} else if x != 0 && !slices.Contains(d.Terminals.Source, graphcore.Vertex(v)) {
			t.Fatalf("%v: vertex %d keeps %d", d, v, x)
		}
	}
	if arrived != int64(value) {
		t.Fatalf("%v: %d arrives, want %v", d, arrived, value)
	}
}

func (d directed) checkTies(t *testing.T, n *mincut.Network, all map[uint32]graphcore.Weight, least, slack graphcore.Weight) {
	t.Helper()
	p := graphcore.NewPartition(d.Graph.NumVertices())
	n.Tie(slack, nil) // which does nothing
	n.Tie(slack, p)
	for u := range graphcore.Vertex(p.NumVertices()) {
		for v := range u {
			apart := false
			for side, capacity := range all {
				apart = apart || capacity-least <= slack && side>>u&1 != side>>v&1
			}
			if apart && p.Same(u, v) || slack == 0 && !apart && !p.Same(u, v) {
				t.Fatalf("%v: slack %v: %d and %d: tied %v, apart in a cut %v", d, slack, u, v, p.Same(u, v), apart)
			}
		}
	}
}

func TestALoadedNetworkHasTheClosestCutsOfBruteForceInTheGraphsIDs(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	var n mincut.Network
	for in := range graphtest.Random(2, 3000, 8, 14) {
		d := directed{Instance: in}
		for _, e := range in.Graph.Edges() {
			d.forward = append(d.forward, e.Weight)
		}
		d.backward = slices.Clone(d.forward)
		if rng.IntN(2) == 0 {
			n.Load(in.Graph, nil)
		} else {
			rng.Shuffle(len(d.backward), func(i, j int) { d.backward[i], d.backward[j] = d.backward[j], d.backward[i] })
			n.Load(in.Graph, func(id graphcore.EdgeID) (_, _ graphcore.Weight) { return d.forward[id], d.backward[id] })
		}
		if stale := n.Boundary(mincut.Source); stale != nil {
			t.Fatalf("%v: %v before a solve", d, stale)
		}
		value, err := n.MinCut(t.Context(), in.Terminals)
		all := d.capacities()
		if len(all) == 0 && errors.Is(err, mincut.ErrInseparable) {
			continue
		}
		if err != nil || value != slices.Min(slices.Collect(maps.Values(all))) {
			t.Fatalf("%v: got %v, %v", d, value, err)
		}
		maps.DeleteFunc(all, func(_ uint32, capacity graphcore.Weight) bool { return capacity > value })
		sides := slices.Sorted(maps.Keys(all))
		for closest, side := range map[mincut.Side]uint32{mincut.Source: sides[0], mincut.Sink: sides[len(sides)-1]} {
			var want []graphcore.EdgeID
			for id, e := range in.Graph.Edges() {
				if side>>e.U&1 != side>>e.V&1 {
					want = append(want, id)
				}
			}
			if got := n.Boundary(closest); !slices.Equal(got, want) {
				t.Fatalf("%v: side %d: got %v, want %v", d, closest, got, want)
			}
		}
	}
}

func TestTheFaultOfALoadedGraphIsReportedByTheNextSolve(t *testing.T) {
	var n mincut.Network
	n.Load(nil, nil)
	if _, err := n.MinCut(t.Context(), graphcore.Pair(0, 1)); !errors.Is(err, graphcore.ErrGraphSize) {
		t.Errorf("got %v, want ErrGraphSize", err)
	}
}

func TestNetworkMatchesBruteForceFromAnyStartAndAtAnyScale(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	var n mincut.Network
	for in := range graphtest.Random(2, 3000, 8, 15) {
		m := in.Graph.NumEdges()
		d := directed{in, make([]graphcore.Weight, m), make([]graphcore.Weight, m)}
		unit := []graphcore.Weight{1, graphcore.MaxWeight / 128}[rng.IntN(2)]
		draw := func() graphcore.Weight {
			if rng.IntN(9) == 0 {
				return graphcore.Uncuttable
			}
			return unit * graphcore.Weight(rng.IntN(8))
		}
		n.Reset(in.Graph.NumVertices(), m)
		for _, e := range in.Graph.Edges() {
			n.AddEdge(e.U, e.V, 0, 0)
		}
		for round := range 4 {
			for id := range in.Graph.Edges() {
				if round == 0 || rng.IntN(3) == 0 {
					d.forward[id], d.backward[id] = draw(), draw()
					n.SetCapacity(id, d.forward[id], d.backward[id])
				}
				if round == 3 {
					n.SetFlow(id, int64(rng.Uint64())>>rng.IntN(2)>>(62*rng.IntN(2)))
				}
			}
			solve, conserving := n.MinCut, rng.IntN(2) == 0
			if conserving {
				solve = n.MaxFlow
			}
			got, err := solve(t.Context(), in.Terminals)
			all := d.capacities()
			if len(all) == 0 {
				if !errors.Is(err, mincut.ErrInseparable) {
					t.Fatalf("%v: got %v, want ErrInseparable", d, err)
				}
				continue
			}
			want := graphcore.Weight(math.MaxInt64)
			for _, capacity := range all {
				want = min(want, capacity)
			}
			if err != nil || got != want {
				t.Fatalf("%v: round %d: got %v, %v; want %v", d, round, got, err, want)
			}
			for _, closest := range []mincut.Side{mincut.Source, mincut.Sink} {
				var side uint32
				for v, inside := range n.SourceSide(closest) {
					if inside {
						side |= 1 << v
					}
				}
				if capacity, ok := all[side]; !ok || capacity != want {
					t.Fatalf("%v: side %b is no minimum cut", d, side)
				}
			}
			d.checkTies(t, &n, all, want, unit*graphcore.Weight(rng.IntN(2)*rng.IntN(9)))
			if conserving {
				d.checkFlow(t, &n, got)
			}
		}
	}
}

func TestNetworkAtAndOverTheWeightLimit(t *testing.T) {
	var n mincut.Network
	n.Reset(3, 0)
	n.AddEdge(0, 1, graphcore.MaxWeight, graphcore.MaxWeight)
	n.AddEdge(1, 2, graphcore.Uncuttable, graphcore.Uncuttable)
	if got, err := n.MaxFlow(t.Context(), graphcore.Pair(0, 2)); err != nil || got != graphcore.MaxWeight {
		t.Errorf("at the limit: got %v, %v", got, err)
	}
	for range 5 {
		n.AddEdge(0, 1, graphcore.MaxWeight, 0)
		if _, err := n.MinCut(t.Context(), graphcore.Pair(0, 2)); !errors.Is(err, graphcore.ErrOverflow) {
			t.Errorf("over the limit: got %v", err)
		}
	}
}

func TestNetworkReportsBadInputWhenSolved(t *testing.T) {
	for want, build := range map[error]func(*mincut.Network){
		graphcore.ErrUnknownVertex:  func(n *mincut.Network) { n.AddEdge(0, 2, 1, 1) },
		graphcore.ErrNegativeWeight: func(n *mincut.Network) { n.AddEdge(0, 1, 1, -1) },
		graphcore.ErrOverflow:       func(n *mincut.Network) { n.AddEdge(0, 1, 1, graphcore.MaxWeight+1) },
		graphcore.ErrGraphSize:      func(n *mincut.Network) { n.Reset(-1, 0) },
	} {
		var n mincut.Network
		n.Reset(2, 1)
		build(&n)
		if _, err := n.MinCut(t.Context(), graphcore.Pair(0, 1)); !errors.Is(err, want) || n.SourceSide(mincut.Source) != nil {
			t.Errorf("got %v, want %v and no side", err, want)
		}
	}
}

func TestNetworkAllocatesNothingOnReuse(t *testing.T) {
	in := graphtest.Grid(6, 50)
	var n mincut.Network
	p := graphcore.NewPartition(in.Graph.NumVertices())
	allocations := testing.AllocsPerRun(5, func() {
		n.Reset(in.Graph.NumVertices(), in.Graph.NumEdges())
		for id, e := range in.Graph.Edges() {
			n.AddEdge(e.U, e.V, graphcore.Weight(1+id%7), graphcore.Weight(1+id%5))
		}
		if _, err := n.MaxFlow(t.Context(), in.Terminals); err != nil {
			t.Fatal(err)
		}
		n.SourceSide(mincut.Source)
		n.Tie(2, p)
	})
	if allocations != 0 {
		t.Errorf("%v allocations a solve", allocations)
	}
}

func TestAnEndedContextStopsEveryFlow(t *testing.T) {
	in := graphtest.Grid(3, 3)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, lightest := mincut.Lightest(ctx, in.Graph, in.Terminals, mincut.Source)
	_, unit := mincut.UnitFlow(ctx, in.Graph, in.Terminals, 5)
	_, blocks := mincut.Decompose(ctx, in.Graph, in.Terminals, 5)
	for i, err := range []error{lightest, unit, blocks} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d: got %v", i, err)
		}
	}
}
