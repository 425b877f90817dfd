package mincut_test

// Tests at and just under MaxWeight, against an oracle that cannot overflow.

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

const maxWeight = graphcore.MaxWeight

func TestMaxFlowSaturatesOneEdgeOfTheLargestCapacity(t *testing.T) {
	var n mincut.Network
	n.Reset(2, 1)
	id := n.AddEdge(0, 1, maxWeight, maxWeight)
	value, err := n.MaxFlow(t.Context(), graphcore.Pair(0, 1))
	if err != nil || value != maxWeight || n.Flow(id) != int64(maxWeight) {
		t.Errorf("got the value %v and the flow %d, %v", value, n.Flow(id), err)
	}
	for _, closest := range []mincut.Side{mincut.Source, mincut.Sink} {
		if side := n.SourceSide(closest); !slices.Equal(side, []bool{true, false}) {
			t.Errorf("side %d: got %v", closest, side)
		}
	}
}

type hugeEdge struct {
	u, v              graphcore.Vertex
	forward, backward graphcore.Weight
	start             int64 // the last flow given to SetFlow
}

type hugeNetwork struct {
	vertices  int
	terminals graphcore.Terminals
	edges     []hugeEdge
}

func (h hugeNetwork) String() string {
	return fmt.Sprintf("n=%d terminals=%v edges=%v", h.vertices, h.terminals, h.edges)
}

// capacity returns what leaves the side, or nil if there is no limit to that.
func (h hugeNetwork) capacity(side set) *big.Int {
	sum := new(big.Int)
	for _, e := range h.edges {
		if side.has(e.u) == side.has(e.v) {
			continue
		}
		leaving := e.forward
		if side.has(e.v) {
			leaving = e.backward
		}
		if leaving == graphcore.Uncuttable {
			return nil
		}
		sum.Add(sum, big.NewInt(int64(leaving)))
	}
	return sum
}

// A bigCut is a source side with its finite capacity.
type bigCut struct {
	side     set
	capacity *big.Int
}

// cuts lists all finite cuts. A subset comes before its supersets.
func (h hugeNetwork) cuts() (cuts []bigCut) {
	sources, sinks := setOf(h.terminals.Source), setOf(h.terminals.Sink)
	for side := range set(1) << h.vertices {
		if side&sources != sources || side&sinks != 0 {
			continue
		}
		if capacity := h.capacity(side); capacity != nil {
			cuts = append(cuts, bigCut{side: side, capacity: capacity})
		}
	}
	return cuts
}

// within returns the cuts that exceed the minimum by at most the slack.
func within(cuts []bigCut, slack graphcore.Weight) []bigCut {
	least := slices.MinFunc(cuts, func(a, b bigCut) int { return a.capacity.Cmp(b.capacity) })
	most := new(big.Int).Add(least.capacity, big.NewInt(int64(slack)))
	return slices.DeleteFunc(slices.Clone(cuts), func(c bigCut) bool { return c.capacity.Cmp(most) > 0 })
}

// checkFlow demands a flow within the capacities that saturates the minimum
// cuts and, if asked, is conserved.
func (h hugeNetwork) checkFlow(n *mincut.Network, minimum []bigCut, conserved bool) error {
	excess := make([]big.Int, h.vertices)
	for id, e := range h.edges {
		flow := n.Flow(graphcore.EdgeID(id))
		if e.forward != graphcore.Uncuttable && flow > int64(e.forward) || e.backward != graphcore.Uncuttable && flow < -int64(e.backward) {
			return fmt.Errorf("edge %d carries %d", id, flow)
		}
		excess[e.u].Sub(&excess[e.u], big.NewInt(flow))
		excess[e.v].Add(&excess[e.v], big.NewInt(flow))
	}
	for _, cut := range minimum {
		crossing := new(big.Int)
		for v := range graphcore.Vertex(h.vertices) {
			if !cut.side.has(v) {
				crossing.Add(crossing, &excess[v])
			}
		}
		if crossing.Cmp(cut.capacity) != 0 {
			return fmt.Errorf("%v leaves side %b, want %v", crossing, cut.side, cut.capacity)
		}
	}
	terminals := setOf(h.terminals.Source) | setOf(h.terminals.Sink)
	for v := range graphcore.Vertex(h.vertices) {
		if conserved && !terminals.has(v) && excess[v].Sign() != 0 {
			return fmt.Errorf("vertex %d keeps %v", v, &excess[v])
		}
	}
	return nil
}

