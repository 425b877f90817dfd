// Package dp solves problems of small treewidth, by the elimination that bicut uses. Each rule
// is a table, and so is each variable, whose item marks it as true.
package dp

import (
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/eliminate"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// maxPoints caps the memory of an elimination, at 24 bytes a point. One that reaches it
	// gives up, however long its rows turned out to be.
	maxPoints = 1 << 22

	// plannedPoints is the longest row that a plan makes room for.
	plannedPoints = 32

	// maxScope is the most variables in a rule that can be a table.
	maxScope = 16
)

// factors returns the problem as elimination sees it. The rules come first, and then the
// variables. A rule that is too long for a table has no scope, so the result then serves for
// planning alone.
func factors(p *rules.Problem) eliminate.Problem {
	firstVariable := int32(len(p.Rules))
	scratch := make(rules.Values, p.Variables)
	scope := func(dst []int32, factor int32) []int32 {
		switch {
		case factor >= firstVariable:
			return append(dst, factor-firstVariable)
		case isLong(p.Rules[factor]):
			return dst
		}
		return p.Rules[factor].Body.AppendScope(dst)
	}
	fill := func(t *eliminate.Table, factor int32) {
		if factor < firstVariable {
			fillRule(t, &p.Rules[factor], scratch)
			return
		}
		t.Append(front.Free)
		t.Append(front.Front{{Witness: front.Item(factor - firstVariable)}})
	}
	return eliminate.Problem{Variables: p.Variables, Factors: len(p.Rules) + p.Variables, AppendScope: scope, Fill: fill}
}

func isLong(r rules.Rule) bool {
	return len(r.Body) > maxScope && len(r.Body.AppendScope(nil)) > maxScope
}

func fillRule(t *eliminate.Table, r *rules.Rule, scratch rules.Values) {
	for row := range 1 << len(t.Scope) {
		for i, v := range t.Scope {
			scratch[v] = row>>i&1 == 1
		}
		switch {
		case r.Body.Holds(scratch):
			t.Append(front.Free)
		case r.Hard():
			t.Append(nil)
		default:
			t.Append(front.Front{{Pair: r.Pair()}})
		}
	}
}

// NewPlan returns a plan of at most that many rows. It fails with [work.ErrTooLarge] if it finds
// none, or none whose tables would fit in memory, or with the meter's error.
func NewPlan(t *task.Task, maxRows float64, meter *work.Meter) (eliminate.Plan, error) {
	if slices.ContainsFunc(t.Rules, isLong) {
		return eliminate.Plan{}, work.ErrTooLarge
	}
	points := 1
	if !t.OneObjective() {
		points = int(min(t.Limit.Cost+1, plannedPoints))
	}
	// A step holds a table and its successor, each with some room to grow.
	const tablesAtOnce = 4
	rows := min(maxRows, float64(maxPoints/tablesAtOnce/points))
	plan, err := factors(t.Problem).Plan(bits.Len(uint(rows))-1, meter)
	if err == nil && plan.Rows > maxRows {
		return eliminate.Plan{}, work.ErrTooLarge
	}
	return plan, err
}

// settings returns those for the solutions that a task wants, on that many variables.
func settings(t *task.Task, wanted front.Region, variables int, meter *work.Meter) eliminate.Settings {
	adder := &front.Adder{Limit: wanted.Box(), Ledger: front.NewLedger(variables), Meter: meter}
	return eliminate.Settings{Adder: adder, MaxPoints: maxPoints, KeepLightest: t.OneObjective()}
}

// Solve finishes a task, by a plan of at most that many rows. It fails as [NewPlan] does.
func Solve(t *task.Task, maxRows float64, meter *work.Meter) error {
	plan, err := NewPlan(t, maxRows, meter)
	if err != nil {
		return err
	}
	return Follow(t, plan, meter)
}

// Follow finishes a task by a plan. It fails with [work.ErrTooLarge], or with the meter's error.
func Follow(t *task.Task, plan eliminate.Plan, meter *work.Meter) error {
	wanted := t.Wanted()
	if len(wanted) == 0 {
		t.Finish()
		return nil
	}
	s := settings(t, wanted, t.Variables, meter)
	best, err := factors(t.Problem).Solve(plan.Order, s)
	if err != nil {
		return err
	}
	for _, point := range best.For(t.Order) {
		if err := meter.Spend(t.Variables + len(t.Rules)); err != nil {
			return err
		}
		t.Offer(t.ValuesOf(s.Adder.Ledger.AppendItems(nil, point.Witness)))
	}
	t.Finish()
	return nil
}
