package cli

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/spf13/cobra"
)

type infoAnswer schema.Info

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
		err = promptly(ctx, func() (err error) {
			answer, err = survey(f)
			return err
		})
		if err != nil {
			return err
		}
		answer.Stats = a.stats()
		return a.print(answer)
	})
	return cmd
}

func survey(f *graphio.File) (infoAnswer, error) {
	g := f.Graph
	i := infoAnswer{Format: string(f.Format), Compression: f.Compression, Encoding: f.Encoding, Weight: f.Weight, Vertices: g.NumVertices(), Edges: g.NumEdges(),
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
		i.MinWeight, i.MaxWeight = schema.Number(f.Scale.Format(least)), schema.Number(f.Scale.Format(most))
	}
	components, err := g.Components(nil)
	if err != nil {
		return i, err
	}
	i.Components = components.NumClasses()
	i.Parallel = i.Edges - i.Loops - g.Simple().NumEdges()
	return i, nil
}
