package rules

import (
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A Reduction is a smaller problem that stands for a larger one.
type Reduction struct {
	*Problem

	// Paid is what every solution violates, which the problem has lost. Broken says that a hard
	// rule is among that, so that there is no solution.
	Paid   front.Pair
	Broken bool

	// Lift returns values for the larger problem, which cost those of the smaller plus Paid.
	Lift func(Values) Values

	// Project goes the other way. It gives a guess, and promises nothing.
	Project func(Values) Values
}

// Substitute replaces each variable by its image, which must be its own image. It merges equal
// rules, cancels opposite ones, and numbers the variables that are left. It fails with the
// meter's error.
func (p *Problem) Substitute(image []sat.Lit, meter *work.Meter) (Reduction, error) {
	s := substitution{inChanged: make([]bool, p.Variables)}
	s.Problem = &Problem{Variables: p.Variables, merged: true}
	if err := s.rewrite(p, image, meter); err != nil {
		return Reduction{}, err
	}
	if err := s.merge(p, meter); err != nil {
		return Reduction{}, err
	}
	return s.Reduction, s.renumber(image, meter)
}

// A substitution is a reduction in the making.
type substitution struct {
	Reduction
	normalizer
	changed   []Rule  // as they are now
	unchanged []int32 // by their indices
	inChanged []bool  // by variable: whether a changed rule has it
}

// rewrite divides the rules that are left into the changed and the unchanged.
func (s *substitution) rewrite(p *Problem, image []sat.Lit, meter *work.Meter) error {
	changes := func(l sat.Lit) bool { return l != End && l.Under(image) != l }
	for i, rule := range p.Rules {
		if err := meter.Spend(Steps + len(rule.Body)); err != nil {
			return err
		}
		if p.merged && !slices.ContainsFunc(rule.Body, changes) {
			s.unchanged = append(s.unchanged, int32(i))
			continue
		}
		rule.Body = s.normalizer.rewrite(rule.Body, image)
		switch {
		case len(rule.Body) == 0:
		case !rule.Body.IsFalse():
			if len(s.changed) == cap(s.changed) { // room for as many more as the rate so far suggests
				s.changed = slices.Grow(s.changed, firstSlab+min(len(s.changed)*len(p.Rules)/(i+1), len(p.Rules)-i))
			}
			s.changed = append(s.changed, rule)
			for l := range rule.Body.Literals {
				s.inChanged[l.Var()] = true
			}
		case rule.Hard():
			s.Broken = true
		default:
			s.Paid = s.Paid.Plus(rule.Pair())
		}
	}
	return nil
}

// merge puts the rules together. An unchanged rule can only meet a changed one on the same
// variables, so most need no look at a table.
func (s *substitution) merge(p *Problem, meter *work.Meter) error {
	isApart := func(l sat.Lit) bool { return l != End && !s.inChanged[l.Var()] }
	apart := s.unchanged[:0]
	for _, i := range s.unchanged {
		rule := p.Rules[i]
		if slices.ContainsFunc(rule.Body, isApart) {
			apart = append(apart, i)
		} else {
			rule.Body = s.keep(rule.Body...)
			s.changed = append(s.changed, rule)
		}
		if err := meter.Spend(len(rule.Body)); err != nil {
			return err
		}
	}
	set, err := newRuleSet(s.changed, meter)
	if err != nil {
		return err
	}
	cancelled, err := set.cancelOpposites(meter)
	if err != nil {
		return err
	}
	s.Paid = s.Paid.Plus(cancelled)
	s.Rules = slices.Grow(set.rules, len(apart))
	for _, i := range apart {
		rule := p.Rules[i]
		rule.Body = s.keep(rule.Body...)
		s.Rules = append(s.Rules, rule)
		if err := meter.Spend(len(rule.Body)); err != nil {
			return err
		}
	}
	return nil
}

// renumber drops the variables that are in no rule, and sets the ways there and back.
func (r *Reduction) renumber(image []sat.Lit, meter *work.Meter) error {
	used := make([]bool, r.Variables)
	used[0] = true
	for _, rule := range r.Rules {
		for l := range rule.Body.Literals {
			used[l.Var()] = true
		}
	}
	// An unused variable becomes true. Numbering the others in order keeps the bodies sorted.
	renamed := make([]sat.Lit, r.Variables)
	var origin []int32
	for v := range int32(r.Variables) {
		if used[v] {
			renamed[v] = sat.Of(int32(len(origin)), true)
			origin = append(origin, v)
		}
	}
	for _, rule := range r.Rules {
		for i, l := range rule.Body {
			if l != End {
				rule.Body[i] = l.Under(renamed)
			}
		}
		if err := meter.Spend(len(rule.Body)); err != nil {
			return err
		}
	}
	r.Variables = len(origin)
	r.Lift = func(small Values) Values {
		large := make(Values, len(image))
		for v, l := range image {
			large[v] = small.Holds(l.Under(renamed))
		}
		return large
	}
	r.Project = func(large Values) Values {
		small := make(Values, len(origin))
		for v, old := range origin {
			small[v] = large[old]
		}
		return small
	}
	return nil
}
