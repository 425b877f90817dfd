package cli

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/flowaug/cutkit/cmd/internal/check"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/spf13/cobra"
)

// A checking is the check command, with what its flags have set.
type checking struct {
	*app
	options schema.Options
	given   schema.Question
	names   nameFiles
}

func checkCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check INPUT ANSWER",
		Short: "Verify a saved JSON answer against its input",
		Long: `Verify the JSON that bicut, mincut, front, multiway, cuts, interdict, harden, csp, balance or batch printed.
An answer says what was asked and how the input was read, so only a --vertex-table
must be named again. Other flags for reading take the place of all that it says of
that. Exit status 1 means that the answer is wrong.

This proves that an answer is valid, and not that it is the best.`,
		Example: "  cutkit check grid.csv answer.json",
		Args:    takes("INPUT", "ANSWER"),
	}
	c := &checking{app: a}
	addReadingFlags(cmd, &c.options, true)
	addQuestionFlags(cmd, &c.given, takesOnly(cmd, `source sink source-where sink-where supply demand max-size max-cost max-weight
		remove cost vertex-weight protected protect without load-scale`))
	c.names.addFlags(cmd)
	reword(cmd, map[string]string{
		"max-size":   "also check that the size is at most this",
		"max-cost":   "also check that the cost is at most this",
		"max-weight": "also check that the weight, or the flow, is at most this",
	})
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		return c.run(ctx, a.input(args[0], c.options), args[1])
	})
	return cmd
}

func (c *checking) run(ctx context.Context, input schema.Input, answers string) error {
	if err := cmp.Or(input.Options.Check(), refuseTwoStdins(append(pathsOf(input), answers, c.names.source, c.names.sink)...)); err != nil {
		return err
	}
	var report *schema.Check
	err := network.Promptly(ctx, func() (err error) {
		report, err = c.verify(ctx, input, answers)
		return err
	})
	if isStop(ctx, err) {
		stopped := &schema.Check{Verdict: schema.Verdict{Status: schema.Unknown}}
		stopped.Stopped = schema.StopOf(ctx)
		stopped.Message = stopped.Stopped.Clause() + " before the answer was checked"
		return c.conclude(stopped)
	}
	if err != nil {
		return err
	}
	return c.conclude(report)
}

func (c *checking) verify(ctx context.Context, input schema.Input, path string) (*schema.Check, error) {
	from := &files{input: input.Path}
	var answers []*check.Saved
	err := from.readText(ctx, path, "", func(text *textio.Reader, name string) (err error) {
		answers, err = check.Read(text, name)
		return err
	})
	if err != nil {
		return nil, err
	}
	var named *schema.Question
	moreTerminals := func(parsed *network.Parsed, q *schema.Question) error {
		if named == nil {
			read, err := c.names.read(ctx, from, parsed)
			if err != nil {
				return err
			}
			named = &read
		}
		q.Source, q.Sink = slices.Concat(q.Source, named.Source), slices.Concat(q.Sink, named.Sink)
		return nil
	}
	return check.Run(ctx, check.Request{Input: input, Open: from.open, Given: c.given, MoreTerminals: moreTerminals, Note: c.note}, answers)
}

func (c *checking) conclude(report *schema.Check) error {
	report.Stats = &schema.Stats{SolveSeconds: time.Since(c.started).Seconds()}
	c.exit = map[string]int{schema.Invalid: exitInput, schema.Unknown: exitUnknown}[report.Status]
	return c.print(report)
}
