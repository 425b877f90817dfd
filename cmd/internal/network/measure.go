package network

import (
	"slices"
	"sort"
	"sync"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
)

// A Measure converts the weights of some items, or their costs, to and from the file's unit.
type Measure struct {
	Scale decimal.Scale

	// Rounded is true if the file's numbers had too many digits to be held exactly.
	Rounded bool

	merged   int                       // how many more numbers than items there were
	cheapest func() []graphcore.Weight // the sum of the least item, of the least two, and so on; nil if exact
}

func newMeasure(scale decimal.Scale, rounded bool, merged, items int, value func(item int) graphcore.Weight) Measure {
	m := Measure{Scale: scale, Rounded: rounded, merged: merged}
	if rounded {
		m.cheapest = sync.OnceValue(func() []graphcore.Weight { return risingSums(items, value) })
	}
	return m
}

func risingSums(items int, value func(item int) graphcore.Weight) (sums []graphcore.Weight) {
	for item := range items {
		if v := value(item); v != graphcore.Uncuttable {
			sums = append(sums, v)
		}
	}
	slices.Sort(sums)
	for i := 1; i < len(sums); i++ {
		sums[i] += sums[i-1]
	}
	return sums
}

// Number returns a value in the file's unit.
func (m Measure) Number(w graphcore.Weight) schema.Number { return schema.Number(m.Scale.Format(w)) }

// Limit converts a budget. Rounding has moved each number by up to half of its last place, so the limit
// allows that much for each of the most items that could fit. No solution within the budget is then lost.
func (m Measure) Limit(budget schema.Amount) graphcore.Weight {
	limit := m.Scale.Floor(budget.Number())
	if m.cheapest == nil {
		return limit
	}
	loosened := func(items int) graphcore.Weight { return limit + graphcore.Weight(items+m.merged+1)/2 }
	sums := m.cheapest()
	fitting := sort.Search(len(sums), func(i int) bool { return sums[i] > loosened(i+1) })
	return min(loosened(fitting), graphcore.MaxWeight)
}
