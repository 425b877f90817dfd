package cli

// How lower bounds are shown.

import (
	"encoding/json"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
)

// A boundsReport is what is proved of the best answer for one budget. It is empty if there is none.
type boundsReport struct {
	LowerBound     json.Number `json:"lower_bound,omitempty"`
	SizeLowerBound *int        `json:"size_lower_bound,omitempty"` // nil unless size is the objective
}

func (b *budgetFlags) reportBounds(scale decimal.Scale, size int, weight graphcore.Weight) boundsReport {
	r := boundsReport{LowerBound: json.Number(scale.Format(weight))}
	if b.minimizesSize() {
		r.SizeLowerBound = &size
	}
	return r
}

// explain adds the bound on the objective to a message. The noun is what size counts.
func (r boundsReport) explain(message, noun string) string {
	switch {
	case r.SizeLowerBound != nil:
		return message + "; the best has at least " + counted(*r.SizeLowerBound, noun)
	case r.LowerBound != "":
		return message + "; the best weighs at least " + r.LowerBound.String()
	}
	return message
}

// A boundReport is one point of a lower bound on a front.
type boundReport struct {
	Size   int         `json:"size"`
	Weight json.Number `json:"weight"`
}

func reportBound(scale decimal.Scale, b bicut.Bound) boundReport {
	return boundReport{Size: b.Size, Weight: json.Number(scale.Format(b.Weight))}
}
