package search

import (
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// Progress serves the two progress functions of a public solver, from a task and from the calls
// of bicut that work on it. It reports the best that any of those has said. A nil one does nothing.
type Progress struct {
	report func(front.Progress)
	known  front.Progress
}

// NewProgress returns nil if both functions are.
func NewProgress(weights func(best, bound graphcore.Weight), sizes func(best, bound int)) *Progress {
	report := front.Watcher(weights, sizes)
	if report == nil {
		return nil
	}
	return &Progress{report: report, known: front.Progress{Best: front.NoLimit}}
}

// Watcher returns the function for a task to call.
func (p *Progress) Watcher() func(front.Progress) {
	if p == nil {
		return nil
	}
	return p.update
}

// update keeps the higher bounds, as a task has not heard those of bicut until the call is over.
func (p *Progress) update(now front.Progress) {
	now.Bound.Weight = max(now.Bound.Weight, p.known.Bound.Weight)
	now.Bound.Cost = max(now.Bound.Cost, p.known.Bound.Cost)
	p.known = now
	p.report(now)
}

// Follow has a solver report its progress, on a cut that is the whole task but for what is paid.
func (p *Progress) Follow(solver *bicut.Solver, paid front.Pair) {
	if p == nil {
		return
	}
	now := p.known
	if !now.Found {
		now.Best = front.NoLimit
	}
	solver.Progress = func(best, bound graphcore.Weight) {
		if best != graphcore.Uncuttable {
			now.Best.Weight = min(now.Best.Weight, paid.Weight+best)
		}
		now.Bound.Weight = min(max(now.Bound.Weight, paid.Weight+bound), now.Best.Weight)
	}
	solver.SizeProgress = func(best, bound int) { // which comes second
		if best >= 0 {
			now.Found = true
			now.Best.Cost = paid.Cost + front.Cost(best)
		}
		now.Bound.Cost = min(max(now.Bound.Cost, paid.Cost+front.Cost(bound)), now.Best.Cost)
		p.update(now)
	}
}
