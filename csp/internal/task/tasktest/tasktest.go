// Package tasktest makes random tasks, and answers them by trying every assignment.
package tasktest

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// Rounds returns how many random inputs a test tries, which is fewer under -short.
func Rounds(usual int) int {
	if testing.Short() {
		return usual / 10
	}
	return usual
}

// Meter returns a meter that never stops.
func Meter() *work.Meter { return work.NewMeter(context.Background()) }

// A Builder collects constraints.
type Builder struct {
	Bodies  []rules.Body
	Weights []graphcore.Weight
}

// Add adds a constraint, whose body need not be normal.
func (b *Builder) Add(weight graphcore.Weight, body ...sat.Lit) {
	b.Bodies = append(b.Bodies, body)
	b.Weights = append(b.Weights, weight)
}

// Relate adds the constraint that two variables are equal, or that they differ.
func (b *Builder) Relate(weight graphcore.Weight, u, v int, equal bool) {
	b.Add(weight, equality(sat.Of(int32(u), true), sat.Of(int32(v), equal))...)
}

func equality(x, y sat.Lit) rules.Body {
	return rules.Body{x.Not(), y, rules.End, x, y.Not(), rules.End}
}

// Problem returns the normal form, with that many variables counting variable 0.
func (b *Builder) Problem(variables int) *rules.Problem {
	p, err := rules.Normalize(variables, b.Weights, func(id int) rules.Body { return b.Bodies[id] }, Meter())
	if err != nil {
		panic(err)
	}
	return p
}

// Problem returns a random problem of a class or a narrower one, with at most that many variables
// and rules. Its weights may be alike, zero or huge. Its rules may be hard, and may be local, so
// that it has small cuts.
func Problem(rng *rand.Rand, class rules.Class, variables, constraints int) *rules.Problem {
	variables = 1 + max(rng.IntN(variables), rng.IntN(variables))
	heaviest := []int64{0, 3, 100, 1 << 55}[rng.IntN(4)]
	reach := []int{3, 4, variables}[rng.IntN(3)]
	hasHard, hasConstants := rng.IntN(3) == 0, rng.IntN(2) == 0
	var b Builder
	for range max(rng.IntN(constraints+1), rng.IntN(constraints+1)) {
		weight := graphcore.Weight(1)
		if heaviest > 0 {
			weight = graphcore.Weight(rng.Int64N(1 + heaviest>>rng.IntN(5)))
		}
		if hasHard && rng.IntN(8) == 0 {
			weight = graphcore.Uncuttable
		}
		first := rng.IntN(variables)
		variable := func() sat.Lit { return sat.Of(int32(1+(first+rng.IntN(reach))%variables), true) }
		b.Add(weight, randomBody(rng, class, hasConstants, variable)...)
	}
	return b.Problem(variables + 1)
}

func randomBody(rng *rand.Rand, class rules.Class, hasConstants bool, variable func() sat.Lit) rules.Body {
	literal := func() sat.Lit { return variable() ^ sat.Lit(rng.IntN(2)) }
	a, b, c, d := variable(), variable(), variable(), variable()
	switch kind := rng.IntN(8); {
	case kind < 2 && hasConstants:
		return rules.Body{literal(), rules.End}
	case kind < 4 || class == rules.Equalities:
		return equality(a, b)
	case class == rules.Parity:
		return equality(a, b.Not())
	case class == rules.Coupled:
		return slices.Concat(equality(a, b), equality(c, d), rules.Body{a.Not(), c.Not(), rules.End})
	case kind == 4:
		return append(equality(c, d.Not()), literal(), literal(), rules.End)
	case kind == 5:
		return equality(a, b.Not())
	case class == rules.TwoSAT:
		return rules.Body{literal(), literal(), rules.End}
	}
	return rules.Body{literal(), literal(), literal(), rules.End}
}

// Cost shares no code with the solver. It reports false if a hard rule fails.
func Cost(p *rules.Problem, v rules.Values) (cost front.Pair, ok bool) {
	for _, rule := range p.Rules {
		failed, satisfied := false, false
		for _, l := range rule.Body {
			if l < 0 {
				failed = failed || !satisfied
				satisfied = false
			} else if v[l/2] == (l%2 == 0) {
				satisfied = true
			}
		}
		if failed && rule.Weight == graphcore.Uncuttable {
			return cost, false
		}
		if failed {
			cost.Cost += rule.Size
			cost.Weight += rule.Weight
		}
	}
	return cost, true
}

