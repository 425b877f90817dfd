package cli

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/draw"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/spf13/cobra"
)

type frontAnswer struct {
	schema.Answer
	noun string
	rows []frontRow
}

// A frontRow is what a person is told of a point, beyond its numbers.
type frontRow struct {
	bound string // if the front is not proved
	items itemList
	share string // of the demand that is shed
}

func (f frontAnswer) writeText(w *text) {
	if len(f.Points) == 0 {
		fmt.Fprintf(w, "%s: %s\n", f.Status, plainText(f.explain()))
		return
	}
	fmt.Fprintf(w, "%s: %s\n", f.Status, counted(len(f.Points), "point"))
	if f.Message != "" {
		fmt.Fprintln(w, f.explain())
	}
	var rows [][]string
	for i, p := range f.Points {
		rows = append(rows, []string{p.Cost.String(), strconv.Itoa(p.Size), p.Weight.String(), f.rows[i].bound, abridged(f.rows[i].items.names(), maxListed)})
	}
	w.table([]string{"cost", "size", "weight", "lower bound", plural(f.noun)}, rows)
}

// explain adds the two ends of the lower bound to the message.
func (f frontAnswer) explain() string {
	if len(f.LowerBounds) == 0 {
		return f.Message
	}
	smallest, lightest := f.LowerBounds[0], f.LowerBounds[len(f.LowerBounds)-1]
	least := "costs at least " + smallest.Cost.String()
	if smallest.Size != nil {
		least = "has at least " + counted(*smallest.Size, f.noun)
	}
	return fmt.Sprintf("%s; every cut within the budget %s, and weighs at least %s", f.Message, least, lightest.Weight)
}

// frontVerdict says what a front that is not infeasible proves.
func frontVerdict(ctx context.Context, status bicut.Status) schema.Verdict {
	switch status {
	case bicut.Unknown:
		return unknown(ctx)
	case bicut.Feasible:
		return verdictOf(status, whyStopped(ctx)+", so better points may exist")
	}
	return verdictOf(status, "")
}

func (p problem) frontAnswerFor(ctx context.Context, budget bicut.Budget, front bicut.FrontAnswer) frontAnswer {
	answer := frontAnswer{Answer: p.newAnswer(frontVerdict(ctx, front.Status)), noun: p.items.noun()}
	answer.Points = []schema.Solution{}
	bounds := front.LowerBounds
	if front.Status == bicut.Optimal {
		bounds = nil
	}
	if front.Status == bicut.Infeasible {
		answer.Message = cmp.Or(p.whyNoCutWithin(ctx, budget), "no cut is within the budget")
	}
	for _, cut := range front.Cuts {
		answer.Points = append(answer.Points, p.reportCut(cut))
		answer.rows = append(answer.rows, frontRow{bound: p.items.boundAt(bounds, cut.Cost), items: p.listItems(cut.Edges, cut.Vertices)})
	}
	for _, b := range bounds {
		point := p.items.boundPoint(b.Cost)
		point.Weight = p.items.weight(b.Weight)
		answer.LowerBounds = append(answer.LowerBounds, point)
	}
	return answer
}

func (a *app) frontCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "front GRAPH --source V --sink V [-k N] [--plot FILE]",
		Short:   "Find every best trade-off between a cut's size, or its cost, and its weight",
		Example: "  cutkit front grid.csv --source plant --sink city --plot front.svg",
		Args:    takes("GRAPH"),
	}
	input, budget := addCutFlags(cmd), new(budgetFlags)
	input.addProblemFlags(cmd)
	addK(cmd, &budget.k, "the most edges or vertices")
	budget.addMaxCost(cmd)
	refuseFlags(cmd, "a front has many cuts; give bicut the budget of the one that you want", "output", "write-lp")
	plot := addPlot(cmd, "size or cost against weight")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := budget.check(input.graphFlags); err != nil {
			return err
		}
		p, err := a.readProblem(ctx, args[0], input)
		if err != nil {
			return err
		}
		bar := a.startProgress(false)
		solver := &bicut.Solver{Threads: a.threads, Progress: bar.weights(p.items.weightScale)}
		front, err := solver.ProblemFront(ctx, p.question(), budget.of(p.items))
		bar.stop()
		if err != nil {
			return err
		}
		spent := a.stats()
		answer := p.frontAnswerFor(ctx, budget.of(p.items), front)
		answer.Stats = spent
		if err := a.answer(answer.Verdict, answer); err != nil || plot.path == "" || len(front.Cuts) == 0 {
			return err
		}
		return p.drawFront(front).Save(plot.path)
	})
	return cmd
}

func (p problem) drawFront(front bicut.FrontAnswer) draw.Picture {
	chart := draw.Chart{
		Title:  "The best cut of each size",
		Cost:   draw.Axis{Label: plural(p.items.noun()) + " in the cut", Scale: p.items.costScale},
		Weight: draw.Axis{Label: "weight", Scale: p.items.weightScale},
		Stairs: "least weight within k",
	}
	if p.items.hasCosts() {
		chart.Title = "The best cut at each cost"
		chart.Cost.Label = "cost"
		chart.Stairs = "least weight within that cost"
	}
	if front.Status != bicut.Optimal {
		chart.Title = "The best cuts found so far"
	}
	for _, cut := range front.Cuts {
		chart.Points = append(chart.Points, bicut.Point{Cost: cut.Cost, Weight: cut.Weight})
	}
	return draw.Front(chart)
}
