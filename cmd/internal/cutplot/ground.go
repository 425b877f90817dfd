package cutplot

// The graph on a plane, in true proportions.

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"
	"github.com/paulmach/orb/project"
)

// A fix says how a vertex came by its point.
type fix uint8

const (
	lost       fix = iota // it has none, and is not drawn
	everywhere            // it has none, and so many edges that each is drawn as a dot at its other end
	guessed               // from its neighbours
	given
)

func (f fix) hasPoint() bool { return f >= guessed }

// A vertex with no position and more edges than this is everywhere, as a super-source is.
const mostGuessedFrom = 200

// A ground has a point for each vertex. Degrees get Mercator's projection, which keeps shapes.
type ground struct {
	*subject
	geometry *graphio.Geometry // nil if the points are a layout
	west     float64           // the longitude at which the map begins
	points   []orb.Point
	fixes    []fix
	bound    orb.Bound
	lanes    map[graphcore.EdgeID]float64

	lostItems int // how many of the removed have no place on the map
}

func newGround(s *subject, geometry *graphio.Geometry) *ground {
	count := s.graph.NumVertices()
	g := &ground{subject: s, geometry: geometry, points: make([]orb.Point, count), fixes: make([]fix, count), lanes: lanesOf(s)}
	var placed orb.MultiPoint
	for v := range graphcore.Vertex(count) {
		if p, ok := geometry.Position(v); ok {
			g.fixes[v] = given
			placed = append(placed, p)
		}
	}
	if geometry.Degrees {
		g.west = widestOcean(placed)
	}
	placed = project.MultiPoint(placed, g.project)
	g.bound = withExtent(placed.Bound())
	for v, f := range g.fixes {
		if f == given {
			g.points[v] = placed[0]
			placed = placed[1:]
		}
	}
	g.guessPoints()
	for id := range g.graph.Edges() {
		for _, part := range g.ownLineOf(id) {
			g.bound = g.bound.Union(part.Bound())
		}
	}
	g.lostItems = g.countLost()
	return g
}

// withExtent gives some room to a bound that is one point, or as good as one.
func withExtent(b orb.Bound) orb.Bound {
	const noise, room = 1e-9, 1e-4
	magnitude := math.Abs(b.Left()) + math.Abs(b.Top())
	if longerSide(b) > noise*magnitude+math.SmallestNonzeroFloat32 {
		return b
	}
	return b.Pad(room * (1 + magnitude))
}

// widestOcean returns the middle of the widest range of longitudes that has no point, so that a
// network across the Pacific is not torn in two. It keeps the usual map unless that is far wider.
func widestOcean(points orb.MultiPoint) float64 {
	const turn, antimeridian, worthAMove = 360, -180, 60
	var hasPoint [turn]bool // by degree east of the antimeridian
	for _, p := range points {
		hasPoint[int(p.Lon()-antimeridian)%turn] = true
	}
	bound := points.Bound()
	usualOcean := int(turn - (bound.Right() - bound.Left()))
	middle, widest, width := float64(antimeridian), usualOcean+worthAMove, 0
	for degree, isTaken := range hasPoint {
		width++
		if isTaken {
			width = 0
		}
		if width > widest {
			widest = width
			eastShore := float64(antimeridian + degree + 1)
			middle = eastShore - float64(width)/2
		}
	}
	return middle
}

func (g *ground) isOfEarth() bool { return g.geometry != nil && g.geometry.Degrees }

func (g *ground) project(p orb.Point) orb.Point {
	if !g.isOfEarth() {
		return p
	}
	if p[0] < g.west {
		p[0] += 360
	}
	return project.WGS84.ToMercator(p)
}

