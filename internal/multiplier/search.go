package multiplier

// The solutions that minimize weight + μ·cost for some μ are the supported solutions: the
// corners of the lower convex hull of all solutions. The best multiplier for a budget is the
// slope of the hull above that budget.
//
// The search first widens a guess until it has a solution on each side of the budget. It
// then takes the slope between the nearest two. Either that finds a new corner between them,
// or they are neighbours on the hull. This is the dichotomic search of Aneja and Nair (1979),
// and Newton's method on the Lagrangian dual.
//
// Where solutions have hundreds of parts, the hull is nearly smooth, and that slope only halves the
// distance. The search then interpolates the cost as a function of the multiplier.

import (
	"cmp"
	"math"
	"slices"
)

const (
	// maxSpread is where widening a guess gives way to the ends of the hull.
	maxSpread = 20

	// smoothParts is by how many parts two solutions must differ for the hull between them to be smooth.
	smoothParts = 12

	// To change the cost by 1%, the multiplier is first changed by firstLeverage percent. That is
	// a little more than it mostly takes, so that the next solution is on the other side.
	firstLeverage = 8

	// A budget that is off a solution's cost by farFactor may well be past the end of the hull, which is tried next.
	farFactor = 1.5
)

// A Solution is a supported solution. It may be fractional.
type Solution struct {
	Cost, Weight float64
	ID           int // the caller's name for it

	// Multiplier is the one that found it, and Parts how many items it has. Both may be left 0.
	Multiplier float64
	Parts      int
}

// guides reports whether enough is known of a solution to aim from it.
func (x Solution) guides() bool {
	return x.Parts > 0 && x.Cost > 0 && 0 < x.Multiplier && x.Multiplier < Infinite
}

// grain returns the cost of an average part.
func (x Solution) grain() float64 { return x.Cost / float64(x.Parts) }

// A Guess is where a search starts. The zero value is no guess.
type Guess struct {
	Multiplier float64
	Spread     float64 // the factor by which it may be off, above 1

	// Restrains keeps even the slope between two solutions within the spread. That is for a caller
	// who also adds solutions that are not supported, whose slope may be far off.
	Restrains bool
}

// A Phase says what a search knows about a budget.
type Phase uint8

const (
	Starting   Phase = iota // it has no solution
	Raising                 // all its solutions are over the budget
	Lowering                // all are within it
	Bracketed               // it has one on each side
	Exhausted               // all are on one side, although it has tried that end of the hull
	Restrained              // it has one on each side, but does not take their slope
)

// A Step is the next multiplier to try.
type Step struct {
	Phase      Phase
	Multiplier float64 // may be Infinite

	// If the phase is Bracketed or Restrained, these are the nearest solutions on each side
	// of the budget. If all solutions are on one side, both are the nearest.
	Within, Beyond Solution
}

// HullWeight returns the least weight of a mixture of the solutions so far that is within the
// step's budget, or +Inf. No multiplier gives a bound above it.
func (s Step) HullWeight(budget float64) float64 {
	switch {
	case s.Phase == Starting || s.Within.Cost > budget:
		return Infinite
	case s.Phase == Bracketed || s.Phase == Restrained:
		return s.Within.Weight - slope(s.Within, s.Beyond)*(budget-s.Within.Cost)
	}
	return s.Within.Weight
}

// A Search chooses multipliers. Its caller minimizes the objective of each step, adds the
// solution, and decides when the bound is good enough. Its memory is reused.
type Search struct {
	guess  Guess      // with the latest finite multiplier
	spread float64    // by which the next step widens
	hull   []Solution // by rising cost

	leverage     float64    // for the next step that aims at the budget from one side
	interpolated [2]float64 // the costs of the last two solutions that it interpolated between

	triedZero, triedInfinite bool
}

// Start forgets all solutions.
func (s *Search) Start(guess Guess) {
	*s = Search{guess: guess, spread: guess.Spread, leverage: firstLeverage, hull: s.hull[:0]}
}

// Refocus goes back to small steps, for a budget near the last.
func (s *Search) Refocus() {
	s.spread = s.guess.Spread
	s.leverage = firstLeverage
}

// TryEnds makes the next step that has no solution on one side go to that end of the hull.
func (s *Search) TryEnds() { s.spread = Infinite }

// Multiplier returns the latest finite multiplier.
func (s *Search) Multiplier() float64 { return s.guess.Multiplier }

