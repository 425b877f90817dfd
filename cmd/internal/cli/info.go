package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/spf13/cobra"
)

type infoAnswer struct {
	Format           graphio.Format `json:"format"`
	Compression      string         `json:"compression,omitempty"`
	Encoding         string         `json:"encoding"`
	Ends             []string       `json:"end_columns,omitempty"`
	Weight           string         `json:"weight_column,omitempty"`
	Vertices         int            `json:"vertices"`
	Edges            int            `json:"edges"`
	Arcs             int            `json:"directed_edges"`
	Parallel         int            `json:"parallel_edges"`
	Loops            int            `json:"loops"`
	Uncuttable       int            `json:"uncuttable_edges"`
	Components       int            `json:"components"`
	MinWeight        json.Number    `json:"min_weight,omitempty"`
	MaxWeight        json.Number    `json:"max_weight,omitempty"`
	Rounded          bool           `json:"rounded,omitempty"`
	Source           []string       `json:"source,omitempty"`
	Sink             []string       `json:"sink,omitempty"`
	VertexAttributes []string       `json:"vertex_attributes,omitempty"`
	EdgeAttributes   []string       `json:"edge_attributes,omitempty"`
	Notes            []string       `json:"notes,omitempty"`
	Stats            stats          `json:"stats"`
}

func (i infoAnswer) writeText(w *text) {
	fmt.Fprintf(w, "%s: %s, %s\n\n", i.Format, counted(i.Vertices, "vertex"), counted(i.Edges, "edge"))
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	defer table.Flush()
	weights := ""
	if i.MinWeight != "" {
		weights = fmt.Sprintf("%s to %s", i.MinWeight, i.MaxWeight)
	}
	for _, row := range [][2]string{
		{"compression", i.Compression}, {"encoding", i.Encoding}, {"end columns", strings.Join(i.Ends, ", ")},
		{"weight column", cmp.Or(i.Weight, "none, so every edge weighs 1")}, {"weights", weights},
		{"directed edges", fmt.Sprint(i.Arcs)}, {"parallel edges", fmt.Sprint(i.Parallel)}, {"loops", fmt.Sprint(i.Loops)},
		{"uncuttable edges", fmt.Sprint(i.Uncuttable)}, {"components", fmt.Sprint(i.Components)},
		{"vertex attributes", strings.Join(i.VertexAttributes, ", ")}, {"edge attributes", strings.Join(i.EdgeAttributes, ", ")},
		{"source", abridged(i.Source, maxListed)}, {"sink", abridged(i.Sink, maxListed)},
	} {
		if row[1] != "" {
			fmt.Fprintf(table, "%s\t%s\n", row[0], shown(row[1]))
		}
	}
}

func (a *app) infoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "info GRAPH",
		Short:   "Say what a graph file holds, and how it was read",
		Example: "  cutkit info case118.m",
		Args:    takes("GRAPH"),
	}
	input := addGraphFlags(cmd)
	input.addSignFlags(cmd)
	input.options.Survey = true
	input.options.Signed = true
	refuseFlags(cmd, "info describes the file, and asks nothing of it", "remove", "vertex-weight", "cost", "max-cost")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		f, err := a.readGraph(ctx, args[0], input)
		if err != nil {
			return err
		}
		var answer infoAnswer
		if err := promptly(ctx, func() (err error) { answer, err = survey(f); return err }); err != nil {
			return err
		}
		answer.Stats = a.stats()
		return a.print(answer)
	})
	return cmd
}

func survey(f *graphio.File) (infoAnswer, error) {
	g := f.Graph
	i := infoAnswer{Format: f.Format, Compression: f.Compression, Encoding: f.Encoding, Weight: f.Weight, Vertices: g.NumVertices(), Edges: g.NumEdges(),
		Arcs: f.Arcs, Rounded: f.Rounded, Source: vertexNames(f, f.Terminals.Source), Sink: vertexNames(f, f.Terminals.Sink),
		VertexAttributes: f.VertexAttributes(), EdgeAttributes: f.EdgeAttributes(), Notes: f.Notes}
	if f.Ends[0] != "" || f.Ends[1] != "" {
		i.Ends = f.Ends[:]
	}
	least, most := graphcore.MaxWeight, -graphcore.MaxWeight
	for id, e := range g.Edges() {
		if e.U == e.V {
			i.Loops++
		}
		switch {
		case e.Weight == graphcore.Uncuttable:
			i.Uncuttable++
		case f.Negative(id):
			least, most = min(least, -e.Weight), max(most, -e.Weight)
		default:
			least, most = min(least, e.Weight), max(most, e.Weight)
		}
	}
	if least <= most {
		i.MinWeight, i.MaxWeight = json.Number(f.Scale.Format(least)), json.Number(f.Scale.Format(most))
	}
	components, err := g.Components(nil)
	if err == nil {
		i.Components, i.Parallel = components.NumClasses(), i.Edges-i.Loops-g.Simple().NumEdges()
	}
	return i, err
}
