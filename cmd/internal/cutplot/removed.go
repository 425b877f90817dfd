package cutplot

// What is removed, in a panel of a map.

import (
	"image/color"

	"github.com/flowaug/cutkit/graphcore"
	"gonum.org/v1/plot/vg"
)

const (
	// If the removed edges have more than mostBoldPoints together, or are longer than mostBoldLength
	// on the page, only those with labels are bold. The network below has them all, in black.
	mostBoldPoints, mostBoldLength = 10_000, 30_000

	// If more than mostBold items are removed, they are drawn half as bold. Of removed vertices, only
	// mostRemovedDots get a dot.
	mostBold, mostRemovedDots = 200, 2000

	// An edge that is shorter than this on the page gets a dot, so that it can be seen.
	shortestBold = 5
)

// boldTraces returns, by the index of each removed edge that is to be bold, its traces.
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
	var lines sheaf
	var dots, arrows vg.Path
	var ends []graphcore.Vertex
	for i, traces := range pl.boldTraces() {
		id := pl.Removed[i].Edge
		for _, t := range traces {
			_, anchors[i] = t.middle()
			lines.add(t, pl.isDashed(id))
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
	p.strokeSheaf(lines, inks[isRemoved], width)
	p.fill(dots, inks[isRemoved])
	p.fill(arrows, inks[isRemoved])
	for _, v := range ends { // one of them may be all that there is of a side
		if pl.shows(v) {
			p.fill(circle(pl.at(pl.points[v]), 0.9*width), inks[pl.roleOfVertex(v)])
		}
	}
	return anchors
}

// paintRemovedVertices adds their anchors.
func (pl *panel) paintRemovedVertices(p pen, isThin bool, anchors map[int]vg.Point) {
	var dots vg.Path
	for i, item := range pl.Removed[:min(len(pl.Removed), mostRemovedDots)] {
		if !item.IsVertex || !pl.shows(item.Vertex) {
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
