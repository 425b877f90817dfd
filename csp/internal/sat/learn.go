package sat

import "slices"

// explain returns the false literals of a cause: all for a conflict, and otherwise
// those that forced the given variable. They are valid until the next call.
func (s *Solver) explain(why cause, forced *variable) []Lit {
	if why < decided {
		return s.explainLimit(s.limits[decided-1-why], forced)
	}
	if forced == nil {
		return s.literals(why)
	}
	return s.literals(why)[1:]
}

// mark reports whether a literal is new to this analysis, and above level 0.
func (s *Solver) mark(l Lit) bool {
	v := &s.vars[l.Var()]
	if v.seen || v.level == 0 {
		return false
	}
	v.seen = true
	s.marked = append(s.marked, l)
	return true
}

func (s *Solver) unmark() {
	for _, l := range s.marked {
		s.vars[l.Var()].seen = false
	}
	s.marked = s.marked[:0]
}

// findCore traces false literals of level 1 back to the assumptions.
func (s *Solver) findCore(lits []Lit) {
	for _, l := range lits {
		s.mark(l)
	}
	for i := 0; i < len(s.marked); i++ {
		v := &s.vars[s.marked[i].Var()]
		if v.cause == decided {
			s.core = append(s.core, s.marked[i].Not())
			continue
		}
		for _, l := range s.explain(v.cause, v) {
			s.mark(l)
		}
	}
	s.unmark()
}

// learn stores a clause that explains a conflict, and jumps back to where it forces a literal.
func (s *Solver) learn(conflict cause) {
	s.conflicts++
	clause := s.analyze(conflict)
	s.order.decay()
	s.steps += stepsPerLiteral * len(clause)
	if len(clause) == 1 {
		s.backtrack(0)
		s.assign(clause[0], decided)
		return
	}
	levelOf := func(l Lit) int { return int(s.vars[l.Var()].level) }
	slices.SortFunc(clause[1:], func(a, b Lit) int { return levelOf(b) - levelOf(a) })
	glue := 1
	for i := 1; i < len(clause); i++ {
		if levelOf(clause[i]) != levelOf(clause[i-1]) {
			glue++
		}
	}
	s.backtrack(levelOf(clause[1]))
	s.assign(clause[0], s.store(clause, glue))
}

// analyze returns the clause of the first unique implication point, which comes first in it.
func (s *Solver) analyze(conflict cause) []Lit {
	clause := append(s.learnt[:0], False)
	reason := s.explain(conflict, nil)
	place := len(s.trail)
	unresolved := 0 // the marked literals of this level that lie before place
	for {
		for _, l := range reason {
			if !s.mark(l) {
				continue
			}
			s.order.bump(l.Var())
			if int(s.vars[l.Var()].level) == s.level() {
				unresolved++
			} else {
				clause = append(clause, l)
			}
		}
		place--
		for !s.vars[s.trail[place].Var()].seen {
			place--
		}
		unresolved--
		if unresolved == 0 {
			break
		}
		v := &s.vars[s.trail[place].Var()]
		reason = s.explain(v.cause, v)
	}
	clause[0] = s.trail[place].Not()
	needed := slices.DeleteFunc(clause[1:], s.redundant)
	s.unmark()
	s.learnt = clause[:1+len(needed)]
	return s.learnt
}

// redundant reports whether the others of the learnt clause imply a literal.
func (s *Solver) redundant(l Lit) bool {
	v := &s.vars[l.Var()]
	return v.cause > decided && !slices.ContainsFunc(s.explain(v.cause, v), func(l Lit) bool {
		return !s.vars[l.Var()].seen && s.vars[l.Var()].level > 0
	})
}
