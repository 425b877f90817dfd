package check

// The network of an interdiction, and the flows that plans leave in it.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A transport has a source and a sink after the graph's vertices.
type transport struct {
	*flows
	source, sink int
	edgesOf      map[int][]int // by the id of an item: those that go with it

	before graphcore.Weight
	whole  []arc // with that flow, if it is to be mended for each plan
}

// newTransport finds the flow before. To keep that pays if there are many small plans.
func (g instance) newTransport(keepsFlow bool) *transport {
	t := &transport{flows: newFlows(len(g.vertices) + 2), source: len(g.vertices), sink: len(g.vertices) + 1, edgesOf: map[int][]int{}}
	add := func(from, to int, capacity graphcore.Weight, oneWay bool, item int) {
		edge := t.add(from, to, capacity, oneWay)
		owners := []int{item}
		if g.items.Vertices {
			owners = []int{from, to}
		}
		for _, id := range owners {
			t.edgesOf[id] = append(t.edgesOf[id], edge)
		}
	}
	const noItem = -1
	isTerminal := map[string]bool{}
	for _, name := range g.sources {
		isTerminal[name] = true
		add(t.source, g.vertices[name].id, graphcore.Uncuttable, true, noItem)
	}
	for _, name := range g.sinks {
		isTerminal[name] = true
		add(g.vertices[name].id, t.sink, graphcore.Uncuttable, true, noItem)
	}
	for v, supply := range g.problem.Supply {
		if supply != 0 {
			add(t.source, v, supply, true, noItem)
		}
		if demand := g.problem.Demand[v]; demand != 0 {
			add(v, t.sink, demand, true, noItem)
		}
	}
	for place, generator := range g.problem.Generators {
		add(t.source, int(generator.Bus), generator.Supply, true, g.problem.GeneratorItem(place))
	}
	isOpen := func(name string) bool { return !g.vertices[name].isZone || isTerminal[name] }
	for _, e := range g.edges {
		if isOpen(e.from) && isOpen(e.to) {
			add(g.vertices[e.from].id, g.vertices[e.to].id, g.capacity(e), e.oneWay, e.id)
		}
	}
	t.before = t.maxFlow(t.source, t.sink)
	if keepsFlow && t.before != graphcore.Uncuttable {
		t.whole = slices.Clone(t.arcs)
	}
	return t
}

// To mend more than mostMended edges takes about as long as a new flow.
const mostMended = 32

// edgesWith returns those that go with some items, each once.
func (t *transport) edgesWith(items []int) (edges []int) {
	for _, id := range items {
		edges = append(edges, t.edgesOf[id]...)
	}
	slices.Sort(edges)
	return slices.Compact(edges)
}

// flowWithout returns the most that is left without some items, which is Uncuttable if it has no limit.
func (t *transport) flowWithout(items []int) graphcore.Weight {
	edges := t.edgesWith(items)
	if t.whole != nil && len(edges) <= mostMended {
		copy(t.arcs, t.whole)
		flow := t.before
		for _, edge := range edges {
			flow -= t.mend(edge, t.source, t.sink)
		}
		return flow
	}
	for edge := 0; edge < len(t.arcs); edge += 2 {
		t.open(edge)
	}
	for _, edge := range edges {
		t.close(edge)
	}
	return t.maxFlow(t.source, t.sink)
}

// idleItem returns the place of an item that does no harm, or -1. It takes those of the last flow, which must be
// limited. To put one back leaves more just if that opens a path.
func (t *transport) idleItem(items []int) int {
	owners := map[int]int{} // by edge: how many of the items it goes with
	for _, id := range items {
		for _, edge := range t.edgesOf[id] {
			owners[edge]++
		}
	}
	return slices.IndexFunc(items, func(id int) bool {
		for _, edge := range t.edgesOf[id] {
			if owners[edge] == 1 {
				t.open(edge)
				defer t.close(edge)
			}
		}
		return !t.findLevels(t.source, t.sink)
	})
}
