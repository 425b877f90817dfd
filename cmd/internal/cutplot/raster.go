package cutplot

// The network as an image, if it has too many lines.

import (
	"image"
	"image/color"
	"math"

	"github.com/flowaug/cutkit/cmd/internal/draw"
	"gonum.org/v1/plot/vg"
)

// A raster has, for each pixel, the length of line in it and the role that has most of that.
type raster struct {
	width, height int
	pixels        []pixel
	length        float64 // of all lines so far
}

type pixel struct {
	length float32
	lead   float32 // of its role over the others, as in Boyer and Moore's vote
	role   role
}

// rasterize draws every edge, in few colours so that the image is small.
func (pl *panel) rasterize() image.Image {
	size := pl.frame.Size().Scale(draw.PixelsPerPoint)
	r := raster{width: int(size.X), height: int(size.Y)}
	r.pixels = make([]pixel, r.width*r.height)
	inPixels := func(p vg.Point) vg.Point { return p.Sub(pl.frame.Min).Scale(draw.PixelsPerPoint) }
	for id := range pl.graph.Edges() {
		for _, t := range pl.tracesOf(id) {
			for i := 1; i < len(t); i++ {
				r.addSegment(inPixels(t[i-1]), inPixels(t[i]), pl.roleOfEdge(id))
			}
		}
	}
	for _, item := range pl.Items {
		if item.IsVertex && pl.shows(item.Vertex) {
			r.add(inPixels(pl.at(pl.points[item.Vertex])), 1, isRemoved)
		}
	}
	return r.image()
}

func (r *raster) addSegment(from, to vg.Point, of role) {
	const dot = 0.1 // the length that a line of none counts for
	length := max(float64(distance(from, to)), dot)
	// Once lines have covered the image many times over, fewer samples of the next do as well.
	const coats = 8
	r.length += length
	stride := max(1, r.length/float64(coats*len(r.pixels)))
	steps := math.Floor(length/stride) + 1
	for i := 0.5; i < steps; i++ {
		r.add(between(from, to, i/steps), float32(length/steps), of)
	}
}

func (r *raster) add(at vg.Point, length float32, of role) {
	x, y := min(max(int(at.X), 0), r.width-1), min(max(int(at.Y), 0), r.height-1)
	p := &r.pixels[(r.height-1-y)*r.width+x]
	p.length += length
	switch {
	case p.role == of:
		p.lead += length
	case p.role == isRemoved:
	case p.lead < length || of == isRemoved:
		p.role = of
		p.lead = length - p.lead
	default:
		p.lead -= length
	}
}

// image is paler if lines are close, as the network is then an area and no longer lines.
func (r *raster) image() image.Image {
	const denseLength, denseShare = 1.3, 0.35 // in a pixel that has a line; of such pixels
	var sum, inked float32
	for _, p := range r.pixels {
		sum += p.length
		inked += float32(oneIf(p.length > 0))
	}
	strengths := [...]float64{0.6, 0.9} // of the ink, where there is less line than usual and where more
	if sum > denseLength*inked || inked > denseShare*float32(len(r.pixels)) {
		strengths = [...]float64{0.26, 0.36}
	}
	palette := color.Palette{color.White}
	for of := range roles {
		for _, strength := range strengths {
			if of == isRemoved {
				strength = 1
			}
			palette = append(palette, diluted(inks[of], strength))
		}
	}
	picture := image.NewPaletted(image.Rect(0, 0, r.width, r.height), palette)
	for i, p := range r.pixels {
		if p.length > 0 {
			picture.Pix[i] = uint8(1 + len(strengths)*int(p.role) + oneIf(p.length*inked > sum))
		}
	}
	return picture
}

// diluted mixes an ink with white.
func diluted(ink color.RGBA, strength float64) color.RGBA {
	mix := func(channel uint8) uint8 { return uint8(0xff - strength*float64(0xff-channel)) }
	return color.RGBA{mix(ink.R), mix(ink.G), mix(ink.B), 0xff}
}
