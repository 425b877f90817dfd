package cycles

// Separation: finding contradictory cycles whose x sums to less than 1. With x for the lengths,
// such a cycle through an edge x = y is a short path from the literal x to the negation of y.
// It is found by Dijkstra's method from both ends.

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/internal/work"
)

// A search ends when no path can fall short of the limit by this many times more than the best so far.
const worthSearching = 2

// A label says how a search came to a literal.
type label struct {
	search   int32
	distance float32
	from     sat.Lit
	edge     int32 // or -1 at the end itself
}

// A frontier is the search from one end.
type frontier struct {
	labels  []label // by literal
	waiting heap
	scanned int // arcs
}

type separator struct {
	graph   *Graph
	program *program

	// Each edge is this much longer than its x, so that cycles of few edges are preferred.
	toll float32

	// maxScanned caps the arcs that each end of a search scans.
	maxScanned int

	search    int32
	frontiers [2]frontier
	shortest  float32 // the best path so far, or the length that a path must be below
	meeting   sat.Lit // where that path's two halves meet, if it is found
	found     bool
	cycle     []int32
}

func newSeparator(g *Graph, p *program) *separator {
	s := &separator{graph: g, program: p}
	for side := range s.frontiers {
		s.frontiers[side].labels = make([]label, 2*g.vertices)
	}
	return s
}

// separate adds a cycle through an edge to the pool, if it finds one whose x falls short of 1 by
// more than the tolerance.
func (s *separator) separate(id int32, tolerance float64) error {
	limit := float32(1 - tolerance - s.program.variables[id].x())
	if limit <= 0 {
		return nil
	}
	s.start(s.graph.edges[id], limit)
	for {
		side, ok := s.nextSide(limit)
		if !ok {
			break
		}
		if err := s.program.meter.Spend(work.PerEdge + 4*s.scan(side)); err != nil {
			return err
		}
	}
	if s.found && s.trace(id) {
		s.program.add(s.cycle, 0)
	}
	return nil
}

func (s *separator) start(e edge, limit float32) {
	if s.search == math.MaxInt32 {
		clear(s.frontiers[0].labels)
		clear(s.frontiers[1].labels)
		s.search = 0
	}
	s.search++
	s.shortest = limit
	s.found = false
	for side, l := range [...]sat.Lit{e.x, e.y.Not()} {
		f := &s.frontiers[side]
		f.scanned = 0
		f.labels[l] = label{search: s.search, edge: -1}
		f.waiting = f.waiting[:0]
		f.waiting.push(entry{literal: l})
	}
}

// nextSide returns the end that will have scanned less. It reports false if the search is to end.
func (s *separator) nextSide(limit float32) (side int, ok bool) {
	var least float32
	var after [2]int
	for side := range s.frontiers {
		f := &s.frontiers[side]
		if len(f.waiting) == 0 {
			return 0, false
		}
		least += f.waiting[0].distance
		after[side] = f.scanned + s.graph.degree(f.waiting[0].literal.Var())
	}
	if after[1] < after[0] {
		side = 1
	}
	return side, after[side] <= s.maxScanned && limit-least > worthSearching*(limit-s.shortest)
}

// scan settles the nearest literal of one end, and returns the number of its arcs.
func (s *separator) scan(side int) int {
	own, other := &s.frontiers[side], &s.frontiers[1-side]
	nearest := own.waiting.pop()
	from := nearest.literal
	if nearest.distance > own.labels[from].distance {
		return 0
	}
	arcs := s.graph.arcs.Of(from.Var())
	own.scanned += len(arcs)
	for _, a := range arcs {
		distance := nearest.distance + s.toll + float32(s.program.variables[a.edge].x())
		to := a.from(from)
		if l := &own.labels[to]; distance >= s.shortest || l.search == s.search && l.distance <= distance {
			continue
		}
		own.labels[to] = label{search: s.search, distance: distance, from: from, edge: a.edge}
		own.waiting.push(entry{distance: distance, literal: to})
		if l := &other.labels[to]; l.search == s.search && distance+l.distance < s.shortest {
			s.shortest = distance + l.distance
			s.meeting = to
			s.found = true
		}
	}
	return len(arcs)
}

// trace lists the edges of the cycle that was found. It reports false if it has one twice.
func (s *separator) trace(closing int32) bool {
	s.cycle = append(s.cycle[:0], closing)
	for side := range s.frontiers {
		labels := s.frontiers[side].labels
		for l := labels[s.meeting]; l.edge >= 0; l = labels[l.from] {
			s.cycle = append(s.cycle, l.edge)
		}
	}
	slices.Sort(s.cycle)
	length := len(s.cycle)
	return len(slices.Compact(s.cycle)) == length
}
