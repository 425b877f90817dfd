package certificate

import (
	"fmt"
	"math"
	"slices"
)

// Unlimited is a weight or a cost that cannot be paid, and a capacity, a supply or a demand with
// no limit. It has the value of graphcore.Uncuttable.
const Unlimited int64 = math.MinInt64

// A Network is a graph with what may be removed from it, and its terminals or its supplies. A weight
// w stands for w/10^WeightScale in the file's unit, and so do capacities, supplies and demands.
type Network struct {
	Vertices               []Vertex
	Edges                  []Edge
	Generators             []Generator
	Sources, Sinks         []int // places in Vertices; they cannot be removed
	Interdiction           bool  // a solution is a plan, and its weight is the flow that it leaves
	RemoveVertices         bool  // and not edges or generators
	WeightScale, CostScale int
}

// A Vertex needs a Cost only with RemoveVertices, and a Weight only in a cut of vertices.
type Vertex struct {
	Name                         string
	Weight, Cost, Supply, Demand int64
}

// An Edge costs 1 where the budget is a size, and is protected by a Cost that is [Unlimited].
type Edge struct {
	ID, From, To int // its id in certificates, and places in Vertices
	OneWay       bool
	Weight, Cost int64
}

// A Generator is a further supply at a vertex. Its fields are as those of an [Edge].
type Generator struct {
	ID, At       int
	Supply, Cost int64
}

// An arc of a cut has one option: its cost and its weight. In interdiction it has two: to stay at its
// weight, or to be removed at its cost. An amount that is Unlimited takes the option away.
type arc struct {
	tail, head   int
	twoWay       bool
	weight, cost int64
}

// A graph is a network as arcs. Its nodes are the source, the sink, and each vertex or else both of its ends.
type graph struct {
	nodes        int
	arcs         []arc
	interdiction bool
	subjects     map[subject]int // a node's number, or nodes plus an arc's
	cost, weight measure
}

const source, sink = 0, 1

// A subject is what a branch decides.
type subject struct{ kind, name, end string }

func newGraph(n Network) (*graph, error) {
	ends := []string{""}
	if n.RemoveVertices {
		ends = []string{"entry", "exit"}
	}
	entry := func(v int) int { return 2 + len(ends)*v }
	exit := func(v int) int { return entry(v+1) - 1 }
	g := &graph{nodes: entry(len(n.Vertices)), interdiction: n.Interdiction, subjects: map[subject]int{}}
	add := func(tail, head int, weight int64) { g.arcs = append(g.arcs, arc{tail, head, false, weight, Unlimited}) }
	addItem := func(kind string, id int, a arc) {
		g.subjects[subject{kind: kind, name: fmt.Sprint(id)}] = g.nodes + len(g.arcs)
		if !n.RemoveVertices {
			g.arcs = append(g.arcs, a)
			return
		}
		add(a.tail, a.head, a.weight)
	}
	for _, v := range n.Sources {
		add(source, entry(v), Unlimited)
	}
	for _, v := range n.Sinks {
		add(exit(v), sink, Unlimited)
	}
	places := slices.Concat(n.Sources, n.Sinks)
	terminals := len(places)
	for _, e := range n.Edges {
		places = append(places, e.From, e.To)
		addItem("edge", e.ID, arc{exit(e.From), entry(e.To), !e.OneWay, e.Weight, e.Cost})
		if n.RemoveVertices && !e.OneWay {
			add(exit(e.To), entry(e.From), e.Weight)
		}
	}
	for _, unit := range n.Generators {
		places = append(places, unit.At)
		addItem("generator", unit.ID, arc{source, entry(unit.At), false, unit.Supply, unit.Cost})
	}
	// Between terminals, a vertex with no edge is no item, and so has no part in the units.
	removable := slices.Repeat([]bool{terminals == 0}, len(n.Vertices))
	for i, v := range slices.Backward(places) {
		if v < 0 || v >= len(n.Vertices) {
			return nil, fmt.Errorf("the network has no vertex %d", v)
		}
		removable[v] = i >= terminals
	}
	for v, x := range n.Vertices {
		for i, end := range ends {
			g.subjects[subject{"vertex", x.Name, end}] = entry(v) + i
		}
		if x.Supply != 0 || x.Demand != 0 {
			add(source, entry(v), x.Supply)
			add(exit(v), sink, x.Demand)
		}
		if n.Interdiction {
			x.Weight = Unlimited
		}
		if !removable[v] {
			x.Cost = Unlimited
		}
		if n.RemoveVertices {
			g.arcs = append(g.arcs, arc{entry(v), exit(v), false, x.Weight, x.Cost})
		}
	}
	return g, g.findUnits(n.CostScale, n.WeightScale)
}
