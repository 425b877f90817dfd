package draw

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A graph within these limits is drawn whole, and a larger one as a summary.
const maxColumns, maxRows, maxEdges = 40, 16, 600

// maxLabel is the most letters of a name that fit beside its vertex.
const maxLabel = 10

var (
	connectedFill    = color.RGBA{0xdd, 0xea, 0xf6, 0xff}
	disconnectedFill = color.RGBA{0xfd, 0xe9, 0xcf, 0xff}
)

// A Chain is a graph in blocks and bundles, from the sources to the sinks.
type Chain struct {
	Graph     *graphcore.Frozen
	Terminals graphcore.Terminals
	Blocks    [][]graphcore.Vertex
	Bundles   []Bundle
	Paths     [][]graphcore.EdgeID // of a maximum flow
}

// A Bundle is a run of blocks.
type Bundle struct {
	First, Last int
	Connected   bool
}

// Bundles draws a chain.
func Bundles(title string, c Chain, name func(graphcore.Vertex) string) Picture {
	if c.Graph.NumEdges() <= maxEdges {
		if l := arrange(c); l.columns <= maxColumns && l.rows <= maxRows {
			return l.draw(title, name)
		}
	}
	return summary(title, c)
}

// A layout puts each block in columns, by distance from its left interface.
type layout struct {
	Chain
	at            map[graphcore.Vertex]plotter.XY
	starts        []int // the first column of each block, and then the end
	columns, rows int
}

func arrange(c Chain) *layout {
	l := &layout{Chain: c, at: map[graphcore.Vertex]plotter.XY{}}
	for i, block := range c.Blocks {
		l.starts = append(l.starts, l.columns)
		unplaced := func(v graphcore.Vertex) bool {
			_, placed := l.at[v]
			return !placed && slices.Contains(block, v)
		}
		waits := func(v graphcore.Vertex) bool { return slices.Contains(c.Terminals.Sink, v) } // the sinks go last
		for column := slices.DeleteFunc(c.leftInterface(i), waits); slices.ContainsFunc(block, unplaced); {
			if len(column) == 0 {
				column = slices.DeleteFunc(slices.Clone(block), func(v graphcore.Vertex) bool { return !unplaced(v) })
			}
			l.place(column)
			var next []graphcore.Vertex
			for _, u := range column {
				for _, a := range c.Graph.Arcs(u) {
					if unplaced(a.To) && !waits(a.To) && !slices.Contains(next, a.To) {
						next = append(next, a.To)
					}
				}
			}
			column = next
		}
	}
	l.starts = append(l.starts, l.columns)
	return l
}

// place orders a column by the heights of its neighbours to the left.
func (l *layout) place(column []graphcore.Vertex) {
	pull := func(v graphcore.Vertex) float64 {
		sum, count := 0.0, 1e-9
		for _, a := range l.Graph.Arcs(v) {
			if p, placed := l.at[a.To]; placed {
				sum, count = sum+p.Y, count+1
			}
		}
		return sum / count
	}
	slices.SortStableFunc(column, func(u, v graphcore.Vertex) int { return cmp.Compare(pull(v), pull(u)) })
	for i, v := range column {
		l.at[v] = plotter.XY{X: float64(l.columns), Y: float64(len(column)-1)/2 - float64(i)}
	}
	l.columns, l.rows = l.columns+1, max(l.rows, len(column))
}

func box(fill color.Color, left, right, bottom, top float64) *plotter.Polygon {
	return &plotter.Polygon{XYs: []plotter.XYs{{{X: left, Y: bottom}, {X: right, Y: bottom}, {X: right, Y: top}, {X: left, Y: top}}}, Color: fill}
}

// leftInterface returns the sources, or the vertices of a block that have an edge to the one before, in order.
func (c Chain) leftInterface(block int) []graphcore.Vertex {
	if block == 0 {
		return slices.Compact(slices.Sorted(slices.Values(c.Terminals.Source)))
	}
	leadsBack := func(a graphcore.Arc) bool { return slices.Contains(c.Blocks[block-1], a.To) }
	isInner := func(v graphcore.Vertex) bool { return !slices.ContainsFunc(c.Graph.Arcs(v), leadsBack) }
	return slices.DeleteFunc(slices.Sorted(slices.Values(c.Blocks[block])), isInner)
}

func fillOf(b Bundle) color.Color {
	if b.Connected {
		return connectedFill
	}
	return disconnectedFill
}

