package flowaug

// Tests that drop what cannot lead to a minimal cut. They keep the cover small, and it would cover
// without them.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// connectable reports whether each label may still be joined to its terminal, within its side.
func (s *stretch) connectable(labels []label) bool {
	s.implied = append(s.implied[:0], labels...)
	sourceIsWhole := s.followOnlyWay(sourceLabel)
	sinkIsWhole := s.followOnlyWay(sinkLabel)
	return (sourceIsWhole || s.connects(s.implied, sourceLabel)) && (sinkIsWhole || s.connects(s.implied, sinkLabel))
}

// followOnlyWay grows the part of one side that hangs together with its terminal. While some of
// the side is apart from it and it has one unlabelled neighbour, that gets the label in implied.
// It reports whether nothing is left apart.
func (s *stretch) followOnlyWay(side label) (whole bool) {
	apart := 0
	for _, own := range s.implied {
		if own == side {
			apart++
		}
	}
	s.search.begin(s.g, side.terminal())
	joined, exits := append(s.seeds[:0], side.terminal()), 0
	var exit vertex
	for i := 0; i < len(joined); i++ {
		apart--
		for _, a := range s.g.Arcs(joined[i]) {
			if s.search.reached(a.To) || s.implied[a.To] == side.opposite() {
				continue
			}
			s.search.enter(a.To)
			if s.implied[a.To] == side {
				joined = append(joined, a.To)
			} else {
				exit = a.To
				exits++
			}
		}
		if i == len(joined)-1 && apart > 0 && exits == 1 {
			s.implied[exit] = side
			joined = append(joined, exit)
			apart++
			exits = 0
		}
	}
	s.seeds = joined
	return apart == 0
}

// connects reports whether a terminal reaches every vertex with its label without passing through
// the other label.
func (s *stretch) connects(labels []label, side label) bool {
	s.search.flood(s.g, side.terminal(), func(v vertex) bool { return labels[v] != side.opposite() })
	for v, l := range labels {
		if l == side && !s.search.reached(vertex(v)) {
			return false
		}
	}
	return true
}

// leafServes is serves for a labelling whose flow is the size. Mostly it is far quicker to see that
// what all minimum cuts agree on is disconnected, or that one likely minimum cut is minimal.
func (s *stretch) leafServes(l *labelling) bool {
	s.implied = append(s.implied[:0], l.labels...)
	s.spread(l.flow, sourceLabel)
	if s.sidesAreConnected() {
		return true // the cut closest to s
	}
	s.spread(l.flow, sinkLabel)
	if !s.connects(s.implied, sinkLabel) || !s.connects(s.implied, sourceLabel) {
		return false
	}
	s.attachToSource()
	s.spread(l.flow, sourceLabel)
	if s.sidesAreConnected() {
		return true
	}
	labelled := graphcore.Terminals{Source: appendLabelled(nil, l.labels, sourceLabel), Sink: appendLabelled(nil, l.labels, sinkLabel)}
	return s.hasMinimalCut(s.g, labelled)
}

// spread gives a label, in implied, to all that a minimum cut has on that side if it has those
// that are labelled so.
func (s *stretch) spread(flow unitFlow, side label) {
	s.seeds = appendLabelled(s.seeds[:0], s.implied, side)
	for _, v := range s.search.reach(flow, s.seeds, side.outward(), func(vertex) bool { return true }) {
		s.implied[v] = side
	}
}

// attachToSource labels s, in implied, a shortest path from s to each vertex that is labelled so.
func (s *stretch) attachToSource() {
	reached := s.search.flood(s.g, source, func(v vertex) bool { return s.implied[v] != sinkLabel })
	for _, v := range slices.Backward(reached[1:]) {
		if s.implied[v] == sourceLabel {
			s.implied[s.search.cameFrom(v)] = sourceLabel
		}
	}
}

// sidesAreConnected reports whether the cut around the vertices labelled s in implied is minimal.
func (s *stretch) sidesAreConnected() bool {
	near := len(s.search.flood(s.g, source, func(v vertex) bool { return s.implied[v] == sourceLabel }))
	far := len(s.search.flood(s.g, sink, func(v vertex) bool { return s.implied[v] != sourceLabel }))
	return near+far == len(s.implied)
}

// cutsTried is how many of a member's minimum cuts serves looks at before it gives the member the
// benefit of the doubt. The first is usually minimal.
const cutsTried = 64

// serves reports whether one of a member's minimum cuts may be minimal in the stretch. Deeper
// parts cannot tell, as their links hide what is disconnected.
func (s *stretch) serves(links []Link) bool {
	if s.byOrigin == nil {
		s.byOrigin = make(map[vertex]vertex, len(s.origin))
		for v, origin := range s.origin {
			s.byOrigin[origin] = vertex(v)
		}
	}
	classes := graphcore.NewPartition(s.g.NumVertices())
	for _, l := range links {
		classes.Join(s.byOrigin[l.U], s.byOrigin[l.V])
	}
	c, err := s.g.Contract(classes)
	if err != nil {
		return true // only a proof may drop a member
	}
	return s.hasMinimalCut(c.Graph, graphcore.Pair(c.Image[source], c.Image[sink]))
}

// hasMinimalCut is serves for a graph with the stretch's edges, whose flow is the size.
func (s *stretch) hasMinimalCut(g *graphcore.Frozen, t graphcore.Terminals) bool {
	cuts, err := mincut.MinimalCuts(s.ctx, g, t, s.size)
	if err != nil {
		return true
	}
	tried := 0
	for cut := range cuts {
		s.work += s.g.NumEdges()
		tried++
		if tried > cutsTried || s.minimal(cut) {
			return true
		}
	}
	return false
}

// minimal reports whether each edge of a cut joins what the terminals reach.
func (s *stretch) minimal(cut graphcore.Cut) bool {
	sides, err := s.g.Components(cut.Edges)
	if err != nil {
		return true
	}
	attached := func(v vertex) bool { return sides.Same(v, source) || sides.Same(v, sink) }
	return !slices.ContainsFunc(cut.Edges, func(id edgeID) bool { return !attached(s.g.Edge(id).U) || !attached(s.g.Edge(id).V) })
}
