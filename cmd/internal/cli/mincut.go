package cli

import (
	"cmp"
	"context"
	"errors"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/mincut"
	"github.com/spf13/cobra"
)

func (a *app) mincutCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "mincut GRAPH --source V --sink V",
		Short:   "Find the lightest cut of any size",
		Example: "  cutkit mincut grid.csv --source plant --sink city --closest sink",
		Args:    takes("GRAPH"),
	}
	input := addCutFlags(cmd)
	input.addProblemFlags(cmd)
	refuseFlags(cmd, "mincut has no budget; bicut takes one", "max-size", "max-cost", "max-weight")
	marks, lp := addMarkFlags(cmd, cutMarks, "the cut"), addWriteLP(cmd)
	closest := addChoice(cmd, "closest", "source", "which of several lightest cuts to take", "source", "sink")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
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
		if err := lp.writeCut(ctx, p, bicut.Budget{}); err != nil {
			return err
		}
		side := map[string]mincut.Side{"source": mincut.Source, "sink": mincut.Sink}[closest.value]
		bar := a.startProgress(false)
		cut, err := p.lightest(ctx, side)
		bar.stop()
		if errors.Is(err, mincut.ErrInseparable) {
			return a.noAnswer(infeasible(p.whyInseparable(err)))
		}
		if err != nil {
			return err
		}
		spent := a.stats()
		answer := cutAnswer{Answer: p.newAnswer(verdictOf(bicut.Optimal, ""))}
		answer.Solution = new(p.reportCut(cut))
		answer.LowerBound = answer.Weight
		answer.Stats = spent
		return a.answerCut(p, answer, cut, marks)
	})
	return cmd
}

// lightest returns the cut of least weight that is closest to a side.
func (p problem) lightest(ctx context.Context, closest mincut.Side) (bicut.Cut, error) {
	if p.items.vertices {
		separator, err := mincut.LightestSeparatorDirected(ctx, p.Graph, p.terminals, p.items.vertexWeights, closest, p.oneWay)
		return p.vertexCut(separator), err
	}
	cut, err := mincut.LightestDirected(ctx, p.Graph, p.terminals, closest, p.oneWay)
	return p.edgeCut(cut), err
}
