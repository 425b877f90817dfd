package local

import (
	"slices"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A tally is what some rules come to, or a change in that.
type tally struct {
	weight     int64
	size, hard int32
}

func tallyOf(r *rules.Rule) tally {
	if r.Hard() {
		return tally{hard: 1}
	}
	return tally{weight: int64(r.Weight), size: int32(r.Size)}
}

func (a tally) plus(b tally) tally {
	return tally{weight: a.weight + b.weight, size: a.size + b.size, hard: a.hard + b.hard}
}

func (a tally) times(n int32) tally {
	return tally{weight: a.weight * int64(n), size: a.size * n, hard: a.hard * n}
}

func (a tally) pair() front.Pair {
	return front.Pair{Cost: front.Cost(a.size), Weight: graphcore.Weight(a.weight)}
}

// A coupling is a rule on two variables, seen from one of them. When that one leaves the other's
// value, the effect of flipping the other changes by the strength. When it takes that value, the
// effect changes back.
type coupling struct {
	other    int32
	strength tally
}

// A state is an assignment that knows what flipping each variable would do. That is kept up to
// date for the rules on one or two variables. Longer rules are looked at when asked.
type state struct {
	*rules.Problem
	meter     *work.Meter
	couplings adjacency.Lists[coupling]
	long      adjacency.Lists[int32] // by variable: its long rules

	values   rules.Values
	violated tally
	effect   []tally // by variable: of flipping it, on the short rules
	broken   []bool  // by rule: whether a long one is violated
	steps    int     // that the meter has yet to hear of
}

// newState starts at a copy of the values. It fails with the meter's error.
func newState(p *rules.Problem, values rules.Values, meter *work.Meter) (*state, error) {
	s := &state{
		Problem: p,
		meter:   meter,
		values:  slices.Clone(values),
		effect:  make([]tally, p.Variables),
		broken:  make([]bool, len(p.Rules)),
	}
	s.couplings.Reset(p.Variables)
	s.long.Reset(p.Variables)
	if err := s.forEachScope(s.count); err != nil {
		return nil, err
	}
	s.couplings.Allocate()
	s.long.Allocate()
	return s, s.forEachScope(s.enter)
}

func (s *state) forEachScope(visit func(rule int32, scope []int32)) error {
	var scope []int32
	for i, rule := range s.Rules {
		scope = rule.Body.AppendScope(scope[:0])
		visit(int32(i), scope)
		if err := s.meter.Spend(rules.Steps + 2*len(rule.Body)); err != nil {
			return err
		}
	}
	return nil
}

func (s *state) count(_ int32, scope []int32) {
	for _, v := range scope {
		if len(scope) == 2 {
			s.couplings.Count(v)
		} else if len(scope) > 2 {
			s.long.Count(v)
		}
	}
}

func (s *state) enter(index int32, scope []int32) {
	rule := &s.Rules[index]
	own := tallyOf(rule)
	now := s.failsWithFlipped(rule)
	s.violated = s.violated.plus(own.times(now))
	if len(scope) > 2 {
		s.broken[index] = now == 1
		for _, v := range scope {
			s.long.Add(v, index)
		}
		return
	}
	// The strength is the second difference of whether the rule fails.
	strength := s.failsWithFlipped(rule, scope...) + now
	for _, v := range scope {
		after := s.failsWithFlipped(rule, v)
		s.effect[v] = s.effect[v].plus(own.times(after - now))
		strength -= after
	}
	if len(scope) == 2 {
		u, v := scope[0], scope[1]
		if s.values[u] != s.values[v] {
			strength = -strength
		}
		s.couplings.Add(u, coupling{other: v, strength: own.times(strength)})
		s.couplings.Add(v, coupling{other: u, strength: own.times(strength)})
	}
}

// failsWithFlipped returns 1 if a rule would fail with some variables flipped, and otherwise 0.
func (s *state) failsWithFlipped(rule *rules.Rule, variables ...int32) int32 {
	for _, v := range variables {
		s.values[v] = !s.values[v]
	}
	holds := rule.Body.Holds(s.values)
	for _, v := range variables {
		s.values[v] = !s.values[v]
	}
	if holds {
		return 0
	}
	return 1
}

// effectOf returns what flipping a variable would change.
func (s *state) effectOf(v int32) tally {
	effect := s.effect[v]
	for _, index := range s.long.Of(v) {
		rule := &s.Rules[index]
		change := s.failsWithFlipped(rule, v)
		if s.broken[index] {
			change--
		}
		effect = effect.plus(tallyOf(rule).times(change))
		s.steps += 2 * len(rule.Body)
	}
	return effect
}

func (s *state) flip(v int32) {
	s.violated = s.violated.plus(s.effect[v])
	s.effect[v] = s.effect[v].times(-1)
	couplings := s.couplings.Of(v)
	for _, c := range couplings {
		sign := int32(-1)
		if s.values[c.other] == s.values[v] {
			sign = 1
		}
		s.effect[c.other] = s.effect[c.other].plus(c.strength.times(sign))
	}
	s.steps += 4 + 2*len(couplings)
	s.values[v] = !s.values[v]
	for _, index := range s.long.Of(v) {
		rule := &s.Rules[index]
		s.steps += 2 * len(rule.Body)
		if rule.Body.Holds(s.values) != s.broken[index] {
			continue
		}
		s.broken[index] = !s.broken[index]
		if s.broken[index] {
			s.violated = s.violated.plus(tallyOf(rule))
		} else {
			s.violated = s.violated.plus(tallyOf(rule).times(-1))
		}
	}
}

// spend tells the meter of the steps since the last time, and of one visit to a variable.
func (s *state) spend() error {
	const stepsPerVisit = 2
	steps := s.steps + stepsPerVisit
	s.steps = 0
	return s.meter.Spend(steps)
}

func (s *state) flipAll(variables []int32) error {
	for _, v := range variables {
		s.flip(v)
		if err := s.spend(); err != nil {
			return err
		}
	}
	return nil
}

// moveTo flips the variables that differ from some values.
func (s *state) moveTo(values rules.Values) error {
	for v, value := range values {
		if s.values[v] != value {
			s.flip(int32(v))
		}
		if err := s.spend(); err != nil {
			return err
		}
	}
	return nil
}
