package cli

// The commands for the structure of a graph and of its cuts.

import "github.com/spf13/cobra"

func cutsCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cuts GRAPH --source V --sink V --kind minimum|minimal|important [-k N]",
		Short: "List cuts, one a line",
		Long: `List cuts, one a line and each once.

  minimum    those with the fewest edges
  minimal    those of at most k edges that need every edge they have
  important  the minimal ones that no cut of their size or less lies beyond

With --remove vertices they are separators, and it is their vertices that count.`,
		Example: "  cutkit cuts grid.csv --source plant --sink city --kind minimal -k 4",
	}
	newAsk(a, cmd)
	reword(cmd, map[string]string{"max-size": "the most edges or vertices (default: no limit)"})
	return cmd
}

func bundlesCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "bundles GRAPH --source V --sink V [--plot FILE]",
		Short:   "Divide a graph along its smallest cuts into blocks and bundles",
		Example: "  cutkit bundles grid.csv --source plant --sink city",
	}
	newAsk(a, cmd).outputs.addPlot(cmd, "the blocks, the bundles and a flow")
	return cmd
}

func augmentCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "augment GRAPH --source V --sink V -k N",
		Short: "Add links that turn small cuts into minimum cuts",
		Long: `Print flow augmentations: links, written a = b, and a flow in the linked graph.

  tuned  samples; each minimal cut of at most k edges is minimum in some
  cover  a fixed family in which each such cut is minimum at least once
  paper  samples by the paper's algorithm, for all eligible cuts`,
		Example: "  cutkit augment grid.csv --source plant --sink city -k 4 --method cover --json",
	}
	newAsk(a, cmd)
	reword(cmd, map[string]string{
		"max-size": "the most edges in a cut",
		"method":   "how to augment (default: tuned)",
		"samples":  "how many to print (default: 1 sample, or the whole cover)",
	})
	return cmd
}

func infoCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "info GRAPH",
		Short:   "Say what a graph file holds, and how it was read",
		Example: "  cutkit info case118.m",
	}
	newAsk(a, cmd)
	return cmd
}
