package cores

// Constraint generation. Few of a large formula's rules are in any contradiction. This method
// solves a subset of them by elimination, which gives a lower bound, and asks the SAT solver
// whether all that this solution does not give up can hold at once. If so it is the best. If
// not, the contradictions join the subset.

import (
	"slices"

	"github.com/flowaug/cutkit/csp/internal/dp"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// coresPerRound caps the contradictions that one solution of the subset gives.
	coresPerRound = 64

	// A round is worth roundRows rows of elimination, and roundRowsEach for each variable.
	roundRows, roundRowsEach = 1 << 18, 200
)

type generation struct {
	*Encoding
	meter  *work.Meter
	chosen []bool // by rule: whether it is in the subset
}

// Generate gives up if the subset becomes too wide.
func Generate(t *task.Task, meter *work.Meter) error {
	e, err := Encode(t, meter)
	if err != nil {
		return err
	}
	g := generation{Encoding: e, meter: meter, chosen: make([]bool, len(t.Rules))}
	for i, rule := range t.Rules {
		g.chosen[i] = rule.Hard()
	}
	for complete := false; !complete; {
		complete, err = g.round()
		if err != nil {
			return err
		}
	}
	t.Finish()
	return nil
}

// round solves the subset, and reports whether each of its best solutions extends to the whole.
func (g *generation) round() (complete bool, err error) {
	t := g.task
	subset := &rules.Problem{Variables: t.Variables}
	for i, rule := range t.Rules {
		if g.chosen[i] {
			subset.Rules = append(subset.Rules, rule)
		}
	}
	r, err := subset.Substitute(rules.Identity(t.Variables), g.meter)
	if err != nil || r.Broken {
		return true, err
	}
	relaxation := task.New(r.Problem, t.Order, front.Region{t.Limit}.Minus(r.Paid))
	if err := dp.Solve(relaxation, float64(roundRows+roundRowsEach*r.Variables), g.meter); err != nil {
		return false, err
	}
	best := relaxation.Incumbents()
	g.prove(best, r.Paid)
	for _, solution := range best {
		extended, err := g.extend(r.Lift(r.ValuesOf(solution.Items)))
		if err != nil || !extended {
			return false, err
		}
	}
	return true, nil
}

// prove takes the best solutions of the subset.
func (g *generation) prove(best []front.Solution, paid front.Pair) {
	var bound front.Front
	for _, solution := range best {
		bound = bound.Extend(solution.Plus(paid))
	}
	g.task.ProveSet(bound.Loosened(g.task.Order))
}

// extend offers a solution that violates only those rules of the subset that the values do, and
// reports whether there is one. If not, it adds the rules of some contradictions to the subset.
func (g *generation) extend(v rules.Values) (extended bool, err error) {
	assumptions := g.Demand(nil, func(rule int32) bool { return g.chosen[rule] && !g.task.Rules[rule].Body.Holds(v) })
	isNew := make([]bool, len(g.chosen))
	for cores := range coresPerRound {
		outcome, err := g.Solve(assumptions)
		if err != nil {
			return false, err
		}
		if outcome == sat.Satisfied {
			g.OfferModel()
			return cores == 0, nil
		}
		for _, l := range g.Core() {
			rule, _ := g.RuleOf(l)
			isNew[rule] = isNew[rule] || !g.chosen[rule]
			g.chosen[rule] = true
		}
		// Without its new rules, the next contradiction is another one.
		before := len(assumptions)
		assumptions = slices.DeleteFunc(assumptions, func(l sat.Lit) bool {
			rule, _ := g.RuleOf(l)
			return isNew[rule]
		})
		if len(assumptions) == before {
			break
		}
	}
	return false, nil
}
