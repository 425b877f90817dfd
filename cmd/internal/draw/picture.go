package draw

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"path/filepath"
	"strings"

	"git.sr.ht/~sbinet/gg"
	"github.com/flowaug/cutkit/graphcore/textio"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// PixelsPerPoint is the resolution of a PNG, which is enough for print.
const PixelsPerPoint = 3

// A Picture is painted on white, with its origin at the lower left. Lines have round ends.
type Picture struct {
	Width, Height vg.Length
	Paint         func(vg.Canvas)
}

// Format returns "svg" or "png", by a path's extension.
func Format(path string) (string, error) {
	format := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	if format != "svg" && format != "png" {
		return "", fmt.Errorf("%q must end in .svg or .png", path)
	}
	return format, nil
}

// Save writes the picture, whole or not at all.
func (p Picture) Save(path string) error {
	format, err := Format(path)
	if err != nil {
		return err
	}
	if format == "png" {
		return textio.WriteFile(path, p.writePNG)
	}
	return textio.WriteFile(path, p.writeSVG)
}

func (p Picture) writePNG(w io.Writer) error {
	pixels := func(l vg.Length) int { return int(math.Ceil(l.Points() * PixelsPerPoint)) }
	canvas := image.NewRGBA(image.Rect(0, 0, pixels(p.Width), pixels(p.Height)))
	context := gg.NewContextForRGBA(canvas) // the library's own would have square ends
	context.InvertY()
	p.Paint(vgimg.NewWith(vgimg.UseImageWithContext(canvas, context), vgimg.UseDPI(PixelsPerPoint*int(vg.Inch))))
	return png.Encode(w, canvas)
}

// svgMends add what the library has no setting for: round ends, fonts to fall back on, and the right
// type for an image. Each has a character that is escaped in text, so none can match in a name.
var svgMends = strings.NewReplacer(
	`<svg `, `<svg stroke-linecap="round" stroke-linejoin="round" `,
	`"font-family:Liberation Sans;`, `"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`,
	`"data:image/jpg;`, `"data:image/png;`,
)

func (p Picture) writeSVG(w io.Writer) error {
	canvas := vgsvg.New(p.Width, p.Height)
	canvas.SetColor(color.White)
	canvas.Fill(vg.Rectangle{Max: vg.Point{X: p.Width, Y: p.Height}}.Path())
	p.Paint(canvas)
	var svg strings.Builder
	if _, err := canvas.WriteTo(&svg); err != nil {
		return err
	}
	_, err := svgMends.WriteString(w, svg.String())
	return err
}
