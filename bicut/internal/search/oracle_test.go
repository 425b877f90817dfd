package search

// Tiny random questions of every kind that a graph can hold, and their answers by brute force.

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// An arc is one direction of an edge. Arc 2e leaves the U of edge e, and arc 2e+1 its V.
type arc struct {
	tail, head graph.Vertex
	options    front.Front
}

// An item is an option of an arc.
type item struct {
	front.Pair
	edge, arc int
}

// A question has the terminals 0 and 1.
type question struct {
	vertices  int
	arcs      []arc
	items     []item
	symmetric bool
}

func (q *question) String() string {
	return fmt.Sprintf("%d vertices, symmetric %v, arcs %v", q.vertices, q.symmetric, q.arcs)
}

// A drawing is the kind of question being drawn.
type drawing struct {
	*rand.Rand
	*question
	leastCost            int
	costUnit, weightUnit int64
}

const maxEdges, maxUnits = 64, 64

func randomQuestion(rng *rand.Rand) *question {
	d := drawing{Rand: rng, question: &question{vertices: 3 + rng.IntN(9)}, leastCost: min(rng.IntN(4), 1), costUnit: 1, weightUnit: 1}
	d.symmetric = rng.IntN(3) > 0
	if rng.IntN(5) == 0 {
		d.costUnit = int64(front.MaxCost) / maxEdges / 8 >> rng.IntN(30)
	}
	if rng.IntN(5) == 0 {
		d.weightUnit = int64(graphcore.MaxWeight) / maxEdges / maxUnits
	}
	[...]func(){d.chain, d.chain, d.bisection, d.bisection, d.strands, d.scatter}[rng.IntN(6)]()
	return d.question
}

func (d drawing) inner() graph.Vertex { return graph.FirstInner + graph.Vertex(d.IntN(d.vertices-2)) }

// along returns the vertex at a position on the way from the source to the sink.
func (d drawing) along(position int) graph.Vertex {
	switch {
	case position <= 0:
		return graph.Source
	case position >= d.vertices-1:
		return graph.Sink
	}
	return graph.Vertex(position + 1)
}

// chain is long and narrow, with knots that are not series-parallel.
func (d drawing) chain() {
	d.vertices = 9 + d.IntN(4)
	for i := 0; i < d.vertices-1; i++ {
		d.edge(d.along(i), d.along(i+1))
		if d.IntN(3) == 0 {
			d.edge(d.along(i), d.along(i+2))
			d.edge(d.along(i+1), d.along(i+3))
		}
	}
}

// bisection makes each vertex choose between cost and weight, and so has many near optima.
func (d drawing) bisection() {
	for v := graph.FirstInner; int(v) < d.vertices; v++ {
		d.add(graph.Source, v, [2]int{1, 40 + d.IntN(3)})
		d.add(v, graph.Sink, [2]int{3 + d.IntN(2), 1})
		for range d.IntN(3) {
			d.add(v, d.inner(), [2]int{1, d.IntN(12)})
		}
	}
}

// strands are components side by side.
func (d drawing) strands() {
	for v := graph.FirstInner; int(v)+1 < d.vertices; v += 2 {
		for _, ends := range [][2]graph.Vertex{{graph.Source, v}, {graph.Source, v + 1}, {v, v + 1}, {v, graph.Sink}, {v + 1, graph.Sink}} {
			d.edge(ends[0], ends[1])
		}
	}
}

func (d drawing) scatter() {
	for range d.IntN(24) {
		d.edge(graph.Vertex(d.IntN(d.vertices)), graph.Vertex(d.IntN(d.vertices)))
	}
}

// edge adds an edge with up to three options, of which the costlier are mostly lighter.
func (d drawing) edge(u, v graph.Vertex) { d.add(u, v, d.options()...) }

func (d drawing) options() (options [][2]int) {
	for range [...]int{0, 1, 1, 1, 1, 1, 1, 2, 2, 3}[d.IntN(10)] {
		cost := d.leastCost + d.IntN(2)*d.IntN(4)
		options = append(options, [2]int{cost, d.IntN(60 / (1 + cost*cost/2))})
	}
	return options
}

func (d drawing) add(u, v graph.Vertex, options ...[2]int) {
	forward := d.enter(len(d.arcs), options)
	backward := forward
	if !d.symmetric {
		backward = d.enter(len(d.arcs)+1, [...][][2]int{{{0, 0}}, options, d.options()}[d.IntN(3)])
	}
	d.arcs = append(d.arcs, arc{u, v, forward}, arc{v, u, backward})
}

