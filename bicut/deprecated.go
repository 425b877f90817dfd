package bicut

import (
	"github.com/flowaug/cutkit/bicut/internal/model"
	//lint:ignore SA1019 Limits returns the types of this package, and must go on doing so.
	"github.com/flowaug/cutkit/bicut/pareto"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// Limits returns the most that a solution may have of each, and which solution
// is best. It fails with [ErrArgument].
//
// Deprecated: Use [Budget.SizeLimit] and [Budget.WeightLimit].
func (b Budget) Limits() (pareto.Corner, pareto.Order, error) {
	limit, order, valid := front.Limits(b)
	if !valid {
		return pareto.Corner{}, 0, model.ErrNegativeBudget
	}
	return pareto.Corner{Size: int32(min(limit.Cost, graphcore.MaxSize)), Weight: limit.Weight}, pareto.Order(order), nil
}

// StatusOf returns the status of a search that found a solution or not, and that
// ran to its end or not.
//
// Deprecated: It served cutkit's own solvers. Name the [Status] that you mean.
func StatusOf(found, finished bool) Status { return Status(front.StatusOf(found, finished)) }
