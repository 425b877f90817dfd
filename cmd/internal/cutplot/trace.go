package cutplot

// An edge as it runs on the page.

import (
	"math"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/paulmach/orb/clip"
	"gonum.org/v1/plot/vg"
)

// The shortest step of a line that is drawn, and the distance between parallel edges, in points.
const finest, laneWidth = 0.4, 7

// A trace is a line on the page, of at least two points.
type trace []vg.Point

// tracesOf returns the parts of an edge that are in view, without steps too fine to see.
func (pl *panel) tracesOf(id graphcore.EdgeID) (traces []trace) {
	parts := pl.lineOf(id)
	switch bound := parts.Bound(); {
	case parts == nil || !bound.Intersects(pl.window):
		return nil
	case !pl.window.Contains(bound.Min) || !pl.window.Contains(bound.Max):
		parts = clip.MultiLineString(pl.window, parts)
	}
	for _, part := range parts {
		t := append(make(trace, 0, len(part)), pl.at(part[0]))
		for i, p := range part[1:] {
			if next, isLast := pl.at(p), i == len(part)-2; isLast || distance(next, t[len(t)-1]) >= finest {
				t = append(t, next)
			}
		}
		traces = append(traces, t.inLane(pl.lanes[id]))
	}
	return traces
}

func (t trace) length() (sum vg.Length) {
	for i := 1; i < len(t); i++ {
		sum += distance(t[i-1], t[i])
	}
	return sum
}

// middle returns the point halfway along, and the one before it.
func (t trace) middle() (before, at vg.Point) {
	left := t.length() / 2
	for i := 1; i < len(t); i++ {
		step := distance(t[i-1], t[i])
		if step > 0 && step >= left {
			return t[i-1], between(t[i-1], t[i], float64(left/step))
		}
		left -= step
	}
	return t[0], t[0]
}

// inLane bends a straight trace aside by so many lanes.
func (t trace) inLane(lane float64) trace {
	if lane == 0 || len(t) > 2 {
		return t
	}
	from, to := t[0], t[1]
	aside := polar(vg.Length(lane)*min(laneWidth, t.length()/5), angleOf(to.Sub(from))+math.Pi/2)
	return trace{from, between(from, to, 0.25).Add(aside), between(from, to, 0.75).Add(aside), to}
}

// arrow returns a head at the middle.
func (t trace) arrow(size vg.Length) vg.Path {
	before, middle := t.middle()
	return arrowhead(before, middle.Add(polar(size/2, angleOf(middle.Sub(before)))), size)
}

// lanesOf sets each removed edge apart from those parallel to it, so that it hides none. A lane is to
// the left of its edge. Of many parallel edges, the removed ones share one lane and the others another.
func lanesOf(s *subject) map[graphcore.EdgeID]float64 {
	lanes := map[graphcore.EdgeID]float64{}
	for _, item := range s.Items[:min(len(s.Items), mostBold)] {
		if _, isDone := lanes[item.Edge]; item.IsVertex || isDone {
			continue
		}
		e := s.graph.Edge(item.Edge)
		var parallel []graphcore.EdgeID
		for _, arc := range s.graph.Arcs(e.U) {
			if arc.To == e.V {
				parallel = append(parallel, arc.Edge)
			}
		}
		for i, id := range parallel {
			lanes[id] = float64(i) - float64(len(parallel)-1)/2
			if len(parallel) > mostParallel {
				lanes[id] = float64(oneIf(s.cut[id])) - 0.5
			}
			if s.graph.Edge(id).U != e.U {
				lanes[id] = -lanes[id]
			}
		}
	}
	return lanes
}
