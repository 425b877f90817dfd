package cli

// How lower bounds are shown.

import (
	"sort"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
)

func (b *budgetFlags) reportBounds(scale decimal.Scale, size int, weight graphcore.Weight) schema.Bounds {
	r := schema.Bounds{LowerBound: schema.Number(scale.Format(weight))}
	if b.minimizesSize() {
		r.SizeLowerBound = &size
	}
	return r
}

func (b *budgetFlags) reportBoundsOn(it *items, bound bicut.Point) schema.Bounds {
	if !it.hasCosts() {
		return b.reportBounds(it.weightScale, int(bound.Cost), bound.Weight)
	}
	r := schema.Bounds{LowerBound: it.weight(bound.Weight)}
	if b.minimizesSize() {
		r.CostLowerBound = it.cost(bound.Cost)
	}
	return r
}

// explainBounds adds the bound on the objective to an answer's message. The noun is what size counts.
func explainBounds(a schema.Answer, noun string) string {
	switch {
	case a.SizeLowerBound != nil:
		return a.Message + "; the best has at least " + counted(*a.SizeLowerBound, noun)
	case a.CostLowerBound != "":
		return a.Message + "; the best costs at least " + a.CostLowerBound.String()
	case a.LowerBound != "":
		return a.Message + "; the best weighs at least " + a.LowerBound.String()
	}
	return a.Message
}

// boundPoint returns one with only its size, or else its cost.
func (it *items) boundPoint(cost bicut.Cost) schema.BoundPoint {
	if it.hasCosts() {
		return schema.BoundPoint{Cost: it.cost(cost)}
	}
	return schema.BoundPoint{Size: new(int(cost))}
}

// boundAt returns the least that a solution of at most some cost can weigh, or "" if there
// are no bounds.
func (it *items) boundAt(bounds []bicut.Point, cost bicut.Cost) string {
	beyond := sort.Search(len(bounds), func(i int) bool { return bounds[i].Cost > cost })
	if beyond == 0 {
		return ""
	}
	return it.weight(bounds[beyond-1].Weight).String()
}
