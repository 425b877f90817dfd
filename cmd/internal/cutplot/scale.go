package cutplot

import (
	"fmt"
	"image/color"
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/project"
	"gonum.org/v1/plot/vg"
)

// paintScale draws a bar of a round length, if the map is of the Earth. In Mercator's projection
// that holds at one latitude, which is named if the map is tall enough for that to matter.
func (pl *panel) paintScale(p pen) {
	const longestBar, degreesThatMatter = 70, 5
	if !pl.isOfEarth() {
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
		hemisphere := "N"
		if latitude < 0 {
			hemisphere = "S"
		}
		text += fmt.Sprintf(" at %.0f° %s", math.Abs(latitude), hemisphere)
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
