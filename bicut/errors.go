package bicut

import "github.com/flowaug/cutkit/bicut/internal/model"

var (
	// ErrArgument marks a negative budget, a setting out of range, or arguments
	// that do not go together. It is flowaug.ErrArgument too.
	ErrArgument = model.ErrArgument

	// ErrNegativeCost marks a cost below 0.
	ErrNegativeCost = model.ErrNegativeCost

	// ErrCostOverflow marks costs that sum to more than 2^62.
	ErrCostOverflow = model.ErrCostOverflow
)
