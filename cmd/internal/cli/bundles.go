package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/cmd/internal/draw"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
	"github.com/spf13/cobra"
)

type bundlesAnswer schema.Decomposition

func (b bundlesAnswer) summary() string {
	return fmt.Sprintf("flow %d: %s in %s", b.Flow, counted(len(b.Blocks), "block"), counted(len(b.Bundles), "bundle"))
}

func (b bundlesAnswer) writeText(w *text) {
	fmt.Fprintln(w, b.summary())
	var rows [][]string
	for i, bundle := range b.Bundles {
		for _, block := range bundle.Blocks {
			var names []string
			for _, name := range b.Blocks[block] {
				names = append(names, shown(name))
			}
			rows = append(rows, []string{strconv.Itoa(i), map[bool]string{true: "yes", false: "no"}[bundle.Connected], strconv.Itoa(block), abridged(names, maxListed)})
		}
	}
	w.table([]string{"bundle", "connected", "block", "vertices"}, rows)
}

func (a *app) bundlesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "bundles GRAPH --source V --sink V [--plot FILE]",
		Short:   "Divide a graph along its smallest cuts into blocks and bundles",
		Example: "  cutkit bundles grid.csv --source plant --sink city",
		Args:    takes("GRAPH"),
	}
	input, plot := addCutFlags(cmd), addPlot(cmd, "the blocks, the bundles and a flow")
	input.refuseProblemFlags(cmd, "blocks and bundles count undirected edges")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		p, err := a.readProblem(ctx, args[0], input)
		if err != nil {
			return err
		}
		var d *mincut.Decomposition
		err = promptly(ctx, func() (err error) {
			d, err = mincut.Decompose(ctx, p.Graph, p.terminals, unlimited)
			return err
		})
		if errors.Is(err, mincut.ErrInseparable) {
			return a.noAnswer(infeasible(p.whyInseparable(err)))
		}
		if err != nil {
			return err
		}
		answer := bundlesAnswer{Flow: d.Flow, Stats: a.stats()}
		for _, block := range d.Blocks {
			answer.Blocks = append(answer.Blocks, p.names(block.Vertices))
		}
		for _, b := range d.Bundles {
			r := schema.Bundle{Connected: b.Connected, Left: p.names(b.Left), Right: p.names(b.Right), Cut: []int{}}
			for block := b.First; block <= b.Last; block++ {
				r.Blocks = append(r.Blocks, block)
			}
			for _, id := range b.Cut {
				r.Cut = append(r.Cut, p.Position(id))
			}
			answer.Bundles = append(answer.Bundles, r)
		}
		if err := a.print(answer); err != nil || plot.path == "" {
			return err
		}
		paths, err := mincut.UnitFlow(context.WithoutCancel(ctx), p.Graph, p.terminals, d.Flow)
		if err != nil {
			return err
		}
		name := func(v graphcore.Vertex) string { return shown(p.Name(v)) }
		return draw.Bundles(answer.summary(), p.Graph, d, paths, name).Save(plot.path)
	})
	return cmd
}
