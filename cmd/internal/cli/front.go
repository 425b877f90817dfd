package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"sort"
	"strconv"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/draw"
	"github.com/spf13/cobra"
)

type frontAnswer struct {
	verdict
	Points      []cutReport      `json:"points"`
	LowerBounds []boundReport    `json:"lower_bounds,omitempty"` // if the front is not proved
	Rounded     bool             `json:"rounded,omitempty"`
	Terminals   *terminalsReport `json:"terminals"`
	Stats       stats            `json:"stats"`
}

func (f frontAnswer) writeText(w io.Writer) {
	if len(f.Points) == 0 {
		fmt.Fprintf(w, "%s: %s\n", f.Status, f.explain())
		return
	}
	fmt.Fprintf(w, "%s: %s\n", f.Status, counted(len(f.Points), "point"))
	if f.Message != "" {
		fmt.Fprintln(w, f.explain())
	}
	header := []string{"size", "weight"}
	if len(f.LowerBounds) > 0 {
		header = append(header, "lower bound")
	}
	var rows [][]string
	for _, p := range f.Points {
		row := []string{strconv.Itoa(p.Size), p.Weight.String()}
		if len(f.LowerBounds) > 0 {
			row = append(row, f.boundAt(p.Size))
		}
		rows = append(rows, append(row, abridged(p.edgeNames(), maxListed)))
	}
	writeTable(w, append(header, "edges"), rows)
}

// explain adds the two ends of the lower bound to the message.
func (f frontAnswer) explain() string {
	if len(f.LowerBounds) == 0 {
		return f.Message
	}
	smallest, lightest := f.LowerBounds[0], f.LowerBounds[len(f.LowerBounds)-1]
	return fmt.Sprintf("%s; every cut within the budget has at least %s, and weighs at least %s", f.Message, counted(smallest.Size, "edge"), lightest.Weight)
}

// boundAt returns the least that a cut of at most that size can weigh. There must be such a cut.
func (f frontAnswer) boundAt(size int) string {
	beyond := sort.Search(len(f.LowerBounds), func(i int) bool { return f.LowerBounds[i].Size > size })
	return f.LowerBounds[beyond-1].Weight.String()
}

func (p problem) frontAnswerFor(ctx context.Context, budget *budgetFlags, front bicut.FrontResult) frontAnswer {
	answer := frontAnswer{verdict: verdictOf(front.Status, ""), Points: []cutReport{}, Rounded: p.Rounded, Terminals: p.reportTerminals()}
	for _, cut := range front.Cuts {
		answer.Points = append(answer.Points, reportCut(p.File, cut))
	}
	switch front.Status {
	case bicut.Optimal:
		return answer
	case bicut.Infeasible:
		answer.Message = cmp.Or(p.whyNoCutWithin(ctx, budget.k.or(unlimited)), "no cut is within the budget")
	case bicut.Unknown:
		answer.verdict = unknown(ctx)
	case bicut.Feasible:
		answer.Message = whyStopped(ctx) + ", so better points may exist"
	}
	for _, b := range front.LowerBounds {
		answer.LowerBounds = append(answer.LowerBounds, reportBound(p.Scale, b))
	}
	return answer
}

func (a *app) frontCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "front GRAPH --source V --sink V [-k N] [--plot FILE]",
		Short:   "Find every best trade-off between a cut's size and its weight",
		Example: "  cutkit front grid.csv --source plant --sink city --plot front.svg",
		Args:    takes("GRAPH"),
	}
	input, budget := addCutFlags(cmd), new(budgetFlags)
	addK(cmd, &budget.k, "the most edges")
	plot := addPlot(cmd, "size against weight")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		p, err := a.readProblem(ctx, args[0], input)
		if err != nil {
			return err
		}
		bar := a.startProgress(false)
		solver := &bicut.Solver{Threads: a.threads, Progress: bar.weights(p.Scale)}
		front, err := solver.Front(ctx, p.Graph, p.terminals, budget.on(p.Scale))
		bar.stop()
		if err != nil {
			return err
		}
		spent := a.stats()
		answer := p.frontAnswerFor(ctx, budget, front)
		answer.Stats = spent
		if err := a.answer(answer.verdict, answer); err != nil || plot.path == "" || len(front.Cuts) == 0 {
			return err
		}
		title := "The best cut of each size"
		if front.Status != bicut.Optimal {
			title = "The best cuts found so far"
		}
		return draw.Front(title, front.Cuts, p.Scale).Save(plot.path)
	})
	return cmd
}
