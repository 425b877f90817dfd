package engine

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/schema"
)

func (a *asking) front(ctx context.Context) (schema.Report, error) {
	p := a.problem
	budget, solver := a.budget(&p.Items), a.cutSolver(a.watch(&p.Items))
	var found bicut.FrontAnswer
	var err error
	if a.prepared != nil {
		found, err = solver.PreparedFront(ctx, a.prepared, p.Terminals, budget)
	} else {
		found, err = solver.ProblemFront(ctx, cutProblem(p), budget)
	}
	if err != nil {
		return nil, err
	}
	whyInfeasible := func(ctx context.Context) string { return cmp.Or(a.whyNoCutWithin(ctx, budget), noCut) }
	return a.frontAnswer(ctx, found, whyInfeasible), nil
}

// frontAnswer ends a search for a front of cuts.
func (a *asking) frontAnswer(ctx context.Context, found bicut.FrontAnswer, whyInfeasible func(context.Context) string) *schema.Answer {
	a.endSearch()
	p := a.problem
	answer := a.newAnswer(a.verdict(found.Status, a.whyUnfinished(ctx)))
	if found.Status == bicut.Infeasible {
		answer.Message = whyInfeasible(ctx)
	}
	a.noteTornGroups(ctx, found.Cuts...)
	for _, bound := range found.LowerBounds {
		point := p.Items.BoundPoint(bound.Cost)
		point.Weight = p.Items.Weight.Number(bound.Weight)
		answer.LowerBounds = append(answer.LowerBounds, point)
	}
	a.addPoints(ctx, answer, len(found.Cuts), func(i, most int) schema.Solution { return reportCut(p, found.Cuts[i], most) })
	return answer
}

const (
	// printTime is that of one item, with room for a reader that is no faster than we are.
	printTime = 2 * time.Microsecond

	// leastPrintTime is allowed even after the deadline, so that a front of a usual size is always whole.
	leastPrintTime = 200 * time.Millisecond
)

// addPoints gives an answer that has its verdict and its bounds as many of a front's points as there is
// time to print, evenly spread.
func (a *asking) addPoints(ctx context.Context, answer *schema.Answer, count int, list func(point, most int) schema.Solution) {
	all := make([]schema.Solution, count)
	for i := range all {
		all[i] = list(i, 0)
	}
	stride := 1
	if left, limited := timeLeft(ctx); limited && !a.options.Abridged {
		stride = strideWithin(all, int(max(left, leastPrintTime)/printTime))
	}
	first := max(count-1, 0) % stride // so that the last is kept
	answer.Points = []schema.Solution{}
	for i := first; i < count; i += stride {
		answer.Points = append(answer.Points, all[i])
	}
	answer.ListPoint = func(i, most int) schema.Solution { return list(first+i*stride, most) }

	if kept := len(answer.Points); kept < count {
		thinned := fmt.Sprintf("there is time to print only %d of the %d points", kept, count)
		if answer.Status == schema.Optimal {
			answer.Message = thinned + "; each is proved best, and the lower bounds are the whole front"
		} else {
			answer.Message += "; " + thinned
		}
		answer.Status = schema.Feasible
		a.tail.Stopped = cmp.Or(a.tail.Stopped, schema.StopOf(ctx))
	}
	if answer.Status == schema.Optimal {
		answer.LowerBounds = nil
	}
}

func timeLeft(ctx context.Context) (left time.Duration, limited bool) {
	if ctx.Err() != nil {
		return 0, true
	}
	deadline, limited := ctx.Deadline()
	return time.Until(deadline), limited
}

// strideWithin returns how far apart to take points, so that they have about so many items or fewer.
func strideWithin(points []schema.Solution, items int) int {
	return max(1, (countItems(points)+items-1)/items)
}

func countItems(points []schema.Solution) (total int) {
	for _, p := range points {
		total += p.Size
	}
	return total
}
