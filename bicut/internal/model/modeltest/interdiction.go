package modeltest

// Interdiction, by trying every plan with a maximum flow of its own.

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
)

// Unlimited is a capacity or a flow with no limit.
const Unlimited = graphcore.Uncuttable

// A Network is an interdiction problem that can be printed and checked.
type Network struct {
	model.Interdiction
	Kind Kind

	vertices int
	edges    []graphcore.Edge
	arcs     []bool // by edge: whether it is one-way
}

func (n Network) String() string {
	return fmt.Sprintf("%+v: %d vertices, edges %v, terminals %v\none-way %v, supply %v, demand %v, generators %v, costs %v, protected %v",
		n.Kind, n.vertices, n.edges, n.Terminals, n.arcs, n.Supply, n.Demand, n.Generators, n.Costs, n.Protected)
}

// TinyNetworks yields networks for [Network.Front], of which every other one has supplies. They have
// loops, parallel and opposite arcs, capacities of 0 and of no limit, generators and protected items.
func TinyNetworks(seed uint64, count int, kind Kind) iter.Seq[Network] {
	return func(yield func(Network) bool) {
		rng := rand.New(rand.NewPCG(seed, 2))
		for i := range count {
			vertices := 3 + rng.IntN(4)
			edges := vertices + rng.IntN(10-vertices)
			if kind.RemoveVertices {
				vertices += 2
				edges = vertices + rng.IntN(vertices)
			}
			if !yield(RandomNetwork(rng, kind, vertices, edges, i%2 == 1)) {
				return
			}
		}
	}
}

// RandomNetwork returns a network of that size. Its edges mostly join near vertices, and lead upward.
func RandomNetwork(rng *rand.Rand, kind Kind, vertices, edges int, supplied bool) Network {
	const span = 4
	n := Network{Kind: kind, vertices: vertices, arcs: make([]bool, edges)}
	n.RemoveVertices = kind.RemoveVertices
	values := drawValues(rng, edges+2*vertices, 0, []int{2, 20, 300}[rng.IntN(3)])
	for i := edges; i < len(values); i++ {
		if !supplied || rng.IntN(2) == 0 {
			values[i] = 0
		}
	}
	if kind.Pricing == HugeCosts {
		scaleToLimit(rng, values)
	}
	for id, capacity := range values[:edges] {
		u := rng.IntN(vertices - 1)
		v := min(u+1+rng.IntN(span-1), vertices-1)
		if rng.IntN(5) == 0 {
			u = min(v+rng.IntN(span), vertices-1)
		}
		n.edges = append(n.edges, graphcore.Edge{U: vertex(u), V: vertex(v), Weight: capacity})
		n.arcs[id] = kind.Direction == Directed || kind.Direction == Mixed && rng.IntN(2) == 0
	}
	if kind.Direction != Undirected {
		n.OneWay = func(id graphcore.EdgeID) bool { return n.arcs[id] }
	}
	if supplied {
		n.Supply, n.Demand = values[edges:edges+vertices], values[edges+vertices:]
	} else {
		n.Terminals = graphcore.Pair(0, vertex(vertices-1))
		if rng.IntN(3) == 0 {
			n.Terminals.Source = append(n.Terminals.Source, 1)
		}
	}
	if supplied && !kind.RemoveVertices {
		n.turnIntoGenerators(rng.IntN(3))
	}
	n.drawPrices(rng)
	g, err := graphcore.New(vertices, n.edges)
	if err != nil {
		panic(err)
	}
	n.Graph = g
	return n
}

// turnIntoGenerators does so with the last edges.
func (n *Network) turnIntoGenerators(count int) {
	kept := len(n.edges) - count
	for _, e := range n.edges[kept:] {
		n.Generators = append(n.Generators, model.Generator{At: e.V, Supply: e.Weight})
	}
	n.edges = n.edges[:kept]
}

func (n *Network) drawPrices(rng *rand.Rand) {
	n.Costs = drawCosts(rng, n.Kind.Pricing, n.items())
	if n.Kind.Pricing == HugeCosts {
		scaleToLimit(rng, n.Costs)
	}
	if rng.IntN(2) == 0 {
		return
	}
	for range n.items() {
		n.Protected = append(n.Protected, rng.IntN(5) == 0)
	}
}

func (n Network) items() int {
	if n.RemoveVertices {
		return n.vertices
	}
	return len(n.edges) + len(n.Generators)
}

