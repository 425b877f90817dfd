package presolve

// Dominance. Making a literal true can break only the rules that have its negation. If those
// weigh no more than its own rule, then it may as well be true; a pure literal is the case with
// none. Likewise a variable may as well obey an equality that outweighs its other rules.
//
// All of that holds at once, so long as no variables follow each other in a circle: set them
// from the roots of the forest down, and no step costs anything.

import (
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A stake is what a variable's value decides.
type stake struct {
	// By whether the literal is negated: the most that making it true can cost, less what its
	// own rule saves; and whether that can break a hard rule.
	risk   [2]front.Pair
	unsafe [2]bool

	// Its heaviest equality with another variable.
	heaviest front.Pair
	partner  sat.Lit // which the variable equals by that rule; True if it has none
}

// Simplify applies dominance and breaks symmetry, for as long as that merges much.
func Simplify(t *task.Task, meter *work.Meter) (*task.Task, error) {
	for !t.Finished() {
		stakes, err := stakesOf(t.Problem, meter)
		if err != nil {
			return nil, err
		}
		equal := dominated(stakes, t.OneObjective())
		symmetric, err := breakSymmetry(t.Problem, equal, meter)
		if err != nil {
			return nil, err
		}
		if !symmetric && !t.IsWorthLosing(equal.Merged()) {
			break
		}
		t, err = Merge(t, equal, meter)
		if err != nil {
			return nil, err
		}
	}
	return t, nil
}

func stakesOf(p *rules.Problem, meter *work.Meter) ([]stake, error) {
	stakes := make([]stake, p.Variables)
	lastRule := make([]int32, 2*p.Variables) // by literal: one more than the last rule to have it
	for i, rule := range p.Rules {
		if err := meter.Spend(rules.Steps + len(rule.Body)); err != nil {
			return nil, err
		}
		for l := range rule.Body.Literals {
			if lastRule[l] != int32(i+1) {
				lastRule[l] = int32(i + 1)
				stakes[l.Var()].addRisk(l.Not(), rule)
			}
		}
		x, y, ok := rule.Body.Equality()
		switch {
		case !ok || rule.Hard():
		case x == sat.True:
			risk := &stakes[y.Var()].risk[y&1]
			*risk = risk.Minus(rule.Pair())
		default:
			stakes[x.Var()].addEquality(y, rule)
			stakes[y.Var()].addEquality(sat.Of(x.Var(), !y.Negated()), rule)
		}
	}
	return stakes, nil
}

func (s *stake) addRisk(l sat.Lit, rule rules.Rule) {
	if rule.Hard() {
		s.unsafe[l&1] = true
	} else {
		s.risk[l&1] = s.risk[l&1].Plus(rule.Pair())
	}
}

func (s *stake) addEquality(partner sat.Lit, rule rules.Rule) {
	if isLighter(s.heaviest, rule.Pair()) {
		s.heaviest = rule.Pair()
		s.partner = partner
	}
}

// isLighter orders pairs by weight, and then by size.
func isLighter(a, b front.Pair) bool {
	return a.Weight < b.Weight || a.Weight == b.Weight && a.Cost < b.Cost
}

// dominated returns what dominance merges. With two objectives, a step must cost nothing in both.
func dominated(stakes []stake, oneObjective bool) *rules.Equivalences {
	// isSafe reports whether a saving makes up for the risk of one value.
	isSafe := func(s *stake, value int, saving front.Pair) bool {
		net := s.risk[value].Minus(saving).Minus(saving) // the risk counts the saved rule too
		return !s.unsafe[value] && (net.Within(front.Pair{}) || oneObjective && net.Weight < 0)
	}
	equal := rules.NewEquivalences(len(stakes))
	for v := int32(1); int(v) < len(stakes); v++ {
		switch s := &stakes[v]; {
		case isSafe(s, 0, front.Pair{}):
			equal.Join(sat.Of(v, true), sat.True)
		case isSafe(s, 1, front.Pair{}):
			equal.Join(sat.Of(v, false), sat.True)
		case isSafe(s, 0, s.heaviest) && isSafe(s, 1, s.heaviest):
			equal.Join(sat.Of(v, true), s.partner)
		}
	}
	return equal
}

// breakSymmetry fixes the busiest variable of each component that has only symmetric rules, as
// flipping all of one changes nothing. It reports whether there was any.
func breakSymmetry(p *rules.Problem, equal *rules.Equivalences, meter *work.Meter) (bool, error) {
	components := graphcore.NewPartition(p.Variables)
	degree := make([]int32, p.Variables)
	for _, rule := range p.Rules {
		if err := meter.Spend(rules.Steps + len(rule.Body)); err != nil {
			return false, err
		}
		if x, y, ok := rule.Body.Equality(); ok {
			components.Join(graphcore.Vertex(x.Var()), graphcore.Vertex(y.Var()))
			degree[x.Var()]++
			degree[y.Var()]++
			continue
		}
		for l := range rule.Body.Literals {
			components.Join(0, graphcore.Vertex(l.Var()))
		}
	}
	busiest := make([]int32, p.Variables) // by component; 0 if it has no symmetry
	for v := range int32(p.Variables) {
		best := &busiest[components.Find(graphcore.Vertex(v))]
		if !components.Same(0, graphcore.Vertex(v)) && degree[v] > 0 && (*best == 0 || degree[v] > degree[*best]) {
			*best = v
		}
	}
	merged := equal.Merged()
	for _, v := range busiest {
		equal.Join(sat.Of(v, true), sat.True)
	}
	return equal.Merged() > merged, nil
}
