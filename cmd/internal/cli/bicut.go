package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/mincut"
	"github.com/spf13/cobra"
)

// adviceTime is the longest spent on finding a budget that would do.
const adviceTime = 2 * time.Second

func (a *app) bicutCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "bicut GRAPH --source V --sink V [-k N] [--max-weight W] [--method exact|cover|sample]",
		Short: "Find the lightest cut of at most k edges",
		Long: `Find the lightest cut of at most k edges, and among those the smallest.
With --max-weight alone, find the smallest cut within that weight.`,
		Example: "  cutkit bicut grid.csv --source plant --sink city,port -k 3",
		Args:    takes("GRAPH"),
	}
	input, budget, method := addCutFlags(cmd), addBudget(cmd, "edges"), addMethod(cmd)
	output := addOutput(cmd)

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := method.check(); err != nil {
			return err
		}
		if err := output.prepare(args[0], input); err != nil {
			return err
		}
		p, err := a.readProblem(ctx, args[0], input)
		if err != nil {
			return err
		}
		result, err := a.solveCut(ctx, p, budget, method)
		if err != nil {
			return err
		}
		spent := a.stats()
		answer := p.answerFor(ctx, &bicut.Solver{Threads: a.threads}, budget, result)
		answer.Stats = &spent
		if err := a.answer(answer.verdict, answer); err != nil || answer.cutReport == nil {
			return err
		}
		return output.write(p, result.Cut)
	})
	return cmd
}

func (a *app) solveCut(ctx context.Context, p problem, budget *budgetFlags, method *methodFlags) (bicut.Result, error) {
	bar := a.startProgress(false)
	defer bar.stop()
	solver := &bicut.Solver{Threads: a.threads}
	solver.Progress, solver.SizeProgress = bar.objective(budget, p.Scale)
	switch method.name.value {
	case coverMethod:
		return solver.Cover(ctx, p.Graph, p.terminals, budget.on(p.Scale))
	case sampleMethod:
		sampler, samples := a.sampler(method, p.Graph.NumEdges())
		return solver.Sample(ctx, p.Graph, p.terminals, budget.on(p.Scale), sampler, samples)
	}
	return solver.Solve(ctx, p.Graph, p.terminals, budget.on(p.Scale))
}

func (p problem) answerFor(ctx context.Context, solver *bicut.Solver, budget *budgetFlags, r bicut.Result) cutAnswer {
	answer := cutAnswer{verdict: verdictOf(r.Status, ""), Rounded: p.Rounded, Terminals: p.reportTerminals()}
	if r.Status == bicut.Infeasible {
		answer.Message = p.whyInfeasible(ctx, solver, budget)
		return answer
	}
	answer.boundsReport = budget.reportBounds(p.Scale, r.SizeLowerBound, r.LowerBound)
	if r.Status != bicut.Optimal {
		answer.verdict = unproved(ctx, r.Status)
	}
	if r.Status != bicut.Unknown {
		cut := reportCut(p.File, r.Cut)
		answer.cutReport = &cut
	}
	return answer
}

// whyInfeasible says which budget would do, as far as it can tell quickly.
func (p problem) whyInfeasible(ctx context.Context, solver *bicut.Solver, budget *budgetFlags) string {
	if why := p.whyNoCutWithin(ctx, budget.k.or(unlimited)); why != "" {
		return why
	}
	const none = "no cut is within the budget"
	if !budget.k.given {
		lightest, err := mincut.Lightest(ctx, p.Graph, p.terminals, mincut.Source)
		if err != nil {
			return none
		}
		return "the lightest cut is heavier than that; the least that would do is --max-weight " + p.Scale.Format(lightest.Weight)
	}
	ctx, cancel := context.WithTimeout(ctx, adviceTime)
	defer cancel()
	r, err := solver.Solve(ctx, p.Graph, p.terminals, bicut.MaxSize(budget.k.value))
	if err != nil || r.Status == bicut.Unknown || r.Status == bicut.Infeasible {
		return none
	}
	return fmt.Sprintf("every cut of at most %s weighs more than %s; --max-weight %s would do",
		counted(budget.k.value, "edge"), budget.weight.text, p.Scale.Format(r.Cut.Weight))
}
