package graph

// Copying out what shrinking has left, in the order that a Graph promises.

import (
	"slices"

	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/work"
)

// emit returns the components that touch both terminals, as a graph like the old one.
func (s *Shrinker) emit(old *Graph) (*Graph, error) {
	components, err := s.firstLevels()
	if err != nil {
		return nil, err
	}
	g := old.Like(0)
	s.number = adjacency.Filled(s.number, len(s.degree), None)
	s.number[Source], s.number[Sink] = Source, Sink
	s.queue = append(slices.Grow(s.queue[:0], len(s.degree)), Source, Sink)
	s.emitted = slices.Grow(s.emitted[:0], len(s.edges))
	for _, firstLevel := range components {
		if err := s.orderComponent(g, firstLevel, len(components) == 1); err != nil {
			return nil, err
		}
	}
	g.Vertices = len(s.queue)
	end := s.markAt(Vertex(g.Vertices))
	g.Components = append(g.Components, end)
	if len(components) == 1 {
		g.Levels = append(g.Levels, end)
	}
	if err := s.copyEdges(g); err != nil {
		return nil, err
	}
	return g, s.copyVertexOptions(g)
}

// markAt returns the mark after the edges so far, at a vertex.
func (s *Shrinker) markAt(v Vertex) Mark { return Mark{Vertex: v, Edge: int32(len(s.emitted))} }

// orderComponent numbers one component breadth-first, and lists its edges in emitted.
func (s *Shrinker) orderComponent(g *Graph, firstLevel []Vertex, markLevels bool) error {
	start := Vertex(len(s.queue))
	g.Components = append(g.Components, s.markAt(start))
	for _, x := range firstLevel {
		s.visit(x)
	}
	levelEnd := start
	for v := start; int(v) < len(s.queue); v++ {
		if markLevels && v == levelEnd {
			g.Levels = append(g.Levels, s.markAt(v))
			levelEnd = Vertex(len(s.queue))
		}
		slots := s.slotsOf(s.queue[v])
		for _, at := range slots {
			if at.to == None {
				continue
			}
			if to := s.visit(at.to); to < FirstInner || to > v {
				s.emitted = append(s.emitted, at.edge)
			}
		}
		if err := s.spend(len(slots)); err != nil {
			return err
		}
	}
	return nil
}

// copyEdges gives g the emitted edges. It goes in short loops, apart from the search that ordered
// them, so that the processor can wait for several cache misses at once.
func (s *Shrinker) copyEdges(g *Graph) error {
	g.Edges = make([]Edge, len(s.emitted))
	points := 0
	if s.vertexOptions != nil {
		points = g.Vertices // most have one
	}
	for i, id := range s.emitted {
		e := s.edges[id]
		e.U, e.V = s.number[e.U], s.number[e.V]
		g.Edges[i] = e
		if e.forward != free {
			points += e.forward.len()
		}
		if !s.symmetric && e.backward != free {
			points += e.backward.len()
		}
	}
	if len(s.flows) > 0 {
		g.Flows = make([]int64, len(s.emitted))
		for i, id := range s.emitted {
			g.Flows[i] = s.flows[id]
		}
	}
	if s.mayShareOptions(g, points) {
		g.points = s.old
		return s.spend(len(g.Edges) * work.PerEdge / 8)
	}
	g.points = newPoints(points)
	for edges := range slices.Chunk(g.Edges, batchEdges) {
		before := len(g.points)
		s.copyOptions(g, edges)
		if err := s.spend(len(edges)*work.PerEdge/8 + len(g.points) - before); err != nil {
			return err
		}
	}
	return nil
}

// mayShareOptions reports whether a graph with that many points should use those of the view. In
// interdiction they are most of its memory, and the limit rules out few.
func (s *Shrinker) mayShareOptions(g *Graph, points int) bool {
	unchanged := len(s.fresh) == 0 && !s.rules.LightestOnly && s.vertexOptions == nil
	return g.Traits.Has(Interdiction) && unchanged && points > len(s.old)/2
}

// copyOptions moves the usable options of some of g's edges to g.
func (s *Shrinker) copyOptions(g *Graph, edges []Edge) {
	for i := range edges {
		e := &edges[i]
		e.forward = g.keep(s.usable(e.forward))
		if s.symmetric {
			e.backward = e.forward
		} else {
			e.backward = g.keep(s.usable(e.backward))
		}
	}
}

func (s *Shrinker) copyVertexOptions(g *Graph) error {
	if s.vertexOptions == nil {
		return nil
	}
	g.vertexOptions = make([]span, g.Vertices)
	for v, x := range s.queue {
		g.vertexOptions[v] = g.keep(s.usable(s.vertexOptions[x]))
	}
	return s.spend(g.Vertices * work.PerEdge / 8)
}

// visit returns the number of x, and gives it the next one if it has none.
func (s *Shrinker) visit(x Vertex) Vertex {
	if s.number[x] == None {
		s.number[x] = Vertex(len(s.queue))
		s.queue = append(s.queue, x)
	}
	return s.number[x]
}

// What firstLevels knows of a vertex. It keeps these in the shrinker's numbers.
const (
	unseen       = None
	nextToSource = 0 // and unseen
	seen         = 1
)

// firstLevels returns the neighbours of the source in each component that touches both terminals.
func (s *Shrinker) firstLevels() ([][]Vertex, error) {
	s.number = adjacency.Filled(s.number, len(s.degree), unseen)
	state := s.number
	for _, at := range s.slotsOf(Source) {
		if at.to != None {
			state[at.to] = nextToSource
		}
	}
	state[Source], state[Sink] = seen, seen

	var levels [][]Vertex
	all := make([]Vertex, 0, s.degree[Source]) // backs the levels
	for _, at := range s.slotsOf(Source) {
		if at.to == None || state[at.to] == seen {
			continue
		}
		level, touchesSink, err := s.explore(all[len(all):], at.to)
		if err != nil {
			return nil, err
		}
		if touchesSink {
			levels = append(levels, level)
			all = all[:len(all)+len(level)]
		}
	}
	return levels, nil
}

// explore marks as seen the component of a neighbour of the source. It appends the neighbours
// of the source that are in it.
func (s *Shrinker) explore(level []Vertex, start Vertex) (_ []Vertex, touchesSink bool, err error) {
	state := s.number
	state[start] = seen
	level = append(level, start)
	s.queue = append(s.queue[:0], start)
	for i := 0; i < len(s.queue); i++ {
		slots := s.slotsOf(s.queue[i])
		for _, at := range slots {
			touchesSink = touchesSink || at.to == Sink
			if at.to == None || state[at.to] == seen {
				continue
			}
			if state[at.to] == nextToSource {
				level = append(level, at.to)
			}
			state[at.to] = seen
			s.queue = append(s.queue, at.to)
		}
		if err := s.spend(len(slots)); err != nil {
			return nil, false, err
		}
	}
	return level, touchesSink, nil
}
