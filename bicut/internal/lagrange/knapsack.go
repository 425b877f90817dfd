package lagrange

// Once the sides are fixed, choosing an option for each arc that crosses is a multiple-choice
// knapsack problem. Its greedy solution spends a budget in full, where a multiplier mostly spends too
// little or too much. The slope at which it runs out of budget is also a good next multiplier.

import (
	"cmp"
	"slices"

	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// maxUpgrades keeps a sort, which cannot be stopped, to some tens of milliseconds. A greedy solution
// that would take more upgrades leaves some of its budget unspent.
const maxUpgrades = 1 << 16

// An upgrade takes an arc from one corner of the convex hull of its options to the next.
type upgrade struct {
	place  int32       // of the arc in the cut
	option front.Point // the costlier corner
	saving float64     // of weight, for each unit of cost
}

// spendBudgets takes a supported solution, and the box of its flow. For each local upper bound, it
// offers the greedy solution within that cost. The search gets that one and the next.
func (r *Relaxation) spendBudgets(id int, box front.Pair) error {
	if len(r.open) == 0 {
		return nil
	}
	total, err := r.listUpgrades(r.sideOf(id), box)
	if err != nil {
		return err
	}
	uppers := r.open
	for _, u := range r.upgrades {
		next := total.Minus(r.cut[u.place].Pair).Plus(u.option.Pair)
		if next.Cost > uppers[0].Cost {
			r.search.Add(solutionOf(next, id))
			if err := r.tryCut(total, id); err != nil {
				return err
			}
		}
		for next.Cost > uppers[0].Cost {
			uppers = uppers[1:]
			if len(uppers) == 0 {
				return nil
			}
		}
		r.cut[u.place] = u.option
		total = next
	}
	return r.tryCut(total, id)
}

// tryCut gives cut to the search, and offers it if it is of use.
func (r *Relaxation) tryCut(total front.Pair, id int) error {
	r.search.Add(solutionOf(total, id))
	if !r.open.Contains(total) {
		return r.problem.Meter.Spend(len(r.open)) // about the length of the search's hull
	}
	return r.offerCut()
}

// listUpgrades fills cut with the cheapest option of each arc that crosses, and returns their sum.
// It fills upgrades by falling saving, which keeps those of one arc in order. Each costs at least 1,
// so only the first few are needed to overspend a small budget.
func (r *Relaxation) listUpgrades(sourceSide []bool, box front.Pair) (total front.Pair, err error) {
	g, meter := r.problem.Graph, r.problem.Meter
	r.cut = r.cut[:0]
	r.upgrades = r.upgrades[:0]
	needed := int(min(box.Cost, maxUpgrades)) + 1
	tooLittle := 0.0 // a saving that enough upgrades have reached
	for i := range g.Edges {
		e := &g.Edges[i]
		if sourceSide[e.U] == sourceSide[e.V] {
			continue
		}
		options := g.Crossing(e, sourceSide).Within(box)
		if len(options) > 1 {
			r.upgrades = appendUpgrades(r.upgrades, int32(len(r.cut)), options, tooLittle)
		}
		if len(r.upgrades) > 2*needed {
			sortBySaving(r.upgrades)
			r.upgrades = r.upgrades[:needed]
			tooLittle = r.upgrades[needed-1].saving
			if err := meter.Spend(needed * work.PerEdge); err != nil {
				return front.Pair{}, err
			}
		}
		r.cut = append(r.cut, options[0])
		total = total.Plus(options[0].Pair)
	}
	sortBySaving(r.upgrades)
	return total, meter.Spend(len(g.Edges) + len(r.upgrades)*work.PerEdge)
}

func sortBySaving(upgrades []upgrade) {
	slices.SortFunc(upgrades, func(a, b upgrade) int { return cmp.Compare(b.saving, a.saving) })
}

// appendUpgrades appends those of one arc that save more than too little.
func appendUpgrades(dst []upgrade, place int32, options front.Front, tooLittle float64) []upgrade {
	start := len(dst)
	for _, option := range options[1:] {
		for len(dst) > start && savingOf(dst[len(dst)-1].option, option) >= dst[len(dst)-1].saving {
			dst = dst[:len(dst)-1]
		}
		corner := options[0]
		if len(dst) > start {
			corner = dst[len(dst)-1].option
		}
		dst = append(dst, upgrade{place: place, option: option, saving: savingOf(corner, option)})
	}
	for len(dst) > start && dst[len(dst)-1].saving <= tooLittle {
		dst = dst[:len(dst)-1]
	}
	return dst
}

func savingOf(cheaper, lighter front.Point) float64 {
	return float64(cheaper.Weight-lighter.Weight) / float64(lighter.Cost-cheaper.Cost)
}
