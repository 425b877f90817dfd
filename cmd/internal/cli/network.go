package cli

// The commands for cuts and failures in a network.

import "github.com/spf13/cobra"

func bicutCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bicut GRAPH --source V --sink V [-k N] [--max-weight W] [--method exact|cover|sample]",
		Short: "Find the lightest cut of at most k edges",
		Long: `Find the lightest cut of at most k edges, and among those the smallest.
With --max-weight alone, find the smallest cut within that weight.

--arcs directed breaks only the paths along the arcs, --remove vertices cuts
vertices in place of edges, and --cost with --max-cost counts the budget in money.`,
		Example: "  cutkit bicut grid.csv --source plant --sink city,port -k 3",
	}
	k := newAsk(a, cmd)
	k.outputs.addMarks(cmd, cutMarks, "the cut")
	k.outputs.addModel(cmd)
	reword(cmd, map[string]string{"max-size": "the most edges or vertices; find the least weight within that"})
	return cmd
}

func frontCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "front GRAPH --source V --sink V [-k N] [--plot FILE]",
		Short:   "Find every best trade-off between a cut's size, or its cost, and its weight",
		Example: "  cutkit front grid.csv --source plant --sink city --plot front.svg",
	}
	newAsk(a, cmd).outputs.addPlot(cmd, "size or cost against weight")
	const why = "a front has many cuts; give bicut the budget of the one that you want"
	refuse(cmd, "output", "o", why)
	refuse(cmd, "write-lp", "", why)
	return cmd
}

func mincutCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "mincut GRAPH --source V --sink V",
		Short:   "Find the lightest cut of any size",
		Example: "  cutkit mincut grid.csv --source plant --sink city --closest sink",
	}
	k := newAsk(a, cmd)
	k.outputs.addMarks(cmd, cutMarks, "the cut")
	k.outputs.addModel(cmd)
	return cmd
}

func multiwayCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "multiway GRAPH (--group V,V ... | --groups COLUMN) [-k N] [--connected] [--front] [--method exact|cover]",
		Short: "Find the lightest cut among many groups, or islands that stay whole",
		Long: `Find the lightest cut of at most k edges that leaves no path between two groups, and
among those the smallest. With --max-weight alone, find the smallest within that weight.
With --connected, each group must also stay in one piece, as in controlled islanding.

A group's part is all that it still reaches. In a MATPOWER or PSS/E case, or with
--supply, each part has its generation, demand and imbalance. Those are reported and
not constrained, and stability is not modelled.`,
		Example: `  cutkit multiway roads.csv --group depot --group port,dock --group airport -k 12
  cutkit multiway case118.m --weight dc_flow --vertex-table coherent.csv --groups group --connected --plot islands.svg`,
	}
	k := newAsk(a, cmd)
	k.outputs.addMarks(cmd, "the cut and the parts", "the parts, or with --front the front")
	k.outputs.addModel(cmd)
	reword(cmd, map[string]string{
		"max-size":  "the most edges; find the least weight within that",
		"cost":      "the `COLUMN` or attribute with what cutting each edge costs, in place of 1",
		"protected": "the `COLUMN` or attribute that says yes for edges that must not be cut",
		"supply":    "the `COLUMN` or attribute with what each vertex generates, or if negative demands (default: a grid's own dispatch)",
		"front":     "find the best cut for every budget, up to any that is given",
		"method":    "exact, the default, is the quickest proof; cover proves by flow augmentation, without --connected or --cost",
	})
	return cmd
}

func interdictCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "interdict GRAPH [--source V --sink V | --supply COLUMN] [-k N] [--front | --top N]",
		Short: "Find the k failures that leave the least flow, or shed the most load",
		Long: `Remove edges or vertices within the budget so that the least flow is left, and of
those plans take the smallest or cheapest. Weights are capacities. An edge of inf is
unlimited but can be removed, and a protected one keeps its capacity but cannot.

The flow runs between the terminals, or from supplies to demands. A MATPOWER or
PSS/E case has its own: the generators' PMAX and the buses' PD. This is a transport
model, with no voltage law. With --remove generators or edges,generators, those
can fail too, one unit each.

--top N ranks the N worst plans, and counts the plans that each item is in.
--output FILE.csv is then that ranking, a row a plan.`,
		Example: `  cutkit interdict case6515.m -k 10
  cutkit interdict case2383wp.m -k 3 --top 20 --remove edges,generators --output plans.csv
  cutkit interdict case118.m -k 3 --without 95 --load-scale 1.1
  cutkit interdict roads.csv --source depot --sink port --arcs directed --front`,
	}
	k := newAsk(a, cmd)
	k.outputs.addMarks(cmd, cutMarks, "the plan, with --front the front, or with --top the items that recur")
	k.outputs.addModel(cmd)
	reword(cmd, map[string]string{
		"max-size": "the most items to remove",
		"output":   cmd.Flags().Lookup("output").Usage + "; with --top, a .csv has the ranking",
	})
	return cmd
}

func hardenCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "harden GRAPH [--source V --sink V | --supply COLUMN] -k N --budget H [--front]",
		Short: "Find what to protect, so that the worst k failures do the least harm",
		Long: `Protect at most H items so that the worst plan of interdict leaves the most flow,
and of those choices take the smallest. The answer has the worst plan that is left.

-k, or --cost with --max-cost, limits the failures. --budget counts what is protected,
whatever removing it costs. --front shows what each further item buys.`,
		Example: `  cutkit harden case2383wp.m -k 3 --budget 5
  cutkit harden case118.m -k 2 --budget 8 --remove edges,generators --front --plot gains.svg`,
	}
	k := newAsk(a, cmd)
	k.outputs.addMarks(cmd, "what is protected and the worst plan that is left", "what is protected and the worst plan that is left, or with --front the gains")
	refuse(cmd, "write-lp", "", "hardening is no single 0/1 program; interdict with --protect writes that of the worst plan for one choice")
	reword(cmd, map[string]string{
		"max-size": "the most items that fail",
		"front":    "find the best choice for every number of protected items, up to --budget",
	})
	return cmd
}
