package rules

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// Steps is the work on one rule in a pass that visits its variables.
const Steps = 2 * work.PerEdge

// A Rule stands for one or more constraints that are violated together.
type Rule struct {
	Body   Body
	Weight graphcore.Weight // or Uncuttable, if it is hard
	Size   front.Cost       // at least 1
}

// Pair returns what violating a soft rule adds.
func (r *Rule) Pair() front.Pair { return front.Pair{Cost: r.Size, Weight: r.Weight} }

// Hard reports whether the rule must hold.
func (r *Rule) Hard() bool { return r.Weight == graphcore.Uncuttable }

// A Problem is a list of rules with normal bodies. It does not change once it is made.
type Problem struct {
	Variables int // counting variable 0
	Rules     []Rule

	merged bool // whether no two rules have one body, nor opposite ones that cancel
}

// Cost returns what the values violate, and reports false if a hard rule is among it.
func (p *Problem) Cost(v Values) (sum front.Pair, ok bool) {
	for i := range p.Rules {
		r := &p.Rules[i]
		switch {
		case r.Body.Holds(v):
		case r.Hard():
			return sum, false
		default:
			sum = sum.Plus(r.Pair())
		}
	}
	return sum, true
}

// Total returns the size and weight of all the soft rules.
func (p *Problem) Total() (sum front.Pair) {
	for i := range p.Rules {
		if r := &p.Rules[i]; !r.Hard() {
			sum = sum.Plus(r.Pair())
		}
	}
	return sum
}

// HasHardRules reports whether any rule is hard.
func (p *Problem) HasHardRules() bool {
	return slices.ContainsFunc(p.Rules, func(r Rule) bool { return r.Hard() })
}

// ValuesOf returns the values in which variable 0 and the listed ones are true.
func (p *Problem) ValuesOf(trueVariables []int32) Values {
	v := make(Values, p.Variables)
	v[0] = true
	for _, i := range trueVariables {
		v[i] = true
	}
	return v
}
