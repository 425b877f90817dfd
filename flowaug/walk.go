package flowaug

// Drawing one member of a plan at random.

import (
	"math/rand/v2"
	"slices"
)

// After a dead end a sample tries other options, until it has examined retryPasses times the
// graph plus retryWork edges.
const retryPasses, retryWork = 8, 1 << 12

// A walker draws members of plans, on one goroutine.
type walker struct {
	planner
	dice
	core  *core
	k     int
	cover [][]Link // all members, or nil if they are too many to list

	links []Link // of the member being drawn
}

// sample draws from the cover, if it is listed, and otherwise walks the plan. If the context
// ends, the result is to be dropped.
func (w *walker) sample(seed rand.Source) Augmentation {
	w.dice = dice{Rand: rand.New(seed)}
	w.work = 0
	w.links = w.links[:0]
	if w.cover != nil {
		w.links = append(w.links, w.cover[w.IntN(len(w.cover))]...)
	} else {
		w.draw(w.atMost(w.core, w.k)) // if it fails, no links make the sample
	}
	a, _ := w.core.complete(w.ctx, w.links, &w.flows)
	return a
}

// draw appends the links of a random member. At a dead end it appends nothing, and returns false.
func (w *walker) draw(p *plan) (found bool) {
	if p == nil {
		return false
	}
	before := len(w.links)
	switch p.kind {
	case leafPlan:
		found = true
	case choicePlan:
		found = w.drawChoice(p)
	case pairPlan:
		found = w.draw(p.child(0)) && w.draw(p.child(1))
	case seriesPlan:
		found = w.drawSeries(p.series)
	}
	w.links = append(w.links, p.links...)
	if found && (p.accepts == nil || p.accepts(w.links[before:])) {
		return true
	}
	w.links = w.links[:before]
	return false
}

// mayRetry charges for a dead end, and reports whether another try is allowed.
func (w *walker) mayRetry(cost int) bool {
	w.work += cost
	return w.work < retryPasses*w.core.g.NumEdges()+retryWork
}

func (w *walker) drawChoice(p *plan) bool {
	odds := slices.Clone(p.odds)
	for range odds {
		i := w.weighted(odds)
		odds[i] = 0
		child := p.child(i)
		if w.draw(child) {
			return true
		}
		// Stepping past a nil child adds no depth, so it needs no allowance.
		if child != nil && !w.mayRetry(len(odds)) {
			break
		}
	}
	return false
}

// drawSeries guesses the length of the stretch and its start, modulo the length plus one, and
// draws a member of every stretch that fits the guess.
func (w *walker) drawSeries(s *series) bool {
	bundles := len(s.d.Bundles)
	var starts []int // by length less one: how many starts there are to guess from
	for a := range bundles {
		shortest, longest := s.lengths(a)
		for len(starts) < longest {
			starts = append(starts, 0)
		}
		for length := shortest; length <= longest; length++ {
			starts[length-1] = min(length+1, bundles-length+1)
		}
	}
	if !slices.ContainsFunc(starts, func(count int) bool { return count > 0 }) {
		return false
	}
	for range len(starts) * (len(starts) + 1) {
		length := w.weighted(starts) + 1
		if w.drawStretches(s, w.IntN(starts[length-1]), length) {
			return true
		}
		if !w.mayRetry(bundles) {
			break
		}
	}
	return false
}

// drawStretches draws from the stretches of one length that follow each other from a start, with
// one bundle between each two. It reports whether any had a member.
func (w *walker) drawStretches(s *series, start, length int) bool {
	bundles := len(s.d.Bundles)
	free := 0 // the bundle after the last stretch taken
	for a := start; a+length <= bundles && !w.stopped(); a += length + 1 {
		shortest, longest := s.lengths(a)
		if shortest <= length && length <= longest && w.draw(s.stretch(a, a+length-1)) {
			w.links = s.bridge(w.links, free, a)
			free = a + length
		}
	}
	if free > 0 {
		w.links = s.bridge(w.links, free, bundles)
	}
	return free > 0
}
