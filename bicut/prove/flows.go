package prove

// One leaf's flow: the minimum cut at a multiplier, under the decisions above it.

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
)

// A variable is what a branch decides: the side of a node, or for the number of nodes plus an
// arc's id, the option of that arc. Its first choice is the source's side, or to stay.
type variable int32

// A decision gives a variable its first choice, or its second.
type decision struct {
	variable variable
	second   bool
}

// A cut is a solution. It lists in order the arcs that it removes in interdiction, and before them
// the nodes that are not on the side that they have in the first cut that was found.
type cut struct {
	pair
	marked []variable
}

// flows finds minimum cuts, each from the flow of the last.
//
// Capacities are rounded down until what the leaf needs fits a weight, so a bound is never too high, and is
// exact for a multiplier that has a 0. The network has two more nodes. The hub is tied to the source's
// side, with an arc to each node that is. The gate feeds the hub with just what the leaf needs, and is the
// source where the capacities at the hub's side are too many to sum.
type flows struct {
	*network
	meter     *work.Meter
	solver    mincut.Network
	hub, gate graphcore.Vertex
	gateArc   graphcore.EdgeID
	ties      map[variable]graphcore.EdgeID // the arcs from the hub, once they have been needed
	decisions []decision
	sinks     []graphcore.Vertex
	barred    map[int]int // by arc: the axis of the option that is taken away
	scale     float64     // of the last flow: what it counted for a unit of weight
	reference []bool      // by node: whether the first cut has it on the source's side
	scores    []float64   // by variable: scratch for branching
}

func newFlows(n *network, meter *work.Meter) *flows {
	f := &flows{network: n, meter: meter, hub: graphcore.Vertex(n.nodes), gate: graphcore.Vertex(n.nodes + 1)}
	f.ties, f.barred = map[variable]graphcore.EdgeID{}, map[int]int{}
	f.scores = make([]float64, n.nodes+len(n.arcs))
	f.solver.Reset(n.nodes+2, len(n.arcs)+len(n.terminals.Source)+1)
	for _, a := range n.arcs {
		f.solver.AddEdge(a.tail, a.head, 0, 0)
	}
	for _, v := range n.terminals.Source {
		f.solver.AddEdge(f.hub, v, graphcore.Uncuttable, 0)
	}
	f.gateArc = f.solver.AddEdge(f.gate, f.hub, 0, 0)
	return f
}

// decide replaces the decisions under which cuts are found.
func (f *flows) decide(decisions []decision) {
	for _, d := range f.decisions {
		if tie, exists := f.ties[d.variable]; exists {
			f.solver.SetCapacity(tie, 0, 0)
		}
	}
	f.decisions = decisions
	f.sinks = append(f.sinks[:0], f.terminals.Sink...)
	clear(f.barred)
	for _, d := range decisions {
		id := int(d.variable) - f.nodes
		switch {
		case id >= 0 && d.second:
			f.barred[id] = weight
		case id >= 0:
			f.barred[id] = cost
		case d.second:
			f.sinks = append(f.sinks, graphcore.Vertex(d.variable))
		default:
			if _, exists := f.ties[d.variable]; !exists {
				f.ties[d.variable] = f.solver.AddEdge(f.hub, graphcore.Vertex(d.variable), 0, 0)
			}
			f.solver.SetCapacity(f.ties[d.variable], graphcore.Uncuttable, 0)
		}
	}
}

// passesPerFlow is how often a flow visits each arc, beside what package mincut counts for a large one.
const passesPerFlow = 4

