package draw

import (
	"math/bits"
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Point is one of a front.
type Point struct {
	Cost, Weight graphcore.Weight
}

// OnHull reports, for each point of a front, whether some weighting of cost against
// weight makes it best: whether it is on the lower convex hull.
func OnHull(front []Point) []bool {
	above := func(a, b, c Point) bool { // whether b is over the line from a to c
		high1, low1 := bits.Mul64(uint64(a.Weight-b.Weight), uint64(c.Cost-b.Cost))
		high2, low2 := bits.Mul64(uint64(b.Weight-c.Weight), uint64(b.Cost-a.Cost))
		return high1 < high2 || high1 == high2 && low1 < low2
	}
	on := make([]bool, len(front))
	var hull []int
	for i, point := range front {
		for n := len(hull); n >= 2 && above(front[hull[n-2]], front[hull[n-1]], point); n-- {
			on[hull[n-1]], hull = false, hull[:n-1]
		}
		on[i], hull = true, append(hull, i)
	}
	return on
}

// An Axis says what the numbers along it are.
type Axis struct {
	Label string
	Scale decimal.Scale
}

func (a Axis) value(w graphcore.Weight) float64 {
	x, _ := strconv.ParseFloat(a.Scale.Format(w), 64)
	return x
}

// A Chart is a front of at least one point, with its words.
type Chart struct {
	Title        string
	Cost, Weight Axis
	Stairs       string // what the line through the points is
	Points       []Point
}

// figure returns one with the title and the axes.
func (c Chart) figure() figure {
	p := newFigure(c.Title, 6.5*vg.Inch, 4*vg.Inch)
	p.X.Label.Text = c.Cost.Label
	p.Y.Label.Text = c.Weight.Label
	const longestTick = 10_000 // beyond this, so many whole numbers would overlap
	if c.Cost.Scale == 0 && c.Points[len(c.Points)-1].Cost < longestTick {
		p.X.Tick.Marker = plot.TickerFunc(wholeTicks)
	}
	return p
}

// Front draws cost against weight.
func Front(c Chart) Picture {
	p := c.figure()
	var all, hull, hidden plotter.XYs
	for i, on := range OnHull(c.Points) {
		all = append(all, plotter.XY{X: c.Cost.value(c.Points[i].Cost), Y: c.Weight.value(c.Points[i].Weight)})
		if on {
			hull = append(hull, all[i])
		} else {
			hidden = append(hidden, all[i])
		}
	}
	stairs, outline := line(grey, 1, false, all...), line(blue, 1, true, hull...)
	stairs.StepStyle = plotter.PostStep
	found, missed := dots(blue, 4, draw.CircleGlyph{}, hull), dots(orange, 5, draw.PyramidGlyph{}, hidden)
	p.Add(stairs, outline, found)
	p.Legend.Add("on the convex hull", found)
	if len(hidden) > 0 {
		p.Add(missed)
		p.Legend.Add("found by no weighting", missed)
	}
	p.Legend.Add(c.Stairs, stairs)

	// Headroom keeps the legend clear of the points.
	spread := all[0].Y - all[len(all)-1].Y
	if spread == 0 {
		spread = max(all[0].Y, 1) / 2
	}
	margin := max(c.Cost.value(1)/2, (p.X.Max-p.X.Min)/40)
	p.X.Min, p.X.Max = p.X.Min-margin, p.X.Max+margin
	p.Y.Min, p.Y.Max = max(0, p.Y.Min-spread/12), p.Y.Max+spread/4
	return p.picture()
}
