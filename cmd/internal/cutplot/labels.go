package cutplot

// Placing labels so that none covers another, or a marker.

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// A label's text has this much space at each side, and is at most so wide.
const labelPadding, widestLabel = 2.5, 150

// A label is text about a point.
type label struct {
	text   string
	style  style
	anchor vg.Point
	box    vg.Rectangle
	border color.Color // nil for bare text
}

// What it costs a label to cover a point's length of each kind of line, in points of distance from
// its anchor. Bare text is left out where it would cost more than mostForBareText.
const networkCost, boldCost, mostForBareText = 0.12, 3.0, 5.5

// A cell is a square of the page, whose side is cellSide points.
type cell [2]int

const cellSide = 3

func cellOf(p vg.Point) cell { return cell{int(p.X / cellSide), int(p.Y / cellSide)} }

// A labeller places each label in turn at the best place that is left.
type labeller struct {
	frame  vg.Rectangle
	taken  []vg.Rectangle
	busy   map[cell]float64 // what it costs to cover each
	placed []label
}

func newLabeller(frame vg.Rectangle) *labeller {
	return &labeller{frame: frame, busy: map[cell]float64{}}
}

// avoid makes it cost something to cover a line.
func (l *labeller) avoid(t trace, cost float64) {
	for i := 1; i < len(t); i++ {
		length := distance(t[i-1], t[i]).Points()
		steps := math.Floor(length/cellSide) + 1
		for step := 0.5; step < steps; step++ {
			l.busy[cellOf(between(t[i-1], t[i], step/steps))] += cost * length / steps
		}
	}
}

func (lb *label) size() vg.Point {
	lb.text = lb.style.shortened(lb.text, widestLabel)
	height := lb.style.size + labelPadding
	return vg.Point{X: max(lb.style.width(lb.text)+2*labelPadding, height), Y: height}
}

// placeNear tries all around the anchor, at each of some distances. A label with no room is left out.
func (l *labeller) placeNear(lb label, distances ...vg.Length) {
	const directions = 16
	size := lb.size()
	var boxes []vg.Rectangle
	for _, d := range distances {
		for i := range directions {
			toward := polar(1, 2*math.Pi*float64(i)/directions)
			toEdge := vg.Point{X: min(max(2*toward.X, -1), 1) * size.X / 2, Y: min(max(2*toward.Y, -1), 1) * size.Y / 2}
			boxes = append(boxes, boxAround(lb.anchor.Add(toward.Scale(d)).Add(toEdge), size))
		}
	}
	l.placeInBest(lb, boxes)
}

// placeOn tries to centre a label on each of some points, and then to place it near the first.
func (l *labeller) placeOn(lb label, points []vg.Point) {
	size := lb.size()
	for _, point := range points {
		lb.anchor = point
		if l.placeInBest(lb, []vg.Rectangle{boxAround(point, size)}) {
			return
		}
	}
	lb.anchor = points[0]
	l.placeNear(lb, 8, 16, 26, 40)
}

// placeInBest reports whether any box would do.
func (l *labeller) placeInBest(lb label, boxes []vg.Rectangle) bool {
	least := math.Inf(1)
	if lb.border == nil {
		least = mostForBareText
	}
	isPlaced := false
	for _, box := range boxes {
		if cost := l.cost(box, lb.anchor); cost < least {
			least = cost
			lb.box = box
			isPlaced = true
		}
	}
	if !isPlaced {
		return false
	}
	l.placed = append(l.placed, lb)
	l.taken = append(l.taken, grown(lb.box, 1))
	l.avoid(trace{lb.anchor, nearestIn(lb.box, lb.anchor)}, boldCost)
	return true
}

// cost is in points of distance from the anchor. It is infinite where a label must not be.
func (l *labeller) cost(box vg.Rectangle, anchor vg.Point) float64 {
	const perLabelCrossed = 40
	isInFrame := contains(l.frame, box.Min) && contains(l.frame, box.Max)
	if !isInFrame || slices.ContainsFunc(l.taken, func(r vg.Rectangle) bool { return overlap(r, box) }) {
		return math.Inf(1)
	}
	end := nearestIn(box, anchor)
	cost := distance(anchor, end).Points()
	first, last := cellOf(box.Min), cellOf(box.Max)
	for x := first[0]; x <= last[0]; x++ {
		for y := first[1]; y <= last[1]; y++ {
			cost += l.busy[cell{x, y}]
		}
	}
	for _, other := range l.placed {
		for _, share := range [...]float64{0.25, 0.5, 0.75} {
			if contains(other.box, between(anchor, end, share)) {
				cost += perLabelCrossed
			}
		}
	}
	return cost
}

func (l *labeller) paint(p pen) {
	for _, lb := range l.placed {
		if end := nearestIn(lb.box, lb.anchor); lb.border != nil && end != lb.anchor {
			p.stroke(polyline(lb.anchor, end), lb.border, 0.5, false)
		}
	}
	for _, lb := range l.placed {
		if lb.border != nil {
			shape := roundedBox(lb.box, 3)
			p.fill(shape, color.White)
			p.stroke(shape, lb.border, 0.6, false)
		}
		p.writeCentred(lb.style, centreOf(lb.box), lb.text)
	}
}
