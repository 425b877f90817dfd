package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/flowaug/cutkit/cmd/internal/batch"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore/tableio"
	"github.com/spf13/cobra"
)

// A shard is --shard: every count-th query, from the index-th on.
type shard struct {
	index, count int
}

func (s *shard) String() string { return fmt.Sprintf("%d/%d", s.index, s.count) }
func (s *shard) Type() string   { return "I/N" }

func (s *shard) Set(text string) error {
	index, count, _ := strings.Cut(text, "/")
	s.index, _ = strconv.Atoi(index)
	s.count, _ = strconv.Atoi(count)
	if s.index < 1 || s.index > s.count {
		return errors.New("give I/N with I from 1 to N, such as 2/8")
	}
	return nil
}

// batchFlags are those of the command.
type batchFlags struct {
	input      *graphFlags
	shard      shard
	output     string
	sheet      string
	each       time.Duration
	interdicts bool
	supply     *string
}

// A batchRun answers queries on one graph.
type batchRun struct {
	answer answerer
	each   time.Duration
	head   func(batch.Query) schema.Head

	mu            sync.Mutex
	out           io.Writer
	err           error
	answered, bad atomic.Int64
}

func (a *app) batchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "batch GRAPH QUERIES [--shard I/N] [--output FILE]",
		Short: "Answer many bicut or interdict queries on one graph",
		Long: `Answer many bicut queries on one graph, with a JSON line for each as it finishes.
QUERIES is a table with a header, or JSON lines:

  id,source,sink,k,max_weight
  north,plant,"city,port",3,

  {"id": "north", "source": "plant", "sink": ["city", "port"], "k": 3}

With --cost, max_cost takes the place of k. With --interdict, a query that names no
terminals is about the supplies and demands.

With --output, running the same command again resumes a run that was stopped.`,
		Example: "  cutkit batch grid.csv queries.csv --output answers.jsonl",
		Args:    takes("GRAPH", "QUERIES"),
	}
	f := &batchFlags{input: addGraphFlags(cmd), shard: shard{1, 1}, supply: addSupply(cmd)}
	f.input.addProblemFlags(cmd)
	flags := cmd.Flags()
	flags.Var(&f.shard, "shard", "answer only the I-th of N shares of the queries")
	flags.StringVarP(&f.output, "output", "o", "", "append the answers to this `FILE`, and skip those that it has")
	flags.StringVar(&f.sheet, "query-sheet", "", "the `SHEET` of a workbook that has the queries (default: detected)")
	flags.DurationVar(&f.each, "query-time-limit", 0, "the longest to spend on one query")
	flags.BoolVar(&f.interdicts, "interdict", false, "answer each query as interdict does; --supply implies it")
	refuseFlags(cmd, "each query has its own budget, in its fields k, max_cost and max_weight", "max-size", "max-cost", "max-weight")
	refuseFlags(cmd, "a model is of one question; bicut and interdict write it", "write-lp")

	cmd.RunE = a.action(func(ctx context.Context, args []string) error {
		files := append(args, f.input.vertexTable.Name)
		if err := cmp.Or(refuseOverwriting(f.output, files...), refuseTwoStdins(files...)); err != nil {
			return err
		}
		f.interdicts = f.interdicts || *f.supply != ""
		queries, err := a.readQueries(ctx, args[1], f)
		if err != nil {
			return a.stoppedOr(ctx, err)
		}
		return a.runBatch(ctx, args[0], queries, f)
	})
	return cmd
}

