// Package modeltest draws problems of every kind for tests, and answers them in slow, obvious ways
// that share nothing with the solver.
package modeltest

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

type (
	vertex = graphcore.Vertex
	weight = graphcore.Weight
)

// A Direction says which edges are one-way.
type Direction uint8

const (
	Undirected Direction = iota
	Mixed
	Directed
)

// A Pricing says what the items cost.
type Pricing uint8

const (
	UnitCosts     Pricing = iota
	PositiveCosts         // a few units
	ZeroCosts             // the same, but many are 0
	HugeCosts             // the same, scaled with the weights so that each sums to exactly 2^62
)

// A Kind is one combination of a problem's options.
type Kind struct {
	Direction      Direction
	RemoveVertices bool
	Pricing        Pricing
}

// Kinds yields every combination.
func Kinds(yield func(Kind) bool) {
	for direction := range Directed + 1 {
		for pricing := range HugeCosts + 1 {
			if !yield(Kind{direction, false, pricing}) || !yield(Kind{direction, true, pricing}) {
				return
			}
		}
	}
}

// A Case is a problem that can be printed and checked.
type Case struct {
	model.Problem
	Kind Kind

	graph *graphcore.Frozen
	arcs  []bool // by edge: whether it is one-way
}

func (c Case) String() string {
	in := graphtest.Instance{Graph: c.graph, Terminals: c.Terminals}
	return fmt.Sprintf("%+v: %v\none-way %v, vertex weights %v, costs %v", c.Kind, in, c.arcs, c.VertexWeights, c.Costs)
}

// Tiny yields cases for [Case.Front]. They have loops, parallel and opposite arcs, weights of 0,
// uncuttable items and terminal sets. Few have terminals that touch.
func Tiny(seed uint64, count int, kind Kind) iter.Seq[Case] {
	vertices, edges := 8, 11
	if kind.RemoveVertices {
		vertices, edges = 12, 22
	}
	return func(yield func(Case) bool) {
		rng := rand.New(rand.NewPCG(seed, 1))
		for in := range graphtest.Random(seed, count, vertices, edges) {
			terminals := slices.Concat(in.Terminals.Source, in.Terminals.Sink)
			var kept []graphcore.Edge
			for _, e := range in.Graph.Edges() {
				touches := slices.Contains(terminals, e.U) && slices.Contains(terminals, e.V)
				if !touches || !kind.RemoveVertices || rng.IntN(10) == 0 {
					kept = append(kept, e)
				}
			}
			if !yield(NewCase(rng, kind, in.Graph.NumVertices(), kept, in.Terminals)) {
				return
			}
		}
	}
}

// Band returns a case for [Case.BandFront]: strands side by side, from vertex 0 to the last, with
// edges between vertices that are at most span apart.
func Band(rng *rand.Rand, kind Kind, vertices, strands, span int) Case {
	var edges []graphcore.Edge
	add := func(u, v int) {
		edges = append(edges, graphcore.Edge{U: vertex(max(u, 0)), V: vertex(min(v, vertices-1)), Weight: weight(rng.IntN(300))})
	}
	for v := 1; v < vertices-1+strands; v++ {
		add(v-strands, v)
		other := v - 1 - rng.IntN(span)
		switch draw := rng.IntN(5); {
		case v >= vertices:
		case draw < 2:
			add(other, v)
		case draw < 4:
			add(v, max(other, 0))
		}
	}
	return NewCase(rng, kind, vertices, edges, graphcore.Pair(0, vertex(vertices-1)))
}

// NewCase draws what a kind of problem needs beside its graph.
func NewCase(rng *rand.Rand, kind Kind, vertices int, edges []graphcore.Edge, t graphcore.Terminals) Case {
	c := Case{Kind: kind, arcs: make([]bool, len(edges))}
	c.Terminals = t
	c.RemoveVertices = kind.RemoveVertices
	if kind.Direction != Undirected {
		for id := range c.arcs {
			c.arcs[id] = kind.Direction == Directed || rng.IntN(2) == 0
		}
		c.OneWay = func(id graphcore.EdgeID) bool { return c.arcs[id] }
	}
	var weights []weight
	for _, e := range edges {
		weights = append(weights, e.Weight)
	}
	if kind.RemoveVertices {
		weights = drawValues(rng, vertices, 0, []int{2, 20, 300}[rng.IntN(3)])
	}
	c.Costs = drawCosts(rng, kind.Pricing, len(weights))
	if kind.Pricing == HugeCosts {
		scaleToLimit(rng, c.Costs)
		scaleToLimit(rng, weights)
	}
	if kind.RemoveVertices {
		c.VertexWeights = weights
	} else {
		for id := range edges {
			edges[id].Weight = weights[id]
		}
	}
	g, err := graphcore.New(vertices, edges)
	if err != nil {
		panic(err)
	}
	c.graph = g
	c.Graph = g
	return c
}

func drawCosts(rng *rand.Rand, pricing Pricing, count int) []weight {
	switch pricing {
	case UnitCosts:
		return nil
	case PositiveCosts:
		return drawValues(rng, count, 2, 5)
	}
	return drawValues(rng, count, 0, 3)
}

// drawValues returns values from low to high, of which a few are uncuttable.
func drawValues(rng *rand.Rand, count, low, high int) []weight {
	values := make([]weight, count)
	for i := range values {
		values[i] = weight(low + rng.IntN(high-low+1))
		if rng.IntN(12) == 0 {
			values[i] = graphcore.Uncuttable
		}
	}
	return values
}

// scaleToLimit makes the finite values sum to 2^62, unless they are all 0.
func scaleToLimit(rng *rand.Rand, values []weight) {
	var sum weight
	var positive []int
	for i, x := range values {
		if x > 0 {
			sum += x
			positive = append(positive, i)
		}
	}
	if sum == 0 {
		return
	}
	for _, i := range positive {
		values[i] *= graphcore.MaxWeight / sum
	}
	for range graphcore.MaxWeight % sum {
		values[positive[rng.IntN(len(positive))]]++
	}
}
