package cutplot

// The diagram, for a graph with no positions: a box for each vertex near to the cut, and a tall one
// for the rest of each side.

import (
	"fmt"
	"image/color"
	"maps"
	"math"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/draw"
	"github.com/flowaug/cutkit/graphcore"
	"gonum.org/v1/plot/vg"
)

// Measures of a diagram, in points.
const (
	boxHeight, widestName         = 14, 96
	closestRows, widestRows       = 19, 40
	usualHeight, shortestFold     = 240, 90
	columnGap, cutGap, foldWidth  = 34, 130, 78
	parallelGap, widestArc, arrow = 14, 110, 6
)

// mostParallel is how many edges between two vertices are drawn.
const mostParallel = 4

type diagram struct {
	*neighbourhood
	links  []link
	hidden [roles]int
	boxes  map[graphcore.Vertex]vg.Rectangle
	folds  map[int]vg.Rectangle // by half, if it has one
	size   vg.Point
}

func drawDiagram(s *subject) (draw.Picture, error) {
	n := newNeighbourhood(s)
	d := &diagram{neighbourhood: n, links: n.links(), hidden: n.hidden()}
	rows, err := rowsOf(n, d.links)
	if err != nil {
		return draw.Picture{}, err
	}
	d.measure(rows)
	pg := newPage(s.Heading, d.size, func(p pen, body vg.Rectangle) {
		p.Push()
		p.Translate(body.Min)
		d.paint(p)
		p.Pop()
	})
	vertices := d.vertexCount
	vertices[elsewhere] -= d.hidden[elsewhere]
	pg.addLegend(d.legend(vertices, func(p pen, centre vg.Point) { p.fill(swatch(centre), inks[isRemoved]) }))
	drawn, bottleneck := d.countDrawn(), d.edgeCount[inBottleneck]
	if removed := drawn[isRemoved] + len(d.members[0]); removed < len(s.Items) {
		pg.addText(smallStyle, fmt.Sprintf("Of %s in the answer, only %d are drawn.", s.countRemoved(), removed))
	}
	if drawn[inBottleneck] < bottleneck {
		pg.addText(smallStyle, fmt.Sprintf("Of %s, each %s, only %d are drawn.", s.Words.Counted(bottleneck, "edge"), s.Words.Bottleneck, drawn[inBottleneck]))
	}
	if d.hidden[elsewhere] > 0 {
		pg.addText(smallStyle, fmt.Sprintf("Not drawn: %s on neither side.", s.Words.Counted(d.hidden[elsewhere], s.Words.Vertex)))
	}
	return pg.picture(), nil
}

// countDrawn returns how many edges of each role are drawn.
func (d *diagram) countDrawn() (drawn [roles]int) {
	for _, l := range d.links {
		for _, id := range l.drawn() {
			drawn[d.roleOfEdge(id)]++
		}
	}
	return drawn
}

func (l link) drawn() []graphcore.EdgeID { return l.edges[:min(len(l.edges), mostParallel)] }

func sideOf(half int) role {
	if half == left {
		return onSourceSide
	}
	return onSinkSide
}

// textOf returns what a vertex's box says.
func (d *diagram) textOf(v graphcore.Vertex) string {
	if d.column[v] == 0 {
		item := d.Items[slices.IndexFunc(d.Items, func(item Item) bool { return item.Vertex == v })]
		return boldStyle.shortened(item.caption(), widestLabel)
	}
	return plainStyle.shortened(d.Name(v), widestName)
}

