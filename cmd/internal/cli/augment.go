package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/spf13/cobra"
)

type augmentationReport schema.Augmentation

func (p problem) reportAugmentation(a flowaug.Augmentation) augmentationReport {
	r := augmentationReport{Links: make([][2]string, len(a.Links)), Flow: len(a.Paths), Paths: make([]schema.Path, len(a.Paths))}
	for i, l := range a.Links {
		r.Links[i] = [2]string{p.Name(l.U), p.Name(l.V)}
	}
	for i, path := range a.Paths {
		r.Paths[i] = schema.Path{Vertices: p.names(path.Vertices), Edges: make([]*int, len(path.Edges))}
		for j, id := range path.Edges {
			if id != flowaug.ViaLinks {
				r.Paths[i].Edges[j] = new(p.Position(id))
			}
		}
	}
	return r
}

func (r augmentationReport) writeText(w *text) {
	fmt.Fprintf(w, "flow %d with %s\n", r.Flow, counted(len(r.Links), "link"))
	if len(r.Links) > 0 {
		var links []string
		for _, l := range r.Links {
			links = append(links, shown(l[0])+" = "+shown(l[1]))
		}
		fmt.Fprintf(w, "  links  %s\n", strings.Join(links, ", "))
	}
	for _, p := range r.Paths {
		fmt.Fprintf(w, "  path   %s", shown(p.Vertices[0]))
		for i, edge := range p.Edges {
			step := "-"
			if edge == nil {
				step = "="
			}
			fmt.Fprintf(w, " %s %s", step, shown(p.Vertices[i+1]))
		}
		fmt.Fprintln(w)
	}
}

func (a *app) augmentCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "augment GRAPH --source V --sink V -k N",
		Short: "Add links that turn small cuts into minimum cuts",
		Long: `Print flow augmentations: links, written a = b, and a flow in the linked graph.

  tuned  samples; each minimal cut of at most k edges is minimum in some
  cover  a fixed family in which each such cut is minimum at least once
  paper  samples by the paper's algorithm, for all eligible cuts`,
		Example: "  cutkit augment grid.csv --source plant --sink city -k 4 --method cover --json",
		Args:    takes("GRAPH"),
	}
	input, k, flow, samples := addCutFlags(cmd), count{}, count{}, count{least: 1}
	input.refuseProblemFlags(cmd, "flow augmentation counts undirected edges")
	name := addChoice(cmd, "method", "tuned", "how to augment", "tuned", "paper", "cover")
	addK(cmd, &k, "the most edges in a cut")
	cmd.Flags().Var(&flow, "flow", "the paper's λ*, the flow to reach (default: drawn for each sample)")
	cmd.Flags().Var(&samples, "samples", "how many to print (default: 1 sample, or the whole cover)")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		switch {
		case !k.given:
			return usageError("give the most edges in a cut with -k")
		case flow.given && name.value != "paper":
			return usageError("--flow goes with --method paper; the other methods cover every flow up to k")
		}
		p, err := a.readProblem(ctx, args[0], input)
		if err != nil {
			return err
		}
		var method flowaug.Method
		left := samples.or(1)
		switch name.value {
		case "tuned":
			method = flowaug.Tuned{Rand: a.random(), Threads: min(a.threads, left)}
		case "paper":
			method = flowaug.Paper{Flow: flow.value, Rand: a.random()}
		case "cover":
			method, left = flowaug.Cover{}, samples.or(unlimited)
		}
		if flow.given && (flow.value > k.value || p.whyNoCutWithin(ctx, bicut.MaxSize(flow.value)) != "") {
			a.tell("note: --flow is not between the graph's flow and k, so no cut has such a core")
		}
		budget := k.value
		if flow.given && flow.value == 0 {
			budget = 0 // to Paper, a Flow of 0 is any up to k
		}
		augmentations, err := method.Augmentations(ctx, p.Graph, p.terminals, budget)
		if errors.Is(err, flowaug.ErrArgument) {
			return usageError(err.Error())
		}
		return a.streamFor(ctx, p, budget, samples.or(unlimited), err, func(yield func(report) bool) {
			for augmentation := range augmentations {
				left--
				if !yield(p.reportAugmentation(augmentation)) || left == 0 {
					return
				}
			}
		})
	})
	return cmd
}
