package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/csp/cspio"
	"github.com/spf13/cobra"
)

func (a *app) cspCommand() *cobra.Command {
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
		Args:    takes("FORMULA"),
	}
	budget, method := addBudget(cmd, "violated constraints"), addMethod(cmd)
	maxsat := cmd.Flags().Bool("maxsat", false, "print and exit as the MaxSAT Evaluation requires")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := method.check(); err != nil {
			return err
		}
		if *maxsat && a.json {
			return usageError("--maxsat and --json are two forms of output; choose one")
		}
		file, err := a.readFormula(ctx, args[0])
		if *maxsat && err != nil && ctx.Err() != nil {
			return a.printMaxSAT(maxsatAnswer{})
		}
		if err != nil {
			return err
		}
		q := question{formula: file.Formula, scale: file.Scale, rounded: file.Rounded, problem: schema.Formula, noun: "constraint", name: file.Formula.Name}
		q.describe = func(id int) schema.Item {
			return schema.Item{ID: &id, Line: file.Line(id), Text: file.Text(id), Weight: schema.Number(file.Scale.Format(file.Formula.Weight(id)))}
		}
		ctx, cancel := leavingTimeToPrint(ctx, q, budget)
		defer cancel()
		result, err := a.solveFormula(ctx, q, budget, method)
		if err != nil {
			return err
		}
		if *maxsat {
			return a.printMaxSAT(maxsatAnswer{result, q, budget})
		}
		answer := a.formulaAnswerFor(ctx, q, budget, result)
		return a.answer(answer.Verdict, answer)
	})
	return cmd
}

func (a *app) readFormula(ctx context.Context, path string) (*cspio.File, error) {
	options := cspio.Options{Format: cspio.Format(strings.ToLower(a.format)), Encoding: a.encoding}
	if options.Format != "" && !slices.Contains(cspio.Formats(), options.Format) {
		return nil, usageError(fmt.Sprintf("unknown --format %q; choose one of %v", a.format, cspio.Formats()))
	}
	var file *cspio.File
	err := a.withProgress(ctx, path, func(r io.Reader, name string) (err error) {
		file, err = cspio.Read(ctx, r, name, options)
		return err
	})
	if err != nil {
		return nil, err
	}
	a.doneReading(file.Notes, file.Formula.NumConstraints())
	return file, nil
}

// leavingTimeToPrint brings any deadline forward, as an answer lists every variable and every
// violated constraint. It takes at most a fifth of the time that is left.
func leavingTimeToPrint(ctx context.Context, q question, budget *budgetFlags) (context.Context, context.CancelFunc) {
	const perVariable, perViolation = 300 * time.Nanosecond, 2 * time.Microsecond
	const violatesOneIn = 6 // as the best split of a large social network does
	deadline, hasDeadline := ctx.Deadline()
	if !hasDeadline {
		return context.WithCancel(ctx)
	}
	violations := min(budget.k.or(unlimited), q.formula.NumConstraints()/violatesOneIn)
	printing := time.Duration(q.formula.NumVariables())*perVariable + time.Duration(violations)*perViolation
	return context.WithDeadline(ctx, deadline.Add(-min(printing, max(time.Until(deadline), 0)/5)))
}

func (a *app) solveFormula(ctx context.Context, q question, budget *budgetFlags, method *methodFlags) (r csp.Result, err error) {
	bar := a.startProgress(false)
	defer bar.stop()
	solver := csp.Solver{Threads: a.threads}
	solver.Progress, solver.SizeProgress = bar.objective(budget, q.scale)
	switch method.name.value {
	case coverMethod:
		r, err = solver.Cover(ctx, q.formula, budget.on(q.scale))
	case sampleMethod:
		sampler, samples := a.sampler(method, q.formula.NumConstraints())
		r, err = solver.Sample(ctx, q.formula, budget.on(q.scale), sampler, samples)
	default:
		r, err = solver.Solve(ctx, q.formula, budget.on(q.scale))
	}
	if errors.Is(err, csp.ErrClass) {
		err = fmt.Errorf("--method %s: %w; --method exact takes every class", method.name.value, err)
	}
	return r, err
}
