package cutplot

// Lines, marks and text on a canvas.

import (
	"image/color"
	"math"
	"slices"
	"sort"
	"unicode"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// The widths of lines, and the radius of a marker, in points.
const boldWidth, bottleneckWidth, markerRadius = 2.8, 1.5, 5

var faint = color.Gray{0x55}

type pen struct {
	vg.Canvas
}

func (p pen) stroke(path vg.Path, c color.Color, width vg.Length, dashed bool) {
	if len(path) == 0 {
		return
	}
	var dashes []vg.Length
	if dashed {
		dashes = []vg.Length{1.5 + width, 1.5 + 1.6*width}
	}
	p.SetColor(c)
	p.SetLineWidth(width)
	p.SetLineDash(dashes, 0)
	p.Stroke(path)
}

func (p pen) fill(path vg.Path, c color.Color) {
	if len(path) > 0 {
		p.SetColor(c)
		p.Fill(path)
	}
}

// A sheaf is lines that are painted alike, but for their dashes.
type sheaf struct {
	solid, dashed vg.Path
}

func (s *sheaf) add(points []vg.Point, isDashed bool) {
	if isDashed {
		s.dashed = append(s.dashed, polyline(points...)...)
	} else {
		s.solid = append(s.solid, polyline(points...)...)
	}
}

func (p pen) strokeSheaf(s sheaf, c color.Color, width vg.Length) {
	p.stroke(s.solid, c, width, false)
	p.stroke(s.dashed, c, width, true)
}

// underlay paints all of a sheaf as solid.
func (p pen) underlay(s sheaf, c color.Color, width vg.Length) {
	p.stroke(slices.Concat(s.solid, s.dashed), c, width, false)
}

func polyline(points ...vg.Point) (path vg.Path) {
	path.Move(points[0])
	for _, point := range points[1:] {
		path.Line(point)
	}
	return path
}

func polygon(points ...vg.Point) vg.Path {
	path := polyline(points...)
	path.Close()
	return path
}

func circle(centre vg.Point, radius vg.Length) (path vg.Path) {
	path.Move(centre.Add(vg.Point{X: radius}))
	path.Arc(centre, radius, 0, 2*math.Pi)
	path.Close()
	return path
}

func roundedBox(r vg.Rectangle, radius vg.Length) (path vg.Path) {
	inner := grown(r, -radius)
	path.Move(vg.Point{X: r.Max.X, Y: inner.Max.Y})
	for quarter, centre := range []vg.Point{inner.Max, {X: inner.Min.X, Y: inner.Max.Y}, inner.Min, {X: inner.Max.X, Y: inner.Min.Y}} {
		path.Arc(centre, radius, float64(quarter)*math.Pi/2, math.Pi/2)
	}
	path.Close()
	return path
}

// arrowhead has its tip at a point, and comes from the direction of another.
func arrowhead(from, tip vg.Point, size vg.Length) vg.Path {
	angle := angleOf(from.Sub(tip))
	const spread = 0.4
	return polygon(tip, tip.Add(polar(size, angle-spread)), tip.Add(polar(size, angle+spread)))
}

// marker draws a source as a triangle, a sink as a square, and a removed vertex as a crossed disc. One that
// is protected has a ring. Further hues have further shapes, in turn.
func (p pen) marker(r role, at vg.Point, radius vg.Length) {
	shape := markerShape(r, at, radius)
	if r == isProtected {
		p.stroke(shape, color.White, radius/2, false)
		p.stroke(shape, inks[r], radius/3, false)
		return
	}
	p.stroke(shape, color.White, radius/2, false)
	p.fill(shape, inks[r])
	if r != isRemoved {
		p.stroke(shape, color.Black, radius/8, false)
		return
	}
	for _, angle := range [...]float64{math.Pi / 4, -math.Pi / 4} {
		arm := polar(radius/2, angle)
		p.stroke(polyline(at.Sub(arm), at.Add(arm)), color.White, radius/4, false)
	}
}

func markerShape(r role, at vg.Point, radius vg.Length) vg.Path {
	const upright, square, diamond, upsideDown, shapes = 0, 1, 2, 3, 5
	regular := func(corners int, size vg.Length, firstAngle float64) vg.Path {
		points := make([]vg.Point, corners)
		for i := range points {
			points[i] = at.Add(polar(size*radius, firstAngle+float64(i)*2*math.Pi/float64(corners)))
		}
		return polygon(points...)
	}
	if r >= isRemoved {
		return circle(at, radius)
	}
	switch (r - firstHue) % shapes {
	case upright:
		return regular(3, 1.15, math.Pi/2)
	case square:
		return grown(vg.Rectangle{Min: at, Max: at}, 0.75*radius).Path()
	case diamond:
		return regular(4, 1.05, 0)
	case upsideDown:
		return regular(3, 1.15, -math.Pi/2)
	}
	return regular(5, 0.95, math.Pi/2)
}

// A style is how text looks.
type style struct {
	size   vg.Length
	isBold bool
	colour color.Color
}

var (
	titleStyle = style{size: 13, isBold: true, colour: color.Black}
	partStyle  = style{size: 12, isBold: true, colour: color.Black}
	plainStyle = style{size: 9, colour: color.Black}
	boldStyle  = style{size: 9, isBold: true, colour: color.Black}
	placeStyle = style{size: 6.5, colour: color.Gray{0x30}}
	smallStyle = style{size: 8, colour: faint}
)

func (s style) face() font.Face {
	f := font.Font{Typeface: plot.DefaultFont.Typeface, Variant: "Sans"}
	if s.isBold {
		f.Weight = xfont.WeightBold
	}
	return font.DefaultCache.Lookup(f, s.size)
}

// width allows for the wide letters that the font lacks, which a viewer of SVG takes from another.
func (s style) width(text string) vg.Length {
	face := s.face()
	width := face.Width(text)
	for _, r := range text {
		if unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul) {
			width += s.size / 4
		}
	}
	return width
}