// measure places the boxes and the folds.
func (d *diagram) measure(rows map[graphcore.Vertex]float64) {
	const markerRoom = 11
	last := 0.0
	for _, row := range rows {
		last = max(last, row)
	}
	spacing := min(max(usualHeight/vg.Length(last+1), closestRows), widestRows)
	d.size.Y = max(vg.Length(last+1)*spacing+parallelGap, shortestFold)
	top := (d.size.Y + vg.Length(last)*spacing) / 2

	d.boxes, d.folds = map[graphcore.Vertex]vg.Rectangle{}, map[int]vg.Rectangle{}
	x := d.addFold(left, 0) + columnGap
	arcRoom := d.roomForArcs(rows, spacing)
	for _, column := range slices.Sorted(maps.Keys(d.members)) {
		width := vg.Length(boxHeight)
		for _, v := range d.members[column] {
			width = max(width, boldStyle.width(d.textOf(v))+boxHeight/2+vg.Length(markerRoom*oneIf(d.terminal[v] != elsewhere)))
		}
		if column < 0 {
			x += arcRoom[column]
		}
		if column == right && len(d.members[0]) == 0 {
			x += cutGap - columnGap
		}
		for _, v := range d.members[column] {
			d.boxes[v] = boxAround(vg.Point{X: x + width/2, Y: top - vg.Length(rows[v])*spacing}, vg.Point{X: width, Y: boxHeight})
		}
		x += width + columnGap
		if column >= 0 {
			x += arcRoom[column]
		}
	}
	d.size.X = d.addFold(right, x)
}

// reachOf returns how far an edge within a column bends out, if its ends are so far apart.
func reachOf(apart vg.Length) vg.Length { return min(6+apart/3, widestArc) }

// roomForArcs returns, by column, what its arcs need beyond the usual gap.
func (d *diagram) roomForArcs(rows map[graphcore.Vertex]float64, spacing vg.Length) map[int]vg.Length {
	room := map[int]vg.Length{}
	for _, l := range d.links {
		if column := d.column[l.u]; column == d.column[l.v] {
			apart := spacing * vg.Length(math.Abs(rows[l.u]-rows[l.v]))
			room[column] = max(room[column], reachOf(apart)+gap-columnGap)
		}
	}
	return room
}

// addFold gives a half its fold at some x, if it needs one, and returns where that ends.
func (d *diagram) addFold(half int, x vg.Length) vg.Length {
	if d.hidden[sideOf(half)] == 0 {
		return x
	}
	d.folds[half] = vg.Rectangle{Min: vg.Point{X: x}, Max: vg.Point{X: x + foldWidth, Y: d.size.Y}}
	return x + foldWidth
}

func (d *diagram) paint(p pen) {
	labels := newLabeller(grown(vg.Rectangle{Max: d.size}, gap))
	for _, half := range [...]int{left, right} {
		if fold, ok := d.folds[half]; ok {
			d.paintFold(p, fold, half)
		}
	}
	curves := map[graphcore.EdgeID]curve{}
	for r := range roles {
		for _, l := range d.links {
			for i, id := range l.drawn() {
				if d.roleOfEdge(id) == r {
					curves[id] = d.curveOf(l, i)
					d.paintEdge(p, id, l, curves[id])
				}
			}
		}
	}
	for _, v := range d.shown {
		d.paintBox(p, v)
		labels.taken = append(labels.taken, d.boxes[v])
	}
	for _, item := range d.Items {
		if c, isDrawn := curves[item.Edge]; isDrawn && !item.IsVertex && item.Value != "" {
			lb := label{text: item.Value, style: boldStyle, border: color.Black}
			lb.style.size--
			labels.placeOn(lb, []vg.Point{c.at(0.5), c.at(0.3), c.at(0.7), c.at(0.4), c.at(0.6), c.at(0.18), c.at(0.82)})
		}
	}
	labels.paint(p)
}

// A curve is a quadratic Bézier curve.
type curve struct {
	from, control, to vg.Point
}

func (c curve) at(share float64) vg.Point {
	return between(between(c.from, c.control, share), between(c.control, c.to, share), share)
}

func (c curve) path() (path vg.Path) {
	path.Move(c.from)
	path.QuadTo(c.control, c.to)
	return path
}

// port returns the middle of a box's left or right edge.
func port(box vg.Rectangle, toward int) vg.Point {
	return centreOf(box).Add(vg.Point{X: vg.Length(toward) * box.Size().X / 2})
}

