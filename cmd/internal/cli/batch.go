package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/flowaug/cutkit/cmd/internal/batch"
	"github.com/flowaug/cutkit/cmd/internal/engine"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore/tableio"
	"github.com/flowaug/cutkit/graphcore/textio"
	"github.com/spf13/cobra"
)

// A shard is --shard: every count-th query, from the index-th on.
type shard struct {
	index, count int
}

func (s *shard) String() string { return fmt.Sprintf("%d/%d", s.index, s.count) }

func (s *shard) Set(text string) error {
	index, count, _ := strings.Cut(text, "/")
	s.index, _ = strconv.Atoi(index)
	s.count, _ = strconv.Atoi(count)
	if s.index < 1 || s.index > s.count {
		return errors.New("give I/N with I from 1 to N, such as 2/8")
	}
	return nil
}

// A batching is the batch command, with what its flags have set.
type batching struct {
	*app
	options    schema.Options
	common     schema.Question
	shard      shard
	journal    string
	sheet      string
	each       time.Duration
	interdicts bool
	hardens    bool
	multiway   bool
}

func batchCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "batch GRAPH QUERIES [--shard I/N] [--output FILE]",
		Short: "Answer many bicut, interdict, harden or multiway queries on one graph",
		Long: `Answer many bicut queries on one graph, with a JSON line for each as it finishes.
QUERIES is a table with a header, or JSON lines. From a pipe, each is taken as it comes.

  id,source,sink,k,max_weight
  north,plant,"city,port",3,

  {"id": "north", "source": "plant", "sink": ["city", "port"], "k": 3, "without": [7]}

With --cost, max_cost takes the place of k. With --interdict, a query that names no
terminals is about the supplies and demands. The fields without, protect and
load_scale change the network for one query. With --top, the field top says how
many of its plans to rank. With --harden, the field budget has the most items to
protect.

With --multiway, a query has the fields group or groups, and connected, or takes them
from the flags. In a table, semicolons part the groups, as in "a,b; c; d".

With --certificate, each line has a proof that its answer is best, which check verifies.

With --output, running the same command again resumes a run that was stopped.`,
		Example: "  cutkit batch grid.csv queries.csv --output answers.jsonl",
	}
	b := &batching{app: a, shard: shard{1, 1}}
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		if b.common.Certificate && len(args) > 2 {
			return errors.New("--certificate takes no file here, as each line of a batch has its own proof inside")
		}
		return takes("GRAPH", "QUERIES")(cmd, args)
	}
	addReadingFlags(cmd, &b.options, false)
	others := takesOnly(cmd, "group groups connected supply demand top budget remove cost vertex-weight protected protect without load-scale")
	addQuestionFlags(cmd, &b.common, func(name string) error {
		if strings.HasPrefix(name, "max-") {
			return schema.NotTaken(name, "each query has its own budget, in its fields k, max_cost and max_weight")
		}
		return others(name)
	})
	flags := cmd.Flags()
	flags.Var(value{&b.shard, "I/N"}, "shard", "answer only the I-th of N shares of the queries")
	flags.StringVarP(&b.journal, "output", "o", "", "append the answers to this `FILE`, and skip those that it has")
	flags.StringVar(&b.sheet, "query-sheet", "", "the `SHEET` of a workbook that has the queries (default: detected)")
	flags.DurationVar(&b.each, "query-time-limit", 0, "the longest to spend on one query")
	flags.BoolVar(&b.interdicts, "interdict", false, "answer each query as interdict does; --supply, --demand, --top and generators imply it")
	flags.BoolVar(&b.hardens, "harden", false, "answer each query as harden does; --budget implies it")
	flags.BoolVar(&b.multiway, "multiway", false, "answer each query as multiway does; --group, --groups and --connected imply it")
	flags.BoolVar(&b.common.Certificate, "certificate", false, "put in each line a proof that no answer is better; "+proverLimit)
	refuse(cmd, "write-lp", "", "a model is of one question; bicut, interdict and multiway write it")
	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		return b.run(ctx, a.input(args[0], b.options), args[1])
	})
	return cmd
}

