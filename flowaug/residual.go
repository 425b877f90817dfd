package flowaug

// Unit flows that grow by one path at a time, as labels are added. Package mincut finds the first
// flow. After a new label only paths from that vertex are left to find, and mostly near it.

import (
	"context"
	"math"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A direction says whether a search follows arcs, or goes against them.
type direction int8

const forward, backward direction = 1, -1

// A unitFlow is a flow in a part, with a capacity of 1 each way on every edge.
type unitFlow struct {
	g     *graphcore.Frozen
	along []int8 // by edge: from its lower end to its higher
	value int
}

func (w *workshop) maximumFlow(ctx context.Context, p *part) (unitFlow, error) {
	paths, err := w.flows.Paths(ctx, p.g, ends, graphcore.MaxSize)
	if err != nil {
		return unitFlow{}, err
	}
	f := unitFlow{g: p.g, along: make([]int8, p.g.NumEdges()), value: len(paths)}
	for _, path := range paths {
		for i, id := range path.Edges {
			f.along[id] = sign(path.Vertices[i], path.Vertices[i+1], forward)
		}
	}
	return f, nil
}

func (f unitFlow) clone() unitFlow {
	f.along = slices.Clone(f.along)
	return f
}

// sign returns what a unit adds to its edge's entry, if a search takes it from u to v.
func sign(u, v vertex, dir direction) int8 {
	if u < v {
		return int8(dir)
	}
	return -int8(dir)
}

// residual reports whether a search may take an arc from u.
func (f *unitFlow) residual(u vertex, a graphcore.Arc, dir direction) bool {
	return f.along[a.Edge] != sign(u, a.To, dir)
}

// unlimitedSteps lets a search run to its end.
const unlimitedSteps = math.MaxInt

// A pathSearch is the scratch of breadth-first searches, one at a time.
type pathSearch struct {
	queue  []vertex
	visits []visit // by vertex
	round  int64
	steps  int // the arcs that the last augment looked at

	pushed []push // what augment has changed since record
}

type visit struct {
	round int64         // the last search that reached the vertex
	by    graphcore.Arc // leads back to where that came from
}

type push struct {
	edge edgeID
	sign int8
}

// begin starts a search from some vertices of a graph.
func (s *pathSearch) begin(g *graphcore.Frozen, from ...vertex) {
	if len(s.visits) < g.NumVertices() {
		s.visits = make([]visit, g.NumVertices())
	}
	s.round++
	s.queue = s.queue[:0]
	for _, v := range from {
		s.enter(v)
	}
}

func (s *pathSearch) enter(v vertex) {
	s.visits[v].round = s.round
	s.queue = append(s.queue, v)
}

// enterBy is enter for the head of an arc from u, and remembers the way back.
func (s *pathSearch) enterBy(u vertex, a graphcore.Arc) {
	s.enter(a.To)
	s.visits[a.To].by = graphcore.Arc{To: u, Edge: a.Edge}
}

// cameFrom returns the vertex before v on the way that the last flood or augment took to it.
func (s *pathSearch) cameFrom(v vertex) vertex { return s.visits[v].by.To }

// reached reports whether the last search came to a vertex.
func (s *pathSearch) reached(v vertex) bool { return s.visits[v].round == s.round }

// reach returns what some vertices reach in the residual graph, through allowed vertices alone.
// The result is valid until the next search.
func (s *pathSearch) reach(f unitFlow, from []vertex, dir direction, allowed func(vertex) bool) []vertex {
	s.begin(f.g, from...)
	for i := 0; i < len(s.queue); i++ {
		u := s.queue[i]
		for _, a := range f.g.Arcs(u) {
			if !s.reached(a.To) && f.residual(u, a, dir) && allowed(a.To) {
				s.enter(a.To)
			}
		}
	}
	return s.queue
}

// flood is reach in the graph itself, from one vertex.
func (s *pathSearch) flood(g *graphcore.Frozen, from vertex, allowed func(vertex) bool) []vertex {
	s.begin(g, from)
	for i := 0; i < len(s.queue); i++ {
		u := s.queue[i]
		for _, a := range g.Arcs(u) {
			if !s.reached(a.To) && allowed(a.To) {
				s.enterBy(u, a)
			}
		}
	}
	return s.queue
}

// augment sends one more unit between a vertex and any target, if it finds a path within that
// many steps. The unit leaves the vertex if the direction is forward, and otherwise enters it.
func (s *pathSearch) augment(f *unitFlow, from vertex, dir direction, target func(vertex) bool, maxSteps int) bool {
	s.begin(f.g, from)
	s.steps = 0
	for i := 0; i < len(s.queue) && s.steps < maxSteps; i++ {
		u := s.queue[i]
		for _, a := range f.g.Arcs(u) {
			s.steps++
			if s.reached(a.To) || !f.residual(u, a, dir) {
				continue
			}
			s.enterBy(u, a)
			if target(a.To) {
				s.pushBack(f, a.To, from, dir)
				return true
			}
		}
	}
	return false
}

// pushBack adds a unit along the search's path, going from its end back to its start.
func (s *pathSearch) pushBack(f *unitFlow, end, start vertex, dir direction) {
	for v := end; v != start; v = s.cameFrom(v) {
		by := s.visits[v].by
		change := push{edge: by.Edge, sign: sign(by.To, v, dir)}
		f.along[change.edge] += change.sign
		s.pushed = append(s.pushed, change)
	}
	f.value++
}

// record starts a run of augmentations that undo can take back.
func (s *pathSearch) record() { s.pushed = s.pushed[:0] }

// undo takes them back from the edges of a flow. The caller has its earlier value.
func (s *pathSearch) undo(f unitFlow) {
	for _, p := range s.pushed {
		f.along[p.edge] -= p.sign
	}
}
