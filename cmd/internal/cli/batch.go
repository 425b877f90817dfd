package cli

import (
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

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/batch"
	"github.com/flowaug/cutkit/graphcore/graphio"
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
	if s.count, _ = strconv.Atoi(count); s.index < 1 || s.index > s.count {
		return errors.New("give I/N with I from 1 to N, such as 2/8")
	}
	return nil
}

type batchLine struct {
	batch.Head
	ID string `json:"id,omitempty"`
	cutAnswer
}

// A batchRun answers queries on one graph.
type batchRun struct {
	file   *graphio.File
	solver *bicut.Solver
	each   time.Duration
	head   func(batch.Query) batch.Head

	mu            sync.Mutex
	out           io.Writer
	err           error
	answered, bad atomic.Int64
}

func (a *app) batchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "batch GRAPH QUERIES [--shard I/N] [--output FILE]",
		Short: "Answer many bicut queries on one graph",
		Long: `Answer many bicut queries on one graph, with a JSON line for each as it finishes.
QUERIES is a table with a header, or JSON lines:

  id,source,sink,k,max_weight
  north,plant,"city,port",3,

  {"id": "north", "source": "plant", "sink": ["city", "port"], "k": 3}

With --output, running the same command again resumes a run that was stopped.`,
		Example: "  cutkit batch grid.csv queries.csv --output answers.jsonl",
		Args:    takes("GRAPH", "QUERIES"),
	}
	input, part := addGraphFlags(cmd), shard{1, 1}
	cmd.Flags().Var(&part, "shard", "answer only the I-th of N shares of the queries")
	output := cmd.Flags().StringP("output", "o", "", "append the answers to this `FILE`, and skip those that it has")
	sheet := cmd.Flags().String("query-sheet", "", "the `SHEET` of a workbook that has the queries (default: detected)")
	each := cmd.Flags().Duration("query-time-limit", 0, "the longest to spend on one query")

	cmd.RunE = a.action(func(ctx context.Context, args []string) (err error) {
		files := append(args, input.vertexTable.Name)
		if err := errors.Join(refuseOverwriting(*output, files...), refuseTwoStdins(files...)); err != nil {
			return err
		}
		run := &batchRun{each: *each, out: os.Stdout}
		var queries []batch.Query
		err = withInput(ctx, args[1], func(r io.Reader, name string) error {
			list, err := batch.Read(ctx, r, name, tableio.Options{Encoding: a.encoding, Sheet: *sheet, SheetFlag: "--query-sheet", DecimalMark: input.decimalMark()})
			queries = list.Queries
			for _, note := range list.Notes {
				a.note(name + ": " + note)
			}
			return err
		})
		if err == nil {
			run.file, err = a.readGraph(ctx, args[0], input)
		}
		if err != nil {
			return a.stoppedOr(ctx, err)
		}
		run.head = batch.Keys(run.file)
		var done map[int]bool
		if *output != "" {
			var journal *os.File
			if journal, done, err = batch.Resume(*output, queries, run.head); err != nil {
				return err
			}
			run.out = journal
			defer func() { err = errors.Join(err, journal.Close()) }()
		}
		queries = slices.DeleteFunc(queries, func(q batch.Query) bool { return q.Index%part.count != part.index-1 || done[q.Index] })
		if len(done) > 0 {
			a.tell(fmt.Sprintf("resuming: %d answered, %d to go", len(done), len(queries)))
		}
		bar := a.startProgress(*output == "")
		bar.count("queries", int64(len(queries)), run.answered.Load)
		run.answerAll(ctx, queries, a.threads)
		bar.stop()
		return a.concludeBatch(ctx, run, len(queries))
	})
	return cmd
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
	r.solver = &bicut.Solver{Threads: max(1, threads/max(1, len(queries)))}
	var next atomic.Int64
	var group sync.WaitGroup
	for range min(threads, len(queries)) {
		group.Go(func() {
			for i := next.Add(1) - 1; int(i) < len(queries); i = next.Add(1) - 1 {
				line := batchLine{Head: r.head(queries[i]), ID: queries[i].ID}
				var err error
				if line.cutAnswer, err = r.answer(ctx, queries[i]); ctx.Err() != nil {
					return // an answer that was cut off is left for the next run
				}
				if err != nil {
					line.verdict = verdict{"error", fmt.Sprintf("line %d: %v", queries[i].Line, err)}
					r.bad.Add(1)
				}
				if !r.write(line) {
					cancel()
				}
			}
		})
	}
	group.Wait()
}

func (r *batchRun) answer(ctx context.Context, q batch.Query) (answer cutAnswer, err error) {
	var budget budgetFlags
	if q.Err != nil {
		return answer, q.Err
	}
	if q.K != "" && budget.k.Set(q.K) != nil || q.MaxWeight != "" && budget.weight.Set(q.MaxWeight) != nil {
		return answer, fmt.Errorf("k is %q and max_weight %q, where k is a whole number and neither is negative", q.K, q.MaxWeight)
	}
	started := time.Now()
	terminals, err := r.file.Lookup(splitNames(r.file, q.Source...), splitNames(r.file, q.Sink...))
	if err != nil {
		return answer, err
	}
	p, err := newProblem(r.file, terminals)
	if err != nil {
		return answer, err
	}
	if r.each > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.each)
		defer cancel()
	}
	result, err := r.solver.Solve(ctx, p.Graph, p.terminals, budget.on(p.Scale))
	if err != nil {
		return answer, err
	}
	spent := stats{SolveSeconds: time.Since(started).Seconds()}
	answer = p.answerFor(ctx, r.solver, &budget, result)
	answer.Stats = &spent
	return answer, nil
}

// write puts out a line with one call, so that a kill can cut short only the last.
func (r *batchRun) write(line batchLine) bool {
	text, err := json.Marshal(line)
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.err == nil && err == nil {
		_, err = r.out.Write(append(text, '\n'))
	}
	if r.err == nil {
		r.err = err
		r.answered.Add(1)
	}
	return r.err == nil
}
