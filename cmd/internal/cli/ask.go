package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/flowaug/cutkit/cmd/internal/engine"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/text"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/spf13/cobra"
)

// An ask is a command that puts one question to the engine, with what its flags have set.
type ask struct {
	*app
	options  schema.Options
	question schema.Question
	names    nameFiles
	outputs  outputs
	maxsat   bool
}

// newAsk gives a command the flags of its question, and its action.
func newAsk(a *app, cmd *cobra.Command) *ask {
	command := schema.Command(cmd.Name())
	k := &ask{app: a, question: schema.Question{Command: command}}
	cmd.Args = takes("FORMULA")
	if command != schema.CSP {
		cmd.Args = takes("GRAPH")
		addReadingFlags(cmd, &k.options, command == schema.Balance || command == schema.Info)
	}
	addQuestionFlags(cmd, &k.question, func(name string) error {
		if command.Takes(name) {
			return nil
		}
		return command.Refuse(name)
	})
	k.outputs.addCertificate(cmd, command)
	if command.Takes("source") {
		k.names.addFlags(cmd)
	}
	if command.Takes("group") {
		k.names.addGroupFlag(cmd)
	}
	cmd.RunE = a.action(func(ctx context.Context, args []string) error { return k.run(ctx, a.input(args[0], k.options)) })
	return k
}

func (k *ask) run(ctx context.Context, input schema.Input) error {
	k.question.Seed = &k.seed
	k.question.Certificate = k.outputs.certificate != ""
	k.question.TimeLimit = k.timeLimit.Seconds()
	k.question.Group = append(k.question.Group, slices.Repeat([]schema.Texts{{}}, len(k.names.groups))...) // to be read
	if err := k.check(input); err != nil {
		return err
	}
	from := &files{input: input.Path}
	n, err := engine.Open(input, engine.Settings{Settings: k.settings(from)})
	if err != nil {
		return err
	}
	defer n.Close()
	if err := k.outputs.checkWritable(k.tell); err != nil {
		return err
	}
	if err := k.prepare(ctx, n, from); err != nil && !schema.IsStop(ctx, err) { // the answer says that it was stopped
		return err
	}

	reading := time.Since(k.started)
	result, err := k.search(ctx, n)
	if err != nil {
		return err
	}
	result.Report.Tail().Stats.ReadSeconds += reading.Seconds()
	saving := k.outputs.saveCertificate(result.Report)
	printing := cmp.Or(k.report(result.Report), k.flush())
	return cmp.Or(errors.Join(saving, k.outputs.write(result)), printing) // a closed pipe costs no file
}

// check finds the faults in the flags that need no reading.
func (k *ask) check(input schema.Input) error {
	q := k.question
	if k.names.nameTerminals() {
		q.Source = append(slices.Clip(q.Source), "those of the file")
	}
	if k.maxsat && k.json {
		return schema.Misuse("--maxsat and --json are two forms of output; choose one")
	}
	inputs := append(pathsOf(input), k.names.paths()...)
	return cmp.Or(q.Check(input.Options), refuseTwoStdins(inputs...), k.outputs.check(&q, inputs))
}

func (k *ask) settings(from *files) network.Settings {
	q := &k.question
	s := network.Settings{Open: from.open, Hash: k.json}
	s.VertexAttributes = q.HasConditions() || q.Command.Takes("supply") && !q.NamesTerminals() && !k.names.nameTerminals()
	k.outputs.adapt(&s, q)
	return s
}

// prepare does all that comes before the search, so that a fault in it costs none.
func (k *ask) prepare(ctx context.Context, n *engine.Network, from *files) error {
	q := &k.question
	if err := k.read(ctx, n, q, from); err != nil || q.Command == schema.CSP {
		return err
	}
	parsed, err := n.Graph(ctx, q)
	if err != nil {
		return err
	}
	named, err := k.names.read(ctx, from, parsed)
	if err != nil {
		return err
	}
	q.Source = append(q.Source, named.Source...)
	q.Sink = append(q.Sink, named.Sink...)
	copy(q.Group[len(q.Group)-len(named.Group):], named.Group)
	if err := k.outputs.locate(parsed.File, q, k.note); err != nil {
		return err
	}
	return k.outputs.writeModel(ctx, n, *q, k.note)
}

func (k *ask) search(ctx context.Context, n *engine.Network) (engine.Result, error) {
	q := k.question
	isList := q.Command == schema.Cuts || q.Command == schema.Augment
	bar := k.startProgress(isList)
	defer bar.stop()
	var printed atomic.Int64
	if isList && q.Samples.Given {
		bar.count("printing", int64(q.Samples.Value), printed.Load)
	}
	line := func(r schema.Report) error {
		if printed.Add(1) == 1 {
			k.note(r.Tail().Notes...)
		}
		return k.print(r)
	}
	return n.Ask(ctx, q, engine.Options{Threads: k.threads, Progress: bar.watcher(&q), Line: line, Abridged: !k.json, Shown: k.outputs.showAnswer()})
}

// report prints the last report, and sets the exit status.
func (k *ask) report(report schema.Report) error {
	k.note(report.Tail().Notes...)
	switch r := report.(type) {
	case *schema.Listing:
		if r.Stopped != "" {
			k.tell(fmt.Sprintf("%s after %s, so the list may be incomplete", r.Stopped.Clause(), words.Counted(r.Count, "item")))
		}
		return nil
	case *schema.Answer:
		if !k.maxsat {
			return k.answer(r)
		}
		var lines []byte
		lines, k.exit = text.MaxSAT(r)
		_, err := k.out.Write(lines)
		return err
	}
	return k.print(report)
}

// answer prints one, and sets the exit status. Beside JSON, its message goes to standard error too, and so does
// that of a certificate which falls short.
func (a *app) answer(r *schema.Answer) error {
	a.exit = map[string]int{schema.Infeasible: exitInfeasible, schema.Unknown: exitUnknown}[r.Status]
	if a.json && r.Message != "" {
		a.tell(r.Status + ": " + r.Message)
	}
	if c := r.Certificate; a.json && c != nil && c.Shows != schema.ShowsBest {
		a.tell(text.Certificate(c))
	}
	return a.print(r)
}
