package prove

// From an answer to the claims that it needs, and from their trees to what is shown.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/certificate"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A question is a budget with its answer, on the problem's scales.
type question struct {
	budget     bicut.Budget
	front      bool
	status     bicut.Status
	points     []pair
	flowBefore graphcore.Weight // in interdiction
}

// A search has a tree for each claim.
type search struct {
	question
	flows  *flows
	values []*tree // which show the answer's value, or for a front one more than it has points
	tie    *tree   // may be nil
}

// maxMarks keeps the cuts of a tree's open nodes to about half a gigabyte.
const maxMarks = 1 << 27

func newSearch(ctx context.Context, m *model.Model, q question, maxWork int64) (*search, error) {
	limit, axis, err := q.limits(m)
	if err != nil {
		return nil, err
	}
	n := newNetwork(m)
	s := &search{question: q, flows: newFlows(n, work.Until(ctx, work.PollSteps).Part(float64(maxWork)).Meter())}
	treeFor := func(limit pair, axis int) *tree { return newTree(s.flows, n.boxOf(limit), axis) }
	for i, p := range q.points {
		if min(p[cost], p[weight]) < 0 || p[cost] > limit[cost] || p[weight] > limit[weight] || i > 0 && p[cost] <= q.points[i-1][cost] {
			return nil, fmt.Errorf("%w: point %d of the answer is beyond the budget, or out of order", bicut.ErrArgument, i)
		}
		switch {
		case q.front && p[cost] == 0:
			s.values = append(s.values, treeFor(pair{cost: -1}, cost)) // which has nothing to show
		case q.front:
			s.values = append(s.values, treeFor(pair{p[cost] - 1, limit[weight]}, weight))
		}
		limit[axis] = p[axis] - 1
		if !q.front && p[1-axis] > 0 {
			p[1-axis]--
			s.tie = treeFor(p, axis)
		}
	}
	s.values = append(s.values, treeFor(limit, axis))
	return s, nil
}

// limits returns the budget's, and the axis on which less is better.
func (q question) limits(m *model.Model) (limit pair, axis int, err error) {
	within, order, err := m.Limits(q.budget)
	limit = pair{int64(within.Cost), int64(within.Weight)}
	if order == front.Cheapest && !q.front {
		return limit, cost, err
	}
	return limit, weight, err
}

func (s *search) trees() []*tree {
	if s.tie == nil {
		return s.values
	}
	return append(slices.Clip(s.values), s.tie)
}

// run grows the trees, and reports whether a limit stopped that.
func (s *search) run(ctx context.Context) (stopped bool, err error) {
	err = s.grow()
	for _, t := range s.trees() {
		if c := t.refutation; c != nil && (s.status == bicut.Optimal || s.status == bicut.Infeasible) {
			unit := s.flows.unit
			return false, fmt.Errorf("%w: a solution has a cost of %d and a weight of at most %d", ErrRefuted, c.pair[cost]*unit[cost], c.pair[weight]*unit[weight])
		}
	}
	if err != nil && (errors.Is(err, work.ErrTooLarge) || errors.Is(err, work.ErrSpent) || errors.Is(err, ctx.Err())) {
		return true, nil
	}
	return false, err
}

// grow relaxes every root, so that each claim has a bound, and then finishes one tree after another.
func (s *search) grow() error {
	if err := s.tryAnyWeight(); err != nil {
		return err
	}
	var last *node
	for _, t := range s.trees() {
		if err := t.start(s.guess(t.box), last); err != nil {
			return err
		}
		last = t.root
	}
	leaves := len(s.trees())
	for _, t := range s.trees() {
		for ; !t.finished() && !s.isMoot(t); leaves++ {
			if leaves >= MaxLeaves || t.held > maxMarks {
				return work.ErrTooLarge
			}
			if err := t.split(); err != nil {
				return err
			}
		}
	}
	return nil
}

// isMoot reports whether a tree is for a tie-break that cannot be shown.
func (s *search) isMoot(t *tree) bool {
	return t == s.tie && (t.refutation != nil || s.values[0].refutation != nil)
}

// tryAnyWeight gives an infeasible answer the format's own claim, that there is no solution of any weight, if that is true.
func (s *search) tryAnyWeight() error {
	box := s.values[0].box
	if s.status != bicut.Infeasible || box[weight] == unlimited {
		return nil
	}
	t := newTree(s.flows, pair{box[cost], unlimited}, weight)
	err := t.start(0, nil)
	if t.isWhole() {
		s.values[0] = t
	}
	return err
}

// guess returns a first multiplier for a box: the weight for each unit of cost, or in interdiction the flow that each stops.
func (s *search) guess(box pair) float64 {
	saved := float64(s.flowBefore)/float64(s.flows.unit[weight]) - float64(box[weight])
	if saved <= 0 {
		saved = float64(box[weight])
	}
	return max(saved, 1) / float64(max(box[cost], 1))
}

// verdict returns what the trees show, and those that it rests on.
func (s *search) verdict() (certificate.Verdict, []*tree) {
	v := certificate.Verdict{Level: certificate.Best}
	var used []*tree
	for i, t := range s.values {
		var bound pair
		if i > 0 {
			bound = s.points[i-1]
		}
		if !t.isWhole() {
			v.Level = certificate.Bound
			bound[t.axis] = (t.proved()[t.axis] + 1) * s.flows.unit[t.axis]
		}
		if i > 0 || !t.isWhole() {
			v.LowerBounds = append(v.LowerBounds, certificate.Point{Cost: bound[cost], Weight: bound[weight]})
		}
		if t.box[cost] >= 0 || !t.isWhole() {
			used = append(used, t)
		}
	}
	switch {
	case v.Level == certificate.Bound:
		return v, used
	case s.tie != nil && !s.tie.isWhole():
		return certificate.Verdict{Level: certificate.Value}, used
	case s.tie != nil:
		used = append(used, s.tie)
	}
	return certificate.Verdict{Level: certificate.Best}, used
}
