// Package cores has the methods that run on the SAT solver, and so suit any formula. Each
// finishes its task, gives up with [work.ErrTooLarge], or fails with the meter's error.
package cores

import (
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// An Encoding is a task in a SAT solver. Each soft rule has a selector: a variable that must be
// true for the rule to fail.
type Encoding struct {
	*sat.Solver
	task      *task.Task
	selectors []sat.Lit // by rule; False if it is hard
	ruleOf    []int32   // by selector, counted from the first
}

// Encode returns the encoding, whose first guess is the task's. It fails with the meter's error.
func Encode(t *task.Task, meter *work.Meter) (*Encoding, error) {
	solver, err := sat.New(t.Variables, len(t.Rules), meter)
	if err != nil {
		return nil, err
	}
	for v, value := range t.Guess() {
		solver.Prefer(sat.Of(int32(v), value))
	}
	e := &Encoding{Solver: solver, task: t, selectors: make([]sat.Lit, len(t.Rules))}
	var literals []sat.Lit
	for i, rule := range t.Rules {
		if err := meter.Spend(rules.Steps * len(rule.Body)); err != nil {
			return nil, err
		}
		e.selectors[i] = sat.False
		if !rule.Hard() {
			e.selectors[i] = e.NewVar()
			e.ruleOf = append(e.ruleOf, int32(i))
		}
		for clause := range rule.Body.Clauses {
			literals = append(literals[:0], clause...)
			literals = append(literals, e.selectors[i])
			e.Add(literals...)
		}
	}
	return e, nil
}

// RuleOf returns the index of the rule that a literal selects, if it is a selector's.
func (e *Encoding) RuleOf(l sat.Lit) (int32, bool) {
	if int(l.Var()) < e.task.Variables {
		return 0, false
	}
	return e.ruleOf[int(l.Var())-e.task.Variables], true
}

// Demand appends the assumptions that every soft rule holds, but for the excused.
func (e *Encoding) Demand(assumptions []sat.Lit, excused func(rule int32) bool) []sat.Lit {
	for _, rule := range e.ruleOf {
		if !excused(rule) {
			assumptions = append(assumptions, e.selectors[rule].Not())
		}
	}
	return assumptions
}

// OfferModel offers the solver's last model to the task.
func (e *Encoding) OfferModel() { e.task.Offer(e.model()) }

func (e *Encoding) model() rules.Values { return rules.ModelOf(e.Solver, e.task.Variables) }

// A mixture is an objective: the value of a unit of weight, and of a unit of size.
type mixture struct {
	weight, size int64
}

var weightAlone, sizeAlone = mixture{weight: 1}, mixture{size: 1}

func (m mixture) value(p front.Pair) int64 { return m.weight*int64(p.Weight) + m.size*int64(p.Cost) }

// terms returns a mixture as a sum over the selectors.
func (e *Encoding) terms(m mixture) []sat.Term {
	terms := make([]sat.Term, len(e.ruleOf))
	for i, rule := range e.ruleOf {
		terms[i] = sat.Term{Lit: e.selectors[rule], Weight: m.value(e.task.Rules[rule].Pair())}
	}
	return terms
}

// limits keep a solver's models within a local upper bound.
type limits struct {
	size, weight *sat.Limit
}

func (e *Encoding) addLimits(upper front.Pair) (limits, error) {
	size, err := e.AddLimit(e.terms(sizeAlone), int64(upper.Cost))
	if err != nil {
		return limits{}, err
	}
	weight, err := e.AddLimit(e.terms(weightAlone), int64(upper.Weight))
	return limits{size: size, weight: weight}, err
}

// movesBetweenLooks is how long a solve goes without a look at what other methods have found.
const movesBetweenLooks = 100_000

// searchWithin looks for a solution within a local upper bound for a while, and offers it. The
// bound must be within all that the limits had before. It reports whether there is none.
func (e *Encoding) searchWithin(l limits, upper front.Pair) (refuted bool, err error) {
	e.Tighten(l.size, int64(upper.Cost))
	e.Tighten(l.weight, int64(upper.Weight))
	outcome, err := e.SolveWithin(movesBetweenLooks, nil)
	if outcome == sat.Satisfied {
		e.OfferModel()
	}
	return outcome == sat.Refuted, err
}