// CostOf returns what some items cost. It reports false unless they are removable and in order.
func (n Network) CostOf(items []int) (total weight, valid bool) {
	for i, item := range items {
		cost := weight(1)
		if n.Costs != nil {
			cost = n.Costs[item]
		}
		isTerminal := n.RemoveVertices && slices.Contains(slices.Concat(n.Terminals.Source, n.Terminals.Sink), vertex(item))
		if cost < 0 || isTerminal || n.Protected != nil && n.Protected[item] || i > 0 && item <= items[i-1] {
			return 0, false
		}
		total += cost
	}
	return total, true
}

// ArcsLeft returns each direction of an edge that is left without some items. They are followed
// by arcs for the terminals or the supplies, from a source and to a sink that come after all vertices.
func (n Network) ArcsLeft(items []int) (arcs []graphcore.Edge) {
	source, sink := vertex(n.vertices), vertex(n.vertices+1)
	add := func(u, v vertex, capacity weight) {
		if !n.RemoveVertices || !slices.Contains(items, int(u)) && !slices.Contains(items, int(v)) {
			arcs = append(arcs, graphcore.Edge{U: u, V: v, Weight: capacity})
		}
	}
	for id, e := range n.edges {
		if !n.RemoveVertices && slices.Contains(items, id) {
			continue
		}
		add(e.U, e.V, e.Weight)
		if !n.arcs[id] {
			add(e.V, e.U, e.Weight)
		}
	}
	for i, g := range n.Generators {
		if !slices.Contains(items, len(n.edges)+i) {
			add(source, g.At, g.Supply)
		}
	}
	for _, v := range n.Terminals.Source {
		add(source, v, Unlimited)
	}
	for _, v := range n.Terminals.Sink {
		add(v, sink, Unlimited)
	}
	for v := range n.Supply {
		add(source, vertex(v), n.Supply[v])
		add(vertex(v), sink, n.Demand[v])
	}
	return arcs
}

// FlowLeft returns the maximum flow without some items, by shortest augmenting paths.
func (n Network) FlowLeft(items []int) weight {
	// No flow is above 2^62 unless it is unlimited, so an arc with this much room stays above that.
	const endless = 3 << 62
	source, sink := vertex(n.vertices), vertex(n.vertices+1)
	var heads []vertex // arcs 2i and 2i+1 are opposite
	var room []uint64
	for _, a := range n.ArcsLeft(items) {
		capacity := uint64(a.Weight)
		if a.Weight == Unlimited {
			capacity = endless
		}
		heads = append(heads, a.V, a.U)
		room = append(room, capacity, 0)
	}
	var flow uint64
	for {
		entry := map[vertex]int{source: -1} // the arc by which each vertex is reached
		for queue := []vertex{source}; len(queue) > 0; queue = queue[1:] {
			for a, head := range heads {
				if heads[a^1] != queue[0] || room[a] == 0 {
					continue
				}
				if _, reached := entry[head]; !reached {
					entry[head] = a
					queue = append(queue, head)
				}
			}
		}
		if _, reached := entry[sink]; !reached {
			return weight(flow)
		}
		push := uint64(endless)
		for v := sink; v != source; v = heads[entry[v]^1] {
			push = min(push, room[entry[v]])
		}
		if push > uint64(graphcore.MaxWeight)-flow {
			return Unlimited
		}
		for v := sink; v != source; v = heads[entry[v]^1] {
			room[entry[v]] -= push
			room[entry[v]^1] += push
		}
		flow += push
	}
}

// Plans yields each one within a cost, with that and the flow that it leaves. It passes over those that add to a plan
// which leaves none.
func (n Network) Plans(maxCost weight) iter.Seq2[[]int, Point] {
	return func(yield func([]int, Point) bool) {
		for waiting := [][]int{nil}; len(waiting) > 0; waiting = waiting[1:] {
			plan := waiting[0]
			cost, valid := n.CostOf(plan)
			if !valid || cost > maxCost {
				continue
			}
			flow := n.FlowLeft(plan)
			if !yield(plan, Point{Cost: cost, Weight: flow}) {
				return
			}
			for item := n.items() - 1; item >= 0 && flow != 0 && !slices.Contains(plan, item); item-- {
				waiting = append(waiting, append(slices.Clip(plan), item))
			}
		}
	}
}

// Front tries every plan within a cost. The weight of a point is the flow that it leaves.
func (n Network) Front(maxCost weight) []Point {
	var points []Point
	for _, p := range n.Plans(maxCost) {
		if p.Weight != Unlimited {
			points = append(points, p)
		}
	}
	return nondominated(points)
}
