package geometry

// Placing vertices at the ends of their edges' lines. In a table from a GIS, a line may run from
// the edge's target to its source, so its direction is only the last thing to go by.

import (
	"math"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
)

func endsOf(parts orb.MultiLineString) [2]orb.Point {
	last := parts[len(parts)-1]
	return [2]orb.Point{parts[0][0], last[len(last)-1]}
}

// placeByLines is for the vertices that have no position yet.
func (g *Geometry) placeByLines() {
	if g.lines == nil {
		return
	}
	for v, p := range g.positions {
		if !isPlaced(p) {
			g.positions[v] = g.whereLinesMeet(graphcore.Vertex(v))
		}
	}
	for id, parts := range g.lines {
		if parts == nil {
			continue
		}
		e, ends := g.graph.Edge(graphcore.EdgeID(id)), endsOf(parts)
		if isNearer(g.positions[e.U], ends[1], ends[0]) || isNearer(g.positions[e.V], ends[0], ends[1]) {
			e.U, e.V = e.V, e.U
		}
		g.place(e.U, ends[0])
		g.place(e.V, ends[1])
	}
}

// isNearer reports whether a point is nearer to one than to another. It is false of nowhere.
func isNearer(p, one, another orb.Point) bool {
	return planar.Distance(p, one) < planar.Distance(p, another)
}

// whereLinesMeet returns that end of a vertex's first line which is nearest to a line that leads
// to another neighbour. It returns nowhere if there are no two such lines.
func (g *Geometry) whereLinesMeet(v graphcore.Vertex) orb.Point {
	var first *graphcore.Arc
	for _, arc := range g.graph.Arcs(v) {
		switch {
		case g.lines[arc.Edge] == nil:
		case first == nil:
			first = &arc
		case arc.To != first.To:
			return nearestOf(endsOf(g.lines[first.Edge]), endsOf(g.lines[arc.Edge]))
		}
	}
	return nowhere
}

func nearestOf(candidates, others [2]orb.Point) (nearest orb.Point) {
	least := math.Inf(1)
	for _, candidate := range candidates {
		for _, other := range others {
			if distance := planar.Distance(candidate, other); distance < least {
				least = distance
				nearest = candidate
			}
		}
	}
	return nearest
}
