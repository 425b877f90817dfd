package batch

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/flowaug/cutkit/cmd/internal/engine"
	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// A Run answers the queries of a feed, a line for each as it finishes.
type Run struct {
	Network *engine.Network
	Feed    *Feed

	// Common is what every query asks, unless it says otherwise. Its time limit is that of each.
	Common schema.Question

	// Only the queries whose index is Shard, modulo Shards, are answered.
	Shard, Shards int
	Threads       int

	// The answers are appended to the file Journal if there is one, and otherwise written to Out.
	Journal string
	Out     io.Writer

	// Note is told of all notes, many of them more than once, and from any goroutine.
	Note func(...schema.Note)

	// Begin is told how many queries the journal has answered, and how many of those at hand are to go.
	Begin func(done, toGo int)

	// Answered counts the lines that were written, and Bad those that are errors.
	Answered, Bad atomic.Int64

	keyer   keyer
	done    map[int]bool
	pending atomic.Int64 // queries that are at hand and not answered

	writing  sync.Mutex
	writeErr error
}

// A job is a query with what its line needs beside the answer.
type job struct {
	Query
	head  schema.Head
	notes []schema.Note // of the list
}

// Left returns how many of the queries that have come are not answered.
func (r *Run) Left() int { return int(r.pending.Load()) }

// Do returns when the list has ended and is answered, or with the context's error. A query that this cuts
// off gets no line, and is left for the next run.
func (r *Run) Do(ctx context.Context) (err error) {
	parsed, err := r.Network.Graph(ctx, &r.Common)
	if err != nil {
		return err
	}
	r.keyer, err = newKeyer(ctx, parsed, r.Common)
	if err != nil {
		return err
	}
	if r.Journal != "" {
		if r.Feed.IsStream() {
			if err := r.Feed.readAhead(ctx, reach(r.Journal)); err != nil {
				return err
			}
		}
		journal, done, resumeErr := resume(r.Journal, r.Feed.Queries, r.keyer.has)
		if resumeErr != nil {
			return cmp.Or(ctx.Err(), resumeErr)
		}
		defer func() { err = errors.Join(err, journal.Close()) }()
		r.Out, r.done = journal, done
	}
	r.Begin(len(r.done), len(slices.DeleteFunc(slices.Clone(r.Feed.Queries), r.skips)))
	return r.answerAll(ctx)
}

func (r *Run) skips(q Query) bool { return q.Index%r.Shards != r.Shard || r.done[q.Index] }

func (r *Run) answerAll(outer context.Context) error {
	// A query sees the run's deadline only as a cancellation. Otherwise a search could stop
	// short of it, and its answer would be stored as if that were the query's own limit.
	ctx, cancel := context.WithCancel(context.WithoutCancel(outer))
	defer cancel()
	defer context.AfterFunc(outer, cancel)()

	const queued = 64 // so that quick queries do not wait for the feed
	jobs := make(chan job, queued)
	var workers sync.WaitGroup
	for range r.Threads {
		workers.Go(func() {
			for j := range jobs {
				if ctx.Err() == nil && !r.answer(ctx, j) {
					cancel()
				}
			}
		})
	}
	err := r.dispatch(ctx, jobs)
	close(jobs)
	workers.Wait()
	if errors.Is(err, context.Canceled) || err == nil && r.Left() > 0 {
		err = outer.Err()
	}
	return cmp.Or(r.writeErr, err)
}

// dispatch passes on the queries as they come.
func (r *Run) dispatch(ctx context.Context, jobs chan<- job) error {
	key := r.keyer.plain
	var notes []schema.Note
	for {
		queries := r.Feed.Queries
		r.Feed.Queries = nil
		more := r.Feed.takeNotes()
		r.Note(more...)
		notes = append(notes, more...)
		if slices.ContainsFunc(queries, func(q Query) bool { return !q.namesTerminals() }) {
			supplied, err := r.keyer.supplied()
			if err != nil {
				return err
			}
			key = supplied
		}
		queries = slices.DeleteFunc(queries, r.skips)
		r.pending.Add(int64(len(queries)))
		for _, q := range queries {
			select {
			case jobs <- job{Query: q, head: schema.Head{Query: q.Index, Key: key(q), ID: q.ID}, notes: notes}:
			case <-ctx.Done():
				return ctx.Err()
			}
		}
		if err := r.Feed.await(ctx); err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// answer reports whether the run can go on.
func (r *Run) answer(ctx context.Context, j job) bool {
	line, err := r.lineFor(ctx, j)
	if ctx.Err() != nil {
		return false
	}
	if err != nil {
		fault := j.errorOf(err)
		verdict := schema.Verdict{Status: "error", Message: fault.Message}
		line, _ = json.Marshal(schema.ErrorLine{Head: j.head, Verdict: verdict, Code: fault.Code}) // it has only strings and an int
		r.Bad.Add(1)
	}
	return r.write(line)
}

func (r *Run) lineFor(ctx context.Context, j job) ([]byte, error) {
	question, err := j.question(r.Common)
	if err != nil {
		return nil, err
	}
	result, err := r.Network.Ask(ctx, question, engine.Options{Threads: max(1, r.Threads/r.Left())})
	if err != nil {
		return nil, err
	}
	answer := result.Report.(*schema.Answer)
	answer.Stats = &schema.Stats{SolveSeconds: answer.Stats.ReadSeconds + answer.Stats.SolveSeconds, ProveSeconds: answer.Stats.ProveSeconds} // nothing is read for one query
	r.Note(answer.Notes...)
	answer.Notes = slices.Concat(answer.Notes, j.notes)
	return json.Marshal(schema.Line{Head: j.head, Answer: answer})
}

// write puts out a line with one call, so that a kill can cut short only the last.
func (r *Run) write(line []byte) bool {
	r.writing.Lock()
	defer r.writing.Unlock()
	if r.writeErr == nil {
		r.pending.Add(-1) // before a client can send the next
		_, r.writeErr = r.Out.Write(append(line, '\n'))
		r.Answered.Add(1)
	}
	return r.writeErr == nil
}