func checkSourceSide(n *mincut.Network, closest mincut.Side, want set) error {
	var got set
	for v, inside := range n.SourceSide(closest) {
		if inside {
			got |= 1 << v
		}
	}
	if got != want {
		return fmt.Errorf("closest to side %d: got %b, want %b", closest, got, want)
	}
	return nil
}

func (h hugeNetwork) checkTie(n *mincut.Network, cuts []bigCut, slack graphcore.Weight) error {
	p := graphcore.NewPartition(h.vertices)
	n.Tie(slack, p)
	kept := within(cuts, slack)
	for u := range graphcore.Vertex(h.vertices) {
		for v := range u {
			apart := slices.ContainsFunc(kept, func(c bigCut) bool { return c.side.has(u) != c.side.has(v) })
			if apart && p.Same(u, v) || slack == 0 && !apart && !p.Same(u, v) {
				return fmt.Errorf("slack %v: %d and %d: tied %v, apart in a cut %v", slack, u, v, p.Same(u, v), apart)
			}
		}
	}
	return nil
}

func oneOf[E graphcore.Weight | int64](rng *rand.Rand, options ...E) E {
	return options[rng.IntN(len(options))]
}

func hugeCapacity(rng *rand.Rand) graphcore.Weight {
	return oneOf(rng, 0, 0, 1, 2, maxWeight/2-1, maxWeight/2, maxWeight-2, maxWeight-1, maxWeight, maxWeight, graphcore.Uncuttable, graphcore.Uncuttable)
}

// drawCapacities mostly shares out MaxWeight, or just under it, among the arcs
// that leave the sources, as more than that is only an error.
func (h hugeNetwork) drawCapacities(rng *rand.Rand) {
	sources := setOf(h.terminals.Source)
	budget := oneOf(rng, maxWeight, maxWeight, maxWeight-1)
	for i := range h.edges {
		e := &h.edges[i]
		e.forward, e.backward = hugeCapacity(rng), hugeCapacity(rng)
		if sources.has(e.u) == sources.has(e.v) || rng.IntN(8) == 0 {
			continue
		}
		share := oneOf(rng, budget, budget, budget/2, max(budget-1, 0))
		budget -= share
		if sources.has(e.u) {
			e.forward = share
		} else {
			e.backward = share
		}
	}
}

func (h hugeNetwork) drawWildFlow(rng *rand.Rand) {
	const most = int64(maxWeight)
	for i := range h.edges {
		h.edges[i].start = oneOf(rng, 0, 0, 0, 1, most/2, -most/2, most-1, 1-most, most, -most, math.MaxInt64, math.MinInt64, int64(rng.Uint64()))
	}
}

// drawCirculation sends a huge amount round the cycle that a random walk closes,
// and widens the cycle's edges to carry it. No excess shows how large it is.
func (h hugeNetwork) drawCirculation(rng *rand.Rand) {
	for i := range h.edges {
		h.edges[i].start = 0
	}
	walk := []graphcore.Vertex{graphcore.Vertex(rng.IntN(h.vertices))}
	var steps []int
	for {
		u := walk[len(walk)-1]
		order := rng.Perm(len(h.edges))
		next := slices.IndexFunc(order, func(i int) bool {
			return (h.edges[i].u == u || h.edges[i].v == u) && !slices.Contains(steps, i)
		})
		if next < 0 {
			return
		}
		steps = append(steps, order[next])
		e := h.edges[order[next]]
		walk = append(walk, e.u+e.v-u)
		if slices.Index(walk, e.u+e.v-u) < len(steps) {
			break
		}
	}
	capacity := oneOf(rng, maxWeight-1, maxWeight, graphcore.Uncuttable)
	for i := slices.Index(walk, walk[len(steps)]); i < len(steps); i++ {
		e := &h.edges[steps[i]]
		if e.u == walk[i] {
			e.forward = capacity
			e.start = math.MaxInt64
		} else {
			e.backward = capacity
			e.start = math.MinInt64
		}
	}
}

