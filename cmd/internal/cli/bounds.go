package cli

// How lower bounds are shown.

import (
	"encoding/json"
	"sort"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
)

// A boundsReport is what is proved of the best answer for one budget. It is empty if there is none.
type boundsReport struct {
	LowerBound     json.Number `json:"lower_bound,omitempty"`
	SizeLowerBound *int        `json:"size_lower_bound,omitempty"` // nil unless size is the objective
	CostLowerBound json.Number `json:"cost_lower_bound,omitempty"` // or cost, in its place
}

func (b *budgetFlags) reportBounds(scale decimal.Scale, size int, weight graphcore.Weight) boundsReport {
	r := boundsReport{LowerBound: json.Number(scale.Format(weight))}
	if b.minimizesSize() {
		r.SizeLowerBound = &size
	}
	return r
}

func (b *budgetFlags) reportBoundsOn(it *items, bound bicut.Point) boundsReport {
	if !it.hasCosts() {
		return b.reportBounds(it.weightScale, int(bound.Cost), bound.Weight)
	}
	r := boundsReport{LowerBound: it.weight(bound.Weight)}
	if b.minimizesSize() {
		r.CostLowerBound = it.cost(bound.Cost)
	}
	return r
}

// explain adds the bound on the objective to a message. The noun is what size counts.
func (r boundsReport) explain(message, noun string) string {
	switch {
	case r.SizeLowerBound != nil:
		return message + "; the best has at least " + counted(*r.SizeLowerBound, noun)
	case r.CostLowerBound != "":
		return message + "; the best costs at least " + r.CostLowerBound.String()
	case r.LowerBound != "":
		return message + "; the best weighs at least " + r.LowerBound.String()
	}
	return message
}

// A budgetReport is a size, or else a cost.
type budgetReport struct {
	Size *int        `json:"size,omitempty"`
	Cost json.Number `json:"cost,omitempty"`
}

func (it *items) reportBudget(cost bicut.Cost) budgetReport {
	if it.hasCosts() {
		return budgetReport{Cost: it.cost(cost)}
	}
	size := int(cost)
	return budgetReport{Size: &size}
}

// A boundReport is one point of a lower bound on a front.
type boundReport struct {
	budgetReport
	Weight json.Number `json:"weight"`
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
