package cli

// How an assignment is shown, for csp and balance.

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
)

// The values of an answer's "problem", by which check knows how to read the input.
const formulaProblem, balanceProblem, bipartiteProblem = "csp", "balance", "bipartite"

// A question is a formula with the way to speak of it in its file's terms.
type question struct {
	formula  *csp.Formula
	scale    decimal.Scale
	rounded  bool
	problem  string
	noun     string // what a constraint is called
	name     func(csp.Literal) string
	describe func(id int) violation
}

type violation struct {
	ID     int         `json:"id"`
	Line   int         `json:"line,omitempty"`
	Source string      `json:"source,omitempty"`
	Target string      `json:"target,omitempty"`
	Weight json.Number `json:"weight"`
	Text   string      `json:"text"`
}

// namedValues is a JSON object that keeps the file's order.
type namedValues struct {
	names  []string
	values csp.Assignment
}

func (n namedValues) MarshalJSON() ([]byte, error) {
	var out bytes.Buffer
	out.WriteByte('{')
	for i, name := range n.names {
		if i > 0 {
			out.WriteByte(',')
		}
		if err := writeJSONString(&out, name); err != nil {
			return nil, err
		}
		out.WriteByte(':')
		out.WriteString(strconv.FormatBool(n.values[i]))
	}
	out.WriteByte('}')
	return out.Bytes(), nil
}

// writeJSONString spares the encoder the plain names, of which a formula may have millions.
func writeJSONString(out *bytes.Buffer, text string) error {
	isPlain := func(r rune) bool {
		return r == '_' || r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z'
	}
	if strings.TrimLeftFunc(text, isPlain) == "" {
		out.WriteByte('"')
		out.WriteString(text)
		return out.WriteByte('"')
	}
	quoted, err := json.Marshal(text)
	out.Write(quoted)
	return err
}

type solutionReport struct {
	Size       int         `json:"size"`
	Weight     json.Number `json:"weight"`
	Assignment namedValues `json:"assignment"`
	Violated   []violation `json:"violated"`
}

type formulaAnswer struct {
	verdict
	Contradictory bool   `json:"contradictory,omitempty"`
	Problem       string `json:"problem"`
	Class         string `json:"class"`
	Method        string `json:"method"`
	*solutionReport
	boundsReport
	Rounded bool  `json:"rounded,omitempty"`
	Stats   stats `json:"stats"`

	noun string
}

// maxShownValues is the most names that the text lists for each value.
const maxShownValues = 40

// heading is for an answer that has an assignment.
func (f formulaAnswer) heading() []string {
	lines := []string{fmt.Sprintf("%s: %s violated, weight %s", f.Status, counted(f.Size, f.noun), f.Weight)}
	if f.Message != "" {
		lines = append(lines, f.explain(f.Message, "violated "+f.noun))
	}
	return lines
}

func (f formulaAnswer) writeText(w *text) {
	if f.solutionReport == nil {
		fmt.Fprintf(w, "%s: %s\n", f.Status, f.explain(f.Message, "violated "+f.noun))
		return
	}
	w.lines(f.heading())
	fmt.Fprintf(w, "class %s, by %s\n", f.Class, f.Method)
	header, rows := []string{"id", "weight", f.noun}, [][]string(nil)
	for _, v := range f.Violated {
		row := []string{strconv.Itoa(v.ID), v.Weight.String(), shown(v.Text)}
		if v.Line > 0 {
			header[0] = "line"
			row[0] = strconv.Itoa(v.Line)
		}
		rows = append(rows, row)
	}
	w.table(header, rows)
	with := map[bool][]string{}
	for i, name := range f.Assignment.names {
		with[f.Assignment.values[i]] = append(with[f.Assignment.values[i]], shown(name))
	}
	fmt.Fprintf(w, "\ntrue:  %s\nfalse: %s\n", abridged(with[true], maxShownValues), abridged(with[false], maxShownValues))
}

func (a *app) formulaAnswerFor(ctx context.Context, q question, budget *budgetFlags, r csp.Result) formulaAnswer {
	answer := formulaAnswer{
		verdict:       verdictOf(r.Status, ""),
		Contradictory: r.Contradictory,
		Problem:       q.problem,
		Class:         r.Class.String(),
		Method:        r.Method,
		Rounded:       q.rounded,
		Stats:         a.stats(),
		noun:          q.noun,
	}
	if r.Status == bicut.Infeasible {
		answer.Message = a.whyUnmet(ctx, q, budget, r)
		return answer
	}
	answer.boundsReport = budget.reportBounds(q.scale, r.SizeLowerBound, r.LowerBound)
	if r.Status != bicut.Optimal {
		answer.verdict = unproved(ctx, r.Status)
		answer.Method = unfinished
	}
	if r.Status == bicut.Unknown {
		return answer
	}
	s := r.Solution
	answer.solutionReport = &solutionReport{s.Size(), json.Number(q.scale.Format(s.Weight)), namedValues{values: s.Assignment}, []violation{}}
	for i := range s.Assignment {
		answer.Assignment.names = append(answer.Assignment.names, q.name(csp.Literal(i+1)))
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
