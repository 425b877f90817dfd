package cores

import (
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// Guided is the core-guided method. It first minimizes the objective that has the limit. That
// rewrites the limit as a bound on the little that is left to spend, under which it minimizes the
// other. A front takes one such search for each point.
func Guided(t *task.Task, meter *work.Meter) error {
	for limit := t.Limit; limit.Cost >= 0; {
		e, err := Encode(t, meter)
		if err != nil {
			return err
		}
		g := guided{Encoding: e, limit: limit}
		size, err := g.findBest()
		if err != nil {
			return err
		}
		if g.refuted || t.Order != front.WholeFront || t.Uniform() {
			break
		}
		limit.Cost = size - 1
	}
	t.Finish()
	return nil
}

// guided is one search for the best solution within a limit.
type guided struct {
	*Encoding
	limit   front.Pair
	refuted bool // whether it has shown that there is none
}

// A criterion is size or weight, as an objective of the SAT solver.
type criterion struct {
	*sat.Objective
	mixture mixture
}

func (g *guided) newCriterion(m mixture) (criterion, error) {
	objective, err := g.NewObjective(g.terms(m))
	return criterion{Objective: objective, mixture: m}, err
}

// findBest offers the best solution, and returns its size.
func (g *guided) findBest() (front.Cost, error) {
	size, err := g.newCriterion(sizeAlone)
	if err != nil {
		return 0, err
	}
	if g.task.Uniform() {
		err = g.minimize(size)
		return front.Cost(size.Floor), err
	}
	weight, err := g.newCriterion(weightAlone)
	if err != nil {
		return 0, err
	}
	if g.task.Order == front.Cheapest {
		err = g.minimizeInTurn(size, weight)
	} else {
		err = g.minimizeInTurn(weight, size)
	}
	return front.Cost(size.Floor), err
}

// minimizeInTurn minimizes the first criterion within the limit on the second, and then the second.
func (g *guided) minimizeInTurn(first, second criterion) error {
	if most := second.mixture.value(g.limit); most < second.mixture.value(g.task.Total) {
		if err := g.minimize(second); err != nil || g.refuted {
			return err
		}
		if err := second.Limit(most); err != nil {
			return err
		}
	}
	if err := g.minimize(first); err != nil || g.refuted {
		return err
	}
	if err := first.Limit(first.Floor); err != nil {
		return err
	}
	return g.minimize(second)
}

func (g *guided) minimize(c criterion) error {
	withinLimit := func() bool { return c.Floor <= c.mixture.value(g.limit) }
	outcome, err := c.Minimize(g.OfferModel, func() bool {
		if withinLimit() {
			g.prove(c)
		}
		return withinLimit()
	})
	g.refuted = outcome == sat.Refuted || !withinLimit()
	return err
}

// prove records what the floor of a criterion shows.
func (g *guided) prove(c criterion) {
	switch {
	case c.mixture == weightAlone:
		withinLimit := front.Front{{Pair: front.Pair{Weight: graphcore.Weight(c.Floor)}}}
		if g.limit.Cost < g.task.Limit.Cost {
			withinLimit = withinLimit.Extend(front.Pair{Cost: g.limit.Cost + 1})
		}
		g.task.ProveSet(withinLimit)
	case g.task.Order != front.WholeFront || g.task.Uniform(): // otherwise it may hold for one point alone
		g.task.Prove(front.Pair{Cost: front.Cost(c.Floor)})
	}
}
