package plans

import (
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// All sources are one vertex, and so are all sinks.
const (
	source int32 = iota
	sink
	firstInner
)

// A network is a model in which every item is an edge. Where vertices are removed, each is an edge from its
// entry to its exit. What cannot be removed between a vertex and a terminal is that vertex's balance.
type network struct {
	edges    []edge
	arcs     adjacency.Lists[arc] // by their tails
	balances []int64              // by vertex: its supply less its demand
	demand   wide                 // the sum of the demands
	cheapest front.Cost           // of the edges
	scale
}

type edge struct {
	tail, head int32
	capacity   int64
	cost       front.Cost
	item       int32 // if the cost is not model.Fixed
	twoWay     bool
}

// An arc is one direction of an edge.
type arc struct {
	to   int32
	half half
}

// A half is twice the number of an edge, and one more against its direction.
type half int32

func (h half) edge() int32      { return int32(h >> 1) }
func (h half) isBackward() bool { return h&1 == 1 }
func (h half) reverse() half    { return h ^ 1 }

func (n *network) head(h half) int32 {
	if h.isBackward() {
		return n.edges[h.edge()].tail
	}
	return n.edges[h.edge()].head
}

func newNetwork(m *model.Model, meter *work.Meter) (*network, error) {
	n := &network{edges: make([]edge, 0, m.Items()), cheapest: model.Fixed, scale: scaleFor(m.Total.Weight)}
	entries, exits := n.addVertices(m)
	for id, e := range m.Graph.Edges() {
		if err := meter.Spend(work.PerEdge); err != nil {
			return nil, err
		}
		along := edge{tail: exits[e.U], head: entries[e.V], capacity: n.scaled(e.Weight), cost: model.Fixed}
		switch {
		case e.U == e.V:
		case !m.RemoveVertices:
			along.item, along.cost, along.twoWay = int32(id), m.CostOf(int32(id)), !m.OneWay(id)
			n.add(along)
		case m.OneWay(id):
			n.add(along)
		default:
			n.add(along)
			n.add(edge{tail: exits[e.V], head: entries[e.U], capacity: along.capacity, cost: model.Fixed})
		}
	}
	n.listArcs()
	return n, meter.Poll()
}

// addVertices numbers them, and adds the edges of those that can be removed.
func (n *network) addVertices(m *model.Model) (entries, exits []int32) {
	entries = adjacency.Filled(nil, m.Graph.NumVertices(), firstInner)
	for _, v := range m.Terminals.Source {
		entries[v] = source
	}
	for _, v := range m.Terminals.Sink {
		entries[v] = sink
	}
	exits = make([]int32, len(entries))
	count := firstInner
	for v := range int32(len(entries)) {
		if entries[v] != firstInner {
			exits[v] = entries[v]
			continue
		}
		entries[v], exits[v] = count, count
		if m.RemoveVertices && m.CostOf(v) != model.Fixed {
			exits[v]++
			n.add(edge{tail: entries[v], head: exits[v], capacity: int64(Endless), cost: m.CostOf(v), item: v})
		}
		count = exits[v] + 1
	}
	n.balances = make([]int64, count)
	return entries, exits
}

// add leaves out an edge that is in no cut, or carries nothing. It may turn one that is two-way around.
func (n *network) add(e edge) {
	if e.twoWay && (e.head == source || e.tail == sink) {
		e.tail, e.head = e.head, e.tail
	}
	isSettled := e.cost == model.Fixed && e.capacity != int64(Endless)
	switch {
	case e.tail == e.head || e.head == source || e.tail == sink || e.capacity == 0:
	case isSettled && e.tail == source:
		n.balances[e.head] += e.capacity
	case isSettled && e.head == sink:
		n.balances[e.tail] -= e.capacity
		n.demand.add(e.capacity)
	default:
		if e.cost != model.Fixed {
			n.cheapest = min(n.cheapest, e.cost)
		}
		n.edges = append(n.edges, e)
	}
}

func (n *network) listArcs() {
	n.arcs.Reset(len(n.balances))
	for _, e := range n.edges {
		n.arcs.Count(e.tail)
		n.arcs.Count(e.head)
	}
	n.arcs.Allocate()
	for i, e := range n.edges {
		along := half(2 * i)
		n.arcs.Add(e.tail, arc{to: e.head, half: along})
		n.arcs.Add(e.head, arc{to: e.tail, half: along.reverse()})
	}
}

// spendable returns a budget that allows the same plans. The bound would spend any remainder.
func (n *network) spendable(budget front.Cost) front.Cost {
	var divisor, dearest front.Cost
	for _, e := range n.edges {
		if e.cost > budget {
			continue
		}
		dearest = max(dearest, e.cost)
		divisor = model.GCD(divisor, e.cost)
	}
	if dearest == 0 {
		return 0
	}
	if n.cheapest > 0 && budget/n.cheapest <= budget/dearest {
		return budget / n.cheapest * dearest
	}
	return budget - budget%divisor
}
