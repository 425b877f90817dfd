package cutplot

// A panel of a map: a window on the ground, and the order in which things are painted in it.

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/paulmach/orb"
	"gonum.org/v1/plot/vg"
)

const (
	// panelPadding is the room around what a panel is to show, in points.
	panelPadding = 18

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
}

// newPanel fits a part of the ground in a frame.
func (g *ground) newPanel(frame vg.Rectangle, part orb.Bound) *panel {
	room, size := grown(frame, -panelPadding).Size(), frame.Size()
	scale := min(room.X.Points()/(part.Right()-part.Left()), room.Y.Points()/(part.Top()-part.Bottom()))
	centre, halfWidth, halfHeight := part.Center(), size.X.Points()/scale/2, size.Y.Points()/scale/2
	window := orb.Bound{Min: orb.Point{centre[0] - halfWidth, centre[1] - halfHeight}, Max: orb.Point{centre[0] + halfWidth, centre[1] + halfHeight}}
	return &panel{ground: g, frame: frame, window: window, scale: scale, labels: newLabeller(grown(frame, -2))}
}

func (pl *panel) at(p orb.Point) vg.Point {
	return pl.frame.Min.Add(vg.Point{X: vg.Length((p[0] - pl.window.Left()) * pl.scale), Y: vg.Length((p[1] - pl.window.Bottom()) * pl.scale)})
}

func (pl *panel) shows(v graphcore.Vertex) bool {
	return pl.fixes[v].hasPoint() && pl.window.Contains(pl.points[v])
}

// paint draws all of the panel. If it is an overview, another panel shows a detail of it, and has
// the labels for that.
func (pl *panel) paint(p pen, detail *panel) {
	isOverview := detail != nil
	pl.paintNetwork(p)
	p.stroke(pl.frame.Path(), inks[elsewhere], 0.5, false)
	pl.paintScale(p)
	isThin := isOverview || len(pl.Items) > mostBold || pl.geometry == nil && len(pl.Items) > mostNumbered // a layout makes them long
	anchors := pl.paintEdgeItems(p, isThin)
	largestSet := slices.MaxFunc(pl.terminalSets, func(a, b terminalSet) int { return len(a.vertices) - len(b.vertices) })
	for _, set := range pl.terminalSets {
		pl.paintTerminals(p, set.vertices, set.role, len(largestSet.vertices), isOverview)
	}
	pl.paintVertexItems(p, isThin, anchors)
	pl.labelParts()
	if isOverview {
		pl.labelTerminals(func(v graphcore.Vertex) bool { return pl.shows(v) && !detail.shows(v) })
	} else {
		pl.labelRemoved(anchors)
		pl.labelTerminals(pl.shows)
		pl.labelVertices()
	}
	pl.labels.paint(p)
}

// paintTerminals draws many as small marks, and leaves out those that would cover each other. It goes by
// the most that any set has.
func (pl *panel) paintTerminals(p pen, terminals []graphcore.Vertex, side role, most int, isOverview bool) {
	const mediumRadius, smallRadius, mostSmall = 3.8, 2.6, 900
	if most <= mostMedium {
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

func (pl *panel) labelRemoved(anchors map[int]vg.Point) {
	isNumbered := pl.isNumbered()
	for i, item := range pl.labelled() {
		anchor, isInView := anchors[i]
		lb := label{text: item.caption(), style: boldStyle, anchor: anchor, border: inks[item.role()]}
		if isNumbered {
			lb.text = strconv.Itoa(i + 1)
			lb.style.size--
		}
		if isInView {
			pl.labels.placeNear(lb, 8, 16, 26, 40, 60, 80, 100, 125, 150)
		}
	}
}

// isNamedTerminal reports whether a vertex gets a label as a terminal.
func (pl *panel) isNamedTerminal(v graphcore.Vertex) bool {
	peers := pl.Terminals.Source
	if pl.terminal[v] == onSinkSide {
		peers = pl.Terminals.Sink
	}
	return pl.Parts == nil && pl.terminal[v] != elsewhere && len(peers) <= mostNamedTerminals && pl.roleOfVertex(v) != isRemoved
}

func (pl *panel) labelTerminals(isWanted func(graphcore.Vertex) bool) {
	for _, v := range slices.Concat(pl.Terminals.Source, pl.Terminals.Sink) {
		if pl.isNamedTerminal(v) && isWanted(v) {
			lb := label{text: pl.Name(v), style: plainStyle, anchor: pl.at(pl.points[v]), border: inks[pl.terminal[v]]}
			pl.labels.placeNear(lb, 9, 18, 30, 46)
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
		if pl.terminal[v] != elsewhere && pl.Parts != nil && len(inView) <= mostNumberedVertices {
			lb.border = inks[pl.terminal[v]] // which finds it room
			distance += markerRadius / 2
		}
		isWorthReading := len(inView) <= mostNumberedVertices || strings.ContainsFunc(lb.text, unicode.IsLetter)
		if isWorthReading && !pl.isNamedTerminal(v) && pl.roleOfVertex(v) != isRemoved {
			pl.labels.placeNear(lb, distance)
		}
	}
}
