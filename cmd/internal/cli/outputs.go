package cli

// The files that a question may also write: its graph with the answer marked, a picture, a model and a certificate.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/draw"
	"github.com/flowaug/cutkit/cmd/internal/engine"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/picture"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/text"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/spf13/cobra"
)

// outputs are the paths, each empty if it is not wanted, and how a map is placed.
type outputs struct {
	graph, plot, model string
	certificate        string
	format             graphio.Format // of the graph
	coordinates        []string
	crs                string

	drawsMap bool // and not a diagram
}

func (o *outputs) addPlot(cmd *cobra.Command, what string) {
	accept := func(path string) error {
		_, err := draw.Format(path)
		return err
	}
	cmd.Flags().Var(value{word{&o.plot, accept}, "FILE"}, "plot", "also draw "+what+", as .svg or .png")
}

// cutMarks is what most commands mark.
const cutMarks = "what is removed and the two sides"

// addMarks adds the flags that show one solution on its graph.
func (o *outputs) addMarks(cmd *cobra.Command, marks, plot string) {
	accept := func(path string) (err error) {
		o.format, err = graphio.WriteFormat(path)
		return err
	}
	o.addPlot(cmd, plot)
	flags := cmd.Flags()
	flags.VarP(value{word{&o.graph, accept}, "FILE"}, "output", "o", "also write the graph with "+marks+" marked, as .csv, .dot, .graphml or .geojson")
	flags.StringSliceVar(&o.coordinates, "coordinates", nil, "the attributes `X,Y` that place the vertices on a map, or none for a diagram (default: detected)")
	flags.StringVar(&o.crs, "crs", "", "the EPSG `CODE` of the coordinates, such as 4326 for longitude and latitude, or none for a plain drawing (default: detected)")
}

func (o *outputs) addModel(cmd *cobra.Command) {
	cmd.Flags().StringVar(&o.model, "write-lp", "", "also write the question to this `FILE` as a 0/1 program, for a MIP solver")
}

func (o *outputs) paths() []string {
	return slices.DeleteFunc([]string{o.graph, o.plot, o.model, o.certificate}, func(path string) bool { return path == "" })
}

func (o *outputs) showAnswer() bool { return o.graph != "" || o.plot != "" }

// marksGraph reports whether a solution is to be shown on its graph. Other pictures need none of its attributes.
func (o *outputs) marksGraph(q *schema.Question) bool {
	return o.showAnswer() && !q.Front && q.Command != schema.Front && q.Command != schema.Bundles
}

func (o *outputs) refusesMap() bool { return slices.Equal(o.coordinates, []string{"none"}) }

// check takes the paths of the files that are read.
func (o *outputs) check(q *schema.Question, inputs []string) error {
	placesMap := o.coordinates != nil || o.crs != ""
	isModel := func(path string) bool { return o.model != "" && filepath.Clean(o.model) == filepath.Clean(path) }
	solution := map[schema.Command]string{schema.Interdict: "plan", schema.Harden: "choice", schema.Multiway: "cut"}[q.Command]
	switch {
	case q.Top.Given && o.model != "":
		return schema.Misuse("--write-lp is for one plan, and --top has many")
	case q.Front && (o.graph != "" || o.model != ""):
		return schema.Misuse("--output and --write-lp are for one budget, and a front has many " + solution + "s")
	case q.Front && placesMap:
		return schema.Misuse("--coordinates and --crs are for the map of one " + solution + ", and a front has many")
	case placesMap && o.plot == "" && o.format != graphio.GeoJSON:
		return schema.Misuse("--coordinates and --crs go with --plot, or with --output FILE.geojson")
	case o.refusesMap() && o.format == graphio.GeoJSON:
		return schema.Misuse("GeoJSON needs coordinates, and --coordinates none leaves them out")
	case o.refusesMap() && o.crs != "":
		return schema.Misuse("--crs has no use with --coordinates none")
	case o.coordinates != nil && len(o.coordinates) != 2 && !o.refusesMap():
		return schema.Misuse("--coordinates takes two attributes, as in --coordinates lon,lat, or none")
	case isModel(o.graph):
		return schema.Misuse("--write-lp and --output name one file")
	case isModel(o.plot):
		return schema.Misuse("--write-lp and --plot name one file")
	}
	return cmp.Or(o.checkCertificate(), refuseOverwriting(o.paths(), inputs))
}

// refuseOverwriting fails if a file to write is one that is to be read.
func refuseOverwriting(outputs, inputs []string) error {
	for _, output := range outputs {
		for _, input := range inputs {
			in, inErr := os.Stat(input)
			if out, outErr := os.Stat(output); inErr == nil && outErr == nil && os.SameFile(in, out) {
				return schema.Misuse(output + " is an input, and would be overwritten; choose another name")
			}
		}
	}
	return nil
}