// shortened takes the middle out of a text that is too wide, as names often differ at the end.
func (s style) shortened(text string, width vg.Length) string {
	const mostLetters = 400 // beyond any width, and quick to measure
	letters := []rune(text)
	if len(letters) <= mostLetters && s.width(text) <= width {
		return text
	}
	with := func(kept int) string {
		return string(letters[:kept-kept/3]) + "…" + string(letters[len(letters)-kept/3:])
	}
	tooMany := sort.Search(min(len(letters), mostLetters), func(kept int) bool { return s.width(with(kept)) > width })
	return with(max(tooMany-1, 0))
}

// write puts text to the right of a point, and level with it.
func (p pen) write(s style, left vg.Point, text string) {
	const halfCapital = 0.35
	p.SetColor(s.colour)
	p.FillString(s.face(), vg.Point{X: left.X, Y: left.Y - halfCapital*s.size}, text)
}

func (p pen) writeCentred(s style, centre vg.Point, text string) {
	p.write(s, centre.Sub(vg.Point{X: s.width(text) / 2}), text)
}

func polar(length vg.Length, angle float64) vg.Point {
	return vg.Point{X: length * vg.Length(math.Cos(angle)), Y: length * vg.Length(math.Sin(angle))}
}

func angleOf(p vg.Point) float64 { return math.Atan2(float64(p.Y), float64(p.X)) }

func distance(a, b vg.Point) vg.Length {
	return vg.Length(math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)))
}

// between returns the point that is a share of the way from one to another.
func between(a, b vg.Point, share float64) vg.Point { return a.Add(b.Sub(a).Scale(vg.Length(share))) }

func centreOf(r vg.Rectangle) vg.Point { return between(r.Min, r.Max, 0.5) }

func boxAround(centre, size vg.Point) vg.Rectangle {
	return vg.Rectangle{Min: centre.Sub(size.Scale(0.5)), Max: centre.Add(size.Scale(0.5))}
}

func grown(r vg.Rectangle, by vg.Length) vg.Rectangle {
	return vg.Rectangle{Min: r.Min.Sub(vg.Point{X: by, Y: by}), Max: r.Max.Add(vg.Point{X: by, Y: by})}
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// nearestIn returns the point of a box that is nearest to another, which is itself if it is inside.
func nearestIn(r vg.Rectangle, p vg.Point) vg.Point {
	return vg.Point{X: min(max(p.X, r.Min.X), r.Max.X), Y: min(max(p.Y, r.Min.Y), r.Max.Y)}
}

func contains(r vg.Rectangle, p vg.Point) bool { return nearestIn(r, p) == p }
