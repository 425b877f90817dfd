package engine

// The commands for an assignment: csp and balance.

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// A formula comes with the way to speak of it in its file's terms.
type formula struct {
	*csp.Formula
	items     *network.Items
	problem   schema.Command
	variables func() []string
	describe  func(constraint int) schema.Item
}

func (a *asking) csp(ctx context.Context) (schema.Report, error) {
	file, err := a.network.Formula(ctx)
	if err != nil {
		return nil, err
	}
	a.tail.Input, a.tail.Notes = file.Input, file.Notes
	a.posed = time.Now()
	f := formula{Formula: file.Formula, items: &network.Items{Weight: file.Weight}, problem: schema.CSP, variables: file.Variables}
	f.describe = func(id int) schema.Item {
		return schema.Item{ID: &id, Line: file.Line(id), Text: file.Text(id), Weight: file.Weight.Number(f.Weight(id))}
	}
	answer, _, err := a.assign(ctx, f)
	return answer, err
}

func (a *asking) balance(ctx context.Context) (schema.Report, error) {
	p := a.problem
	hasNegative := a.question.Bipartite
	isNegative := func(id graphcore.EdgeID) bool { return a.question.Bipartite || p.Negative(id) }
	for id := range p.Graph.Edges() {
		hasNegative = hasNegative || isNegative(id)
	}
	if !hasNegative {
		a.note(schema.NoNegativeEdgeNote, "no edge is negative, so one camp is enough; "+
			"--sign COLUMN and --negative VALUE say where the signs are, and --bipartite takes every edge as negative")
	}
	constraints, err := csp.Balance(p.Graph, isNegative)
	if err != nil {
		return nil, err
	}
	f := formula{Formula: constraints, items: &p.Items, problem: schema.Balance, variables: p.AllNames}
	if a.question.Bipartite {
		f.problem = schema.Bipartite
	}
	f.describe = func(constraint int) schema.Item {
		id := graphcore.EdgeID(constraint)
		item := edgeItem(p, id)
		item.Text = item.Relation(isNegative(id))
		return item
	}

	answer, found, err := a.assign(ctx, f)
	if err == nil && answer.Solution != nil {
		marks := graphio.Marks{Camps: found.Assignment}
		for _, constraint := range found.Violated {
			marks.Edges = append(marks.Edges, graphcore.EdgeID(constraint))
		}
		a.show(marks)
	}
	return answer, err
}

// An answer lists every variable and every violated constraint, which takes so long for each.
const perVariable, perViolation = 300 * time.Nanosecond, 2 * time.Microsecond

// One in violatesOneIn is violated by the best split of a large social network.
const violatesOneIn = 6

// leavingTime brings any deadline forward for the work after a search, by at most a fifth of what is left.
func leavingTime(ctx context.Context, after time.Duration) (context.Context, context.CancelFunc) {
	deadline, hasDeadline := ctx.Deadline()
	if !hasDeadline {
		return ctx, func() {}
	}
	return context.WithDeadline(ctx, deadline.Add(-min(after, max(time.Until(deadline), 0)/5)))
}

func (a *asking) assign(ctx context.Context, f formula) (*schema.Answer, csp.Solution, error) {
	violations := min(a.question.K.Or(unlimited), f.NumConstraints()/violatesOneIn)
	ctx, cancel := leavingTime(ctx, time.Duration(f.NumVariables())*perVariable+time.Duration(violations)*perViolation)
	defer cancel()
	r, err := a.searchAssignment(ctx, f)
	if err != nil {
		return nil, csp.Solution{}, err
	}
	a.endSearch()

	answer := &schema.Answer{
		Verdict:       a.verdict(r.Status, a.whyUnfinished(ctx)),
		Contradictory: r.Contradictory,
		Problem:       f.problem,
		Class:         r.Class.String(),
		Method:        r.Method,
		Rounded:       f.items.Rounded(),
	}
	if r.Status == bicut.Infeasible {
		answer.Message = a.whyUnmet(ctx, f, r)
		return answer, r.Solution, nil
	}
	answer.Bounds = a.bounds(f.items, bicut.Point{Cost: bicut.Cost(r.SizeLowerBound), Weight: r.LowerBound})
	if r.Status == bicut.Optimal {
		answer.IsLightest = r.Solution.Weight == 0 || a.budgetIsIdle(f)
	} else {
		answer.Method = "an unfinished search"
	}
	if r.Status != bicut.Unknown {
		answer.Solution = f.report(r.Solution)
	}
	return answer, r.Solution, nil
}

func (a *asking) searchAssignment(ctx context.Context, f formula) (r csp.Result, err error) {
	w, budget := a.watch(f.items), a.budget(f.items)
	solver := csp.Solver{Threads: a.options.Threads, Progress: w.weights, SizeProgress: w.sizes}
	switch a.question.Method {
	case schema.Cover:
		r, err = solver.Cover(ctx, f.Formula, budget)
	case schema.Sample:
		sampler, samples := a.sampler(f.NumConstraints())
		r, err = solver.Sample(ctx, f.Formula, budget, sampler, samples)
	default:
		r, err = solver.Solve(ctx, f.Formula, budget)
	}
	if errors.Is(err, csp.ErrClass) {
		err = fmt.Errorf("--method %s: %w; --method exact takes every class", a.question.Method, err)
	}
	return r, err
}

func (f formula) report(found csp.Solution) *schema.Solution {
	s := &schema.Solution{
		Size:       found.Size(),
		Weight:     f.items.Weight.Number(found.Weight),
		Assignment: &schema.Assignment{Names: f.variables(), Values: found.Assignment},
		Violated:   make([]schema.Item, len(found.Violated)),
	}
	for i, id := range found.Violated {
		s.Violated[i] = f.describe(id)
	}
	return s
}

// budgetIsIdle reports whether the best within the budget is surely the lightest of all: size was no limit,
// or all weights are equal.
func (a *asking) budgetIsIdle(f formula) bool {
	soft := 0
	least, most := graphcore.MaxWeight, graphcore.Weight(0)
	for id := range f.NumConstraints() {
		if w := f.Weight(id); w != graphcore.Uncuttable {
			soft++
			least, most = min(least, w), max(most, w)
		}
	}
	return !a.question.MinimizesSize() && a.question.K.Or(soft) >= soft || least >= most
}

// whyUnmet says which budget would do, as far as it can tell quickly.
func (a *asking) whyUnmet(ctx context.Context, f formula, r csp.Result) string {
	if r.Contradictory {
		return "the hard constraints contradict each other, so no budget would do"
	}
	ctx, cancel := context.WithTimeout(ctx, adviceTime)
	defer cancel()
	try := func(b bicut.Budget) (csp.Solution, bool) {
		r, err := (&csp.Solver{Threads: a.options.Threads}).Solve(ctx, f.Formula, b)
		return r.Solution, err == nil && (r.Status == bicut.Optimal || r.Status == bicut.Feasible)
	}
	const none = "no assignment is within the budget"
	q := a.question
	if q.MaxWeight != "" {
		if s, ok := try(a.withoutWeight(f.items)); ok {
			return fmt.Sprintf("%s; --max-weight %s would do", none, f.items.Weight.Number(s.Weight))
		}
	}
	if s, ok := try(bicut.MaxWeight(graphcore.MaxWeight)); ok && s.Size() > q.K.Or(unlimited) {
		return fmt.Sprintf("k is too small: every assignment violates more than %s; -k %d would do", words.Counted(q.K.Value, q.Noun()), s.Size())
	}
	return none
}
