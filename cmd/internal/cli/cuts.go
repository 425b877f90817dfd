package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"
	"sync/atomic"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
	"github.com/spf13/cobra"
)

// A listedCut is one line of the cuts command.
type listedCut struct {
	schema.Solution
	items itemList
}

func (c listedCut) writeText(w *text) {
	if c.Size == 0 {
		fmt.Fprintln(w, cutSummary(c.Solution))
		return
	}
	fmt.Fprintf(w, "%s: %s\n", cutSummary(c.Solution), strings.Join(c.items.names(), ", "))
}

func (a *app) cutsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cuts GRAPH --source V --sink V --kind minimum|minimal|important [-k N]",
		Short: "List cuts, one a line",
		Long: `List cuts, one a line and each once.

  minimum    those with the fewest edges
  minimal    those of at most k edges that need every edge they have
  important  the minimal ones that no cut of their size or less lies beyond

With --remove vertices they are separators, and it is their vertices that count.`,
		Example: "  cutkit cuts grid.csv --source plant --sink city --kind minimal -k 4",
		Args:    takes("GRAPH"),
	}
	input, k := addCutFlags(cmd), count{}
	kind := addChoice(cmd, "kind", "", "which cuts to list", "minimum", "minimal", "important")
	input.items.addRemove(cmd)
	input.items.addVertexWeight(cmd)
	input.whyUndirected = "cuts lists those of an undirected graph"
	refuseFlags(cmd, "these kinds of cut are defined by their size", "cost", "max-cost")
	addK(cmd, &k, "the most edges or vertices (default: no limit)")
	cobra.CheckErr(cmd.MarkFlagRequired("kind"))

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		p, err := a.readProblem(ctx, args[0], input)
		if err != nil {
			return err
		}
		list := p.listCuts
		if p.items.vertices {
			list = p.listSeparators
		}
		cuts, err := list(ctx, kind.value, k.or(unlimited))
		return a.streamFor(ctx, p, k.or(unlimited), unlimited, err, func(yield func(report) bool) {
			for cut := range cuts {
				if cut.Size() > k.or(unlimited) {
					return
				}
				if !yield(listedCut{Solution: p.reportCut(cut), items: p.listItems(cut.Edges, cut.Vertices)}) {
					return
				}
			}
		})
	})
	return cmd
}

func (p problem) listCuts(ctx context.Context, kind string, k int) (iter.Seq[bicut.Cut], error) {
	var cuts iter.Seq[graphcore.Cut]
	var err error
	switch kind {
	case "minimum":
		cuts, err = mincut.MinimumCuts(ctx, p.Graph, p.terminals)
	case "minimal":
		cuts, err = mincut.MinimalCuts(ctx, p.Graph, p.terminals, k)
	case "important":
		cuts, err = mincut.ImportantCuts(ctx, p.Graph, p.terminals, k)
	}
	return converted(cuts, p.edgeCut), err
}

func (p problem) listSeparators(ctx context.Context, kind string, k int) (iter.Seq[bicut.Cut], error) {
	var separators iter.Seq[mincut.Separator]
	var err error
	switch weights := p.items.vertexWeights; kind {
	case "minimum":
		separators, err = mincut.MinimumSeparators(ctx, p.Graph, p.terminals, weights)
	case "minimal":
		separators, err = mincut.MinimalSeparators(ctx, p.Graph, p.terminals, weights, k)
	case "important":
		separators, err = mincut.ImportantSeparators(ctx, p.Graph, p.terminals, weights, k)
	}
	return converted(separators, p.vertexCut), err
}

func converted[C graphcore.Cut | mincut.Separator](cuts iter.Seq[C], convert func(C) bicut.Cut) iter.Seq[bicut.Cut] {
	return func(yield func(bicut.Cut) bool) {
		cuts(func(cut C) bool { return yield(convert(cut)) })
	}
}

// streamFor prints a sequence about the cuts of at most k edges, unless starting
// it failed. If there is nothing to print, it prints the verdict. The total is for
// the progress bar.
func (a *app) streamFor(ctx context.Context, p problem, k, total int, err error, reports iter.Seq[report]) error {
	printed := 0
	if err == nil {
		var done atomic.Int64
		bar := a.startProgress(true)
		if total != unlimited {
			bar.count("printing", int64(total), done.Load)
		}
		err = a.stream(reports, &done)
		bar.stop()
		printed = int(done.Load())
	}
	switch {
	case err != nil && !errors.Is(err, mincut.ErrInseparable) && !errors.Is(err, mincut.ErrLimit):
		return err
	case printed > 0 && ctx.Err() != nil:
		a.tell(fmt.Sprintf("%s after %s, so the list may be incomplete", whyStopped(ctx), counted(printed, "item")))
	case printed == 0 && err == nil && ctx.Err() != nil:
		return ctx.Err()
	case printed == 0:
		return a.noAnswer(infeasible(cmp.Or(p.whyNoCutWithin(ctx, bicut.MaxSize(k)), "no cut is within the budget")))
	}
	return nil
}
