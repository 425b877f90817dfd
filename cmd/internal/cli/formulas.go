package cli

// The commands for formulas and signed networks.

import "github.com/spf13/cobra"

func cspCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "csp FORMULA [-k N] [--max-weight W] [--method exact|cover|sample]",
		Short: "Find the lightest way to violate at most k constraints of a formula",
		Long: `Find the lightest way to violate at most k constraints of a .csp, CNF or WCNF file.
A .csp file has one constraint a line:

  hard: s
  2:    a = b
  1.5:  a != c
  4:    a -> !d
  7:    a = b & (!a | !c)`,
		Example: "  cutkit csp rota.csp -k 2",
	}
	k := newAsk(a, cmd)
	cmd.Flags().BoolVar(&k.maxsat, "maxsat", false, "print and exit as the MaxSAT Evaluation requires")
	reword(cmd, map[string]string{"max-size": "the most violated constraints; find the least weight within that"})
	return cmd
}

func balanceCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "balance GRAPH [-k N] [--max-weight W] [--bipartite] [--method exact|cover|sample] [--output FILE] [--plot FILE]",
		Short: "Split a signed network in two, frustrating as little as possible",
		Long: `Split the vertices into two camps. An edge of positive weight wants its ends in one
camp, and one of negative weight wants them apart. The least weight that must be
let down is the frustration index. The signs may have a column of their own, with
numbers, + and -, or words such as activates and inhibits.`,
		Example: "  cutkit balance tribes.csv",
	}
	const camps = "the two camps and the frustrated edges"
	newAsk(a, cmd).outputs.addMarks(cmd, camps, camps)
	reword(cmd, map[string]string{"max-size": "the most frustrated edges; find the least weight within that"})
	return cmd
}
