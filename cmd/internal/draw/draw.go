// Package draw saves the program's pictures, and makes those of fronts and of bundles.
package draw

import (
	"fmt"
	"image/color"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The colours are from Okabe and Ito's palette, which colour-blind readers can tell apart.
var (
	blue    = color.RGBA{0x00, 0x72, 0xb2, 0xff}
	orange  = color.RGBA{0xd5, 0x5e, 0x00, 0xff}
	palette = []color.Color{blue, orange, color.RGBA{0x00, 0x9e, 0x73, 0xff}, color.RGBA{0xcc, 0x79, 0xa7, 0xff},
		color.RGBA{0xe6, 0x9f, 0x00, 0xff}, color.RGBA{0x56, 0xb4, 0xe9, 0xff}}
	grey = color.Gray{0x90}
)

// A figure is a plot with its size.
type figure struct {
	*plot.Plot
	width, height vg.Length
}

func newFigure(title string, width, height vg.Length) figure {
	p := plot.New()
	p.Title.Text, p.Title.Padding, p.Legend.Top = title, vg.Points(8), true
	for _, f := range []*font.Font{&p.Title.TextStyle.Font, &p.Legend.TextStyle.Font,
		&p.X.Label.TextStyle.Font, &p.Y.Label.TextStyle.Font, &p.X.Tick.Label.Font, &p.Y.Tick.Label.Font} {
		f.Variant = "Sans"
	}
	p.Legend.TextStyle.Font.Size, p.Legend.Padding = vg.Points(10), vg.Points(3)
	return figure{p, width, height}
}

func (f figure) picture() Picture {
	const margin = 8
	paint := func(c vg.Canvas) {
		f.Draw(draw.Crop(draw.NewCanvas(c, f.width, f.height), margin, -margin, margin, -margin))
	}
	return Picture{Width: f.width, Height: f.height, Paint: paint}
}

func line(c color.Color, width vg.Length, dashed bool, points ...plotter.XY) *plotter.Line {
	l := &plotter.Line{XYs: points, LineStyle: draw.LineStyle{Color: c, Width: width}}
	if dashed {
		l.Dashes = []vg.Length{4, 3}
	}
	return l
}

func dots(c color.Color, radius vg.Length, shape draw.GlyphDrawer, points plotter.XYs) *plotter.Scatter {
	return &plotter.Scatter{XYs: points, GlyphStyle: draw.GlyphStyle{Color: c, Radius: radius, Shape: shape}}
}

// wholeTicks marks whole numbers only, a round step apart.
func wholeTicks(low, high float64) (ticks []plot.Tick) {
	const most = 14
	step := 1
	for i := 0; (high-low)/float64(step) > most; i++ {
		step = step * [...]int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10, ...
	}
	for x := max(int(low), 0) / step * step; float64(x) <= high; x += step {
		ticks = append(ticks, plot.Tick{Value: float64(x), Label: fmt.Sprint(x)})
	}
	return ticks
}
