package cutplot

// The network under the marks of a panel, as lines.

import (
	"image/color"

	"github.com/flowaug/cutkit/graphcore"
	"gonum.org/v1/plot/vg"
)

const (
	// A point takes 14 bytes in SVG. The lines of a panel have at most mostPoints, and are drawn a
	// second time, as a tint, up to mostTinted.
	mostPoints, mostTinted = 30_000, 12_000

	// Lines that are longer than this together, in points, cover the page and are slow to paint.
	mostLength = 150_000

	// Vertices get a dot, and one-way edges an arrow, if a panel has at most this many edges.
	mostDotted = 700

	hollowRadius = 2
)

// A drawing is the edges in view.
type drawing struct {
	lines  [roles]sheaf
	arrows [roles]vg.Path
	traces [roles][]trace
	edges  int
	points int
	length vg.Length
}

func (pl *panel) paintNetwork(p pen) {
	d, ok := pl.gather()
	if !ok {
		p.DrawImage(pl.frame, pl.rasterize())
		return
	}
	// Lines are thinner where they are closer together.
	size := pl.frame.Size()
	spacing := size.X * size.Y / max(d.length, 1)
	width, tintWidth := min(max(spacing/14, 0.35), 1.3), min(1.5*spacing, 2*gap-1)
	if d.points <= mostTinted {
		for r := firstHue; r < firstHue+hues; r++ {
			p.underlay(d.lines[r], tints[r], tintWidth)
		}
		pl.wipeAround(p, tintWidth/2)
	}
	for r := range roles {
		own := width
		if r == inBottleneck {
			own = bottleneckWidth
		}
		p.strokeSheaf(d.lines[r], inks[r], own)
		if d.edges <= mostDotted {
			p.fill(d.arrows[r], inks[r])
		}
	}
	pl.avoid(d)
	pl.paintVertices(p, d.edges <= mostDotted, max(1.5*width, 1))
}

// avoid steers labels to where there are few lines, if there is such a place.
func (pl *panel) avoid(d *drawing) {
	const crowded = 0.5 // length of line in a square point
	if size := pl.frame.Size(); d.length > crowded*size.X*size.Y {
		return
	}
	for r, traces := range d.traces {
		cost := networkCost
		if role(r) >= inBottleneck {
			cost = boldCost
		}
		for _, t := range traces {
			pl.labels.avoid(t, cost)
		}
	}
}

// wipeAround paints out what has spilt over the frame.
func (pl *panel) wipeAround(p pen, spill vg.Length) {
	p.stroke(grown(pl.frame, spill/2).Path(), color.White, spill, false)
}

// gather reports false if there is too much to draw as lines.
func (pl *panel) gather() (*drawing, bool) {
	const arrowSize = 6
	d := new(drawing)
	for id := range pl.graph.Edges() {
		for _, t := range pl.tracesOf(id) {
			r := pl.roleOfEdge(id)
			d.lines[r].add(t, pl.isDashed(id))
			d.traces[r] = append(d.traces[r], t)
			d.edges++
			d.points += len(t)
			d.length += t.length()
			if pl.isOnlyOneWay(id) && t.length() > 3*arrowSize {
				d.arrows[r] = append(d.arrows[r], t.arrow(arrowSize)...)
			}
		}
		if d.points > mostPoints || d.length > mostLength {
			return nil, false
		}
	}
	return d, true
}

// isOnlyOneWay is false for the two arcs of a two-way street. It looks at few arcs, even at a hub.
func (s *subject) isOnlyOneWay(id graphcore.EdgeID) bool {
	const mostLooks = 64
	if !s.File.OneWay(id) {
		return false
	}
	e := s.graph.Edge(id)
	arcs := s.graph.Arcs(e.V)
	for _, arc := range arcs[:min(len(arcs), mostLooks)] {
		if arc.To == e.U && s.graph.Edge(arc.Edge).U == e.V {
			return false
		}
	}
	return true
}

// paintVertices draws those whose positions are guessed as hollow, and may give the others dots.
func (pl *panel) paintVertices(p pen, withDots bool, radius vg.Length) {
	var dots [roles]vg.Path
	var hollow vg.Path
	const pointsPerDot = 3
	room := mostDotted * 2 * pointsPerDot
	for v := range graphcore.Vertex(len(pl.points)) {
		switch r := pl.roleOfVertex(v); {
		case !pl.shows(v):
		case pl.fixes[v] == guessed && len(hollow) < room:
			hollow = append(hollow, circle(pl.at(pl.points[v]), hollowRadius)...)
		case withDots && len(dots[r]) < room:
			dots[r] = append(dots[r], circle(pl.at(pl.points[v]), radius)...)
		}
	}
	for r, path := range dots {
		p.fill(path, inks[r])
	}
	p.hollowDots(hollow)
}

func (p pen) hollowDots(path vg.Path) {
	p.fill(path, color.White)
	p.stroke(path, faint, 0.7, false)
}
