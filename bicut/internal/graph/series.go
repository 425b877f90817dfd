package graph

// The series and parallel rules, applied in place to a shrinker's edges.

import (
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// maxParallelSearch is the longest adjacency list that is searched for an edge parallel to a
// new one. Parallel edges between two hubs wait for the next shrink.
const maxParallelSearch = 32

// stepsPerPoint is the work of taking new memory for a point.
const stepsPerPoint = 8

func (s *Shrinker) applyRules() error {
	if !s.rules.SeriesParallel {
		return nil
	}
	s.queue = s.queue[:0]
	s.number = adjacency.Filled(s.number, len(s.degree), None)
	for x := range Vertex(len(s.degree)) {
		if s.degree[x] < 2 {
			continue
		}
		if err := s.mergeParallelAt(x); err != nil {
			return err
		}
	}
	for x := FirstInner; int(x) < len(s.degree); x++ {
		s.queueIfReducible(x)
		for len(s.queue) > 0 {
			y := s.queue[len(s.queue)-1]
			s.queue = s.queue[:len(s.queue)-1]
			if err := s.reduce(y); err != nil {
				return err
			}
		}
	}
	return nil
}

// full reports whether the rules have made all the points that they may.
func (s *Shrinker) full() bool { return len(s.fresh) > s.maxFresh }

func (s *Shrinker) queueIfReducible(x Vertex) {
	if x >= FirstInner && s.degree[x] <= 2 {
		s.queue = append(s.queue, x)
	}
}

// remove deletes an edge.
func (s *Shrinker) remove(id int32) {
	for i, x := range [...]Vertex{s.edges[id].U, s.edges[id].V} {
		s.slots.Entries[s.places[id][i]].to = None
		s.degree[x]--
		s.queueIfReducible(x)
	}
}

// mergeParallelAt leaves one edge from x to each higher neighbour. An edge that has become a
// front of several points waits for the next round, so that long fronts meet in a balanced tree.
func (s *Shrinker) mergeParallelAt(x Vertex) error {
	start, end := s.slots.Range(int32(x))
	slots := s.slots.Entries
	partner := s.number // by neighbour: a slot that waits for a parallel edge, if it is one of x's
	for again := true; again && !s.full(); {
		again = false
		for i := start; i < end; i++ {
			to := slots[i].to
			if to < x {
				continue
			}
			waiting := int32(partner[to])
			if waiting < start || waiting >= i {
				partner[to] = Vertex(i)
				continue
			}
			into := slots[waiting].edge
			if err := s.mergeParallel(into, slots[i].edge); err != nil {
				return err
			}
			if s.edges[into].hasChoice() {
				partner[to] = None
				again = true
			}
		}
		if err := s.spend(int(end - start)); err != nil {
			return err
		}
	}
	return nil
}

// hasChoice reports whether an arc of e has several options.
func (e *Edge) hasChoice() bool { return e.forward.len() > 1 || e.backward.len() > 1 }

// mergeParallel adds an edge into a parallel one.
func (s *Shrinker) mergeParallel(into, id int32) error {
	kept := &s.edges[into]
	lost := s.edges[id].from(kept.U)
	forward, err := s.sum(kept.forward, lost.forward)
	if err != nil {
		return err
	}
	backward := forward
	if !s.symmetric {
		backward, err = s.sum(kept.backward, lost.backward)
		if err != nil {
			return err
		}
	}
	kept.forward, kept.backward = forward, backward
	if len(s.flows) > 0 {
		s.flows[into] += s.flowFrom(id, kept.U)
	}
	s.remove(id)
	return nil
}

func (s *Shrinker) sum(a, b span) (span, error) {
	switch {
	case a == free || b.len() == 0:
		return b, nil
	case b == free || a.len() == 0:
		return a, nil
	}
	start := s.reserve()
	fresh, err := s.adder.AppendSum(s.fresh, s.usable(a), s.usable(b))
	if err != nil {
		return span{}, err
	}
	s.fresh = fresh
	result := s.settle(start, a, b)
	return result, s.spend(stepsPerPoint * result.len())
}

// better returns the front of a choice between two arcs. Most often one of them has a single
// option that is as good as the other's, and then no new point is made.
func (s *Shrinker) better(a, b span) span {
	switch {
	case a == free || b.len() == 0:
		return a
	case b == free || a.len() == 0:
		return b
	}
	x, y := s.options(a), s.options(b)
	if len(x) == 1 && len(y) == 1 {
		switch {
		case x[0].Within(y[0].Pair):
			return a
		case y[0].Within(x[0].Pair):
			return b
		}
	}
	start := s.reserve()
	s.fresh = front.AppendMin(s.fresh, x, y)
	return s.settle(start, a, b)
}

// reserve returns the length of fresh. It doubles the room when little is left, which copies a
// third as much as leaving that to append. Unlike slices.Grow, make does not touch new pages.
func (s *Shrinker) reserve() int {
	const little = 64
	const firstShare = 4 // room for one point in that many old ones spares the first doublings
	if cap(s.fresh)-len(s.fresh) < little {
		room := max(2*len(s.fresh), len(s.old)/firstShare) + little
		s.fresh = append(make([]front.Point, 0, room), s.fresh...)
	}
	return len(s.fresh)
}

// settle returns the span of the points that fresh has gained since it had that length. They
// replace two spans, and move into one of those if it is in fresh and has room.
func (s *Shrinker) settle(start int, a, b span) span {
	gained := s.fresh[start:]
	for _, replaced := range [...]span{a, b} {
		if int(replaced.start) >= len(s.old) && replaced.len() >= len(gained) {
			copy(s.options(replaced), gained)
			s.fresh = s.fresh[:start]
			return span{start: replaced.start, end: replaced.start + int32(len(gained))}
		}
	}
	return span{start: int32(len(s.old) + start), end: int32(len(s.old) + len(s.fresh))}
}

// reduce removes an inner vertex with at most two edges.
func (s *Shrinker) reduce(x Vertex) error {
	if s.degree[x] == 0 {
		return nil
	}
	var live [2]slot
	count := 0
	for _, at := range s.slotsOf(x) {
		if at.to != None {
			live[count] = at
			count++
		}
	}
	if count == 1 || live[0].to == live[1].to {
		for _, at := range live[:count] {
			s.remove(at.edge)
		}
		return s.spend(work.PerEdge / 2)
	}
	if s.full() {
		return nil
	}
	s.joinInSeries(x, live[0], live[1])
	if err := s.spend(work.PerEdge/2 + stepsPerPoint*s.edges[live[0].edge].forward.len()); err != nil {
		return err
	}
	if parallel, found := s.findParallel(live[0].edge); found {
		return s.mergeParallel(parallel, live[0].edge)
	}
	return nil
}

// joinInSeries replaces the two edges at x by one. It has the first one's id, and takes over
// the slots at the far ends.
func (s *Shrinker) joinInSeries(x Vertex, first, second slot) {
	a, b, id := first.to, second.to, first.edge
	in, out := s.edges[id].from(a), s.edges[second.edge].from(x)
	joined := Edge{U: a, V: b, forward: s.breakPath(in.forward, x, out.forward)}
	joined.backward = joined.forward
	if !s.symmetric {
		joined.backward = s.breakPath(in.backward, x, out.backward)
	}
	if len(s.flows) > 0 {
		s.flows[id] = nearerZero(s.flowFrom(id, a), s.flowFrom(second.edge, x))
	}
	places := [2]int32{s.placeAt(id, a), s.placeAt(second.edge, b)}
	s.slots.Entries[places[0]] = slot{to: b, edge: id}
	s.slots.Entries[places[1]] = slot{to: a, edge: id}
	s.edges[id] = joined
	s.places[id] = places
	s.degree[x] = 0
}

// breakPath returns the front of the ways to break a path of two arcs through x.
func (s *Shrinker) breakPath(first span, x Vertex, second span) span {
	ways := s.better(first, second)
	if s.vertexOptions == nil {
		return ways
	}
	return s.better(ways, s.vertexOptions[x])
}

// flowFrom returns the flow that leaves one end of an edge.
func (s *Shrinker) flowFrom(id int32, end Vertex) int64 {
	if s.edges[id].U == end {
		return s.flows[id]
	}
	return -s.flows[id]
}

func nearerZero(a, b int64) int64 {
	if max(b, -b) < max(a, -a) {
		return b
	}
	return a
}

// placeAt returns the slot of an edge at one end.
func (s *Shrinker) placeAt(id int32, end Vertex) int32 {
	if s.edges[id].U == end {
		return s.places[id][0]
	}
	return s.places[id][1]
}

// findParallel looks for another edge with the same ends, in the shorter of their lists.
func (s *Shrinker) findParallel(id int32) (parallel int32, found bool) {
	near, far := s.edges[id].U, s.edges[id].V
	if len(s.slotsOf(near)) > len(s.slotsOf(far)) {
		near, far = far, near
	}
	if len(s.slotsOf(near)) > maxParallelSearch {
		return 0, false
	}
	for _, at := range s.slotsOf(near) {
		if at.to == far && at.edge != id {
			return at.edge, true
		}
	}
	return 0, false
}