// Next returns the step towards the best multiplier for a budget on cost.
func (s *Search) Next(budget float64) Step {
	beyond := slices.IndexFunc(s.hull, func(x Solution) bool { return x.Cost > budget })
	var step Step
	switch {
	case len(s.hull) == 0 && s.guess.Spread > 0:
		step = Step{Phase: Starting, Multiplier: s.guess.Multiplier}
	case len(s.hull) == 0:
		step = Step{Phase: Starting, Multiplier: Infinite}
	case beyond == 0:
		step = s.raise(budget)
	case beyond < 0:
		step = s.lower(budget)
	default:
		step = s.between(s.hull[beyond-1], s.hull[beyond], budget)
	}
	s.triedZero = s.triedZero || step.Multiplier == 0
	if step.Multiplier == Infinite {
		s.triedInfinite = true
	} else {
		s.guess.Multiplier = step.Multiplier
	}
	return step
}

func (s *Search) between(within, beyond Solution, budget float64) Step {
	step := Step{Phase: Bracketed, Multiplier: slope(within, beyond), Within: within, Beyond: beyond}
	switch {
	case s.smoothBetween(within, beyond):
		s.interpolated = [...]float64{within.Cost, beyond.Cost}
		share := (budget + within.grain()/2 - within.Cost) / (beyond.Cost - within.Cost)
		step.Phase = Restrained
		step.Multiplier = within.Multiplier * math.Pow(beyond.Multiplier/within.Multiplier, min(share, 1))
	case !s.guess.Restrains || !s.canWiden():
	case step.Multiplier > s.guess.Multiplier*s.spread:
		step.Phase = Restrained
		step.Multiplier = s.guess.Multiplier * s.widen()
	case step.Multiplier < s.guess.Multiplier/s.spread:
		step.Phase = Restrained
		step.Multiplier = s.guess.Multiplier / s.widen()
	}
	return step
}

// smoothBetween reports whether many corners are likely between two solutions. They are not if an
// interpolation has found none.
func (s *Search) smoothBetween(within, beyond Solution) bool {
	if !within.guides() || !beyond.guides() || s.interpolated == [...]float64{within.Cost, beyond.Cost} {
		return false
	}
	return beyond.Cost-within.Cost >= smoothParts*within.grain()
}

func (s *Search) raise(budget float64) Step {
	cheapest := s.hull[0]
	step := Step{Phase: Raising, Multiplier: Infinite, Within: cheapest, Beyond: cheapest}
	farBeyond := cheapest.guides() && cheapest.Cost > farFactor*budget
	if s.triedInfinite {
		step.Phase = Exhausted
	} else if s.canWiden() && !farBeyond {
		step.Multiplier = s.guess.Multiplier * s.aim(cheapest, budget)
	}
	return step
}

func (s *Search) lower(budget float64) Step {
	lightest := s.hull[len(s.hull)-1]
	step := Step{Phase: Lowering, Multiplier: 0, Within: lightest, Beyond: lightest}
	farWithin := lightest.guides() && budget > farFactor*lightest.Cost
	if s.triedZero {
		step.Phase = Exhausted
	} else if s.canWiden() && !farWithin {
		step.Multiplier = s.guess.Multiplier / s.aim(lightest, budget)
	}
	return step
}

func (s *Search) canWiden() bool {
	return s.guess.Multiplier > 0 && s.spread > 1 && s.spread <= maxSpread
}

// aim returns the factor for a step from a solution towards the budget. It is less than widen's if the
// solution is nearly there.
func (s *Search) aim(from Solution, budget float64) float64 {
	if !from.guides() {
		return s.widen()
	}
	miss := math.Abs(budget-from.Cost) + from.grain()
	factor := math.Pow(1+miss/from.Cost, s.leverage)
	if factor >= s.spread {
		return s.widen()
	}
	s.leverage *= 2
	return factor
}

// widen returns the factor for this step, and squares it for the next.
func (s *Search) widen() float64 {
	factor := s.spread
	s.spread *= factor
	return factor
}

// Add takes in a solution, and keeps those on the lower convex hull.
func (s *Search) Add(found Solution) {
	at, _ := slices.BinarySearchFunc(s.hull, found, func(a, b Solution) int {
		return cmp.Or(cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.Weight, b.Weight))
	})
	all := slices.Insert(s.hull, at, found)
	hull := all[:0]
	for _, x := range all {
		n := len(hull)
		if n > 0 && x.Weight >= hull[n-1].Weight {
			continue
		}
		for n >= 2 && slope(hull[n-2], hull[n-1]) <= slope(hull[n-1], x) {
			n--
		}
		hull = append(hull[:n], x)
	}
	s.hull = hull
}

// slope returns the weight that each further unit of cost saves, between two solutions.
func slope(cheaper, lighter Solution) float64 {
	return (cheaper.Weight - lighter.Weight) / (lighter.Cost - cheaper.Cost)
}