func (l *layout) draw(title string, name func(graphcore.Vertex) string) Picture {
	top := float64(l.rows)/2 + 0.1
	p := newFigure(title, max(6*vg.Inch, vg.Length(l.columns)*0.62*vg.Inch), (1.9+vg.Length(l.rows)*0.55)*vg.Inch)
	p.HideAxes()
	labels := &plotter.Labels{}
	label := func(at plotter.XY, words string, size vg.Length) {
		style := p.Legend.TextStyle
		style.Font.Size, style.XAlign = size, text.XCenter
		labels.XYs, labels.Labels, labels.TextStyle = append(labels.XYs, at), append(labels.Labels, words), append(labels.TextStyle, style)
	}
	middle := func(first, last int) float64 { return float64(l.starts[first]+l.starts[last+1]-1) / 2 }
	for i, b := range l.Bundles {
		p.Add(box(fillOf(b), float64(l.starts[b.First])-0.42, float64(l.starts[b.Last+1])-0.58, -top, top))
		label(plotter.XY{X: middle(b.First, b.Last), Y: top + 0.08}, fmt.Sprint("W", i), 10)
	}
	for i := range l.Blocks {
		if label(plotter.XY{X: middle(i, i), Y: -top - 0.35}, fmt.Sprint("V", i), 9); i > 0 {
			x := float64(l.starts[i]) - 0.5
			p.Add(line(color.Black, 0.6, true, plotter.XY{X: x, Y: -top}, plotter.XY{X: x, Y: top}))
		}
	}
	l.drawEdges(p)
	var points plotter.XYs
	for _, block := range l.Blocks {
		for _, v := range block {
			letters := []rune(name(v))
			points = append(points, l.at[v])
			if len(letters) > maxLabel {
				letters = append(letters[:maxLabel-1], '…')
			}
			label(plotter.XY{X: l.at[v].X + 0.12, Y: l.at[v].Y + 0.12}, string(letters), 8)
		}
	}
	p.Add(dots(color.Black, 3, draw.CircleGlyph{}, points), labels)
	p.Legend.Top, p.Legend.Left = false, true
	p.Legend.Add("connected bundle W", box(connectedFill, 0, 0, 0, 0))
	p.Legend.Add("disconnected bundle W", box(disconnectedFill, 0, 0, 0, 0))
	p.Legend.Add("minimum cut between blocks V", line(color.Black, 0.6, true))
	p.Legend.Add("flow paths, a colour each", line(blue, 2, false))
	p.Y.Min, p.Y.Max = -top-2.1, top+0.35
	return p.picture()
}

// drawEdges bends an edge that is parallel to another, or that could pass through a vertex.
func (l *layout) drawEdges(p figure) {
	colours, drawn := map[graphcore.EdgeID]color.Color{}, map[[2]graphcore.Vertex]int{}
	for i, path := range l.Paths {
		for _, id := range path {
			colours[id] = palette[i%len(palette)]
		}
	}
	for id, e := range l.Graph.Edges() {
		pair := [2]graphcore.Vertex{min(e.U, e.V), max(e.U, e.V)}
		from, placed := l.at[pair[0]]
		if !placed || e.U == e.V {
			continue
		}
		to, n := l.at[pair[1]], drawn[pair]
		drawn[pair]++
		dx, dy := to.X-from.X, to.Y-from.Y
		length := math.Hypot(dx, dy)
		if length > 1.1 && (dx == 0 || dy == 0) {
			n += 3
		}
		bend := 0.6 * float64((n+1)/2*(1-n%2*2)) / length
		var curve plotter.XYs
		for t := 0.0; t <= 1 && (n > 0 || len(curve) < 2); t += max(0.125, 1-float64(n)) {
			curve = append(curve, plotter.XY{X: from.X + t*dx - bend*t*(1-t)*dy, Y: from.Y + t*dy + bend*t*(1-t)*dx})
		}
		if c, onPath := colours[id]; onPath {
			p.Add(line(c, 2, false, curve...))
		} else {
			p.Add(line(grey, 1, false, curve...))
		}
	}
}

// maxBars is the most bars in a summary. Beyond it, each stands for a run of blocks.
const maxBars = 120

func summary(title string, c Chain) Picture {
	p := newFigure(title, 7*vg.Inch, 3.8*vg.Inch)
	each := (len(c.Blocks) + maxBars - 1) / maxBars
	p.X.Label.Text, p.Y.Label.Text = "blocks, from the source to the sink", "vertices in a block"
	if each > 1 {
		p.Y.Label.Text = fmt.Sprintf("vertices in %d blocks", each)
	}
	p.X.Tick.Marker, p.Y.Tick.Marker = plot.TickerFunc(wholeTicks), plot.TickerFunc(wholeTicks)
	bars := make([]struct{ connected, other float64 }, (len(c.Blocks)+each-1)/each)
	for _, b := range c.Bundles {
		for i := b.First; i <= b.Last; i++ {
			if size := float64(len(c.Blocks[i])); b.Connected {
				bars[i/each].connected += size
			} else {
				bars[i/each].other += size
			}
		}
	}
	for i, bar := range bars {
		left, right := (float64(i)+0.05)*float64(each)-0.5, (float64(i)+0.95)*float64(each)-0.5
		p.Add(box(blue, left, right, 0, bar.connected), box(orange, left, right, bar.connected, bar.connected+bar.other))
	}
	p.Legend.Add("in connected bundles", box(blue, 0, 0, 0, 0))
	p.Legend.Add("in disconnected bundles", box(orange, 0, 0, 0, 0))
	p.Y.Max *= 1.25
	return p.picture()
}
