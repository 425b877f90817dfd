// Package sat is a conflict-driven SAT solver with assumptions and with linear limits. It is
// our own because the methods of csp add and tighten weighted limits between solves, and stop
// by a meter, and because an algorithm package compiles no third-party code.
//
// All assumptions share decision level 1, so that propagation meets the shortest
// contradictions among them first, and a restart does not repeat them.
package sat

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/internal/work"
)

// An Outcome is how a solve ended.
type Outcome uint8

// The outcomes. A solve that runs out of moves, or fails, is Undecided.
const (
	Undecided Outcome = iota
	Satisfied
	Refuted
)

// A cause is why a literal is true: a clause's place in the arena, a limit's index
// as -2-index, or decided.
type cause int32

const (
	decided cause = -1

	// noConflict is what propagation returns in place of a cause if all is well.
	noConflict = decided
)

type variable struct {
	level, place int32 // its decision level, and its place on the trail
	cause        cause
	phase        bool // the value that it last had
	seen         bool
}

const (
	// restartUnit is the conflicts in the shortest run of Luby's sequence.
	restartUnit = 100

	// stepsPerLiteral is the meter's steps for propagating one literal.
	stepsPerLiteral = 16

	// arenaPerClause is the room that is made beforehand for each clause.
	arenaPerClause = 6
)

// A Solver holds clauses and limits, to which more can be added between solves.
type Solver struct {
	clauses
	limits  []*Limit
	members [][]member // by literal, up to the last in a limit: the limits that count it

	value  []int8 // by literal: 1 if true, -1 if false
	vars   []variable
	trail  []Lit
	starts []int32 // where each decision level starts on the trail
	head   int     // the first literal of the trail that is not propagated
	order  order
	broken bool // whether there is a contradiction without any assumption

	model, scratch []Lit
	core           []Lit
	learnt, marked []Lit
	conflicts      int

	meter *work.Meter
	steps int // that the meter has yet to hear of
}

// New returns a solver with that many variables, counting variable 0, and with room for more
// that have a clause each. It and its methods fail with the meter's error.
func New(variables, more int, meter *work.Meter) (*Solver, error) {
	n := variables + more
	s := &Solver{
		clauses: newClauses(n, arenaPerClause*more),
		value:   make([]int8, 0, 2*n),
		vars:    make([]variable, 0, n),
		trail:   make([]Lit, 0, n),
		order:   newOrder(n),
		meter:   meter,
	}
	for range variables {
		s.NewVar()
		if err := meter.Spend(stepsPerLiteral); err != nil {
			return nil, err
		}
	}
	s.assign(True, decided)
	return s, nil
}

// spend tells the meter of the steps since the last time.
func (s *Solver) spend() error {
	steps := s.steps
	s.steps = 0
	return s.meter.Spend(steps)
}

// NewVar adds a variable, and returns its positive literal.
func (s *Solver) NewVar() Lit {
	v := int32(len(s.vars))
	s.vars = append(s.vars, variable{})
	s.value = append(s.value, 0, 0)
	s.watches = append(s.watches, nil, nil)
	s.order.add(v)
	return Of(v, true)
}

// Prefer makes a literal the first guess for its variable.
func (s *Solver) Prefer(l Lit) { s.vars[l.Var()].phase = !l.Negated() }

// Fixed reports whether a literal is known to hold without any assumption.
func (s *Solver) Fixed(l Lit) bool { return s.value[l] > 0 }

// Holds reports whether a literal was true in the last model. Its variable must be
// older than that.
func (s *Solver) Holds(l Lit) bool { return s.model[l.Var()] == l }

// Core returns, after Refuted, assumptions that cannot all hold. It is valid until
// the next solve.
func (s *Solver) Core() []Lit { return s.core }

// Add adds a clause.
func (s *Solver) Add(clause ...Lit) {
	lits := append(s.scratch[:0], clause...)
	slices.Sort(lits)
	lits = slices.DeleteFunc(slices.Compact(lits), func(l Lit) bool { return s.value[l] < 0 })
	s.scratch = lits
	for i, l := range lits {
		if s.value[l] > 0 || i > 0 && l == lits[i-1].Not() {
			return
		}
	}
	switch len(lits) {
	case 0:
		s.broken = true
	case 1:
		s.assign(lits[0], decided)
		s.settle()
	default:
		s.store(lits, 0)
	}
}

// settle propagates what holds without any assumption.
func (s *Solver) settle() {
	if !s.broken && s.propagate() != noConflict {
		s.broken = true
	}
}

