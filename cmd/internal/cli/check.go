package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/flowaug/cutkit/cmd/internal/check"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/spf13/cobra"
)

const (
	proved    = "each solution is valid for this input, is within any limit given here, and has the size and weight that it states"
	notProved = `that no better solution exists: "optimal", "infeasible" and a lower bound rest on the solver`
)

type checkAnswer struct {
	Status    string `json:"status"`
	Message   string `json:"message,omitempty"`
	Solutions int    `json:"solutions"`
	Proved    string `json:"proved,omitempty"`
	NotProved string `json:"not_proved,omitempty"`
	Stats     stats  `json:"stats"`
}

func (c checkAnswer) writeText(w io.Writer) {
	if c.Message != "" {
		fmt.Fprintf(w, "%s: %s\n", c.Status, plainText(c.Message))
		return
	}
	fmt.Fprintf(w, "%s: %s\nThis proves that %s.\nIt does not prove %s.\n", c.Status, counted(c.Solutions, "solution"), c.Proved, c.NotProved)
}

// A verifier returns the weights of a solution's items, or why it is not valid.
type verifier func(*check.Answer, check.Solution) ([]string, error)

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check INPUT ANSWER",
		Short: "Verify a saved JSON answer against its input",
		Long: `Verify the JSON that bicut, mincut, front, cuts, csp, balance or batch printed.
Give the flags that the input was read with. The terminals are the answer's own
unless you name them. Exit status 1 means that the answer is wrong.

This proves that an answer is valid, and not that it is the best.`,
		Example: "  cutkit check grid.csv answer.json -k 3",
		Args:    takes("INPUT", "ANSWER"),
	}
	input, budget := addCutFlags(cmd), new(budgetFlags)
	input.mayBeDirected = true
	input.addSignFlags(cmd)
	addK(cmd, &budget.k, "also check that the size is at most this")
	cmd.Flags().Var(&budget.weight, "max-weight", "also check that the weight is at most this")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := refuseTwoStdins(args[0], args[1], input.vertexTable.Name); err != nil {
			return err
		}
		answers, err := readAnswers(ctx, args[1])
		if err != nil {
			return err
		}
		verify, err := a.verifierFor(ctx, args[0], input, &answers[0])
		if err != nil {
			return err
		}
		limits := check.Limits{Weight: budget.weight.text}
		if budget.k.given {
			limits.Size = &budget.k.value
		}
		var report checkAnswer
		if err := promptly(ctx, func() error { report = verifyAll(answers, limits, verify); return nil }); err != nil {
			return err
		}
		a.exit, report.Stats = map[string]int{"invalid": exitInput, "unknown": exitUnknown}[report.Status], a.stats()
		return a.print(report)
	})
	return cmd
}

func verifyAll(answers []check.Answer, limits check.Limits, verify verifier) (report checkAnswer) {
	for i := range answers {
		answer := &answers[i]
		if len(answer.Solutions()) == 0 {
			continue
		}
		err := answer.Verify(limits, func(s check.Solution) ([]string, error) { return verify(answer, s) })
		if err != nil && len(answers) > 1 {
			err = fmt.Errorf("answer %d: %w", i+1, err)
		}
		if err != nil {
			return checkAnswer{Status: "invalid", Message: err.Error(), Solutions: report.Solutions}
		}
		report.Solutions += len(answer.Solutions())
	}
	if report.Solutions == 0 {
		return checkAnswer{Status: "unknown", Message: "the answer has no cut and no assignment, so there is nothing to check"}
	}
	return checkAnswer{Status: "valid", Solutions: report.Solutions, Proved: proved, NotProved: notProved}
}

// readAnswers returns at least one.
func readAnswers(ctx context.Context, path string) ([]check.Answer, error) {
	var answers []check.Answer
	err := withInput(ctx, path, func(r io.Reader, name string) error {
		text, err := textio.NewReader(ctx, r, name, "")
		if err != nil {
			return err
		}
		defer text.Close()
		for decoder := json.NewDecoder(text); ; {
			var answer check.Answer
			if err := decoder.Decode(&answer); err == io.EOF && len(answers) > 0 {
				return nil
			} else if err != nil {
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

func (a *app) verifierFor(ctx context.Context, path string, input *cutFlags, first *check.Answer) (verifier, error) {
	signed := first.Problem == balanceProblem || first.Problem == bipartiteProblem
	if !signed && (first.Problem == formulaProblem || first.Assignment != nil) {
		file, err := a.readFormula(ctx, path)
		return func(_ *check.Answer, s check.Solution) ([]string, error) { return check.Formula(file, s) }, err
	}
	input.options.Signed = signed
	file, err := a.readCutGraph(ctx, path, input)
	if err != nil {
		return nil, err
	}
	graph := check.NewGraph(file)
	if signed {
		return func(_ *check.Answer, s check.Solution) ([]string, error) {
			return graph.Balance(s, first.Problem == bipartiteProblem)
		}, nil
	}
	sources, err1 := a.terminalNames(ctx, file, input.source)
	sinks, err2 := a.terminalNames(ctx, file, input.sink)
	if len(sources) == 0 && first.Edges != nil && first.Terminals.Source == nil && file.Terminals.Source == nil {
		return nil, usageError("the answer does not name its terminals; give them with --source and --sink")
	}
	return func(answer *check.Answer, s check.Solution) ([]string, error) {
		given := func(flags, own []string) []string {
			if len(flags) > 0 {
				return flags
			}
			return own
		}
		t, err := file.Lookup(given(sources, answer.Terminals.Source), given(sinks, answer.Terminals.Sink))
		if err != nil {
			return nil, err
		}
		return graph.Cut(s, vertexNames(file, t.Source), vertexNames(file, t.Sink))
	}, errors.Join(err1, err2)
}
