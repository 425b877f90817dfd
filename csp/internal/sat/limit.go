package sat

import (
	"slices"

	"github.com/flowaug/cutkit/internal/adjacency"
)

// A Term costs its weight when its literal is true.
type Term struct {
	Lit    Lit
	Weight int64
}

// A Limit is a bound on a sum of terms, which must be on different variables.
type Limit struct {
	terms   []Term // heaviest first
	counted []Term // those propagated as true, in the order of the trail
	bound   int64
	slack   int64 // the bound less the counted weights
	index   int32
}

// A member is a term of a limit, seen from its literal.
type member struct {
	limit  *Limit
	weight int64
}

// AddLimit demands that the terms sum to at most the bound. If it fails, the solver is of no
// further use.
func (s *Solver) AddLimit(terms []Term, bound int64) (*Limit, error) {
	s.settle()
	s.members = append(s.members, make([][]member, len(s.value)-len(s.members))...)
	l := &Limit{bound: bound, slack: bound, index: int32(len(s.limits))}
	for _, t := range terms {
		if s.value[t.Lit] > 0 {
			l.slack -= t.Weight
		} else if s.value[t.Lit] == 0 && t.Weight > 0 {
			l.terms = append(l.terms, t)
			s.members[t.Lit] = append(s.members[t.Lit], member{l, t.Weight})
		}
		if err := s.meter.Spend(stepsPerLiteral); err != nil {
			return nil, err
		}
	}
	if err := s.sortByWeight(l.terms); err != nil {
		return nil, err
	}
	s.limits = append(s.limits, l)
	s.Tighten(l, bound)
	return l, nil
}

// sortByWeight puts the heaviest terms first. It is a radix sort, which a meter can stop.
func (s *Solver) sortByWeight(terms []Term) error {
	const digitBits, digits = 8, 1 << 8
	var heaviest int64
	for _, t := range terms {
		heaviest = max(heaviest, t.Weight)
	}
	var lists adjacency.Lists[Term]
	for shift := 0; heaviest>>shift > 0; shift += digitBits {
		key := func(t Term) int32 { return int32(digits - 1 - t.Weight>>shift%digits) }
		lists.Reset(digits)
		for _, t := range terms {
			lists.Count(key(t))
		}
		lists.Allocate()
		for _, t := range terms {
			lists.Add(key(t), t)
		}
		copy(terms, lists.Entries)
		if err := s.meter.Spend(len(terms)); err != nil {
			return err
		}
	}
	return nil
}

// Tighten lowers the bound of a limit. It ignores a higher one.
func (s *Solver) Tighten(l *Limit, bound int64) {
	if bound < l.bound {
		l.slack -= l.bound - bound
		l.bound = bound
	}
	if s.enforce(l) != noConflict {
		s.broken = true
	}
	s.settle()
}

func (l *Limit) cause() cause { return decided - 1 - cause(l.index) }

// enforce makes false each term that no longer fits.
func (s *Solver) enforce(l *Limit) cause {
	if l.slack < 0 {
		return l.cause()
	}
	for _, t := range l.terms {
		if t.Weight <= l.slack {
			break
		}
		s.steps++
		if s.value[t.Lit] == 0 {
			s.assign(t.Lit.Not(), l.cause())
		}
	}
	return noConflict
}

func (s *Solver) membersOf(l Lit) []member {
	if int(l) >= len(s.members) {
		return nil
	}
	return s.members[l]
}

func (s *Solver) count(l Lit) cause {
	conflict := noConflict
	for _, m := range s.membersOf(l) {
		m.limit.counted = append(m.limit.counted, Term{l, m.weight})
		m.limit.slack -= m.weight
		if conflict == noConflict {
			conflict = s.enforce(m.limit)
		}
	}
	return conflict
}

func (s *Solver) uncount(l Lit) {
	for _, m := range s.membersOf(l) {
		m.limit.counted = m.limit.counted[:len(m.limit.counted)-1]
		m.limit.slack += m.weight
	}
}

// explainLimit negates the terms that were true before the variable was forced,
// less some that it takes to be so without.
func (s *Solver) explainLimit(l *Limit, forced *variable) []Lit {
	before, surplus := l.counted, -l.slack-1
	if forced != nil {
		for _, m := range s.members[s.trail[forced.place].Not()] {
			if m.limit == l {
				surplus += m.weight
			}
		}
		for n := len(before); n > 0 && s.vars[before[n-1].Lit.Var()].place > forced.place; n-- {
			surplus -= before[n-1].Weight
			before = before[:n-1]
		}
	}
	s.scratch = s.scratch[:0]
	for i, t := range slices.Backward(before) {
		if t.Weight <= surplus && i < len(before)-1 && s.vars[t.Lit.Var()].level > 0 {
			surplus -= t.Weight
		} else {
			s.scratch = append(s.scratch, t.Lit.Not())
		}
	}
	s.steps += 2 * len(before)
	return s.scratch
}