func (d drawing) enter(arc int, options [][2]int) (f front.Front) {
	for _, o := range options {
		p := front.Pair{
			Cost:   front.Cost(int64(o[0])*d.costUnit + d.Int64N(min(d.costUnit, 3))),
			Weight: graphcore.Weight(int64(o[1])*d.weightUnit + d.Int64N(min(d.weightUnit, 3))),
		}
		f = front.AppendMin(nil, f, front.Front{{Pair: p, Witness: front.Item(int32(len(d.items)))}})
		d.items = append(d.items, item{Pair: p, edge: arc / 2, arc: arc})
	}
	return f
}

func (q *question) input() graph.Input {
	var edges []graphcore.Edge
	for i := 0; i < len(q.arcs); i += 2 {
		edges = append(edges, graphcore.Edge{U: q.arcs[i].tail, V: q.arcs[i].head})
	}
	g, err := graphcore.New(q.vertices, edges)
	if err != nil {
		panic(err)
	}
	options := func(dst []front.Point, id graphcore.EdgeID, tail graph.Vertex) []front.Point {
		if a := q.arcs[2*id]; a.tail == tail {
			return append(dst, a.options...)
		}
		return append(dst, q.arcs[2*id+1].options...)
	}
	return graph.Input{Graph: g, Terminals: graph.Terminals, Items: len(q.items), Symmetric: q.symmetric, AppendOptions: options}
}

// front tries every side for every vertex, and every option for every arc that crosses.
func (q *question) front() (all []front.Pair) {
	for inner := range 1 << (q.vertices - 2) {
		sinkSide := inner<<2 | 1<<graph.Sink
		sums := []front.Pair{{}}
		for _, a := range q.arcs {
			if sinkSide>>a.tail&1 == 1 || sinkSide>>a.head&1 == 0 {
				continue
			}
			var next []front.Pair
			for _, sum := range sums {
				for _, o := range a.options {
					next = append(next, sum.Plus(o.Pair))
				}
			}
			sums = nondominated(next)
		}
		all = nondominated(append(all, sums...))
	}
	return all
}

func nondominated(pairs []front.Pair) (kept []front.Pair) {
	slices.SortFunc(pairs, func(a, b front.Pair) int { return cmp.Or(cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.Weight, b.Weight)) })
	for _, p := range pairs {
		if len(kept) == 0 || p.Weight < kept[len(kept)-1].Weight {
			kept = append(kept, p)
		}
	}
	return kept
}

// check returns an error unless the items add up to the solution, and leave no path of arcs from
// the source to the sink.
func (q *question) check(s front.Solution) error {
	var sum front.Pair
	paid := make([]bool, len(q.arcs))
	for _, i := range s.Items {
		it := q.items[i]
		sum = sum.Plus(it.Pair)
		paid[it.arc] = true
		if q.symmetric {
			paid[2*it.edge+1] = true
		}
	}
	reached := 1 << graph.Source
	for range q.vertices {
		for i, a := range q.arcs {
			if !paid[i] && reached>>a.tail&1 == 1 {
				reached |= 1 << a.head
			}
		}
	}
	if sum != s.Pair || reached>>graph.Sink&1 == 1 || !slices.IsSorted(s.Items) {
		return fmt.Errorf("%v sums to %v, and leaves the vertices %b to the source", s, sum, reached)
	}
	return nil
}

// An aim is a goal's arguments.
type aim struct {
	order     front.Order
	limit     front.Pair
	unlimited bool
}

// randomAim draws limits on and just beside the points of a front.
func randomAim(rng *rand.Rand, all []front.Pair) aim {
	a := aim{order: front.Order(rng.IntN(3)), limit: front.NoLimit}
	if len(all) == 0 || rng.IntN(6) == 0 {
		a.unlimited = a.order == front.Lightest
		return a
	}
	p := all[rng.IntN(len(all))]
	if a.order != front.Cheapest || rng.IntN(4) == 0 {
		a.limit.Cost = max(p.Cost-front.Cost(rng.IntN(2)), 0)
	}
	if a.order == front.Cheapest || rng.IntN(4) == 0 {
		a.limit.Weight = max(p.Weight-graphcore.Weight(rng.IntN(2)), 0)
	}
	return a
}

// answer picks from a front what the aim is for.
func (a aim) answer(all []front.Pair) []front.Pair {
	within := slices.DeleteFunc(slices.Clone(all), func(p front.Pair) bool { return !p.Within(a.limit) })
	switch {
	case len(within) == 0 || a.order == front.WholeFront:
		return within
	case a.order == front.Cheapest:
		return within[:1]
	}
	return within[len(within)-1:]
}
