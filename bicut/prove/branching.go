package prove

import (
	"cmp"
	"math"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// branchingVariable returns one on which a node's two cuts differ, as the solver's own search does. That
// is the node with the most flow on its arcs, or if the cuts have the same sides, the arc with the most.
func (f *flows) branchingVariable(within, beyond *cut) variable {
	candidates := differences(within, beyond)
	if arcs, _ := slices.BinarySearch(candidates, variable(f.nodes)); arcs > 0 {
		candidates = candidates[:arcs]
	}
	scores := f.scores
	clear(scores)
	for id := range f.arcs {
		flow := math.Abs(float64(f.solver.Flow(graphcore.EdgeID(id))))
		scores[f.arcs[id].tail] += flow
		scores[f.arcs[id].head] += flow
		scores[f.nodes+id] = flow
	}
	return slices.MaxFunc(candidates, func(a, b variable) int { return cmp.Compare(scores[a], scores[b]) })
}

// differences returns, in order, the variables that one of two cuts has marked and the other has not.
func differences(a, b *cut) (all []variable) {
	both := slices.Concat(a.marked, b.marked)
	slices.Sort(both)
	for _, v := range both {
		if last := len(all) - 1; last >= 0 && all[last] == v {
			all = all[:last]
		} else {
			all = append(all, v)
		}
	}
	return all
}
