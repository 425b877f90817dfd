package cutplot

// What is removed or protected, in a panel of a map.

import (
	"image/color"

	"github.com/flowaug/cutkit/graphcore"
	"gonum.org/v1/plot/vg"
)

const (
	// If the removed edges have more than mostBoldPoints together, or are longer than mostBoldLength
	// on the page, only those with labels are bold. The network below has them all, in black.
	mostBoldPoints, mostBoldLength = 10_000, 30_000

	// If there are more than mostBold items, they are drawn half as bold. Of removed vertices, only
	// mostRemovedDots get a dot.
	mostBold, mostRemovedDots = 200, 2000

	// An edge that is shorter than this on the page gets a dot, so that it can be seen.
	shortestBold = 5
)

// boldTraces returns, by the index of each item that is to be bold, its traces.
func (pl *panel) boldTraces() (all [][]trace) {
	var points int
	var length vg.Length
	for _, item := range pl.Items {
		if item.IsVertex {
			all = append(all, nil)
			continue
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

// paintEdgeItems returns, by the index of each item that is in view, the point that stands for it. Each run
// of items that look alike is painted as one.
func (pl *panel) paintEdgeItems(p pen, isThin bool) map[int]vg.Point {
	anchors := map[int]vg.Point{}
	all := pl.boldTraces()
	for end := len(all); end > 0; { // so that the first come on top
		last, start := pl.Items[end-1], end-1
		for start > 0 && pl.Items[start-1].role() == last.role() && pl.Items[start-1].Boldness == last.Boldness {
			start--
		}
		pl.paintRun(p, all[:end], start, isThin, anchors)
		end = start
	}
	return anchors
}

// paintRun paints the traces of the items from some index on, and adds their anchors.
func (pl *panel) paintRun(p pen, all [][]trace, start int, isThin bool, anchors map[int]vg.Point) {
	ink, width := inks[pl.Items[start].role()], pl.Items[start].scaled(boldWidth)
	if isThin {
		width /= 2
	}
	var lines sheaf
	var dots, arrows vg.Path
	var ends []graphcore.Vertex
	for i := start; i < len(all); i++ {
		id := pl.Items[i].Edge
		for _, t := range all[i] {
			_, anchors[i] = t.middle()
			lines.add(t, pl.File.Negative(id))
			pl.labels.avoid(t, boldCost)
			if t.length() < shortestBold && i < mostBold {
				dots = append(dots, circle(anchors[i], width)...)
			}
			if isThin || t.length() < 3*shortestBold {
				continue
			}
			ends = append(ends, pl.graph.Edge(id).U, pl.graph.Edge(id).V)
			if pl.File.OneWay(id) {
				arrows = append(arrows, t.arrow(3.5*width)...)
			}
		}
	}
	p.underlay(lines, color.White, 1.7*width)
	p.strokeSheaf(lines, ink, width)
	p.fill(dots, ink)
	p.fill(arrows, ink)
	for _, v := range ends { // one of them may be all that there is of a side
		if pl.shows(v) {
			p.fill(circle(pl.at(pl.points[v]), 0.9*min(width, boldWidth)), inks[pl.roleOfVertex(v)])
		}
	}
}

// paintVertexItems adds their anchors.
func (pl *panel) paintVertexItems(p pen, isThin bool, anchors map[int]vg.Point) {
	var dots vg.Path
	for i, item := range pl.Items[:min(len(pl.Items), mostRemovedDots)] {
		if !item.IsVertex || !pl.shows(item.Vertex) {
			continue
		}
		anchors[i] = pl.at(pl.points[item.Vertex])
		if isThin && !item.IsProtected {
			dots = append(dots, circle(anchors[i], item.scaled(markerRadius)/2)...)
		} else {
			pl.paintMarker(p, item.Vertex, item.role(), item.scaled(markerRadius))
		}
	}
	p.fill(dots, inks[isRemoved])
}
