package engine

// The commands for one cut.

import (
	"context"
	"errors"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/mincut"
)

func (a *asking) bicut(ctx context.Context) (schema.Report, error) {
	found, err := a.searchCut(ctx, a.budget(&a.problem.Items))
	if err != nil {
		return nil, err
	}
	return a.cutAnswer(ctx, found, a.whyInfeasible), nil
}

// cutAnswer ends a search for one cut.
func (a *asking) cutAnswer(ctx context.Context, found bicut.Answer, whyInfeasible func(context.Context) string) *schema.Answer {
	a.endSearch()
	answer := a.newAnswer(a.verdict(found.Status, a.whyUnfinished(ctx)))
	if found.Status == bicut.Infeasible {
		answer.Message = whyInfeasible(ctx)
		return answer
	}
	answer.Bounds = a.bounds(&a.problem.Items, found.LowerBound)
	if found.Status != bicut.Unknown {
		a.addCut(ctx, answer, found.Cut)
	}
	return answer
}

func (a *asking) addCut(ctx context.Context, answer *schema.Answer, cut bicut.Cut) {
	a.noteTornGroups(ctx, cut)
	answer.Solution = new(reportCut(a.problem, cut, unlimited))
	a.show(graphio.Marks{Edges: cut.Edges, Vertices: cut.Vertices})
}

func (a *asking) cutSolver(w watchers) *bicut.Solver {
	s := &a.solvers.cuts
	s.Threads = a.options.Threads
	s.Progress, s.SizeProgress, s.CostProgress = w.weights, w.sizes, w.costs
	return s
}

// searchCut runs the question's method.
func (a *asking) searchCut(ctx context.Context, budget bicut.Budget) (bicut.Answer, error) {
	p := a.problem
	w := a.watch(&p.Items)
	var r bicut.Result
	var err error
	switch a.question.Method {
	case schema.Cover:
		r, err = a.cutSolver(w).Cover(ctx, p.Graph, p.Terminals, budget)
	case schema.Sample:
		sampler, samples := a.sampler(p.Graph.NumEdges())
		r, err = a.cutSolver(w).Sample(ctx, p.Graph, p.Terminals, budget, sampler, samples)
	default:
		return a.solveCut(ctx, budget, w)
	}
	bound := bicut.Point{Cost: bicut.Cost(r.SizeLowerBound), Weight: r.LowerBound}
	return bicut.Answer{Status: r.Status, Cut: a.edgeCut(r.Cut), LowerBound: bound}, err
}

func (a *asking) solveCut(ctx context.Context, budget bicut.Budget, w watchers) (bicut.Answer, error) {
	if a.prepared != nil {
		return a.cutSolver(w).SolvePrepared(ctx, a.prepared, a.problem.Terminals, budget)
	}
	return a.cutSolver(w).SolveProblem(ctx, cutProblem(a.problem), budget)
}

func (a *asking) mincut(ctx context.Context) (schema.Report, error) {
	closest := mincut.Source
	if a.question.Closest == "sink" {
		closest = mincut.Sink
	}
	cut, err := a.lightest(ctx, closest)
	a.endSearch()
	if errors.Is(err, mincut.ErrInseparable) {
		return infeasible(a.whyInseparable(err)), nil
	}
	if err != nil {
		return nil, err
	}
	answer := a.newAnswer(schema.Verdict{Status: schema.Optimal})
	a.addCut(ctx, answer, cut)
	answer.LowerBound = answer.Weight
	return answer, nil
}

// lightest returns the cut of least weight that is closest to a side.
func (a *asking) lightest(ctx context.Context, closest mincut.Side) (bicut.Cut, error) {
	if err := a.leavePrepared(ctx); err != nil {
		return bicut.Cut{}, err
	}
	p := a.problem
	if p.Items.Vertices {
		separator, err := mincut.LightestSeparatorDirected(ctx, p.Graph, p.Terminals, p.Items.VertexWeights, closest, p.Direction())
		return a.vertexCut(separator), err
	}
	cut, err := mincut.LightestDirected(ctx, p.Graph, p.Terminals, closest, p.Direction())
	return a.edgeCut(cut), err
}
