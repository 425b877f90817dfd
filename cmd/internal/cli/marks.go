package cli

// Showing an answer on its graph, with --output and --plot.

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/spf13/cobra"
)

// An outputFlag is --output, for the graph with the answer marked.
type outputFlag struct {
	path   string
	format graphio.Format
}

func (o *outputFlag) String() string { return o.path }
func (o *outputFlag) Type() string   { return "FILE" }

func (o *outputFlag) Set(path string) (err error) {
	o.path = path
	o.format, err = graphio.WriteFormat(path)
	return err
}

// markFlags ask for files that show the answer on its graph.
type markFlags struct {
	output      outputFlag
	plot        *plotFlag
	coordinates []string
	crs         string

	geometry *graphio.Geometry // of the map to draw; nil for a diagram
}

// cutMarks is what most commands mark.
const cutMarks = "what is removed and the two sides"

func addMarkFlags(cmd *cobra.Command, marks, plot string) *markFlags {
	m, flags := &markFlags{plot: addPlot(cmd, plot)}, cmd.Flags()
	flags.VarP(&m.output, "output", "o", "also write the graph with "+marks+" marked, as .csv, .dot, .graphml or .geojson")
	flags.StringSliceVar(&m.coordinates, "coordinates", nil, "the attributes `X,Y` that place the vertices on a map, or none for a diagram (default: detected)")
	flags.StringVar(&m.crs, "crs", "", "the EPSG `CODE` of the coordinates, such as 4326 for longitude and latitude, or none for a plain drawing (default: detected)")
	return m
}

func (m *markFlags) isWanted() bool { return m.output.path != "" || m.plot.path != "" }

func (m *markFlags) refusesMap() bool { return len(m.coordinates) == 1 && m.coordinates[0] == "none" }

// prepare has the graph read with all that is to be written. The files are those to be read.
func (m *markFlags) prepare(input *graphFlags, files ...string) error {
	usesMap := m.plot.path != "" || m.output.format == graphio.GeoJSON
	switch {
	case !usesMap && (m.coordinates != nil || m.crs != ""):
		return usageError("--coordinates and --crs go with --plot, or with --output FILE.geojson")
	case m.refusesMap() && m.output.format == graphio.GeoJSON:
		return usageError("GeoJSON needs coordinates, and --coordinates none leaves them out")
	case m.refusesMap() && m.crs != "":
		return usageError("--crs has no use with --coordinates none")
	case m.coordinates != nil && len(m.coordinates) != 2 && !m.refusesMap():
		return usageError("--coordinates takes two attributes, as in --coordinates lon,lat, or none")
	case !m.isWanted():
		return nil
	}
	copy(input.options.Coordinates[:], m.coordinates)
	input.options.CRS = m.crs
	input.options.VertexAttributes = true
	input.options.EdgeAttributes = true
	input.writesWeights = m.output.path != ""
	return cmp.Or(refuseOverwriting(m.output.path, files...), refuseOverwriting(m.plot.path, files...))
}

// refuseOverwriting fails if a file to write is one that is to be read.
func refuseOverwriting(output string, inputs ...string) error {
	for _, input := range inputs {
		in, inErr := os.Stat(input)
		if out, outErr := os.Stat(output); inErr == nil && outErr == nil && os.SameFile(in, out) {
			return usageError(output + " is an input, and would be overwritten; choose another name")
		}
	}
	return nil
}

// locate finds the coordinates before the search, so that a fault in them costs no answer.
func (a *app) locate(m *markFlags, file *graphio.File) error {
	writesMap, drawsMap := m.output.format == graphio.GeoJSON, m.plot.path != "" && !m.refusesMap()
	if !writesMap && !drawsMap {
		return nil
	}
	geometry, err := file.Geometry()
	a.endReading()
	switch {
	case errors.Is(err, graphio.ErrNoPositions) && writesMap:
		return fmt.Errorf("%s: %w; --vertex-table can give each a lon and a lat, and --coordinates names other attributes", m.output.path, err)
	case err == graphio.ErrNoPositions: // and nothing in the file looks like one
		return nil
	case errors.Is(err, graphio.ErrNoPositions):
		a.note(err.Error() + ", so the picture is a diagram")
		return nil
	case err != nil:
		return err
	}
	a.note(geometry.Notes...)
	vertices := file.Graph.NumVertices()
	if drawsMap && 2*geometry.Unplaced <= vertices {
		m.geometry = geometry
	}
	unplaced := fmt.Sprintf("no position is known for %d of the %d vertices", geometry.Unplaced, vertices)
	switch {
	case geometry.Unplaced == 0 || !drawsMap:
	case m.geometry == nil:
		a.note(unplaced + ", so the picture is a diagram and not a map")
	default:
		a.note(unplaced + "; the map places them by their neighbours, where it can")
	}
	if writesMap && geometry.Unplaced > 0 {
		a.note(unplaced + "; in the GeoJSON they and their edges have no geometry")
	}
	if writesMap && !geometry.Degrees {
		a.note("the coordinates are written as they are, but a web map needs longitude and latitude; " + m.conversionAdvice())
	}
	return nil
}

func (m *markFlags) conversionAdvice() string {
	if m.crs == "" {
		return "--crs names a system to convert from"
	}
	return "--crs " + m.crs + " is no system that can be converted"
}

// A marking is an answer on its graph.
type marking struct {
	file    *graphio.File
	items   *items
	marks   graphio.Marks
	heading []string
	words   markWords

	suppliers []graphcore.Vertex // which a picture marks in place of sources
}

// markingOf adds the problem's terminals to the marks.
func (p problem) markingOf(marks graphio.Marks, heading []string, words markWords) marking {
	marks.Terminals = p.terminals
	if p.items.vertices && marks.Vertices == nil {
		marks.Vertices = []graphcore.Vertex{} // so that they get their mark, though none is removed
	}
	return marking{file: p.File, items: p.items, marks: marks, heading: heading, words: words}
}

// writeMarked writes the files that are asked for, once the answer is out. One that fails does not
// cost the other, and nor does a closed pipe.
func (a *app) writeMarked(m *markFlags, answer marking) error {
	var failures []error
	printing := a.out.Flush()
	if m.output.path != "" {
		write := func(w io.Writer) error { return answer.file.WriteMarked(w, m.output.format, answer.marks) }
		failures = append(failures, textio.WriteFile(m.output.path, write))
	}
	if m.plot.path != "" {
		failures = append(failures, answer.draw(m.plot.path, m.geometry))
	}
	return cmp.Or(errors.Join(failures...), printing)
}
