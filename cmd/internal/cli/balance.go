package cli

import (
	"cmp"
	"context"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/spf13/cobra"
)

func (a *app) balanceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "balance GRAPH [-k N] [--max-weight W] [--bipartite] [--method exact|cover|sample] [--output FILE] [--plot FILE]",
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
	const camps = "the two camps and the frustrated edges"
	marks := addMarkFlags(cmd, camps, camps)
	bipartite := cmd.Flags().Bool("bipartite", false, "take every edge as negative: remove the least to leave the graph bipartite")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := method.check(); err != nil {
			return err
		}
		if err := marks.prepare(input, args[0], input.vertexTable.Name); err != nil {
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
		if err := a.locate(marks, file); err != nil {
			return err
		}
		q, err := balanceQuestion(file, *bipartite)
		if err != nil {
			return err
		}
		ctx, cancel := leavingTimeToPrint(ctx, q, budget)
		defer cancel()
		result, err := a.solveFormula(ctx, q, budget, method)
		if err != nil {
			return err
		}
		answer := a.formulaAnswerFor(ctx, q, budget, result)
		err = a.answer(answer.Verdict, answer)
		if answer.Solution == nil {
			return err
		}
		marked := marking{file: file, items: new(items), marks: campMarks(result.Solution), heading: answer.heading(), words: campWords()}
		return cmp.Or(a.writeMarked(marks, marked), err)
	})
	return cmd
}

func balanceQuestion(file *graphio.File, bipartite bool) (question, error) {
	isNegative := func(id graphcore.EdgeID) bool { return bipartite || file.Negative(id) }
	formula, err := csp.Balance(file.Graph, isNegative)
	if err != nil {
		return question{}, err
	}
	q := question{formula: formula, scale: file.Scale, rounded: file.Rounded, problem: schema.Balance, noun: "edge"}
	if bipartite {
		q.problem = schema.Bipartite
	}
	q.name = func(v csp.Literal) string { return file.Name(graphcore.Vertex(v - 1)) }
	q.describe = func(constraint int) schema.Item {
		id := graphcore.EdgeID(constraint)
		e := file.Graph.Edge(id)
		v := schema.Item{ID: new(file.Position(id)), Ends: &schema.Ends{Source: file.Name(e.U), Target: file.Name(e.V)}, Weight: schema.Number(file.Scale.Format(e.Weight))}
		relation := " = "
		if isNegative(id) {
			relation = " != "
		}
		v.Text = v.Source + relation + v.Target
		return v
	}
	return q, nil
}

func campMarks(s csp.Solution) graphio.Marks {
	marks := graphio.Marks{Camps: s.Assignment}
	for _, constraint := range s.Violated {
		marks.Edges = append(marks.Edges, graphcore.EdgeID(constraint))
	}
	return marks
}

func hasNegativeEdge(file *graphio.File) bool {
	for id := range file.Graph.Edges() {
		if file.Negative(id) {
			return true
		}
	}
	return false
}
