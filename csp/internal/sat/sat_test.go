package sat

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/internal/work"
)

func newSolver(t *testing.T, variables int) *Solver {
	t.Helper()
	s, err := New(variables, 0, work.NewMeter(t.Context()))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSolveAndCoresEqualTryingEveryAssignment(t *testing.T) {
	const variables = 9
	rng := rand.New(rand.NewPCG(1, 0))
	literal := func() Lit { return Lit(2 + rng.IntN(2*variables)) }
	for range 2000 {
		s := newSolver(t, variables+1)
		s.reduceAt = rng.IntN(3)
		var clauses [][]Lit
		for range rng.IntN(36) {
			clauses = append(clauses, []Lit{literal(), literal(), literal()})
			s.Add(clauses[len(clauses)-1]...)
		}
		var terms []Term
		for v := range int32(variables) {
			terms = append(terms, Term{Of(v+1, rng.IntN(2) == 0), rng.Int64N(6)})
		}
		bound := rng.Int64N(16)
		if _, err := s.AddLimit(terms, bound); err != nil {
			t.Fatal(err)
		}
		satisfies := func(holds func(Lit) bool, assumptions []Lit) bool {
			var sum int64
			for _, term := range terms {
				if holds(term.Lit) {
					sum += term.Weight
				}
			}
			return sum <= bound && !slices.ContainsFunc(assumptions, func(l Lit) bool { return !holds(l) }) &&
				!slices.ContainsFunc(clauses, func(c []Lit) bool { return !slices.ContainsFunc(c, holds) })
		}
		satisfiable := func(assumptions []Lit) bool {
			for set := range 1 << variables {
				if satisfies(func(l Lit) bool { return set>>(l.Var()-1)&1 != int(l&1) }, assumptions) {
					return true
				}
			}
			return false
		}
		for range 4 {
			assumptions := []Lit{literal(), literal(), literal()}[:rng.IntN(4)]
			switch outcome, err := s.Solve(assumptions); {
			case err != nil:
				t.Fatal(err)
			case outcome == Satisfied && satisfies(s.Holds, assumptions):
			case outcome == Refuted && !satisfiable(s.Core()) && !slices.ContainsFunc(s.Core(), func(l Lit) bool { return !slices.Contains(assumptions, l) }):
			default:
				t.Fatalf("%v, %v <= %d, assuming %v: outcome %d with the core %v", clauses, terms, bound, assumptions, outcome, s.Core())
			}
		}
	}
}

// This takes enough conflicts for restarts, and for learnt clauses to be dropped.
func TestPigeonsNeedAsManyHoles(t *testing.T) {
	const pigeons = 8
	for holes, want := range map[int32]Outcome{pigeons - 1: Refuted, pigeons: Satisfied} {
		s := newSolver(t, 1+pigeons*int(holes))
		in := func(pigeon, hole int32) Lit { return Of(1+pigeon*holes+hole, true) }
		for pigeon := range int32(pigeons) {
			var somewhere []Lit
			for hole := range holes {
				somewhere = append(somewhere, in(pigeon, hole))
				for other := range pigeon {
					s.Add(in(pigeon, hole).Not(), in(other, hole).Not())
				}
			}
			s.Add(somewhere...)
		}
		if got, err := s.Solve(nil); err != nil || got != want || want == Refuted && s.reductions == 0 {
			t.Errorf("%d holes: outcome %d after %d reductions", holes, got, s.reductions)
		}
	}
}
