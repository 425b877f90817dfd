package csp

// Elimination, by the dynamic program that bicut uses. Each rule is a table, and so
// is each variable, whose item marks it as true.

import (
	"context"
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/internal/eliminate"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// maxPoints caps the memory of an elimination, at 24 bytes a point. A plan leaves half
	// of that to one table.
	maxPoints = 1 << 24

	// An elimination of up to quickRows, and quickRowsEach for each variable, runs
	// without a rival.
	quickRows, quickRowsEach = 1 << 14, 200

	// thinWidth is the widest that a component may be to be solved ahead of the rest.
	thinWidth = 6

	// maxScope is the most variables in a rule that can be a table.
	maxScope = 16
)

func (b body) appendScope(scope []int32) []int32 {
	for _, l := range b {
		if l != end {
			scope = append(scope, l.Var())
		}
	}
	slices.Sort(scope)
	return slices.Compact(scope)
}

// factors returns the problem as elimination sees it. The rules come first, and then the
// variables. A rule that is too long for a table has no scope, so the result then serves for
// planning alone.
func (p *problem) factors() eliminate.Problem {
	rules, scratch := int32(len(p.rules)), make(values, p.variables)
	scope := func(dst []int32, factor int32) []int32 {
		if factor >= rules {
			return append(dst, factor-rules)
		}
		if all := p.rules[factor].body.appendScope(dst); len(all) <= maxScope {
			return all
		}
		return dst
	}
	fill := func(t *eliminate.Table, factor int32) {
		if factor < rules {
			p.rules[factor].fill(t, scratch)
			return
		}
		t.Append(front.Free)
		t.Append(front.Front{{Witness: front.Item(factor - rules)}})
	}
	return eliminate.Problem{Variables: p.variables, Factors: len(p.rules) + p.variables, AppendScope: scope, Fill: fill}
}

func (p *problem) fitsTables() bool {
	return !slices.ContainsFunc(p.rules, func(r rule) bool { return len(r.body) > maxScope && len(r.body.appendScope(nil)) > maxScope })
}

// planElimination returns a plan, unless the tables would not fit in memory or ctx ends.
func (s *search) planElimination(ctx context.Context) (plan eliminate.Plan, ok bool) {
	points := 1
	if !s.unlimited() {
		points = int(min(s.limit.Cost+1, 8))
	}
	if !s.fitsTables() {
		return eliminate.Plan{}, false
	}
	maxWidth := bits.Len(uint(maxPoints/2/points)) - 2
	plan, err := s.factors().Plan(maxWidth, work.NewMeter(ctx))
	return plan, err == nil
}

func (s *search) quick(plan eliminate.Plan) bool {
	return plan.Rows <= float64(quickRows+quickRowsEach*s.variables)
}

// byElimination gives up if the tables turn out too large.
func (s *search) byElimination(ctx context.Context, order []int32) bool {
	wanted := s.goal.Wanted()
	if len(wanted) == 0 {
		return true
	}
	adder := &front.Adder{Limit: wanted.Box(), Ledger: front.NewLedger(s.variables), Meter: work.NewMeter(ctx)}
	settings := eliminate.Settings{Adder: adder, MaxPoints: maxPoints, KeepLightest: s.unlimited()}
	if settings.KeepLightest {
		adder.Limit.Cost = s.limit.Cost // with one point a front, a lower limit could drop the wrong one
	}
	best, err := s.factors().Solve(order, settings)
	if err != nil {
		return false
	}
	for _, point := range best.For(s.order) {
		s.offer(s.valuesFrom(adder.Ledger.AppendItems(nil, point.Witness)))
		if adder.Meter.Spend(s.variables+len(s.rules)) != nil {
			return false
		}
	}
	return true
}

// fill appends the rows of the rule's table. The values are scratch.
func (r *rule) fill(t *eliminate.Table, v values) {
	for row := range 1 << len(t.Scope) {
		for i, x := range t.Scope {
			v[x] = row>>i&1 == 1
		}
		switch {
		case r.body.holds(v):
			t.Append(front.Free)
		case r.hard():
			t.Append(nil)
		default:
			t.Append(front.Front{{Pair: r.pair()}})
		}
	}
}

// solveThinParts fixes the variables of the thin components, if they have one best
// solution together. That spares the other methods a large formula's easy bulk.
func (r *reduction) solveThinParts(ctx context.Context, unlimited bool) {
	components, wide := r.components(), make([]bool, r.variables)
	gone := make([]bool, r.variables)
	interaction, err := eliminate.NewInteraction(r.variables, r.factors().Pairs, work.NewMeter(ctx))
	if err != nil {
		return
	}
	order, err := interaction.MinDegree(thinWidth)
	if err != nil {
		return
	}
	for _, v := range order {
		gone[v] = true
	}
	for v := range vertex(r.variables) {
		wide[components.Find(v)] = wide[components.Find(v)] || !gone[v]
	}
	thin := &problem{variables: r.variables}
	for _, rule := range r.rules {
		if !wide[components.Find(vertex(rule.body[0].Var()))] {
			thin.rules = append(thin.rules, rule)
		}
	}
	if len(thin.rules) == 0 || !thin.fitsTables() {
		return
	}
	for v := range int32(r.variables) {
		if !gone[v] {
			order = append(order, v) // in no rule of thin
		}
	}
	s := newSearch(thin, front.Lightest, thin.total())
	if !s.byElimination(ctx, order) || len(s.goal.Incumbents()) == 0 {
		return
	}
	lightest := s.goal.Incumbents()[0]
	if !unlimited && lightest.Cost > 0 {
		smaller := newSearch(thin, front.WholeFront, front.Pair{Cost: lightest.Cost - 1, Weight: thin.total().Weight})
		if !smaller.byElimination(ctx, order) || len(smaller.goal.Incumbents()) > 0 {
			return
		}
	}
	image, best := identity(r.variables), thin.valuesFrom(lightest.Items)
	for v := 1; v < r.variables; v++ {
		if !wide[components.Find(vertex(v))] {
			image[v] = sat.Of(0, best[v])
		}
	}
	r.substitute(image)
}
