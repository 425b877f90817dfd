package prove

// The problem as the format has it: arcs with options, and nothing reduced.

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
)

// The axes of a pair.
const cost, weight = 0, 1

// A pair is a cost and a weight, each counted in its unit.
type pair [2]int64

// unlimited is an amount that cannot be paid, or a side of a box that has no limit.
const unlimited = math.MaxInt64

// An arc of a cut has one option, its price. In interdiction it can stay at the price's weight, or be
// removed at its cost. An amount that is unlimited takes the option away.
type arc struct {
	tail, head graphcore.Vertex
	twoWay     bool
	price      pair
}

// A network has a node for each vertex of the model's graph, or an entry and an exit if vertices
// are removed. Its first arcs have the ids of that graph's edges.
type network struct {
	model     *model.Model
	nodes     int
	arcs      []arc
	terminals graphcore.Terminals
	unit      pair // on the problem's scales
	total     pair // no solution needs more
}

func newNetwork(m *model.Model) *network {
	n := &network{model: m}
	n.nodes = int(n.entry(graphcore.Vertex(m.Graph.NumVertices())))
	for _, v := range m.Terminals.Source {
		n.terminals.Source = append(n.terminals.Source, n.entry(v))
	}
	for _, v := range m.Terminals.Sink {
		n.terminals.Sink = append(n.terminals.Sink, n.exit(v))
	}
	n.arcs = make([]arc, 0, m.Graph.NumEdges())
	for id, e := range m.Graph.Edges() {
		price := pair{unlimited, unlimited}
		if !m.RemoveVertices {
			price = n.priceOf(int32(id))
		}
		if m.Interdiction && e.Weight != graphcore.Uncuttable {
			price[weight] = int64(e.Weight)
		}
		twoWay := !m.OneWay(id) && int(id) < m.Given().NumEdges()
		n.arcs = append(n.arcs, arc{tail: n.exit(e.U), head: n.entry(e.V), twoWay: twoWay, price: price})
	}
	if m.RemoveVertices {
		n.addVertexArcs()
	}
	n.divideByUnits()
	if m.RemoveVertices {
		n.addOppositeArcs()
	}
	return n
}

func (n *network) entry(v graphcore.Vertex) graphcore.Vertex {
	if n.model.RemoveVertices {
		return 2 * v
	}
	return v
}

func (n *network) exit(v graphcore.Vertex) graphcore.Vertex { return n.entry(v+1) - 1 }

// priceOf returns that of removing an item.
func (n *network) priceOf(item int32) pair {
	p, removable := n.model.Item(item)
	switch {
	case !removable:
		return pair{unlimited, unlimited}
	case n.model.Interdiction:
		return pair{int64(p.Cost), unlimited}
	}
	return pair{int64(p.Cost), int64(p.Weight)}
}

// addVertexArcs joins each entry to its exit. Between terminals, the format has no item for a vertex with no edge.
func (n *network) addVertexArcs() {
	m := n.model
	isItem := slices.Repeat([]bool{n.hasSupplies()}, m.Graph.NumVertices())
	for _, e := range m.Graph.Edges() {
		isItem[e.U], isItem[e.V] = true, true
	}
	for _, v := range slices.Concat(m.Terminals.Source, m.Terminals.Sink) {
		isItem[v] = false
	}
	n.arcs = slices.Grow(n.arcs, len(isItem)+len(n.arcs))
	for v := range graphcore.Vertex(len(isItem)) {
		price := pair{unlimited, unlimited}
		if isItem[v] {
			price = n.priceOf(int32(v))
		}
		n.arcs = append(n.arcs, arc{tail: n.entry(v), head: n.exit(v), price: price})
	}
}

// addOppositeArcs gives a two-way edge between split vertices its second arc.
func (n *network) addOppositeArcs() {
	for id, e := range n.model.Graph.Edges() {
		if n.arcs[id].twoWay {
			n.arcs[id].twoWay = false
			n.arcs = append(n.arcs, arc{tail: n.exit(e.V), head: n.entry(e.U), price: n.arcs[id].price})
		}
	}
}

func (n *network) hasSupplies() bool { return n.model.Graph != n.model.Given() }

// divideByUnits finds the greatest common divisors and the totals. A supply may be the sum of
// generators that a checker has apart, so with supplies a weight's unit is its last place. A unit that
// divides the checker's only asks more of a leaf.
func (n *network) divideByUnits() {
	if n.hasSupplies() {
		n.unit[weight] = 1
	}
	for _, a := range n.arcs {
		for axis, amount := range a.price {
			if amount == unlimited {
				continue
			}
			n.total[axis] += amount
			if n.unit[axis] != 1 {
				n.unit[axis] = model.GCD(n.unit[axis], amount)
			}
		}
	}
	for axis := range n.unit {
		n.unit[axis] = max(n.unit[axis], 1)
		n.total[axis] /= n.unit[axis]
		if n.unit[axis] == 1 {
			continue
		}
		for i := range n.arcs {
			if amount := &n.arcs[i].price[axis]; *amount != unlimited {
				*amount /= n.unit[axis]
			}
		}
	}
}

// boxOf returns the pairs that are within some limits on the problem's scales. A limit that every
// solution meets is none.
func (n *network) boxOf(limit pair) (box pair) {
	for axis, amount := range limit {
		box[axis] = amount / n.unit[axis]
		switch {
		case amount < 0:
			box[axis] = -1
		case box[axis] >= n.total[axis]:
			box[axis] = unlimited
		}
	}
	return box
}
