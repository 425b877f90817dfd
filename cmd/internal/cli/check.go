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
	options     schema.Options
	given       schema.Question
	names       nameFiles
	certificate string
}

func checkCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check INPUT ANSWER [--certificate FILE]",
		Short: "Verify a saved JSON answer against its input, and any certificate that it is best",
		Long: `Verify the JSON that bicut, mincut, front, multiway, cuts, interdict, harden, csp, balance or batch printed.
An answer says what was asked and how the input was read, so only a --vertex-table
must be named again. Other flags for reading take the place of all that it says of
that. Exit status 1 means that the answer is wrong.

Alone, this proves that an answer is valid. With a certificate, it also proves that
the answer is the best, or infeasible, or within a gap. Exit status 4 then means that
a gap is left, and 1 that the answer is wrong or the certificate is refused. The lines
of batch --certificate have theirs inside.`,
		Example: "  cutkit check grid.csv answer.json\n  cutkit check grid.csv answer.json --certificate proof.json",
		Args:    takes("INPUT", "ANSWER"),
	}
	c := &checking{app: a}
	addReadingFlags(cmd, &c.options, true)
	addQuestionFlags(cmd, &c.given, takesOnly(cmd, `source sink source-where sink-where supply demand max-size max-cost max-weight
		remove cost vertex-weight protected protect without load-scale`))
	c.names.addFlags(cmd)
	addCertificateFlag(cmd, &c.certificate, "also verify the proof in this `FILE` that no answer is better")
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
	if err := cmp.Or(input.Options.Check(), refuseTwoStdins(append(pathsOf(input), answers, c.certificate, c.names.source, c.names.sink)...)); err != nil {
		return err
	}
	var report *schema.Check
	err := network.Promptly(ctx, func() (err error) {
		report, err = c.verify(ctx, input, answers)
		return err
	})
	if schema.IsStop(ctx, err) {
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
	request := check.Request{Input: input, Open: from.open, Given: c.given, MoreTerminals: moreTerminals, Note: c.note}
	if c.certificate == "" {
		return check.Run(ctx, request, answers)
	}
	var report *schema.Check
	err = from.readText(ctx, c.certificate, "", func(text *textio.Reader, _ string) (err error) {
		request.Certificate = text
		report, err = check.Run(ctx, request, answers)
		return err
	})
	return report, err
}

func (c *checking) conclude(report *schema.Check) error {
	report.Stats = &schema.Stats{SolveSeconds: time.Since(c.started).Seconds()}
	c.exit = map[string]int{schema.Invalid: exitInput, schema.Unknown: exitUnknown}[report.Status]
	if slices.ContainsFunc(report.Certificates, func(own schema.Certificate) bool { return own.Shows.LeavesGap() }) {
		c.exit = exitUnknown
	}
	return c.print(report)
}
