package cutplot

// The network under the marks of a panel: as lines, or as an image if there are too many.

import (
	"image"
	"image/color"
	"math"

	"github.com/flowaug/cutkit/cmd/internal/draw"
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
	lines  [roles][2]vg.Path // solid and dashed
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
	for _, r := range [...]role{onSourceSide, onSinkSide} {
		if d.points <= mostTinted {
			p.stroke(append(d.lines[r][0], d.lines[r][1]...), tints[r], tintWidth, false)
		}
	}
	pl.wipeAround(p, tintWidth/2)
	for r := range roles {
		own := width
		if r == inBottleneck {
			own = bottleneckWidth
		}
		p.stroke(d.lines[r][0], inks[r], own, false)
		p.stroke(d.lines[r][1], inks[r], own, true)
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
	const arrowSize = 4
	d := new(drawing)
	for id := range pl.graph.Edges() {
		for _, t := range pl.tracesOf(id) {
			r := pl.roleOfEdge(id)
			kind := &d.lines[r][index(pl.isDashed(id))]
			*kind = append(*kind, polyline(t...)...)
			d.traces[r] = append(d.traces[r], t)
			d.edges++
			d.points += len(t)
			d.length += t.length()
			if pl.isOnlyOneWay(id) && t.length() > 3*arrowSize {
				before, middle := t.middle()
				d.arrows[r] = append(d.arrows[r], arrowhead(before, middle, arrowSize)...)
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

// A raster has, for each pixel, the length of line in it and the role that has most of that.
type raster struct {
	width, height int
	pixels        []pixel
	length        float64 // of all lines so far
}

type pixel struct {
	length float32
	lead   float32 // of its role over the others, as in Boyer and Moore's vote
	role   role
}

// rasterize draws every edge, in few colours so that the image is small.
func (pl *panel) rasterize() image.Image {
	size := pl.frame.Size().Scale(draw.PixelsPerPoint)
	r := raster{width: int(size.X), height: int(size.Y)}
	r.pixels = make([]pixel, r.width*r.height)
	inPixels := func(p vg.Point) vg.Point { return p.Sub(pl.frame.Min).Scale(draw.PixelsPerPoint) }
	for id := range pl.graph.Edges() {
		for _, t := range pl.tracesOf(id) {
			for i := 1; i < len(t); i++ {
				r.addSegment(inPixels(t[i-1]), inPixels(t[i]), pl.roleOfEdge(id))
			}
		}
	}
	for _, item := range pl.Removed {
		if item.IsVertex && pl.shows(item.Vertex) {
			r.add(inPixels(pl.at(pl.points[item.Vertex])), 1, isRemoved)
		}
	}
	return r.image()
}

func (r *raster) addSegment(from, to vg.Point, of role) {
	const dot = 0.1 // the length that a line of none counts for
	length := max(float64(distance(from, to)), dot)
	// Once lines have covered the image many times over, fewer samples of the next do as well.
	const coats = 8
	r.length += length
	stride := max(1, r.length/float64(coats*len(r.pixels)))
	steps := math.Floor(length/stride) + 1
	for i := 0.5; i < steps; i++ {
		r.add(between(from, to, i/steps), float32(length/steps), of)
	}
}

func (r *raster) add(at vg.Point, length float32, of role) {
	x, y := min(max(int(at.X), 0), r.width-1), min(max(int(at.Y), 0), r.height-1)
	p := &r.pixels[(r.height-1-y)*r.width+x]
	p.length += length
	switch {
	case p.role == of:
		p.lead += length
	case p.role == isRemoved:
	case p.lead < length || of == isRemoved:
		p.role = of
		p.lead = length - p.lead
	default:
		p.lead -= length
	}
}

// image is paler if lines are close, as the network is then an area and no longer lines.
func (r *raster) image() image.Image {
	const denseLength, denseShare = 1.3, 0.35 // in a pixel that has a line; of such pixels
	var sum, inked float32
	for _, p := range r.pixels {
		sum += p.length
		inked += float32(index(p.length > 0))
	}
	strengths := [...]float64{0.6, 0.9} // of the ink, where there is less line than usual and where more
	if sum > denseLength*inked || inked > denseShare*float32(len(r.pixels)) {
		strengths = [...]float64{0.26, 0.36}
	}
	palette := color.Palette{color.White}
	for of := range roles {
		for _, strength := range strengths {
			palette = append(palette, diluted(inks[of], max(strength, float64(index(of == isRemoved)))))
		}
	}
	picture := image.NewPaletted(image.Rect(0, 0, r.width, r.height), palette)
	for i, p := range r.pixels {
		if p.length > 0 {
			picture.Pix[i] = uint8(1 + len(strengths)*int(p.role) + index(p.length*inked > sum))
		}
	}
	return picture
}

// diluted mixes an ink with white.
func diluted(ink color.RGBA, strength float64) color.RGBA {
	mix := func(channel uint8) uint8 { return uint8(0xff - strength*float64(0xff-channel)) }
	return color.RGBA{mix(ink.R), mix(ink.G), mix(ink.B), 0xff}
}
