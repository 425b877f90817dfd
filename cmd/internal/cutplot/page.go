package cutplot

// A page: its heading, its body, and below that the legend, the key and the remarks.

import (
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/draw"
	"gonum.org/v1/plot/vg"
)

// Measures of a page, in points.
const (
	margin, gap, rowHeight    = 14, 10, 13
	narrowestPage, widestBody = 460, 620
	sampleWidth               = 18
)

// A band is a part of the page, over its whole width.
type band struct {
	height vg.Length
	paint  func(p pen, within vg.Rectangle)
}

// A page is bands, from the top down.
type page struct {
	width vg.Length // within the margins
	bands []band
}

// newPage begins with the heading and the body, which is centred.
func newPage(heading []string, body vg.Point, paint func(pen, vg.Rectangle)) *page {
	pg := &page{width: whole(max(body.X, narrowestPage))}
	pg.addText(titleStyle, heading[0])
	for _, line := range heading[1:] {
		pg.addText(plainStyle, line)
	}
	pg.bands = append(pg.bands, band{whole(body.Y) + 2*gap, func(p pen, within vg.Rectangle) {
		corner := vg.Point{X: whole(centreOf(within).X - body.X/2), Y: within.Min.Y + gap}
		paint(p, vg.Rectangle{Min: corner, Max: corner.Add(body)})
	}})
	return pg
}

// whole rounds a length up. Parts that start at whole points are on whole pixels too.
func whole(l vg.Length) vg.Length { return vg.Length(math.Ceil(float64(l))) }

func (pg *page) picture() draw.Picture {
	height := vg.Length(2 * margin)
	for _, b := range pg.bands {
		height += b.height
	}
	paint := func(c vg.Canvas) {
		top := height - margin
		for _, b := range pg.bands {
			b.paint(pen{c}, vg.Rectangle{Min: vg.Point{X: margin, Y: top - b.height}, Max: vg.Point{X: margin + pg.width, Y: top}})
			top -= b.height
		}
	}
	return draw.Picture{Width: pg.width + 2*margin, Height: height, Paint: paint}
}

// addRow adds a band that is painted from the middle of its left edge.
func (pg *page) addRow(height vg.Length, paint func(p pen, left vg.Point)) {
	pg.bands = append(pg.bands, band{height, func(p pen, within vg.Rectangle) {
		paint(p, vg.Point{X: within.Min.X, Y: centreOf(within).Y})
	}})
}

func (pg *page) addText(s style, text string) {
	for _, line := range s.wrapped(text, pg.width) {
		pg.addRow(s.size+4, func(p pen, left vg.Point) { p.write(s, left, line) })
	}
}

// wrapped breaks text into lines, at its spaces.
func (s style) wrapped(text string, width vg.Length) (lines []string) {
	for _, word := range strings.Fields(text) {
		last := len(lines) - 1
		if last >= 0 && s.width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, s.shortened(word, width))
		}
	}
	return lines
}

// An entry is a mark in the legend.
type entry struct {
	text   string
	sample func(p pen, centre vg.Point)
}

func lineSample(c color.Color, width vg.Length, dashed bool) func(pen, vg.Point) {
	return func(p pen, centre vg.Point) {
		half := vg.Point{X: sampleWidth/2 - 1}
		p.stroke(polyline(centre.Sub(half), centre.Add(half)), c, width, dashed)
	}
}

func markerSample(r role) func(pen, vg.Point) {
	return func(p pen, centre vg.Point) { p.marker(r, centre.Add(vg.Point{X: 3}), markerRadius-0.5) }
}

func swatch(centre vg.Point) vg.Path {
	return roundedBox(boxAround(centre, vg.Point{X: sampleWidth, Y: 10}), 3)
}

func sideSample(r role) func(pen, vg.Point) {
	return func(p pen, centre vg.Point) {
		p.fill(swatch(centre), tints[r])
		lineSample(inks[r], 1, false)(p, centre)
	}
}

func (pg *page) addLegend(entries []entry) {
	const afterSample, afterText = 4, 12
	widthOf := func(e entry) vg.Length { return sampleWidth + afterSample + plainStyle.width(e.text) + afterText }
	for len(entries) > 0 {
		count, used := 1, widthOf(entries[0])
		for ; count < len(entries) && used+widthOf(entries[count]) <= pg.width+afterText; count++ {
			used += widthOf(entries[count])
		}
		row := entries[:count]
		entries = entries[count:]
		pg.addRow(rowHeight+3, func(p pen, left vg.Point) {
			for _, e := range row {
				e.sample(p, left.Add(vg.Point{X: sampleWidth / 2}))
				p.write(plainStyle, left.Add(vg.Point{X: sampleWidth + afterSample}), e.text)
				left.X += widthOf(e)
			}
		})
	}
}

// addKey lists items by their numbers, in as many columns as fit.
func (pg *page) addKey(items []Item) {
	const numberWidth, afterColumn = 17, 14
	var widest vg.Length
	for _, item := range items {
		widest = max(widest, numberWidth+plainStyle.width(item.caption())+afterColumn)
	}
	columns := max(1, int((pg.width+afterColumn)/widest))
	rows := (len(items) + columns - 1) / columns
	pg.addRow(gap/2, func(pen, vg.Point) {})
	for row := range rows {
		pg.addRow(rowHeight, func(p pen, left vg.Point) {
			for i := row; i < len(items); i += rows {
				number := strconv.Itoa(i + 1)
				p.write(boldStyle, left.Add(vg.Point{X: numberWidth - 5 - boldStyle.width(number)}), number)
				p.write(plainStyle, left.Add(vg.Point{X: numberWidth}), plainStyle.shortened(items[i].caption(), pg.width-numberWidth))
				left.X += widest
			}
		})
	}
}
