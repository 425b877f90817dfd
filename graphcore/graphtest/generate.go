package graphtest

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
)

// An Instance is a graph with terminals.
type Instance struct {
	Graph     *graphcore.Frozen
	Terminals graphcore.Terminals
}

// String writes the instance on one line, for the message of a failing test.
func (in Instance) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "n=%d source=%v sink=%v", in.Graph.NumVertices(), in.Terminals.Source, in.Terminals.Sink)
	writeEdges(&b, in.Graph)
	return b.String()
}

func writeEdges(b *strings.Builder, g *graphcore.Frozen) {
	b.WriteString(" edges:")
	for _, e := range g.Edges() {
		fmt.Fprintf(b, " %d-%d:%v", e.U, e.V, e.Weight)
	}
}

// Random yields count instances that depend on the seed alone, each with 2 to
// maxVertices vertices and at most maxEdges edges. Among them are parallel
// edges, loops, zero and tied weights, uncuttable edges, terminal sets, several
// components, and long thin graphs with many minimum cuts.
func Random(seed uint64, count, maxVertices, maxEdges int) iter.Seq[Instance] {
	return seeded(seed, count, func(rng *rand.Rand) Instance { return random(rng, maxVertices, maxEdges) })
}

func seeded[T Instance | GroupInstance](seed uint64, count int, draw func(*rand.Rand) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		rng := rand.New(rand.NewPCG(seed, 0))
		for range count {
			if !yield(draw(rng)) {
				return
			}
		}
	}
}

func random(rng *rand.Rand, maxVertices, maxEdges int) Instance {
	n := 2 + max(rng.IntN(maxVertices-1), rng.IntN(maxVertices-1))
	heaviest := []int64{1, 3, 20, 1000}[rng.IntN(4)]
	uncuttable := rng.IntN(4) == 0
	name := rng.Perm(n)

	var edges []graphcore.Edge
	for _, ends := range randomEnds(rng, n, max(rng.IntN(maxEdges+1), rng.IntN(maxEdges+1))) {
		weight := graphcore.Weight(rng.Int64N(1 + heaviest>>rng.IntN(4)))
		if uncuttable && rng.IntN(6) == 0 {
			weight = graphcore.Uncuttable
		}
		flip := rng.IntN(2)
		edges = append(edges, graphcore.Edge{U: graphcore.Vertex(name[ends[flip]]), V: graphcore.Vertex(name[ends[1-flip]]), Weight: weight})
	}

	t := graphcore.Pair(graphcore.Vertex(name[0]), graphcore.Vertex(name[n-1]))
	if n >= 4 && rng.IntN(5) == 0 {
		inner := rng.Perm(n - 2)
		t.Source = append(t.Source, graphcore.Vertex(name[1+inner[0]]))
		t.Sink = append(t.Sink, graphcore.Vertex(name[1+inner[1]]))
	}
	return Instance{mustNew(n, edges), t}
}

// randomEnds returns at most m edges: up to three strands from vertex 0 to
// vertex n-1, and then edges at random, short or long.
func randomEnds(rng *rand.Rand, n, m int) (ends [][2]int) {
	if strands := rng.IntN(4); strands > 0 {
		for v := 1; v < n-1+strands; v++ {
			ends = append(ends, [2]int{max(v-strands, 0), min(v, n-1)})
		}
		if rng.IntN(2) == 0 {
			m = min(m, len(ends)+rng.IntN(4))
		}
	}
	span := []int{2, 3, n}[rng.IntN(3)]
	for len(ends) < m {
		u, v := rng.IntN(n), rng.IntN(n)
		if span < n {
			v = min(u+1+rng.IntN(span), n-1)
		}
		ends = append(ends, [2]int{u, v})
	}
	return ends[:m]
}

// Grid returns a grid of rows by columns vertices, with a source joined to the
// whole first column and a sink to the whole last. Two rows make a ladder. The
// source is vertex 0, the sink is vertex 1, and every edge weighs 1.
func Grid(rows, columns int) Instance {
	at := func(row, column int) graphcore.Vertex {
		switch column {
		case -1:
			return 0
		case columns:
			return 1
		}
		return graphcore.Vertex(2 + column*rows + row)
	}
	var edges []graphcore.Edge
	for column := range columns + 1 {
		for row := range rows {
			edges = append(edges, graphcore.Edge{U: at(row, column-1), V: at(row, column), Weight: 1})
			if row > 0 && column < columns {
				edges = append(edges, graphcore.Edge{U: at(row-1, column), V: at(row, column), Weight: 1})
			}
		}
	}
	return Instance{mustNew(2+rows*columns, edges), graphcore.Pair(0, 1)}
}

// Tree returns a complete binary tree with 2^depth leaves, whose root is the
// source and whose leaves are merged into the sink. It has the most important
// cuts that a graph can have, up to a polynomial factor. Every edge weighs 1.
func Tree(depth int) Instance {
	sink := graphcore.Vertex(1<<depth - 1)
	var edges []graphcore.Edge
	for v := range sink {
		edges = append(edges,
			graphcore.Edge{U: v, V: min(2*v+1, sink), Weight: 1},
			graphcore.Edge{U: v, V: min(2*v+2, sink), Weight: 1})
	}
	return Instance{mustNew(int(sink)+1, edges), graphcore.Pair(0, sink)}
}

// Reweigh returns the instance with each edge's weight replaced by what weight
// returns for it.
func (in Instance) Reweigh(weight func(graphcore.Edge) graphcore.Weight) Instance {
	var edges []graphcore.Edge
	for _, e := range in.Graph.Edges() {
		e.Weight = weight(e)
		edges = append(edges, e)
	}
	return Instance{mustNew(in.Graph.NumVertices(), edges), in.Terminals}
}

func mustNew(n int, edges []graphcore.Edge) *graphcore.Frozen {
	g, err := graphcore.New(n, edges)
	if err != nil {
		panic("graphtest: " + err.Error())
	}
	return g
}