func (b *batching) run(ctx context.Context, input schema.Input, queries string) error {
	b.common.Command = b.command()
	b.common.TimeLimit = max(b.each, 0).Seconds()
	if err := b.check(input, queries); err != nil {
		return err
	}
	run := &batch.Run{Common: b.common, Shard: b.shard.index - 1, Shards: b.shard.count, Threads: b.threads, Journal: b.journal, Out: os.Stdout, Note: b.note}
	err := b.do(ctx, run, input, queries)
	if bad := run.Bad.Load(); bad > 0 {
		b.exit = exitInput
		b.tell(fmt.Sprintf(`%d of the queries had a fault; their lines have the status "error"`, bad))
	}
	if !schema.IsStop(ctx, err) {
		return err
	}
	b.exit = exitUnknown // which goes to standard error alone, as every line of the output must be an answer
	when := "before the end of the queries"
	if run.Left() > 0 && !run.Feed.IsStream() {
		when = fmt.Sprintf("with %d of the queries left", run.Left())
	}
	b.tell(fmt.Sprintf("%s %s; with --output, the same command resumes", schema.StopOf(ctx).Clause(), when))
	return nil
}

// command returns that of every query.
func (b *batching) command() schema.Command {
	switch {
	case b.multiway || b.common.NamesGroups() || b.common.Connected:
		return schema.Multiway
	case b.hardens || b.common.MostHardened.Given && !b.interdicts:
		return schema.Harden
	case b.interdicts || b.common.NamesSupplies() || b.common.Top.Given:
		return schema.Interdict
	}
	return schema.Bicut
}

// check finds the faults in the flags that need no reading.
func (b *batching) check(input schema.Input, queries string) error {
	typical := b.common
	if typical.Cost == "" { // in place of the budgets that each query has
		typical.K.Given = true
	} else {
		typical.MaxCost = "0"
	}
	typical.MostHardened.Given = typical.MostHardened.Given || typical.Command == schema.Harden
	if b.interdicts && typical.Command != schema.Interdict || b.hardens && typical.Command != schema.Harden {
		return schema.Misuse("--interdict, --harden and --multiway or its flags do not go together; a batch has one kind of query")
	}
	if typical.Command == schema.Multiway && !typical.NamesGroups() {
		typical.Groups = "those of each query"
	}
	inputs := append(pathsOf(input), queries)
	err := cmp.Or(typical.Check(input.Options), input.Options.Check(), refuseTwoStdins(inputs...), refuseOverwriting([]string{b.journal}, inputs))
	if _, missing := os.Stat(b.journal); err == nil && b.journal != "" && missing != nil {
		return textio.CheckWritable(b.journal)
	}
	return err
}

// Indexing a graph takes about as long as it saves on manyCuts small queries.
const manyCuts = 8

func (b *batching) do(ctx context.Context, run *batch.Run, input schema.Input, queries string) (err error) {
	from := &files{input: input.Path}
	run.Feed, err = b.openFeed(ctx, from, queries)
	if err != nil {
		return err
	}
	settings := network.Settings{Open: from.open, VertexAttributes: b.common.Command.Takes("supply"), Hash: true}
	run.Network, err = engine.Open(input, engine.Settings{Settings: settings, ManyCuts: run.Feed.IsStream() || len(run.Feed.Queries) >= manyCuts*b.shard.count})
	if err != nil {
		return err
	}
	defer run.Network.Close()
	if err := b.read(ctx, run.Network, &b.common, from); err != nil {
		return err
	}

	var bar *progress
	defer func() { bar.stop() }()
	run.Begin = func(done, toGo int) {
		switch {
		case done > 0 && run.Feed.IsStream():
			b.tell(fmt.Sprintf("resuming: %d answered", done))
		case done > 0:
			b.tell(fmt.Sprintf("resuming: %d answered, %d to go", done, toGo))
		}
		if !run.Feed.IsStream() {
			bar = b.startProgress(b.journal == "")
			bar.count("queries", int64(toGo), run.Answered.Load)
		}
	}
	return run.Do(ctx)
}

// openFeed reads a file whole, and a pipe as its queries are wanted.
func (b *batching) openFeed(ctx context.Context, from *files, path string) (*batch.Feed, error) {
	options := batch.Options{Command: b.common.Command, Ranks: b.common.Top.Given, Certifies: b.common.Certificate}
	options.Table = tableio.Options{Encoding: b.encoding, Sheet: b.sheet, SheetFlag: "--query-sheet", DecimalMark: b.options.DecimalMark()}
	var feed *batch.Feed
	err := network.Promptly(ctx, func() error {
		file, name, err := from.open(path)
		if err != nil {
			return err
		}
		if _, isRegular := regularSize(path); !isRegular {
			feed = batch.StreamFeed(ctx, file, name, options)
			return nil
		}
		defer file.Close()
		feed, err = batch.WholeFeed(ctx, file, name, options)
		return err
	})
	if err != nil {
		return nil, err
	}
	return feed, nil
}
