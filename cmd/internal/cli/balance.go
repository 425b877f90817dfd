package cli

import (
	"context"
	"encoding/json"

	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/spf13/cobra"
)

func (a *app) balanceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "balance GRAPH [-k N] [--max-weight W] [--bipartite] [--method exact|cover|sample]",
		Short: "Split a signed network in two, frustrating as little as possible",
		Long: `Split the vertices into two camps. An edge of positive weight wants its ends in one
camp, and one of negative weight wants them apart. The least weight that must be
let down is the frustration index. The signs may have a column of their own, with
numbers, + and -, or words such as activates and inhibits.`,
		Example: "  cutkit balance tribes.csv",
		Args:    takes("GRAPH"),
	}
	input, budget, method := addGraphFlags(cmd), addBudget(cmd, "frustrated edges"), addMethod(cmd)
	input.addSignFlags(cmd)
	input.refuseProblemFlags(cmd, "balance counts the undirected edges that are frustrated")
	bipartite := cmd.Flags().Bool("bipartite", false, "take every edge as negative: remove the least to leave the graph bipartite")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := method.check(); err != nil {
			return err
		}
		input.options.Signed = !*bipartite || !input.options.Unit
		file, err := a.readGraph(ctx, args[0], input)
		if err != nil {
			return err
		}
		if !*bipartite && !hasNegativeEdge(file) {
			a.note("no edge is negative, so one camp is enough; --sign COLUMN and --negative VALUE say where the signs are, and --bipartite takes every edge as negative")
		}
		formula, err := csp.Balance(file.Graph, func(id graphcore.EdgeID) bool { return *bipartite || file.Negative(id) })
		if err != nil {
			return err
		}
		q := question{formula: formula, scale: file.Scale, rounded: file.Rounded, problem: balanceProblem, noun: "edge"}
		if *bipartite {
			q.problem = bipartiteProblem
		}
		q.name = func(v csp.Literal) string { return file.Name(graphcore.Vertex(v - 1)) }
		q.describe = func(id int) violation {
			e := file.Graph.Edge(graphcore.EdgeID(id))
			v := violation{ID: file.Position(graphcore.EdgeID(id)), Source: file.Name(e.U), Target: file.Name(e.V), Weight: json.Number(file.Scale.Format(e.Weight))}
			if v.Text = v.Source + " = " + v.Target; *bipartite || file.Negative(graphcore.EdgeID(id)) {
				v.Text = v.Source + " != " + v.Target
			}
			return v
		}
		result, err := a.solveFormula(ctx, q, budget, method)
		if err != nil {
			return err
		}
		return a.answerFormula(ctx, q, budget, result)
	})
	return cmd
}

func hasNegativeEdge(file *graphio.File) bool {
	for id := range file.Graph.Edges() {
		if file.Negative(id) {
			return true
		}
	}
	return false
}
