package bicut

// Graphs too large for brute force, but narrow enough for an obvious dynamic
// program. They reach the steps that tiny graphs do not: windows, probes, beads
// and threads.

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

// bandFront returns the sizes and weights of the front, up to size k, of a graph
// whose source is vertex 0, whose sink is the last, and whose other edges join
// vertices at most span apart.
func bandFront(g *graphcore.Frozen, span, k int) (front []graphcore.Cut) {
	const none = weight(-1)
	last := vertex(g.NumVertices() - 1)
	table := func() [][]weight {
		rows := make([][]weight, 1<<span)
		for i := range rows {
			rows[i] = slices.Repeat([]weight{none}, k+1)
		}
		return rows
	}
	least := table() // by the sides of the latest vertices, and by size
	least[0][0] = 0
	for v := vertex(1); v <= last; v++ {
		next := table()
		for sides, row := range least {
			for side := range 2 {
				size, sum := 0, weight(0)
				for _, a := range g.Arcs(v) {
					if a.To < v && (a.To == 0 && side == 1 || a.To > 0 && sides>>(v-1-a.To)&1 != side) {
						size, sum = size+1, sum+g.Edge(a.Edge).Weight
					}
				}
				into := next[(sides<<1|side)%(1<<span)]
				for j := 0; j+size <= k && (v < last || side == 1); j++ {
					if row[j] != none && (into[j+size] == none || row[j]+sum < into[j+size]) {
						into[j+size] = row[j] + sum
					}
				}
			}
		}
		least = next
	}
	for size := range k + 1 {
		best := none
		for _, row := range least {
			if row[size] != none && (best == none || row[size] < best) {
				best = row[size]
			}
		}
		if best != none && (len(front) == 0 || best < front[len(front)-1].Weight) {
			front = append(front, graphcore.Cut{Edges: make([]graphcore.EdgeID, size), Weight: best})
		}
	}
	return front
}

// band draws strands side by side, with cross edges. More parallel edges are
// lighter together, so that size and weight conflict.
func band(rng *rand.Rand, n, strands, span int, crossing float64) graphtest.Instance {
	var edges []graphcore.Edge
	add := func(u, v int) {
		copies := 1 + rng.IntN(3)*rng.IntN(2)
		for range copies {
			w := weight([]int{1: 900, 2: 400, 3: 30}[copies] + rng.IntN(60))
			edges = append(edges, graphcore.Edge{U: vertex(max(u, 0)), V: vertex(min(v, n-1)), Weight: w})
		}
	}
	for v := 1; v < n-1+strands; v++ {
		if add(v-strands, v); v < n && rng.Float64() < crossing {
			add(v-1-rng.IntN(span), v)
		}
	}
	g, _ := graphcore.New(n, edges)
	return graphtest.Instance{Graph: g, Terminals: graphcore.Pair(0, vertex(n-1))}
}

// knotted puts a bead that is not series-parallel, but can be cut like the edge, in
// place of each edge.
func knotted(in graphtest.Instance) graphtest.Instance {
	var edges []graphcore.Edge
	n := vertex(in.Graph.NumVertices())
	for _, e := range in.Graph.Edges() {
		a, b, c := n, n+1, n+2
		n += 3
		edges = append(edges, graphcore.Edge{U: e.U, V: a, Weight: e.Weight})
		for _, pair := range [][2]vertex{{a, b}, {a, c}, {b, c}, {b, e.V}, {c, e.V}} {
			edges = append(edges, graphcore.Edge{U: pair[0], V: pair[1], Weight: e.Weight/2 + 1})
		}
	}
	in.Graph, _ = graphcore.New(int(n), edges)
	return in
}

func TestLongGraphsEqualADynamicProgramOnAnyNumberOfThreads(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 0))
	rounds := 60
	if testing.Short() {
		rounds = 8
	}
	for round := range rounds {
		strands := 1 + rng.IntN(4)
		span, k := strands+rng.IntN(2), strands+rng.IntN(7)
		in := band(rng, 300+rng.IntN(2500), strands, span, []float64{0.02, 0.3, 0.9}[round%3])
		front := bandFront(in.Graph, span, k)
		if round%4 == 0 {
			in = knotted(in)
		}
		for _, without := range []Technique{0, []Technique{Splitting, Sweeping, Shrinking, Splitting | Elimination}[rng.IntN(4)]} {
			if round%3 == 0 {
				without &^= Elimination | Shrinking // rarely linked strands take too long without
			}
			s := &Solver{Threads: 1 + round%4, Without: without}
			checkBudget(t, s, in, front, MaxSize(k))
			checkFront(t, s, in, front, MaxSize(k))
			if len(front) > 0 {
				checkBudget(t, s, in, front, MaxWeight(front[rng.IntN(len(front))].Weight))
			}
		}
	}
}

func TestTheWholeFrontOfALongGraphNeedsNoBudget(t *testing.T) {
	in := band(rand.New(rand.NewPCG(7, 0)), 12_000, 2, 2, 0.9)
	checkFront(t, new(Solver), in, bandFront(in.Graph, 2, 12), Budget{})
}
