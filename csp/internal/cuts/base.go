package cuts

// The choice of a base. The fewer rules it violates, the fewer instances there are.

import (
	"context"
	"errors"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
)

// BalancedBase returns values that satisfy every rule on two variables, if the problem has only
// equalities and there are such values. With those for a base there is nothing to guess. It
// fails with the meter's error.
func BalancedBase(t *task.Task, meter *work.Meter) (base rules.Values, ok bool, err error) {
	if t.Class > rules.Parity {
		return nil, false, nil
	}
	equal := rules.NewEquivalences(t.Variables)
	for _, r := range t.Rules {
		if err := meter.Spend(rules.Steps); err != nil {
			return nil, false, err
		}
		x, y, _ := r.Body.Equality()
		if x == sat.True {
			continue
		}
		equal.Join(x, y)
		if equal.Find(x) != equal.Find(y) {
			return nil, false, nil
		}
	}
	return equal.Values(), true, nil
}

// errOverBudget is a proof that all values violate too many constraints.
var errOverBudget = errors.New("no assignment is within the limit on size")

// smallestBase returns values that violate the fewest constraints. It starts from the rules that
// the task's guess satisfies, and adds the others one at a time. Whenever the values violate the
// new rule, a compression looks for better ones. So no base violates more than one rule beyond
// the fewest, which are within the limit. It also fails with errOverBudget.
func smallestBase(t *task.Task, limit front.Cost, meter *work.Meter) (rules.Values, error) {
	base := t.Guess()
	t.Offer(base)
	soFar := &rules.Problem{Variables: t.Variables}
	var later []rules.Rule
	for _, r := range t.Rules {
		if r.Body.Holds(base) {
			soFar.Rules = append(soFar.Rules, r)
		} else {
			later = append(later, r)
		}
	}
	var fewest front.Cost
	for _, r := range later {
		soFar.Rules = append(soFar.Rules, r)
		if r.Body.Holds(base) {
			continue
		}
		c := compression{base: base, size: limit + 1, least: fewest}
		if !r.Hard() {
			c.size = min(c.size, fewest+r.Size)
		}
		if err := c.improve(soFar, meter); err != nil {
			return nil, err
		}
		if c.size > limit {
			return nil, errOverBudget
		}
		base, fewest = c.base, c.size
		t.Prove(front.Pair{Cost: fewest})
		t.Offer(base)
	}
	return base, nil
}

// A compression looks for values that violate fewer constraints than a size.
type compression struct {
	base  rules.Values
	size  front.Cost
	least front.Cost // no values violate fewer
}

// improve leaves values that violate the fewest constraints, with their number, if that is below
// the size. Weights play no part, so each guess takes one flow, of less than that size.
func (c *compression) improve(p *rules.Problem, meter *work.Meter) error {
	var flows mincut.UnitSolver
	return Instances(p, c.base, meter, func(instance *Instance) (bool, error) {
		if c.size <= c.least {
			return false, nil
		}
		var d *mincut.Decomposition
		err := meter.Run(work.PollSteps, func(ctx context.Context) (err error) {
			d, err = flows.Decompose(ctx, instance.Graph, instance.Terminals, int(c.size-1))
			return err
		})
		if errors.Is(err, mincut.ErrLimit) || errors.Is(err, mincut.ErrInseparable) {
			return true, nil
		}
		if err != nil {
			return false, err
		}
		c.size = front.Cost(d.Flow)
		c.base, err = instance.Values(d.Blocks[0].Cut)
		return true, err
	})
}
