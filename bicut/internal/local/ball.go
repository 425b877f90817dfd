package local

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A side is that of the sources or of the sinks.
type side int

const (
	source side = iota
	sink
)

var sides = [...]side{source, sink}

func (at side) other() side { return source + sink - at }

// An extent has, for each side, how many vertices of its ball are meant.
type extent [2]int

// A ball is a breadth-first search from one side's terminals, which goes on whenever more is
// needed. It takes no note of one-way edges.
type ball struct {
	order   []graphcore.Vertex
	rank    []int32 // by vertex: its place in order, from 1, or 0 if it is not reached yet
	scanned int     // how many vertices of order have their neighbours in it
	arcs    int     // at those vertices
}

func (b *ball) add(v graphcore.Vertex) {
	if b.rank[v] == 0 {
		b.order = append(b.order, v)
		b.rank[v] = int32(len(b.order))
	}
}

// holds reports whether v is among that many first vertices.
func (b *ball) holds(v graphcore.Vertex, count int) bool { return uint32(b.rank[v]-1) < uint32(count) }

func (b *ball) frontier() int { return len(b.order) - b.scanned }

// scan takes in the neighbours of up to that many more vertices, and returns the arcs that it saw.
func (b *ball) scan(g *graphcore.Frozen, vertices int) int {
	before := b.arcs
	for ; vertices > 0 && b.frontier() > 0; vertices-- {
		arcs := g.Arcs(b.order[b.scanned])
		for _, a := range arcs {
			b.add(a.To)
		}
		b.scanned++
		b.arcs += len(arcs)
	}
	return b.arcs - before
}

// clear takes time only for what was reached.
func (b *ball) clear() {
	for _, v := range b.order {
		b.rank[v] = 0
	}
	*b = ball{order: b.order[:0], rank: b.rank}
}

// reach grows a ball to that many vertices, and returns how many of those there are.
func (s *solver) reach(at side, vertices int) (int, error) {
	b := &s.balls[at]
	for len(b.order) < vertices && b.frontier() > 0 {
		if err := s.meter.Spend(b.scan(s.Model.Graph, 1)); err != nil {
			return 0, err
		}
	}
	return min(vertices, len(b.order)), nil
}

// start puts the terminals in their balls, and offers the cut right around each side.
func (s *solver) start() error {
	for at, terminals := range [...][]graphcore.Vertex{source: s.Model.Terminals.Source, sink: s.Model.Terminals.Sink} {
		for _, v := range terminals {
			s.balls[at].add(v)
		}
		s.terminals[at] = len(s.balls[at].order)
	}
	for _, at := range sides {
		arcs := 0
		for _, v := range s.balls[at].order {
			arcs += len(s.Model.Graph.Arcs(v))
		}
		if arcs > s.edges(s.HubEdges) {
			return errNotLocal
		}
		if err := s.meter.Spend(stepsPerArc * arcs); err != nil {
			return err
		}
		if cut, exists := s.cutAround(at); exists {
			s.Goal.Offer(cut)
		}
	}
	return nil
}

// cutAround returns the cut of the edges at one side's terminals, or of their neighbours.
func (s *solver) cutAround(at side) (cut front.Solution, exists bool) {
	own, other := &s.balls[at], &s.balls[at.other()]
	for _, v := range own.order[:s.terminals[at]] {
		for _, a := range s.Model.Graph.Arcs(v) {
			if own.holds(a.To, s.terminals[at]) || !s.follows(at, v, a) {
				continue
			}
			if s.Model.RemoveVertices && other.holds(a.To, s.terminals[at.other()]) {
				return cut, false
			}
			cut.Items = append(cut.Items, s.itemOf(a))
		}
	}
	slices.Sort(cut.Items)
	cut.Items = slices.Compact(cut.Items)
	for _, item := range cut.Items {
		price, removable := s.Model.Item(item)
		if !removable {
			return cut, false
		}
		cut.Pair = cut.Plus(price)
	}
	return cut, true
}

// follows reports whether a search from one side may take an arc that leaves v. That from the sinks
// goes against one-way edges.
func (s *solver) follows(from side, v graphcore.Vertex, a graphcore.Arc) bool {
	if s.Model.IsOut(a.Edge) {
		return false
	}
	return !s.Model.OneWay(a.Edge) || (s.Model.Graph.Edge(a.Edge).U == v) == (from == source)
}

// itemOf returns the item whose removal closes an arc: its edge, or its head.
func (s *solver) itemOf(a graphcore.Arc) int32 {
	if s.Model.RemoveVertices {
		return int32(a.To)
	}
	return int32(a.Edge)
}
