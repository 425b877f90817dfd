package cutplot

// A panel of a map: a window on the ground, and the order in which things are painted in it.

import (
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/clip"
	"github.com/paulmach/orb/project"
	"gonum.org/v1/plot/vg"
)

const (
	// panelPadding is the room around what a panel is to show, in points.
	panelPadding = 18

	// finest is the shortest step of a line that is drawn, in points.
	finest = 0.4

	// If the removed edges have more than mostBoldPoints together, or are longer than mostBoldLength
	// on the page, only those with labels are bold. The network below has them all, in black.
	mostBoldPoints, mostBoldLength = 10_000, 30_000

	// If more than this many items are removed, they are drawn half as bold.
	mostBold = 200

	// An edge that is shorter than this on the page gets a dot, so that it can be seen.
	shortestBold = 5

	// Terminals have large markers if no side has more than mostLarge, and small ones if one has more than
	// mostMedium. Up to mostNamedTerminals on a side are named.
	mostLarge, mostMedium, mostNamedTerminals = 8, 60, 4

	// If at most mostNamedVertices are in view, each is named where there is room. One that has only
	// a number is named if at most mostNumberedVertices are.
	mostNamedVertices, mostNumberedVertices = 120, 40
)

type panel struct {
	*ground
	frame  vg.Rectangle
	window orb.Bound // all that the frame holds
	scale  float64   // points to a unit of the ground
	labels *labeller
	named  map[graphcore.Vertex]bool
}

// newPanel fits a part of the ground in a frame.
func (g *ground) newPanel(frame vg.Rectangle, part orb.Bound) *panel {
	room, size := grown(frame, -panelPadding).Size(), frame.Size()
	scale := min(room.X.Points()/(part.Right()-part.Left()), room.Y.Points()/(part.Top()-part.Bottom()))
	centre, halfWidth, halfHeight := part.Center(), size.X.Points()/scale/2, size.Y.Points()/scale/2
	window := orb.Bound{Min: orb.Point{centre[0] - halfWidth, centre[1] - halfHeight}, Max: orb.Point{centre[0] + halfWidth, centre[1] + halfHeight}}
	return &panel{ground: g, frame: frame, window: window, scale: scale, labels: newLabeller(grown(frame, -2)), named: map[graphcore.Vertex]bool{}}
}

func (pl *panel) at(p orb.Point) vg.Point {
	return pl.frame.Min.Add(vg.Point{X: vg.Length((p[0] - pl.window.Left()) * pl.scale), Y: vg.Length((p[1] - pl.window.Bottom()) * pl.scale)})
}

func (pl *panel) shows(v graphcore.Vertex) bool {
	return pl.fixes[v].hasPoint() && pl.window.Contains(pl.points[v])
}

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
		traces = append(traces, t)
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

// paint draws all of the panel. If it is an overview, another panel shows a detail of it, and has
// the labels for that.
func (pl *panel) paint(p pen, detail *panel) {
	isOverview := detail != nil
	pl.paintNetwork(p)
	p.stroke(pl.frame.Path(), inks[elsewhere], 0.5, false)
	pl.paintScale(p)
	isThin := isOverview || len(pl.Removed) > mostBold
	anchors := pl.paintRemovedEdges(p, isThin)
	pl.paintTerminals(p, pl.Terminals.Source, onSourceSide, isOverview)
	pl.paintTerminals(p, pl.Terminals.Sink, onSinkSide, isOverview)
	pl.paintRemovedVertices(p, isThin, anchors)
	if isOverview {
		pl.labelTerminals(func(v graphcore.Vertex) bool { return pl.shows(v) && !detail.shows(v) })
	} else {
		pl.labelRemoved(anchors)
		pl.labelTerminals(pl.shows)
		pl.labelVertices()
	}
	pl.labels.paint(p)
}

