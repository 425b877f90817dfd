package certificate

import (
	"fmt"
	"math"
	"math/big"
	"slices"
)

// Unlimited is an amount that cannot be paid, or a supply or demand with no limit. It equals graphcore.Uncuttable.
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
	weight, cost int64
	item         int // the subject that decides its option, or noItem
}

// A subject is what a branch decides: a node's side, or an item's option.
type subject struct{ kind, name, end string }

const source, sink, noItem = 0, 1, 2 // the first subjects
const cost, weight = 0, 1            // the axes

// A graph is a network as arcs. Its nodes are the source, the sink, and each vertex or else both of its ends.
type graph struct {
	nodes        int
	arcs         []arc
	interdiction bool
	subjects     map[subject]int // a node's own number, or for an item one after those
	one          [2]*big.Rat     // by axis: 1 in the file's unit, on the network's scale
	unit         [2]*big.Int     // by axis: the greatest common divisor of all options
}

func newGraph(n Network) (*graph, error) {
	ends := []string{""}
	if n.RemoveVertices {
		ends = []string{"entry", "exit"}
	}
	entry := func(v int) int { return noItem + 1 + len(ends)*v }
	exit := func(v int) int { return entry(v+1) - 1 }
	g := &graph{nodes: entry(len(n.Vertices)), interdiction: n.Interdiction, subjects: map[subject]int{}}
	link := func(tail, head int, weight int64) {
		g.arcs = append(g.arcs, arc{tail, head, weight, Unlimited, noItem})
	}
	for _, v := range n.Sources {
		link(source, entry(v), Unlimited)
	}
	for _, v := range n.Sinks {
		link(exit(v), sink, Unlimited)
	}
	places := slices.Concat(n.Sources, n.Sinks)
	for i, e := range n.Edges {
		places = append(places, e.From, e.To)
		item, cost := g.nodes+i, unless(n.RemoveVertices, e.Cost)
		g.subjects[subject{"edge", fmt.Sprint(e.ID), ""}] = item
		g.arcs = append(g.arcs, arc{exit(e.From), entry(e.To), e.Weight, cost, item})
		if !e.OneWay {
			g.arcs = append(g.arcs, arc{exit(e.To), entry(e.From), e.Weight, cost, item})
		}
	}
	for i, x := range n.Generators {
		places = append(places, x.At)
		item := g.nodes + len(n.Edges) + i
		g.subjects[subject{"generator", fmt.Sprint(x.ID), ""}] = item
		g.arcs = append(g.arcs, arc{source, entry(x.At), x.Supply, unless(n.RemoveVertices, x.Cost), item})
	}
	terminals := len(n.Sources) + len(n.Sinks)
	fixed := slices.Repeat([]bool{terminals > 0}, len(n.Vertices)) // terminals, and between them a vertex with no edge
	for i, v := range slices.Backward(places) {
		if v < 0 || v >= len(n.Vertices) {
			return nil, fmt.Errorf("the network has no vertex %d", v)
		}
		fixed[v] = i < terminals
	}
	for v, x := range n.Vertices {
		g.subjects[subject{"vertex", x.Name, ends[0]}] = entry(v)
		if n.RemoveVertices {
			g.subjects[subject{"vertex", x.Name, ends[1]}] = exit(v)
			g.arcs = append(g.arcs, arc{entry(v), exit(v), unless(n.Interdiction, x.Weight), unless(fixed[v], x.Cost), noItem})
		}
		if x.Supply != 0 || x.Demand != 0 {
			link(source, entry(v), x.Supply)
			link(exit(v), sink, x.Demand)
		}
	}
	return g, g.findUnits([2]int{n.CostScale, n.WeightScale})
}

func unless(barred bool, amount int64) int64 {
	if barred {
		return Unlimited
	}
	return amount
}

func (g *graph) findUnits(scales [2]int) error {
	for axis, scale := range scales {
		if scale < 0 || scale > maxDigits {
			return fmt.Errorf("the network has a scale of %d, which must be from 0 to %d", scale, maxDigits)
		}
		g.one[axis], _ = new(big.Rat).SetString(fmt.Sprint("1e", scale))
		g.unit[axis] = new(big.Int)
		for _, a := range g.arcs {
			amount := [2]int64{a.cost, a.weight}[axis]
			if amount < 0 && amount != Unlimited {
				return fmt.Errorf("the network has the negative amount %d", amount)
			}
			if amount > 0 && (g.interdiction || min(a.cost, a.weight) != Unlimited) {
				g.unit[axis].GCD(nil, nil, g.unit[axis], big.NewInt(amount))
			}
		}
		if g.unit[axis].Sign() == 0 { // every solution has 0, so any unit is right
			g.unit[axis] = g.one[axis].Num()
		}
	}
	return nil
}

// floor returns the greatest multiple of an axis's unit that is at most x, and below that is less than x.
func (g *graph) floor(axis int, x *big.Rat) *big.Int {
	units := new(big.Int).Mul(x.Denom(), g.unit[axis])
	return units.Mul(units.Div(x.Num(), units), g.unit[axis])
}

func (g *graph) below(axis int, x *big.Rat) *big.Int {
	return g.floor(axis, new(big.Rat).SetFrac(new(big.Int).Sub(x.Num(), big.NewInt(1)), x.Denom()))
}
