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

// GCD returns the greatest common divisor of two amounts, of which every sum is a multiple. It is 0 if both are.
func GCD[Amount ~int64](a, b Amount) Amount {
	for a != 0 {
		a, b = b%a, a
	}
	return b
}
