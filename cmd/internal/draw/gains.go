package draw

import (
	"github.com/flowaug/cutkit/graphcore"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"
)

// Gains draws a front whose weights rise, under the most that they could be. That and the last may be unlimited.
func Gains(c Chart, ceiling graphcore.Weight) Picture {
	p := c.figure()
	p.Legend.Top = false // where a rising front leaves room
	last := c.Points[len(c.Points)-1]
	var limited plotter.XYs
	var low, high float64
	for _, point := range c.Points {
		if point.Weight != graphcore.Uncuttable {
			limited = append(limited, plotter.XY{X: c.Cost.value(point.Cost), Y: c.Weight.value(point.Weight)})
			low, high = limited[0].Y, limited[len(limited)-1].Y
		}
	}
	if ceiling != graphcore.Uncuttable {
		high = c.Weight.value(ceiling)
	}
	spread := high - low
	if spread == 0 {
		spread = max(high, 1) / 2
	}
	left, right := -0.5, c.Cost.value(last.Cost)+0.5

	if len(limited) > 0 {
		stairs, points := line(grey, 1, false, limited...), dots(blue, 4, draw.CircleGlyph{}, limited)
		stairs.StepStyle = plotter.PostStep
		p.Add(stairs, points)
		p.Legend.Add(c.Stairs, stairs, points)
	}
	if ceiling != graphcore.Uncuttable {
		top := line(orange, 1, true, plotter.XY{X: left, Y: high}, plotter.XY{X: right, Y: high})
		p.Add(top)
		p.Legend.Add("with no failure", top)
	}
	if last.Weight == graphcore.Uncuttable {
		beyond := dots(orange, 5, draw.PyramidGlyph{}, plotter.XYs{{X: c.Cost.value(last.Cost), Y: high + spread/6}})
		p.Add(beyond)
		p.Legend.Add("unlimited, so off the scale", beyond)
	}
	p.X.Min, p.X.Max = left, right
	p.Y.Min, p.Y.Max = max(0, low-spread/4), max(p.Y.Max, high+spread/12)
	return p.picture()
}
