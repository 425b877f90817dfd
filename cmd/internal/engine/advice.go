package engine

// Why no cut is within a budget, and which budget would do, as far as that can be told quickly.

import (
	"context"
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

const noCut = "no cut is within the budget"

func (a *asking) whyInfeasible(ctx context.Context) string {
	anyWeight := a.withoutWeight(&a.problem.Items)
	if why := a.whyNoCutWithin(ctx, anyWeight); why != "" {
		return why
	}
	if a.question.MinimizesSize() {
		lightest, err := a.lightest(ctx, mincut.Source)
		if err != nil {
			return noCut
		}
		return a.whyTooHeavy(bicut.Answer{Status: bicut.Optimal, Cut: lightest})
	}

	ctx, cancel := context.WithTimeout(ctx, adviceTime)
	defer cancel()
	r, err := a.solveCut(ctx, anyWeight, watchers{})
	if err != nil {
		return noCut
	}
	return a.whyTooHeavy(r)
}

// whyTooHeavy explains that no cut is light enough, given the answer without the limit on weight.
func (a *asking) whyTooHeavy(lightest bicut.Answer) string {
	q, it := a.question, &a.problem.Items
	weight := it.Weight.Number(lightest.Cut.Weight)
	switch {
	case lightest.Status == bicut.Unknown || lightest.Status == bicut.Infeasible:
		return noCut
	case q.MinimizesSize() && lightest.Status == bicut.Optimal:
		return fmt.Sprint("the lightest cut is heavier than that; the least that would do is --max-weight ", weight)
	case q.MinimizesSize():
		return fmt.Sprintf("the lightest cut is heavier than that; --max-weight %s would do", weight)
	}
	within := "of at most " + words.Counted(q.K.Value, q.Noun())
	if it.HasCosts() {
		within = fmt.Sprint("that costs at most ", q.MaxCost)
	}
	return fmt.Sprintf("%s %s weighs more than %s; --max-weight %s would do", a.everyCut(), within, q.MaxWeight, weight)
}

// whyNoCutWithin explains that no cut is within a budget's size or cost. It returns "" if
// one is, or if ctx ends first.
func (a *asking) whyNoCutWithin(ctx context.Context, budget bicut.Budget) string {
	least, err := a.leastCost(ctx)
	switch {
	case errors.Is(err, mincut.ErrInseparable):
		return a.whyInseparable(err)
	case err != nil || allows(budget, least):
		return ""
	}
	return a.whyTooCostly(least)
}

// allows reports whether a budget has room for a cost, or a size.
func allows(budget bicut.Budget, cost bicut.Cost) bool {
	if most, limited := budget.CostLimit(); limited {
		return cost <= most
	}
	k, limited := budget.SizeLimit()
	return !limited || cost <= bicut.Cost(k)
}

// whyTooCostly takes the cost of the cheapest cut, or its size.
func (a *asking) whyTooCostly(least bicut.Cost) string {
	if it := &a.problem.Items; it.HasCosts() {
		return fmt.Sprintf("%s costs more than that; the least that would do is --max-cost %s", a.everyCut(), it.Cost.Number(least))
	}
	return fmt.Sprintf("%s has at least %s; the smallest k that would do is -k %d", a.everyCut(), words.Counted(int(least), a.question.Noun()), least)
}

func (a *asking) everyCut() string {
	if a.question.Connected {
		return "with the groups kept whole, every cut"
	}
	return "every cut"
}

// leastCost returns that of the cheapest cut, or its size if there are no costs.
func (a *asking) leastCost(ctx context.Context) (bicut.Cost, error) {
	if a.prepared != nil { // a flow would pass over the whole graph
		cheapest, err := a.solveCut(ctx, bicut.MaxWeight(graphcore.MaxWeight), watchers{})
		if err != nil || cheapest.Status == bicut.Optimal {
			return cheapest.Cut.Cost, err
		}
	}
	if err := a.leavePrepared(ctx); err != nil {
		return 0, err
	}
	p := a.problem
	if p.Direction() == nil && !p.Items.Vertices && !p.Items.HasCosts() {
		least, err := new(mincut.UnitSolver).Value(ctx, p.Graph, p.Terminals, unlimited)
		return bicut.Cost(least), err
	}
	ideal, err := cutProblem(p).Ideal(ctx)
	return ideal.Cost, err
}

// whyInseparable explains a mincut.ErrInseparable.
func (a *asking) whyInseparable(err error) string {
	p := a.problem
	var touch *mincut.TouchError
	switch {
	case errors.As(err, &touch):
		e := p.File.Graph.Edge(touch.Edge)
		return fmt.Sprintf("no cut of vertices exists, as edge %d joins the terminals %q and %q", p.Position(touch.Edge), p.Name(e.U), p.Name(e.V))
	case p.Items.Vertices:
		return "no cut exists, as a path of uncuttable vertices joins the terminals"
	}
	return "no cut exists, as a path of uncuttable edges joins the terminals"
}
