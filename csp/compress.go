package csp

// The reduction of disequalities to Bi-objective Cut, by iterative compression (Reed, Smith
// and Vetta, 2004). Measured against a base assignment, each constraint that the base
// satisfies says that its two variables both keep their values or both change: an equality.
// Guess one variable of each other constraint, and that becomes a constant. What is left is a cut.

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/mincut"
)

// Compress returns the instances of a formula of class [Parity] or [Equalities]. If
// the base violates v constraints, there are at most 2^v, each made in linear time.
// For each assignment one of them has a cut of the size and weight violated, so the
// best of their answers is the formula's.
//
// It fails as [Formula.Violated] does, or with [ErrClass].
func Compress(f *Formula, base Assignment) (iter.Seq[*CutInstance], error) {
	if _, err := f.Violated(base); err != nil {
		return nil, err
	}
	p, err := problemOf(f)
	if err != nil {
		return nil, err
	}
	if c := p.class(); c > Parity {
		return nil, fmt.Errorf("%w: it is %v", ErrClass, c)
	}
	return p.compress(valuesOf(base))
}

// compress fails only if the problem is too large for a graph.
func (p *problem) compress(base values) (iter.Seq[*CutInstance], error) {
	unchanged := p.toGuess(base)
	first, err := p.cutInstance(base, unchanged)
	if err != nil {
		return nil, err
	}
	return func(yield func(*CutInstance) bool) {
		pins := slices.Clone(unchanged)
		for c := first; yield(c) && nextGuess(pins, unchanged); {
			next, err := p.cutInstance(base, pins)
			if err != nil {
				panic("csp: an instance is invalid, though the first has its size and weights: " + err.Error())
			}
			c = next
		}
	}, nil
}

// toGuess returns the first variable of each rule that base violates, as the literal that holds.
func (p *problem) toGuess(base values) []lit {
	var literals []lit
	for _, r := range p.rules {
		if x, y, _ := r.body.equality(); x != sat.True && base.holds(x) != base.holds(y) {
			literals = append(literals, sat.Of(x.Var(), base[x.Var()]))
		}
	}
	slices.Sort(literals)
	return slices.Compact(literals)
}

// nextGuess counts up in binary, with a changed literal for a one. It reports false after the last.
func nextGuess(pins, unchanged []lit) bool {
	for i := range pins {
		pins[i] = pins[i].Not()
		if pins[i] != unchanged[i] {
			return true
		}
	}
	return false
}

// errOverBudget is a proof that every assignment violates too many constraints.
var errOverBudget = errors.New("no assignment is within the limit on size")

// smallestBase returns values that violate the fewest constraints. It starts from the rules
// that a guess satisfies, and adds the others one at a time. Whenever the values violate the
// new rule, a compression looks for better ones. So no base violates more than one rule beyond
// the fewest, which are within the search's limit. It fails with errOverBudget, or with the
// context's error.
func (s *search) smallestBase(ctx context.Context) (values, error) {
	base := s.packCycles(-1).values
	s.offer(base)
	sofar := &problem{variables: s.variables}
	var later []rule
	for _, r := range s.rules {
		if r.body.holds(base) {
			sofar.rules = append(sofar.rules, r)
		} else {
			later = append(later, r)
		}
	}
	var fewest front.Cost
	for _, r := range later {
		sofar.rules = append(sofar.rules, r)
		if r.body.holds(base) {
			continue
		}
		size := s.limit.Cost + 1
		if !r.hard() {
			size = min(size, fewest+r.size)
		}
		var err error
		base, fewest, err = sofar.improveBase(ctx, base, size, fewest)
		if err != nil {
			return nil, err
		}
		if fewest > s.limit.Cost {
			return nil, errOverBudget
		}
		s.prove(front.Pair{Cost: fewest})
		s.offer(base)
	}
	return base, nil
}

// improveBase returns values that violate the fewest constraints, with their number, if that is
// below the given size. Otherwise it returns base and that size. No values violate fewer than
// least. Weights play no part, so each guess takes one flow, of less than that size.
func (p *problem) improveBase(ctx context.Context, base values, size, least front.Cost) (values, front.Cost, error) {
	instances, err := p.compress(base)
	if err != nil {
		return nil, 0, err
	}
	var flows mincut.UnitSolver
	for c := range instances {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		if size <= least {
			break
		}
		d, err := flows.Decompose(ctx, c.Graph, c.Terminals, int(size-1))
		if errors.Is(err, mincut.ErrLimit) || errors.Is(err, mincut.ErrInseparable) {
			continue
		}
		if err != nil {
			return nil, 0, err
		}
		base, err = c.values(d.Blocks[0].Cut)
		if err != nil {
			return nil, 0, err
		}
		size = front.Cost(d.Flow)
	}
	return base, size, nil
}
