package cli

import (
	"context"
	"errors"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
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
	input.mayBeDirected = true
	output := addOutput(cmd)
	closest := addChoice(cmd, "closest", "source", "which of several lightest cuts to take", "source", "sink")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		if err := output.prepare(args[0], input); err != nil {
			return err
		}
		p, err := a.readProblem(ctx, args[0], input)
		if err != nil {
			return err
		}
		side := map[string]mincut.Side{"source": mincut.Source, "sink": mincut.Sink}[closest.value]
		var cut graphcore.Cut
		bar := a.startProgress(false)
		err = promptly(ctx, func() (err error) {
			cut, err = mincut.LightestDirected(ctx, p.Graph, p.terminals, side, p.OneWay)
			return err
		})
		if bar.stop(); errors.Is(err, mincut.ErrInseparable) {
			return a.noAnswer(infeasible(inseparable))
		} else if err != nil {
			return err
		}
		spent, report := a.stats(), reportCut(p.File, cut)
		answer := cutAnswer{
			verdict:      verdictOf(bicut.Optimal, ""),
			cutReport:    &report,
			boundsReport: boundsReport{LowerBound: report.Weight},
			Rounded:      p.Rounded,
			Terminals:    p.reportTerminals(),
			Stats:        &spent,
		}
		return errors.Join(a.answer(answer.verdict, answer), output.write(p, cut))
	})
	return cmd
}
