package model

import (
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// ErrNegativeBudget is an [ErrArgument].
var ErrNegativeBudget = fmt.Errorf("%w: a negative budget", ErrArgument)

// A Budget is what bicut.Budget says of itself.
type Budget interface {
	front.Budget
	CostLimit() (c graphcore.Weight, limited bool)
}

// Limits returns the most that a cut may have of each objective, and which cut is best. A limit
// that the budget leaves open, or that no cut could reach, is the model's total. It fails with
// [ErrArgument].
func (m *Model) Limits(b Budget) (front.Pair, front.Order, error) {
	limit, order, valid := front.Limits(b)
	if !valid {
		return front.Pair{}, 0, ErrNegativeBudget
	}
	_, limitsSize := b.SizeLimit()
	cost, limitsCost := b.CostLimit()
	switch {
	case limitsCost:
		limit.Cost = front.Cost(cost) // in full, even where an int has 32 bits
	case limitsSize && !m.UnitCosts():
		return front.Pair{}, 0, fmt.Errorf("%w: a problem with costs takes MaxCost, and not MaxSize", ErrArgument)
	}
	return front.Pair{Cost: min(limit.Cost, m.Total.Cost), Weight: min(limit.Weight, m.Total.Weight)}, order, nil
}
