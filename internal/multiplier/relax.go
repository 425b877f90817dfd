package multiplier

import (
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// maxSteps caps one relaxation, as rounding may keep its search from converging.
const maxSteps = 20

// A Minimizer returns the least value that a solution has under an objective, and a solution's pair that has it.
type Minimizer func(Objective) (least int64, at front.Pair, err error)

// A Relaxed is what one step of [Search.Relax] has shown.
type Relaxed struct {
	Bound
	BestPossible float64 // no multiplier gives a higher bound on the weight within the budget
}

// Relax is the plain use of a search: it goes from a guess towards the best multiplier for a budget, and calls
// visit after each call of minimize, for as long as that returns true. No solution may exceed the total.
// It fails as minimize does.
func (s *Search) Relax(guess Guess, budget front.Cost, total front.Pair, minimize Minimizer, visit func(Relaxed) bool) error {
	s.Start(guess)
	step := s.Next(float64(budget))
	for range maxSteps {
		objective := NewObjective(step.Multiplier, Estimate(step.Multiplier, total)+1, total.Cost)
		least, at, err := minimize(objective)
		if err != nil {
			return err
		}
		s.Add(Solution{Cost: float64(at.Cost), Weight: float64(at.Weight)})
		next := s.Next(float64(budget))
		shown := Relaxed{Bound: Bound{Objective: objective, Least: least}, BestPossible: next.HullWeight(float64(budget))}
		if !visit(shown) || next.Phase == Exhausted || next.Multiplier == step.Multiplier {
			break
		}
		step = next
	}
	return nil
}

// nearSpread is the factor by which the multipliers of two problems that are alike are expected to differ.
const nearSpread = 2

// Near returns the guess for a problem that is like the last.
func (s *Search) Near() Guess { return Guess{Multiplier: s.Multiplier(), Spread: nearSpread} }

// Capacity returns the value of one item of cost 1, or [graphcore.Uncuttable] for such a weight.
func (o Objective) Capacity(w graphcore.Weight) graphcore.Weight {
	if w == graphcore.Uncuttable {
		return w
	}
	return graphcore.Weight(o.Value(front.Pair{Cost: 1, Weight: w}))
}
