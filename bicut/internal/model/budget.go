package model

import (
	"fmt"

	"github.com/flowaug/cutkit/internal/front"
)

// ErrNegativeBudget is an [ErrArgument].
var ErrNegativeBudget = fmt.Errorf("%w: a negative budget", ErrArgument)

// A Budget is what bicut.Budget says of itself.
type Budget = front.CostBudget

// Limits is [front.LimitsWithin] the model's total. It fails with [ErrArgument].
func (m *Model) Limits(b Budget) (front.Pair, front.Order, error) {
	limit, order, err := front.LimitsWithin(b, m.Total, m.UnitCosts())
	if err != nil {
		return front.Pair{}, 0, fmt.Errorf("%w: %w", ErrArgument, err)
	}
	return limit, order, nil
}