// checkSolve solves n, which is h, and returns the value, or -1 after a due error.
func (h hugeNetwork) checkSolve(t *testing.T, n *mincut.Network, conserved bool) graphcore.Weight {
	t.Helper()
	solve := n.MinCut
	if conserved {
		solve = n.MaxFlow
	}
	value, err := solve(t.Context(), h.terminals)

	cuts := h.cuts()
	var wantErr error
	if len(cuts) == 0 {
		wantErr = mincut.ErrInseparable
	} else if cuts[0].capacity.Cmp(big.NewInt(int64(maxWeight))) > 0 {
		wantErr = graphcore.ErrOverflow
	}
	if !errors.Is(err, wantErr) {
		t.Fatalf("%v: got %v, want %v", h, err, wantErr)
	}
	if err != nil {
		return -1
	}

	minimum := within(cuts, 0)
	if big.NewInt(int64(value)).Cmp(minimum[0].capacity) != 0 {
		t.Fatalf("%v: got %v, want %v", h, value, minimum[0].capacity)
	}
	faults := []error{
		h.checkFlow(n, minimum, conserved),
		checkSourceSide(n, mincut.Source, minimum[0].side),
		checkSourceSide(n, mincut.Sink, minimum[len(minimum)-1].side),
	}
	for _, slack := range []graphcore.Weight{0, 1, maxWeight / 2, maxWeight - 1, maxWeight, math.MaxInt64} {
		faults = append(faults, h.checkTie(n, cuts, slack))
	}
	if err := errors.Join(faults...); err != nil {
		t.Fatalf("%v: conserved %v: %v", h, conserved, err)
	}
	return value
}

func TestNetworkMatchesBigIntegersAtTheWeightLimit(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng := rand.New(rand.NewPCG(6, 0))
	var n mincut.Network
	atLimit := 0
	for in := range graphtest.Random(6, 6000, 6, 9) {
		h := hugeNetwork{vertices: in.Graph.NumVertices(), terminals: in.Terminals}
		n.Reset(h.vertices, in.Graph.NumEdges())
		for _, e := range in.Graph.Edges() {
			h.edges = append(h.edges, hugeEdge{u: e.U, v: e.V})
			n.AddEdge(e.U, e.V, 0, 0)
		}
		// With no draw, a solve starts from the flow that the last one left.
		for _, drawStart := range []func(*rand.Rand){nil, nil, h.drawWildFlow, h.drawCirculation, nil} {
			h.drawCapacities(rng)
			if drawStart != nil {
				drawStart(rng)
			}
			for id, e := range h.edges {
				n.SetCapacity(graphcore.EdgeID(id), e.forward, e.backward)
				if drawStart != nil {
					n.SetFlow(graphcore.EdgeID(id), e.start)
				}
			}
			if h.checkSolve(t, &n, rng.IntN(3) > 0) == maxWeight {
				atLimit++
			}
		}
	}
	if atLimit < 1000 {
		t.Errorf("only %d solves had the largest value", atLimit)
	}
}

func TestLightestMatchesBigIntegersWhenWeightsSumToTheLimit(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 0))
	for in := range graphtest.Random(7, 3000, 6, 8) {
		budget := oneOf(rng, maxWeight, maxWeight-1)
		in = in.Reweigh(func(graphcore.Edge) graphcore.Weight {
			share := oneOf(rng, budget, budget/2, min(budget, 1), graphcore.Uncuttable)
			budget -= max(share, 0)
			return share
		})
		oneWayEdges := rng.Uint32() * rng.Uint32N(2)
		oneWay := func(id graphcore.EdgeID) bool { return oneWayEdges>>id&1 == 1 }
		h := hugeNetwork{vertices: in.Graph.NumVertices(), terminals: in.Terminals}
		for id, e := range in.Graph.Edges() {
			h.edges = append(h.edges, hugeEdge{u: e.U, v: e.V, forward: e.Weight, backward: e.Weight})
			if oneWay(id) {
				h.edges[id].backward = 0
			}
		}
		cuts := h.cuts()
		for _, closest := range []mincut.Side{mincut.Source, mincut.Sink} {
			got, err := mincut.LightestDirected(t.Context(), in.Graph, in.Terminals, closest, oneWay)
			if len(cuts) == 0 {
				if !errors.Is(err, mincut.ErrInseparable) {
					t.Fatalf("%v: got %v, want ErrInseparable", h, err)
				}
				continue
			}
			minimum := within(cuts, 0)
			want := minimum[0]
			if closest == mincut.Sink {
				want = minimum[len(minimum)-1]
			}
			var crossing []graphcore.EdgeID
			for id, e := range in.Graph.Edges() {
				if want.side.has(e.U) != want.side.has(e.V) && (want.side.has(e.U) || !oneWay(id)) {
					crossing = append(crossing, id)
				}
			}
			if err != nil || int64(got.Weight) != want.capacity.Int64() || !slices.Equal(got.Edges, crossing) {
				t.Fatalf("%v: side %d: got %v, %v; want %v", h, closest, got, err, crossing)
			}
		}
	}
}
