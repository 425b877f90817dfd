// Package prove writes certificates: proofs that an answer of bicut or interdict is the best, which
// package certificate checks with one maximum flow for each leaf of a tree. docs/certificates.md has the format.
//
// It is a second pass over the problem as given. It knows the answer's cost and weight and nothing of the
// search, and rules out all that would be better by Lagrangian bounds and branching.
package prove

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/certificate"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
)

const (
	// DefaultMaxWork is the work that a prover allows itself. It takes about half a minute.
	DefaultMaxWork int64 = 1 << 32

	// MaxLeaves is the most that branching gives a certificate, which keeps it within what the checker reads.
	MaxLeaves = 100_000
)

// ErrRefuted marks an answer that is said to be optimal or infeasible, and is not.
var ErrRefuted = errors.New("the answer is not the best")

// A Prover says how certificates spell a problem, and how long they may take. The zero value numbers all
// from 0, and takes weights and costs as they are. Its methods use one thread, and may be called from several
// goroutines at once.
type Prover struct {
	// VertexName, EdgeID and GeneratorID give those of the file. Each may be nil.
	VertexName  func(graphcore.Vertex) string
	EdgeID      func(graphcore.EdgeID) int
	GeneratorID func(place int) int

	// A weight w is written as w/10^WeightScale, and likewise a cost.
	WeightScale, CostScale int

	// MaxWork limits the visits to arcs, in all flows together. 0 means [DefaultMaxWork].
	MaxWork int64
}

// A Proof is a certificate, with what it shows of the answer.
type Proof struct {
	Certificate json.RawMessage
	Leaves      int

	// Verdict has the level Best if the proof is whole. [certificate.Check] finds at least as much.
	certificate.Verdict

	// Stopped reports that the context, MaxWork, [MaxLeaves] or half a gigabyte of open nodes has kept it
	// from showing more. A proof can also fall short as a feasible answer is not the best.
	Stopped bool
}

// Cut proves the answer of [bicut.Problem.Solve] for a budget, whatever its status. When ctx ends, it returns
// the best claim so far and no error. It reads only the answer's status, cost and weight.
//
// It fails with [ErrRefuted], as Solve does, or with [bicut.ErrArgument] if a setting is negative or the
// answer is beyond the budget.
func (pr Prover) Cut(ctx context.Context, p bicut.Problem, b bicut.Budget, a bicut.Answer) (Proof, error) {
	q := question{budget: b, status: a.Status}
	if hasSolution(a.Status) {
		q.points = []pair{{int64(a.Cut.Cost), int64(a.Cut.Weight)}}
	}
	return pr.proveCuts(ctx, p, q)
}

// CutFront is [Prover.Cut] for the answer of [bicut.Problem.Front].
func (pr Prover) CutFront(ctx context.Context, p bicut.Problem, b bicut.Budget, a bicut.FrontAnswer) (Proof, error) {
	q := question{budget: b, status: a.Status, front: true}
	for _, c := range a.Cuts {
		q.points = append(q.points, pair{int64(c.Cost), int64(c.Weight)})
	}
	return pr.proveCuts(ctx, p, q)
}

// MinCut proves, by one flow, that no cut is lighter than that, or for [graphcore.Uncuttable] that there
// is none. Otherwise it is like [Prover.Cut] for an optimal answer.
func (pr Prover) MinCut(ctx context.Context, p bicut.Problem, least graphcore.Weight) (Proof, error) {
	q := question{status: bicut.Optimal}
	if least != graphcore.Uncuttable {
		q.points = []pair{{weight: int64(least)}} // at a cost of 0, no tie is left to break
	}
	return pr.proveCuts(ctx, p, q)
}

// Plan is [Prover.Cut] for the answer of [interdict.Problem.Solve].
func (pr Prover) Plan(ctx context.Context, p interdict.Problem, b bicut.Budget, a interdict.Answer) (Proof, error) {
	q := question{budget: b, status: a.Status, flowBefore: a.FlowBefore}
	if hasSolution(a.Status) {
		q.points = []pair{{int64(a.Plan.Cost), int64(a.Plan.Flow)}}
	}
	return pr.provePlans(ctx, p, q)
}

// PlanFront is [Prover.Cut] for the answer of [interdict.Problem.Front].
func (pr Prover) PlanFront(ctx context.Context, p interdict.Problem, b bicut.Budget, a interdict.FrontAnswer) (Proof, error) {
	q := question{budget: b, status: a.Status, flowBefore: a.FlowBefore, front: true}
	for _, plan := range a.Plans {
		q.points = append(q.points, pair{int64(plan.Cost), int64(plan.Flow)})
	}
	return pr.provePlans(ctx, p, q)
}

func hasSolution(s bicut.Status) bool { return s == bicut.Optimal || s == bicut.Feasible }

func (pr Prover) proveCuts(ctx context.Context, p bicut.Problem, q question) (Proof, error) {
	m, err := model.New(model.Problem(p))
	if err != nil {
		return Proof{}, err
	}
	return pr.prove(ctx, m, q)
}

func (pr Prover) provePlans(ctx context.Context, p interdict.Problem, q question) (Proof, error) {
	m, err := model.NewInterdiction(model.Interdiction(p))
	if err != nil {
		return Proof{}, err
	}
	return pr.prove(ctx, m, q)
}

func (pr Prover) prove(ctx context.Context, m *model.Model, q question) (Proof, error) {
	if min(pr.WeightScale, pr.CostScale) < 0 || pr.MaxWork < 0 {
		return Proof{}, fmt.Errorf("%w: a negative scale or limit on work", bicut.ErrArgument)
	}
	s, err := newSearch(ctx, m, q, cmp.Or(pr.MaxWork, DefaultMaxWork))
	if err != nil {
		return Proof{}, err
	}
	stopped, err := s.run(ctx)
	if err != nil {
		return Proof{}, err
	}
	verdict, trees := s.verdict()
	proof := Proof{Verdict: verdict, Stopped: stopped && verdict.Level != certificate.Best}
	proof.Certificate, proof.Leaves = writer{pr, s.flows.network}.write(trees)
	return proof, nil
}
