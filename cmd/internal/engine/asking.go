package engine

import (
	"context"
	"slices"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// An asking is one question on its way to an answer.
type asking struct {
	network  *Network
	question *schema.Question
	options  Options
	solvers  *solvers

	problem *network.Problem

	// prepared, if set, has the question's what-ifs, and the problem lacks them.
	prepared *bicut.Prepared

	tail                   schema.Provenance
	result                 Result
	started, posed, solved time.Time
	proving                time.Duration
	flowBefore             graphcore.Weight // of interdiction, once it is known
}

func (n *Network) begin(q schema.Question, o Options) (*asking, error) {
	if err := q.Check(n.Input().Options); err != nil {
		return nil, err
	}
	switch {
	case !q.IsRandom():
		q.Seed = nil
	case q.Seed == nil:
		q.Seed = new(uint64(1))
	}
	a := &asking{network: n, question: &q, options: o, started: time.Now()}
	a.tail = schema.Provenance{Question: &q, Input: &schema.Reading{Input: n.Input()}}
	return a, nil
}

func (a *asking) answer(ctx context.Context) (schema.Report, error) {
	if a.question.Command == schema.CSP {
		return a.csp(ctx)
	}
	if err := a.pose(ctx); err != nil {
		return nil, err
	}
	if a.question.Certificate {
		return a.certified(ctx)
	}
	return a.solve(ctx)
}

// stoppedAnswer is that of a question which had nothing to say when ctx ended.
func (a *asking) stoppedAnswer(ctx context.Context) *schema.Answer {
	answer := &schema.Answer{Verdict: a.verdict(bicut.Unknown, schema.StopOf(ctx))}
	if a.question.Certificate {
		answer.Certificate = schema.NoCertificate("there is no answer to prove")
	}
	return answer
}

// solve takes a question about a graph, once it is posed.
func (a *asking) solve(ctx context.Context) (schema.Report, error) {
	switch a.question.Command {
	case schema.Bicut:
		return a.bicut(ctx)
	case schema.Front:
		return a.front(ctx)
	case schema.Mincut:
		return a.mincut(ctx)
	case schema.Interdict:
		return a.interdict(ctx)
	case schema.Harden:
		return a.harden(ctx)
	case schema.Multiway:
		return a.multiway(ctx)
	case schema.Balance:
		return a.balance(ctx)
	case schema.Cuts:
		return a.cuts(ctx)
	case schema.Bundles:
		return a.bundles(ctx)
	case schema.Augment:
		return a.augment(ctx)
	}
	return a.info(ctx)
}

// pose sets the problem of a question about a graph.
func (a *asking) pose(ctx context.Context) error {
	parsed, err := a.network.Graph(ctx, a.question)
	if err != nil {
		return err
	}
	a.tail.Input, a.tail.Notes = parsed.Input, parsed.Notes
	if err := a.posePrepared(ctx, parsed); err != nil {
		return err
	}
	if a.problem == nil {
		a.problem, err = parsed.Pose(ctx, a.question)
	}
	if err != nil {
		return err
	}
	a.tail.Input, a.tail.Notes = a.problem.Input, a.problem.Notes
	a.posed = time.Now()
	if a.options.Shown {
		a.result.Problem = a.problem
	}
	return nil
}

// posePrepared sets the prepared form of the problem, if there is one that fits, and the problem if it has that.
func (a *asking) posePrepared(ctx context.Context, parsed *network.Parsed) error {
	prepared, err := a.network.prepare(ctx, parsed, a.question)
	if prepared == nil {
		return err
	}
	unchanged := *a.question
	unchanged.WhatIf = schema.WhatIf{}
	problem, err := parsed.Pose(ctx, &unchanged)
	if err != nil {
		return err
	}
	if problem.Graph != parsed.Graph { // zones make another graph for each pair of terminals
		if !a.question.ChangesEdges() {
			a.problem = problem
		}
		return nil
	}
	without, protected, err := parsed.EdgesOf(a.question.WhatIf)
	if err != nil {
		return err
	}
	a.problem = problem
	a.prepared, err = prepared.WhatIf(without, protected)
	return err
}

// leavePrepared gives the problem its what-ifs, for a method that needs the whole graph.
func (a *asking) leavePrepared(ctx context.Context) error {
	if a.prepared == nil {
		return nil
	}
	problem, err := a.problem.Pose(ctx, a.question)
	if err == nil {
		a.problem, a.prepared = problem, nil
	}
	return err
}

// endSearch stops the clock of the statistics, which do not count the making of the answer.
func (a *asking) endSearch() { a.solved = time.Now() }

func (a *asking) stats() *schema.Stats {
	if a.solved.IsZero() {
		a.endSearch()
	}
	if a.posed.IsZero() {
		a.posed = a.solved
	}
	return &schema.Stats{ReadSeconds: a.posed.Sub(a.started).Seconds(), SolveSeconds: a.solved.Sub(a.posed).Seconds(), ProveSeconds: a.proving.Seconds()}
}

func (a *asking) note(code schema.Code, message string) {
	a.tail.Notes = append(slices.Clip(a.tail.Notes), schema.Note{Code: code, Message: message})
}

// show keeps the marks of the one solution, if they are wanted.
func (a *asking) show(marks graphio.Marks) {
	if !a.options.Shown {
		return
	}
	marks.Terminals = a.problem.Terminals
	if a.problem.Items.Vertices && marks.Vertices == nil {
		marks.Vertices = []graphcore.Vertex{} // so that they get their mark, though none is removed
	}
	a.result.Marks = &marks
}
