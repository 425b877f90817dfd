package cli

// Reading a graph, and the flags that say how.

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/spf13/cobra"
)

// graphFlags say how to read a graph.
type graphFlags struct {
	options               graphio.Options
	ends                  []string
	protect               []int
	arcs, header, decimal *choice
	vertexTable           graphio.VertexTable // its name is the path
	items                 itemFlags

	// writesWeights says that the edges' weights are wanted, even if they play no part.
	writesWeights bool

	// whyUndirected is why the command takes no arcs, or "" if it does.
	whyUndirected string
}

func addGraphFlags(cmd *cobra.Command) *graphFlags {
	g, flags := new(graphFlags), cmd.Flags()
	flags.StringVar(&g.options.Weight, "weight", "", "the `COLUMN` or attribute with the weights (default: detected)")
	flags.BoolVar(&g.options.Unit, "unit", false, "weigh every edge 1")
	flags.StringVar(&g.options.Missing, "missing", "", "the `WEIGHT` of edges that have none, such as 0 or inf")
	flags.StringVar(&g.options.Protected, "protected", "", "the `COLUMN` or attribute that says yes for edges, or vertices, that must not be removed")
	flags.IntSliceVar(&g.protect, "protect", nil, "the `IDS` of edges that must not be cut")
	flags.StringVar(&g.options.InService, "in-service", "", "the `COLUMN` or attribute that says no for edges to leave out, or none to keep all (default: detected)")
	flags.StringVar(&g.options.Names, "names", "", "the `ATTRIBUTE` that names the vertices, such as label (default: their ids)")
	flags.StringSliceVar(&g.ends, "ends", nil, "the columns `FROM,TO` with an edge's ends (default: detected)")
	flags.StringVar(&g.options.Sheet, "sheet", "", "the `SHEET` of a workbook that has the edges (default: detected)")
	flags.StringVar(&g.vertexTable.Name, "vertex-table", "", "a table `FILE` with attributes of the vertices, a row each")
	flags.StringVar(&g.vertexTable.Sheet, "vertex-sheet", "", "the `SHEET` of that table, or of the graph's own workbook")
	g.arcs = addChoice(cmd, "arcs", "", "for directed input: one edge for the arcs between two vertices, an edge for each arc, "+
		"one edge for an arc and its equal opposite, or one-way arcs", "merge", "keep", "pair", "directed")
	g.header = addChoice(cmd, "header", "", "whether a table's first row names its columns (default: detected)", "yes", "no")
	g.decimal = addChoice(cmd, "decimal", "", "the decimal mark (default: detected)", "point", "comma")
	return g
}

// addSignFlags adds those of the commands that read a signed network.
func (g *graphFlags) addSignFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&g.options.Sign, "sign", "", "the `COLUMN` or attribute with the signs (default: detected, or the weights')")
	cmd.Flags().StringVar(&g.options.Negative, "negative", "", "the `VALUES` of that column that are negative, comma-separated; all others are positive")
}

var arcRules = map[string]graphio.ArcRule{
	"merge":    graphio.ArcsMerge,
	"keep":     graphio.ArcsKeep,
	"pair":     graphio.ArcsPairOrKeep,
	"directed": graphio.ArcsDirected,
}

func (g *graphFlags) isDirected() bool { return arcRules[g.arcs.value] == graphio.ArcsDirected }

func (g *graphFlags) decimalMark() byte {
	return map[string]byte{"point": '.', "comma": ','}[g.decimal.value]
}

func (g *graphFlags) resolve(a *app) (graphio.Options, error) {
	o := g.options
	o.Format = graphio.Format(strings.ToLower(a.format))
	o.Encoding = a.encoding
	o.Arcs = arcRules[g.arcs.value]
	o.Header = map[string]graphio.Header{"yes": graphio.HeaderPresent, "no": graphio.HeaderAbsent}[g.header.value]
	o.DecimalMark = g.decimalMark()
	copy(o.Ends[:], g.ends)

	missing, err := decimal.Parse([]byte(o.Missing))
	switch {
	case o.Format != "" && !slices.Contains(graphio.Formats(), o.Format):
		return o, usageError(fmt.Sprintf("unknown --format %q; choose one of %v", a.format, graphio.Formats()))
	case o.Arcs == graphio.ArcsDirected && g.whyUndirected != "":
		return o, usageError("--arcs directed is not taken: " + g.whyUndirected + "; use --arcs pair, merge or keep")
	case len(g.ends) != 0 && len(g.ends) != 2:
		return o, usageError("--ends takes two columns, as in --ends from_bus,to_bus")
	case o.Missing != "" && (err != nil || missing.Negative() && !o.Signed):
		return o, usageError("--missing takes a weight, such as 0, 2.5 or inf")
	case o.Negative != "" && o.Sign == "":
		return o, usageError("--negative lists values of the column that --sign names; give that too")
	}
	err = g.adaptToItems(&o)
	return o, err
}

// readGraph reads a graph and passes on its notes.
func (a *app) readGraph(ctx context.Context, path string, g *graphFlags) (*graphio.File, error) {
	options, err := g.resolve(a)
	if err != nil {
		return nil, err
	}
	vertices := g.vertexTable
	if vertices.Name == "" && vertices.Sheet != "" {
		vertices.Name = path
	}
	if err := refuseTwoStdins(path, vertices.Name); err != nil {
		return nil, err
	}

	var file *graphio.File
	err = a.withProgress(ctx, path, func(r io.Reader, name string) (err error) {
		if vertices.Name != "" {
			table, name, err := openInput(vertices.Name)
			if err != nil {
				return err
			}
			defer table.Close()
			options.VertexTable = &graphio.VertexTable{Reader: table, Name: name, Sheet: vertices.Sheet}
		}
		file, err = graphio.Read(ctx, r, name, options)
		if err != nil || len(g.protect) == 0 {
			return err
		}
		if err := file.Protect(g.protect); err != nil {
			return fmt.Errorf("--protect: %w", err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	a.doneReading(file.Notes, file.Graph.NumEdges())
	return file, nil
}