func (s *Solver) assign(l Lit, why cause) {
	s.value[l] = 1
	s.value[l.Not()] = -1
	v := &s.vars[l.Var()]
	v.level = int32(s.level())
	v.place = int32(len(s.trail))
	v.cause = why
	s.trail = append(s.trail, l)
}

func (s *Solver) level() int { return len(s.starts) }

func (s *Solver) openLevel() { s.starts = append(s.starts, int32(len(s.trail))) }

func (s *Solver) backtrack(level int) {
	if s.level() <= level {
		return
	}
	start := int(s.starts[level])
	for i := len(s.trail) - 1; i >= start; i-- {
		l := s.trail[i]
		if i < s.head {
			s.uncount(l)
		}
		s.value[l] = 0
		s.value[l.Not()] = 0
		s.Prefer(l)
		s.order.restore(l.Var())
	}
	s.trail = s.trail[:start]
	s.starts = s.starts[:level]
	s.head = min(s.head, start)
}

// propagate returns the cause of a conflict, or noConflict.
func (s *Solver) propagate() cause { return s.propagateUpTo(math.MaxInt) }

// propagateUpTo is propagate, but breaks off once that many steps have gathered.
func (s *Solver) propagateUpTo(steps int) cause {
	for s.head < len(s.trail) && s.steps < steps {
		l := s.trail[s.head]
		s.head++
		s.steps += stepsPerLiteral
		if conflict := s.count(l); conflict != noConflict {
			return conflict
		}
		if conflict := s.visit(l.Not()); conflict != noConflict {
			return conflict
		}
	}
	return noConflict
}

// Solve looks for a model in which the assumptions hold.
func (s *Solver) Solve(assumptions []Lit) (Outcome, error) {
	return s.SolveWithin(math.MaxInt, assumptions)
}

// SolveWithin is Solve for at most that many moves, which are conflicts and decisions.
func (s *Solver) SolveWithin(moves int, assumptions []Lit) (Outcome, error) {
	defer s.backtrack(0)
	s.core = s.core[:0]
	run, conflictsLeft := 1, restartUnit
	for !s.broken {
		if err := s.spend(); err != nil {
			return Undecided, err
		}
		conflict := s.propagateUpTo(work.PollSteps)
		if conflict == noConflict && s.head < len(s.trail) {
			continue
		}
		moves--
		switch {
		case conflict != noConflict && s.level() == 0:
			s.broken = true
		case moves < 0:
			return Undecided, nil
		case conflict != noConflict && s.level() == 1:
			s.findCore(s.explain(conflict, nil))
			return Refuted, nil
		case conflict != noConflict:
			conflictsLeft--
			s.learn(conflict)
		case s.level() == 0:
			if s.conflicts > s.reduceAt {
				s.reduce()
			}
			if !s.assume(assumptions) {
				return Refuted, nil
			}
		case conflictsLeft <= 0:
			run++
			conflictsLeft = restartUnit * luby(run)
			s.restart()
		case len(s.trail) < len(s.vars):
			s.decide()
		default:
			s.saveModel()
			return Satisfied, nil
		}
	}
	return Refuted, nil
}

// restart keeps the assumptions, unless clauses are due to be dropped.
func (s *Solver) restart() {
	if s.conflicts > s.reduceAt {
		s.backtrack(0)
	} else {
		s.backtrack(1)
	}
}

// assume opens level 1. It reports false, and leaves a core, if an assumption is false already.
func (s *Solver) assume(assumptions []Lit) bool {
	s.openLevel()
	s.steps += len(assumptions)
	for _, l := range assumptions {
		if s.value[l] < 0 {
			s.findCore([]Lit{l})
			s.core = append(s.core, l)
			return false
		}
		if s.value[l] == 0 {
			s.assign(l, decided)
		}
	}
	return true
}

func (s *Solver) decide() {
	v := s.order.pop()
	for s.value[Of(v, true)] != 0 {
		v = s.order.pop()
		s.steps += stepsPerLiteral
	}
	s.openLevel()
	s.assign(Of(v, s.vars[v].phase), decided)
}

func (s *Solver) saveModel() {
	s.model = slices.Grow(s.model[:0], len(s.vars))[:len(s.vars)]
	for _, l := range s.trail {
		s.model[l.Var()] = l
	}
}

// luby returns the i-th of 1, 1, 2, 1, 1, 2, 4, ...
func luby(i int) int {
	for size := 1; ; size = 2*size + 1 {
		if i == size {
			return (size + 1) / 2
		}
		if i < size {
			return luby(i - size/2)
		}
	}
}