// checkWritable fails if a file cannot be written. If that is the graph or the picture and the other can be, it
// only warns, as that one is worth the search.
func (o *outputs) checkWritable(warn func(string)) error {
	var faults []error
	for _, path := range o.paths() {
		if err := textio.CheckWritable(path); err != nil && (path == o.model || path == o.certificate) {
			return err
		} else if err != nil {
			faults = append(faults, err)
		}
	}
	if o.graph != "" && o.plot != "" && len(faults) == 1 {
		warn(faults[0].Error() + "; going on for the other file")
		return nil
	}
	return errors.Join(faults...)
}

// adapt has the graph read with all that is to be written.
func (o *outputs) adapt(s *network.Settings, q *schema.Question) {
	if o.marksGraph(q) {
		copy(s.Coordinates[:], o.coordinates)
		s.CRS = o.crs
		s.VertexAttributes, s.EdgeAttributes = true, true
		s.EdgeWeights = o.graph != ""
	}
}

// locate finds any coordinates, and with them whether the picture is a map.
func (o *outputs) locate(file *graphio.File, q *schema.Question, tell func(...schema.Note)) error {
	writesMap, wantsMap := o.format == graphio.GeoJSON, o.plot != "" && !o.refusesMap()
	if !o.marksGraph(q) || !writesMap && !wantsMap {
		return nil
	}
	note := func(messages ...string) { tell(schema.Notes(schema.ReadingNote, messages...)...) }
	geometry, err := file.Geometry()
	switch {
	case errors.Is(err, graphio.ErrNoPositions) && writesMap:
		return fmt.Errorf("%s: %w; --vertex-table can give each a lon and a lat, and --coordinates names other attributes", o.graph, err)
	case err == graphio.ErrNoPositions: // and nothing in the file looks like one
		return nil
	case errors.Is(err, graphio.ErrNoPositions):
		note(err.Error() + ", so the picture is a diagram")
		return nil
	case err != nil:
		return err
	}
	note(geometry.Notes...)
	vertices := file.Graph.NumVertices()
	o.drawsMap = wantsMap && 2*geometry.Unplaced <= vertices
	unplaced := fmt.Sprintf("no position is known for %d of the %d vertices", geometry.Unplaced, vertices)
	switch {
	case geometry.Unplaced == 0 || !wantsMap:
	case o.drawsMap:
		note(unplaced + "; the map places them by their neighbours, where it can")
	default:
		note(unplaced + ", so the picture is a diagram and not a map")
	}
	if writesMap && geometry.Unplaced > 0 {
		note(unplaced + "; in the GeoJSON they and their edges have no geometry")
	}
	if writesMap && !geometry.Degrees {
		note("the coordinates are written as they are, but a web map needs longitude and latitude; " + o.conversionAdvice())
	}
	return nil
}

func (o *outputs) conversionAdvice() string {
	if o.crs == "" {
		return "--crs names a system to convert from"
	}
	return "--crs " + o.crs + " is no system that can be converted"
}

// writeModel comes before the search, so that the model is there however that ends.
func (o *outputs) writeModel(ctx context.Context, n *engine.Network, q schema.Question, tell func(...schema.Note)) error {
	if o.model == "" {
		return nil
	}
	write, notes, err := n.Model(ctx, q)
	if err != nil {
		return err
	}
	tell(notes...)
	return textio.WriteFile(o.model, write)
}

// write writes the files that show an answer, if it has anything to show. One that fails does not cost the other.
func (o *outputs) write(r engine.Result) error {
	var graphErr, plotErr error
	if o.graph != "" && r.Marks != nil {
		graphErr = textio.WriteFile(o.graph, func(w io.Writer) error { return o.writeAnswer(w, r) })
	}
	if o.plot != "" {
		plotErr = o.draw(r)
	}
	return errors.Join(graphErr, plotErr)
}

// writeAnswer writes the marked graph, or a ranking's own table if the file is one for a spreadsheet.
func (o *outputs) writeAnswer(w io.Writer, r engine.Result) error {
	if a, isAnswer := r.Report.(*schema.Answer); isAnswer && a.Plans != nil && o.format == graphio.CSV {
		return graphio.WriteTable(w, text.Spreadsheet(a))
	}
	return r.Problem.WriteMarked(w, o.format, *r.Marks)
}

func (o *outputs) draw(r engine.Result) (err error) {
	var drawn draw.Picture
	switch report := r.Report.(type) {
	case *schema.Decomposition:
		drawn, err = picture.Bundles(r.Problem, report, r.Paths)
	case *schema.Answer:
		if r.Marks != nil {
			drawn, err = picture.Marked(r.Problem, report, *r.Marks, o.drawsMap)
		} else if len(report.Points) > 0 {
			drawn = picture.Front(r.Problem, report)
		}
	}
	if err != nil || drawn.Paint == nil {
		return err
	}
	return drawn.Save(o.plot)
}