// Solutions calls visit for all values that satisfy the hard rules. It must not keep them.
func Solutions(p *rules.Problem, visit func(rules.Values, front.Pair)) {
	v := make(rules.Values, p.Variables)
	for set := 1; set < 1<<p.Variables; set += 2 {
		for i := range v {
			v[i] = set>>i&1 == 1
		}
		if cost, ok := Cost(p, v); ok {
			visit(v, cost)
		}
	}
}

// Nondominated returns the front of some pairs, which it sorts.
func Nondominated(pairs []front.Pair) (best []front.Pair) {
	slices.SortFunc(pairs, func(a, b front.Pair) int {
		return cmp.Or(cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.Weight, b.Weight))
	})
	for _, p := range pairs {
		if len(best) == 0 || p.Weight < best[len(best)-1].Weight {
			best = append(best, p)
		}
	}
	return best
}

// Front returns the front of a problem.
func Front(p *rules.Problem) []front.Pair {
	var pairs []front.Pair
	Solutions(p, func(_ rules.Values, cost front.Pair) { pairs = append(pairs, cost) })
	return Nondominated(pairs)
}

// Answers picks what an order asks for from a front.
func Answers(best []front.Pair, order front.Order, limit front.Pair) []front.Pair {
	within := slices.DeleteFunc(slices.Clone(best), func(p front.Pair) bool { return !p.Within(limit) })
	switch {
	case len(within) == 0 || order == front.WholeFront:
		return within
	case order == front.Cheapest:
		return within[:1]
	}
	return within[len(within)-1:]
}

// A Question is a task with its right answers.
type Question struct {
	Problem *rules.Problem
	Order   front.Order
	Limit   front.Pair
	Want    []front.Pair
}

// Ask returns a random question on a problem with that front. Its limits are near to some point.
func Ask(rng *rand.Rand, p *rules.Problem, best []front.Pair) Question {
	q := Question{Problem: p, Order: front.Lightest, Limit: front.NoLimit}
	if rng.IntN(3) > 0 && len(best) > 0 {
		q.Order = front.Order(rng.IntN(3))
		target := best[rng.IntN(len(best))]
		if q.Order != front.Cheapest && rng.IntN(4) > 0 {
			q.Limit.Cost = max(0, target.Cost+front.Cost(rng.IntN(3))-1)
		}
		if q.Order == front.Cheapest || rng.IntN(4) == 0 {
			q.Limit.Weight = max(0, target.Weight-graphcore.Weight(rng.IntN(2)))
		}
	}
	q.Want = Answers(best, q.Order, q.Limit)
	return q
}

// Tiny returns a question on a random problem, of each class in turn.
func Tiny(rng *rand.Rand, round, variables, constraints int) Question {
	p := Problem(rng, rules.Class(round%5), variables, constraints)
	return Ask(rng, p, Front(p))
}

// Task returns a new task for the question.
func (q Question) Task() *task.Task { return task.New(q.Problem, q.Order, front.Region{q.Limit}) }

func (q Question) String() string {
	return fmt.Sprintf("%v, order %d within %v, want %v", *q.Problem, q.Order, q.Limit, q.Want)
}

// Check fails the test unless the task's solutions are what it says, its bound is true, and it
// has the right answers if it is finished.
func (q Question) Check(t *testing.T, of *task.Task, after string) {
	t.Helper()
	var got []front.Pair
	for _, found := range of.Incumbents() {
		cost, ok := Cost(q.Problem, q.Problem.ValuesOf(found.Items))
		if !ok || cost != found.Pair || !cost.Within(q.Limit) {
			t.Fatalf("%v: after %s, %v costs %v and is valid: %v", q, after, found, cost, ok)
		}
		got = append(got, cost)
	}
	for _, want := range q.Want {
		if !slices.ContainsFunc(of.Bound(), func(b front.Point) bool { return b.Within(want) }) {
			t.Fatalf("%v: after %s, the bound is %v", q, after, of.Bound())
		}
	}
	if of.Finished() && !slices.Equal(got, q.Want) {
		t.Fatalf("%v: after %s, got %v", q, after, got)
	}
}
