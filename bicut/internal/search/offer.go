package search

// How solutions and bounds get from a task to its goal.

import (
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// boundPoints is the most points that a task's lower bound set has.
	boundPoints = 256

	// latestBounds is how many Lagrangian bounds go into it at once. Earlier ones are mostly
	// for other parts of the region.
	latestBounds = 16
)

// offer gives the goal a cut of the task's graph, as the options that it takes, with each point
// of the offset.
func (t *task) offer(cut []front.Point) error {
	var sum front.Pair
	for _, option := range cut {
		sum = sum.Plus(option.Pair)
	}
	// The best come first, so that the goal does not take one after another.
	offsets := slices.All(t.offset)
	if t.goal.Order() == front.Lightest {
		offsets = slices.Backward(t.offset)
	}
	var sorter itemSorter
	for _, extra := range offsets {
		wanted := t.goal.Wanted()
		s := front.Solution{Pair: sum.Plus(extra.Pair)}
		if !wanted.Contains(s.Pair) {
			continue
		}
		s.Items = t.ledger.AppendItems(make([]int32, 0, len(cut)), extra.Witness)
		for _, option := range cut {
			s.Items = t.ledger.AppendItems(s.Items, option.Witness)
		}
		sorter.sort(s.Items)
		t.goal.Offer(s)
		if err := t.meter().Spend(len(wanted) + work.PerEdge*len(s.Items)); err != nil {
			return err
		}
	}
	return t.meter().Spend(len(t.offset))
}

// An itemSorter sorts lists of distinct items. The zero value is ready.
type itemSorter struct {
	set []uint64 // a bit for each item; empty between lists
}

// sort goes through a set of bits if the items are dense enough, which is several times as quick.
func (s *itemSorter) sort(items []int32) {
	const wordBits, minItems, wordsPerItem = 64, 64, 16
	if len(items) < minItems {
		slices.Sort(items)
		return
	}
	words := int(slices.Max(items))/wordBits + 1
	if words > wordsPerItem*len(items) {
		slices.Sort(items)
		return
	}
	if len(s.set) < words {
		s.set = make([]uint64, words)
	}
	for _, item := range items {
		s.set[item/wordBits] |= 1 << (item % wordBits)
	}
	sorted := items[:0]
	for i, word := range s.set[:words] {
		for ; word != 0; word &= word - 1 {
			sorted = append(sorted, int32(i*wordBits+bits.TrailingZeros64(word)))
		}
	}
	clear(s.set[:words])
}

// finishWith ends a task whose graph has the given front in its open region. The ledger has the
// front's witnesses, and must be a fork of the task's.
func (w *worker) finishWith(t *task, cuts front.Front, ledger *front.Ledger) outcome {
	t.ledger = ledger
	if err := t.absorb(cuts); err != nil {
		return w.stop(t, err)
	}
	if err := t.offer(nil); err != nil {
		return w.stop(t, err)
	}
	return finish()
}

// tighten raises a task's bound by Lagrangian bounds on the cuts in its open region. That takes
// little time, and is done even after the allowance has ended.
func (w *worker) tighten(t *task, bounds []multiplier.Bound) {
	if t.goal != w.problem.Goal || len(bounds) == 0 || len(t.open) == 0 {
		return
	}
	// With large costs there is no end to the steps, and a small task should not spend its time here.
	points := min(boundPoints, t.graph().Size()+len(t.offset))
	if t.goal.Order() != front.WholeFront && len(t.offset) == 1 {
		points = 1 // only the least cost and the least weight are asked for
	}
	cuts := multiplier.Staircase(bounds[max(len(bounds)-latestBounds, 0):], t.open.Box(), points)
	t.bound = front.Tighter(t.bound, front.SumOfBounds(cuts, t.offset.Coarse(boundPoints))).Coarse(boundPoints)
	if t.scope <= allLeft {
		t.goal.Prove(t.bound)
	}
}