func (a *app) readQueries(ctx context.Context, path string, f *batchFlags) ([]batch.Query, error) {
	options := batch.Options{MayLackTerminals: f.interdicts}
	options.Table = tableio.Options{Encoding: a.encoding, Sheet: f.sheet, SheetFlag: "--query-sheet", DecimalMark: f.input.decimalMark()}
	var queries []batch.Query
	err := withInput(ctx, path, func(r io.Reader, name string) error {
		list, err := batch.Read(ctx, r, name, options)
		queries = list.Queries
		for _, note := range list.Notes {
			a.note(name + ": " + note)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return queries, nil
}

// readBatchGraph also returns the supplies, if some query is about them.
func (a *app) readBatchGraph(ctx context.Context, path string, queries []batch.Query, f *batchFlags) (n network, supplied interdiction, err error) {
	wantsSupplies := f.interdicts && slices.ContainsFunc(queries, func(q batch.Query) bool { return !namesTerminals(q) })
	f.input.options.Capacities = f.interdicts
	f.input.options.VertexAttributes = wantsSupplies
	n, err = a.readNetwork(ctx, path, f.input)
	if err == nil && wantsSupplies && n.hasSupplies(*f.supply) {
		supplied, err = a.withSupplies(n, *f.supply)
	}
	return n, supplied, err
}

func (a *app) runBatch(ctx context.Context, graph string, queries []batch.Query, f *batchFlags) (err error) {
	n, supplied, err := a.readBatchGraph(ctx, graph, queries, f)
	if err != nil {
		return a.stoppedOr(ctx, err)
	}
	run := &batchRun{each: f.each, out: os.Stdout, head: batch.Keys(n.File, n.variant(f.interdicts, supplied))}
	var done map[int]bool
	if f.output != "" {
		var journal *os.File
		journal, done, err = batch.Resume(f.output, queries, run.head)
		if err != nil {
			return err
		}
		run.out = journal
		defer func() { err = errors.Join(err, journal.Close()) }()
	}
	queries = slices.DeleteFunc(queries, func(q batch.Query) bool { return q.Index%f.shard.count != f.shard.index-1 || done[q.Index] })
	if len(done) > 0 {
		a.tell(fmt.Sprintf("resuming: %d answered, %d to go", len(done), len(queries)))
	}

	threadsEach := max(1, a.threads/max(1, len(queries)))
	if f.interdicts {
		run.answer = n.planAnswerer(threadsEach, supplied)
	} else {
		if err := n.prepareFor(ctx, len(queries)); err != nil {
			return a.stoppedOr(ctx, err)
		}
		run.answer = n.cutAnswerer(threadsEach)
	}
	bar := a.startProgress(f.output == "")
	bar.count("queries", int64(len(queries)), run.answered.Load)
	run.answerAll(ctx, queries, a.threads)
	bar.stop()
	return a.concludeBatch(ctx, run, len(queries))
}

// stoppedOr returns the error, unless it says that the run was stopped. That goes to
// standard error alone, as every line of a batch's output must be an answer.
func (a *app) stoppedOr(ctx context.Context, err error) error {
	if ctx.Err() == nil {
		return err
	}
	a.exit = exitUnknown
	a.tell(unknown(ctx).Message)
	return nil
}

func (a *app) concludeBatch(ctx context.Context, run *batchRun, queries int) error {
	if bad := run.bad.Load(); bad > 0 {
		a.exit = exitInput
		a.tell(fmt.Sprintf(`%d of the queries had a fault; their lines have the status "error"`, bad))
	}
	if left := queries - int(run.answered.Load()); left > 0 && run.err == nil {
		a.exit = exitUnknown
		a.tell(fmt.Sprintf("%s with %d of the queries left; with --output, the same command resumes", whyStopped(ctx), left))
	}
	return run.err
}

func (r *batchRun) answerAll(ctx context.Context, queries []batch.Query, threads int) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(threads, len(queries)) {
		group.Go(func() {
			for i := next.Add(1) - 1; int(i) < len(queries); i = next.Add(1) - 1 {
				line, whole := r.lineFor(ctx, queries[i])
				if !whole {
					return // an answer that was cut off is left for the next run
				}
				if !r.write(line) {
					cancel()
				}
			}
		})
	}
	group.Wait()
}

// lineFor returns the JSON of an answer or of an error, and whether the query had all of its own time.
func (r *batchRun) lineFor(ctx context.Context, q batch.Query) (line []byte, whole bool) {
	answer, whole, err := r.answerInTime(ctx, q)
	if !whole {
		return nil, false
	}
	if err == nil {
		line, err = json.Marshal(schema.Line{Head: r.head(q), Answer: answer})
	}
	if err != nil {
		fault := schema.Verdict{Status: "error", Message: fmt.Sprintf("line %d: %v", q.Line, err)}
		line, _ = json.Marshal(schema.ErrorLine{Head: r.head(q), Verdict: fault}) // it has only strings and an int
		r.bad.Add(1)
	}
	return line, true
}

// answerInTime reports whether the query had all of its own time.
func (r *batchRun) answerInTime(run context.Context, q batch.Query) (answer schema.Answer, whole bool, err error) {
	if q.Err != nil {
		return answer, run.Err() == nil, q.Err
	}
	// The query sees the run's deadline only as a cancellation. Otherwise a search could stop
	// short of it, and its answer would be stored as if that were the query's own limit.
	ctx, cancel := context.WithCancel(context.WithoutCancel(run))
	defer cancel()
	defer context.AfterFunc(run, cancel)()
	if r.each > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.each)
		defer cancel()
	}
	answer, err = r.answer(ctx, q)
	return answer, run.Err() == nil, err
}

// write puts out a line with one call, so that a kill can cut short only the last.
func (r *batchRun) write(line []byte) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.err == nil {
		_, r.err = r.out.Write(append(line, '\n'))
		r.answered.Add(1)
	}
	return r.err == nil
}
