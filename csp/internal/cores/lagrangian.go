package cores

// Cores with a Lagrange multiplier, for two budgets. Cores are far quicker on one objective, so
// this minimizes mixtures of weight and size, as bicut does with flows. No solution is below such
// a minimum. Once the best mixture for a local upper bound is known, that lies only a little
// above the minimum, which leaves the SAT solver little to search.

import (
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
)

// maxMixed is the most that weight or size may add to a mixture's value.
const maxMixed = 1 << 60

type lagrangian struct {
	*task.Task
	meter       *work.Meter
	open        front.Region
	multipliers multiplier.Search
	supported   []front.Pair // the best solution for each mixture so far
}

// Lagrangian starts from the weight alone, and goes to the size alone if that solution is too
// large. It gives up at once if the value of a mixture could overflow.
func Lagrangian(t *task.Task, meter *work.Meter) error {
	if t.Total.Weight > maxMixed/graphcore.Weight(t.Total.Cost+1) {
		return work.ErrTooLarge
	}
	l := &lagrangian{Task: t, meter: meter, open: t.Wanted()}
	l.multipliers.Start(multiplier.Guess{Multiplier: 0, Spread: multiplier.Infinite})
	for upper, ok := l.target(); ok; upper, ok = l.target() {
		if err := l.step(l.mixtureAt(upper.Cost)); err != nil {
			return err
		}
	}
	t.Finish()
	return nil
}

// target returns the open local upper bound of the greatest size, if any is left.
func (l *lagrangian) target() (front.Pair, bool) {
	l.open = l.open.Intersect(l.Wanted())
	if len(l.open) == 0 {
		return front.Pair{}, false
	}
	return l.open[len(l.open)-1], true
}

// mixtureAt returns the next multiplier for a size, as an exact fraction.
func (l *lagrangian) mixtureAt(size front.Cost) mixture {
	step := l.multipliers.Next(float64(size))
	switch {
	case step.Phase == multiplier.Bracketed:
		within, beyond := l.supported[step.Within.ID], l.supported[step.Beyond.ID]
		return mixture{weight: int64(beyond.Cost - within.Cost), size: int64(within.Weight - beyond.Weight)}
	case step.Multiplier == multiplier.Infinite:
		return sizeAlone
	}
	return weightAlone
}

// step minimizes a mixture. If that is still the target's mixture, it searches the target.
func (l *lagrangian) step(m mixture) error {
	e, err := Encode(l.Task, l.meter)
	if err != nil {
		return err
	}
	objective, err := e.NewObjective(e.terms(m))
	if err != nil {
		return err
	}
	if err := l.minimize(e, objective, m); err != nil {
		return err
	}
	upper, ok := l.target()
	switch {
	case ok && m.size == 0 && m.value(l.open.Box()) == objective.Floor:
		return l.breakTie(e, objective)
	case ok && l.mixtureAt(upper.Cost) == m:
		return l.searchTarget(e, objective, m, upper)
	}
	return nil
}

// minimize finds a supported solution, and closes what is below it.
func (l *lagrangian) minimize(e *Encoding, objective *sat.Objective, m mixture) error {
	best := l.Total
	found := func() {
		model := e.model()
		if cost, _ := l.Cost(model); m.value(cost) <= m.value(best) {
			best = cost
		}
		l.Offer(model)
	}
	outcome, err := objective.Minimize(found, func() bool { return l.closeBelow(m, objective.Floor) })
	if err != nil {
		return err
	}
	if outcome == sat.Refuted {
		l.open = nil
	}
	l.closeBelow(m, objective.Floor)
	l.multipliers.Add(multiplier.Solution{Cost: float64(best.Cost), Weight: float64(best.Weight), ID: len(l.supported)})
	l.supported = append(l.supported, best)
	return nil
}

// closeBelow applies a lower bound on a mixture, and reports whether anything is left open.
func (l *lagrangian) closeBelow(m mixture, floor int64) bool {
	l.open = l.open.Without(func(upper front.Pair) bool { return m.value(upper) < floor })
	var least front.Pair
	if m.weight > 0 {
		least.Weight = graphcore.Weight(max(floor-m.size*int64(l.Limit.Cost), 0) / m.weight)
	}
	if m.size > 0 {
		least.Cost = front.Cost(max(floor-m.weight*int64(l.Limit.Weight), 0) / m.size)
	}
	l.Prove(least)
	return len(l.open) > 0
}

// breakTie finds the smallest of the lightest solutions, when no other is wanted.
func (l *lagrangian) breakTie(e *Encoding, weight *sat.Objective) error {
	if err := weight.Limit(weight.Floor); err != nil {
		return err
	}
	size, err := e.NewObjective(e.terms(sizeAlone))
	if err != nil {
		return err
	}
	l.open = nil
	_, err = size.Minimize(e.OfferModel, func() bool { return true })
	return err
}

// searchTarget asks for solutions within a local upper bound, which shrinks with each. The
// objective is a mixture's, minimized.
func (l *lagrangian) searchTarget(e *Encoding, objective *sat.Objective, m mixture, upper front.Pair) error {
	limits, err := e.addLimits(upper)
	if err != nil {
		return err
	}
	for {
		if err := objective.Limit(m.value(upper)); err != nil {
			return err
		}
		next, ok := upper, true
		for next == upper && ok {
			refuted, err := e.searchWithin(limits, upper)
			if err != nil {
				return err
			}
			if refuted {
				l.open = l.open[:len(l.open)-1]
				return nil
			}
			next, ok = l.target()
		}
		if !ok || !next.Within(upper) || m.value(next) < objective.Floor {
			return nil
		}
		upper = next
	}
}
