package cli

// How an assignment is shown, for csp and balance.

import (
	"context"
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
)

// A question is a formula with the way to speak of it in its file's terms.
type question struct {
	formula  *csp.Formula
	scale    decimal.Scale
	rounded  bool
	problem  string
	noun     string // what a constraint is called
	name     func(csp.Literal) string
	describe func(id int) schema.Item
}

type formulaAnswer struct {
	schema.Answer
	noun string
}

// maxShownValues is the most names that the text lists for each value.
const maxShownValues = 40

// heading is for an answer that has an assignment.
func (f formulaAnswer) heading() []string {
	lines := []string{fmt.Sprintf("%s: %s violated, weight %s", f.Status, counted(f.Size, f.noun), f.Weight)}
	if f.Message != "" {
		lines = append(lines, explainBounds(f.Answer, "violated "+f.noun))
	}
	return lines
}

func (f formulaAnswer) writeText(w *text) {
	if f.Solution == nil {
		fmt.Fprintf(w, "%s: %s\n", f.Status, explainBounds(f.Answer, "violated "+f.noun))
		return
	}
	w.lines(f.heading())
	fmt.Fprintf(w, "class %s, by %s\n", f.Class, f.Method)
	header, rows := []string{"id", "weight", f.noun}, [][]string(nil)
	for _, v := range f.Violated {
		row := []string{strconv.Itoa(*v.ID), v.Weight.String(), shown(v.Text)}
		if v.Line > 0 {
			header[0] = "line"
			row[0] = strconv.Itoa(v.Line)
		}
		rows = append(rows, row)
	}
	w.table(header, rows)
	with := map[bool][]string{}
	for i, value := range f.Assignment.Values {
		with[value] = append(with[value], shown(f.Assignment.Names[i]))
	}
	fmt.Fprintf(w, "\ntrue:  %s\nfalse: %s\n", abridged(with[true], maxShownValues), abridged(with[false], maxShownValues))
}

func (a *app) formulaAnswerFor(ctx context.Context, q question, budget *budgetFlags, r csp.Result) formulaAnswer {
	answer := formulaAnswer{noun: q.noun}
	answer.Answer = schema.Answer{
		Verdict:       verdictOf(r.Status, ""),
		Contradictory: r.Contradictory,
		Problem:       q.problem,
		Class:         r.Class.String(),
		Method:        r.Method,
		Rounded:       q.rounded,
		Stats:         a.stats(),
	}
	if r.Status == bicut.Infeasible {
		answer.Message = a.whyUnmet(ctx, q, budget, r)
		return answer
	}
	answer.Bounds = budget.reportBounds(q.scale, r.SizeLowerBound, r.LowerBound)
	if r.Status != bicut.Optimal {
		answer.Verdict = unproved(ctx, r.Status)
		answer.Method = unfinished
	}
	if r.Status == bicut.Unknown {
		return answer
	}
	s := r.Solution
	answer.Solution = &schema.Solution{
		Size:       s.Size(),
		Weight:     schema.Number(q.scale.Format(s.Weight)),
		Assignment: &schema.Assignment{Values: s.Assignment},
		Violated:   []schema.Item{},
	}
	for i := range s.Assignment {
		answer.Assignment.Names = append(answer.Assignment.Names, q.name(csp.Literal(i+1)))
	}
	for _, id := range s.Violated {
		answer.Violated = append(answer.Violated, q.describe(id))
	}
	return answer
}

const unfinished = "an unfinished search"

// whyUnmet says which budget would do, as far as it can tell quickly.
func (a *app) whyUnmet(ctx context.Context, q question, budget *budgetFlags, r csp.Result) string {
	if r.Contradictory {
		return "the hard constraints contradict each other, so no budget would do"
	}
	ctx, cancel := context.WithTimeout(ctx, adviceTime)
	defer cancel()
	try := func(b bicut.Budget) (csp.Solution, bool) {
		r, err := (&csp.Solver{Threads: a.threads}).Solve(ctx, q.formula, b)
		return r.Solution, err == nil && (r.Status == bicut.Optimal || r.Status == bicut.Feasible)
	}
	const none = "no assignment is within the budget"
	if budget.weight.text != "" {
		if s, ok := try((&budgetFlags{k: budget.k}).on(q.scale)); ok {
			return none + "; --max-weight " + q.scale.Format(s.Weight) + " would do"
		}
	}
	if s, ok := try(bicut.MaxWeight(graphcore.MaxWeight)); ok && s.Size() > budget.k.or(unlimited) {
		return fmt.Sprintf("k is too small: every assignment violates more than %s; -k %d would do", counted(budget.k.value, q.noun), s.Size())
	}
	return none
}
