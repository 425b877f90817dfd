package cli

import (
	"cmp"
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
With --max-weight alone, find the smallest cut within that weight.

--arcs directed breaks only the paths along the arcs, --remove vertices cuts
vertices in place of edges, and --cost with --max-cost counts the budget in money.`,
		Example: "  cutkit bicut grid.csv --source plant --sink city,port -k 3",
		Args:    takes("GRAPH"),
	}
	input, budget, method := addCutFlags(cmd), addBudget(cmd, "edges or vertices"), addMethod(cmd)
	input.addProblemFlags(cmd)
	budget.addMaxCost(cmd)
	marks, lp := addMarkFlags(cmd, cutMarks, "the cut"), addWriteLP(cmd)

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := cmp.Or(method.check(), method.checkProblem(input.graphFlags), budget.check(input.graphFlags)); err != nil {
			return err
		}
		if err := cmp.Or(marks.prepare(input.graphFlags, input.files(args[0])...), lp.prepare(args[0], input, marks)); err != nil {
			return err
		}
		p, err := a.readProblem(ctx, args[0], input)
		if err != nil {
			return err
		}
		if err := a.locate(marks, p.File); err != nil {
			return err
		}
		if err := lp.writeCut(ctx, p, budget.of(p.items)); err != nil {
			return err
		}
		result, err := a.solveCut(ctx, p, budget, method)
		if err != nil {
			return err
		}
		spent := a.stats()
		answer := p.answerFor(ctx, &bicut.Solver{Threads: a.threads}, budget, result)
		answer.Stats = spent
		return a.answerCut(p, answer, result.Cut, marks)
	})
	return cmd
}

func (a *app) solveCut(ctx context.Context, p problem, budget *budgetFlags, method *methodFlags) (bicut.Answer, error) {
	bar := a.startProgress(false)
	defer bar.stop()
	solver := &bicut.Solver{Threads: a.threads}
	solver.Progress, solver.SizeProgress = bar.objective(budget, p.items.weightScale)
	if p.items.hasCosts() && budget.minimizesSize() {
		solver.CostProgress = bar.weights(p.items.costScale)
	}

	var r bicut.Result
	var err error
	switch limits := budget.of(p.items); method.name.value {
	case coverMethod:
		r, err = solver.Cover(ctx, p.Graph, p.terminals, limits)
	case sampleMethod:
		sampler, samples := a.sampler(method, p.Graph.NumEdges())
		r, err = solver.Sample(ctx, p.Graph, p.terminals, limits, sampler, samples)
	default:
		return p.solve(ctx, solver, limits)
	}
	bound := bicut.Point{Cost: bicut.Cost(r.SizeLowerBound), Weight: r.LowerBound}
	return bicut.Answer{Status: r.Status, Cut: p.edgeCut(r.Cut), LowerBound: bound}, err
}

func (p problem) answerFor(ctx context.Context, solver *bicut.Solver, budget *budgetFlags, r bicut.Answer) cutAnswer {
	answer := cutAnswer{Answer: p.newAnswer(verdictOf(r.Status, "")), noun: p.items.noun()}
	if r.Status == bicut.Infeasible {
		answer.Message = p.whyInfeasible(ctx, solver, budget)
		return answer
	}
	answer.Bounds = budget.reportBoundsOn(p.items, r.LowerBound)
	if r.Status != bicut.Optimal {
		answer.Verdict = unproved(ctx, r.Status)
	}
	if r.Status != bicut.Unknown {
		answer.Solution = new(p.reportCut(r.Cut))
	}
	return answer
}

// whyInfeasible says which budget would do, as far as it can tell quickly.
func (p problem) whyInfeasible(ctx context.Context, solver *bicut.Solver, budget *budgetFlags) string {
	anyWeight := (&budgetFlags{k: budget.k, cost: budget.cost}).of(p.items)
	if why := p.whyNoCutWithin(ctx, anyWeight); why != "" {
		return why
	}
	const none = "no cut is within the budget"
	if budget.minimizesSize() {
		lightest, err := p.lightest(ctx, mincut.Source)
		if err != nil {
			return none
		}
		return fmt.Sprint("the lightest cut is heavier than that; the least that would do is --max-weight ", p.items.weight(lightest.Weight))
	}

	ctx, cancel := context.WithTimeout(ctx, adviceTime)
	defer cancel()
	r, err := p.solve(ctx, solver, anyWeight)
	if err != nil || r.Status == bicut.Unknown || r.Status == bicut.Infeasible {
		return none
	}
	within := "of at most " + counted(budget.k.value, p.items.noun())
	if p.items.hasCosts() {
		within = "that costs at most " + budget.cost.text
	}
	return fmt.Sprintf("every cut %s weighs more than %s; --max-weight %s would do", within, budget.weight.text, p.items.weight(r.Cut.Weight))
}
