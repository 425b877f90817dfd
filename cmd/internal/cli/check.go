package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/check"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/spf13/cobra"
)

const (
	proved    = "each solution is valid for this input, is within any limit given here, and has the size, cost, weight or flow that it states"
	notProved = `that no better solution exists: "optimal", "infeasible" and a lower bound rest on the solver`
)

type checkAnswer schema.Check

func (c checkAnswer) writeText(w *text) {
	if c.Message != "" {
		fmt.Fprintf(w, "%s: %s\n", c.Status, plainText(c.Message))
		return
	}
	fmt.Fprintf(w, "%s: %s\nThis proves that %s.\nIt does not prove %s.\n", c.Status, counted(c.Solutions, "solution"), c.Proved, c.NotProved)
}

// checkFlags are those of the command.
type checkFlags struct {
	input  *cutFlags
	supply *string
	budget budgetFlags
}

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check INPUT ANSWER",
		Short: "Verify a saved JSON answer against its input",
		Long: `Verify the JSON that bicut, mincut, front, cuts, interdict, csp, balance or batch printed.
Give the flags that the input was read with. The terminals are the answer's own
unless you name them. Exit status 1 means that the answer is wrong.

This proves that an answer is valid, and not that it is the best.`,
		Example: "  cutkit check grid.csv answer.json -k 3",
		Args:    takes("INPUT", "ANSWER"),
	}
	f := &checkFlags{input: addCutFlags(cmd), supply: addSupply(cmd)}
	f.input.addProblemFlags(cmd)
	f.input.addSignFlags(cmd)
	budget := &f.budget
	addK(cmd, &budget.k, "also check that the size is at most this")
	cmd.Flags().Var(&budget.weight, "max-weight", "also check that the weight, or the flow, is at most this")
	cmd.Flags().Var(&budget.cost, "max-cost", "also check that the `COST` is at most this")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := cmp.Or(budget.check(f.input.graphFlags), refuseTwoStdins(args[0], args[1], f.input.vertexTable.Name)); err != nil {
			return err
		}
		answers, err := readAnswers(ctx, args[1])
		if err != nil {
			return err
		}
		verify, err := a.verifierFor(ctx, args[0], f, mostTelling(answers))
		if err != nil {
			return err
		}
		limits := check.Limits{Cost: budget.cost.text, Weight: budget.weight.text}
		if budget.k.given {
			limits.Size = &budget.k.value
		}
		var report checkAnswer
		err = promptly(ctx, func() error {
			report = verifyAll(answers, limits, verify)
			return nil
		})
		if err != nil {
			return err
		}
		report.Stats = a.stats()
		a.exit = map[string]int{"invalid": exitInput, "unknown": exitUnknown}[report.Status]
		return a.print(report)
	})
	return cmd
}

// mostTelling returns the first answer that removes or violates something, and so shows what
// kind they all are, or else the first with a solution, or else the first.
func mostTelling(answers []schema.Answer) *schema.Answer {
	best := &answers[0]
	for i := range answers {
		solutions := answers[i].Solutions()
		if slices.ContainsFunc(solutions, func(s schema.Solution) bool { return s.Size > 0 }) {
			return &answers[i]
		}
		if len(solutions) > 0 && len(best.Solutions()) == 0 {
			best = &answers[i]
		}
	}
	return best
}

func verifyAll(answers []schema.Answer, limits check.Limits, verify verifier) (report checkAnswer) {
	for i := range answers {
		answer := &answers[i]
		if len(answer.Solutions()) == 0 {
			continue
		}
		err := verify(answer, limits)
		if err != nil && len(answers) > 1 {
			err = fmt.Errorf("answer %d: %w", i+1, err)
		}
		if err != nil {
			return checkAnswer{Verdict: schema.Verdict{Status: "invalid", Message: err.Error()}, Solutions: report.Solutions}
		}
		report.Solutions += len(answer.Solutions())
	}
	if report.Solutions == 0 {
		return checkAnswer{Verdict: verdictOf(bicut.Unknown, "the answer has no cut, no plan and no assignment, so there is nothing to check")}
	}
	return checkAnswer{Verdict: schema.Verdict{Status: "valid"}, Solutions: report.Solutions, Proved: proved, NotProved: notProved}
}

// readAnswers returns at least one.
func readAnswers(ctx context.Context, path string) ([]schema.Answer, error) {
	var answers []schema.Answer
	err := withInput(ctx, path, func(r io.Reader, name string) error {
		text, err := textio.NewReader(ctx, r, name, "")
		if err != nil {
			return err
		}
		defer text.Close()
		for decoder := json.NewDecoder(text); ; {
			var answer schema.Answer
			err := decoder.Decode(&answer)
			if err == io.EOF && len(answers) > 0 {
				return nil
			}
			if err != nil {
				return fmt.Errorf("%s: answer %d is not the JSON that --json prints: %w", name, len(answers)+1, err)
			}
			answers = append(answers, answer)
		}
	})
	if err != nil {
		return nil, err
	}
	return answers, nil
}
