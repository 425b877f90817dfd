package dp

// Thin sides of small cuts.
//
// Think of the constant as a variable that is in every rule but the symmetric ones. Flipping
// all variables then changes nothing. So if two variables separate some others from the rest,
// the best values of that side depend only on whether the two are equal.
//
// In the tree of an elimination, the variables below each are such a side, and its scope
// separates them.

import (
	"slices"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/internal/eliminate"
	"github.com/flowaug/cutkit/internal/work"
)

// thinWidth is the most neighbours that a variable of a thin side has when it is eliminated.
const thinWidth = 6

// A side is a set of variables that at most two others separate from the rest.
type side struct {
	separator []int32 // one or two variables, in order; the constant may be among them
	variables []int32 // in the order of elimination
	rules     []int32 // those that mention any of its variables
}

// A node is a variable in the tree of an elimination.
type node struct {
	rank   int32 // its place in the order, counted from 1; 0 if it is not eliminated
	parent int32 // the first of its scope to be eliminated; 0 if there is none
	side   int32 // one more than the index of its side; 0 if it has none

	// Whether a variable at or below it is in a rule with the constant, or in a long one.
	anchored, wide bool
}

// thinSides returns the largest sides that elimination finds. They share no variable, and no
// variable of one separates another.
func thinSides(p *rules.Problem, meter *work.Meter) ([]side, error) {
	interaction, err := eliminate.NewInteraction(p.Variables, factors(p).Pairs, meter)
	if err != nil {
		return nil, err
	}
	order, err := interaction.MinDegree(thinWidth)
	if err != nil {
		return nil, err
	}
	order = slices.DeleteFunc(order, func(v int32) bool { return v == 0 })
	nodes := eliminationTree(p, interaction, order)

	var sides []side
	for _, v := range slices.Backward(order) {
		n := &nodes[v]
		n.side = nodes[n.parent].side
		if n.side != 0 || n.wide {
			continue
		}
		if separator := separatorOf(interaction.Scope(v), n.anchored); separator != nil {
			sides = append(sides, side{separator: separator})
			n.side = int32(len(sides))
		}
	}
	for _, v := range order {
		if i := nodes[v].side - 1; i >= 0 {
			sides[i].variables = append(sides[i].variables, v)
		}
	}
	for index, rule := range p.Rules {
		for l := range rule.Body.Literals {
			if i := nodes[l.Var()].side - 1; i >= 0 {
				sides[i].rules = append(sides[i].rules, int32(index))
				break
			}
		}
	}
	return sides, meter.Spend(rules.Steps * len(p.Rules))
}

func eliminationTree(p *rules.Problem, interaction *eliminate.Interaction, order []int32) []node {
	nodes := make([]node, p.Variables)
	for i, v := range order {
		nodes[v].rank = int32(i + 1)
	}
	for _, rule := range p.Rules {
		if rule.Body.IsSymmetric() {
			continue
		}
		long := isLong(rule)
		for l := range rule.Body.Literals {
			n := &nodes[l.Var()]
			n.anchored = true
			n.wide = n.wide || long
		}
	}
	for _, v := range order {
		n := &nodes[v]
		for _, u := range interaction.Scope(v) {
			if nodes[u].rank != 0 && (n.parent == 0 || nodes[u].rank < nodes[n.parent].rank) {
				n.parent = u
			}
		}
		parent := &nodes[n.parent]
		parent.anchored = parent.anchored || n.anchored
		parent.wide = parent.wide || n.wide
	}
	return nodes
}

// separatorOf returns the separator of a side with that scope, or nil if it is too large.
func separatorOf(scope []int32, anchored bool) []int32 {
	if len(scope) > 2 {
		return nil
	}
	separator := slices.Clone(scope)
	if anchored || len(scope) == 0 {
		separator = append(separator, 0)
	}
	slices.Sort(separator)
	separator = slices.Compact(separator)
	if len(separator) > 2 {
		return nil
	}
	return separator
}
