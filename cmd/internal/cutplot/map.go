package cutplot

// The map: one panel, or two if the cut is too small to see in the whole.

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/draw"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/paulmach/orb"
	"gonum.org/v1/plot/vg"
)

const (
	// The sizes of panels, in points.
	tallestMap, thinnestMap, overviewSide, detailSide = 500, 120, 256, 354

	// A graph of more than uncrowded edges gets a detail, if that can show at most detailShare of its
	// length. The detail is detailRoom times as long as the cut, and holds about detailEdges at least.
	uncrowded, detailShare, detailRoom, detailEdges = 100, 0.4, 1.3, 40

	// Up to mostNamed items are labelled by their captions. Up to mostNumbered get a number
	// each, and of more than that only fewNumbered do.
	mostNamed, mostNumbered, fewNumbered = 6, 42, 12
)

func (g *ground) drawMap() draw.Picture {
	s := g.Scene
	var pg *page
	if window, ok := g.detailWindow(); ok {
		pg = newPage(s.Heading, vg.Point{X: overviewSide + gap + detailSide, Y: detailSide}, func(p pen, body vg.Rectangle) {
			g.paintWithDetail(p, body, window)
		})
	} else {
		pg = newPage(s.Heading, g.sizeWithin(narrowestPage, widestBody, tallestMap), func(p pen, body vg.Rectangle) { g.newPanel(body, g.bound).paint(p, nil) })
	}

	hollow := func(p pen, centre vg.Point) { p.hollowDots(circle(centre.Add(vg.Point{X: 5}), hollowRadius)) }
	drawn := g.vertexCount
	if g.geometry == nil && s.Parts != nil {
		drawn[elsewhere] = 0
	}
	legend := g.legend(drawn, markerSample(isRemoved))
	if slices.Contains(g.fixes, guessed) {
		legend = append(legend, entry{text: "position not known", sample: hollow})
	}
	pg.addLegend(legend)
	if s.Parts != nil {
		pg.addParts(g.subject)
	}
	if g.geometry == nil {
		pg.addText(smallStyle, "This is a diagram, whose positions follow from the edges alone.")
	}
	if hidden := g.vertexCount[elsewhere] - drawn[elsewhere]; hidden > 0 {
		pg.addText(smallStyle, fmt.Sprintf("Not drawn: %s in no part.", s.Words.Counted(hidden, s.Words.Vertex)))
	}
	if g.isNumbered() {
		pg.addKey(g.labelled())
	}
	if len(s.Items) > mostNumbered {
		pg.addText(smallStyle, fmt.Sprintf("Of %s in bold, only %d are numbered.", g.countRemoved(), fewNumbered))
	}
	if g.lostItems > 0 {
		pg.addText(smallStyle, fmt.Sprintf("Of %s in the answer, %d cannot be drawn, for want of a position.", g.countRemoved(), g.lostItems))
	}
	if v := slices.Index(g.fixes, everywhere); v >= 0 {
		const remark = "The edges of a vertex that has no position and many edges, such as %s, are dots at their other ends."
		pg.addText(smallStyle, fmt.Sprintf(remark, s.Name(graphcore.Vertex(v))))
	}
	return pg.picture()
}

func (g *ground) labelled() []Item {
	if len(g.Items) > mostNumbered {
		return g.Items[:fewNumbered]
	}
	return g.Items
}

func (g *ground) isNumbered() bool {
	isLong := func(item Item) bool { return boldStyle.width(item.caption()) > widestLabel }
	return len(g.Items) > mostNamed || slices.ContainsFunc(g.Items, isLong)
}

// sizeWithin returns the size of a panel for the whole map.
func (g *ground) sizeWithin(narrowest, widest, tallest vg.Length) vg.Point {
	width, height := vg.Length(g.bound.Right()-g.bound.Left()), vg.Length(g.bound.Top()-g.bound.Bottom())
	const padding = 2 * panelPadding
	scale := min((widest-padding)/width, (tallest-padding)/height)
	return vg.Point{
		X: whole(min(max(width*scale+padding, narrowest), widest)),
		Y: whole(min(max(height*scale+padding, thinnestMap), tallest)),
	}
}

// detailWindow reports false if the whole map shows the cut well enough.
func (g *ground) detailWindow() (orb.Bound, bool) {
	cut, ok := g.boundOfCut()
	length, edges := longerSide(g.bound), float64(g.graph.NumEdges())
	side := max(detailRoom*longerSide(cut), length*math.Sqrt(detailEdges/edges))
	window := cut.Center().Bound().Pad(side / 2)
	return window, ok && edges > uncrowded && side < detailShare*length
}

// paintWithDetail puts the whole map beside a part of it, and shows which part that is.
func (g *ground) paintWithDetail(p pen, body vg.Rectangle, window orb.Bound) {
	size := g.sizeWithin(overviewSide, overviewSide, detailSide)
	corner := vg.Point{X: body.Min.X, Y: whole(centreOf(body).Y - size.Y/2)}
	overview := g.newPanel(vg.Rectangle{Min: corner, Max: corner.Add(size)}, g.bound)
	detail := g.newPanel(vg.Rectangle{Min: vg.Point{X: body.Max.X - detailSide, Y: body.Min.Y}, Max: body.Max}, window)

	const smallestOutline = 16
	outline := vg.Rectangle{Min: overview.at(detail.window.Min), Max: overview.at(detail.window.Max)}
	outline = grown(outline, max(0, smallestOutline-outline.Size().X)/2)
	overview.labels.taken = append(overview.labels.taken, outline)
	overview.paint(p, detail)
	detail.paint(p, nil)
	p.stroke(outline.Path(), color.Black, 0.8, false)
	p.stroke(polyline(outline.Max, vg.Point{X: detail.frame.Min.X, Y: detail.frame.Max.Y}), faint, 0.4, false)
	p.stroke(polyline(vg.Point{X: outline.Max.X, Y: outline.Min.Y}, detail.frame.Min), faint, 0.4, false)
	p.stroke(detail.frame.Path(), color.Black, 0.8, false)
}