// guessPoints puts each vertex that has no position amid its neighbours, nearest ones first. With
// only one to go by, it is set a little aside from that.
func (g *ground) guessPoints() {
	if g.geometry.Unplaced == 0 {
		return
	}
	var queue []graphcore.Vertex
	for v, f := range g.fixes {
		if f == given {
			queue = append(queue, graphcore.Vertex(v))
		} else if len(g.graph.Arcs(graphcore.Vertex(v))) > mostGuessedFrom {
			g.fixes[v] = everywhere
		}
	}
	aside := longerSide(g.bound) / math.Sqrt(float64(len(g.points))) / 3
	for i := 0; i < len(queue); i++ {
		for _, arc := range g.graph.Arcs(queue[i]) {
			if g.fixes[arc.To] == lost {
				g.points[arc.To] = g.amidNeighbours(arc.To, aside)
				g.fixes[arc.To] = guessed
				g.bound = g.bound.Extend(g.points[arc.To])
				queue = append(queue, arc.To)
			}
		}
	}
}

func (g *ground) amidNeighbours(v graphcore.Vertex, aside float64) orb.Point {
	var around orb.MultiPoint
	for _, arc := range g.graph.Arcs(v) {
		if g.fixes[arc.To].hasPoint() {
			around = append(around, g.points[arc.To])
		}
	}
	centre, _ := planar.CentroidArea(around)
	if longerSide(around.Bound()) > 0 {
		return centre
	}
	const goldenAngle = 2.399963 // which spreads any number of them evenly
	sin, cos := math.Sincos(goldenAngle * float64(v))
	return orb.Point{centre[0] + aside*cos, centre[1] + aside*sin}
}

func (g *ground) ownLineOf(id graphcore.EdgeID) (parts orb.MultiLineString) {
	if g.geometry == nil {
		return nil
	}
	for _, own := range g.geometry.Line(id) {
		part := make(orb.LineString, len(own))
		for i, p := range own {
			part[i] = g.project(p)
		}
		parts = append(parts, part)
	}
	return parts
}

// lineOf returns an edge's own line, or else a straight one, or nil if an end has no point. One whose
// shorter way is round the back of the Earth leaves the map on both sides.
func (g *ground) lineOf(id graphcore.EdgeID) orb.MultiLineString {
	const equator = 2 * math.Pi * orb.EarthRadius
	e := g.graph.Edge(id)
	if own := g.ownLineOf(id); own != nil {
		return own
	}
	if g.fixes[e.U] == everywhere {
		e.U = e.V
	}
	if g.fixes[e.V] == everywhere {
		e.V = e.U
	}
	if !g.fixes[e.U].hasPoint() || !g.fixes[e.V].hasPoint() {
		return nil
	}
	from, to := g.points[e.U], g.points[e.V]
	if !g.isOfEarth() || math.Abs(to[0]-from[0]) <= equator/2 {
		return orb.MultiLineString{{from, to}}
	}
	turn := math.Copysign(equator, to[0]-from[0])
	return orb.MultiLineString{{from, {to[0] - turn, to[1]}}, {{from[0] + turn, from[1]}, to}}
}

func (g *ground) countLost() (count int) {
	for _, item := range g.Items {
		count += oneIf(item.IsVertex && !g.fixes[item.Vertex].hasPoint() || !item.IsVertex && g.lineOf(item.Edge) == nil)
	}
	return count
}

// boundOfCut holds the edges that are removed, or those at the vertices that are. It reports false
// if there are none to draw.
func (g *ground) boundOfCut() (orb.Bound, bool) {
	var lines orb.MultiLineString
	for _, item := range g.Items {
		if !item.IsVertex {
			lines = append(lines, g.lineOf(item.Edge)...)
			continue
		}
		for _, arc := range g.graph.Arcs(item.Vertex) {
			lines = append(lines, g.lineOf(arc.Edge)...)
		}
	}
	return orb.MultiPoint(slices.Concat(lines...)).Bound(), len(lines) > 0
}

func longerSide(b orb.Bound) float64 { return max(b.Right()-b.Left(), b.Top()-b.Bottom()) }