// minimize returns the bound at a multiplier and, unless that excludes the box, a cut that meets it. The
// multiplier must have 0 where the box is unlimited. It fails with the meter's error.
func (f *flows) minimize(m multiplier, box pair) (line, *cut, error) {
	l := line{multiplier: m, shift: shiftFor(m.of(box))}
	enough := m.of(box).shifted(l.shift, unlimited) + 1
	if err := f.meter.Spend(passesPerFlow * len(f.arcs)); err != nil {
		return line{}, nil, err
	}
	f.rescale(l, enough)
	for id := range f.arcs {
		f.setCapacity(id, f.arcs[id].price, &l, enough)
	}
	for id := range f.barred {
		f.setCapacity(id, f.priceLeft(id), &l, enough)
	}
	f.solver.SetCapacity(f.gateArc, graphcore.Weight(enough), 0)
	least, err := f.minCut(f.hub)
	if errors.Is(err, graphcore.ErrOverflow) {
		least, err = f.minCut(f.gate)
	}
	switch {
	case errors.Is(err, mincut.ErrInseparable):
		l.least = unlimited
		return l, nil, nil
	case err != nil:
		return line{}, nil, err
	}
	l.least = int64(least)
	if l.least >= enough {
		return l, nil, nil
	}
	return l, f.lastCut(m), nil
}

func (f *flows) minCut(source graphcore.Vertex) (least graphcore.Weight, err error) {
	const visitsPerPoll = 1 << 15 // as package mincut says
	err = f.meter.Run(visitsPerPoll, func(ctx context.Context) error {
		least, err = f.solver.MinCut(ctx, graphcore.Terminals{Source: []graphcore.Vertex{source}, Sink: f.sinks})
		return err
	})
	return least, err
}

// rescale brings the last flow to the scale of a line.
func (f *flows) rescale(l line, enough int64) {
	scale := math.Ldexp(float64(l.multiplier[weight]), -int(l.shift))
	if scale == f.scale {
		return
	}
	for id := range graphcore.EdgeID(len(f.arcs)) {
		var flow float64
		if f.scale > 0 {
			flow = float64(f.solver.Flow(id)) * scale / f.scale
		}
		f.solver.SetFlow(id, int64(max(-float64(enough), min(flow, float64(enough)))))
	}
	f.scale = scale
}

// setCapacity gives an arc that of its cheapest option at a price, and at most what is enough for the leaf.
func (f *flows) setCapacity(id int, price pair, l *line, enough int64) {
	forward := graphcore.Uncuttable
	if option, _ := f.cheapest(price, l.multiplier); option[cost] != unlimited && option[weight] != unlimited {
		forward = graphcore.Weight(l.of(option).shifted(l.shift, enough))
	}
	var backward graphcore.Weight
	if f.arcs[id].twoWay {
		backward = forward
	}
	f.solver.SetCapacity(graphcore.EdgeID(id), forward, backward)
}

// priceLeft returns that of an arc under the decisions.
func (f *flows) priceLeft(id int) pair {
	price := f.arcs[id].price
	if axis, isBarred := f.barred[id]; isBarred {
		price[axis] = unlimited
	}
	return price
}

// cheapest returns the best option at a price, which has an unlimited amount if there is none.
func (f *flows) cheapest(price pair, m multiplier) (option pair, removes bool) {
	if !f.model.Interdiction {
		return price, false
	}
	stay, remove := pair{weight: price[weight]}, pair{cost: price[cost]}
	if price[cost] != unlimited && (price[weight] == unlimited || price[cost] == 0 || m.prefers(remove, stay)) {
		return remove, true
	}
	return stay, false
}

// lastCut reads the cut of the last flow.
func (f *flows) lastCut(m multiplier) *cut {
	side := f.solver.SourceSide(mincut.Source)[:f.nodes]
	if f.reference == nil {
		f.reference = slices.Clone(side)
	}
	c := new(cut)
	for v := range side {
		if side[v] != f.reference[v] {
			c.marked = append(c.marked, variable(v))
		}
	}
	for id := range f.arcs {
		a := &f.arcs[id]
		if side[a.tail] == side[a.head] || side[a.head] && !a.twoWay {
			continue
		}
		option, removes := f.cheapest(f.priceLeft(id), m)
		if removes {
			c.marked = append(c.marked, variable(f.nodes+id))
		}
		for axis, amount := range option {
			c.pair[axis] += min(amount, unlimited-1-c.pair[axis]) // both arcs of an edge may cross
		}
	}
	return c
}

// takesSecond reports whether a cut gives a variable its second choice.
func (f *flows) takesSecond(c *cut, v variable) bool {
	_, marked := slices.BinarySearch(c.marked, v)
	if int(v) >= f.nodes {
		return marked
	}
	return f.reference[v] == marked
}