// paintTerminals draws many as small marks, and leaves out those that would cover each other.
func (pl *panel) paintTerminals(p pen, terminals []graphcore.Vertex, side role, isOverview bool) {
	const mediumRadius, smallRadius, mostSmall = 3.8, 2.6, 900
	if most := max(len(pl.Terminals.Source), len(pl.Terminals.Sink)); most <= mostMedium {
		radius := vg.Length(markerRadius)
		if most > mostLarge || isOverview {
			radius = mediumRadius
		}
		for _, v := range terminals {
			pl.paintMarker(p, v, side, radius)
		}
		return
	}
	size := pl.frame.Size()
	apart := max(2*smallRadius, math.Sqrt(size.X.Points()*size.Y.Points()/mostSmall))
	var marks vg.Path
	covered := map[[2]int]bool{}
	for _, v := range terminals {
		at := pl.at(pl.points[v])
		if key := [2]int{int(at.X.Points() / apart), int(at.Y.Points() / apart)}; pl.shows(v) && !covered[key] {
			covered[key] = true
			marks = append(marks, markerShape(side, at, smallRadius)...)
		}
	}
	p.fill(marks, inks[side])
	p.stroke(marks, color.Black, 0.35, false)
}

func (pl *panel) paintMarker(p pen, v graphcore.Vertex, r role, radius vg.Length) {
	if pl.shows(v) {
		at := pl.at(pl.points[v])
		p.marker(r, at, radius)
		pl.labels.taken = append(pl.labels.taken, boxAround(at, vg.Point{X: 2 * radius, Y: 2 * radius}))
	}
}

// boldTraces returns those of the first so many items.
func (pl *panel) boldTraces() (all [][]trace) {
	var points int
	var length vg.Length
	for _, item := range pl.Removed {
		if item.IsVertex {
			return nil
		}
		traces := pl.tracesOf(item.Edge)
		for _, t := range traces {
			points += len(t)
			length += t.length()
		}
		if points > mostBoldPoints || length > mostBoldLength {
			return all[:min(len(all), len(pl.labelled()))]
		}
		all = append(all, traces)
	}
	return all
}

// paintRemovedEdges returns, by the index of each item that is in view, the point that stands for it.
func (pl *panel) paintRemovedEdges(p pen, isThin bool) map[int]vg.Point {
	width := vg.Length(boldWidth)
	if isThin {
		width /= 2
	}
	anchors := map[int]vg.Point{}
	var lines [2]vg.Path // solid and dashed
	var dots vg.Path
	for i, traces := range pl.boldTraces() {
		kind := &lines[index(pl.isDashed(pl.Removed[i].Edge))]
		for _, t := range traces {
			_, anchors[i] = t.middle()
			*kind = append(*kind, polyline(t...)...)
			if t.length() < shortestBold && i < mostBold {
				dots = append(dots, circle(anchors[i], width)...)
			}
			pl.labels.avoid(t, boldCost)
		}
	}
	for _, path := range lines {
		p.stroke(path, color.White, 1.7*width, false)
	}
	p.stroke(lines[0], inks[isRemoved], width, false)
	p.stroke(lines[1], inks[isRemoved], width, true)
	p.fill(dots, inks[isRemoved])
	return anchors
}

// paintRemovedVertices adds their anchors.
func (pl *panel) paintRemovedVertices(p pen, isThin bool, anchors map[int]vg.Point) {
	var dots vg.Path
	for i, item := range pl.Removed {
		if !item.IsVertex || len(dots) > mostBoldPoints/2 {
			break
		}
		if !pl.shows(item.Vertex) {
			continue
		}
		anchors[i] = pl.at(pl.points[item.Vertex])
		if isThin {
			dots = append(dots, circle(anchors[i], markerRadius/2)...)
		} else {
			pl.paintMarker(p, item.Vertex, isRemoved, markerRadius)
		}
	}
	p.fill(dots, inks[isRemoved])
}

func index(b bool) int {
	if b {
		return 1
	}
	return 0
}

