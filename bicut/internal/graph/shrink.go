package graph

// Shrinking makes a graph of a view, with the same front of cuts within a limit.
//
//   - An edge that has no option within the limit, either way, is contracted.
//   - Parallel edges are cut together, so their fronts are summed.
//   - An inner vertex with two neighbours leaves one edge, with the better of the two fronts
//     in each direction. One with a single neighbour vanishes.
//   - An edge between the terminals is always cut, and moves to the offset.
//   - An arc that has no option says that its head is on the source's side if its tail is. So one
//     that leaves the source, or enters the sink, is contracted. A free one there vanishes.
//   - A component that does not touch both terminals vanishes.
//
// While vertices have options, nothing is contracted, and removing a vertex with two neighbours
// is one more option of the edge that it leaves.
//
// This file merges vertices, series.go has the series and parallel rules, and emit.go copies
// out what is left.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// Rules say how far to shrink.
type Rules struct {
	// SeriesParallel turns on the rules for parallel edges, and for vertices with one or two
	// neighbours.
	SeriesParallel bool

	// MaxPoints is how many points those rules may make, beyond a few for each that the view
	// has. After that, the graph is left as it is.
	MaxPoints int

	// LightestOnly keeps only the lightest option of each arc, for a question in which cost
	// only breaks ties.
	LightestOnly bool

	// Origins asks for [Shrunk.Origins].
	Origins bool
}

// Shrunk is what is left of a view. Each cut of the view that is nondominated and within the
// limit is as good as a cut of the graph, with a point of the offset.
type Shrunk struct {
	Graph  *Graph
	Offset front.Front // empty if there is no such cut

	// Origins gives for each vertex one that it stands for in the view's graph.
	Origins []Vertex
}

// A Shrinker is the graph that shrinking works on. The zero value is ready, and its memory is
// reused.
type Shrinker struct {
	rules     Rules
	adder     front.Adder
	symmetric bool
	maxFresh  int

	classes graphcore.Partition
	class   []Vertex // by vertex of the view: its vertex here
	number  []Vertex // by vertex: scratch, and in the end its number in the new graph
	queue   []Vertex

	edges  []Edge
	flows  []int64 // by edge, or empty if the view has none
	slots  adjacency.Lists[slot]
	places [][2]int32 // by edge: its slots at U and at V
	degree []int32    // by vertex: its slots that are in use

	// A span below len(old) is in the view's points, and any other that much lower in fresh.
	old, fresh    []front.Point
	vertexOptions []span        // the view's, or nil
	direct        []front.Front // the arcs from the source to the sink
	emitted       []int32       // by edge of the new graph: its id here
}

// A slot is an edge in the adjacency list of one end.
type slot struct {
	to   Vertex // None once the edge is removed
	edge int32
}

// freshPerPoint is how many new points the rules may always make for each old one.
const freshPerPoint = 4

// Shrink returns what is left of a view, for the cuts within a limit. It records new witnesses
// in the ledger. It fails as [front.Adder.AppendSum] does.
func (s *Shrinker) Shrink(v View, limit front.Pair, rules Rules, ledger *front.Ledger, meter *work.Meter) (Shrunk, error) {
	s.rules = rules
	s.adder.Limit = limit
	s.adder.Ledger = ledger
	s.adder.Meter = meter
	s.symmetric = v.Graph.Symmetric()
	s.old = v.Graph.points
	s.vertexOptions = v.Graph.vertexOptions
	s.fresh = s.fresh[:0]
	s.maxFresh = rules.MaxPoints + freshPerPoint*len(s.old)
	defer s.forgetView()

	if err := s.mergeVertices(&v); err != nil {
		return Shrunk{}, err
	}
	if s.classes.Same(Source, Sink) {
		return Shrunk{Graph: v.Graph.Like(int(FirstInner))}, nil
	}
	if err := s.contract(&v); err != nil {
		return Shrunk{}, err
	}
	if err := s.link(); err != nil {
		return Shrunk{}, err
	}
	if err := s.applyRules(); err != nil {
		return Shrunk{}, err
	}
	return s.result(&v)
}

// forgetView lets go of all that belongs to the caller.
func (s *Shrinker) forgetView() {
	s.old = nil
	s.vertexOptions = nil
	s.adder.Ledger = nil
	s.adder.Meter = nil
	clear(s.direct)
}

// Size returns the edges and points that the shrinker has room for.
func (s *Shrinker) Size() int { return cap(s.edges) + cap(s.fresh) + s.adder.Size() }

func (s *Shrinker) spend(steps int) error { return s.adder.Meter.Spend(steps) }

// options returns the points of a span.
func (s *Shrinker) options(at span) front.Front {
	if n := int32(len(s.old)); at.start >= n {
		return s.fresh[at.start-n : at.end-n]
	}
	return s.old[at.start:at.end]
}

// usable returns the part of a span that the new graph needs.
func (s *Shrinker) usable(at span) front.Front {
	options := s.options(at).Within(s.adder.Limit)
	if s.rules.LightestOnly {
		return options.Lightest()
	}
	return options
}

// mergeVertices fills classes with the vertices that the view merges, and the ends of the
// edges that cannot be cut.
func (s *Shrinker) mergeVertices(v *View) error {
	s.classes.Reset(v.vertices())
	if s.vertexOptions != nil {
		return nil
	}
	for x, y := range v.Merged {
		if Vertex(x) != y {
			s.classes.Join(Vertex(x), y)
		}
	}
	for p := v.Pins; p != nil; p = p.Next {
		s.classes.Join(v.local(p.Vertex), p.Terminal)
	}
	rest := s.skipCuttable(v.Edges())
	for len(rest) > 0 {
		s.followUncuttable(v, &rest[0])
		rest = s.skipCuttable(rest[1:])
	}
	return s.spend(len(v.Edges()) * work.PerEdge / 4)
}

