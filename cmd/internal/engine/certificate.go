package engine

// The second pass, which proves an answer as it will be printed.

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/certificate"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/bicut/prove"
	"github.com/flowaug/cutkit/cmd/internal/proof"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
)

// proofShare is the part of the time that a search must leave. It is small, as the answer comes first, and
// a proof's first flows give most of its bound.
const proofShare = 0.1

// certified returns the answer of a question that is posed, with its certificate.
func (a *asking) certified(ctx context.Context) (schema.Report, error) {
	searching := ctx
	if a.question.Command != schema.Mincut { // which has no answer until it ends
		left, _ := timeLeft(ctx)
		var cancel context.CancelFunc
		searching, cancel = endEarly(ctx, time.Duration(proofShare*float64(left)))
		defer cancel()
	}
	report, err := a.solve(searching)
	if schema.IsStop(searching, err) {
		return a.stoppedAnswer(searching), nil
	}
	if err != nil {
		return nil, err
	}

	answer := report.(*schema.Answer)
	if tell := a.options.Progress; tell != nil {
		tell(Progress{IsProving: true})
	}
	proving, cancel := endEarly(ctx, a.timeToPrint(answer))
	defer cancel()
	began := time.Now()
	answer.Certificate, err = a.certify(proving, answer)
	a.proving = time.Since(began)
	switch {
	case errors.Is(err, prove.ErrRefuted):
		return nil, &schema.Error{Code: schema.Internal, Message: "a fault in cutkit itself: the proof refutes the search: " + err.Error()}
	case err != nil:
		answer.Certificate = schema.NoCertificate("the proof failed: " + err.Error())
	}
	return answer, nil
}

// endEarly returns a context that ends so long before any deadline.
func endEarly(ctx context.Context, by time.Duration) (context.Context, context.CancelFunc) {
	if deadline, limited := ctx.Deadline(); limited {
		return context.WithDeadline(ctx, deadline.Add(-by))
	}
	return context.WithCancel(ctx)
}

// timeToPrint is what the points of a front need before the deadline.
func (a *asking) timeToPrint(answer *schema.Answer) time.Duration {
	if a.options.Abridged {
		return 0
	}
	return max(time.Duration(countItems(answer.Points))*printTime-leastPrintTime, 0)
}

func (a *asking) certify(ctx context.Context, answer *schema.Answer) (*schema.Certificate, error) {
	if err := a.leavePrepared(ctx); err != nil {
		return nil, err
	}
	it := &a.problem.Items
	points := proof.Points(it, answer.Solutions())
	found, err := a.prove(ctx, answer, points)
	if err != nil {
		return nil, err
	}
	c := proof.Describe(a.question, it, points, found.Verdict)
	c.Leaves = found.Leaves
	if found.Stopped {
		c.Stopped = schema.OutOfWork
		if ctx.Err() != nil {
			c.Stopped = schema.StopOf(ctx)
		}
	}
	var whole struct{ Claims json.RawMessage }
	err = json.Unmarshal(found.Certificate, &whole)
	c.Claims = whole.Claims
	return c, err
}

var statuses = map[string]bicut.Status{schema.Optimal: bicut.Optimal, schema.Feasible: bicut.Feasible, schema.Infeasible: bicut.Infeasible}

func (a *asking) prove(ctx context.Context, answer *schema.Answer, points []certificate.Point) (prove.Proof, error) {
	p, q := a.problem, a.question
	prover := prove.Prover{
		VertexName:  p.Name,
		EdgeID:      p.Position,
		GeneratorID: func(place int) int { return p.Generators[place].Row },
		WeightScale: int(p.Items.Weight.Scale),
		CostScale:   int(p.Items.Cost.Scale),
	}
	if q.TimeLimit > 0 {
		prover.MaxWork = math.MaxInt64
	}
	status, budget := statuses[answer.Status], limits(q.Budget, &p.Items)
	var cuts []bicut.Cut
	var plans []interdict.Plan
	for _, point := range points {
		cuts = append(cuts, bicut.Cut{Cost: bicut.Cost(point.Cost), Weight: graphcore.Weight(point.Weight)})
		plans = append(plans, interdict.Plan{Cost: bicut.Cost(point.Cost), Flow: graphcore.Weight(point.Weight)})
	}

	switch {
	case q.Command == schema.Mincut && status == bicut.Infeasible:
		return prover.MinCut(ctx, cutProblem(p), graphcore.Uncuttable)
	case q.Command == schema.Mincut:
		return prover.MinCut(ctx, cutProblem(p), cuts[0].Weight)
	case q.Command == schema.Front:
		return prover.CutFront(ctx, cutProblem(p), budget, bicut.FrontAnswer{Status: status, Cuts: cuts})
	case q.Command == schema.Bicut:
		return prover.Cut(ctx, cutProblem(p), budget, bicut.Answer{Status: status, Cut: only(cuts)})
	case q.Front:
		return prover.PlanFront(ctx, interdiction(p), budget, interdict.FrontAnswer{Status: status, Plans: plans, FlowBefore: a.flowBefore})
	}
	return prover.Plan(ctx, interdiction(p), budget, interdict.Answer{Status: status, Plan: only(plans), FlowBefore: a.flowBefore})
}

// only returns the one solution, or the zero value if there is none.
func only[S bicut.Cut | interdict.Plan](solutions []S) (s S) {
	if len(solutions) > 0 {
		s = solutions[0]
	}
	return s
}