func (pl *panel) labelRemoved(anchors map[int]vg.Point) {
	isNumbered := pl.isNumbered()
	for i, item := range pl.labelled() {
		anchor, isInView := anchors[i]
		lb := label{text: item.caption(), style: boldStyle, anchor: anchor, border: color.Black}
		if isNumbered {
			lb.text = strconv.Itoa(i + 1)
			lb.style.size--
		}
		if isInView {
			pl.labels.placeNear(lb, 8, 16, 26, 40, 60)
		}
	}
}

func (pl *panel) labelTerminals(isWanted func(graphcore.Vertex) bool) {
	for _, terminals := range [...][]graphcore.Vertex{pl.Terminals.Source, pl.Terminals.Sink} {
		for _, v := range terminals {
			if len(terminals) <= mostNamedTerminals && isWanted(v) && pl.roleOfVertex(v) != isRemoved {
				pl.named[v] = true
				lb := label{text: pl.Name(v), style: plainStyle, anchor: pl.at(pl.points[v]), border: inks[pl.terminal[v]]}
				pl.labels.placeNear(lb, 9, 18, 30, 46)
			}
		}
	}
}

func (pl *panel) labelVertices() {
	var inView []graphcore.Vertex
	for v := range graphcore.Vertex(len(pl.points)) {
		if pl.shows(v) {
			inView = append(inView, v)
		}
		if len(inView) > mostNamedVertices {
			return
		}
	}
	for _, v := range inView {
		at := pl.at(pl.points[v])
		pl.labels.taken = append(pl.labels.taken, boxAround(at, vg.Point{X: 3, Y: 3}))
	}
	for _, v := range inView {
		lb, distance := label{text: pl.PlaceName(v), style: placeStyle, anchor: pl.at(pl.points[v])}, vg.Length(2.5)
		if pl.terminal[v] != elsewhere {
			distance += markerRadius / 2
		}
		isWorthReading := len(inView) <= mostNumberedVertices || strings.ContainsFunc(lb.text, unicode.IsLetter)
		if isWorthReading && !pl.named[v] && pl.roleOfVertex(v) != isRemoved {
			pl.labels.placeNear(lb, distance)
		}
	}
}

// paintScale draws a bar of a round length, if the map is of the Earth. In Mercator's projection
// that holds at one latitude, which is named if the map is tall enough for that to matter.
func (pl *panel) paintScale(p pen) {
	const longestBar, degreesThatMatter = 70, 5
	if !pl.geometry.Degrees {
		return
	}
	latitudeOf := func(at orb.Point) float64 { return project.Mercator.ToWGS84(at).Lat() }
	latitude := math.Round(latitudeOf(pl.window.Center()))
	perMetre := pl.scale / math.Cos(latitudeOf(pl.window.Center())*math.Pi/180)
	metres := roundedDown(longestBar / perMetre)
	text := fmt.Sprintf("%g m", metres)
	if metres >= 1000 {
		text = fmt.Sprintf("%g km", metres/1000)
	}
	if latitudeOf(pl.window.Max)-latitudeOf(pl.window.Min) > degreesThatMatter {
		text += fmt.Sprintf(" at %.0f° %c", math.Abs(latitude), "NS"[index(latitude < 0)])
	}
	left := pl.frame.Min.Add(vg.Point{X: 8, Y: 8})
	right, tick := left.Add(vg.Point{X: vg.Length(metres * perMetre)}), vg.Point{Y: 3}
	box := vg.Rectangle{Min: pl.frame.Min.Add(vg.Point{X: 3, Y: 3}), Max: right.Add(vg.Point{X: 8 + smallStyle.width(text), Y: 8})}
	p.fill(roundedBox(box, 2), color.White)
	p.stroke(polyline(left.Add(tick), left, right, right.Add(tick)), faint, 0.8, false)
	p.write(smallStyle, right.Add(vg.Point{X: 4, Y: 2}), text)
	pl.labels.taken = append(pl.labels.taken, box)
}

// roundedDown returns 1, 2 or 5 times a power of ten.
func roundedDown(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, digit := range [...]float64{5, 2} {
		if digit*power <= x {
			return digit * power
		}
	}
	return power
}