// curveOf returns the way of a link's i-th edge, from u to v. Within a column, it bends away from
// the cut. Parallel edges bend apart.
func (d *diagram) curveOf(l link, i int) curve {
	toward := right
	switch from, to := d.column[l.u], d.column[l.v]; {
	case from == to:
		if from < 0 {
			toward = left
		}
		c := curve{from: port(d.boxes[l.u], toward), to: port(d.boxes[l.v], toward)}
		reach := reachOf(distance(c.from, c.to)) + vg.Length(3*i)
		c.control = between(c.from, c.to, 0.5).Add(vg.Point{X: 2 * reach * vg.Length(toward)})
		return c
	case from > to:
		toward = left
	}
	c := curve{from: port(d.boxes[l.u], toward), to: port(d.boxes[l.v], -toward)}
	aside := vg.Length(2*i-len(l.drawn())+1) * min(parallelGap, (c.to.X-c.from.X)*vg.Length(toward)/8)
	c.control = between(c.from, c.to, 0.5).Add(vg.Point{Y: aside})
	return c
}

func (d *diagram) paintEdge(p pen, id graphcore.EdgeID, l link, c curve) {
	r := d.roleOfEdge(id)
	width := [roles]vg.Length{elsewhere: 0.7, onSourceSide: 0.8, onSinkSide: 0.8, inBottleneck: bottleneckWidth, isRemoved: boldWidth - 0.6}[r]
	p.stroke(c.path(), inks[r], width, d.isDashed(id))
	if !d.File.OneWay(id) {
		return
	}
	tip := c.to
	if d.graph.Edge(id).V == l.u {
		tip = c.from
	}
	p.fill(arrowhead(c.control, tip, arrow+2*width), inks[r])
}

func (d *diagram) paintBox(p pen, v graphcore.Vertex) {
	r, box := d.roleOfVertex(v), d.boxes[v]
	shape, centre := roundedBox(box, 4), centreOf(box)
	switch {
	case r == isRemoved:
		p.fill(shape, inks[r])
		p.writeCentred(style{size: boldStyle.size, isBold: true, colour: color.White}, centre, d.textOf(v))
	case d.terminal[v] != elsewhere:
		p.fill(shape, tints[r])
		p.stroke(shape, inks[r], 1.4, false)
		p.marker(d.terminal[v], port(box, left).Add(vg.Point{X: 7.5, Y: -0.5}), markerRadius-1.5)
		p.writeCentred(boldStyle, centre.Add(vg.Point{X: 5}), d.textOf(v))
	default:
		p.fill(shape, tints[r])
		p.stroke(shape, inks[r], 0.7, false)
		p.writeCentred(plainStyle, centre, d.textOf(v))
	}
}

// paintFold also joins it to each vertex that has edges into it, by a line that is wider for more.
func (d *diagram) paintFold(p pen, fold vg.Rectangle, half int) {
	side := sideOf(half)
	for _, v := range d.shown {
		edges := 0
		for _, arc := range d.graph.Arcs(v) {
			edges += oneIf(!d.isShown(arc.To) && d.roleOfVertex(arc.To) == side)
		}
		if edges > 0 && d.halfOf(v) != -half {
			from := port(d.boxes[v], half)
			width := min(0.8*vg.Length(math.Sqrt(float64(edges))), 3)
			p.stroke(polyline(from, vg.Point{X: centreOf(fold).X, Y: from.Y}), inks[side], width, false)
		}
	}
	shape := roundedBox(fold, 8)
	p.fill(shape, tints[side])
	p.stroke(shape, inks[side], 0.7, false)

	text := "the other " + d.Words.Counted(d.hidden[side], d.Words.Vertex)
	kind, terminals := d.terminalsIn(half)
	terminals = slices.DeleteFunc(terminals, d.isShown)
	noun := map[role]string{onSourceSide: d.Words.Source, onSinkSide: d.Words.Sink}[kind]
	switch {
	case len(terminals) == 1:
		text += fmt.Sprintf(", with the %s %s", noun, plainStyle.shortened(d.Name(terminals[0]), foldWidth-gap))
	case len(terminals) > 1:
		text += ", with " + d.Words.Counted(len(terminals), noun)
	}
	lines := plainStyle.wrapped(text, foldWidth-gap)
	at := centreOf(fold).Add(vg.Point{Y: vg.Length(len(lines)-1-oneIf(len(terminals) > 0)) * rowHeight / 2})
	if len(terminals) > 0 {
		p.marker(kind, at.Add(vg.Point{Y: rowHeight + 2}), markerRadius)
	}
	for _, line := range lines {
		p.writeCentred(plainStyle, at, line)
		at.Y -= rowHeight
	}
}