// skipCuttable returns the edges from the first that has an arc with no option. A loop that makes
// no call stays in registers.
func (s *Shrinker) skipCuttable(edges []Edge) []Edge {
	points, limit, symmetric := s.old, s.adder.Limit, s.symmetric
	for i := range edges {
		e := &edges[i]
		if !hasOption(points, e.forward, limit) || !symmetric && !hasOption(points, e.backward, limit) {
			return edges[i:]
		}
	}
	return nil
}

// followUncuttable takes an edge with an arc that has no option. It joins the ends if the other arc
// has none either, or if this one is known by now to leave the source or to enter the sink. A later
// shrink may find more.
func (s *Shrinker) followUncuttable(v *View, e *Edge) {
	tail, head := v.local(e.U), v.local(e.V)
	reverse := e.backward
	if hasOption(s.old, e.forward, s.adder.Limit) {
		tail, head = head, tail
		reverse = e.forward
	}
	if !hasOption(s.old, reverse, s.adder.Limit) || s.classes.Same(tail, Source) || s.classes.Same(head, Sink) {
		s.classes.Join(tail, head)
	}
}

func hasOption(points []front.Point, at span, limit front.Pair) bool {
	for i := at.start; i < at.end; i++ {
		if points[i].Within(limit) {
			return true
		}
	}
	return false
}

// numberClasses fills class, and returns how many there are.
func (s *Shrinker) numberClasses() int {
	class := adjacency.Filled(s.class, s.classes.NumVertices(), None)
	var count Vertex
	for x := range class {
		root := s.classes.Find(Vertex(x))
		if class[root] == None {
			class[root] = count
			count++
		}
		class[x] = class[root]
	}
	s.class = class
	return int(count)
}

// batchEdges is how many edges the tightest loops take between two calls of the meter.
const batchEdges = 1 << 10

// contract fills edges and flows, with the vertices of each class renamed to one.
func (s *Shrinker) contract(v *View) error {
	classes := s.numberClasses()
	s.slots.Reset(classes)
	s.degree = adjacency.Resized(s.degree, classes)
	s.edges = slices.Grow(s.edges[:0], len(v.Edges()))
	s.flows = s.flows[:0]
	for start := v.From.Edge; start < v.To.Edge; start += batchEdges {
		end := min(start+batchEdges, v.To.Edge)
		s.contractBatch(v, start, end)
		if err := s.spend(int(end-start) * work.PerEdge / 4); err != nil {
			return err
		}
	}
	return nil
}

func (s *Shrinker) contractBatch(v *View, start, end int32) {
	g, class, kept := v.Graph, s.class, s.edges
	whole, symmetric := len(class) == g.Vertices, s.symmetric
	for id := start; id < end; id++ {
		e := &g.Edges[id]
		u, w := e.U, e.V
		if !whole {
			u, w = v.local(u), v.local(w)
		}
		u, w = class[u], class[w]
		if u == w || !symmetric && e.freeAtTerminal(u, w) {
			continue
		}
		kept = append(kept, Edge{U: u, V: w, forward: e.forward, backward: e.backward})
		s.slots.Count(int32(u))
		s.slots.Count(int32(w))
		if g.Flows != nil {
			s.flows = append(s.flows, g.Flows[id])
		}
	}
	s.edges = kept
}

// freeAtTerminal reports whether the edge, with these for U and V, is at a terminal, and the one
// arc of it that could cross is free.
func (e *Edge) freeAtTerminal(u, v Vertex) bool {
	if u == Source || v == Sink {
		return e.forward == free
	}
	return (v == Source || u == Sink) && e.backward == free
}

// link builds the adjacency lists that contract has counted.
func (s *Shrinker) link() error {
	s.slots.Allocate()
	s.places = adjacency.Resized(s.places, len(s.edges))
	for start := 0; start < len(s.edges); start += batchEdges {
		edges := s.edges[start:min(start+batchEdges, len(s.edges))]
		for i := range edges {
			u, v, id := edges[i].U, edges[i].V, int32(start+i)
			s.places[id] = [2]int32{
				s.slots.Add(int32(u), slot{to: v, edge: id}),
				s.slots.Add(int32(v), slot{to: u, edge: id}),
			}
		}
		if err := s.spend(len(edges) * work.PerEdge / 4); err != nil {
			return err
		}
	}
	for x := range s.degree {
		start, end := s.slots.Range(int32(x))
		s.degree[x] = end - start
	}
	return nil
}

func (s *Shrinker) slotsOf(x Vertex) []slot { return s.slots.Of(int32(x)) }

// offset returns the sum of the edges between the terminals.
func (s *Shrinker) offset() (front.Front, error) {
	s.direct = s.direct[:0]
	for _, at := range s.slotsOf(Source) {
		if at.to == Sink {
			s.direct = append(s.direct, s.usable(s.edges[at.edge].from(Source).forward))
		}
	}
	return s.adder.AppendTotal(nil, s.direct)
}

func (s *Shrinker) result(v *View) (Shrunk, error) {
	offset, err := s.offset()
	if err != nil {
		return Shrunk{}, err
	}
	g, err := s.emit(v.Graph)
	if err != nil {
		return Shrunk{}, err
	}
	shrunk := Shrunk{Graph: g, Offset: offset}
	if s.rules.Origins {
		shrunk.Origins = make([]Vertex, g.Vertices)
		for x, class := range s.class {
			if now := s.number[class]; now != None {
				shrunk.Origins[now] = v.global(Vertex(x))
			}
		}
	}
	return shrunk, nil
}
