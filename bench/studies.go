package main

// The section on ranked plans and hardening.

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/graphcore"
)

// A finding has the flows that a study has proved: of its first plans, or of its best choice.
type finding struct {
	flows    []graphcore.Weight
	complete bool
}

// contradicts reports whether f has proved a flow that the other has ruled out.
func (f finding) contradicts(other finding) bool {
	shared := min(len(f.flows), len(other.flows))
	return !slices.Equal(f.flows[:shared], other.flows[:shared]) || other.complete && len(f.flows) > shared
}

// A studyKind has the library's method and the baseline's. Both take the number of plans, or of protected items.
type studyKind struct {
	name     string
	library  func(context.Context, attack, int) (finding, error)
	baseline func(*repeater, context.Context, int) (finding, error)
}

var (
	ranking   = studyKind{"top", top, (*repeater).top}
	hardening = studyKind{"harden", harden, (*repeater).harden}
)

func top(ctx context.Context, a attack, n int) (finding, error) {
	answer, err := a.problem.Top(ctx, bicut.MaxSize(a.k), n)
	f := finding{complete: answer.Status == bicut.Optimal}
	for _, plan := range answer.Plans[:answer.Certain] {
		f.flows = append(f.flows, plan.Flow)
	}
	return f, err
}

func harden(ctx context.Context, a attack, most int) (finding, error) {
	answer, err := a.problem.Harden(ctx, bicut.MaxSize(a.k), most)
	if answer.Status != bicut.Optimal {
		return finding{}, err
	}
	return finding{[]graphcore.Weight{answer.Hardening.Worst.Flow}, true}, err
}

type study struct {
	source attackSource
	kind   studyKind
	n      int
	inMean bool
}

var allStudies = []study{
	{onCase(poland, 2, ofLines), ranking, 20, true},
	{onCase(poland, 3, ofLines), ranking, 20, true},
	{onCase(france, 3, ofLines), ranking, 20, true},
	{onCase(poland, 3, ofLines), hardening, 5, true},
	{onCase(europe, 2, ofLines), hardening, 8, true},
	{onCase(ieee, 2, ofLines), ranking, 20, false},
	{onCase(ieee, 3, ofLines), ranking, 20, false},
	{onCase(ieee, 3, ofLines), hardening, 5, false},
	{onLargeCase(3), ranking, 20, false},
	{onLargeCase(3), ranking, 1000, false},
	{onLargeCase(3), hardening, 5, false},
	{onCase(poland, 3, ofBuses), ranking, 20, false},
	{onCase(poland, 3, ofBuses), hardening, 5, false},
	{onCase(poland, 4, ofGenerators), ranking, 20, false},
	{onCase(poland, 4, ofGenerators), hardening, 5, false},
	{onFamily(family.Lattice, million/100, 3), ranking, 20, false},
	{onFamily(family.Lattice, million/100, 3), hardening, 5, false},
	{onFamily(family.Decoy, million/100, 3), ranking, 20, false},
	{onFamily(family.Decoy, million/100, 3), hardening, 5, false},
}

// studyTimes are the outcomes of one study.
type studyTimes struct {
	single, ours, baseline outcome
	calls                  int // of the baseline
}

func (b *bench) studies() (*table, error) {
	t := newTable("Network", "Plans of", "Study", "One solve, ms", "Study, ms", "In solves", "Baseline, ms", "Its calls", "Baseline ÷ study")
	ours, baseline := map[string]mean{}, map[string]mean{} // by kind
	for _, s := range allStudies {
		a, err := s.source(b)
		if err != nil {
			return nil, err
		}
		if a == nil {
			continue
		}
		title := s.kind.name + " " + whole(s.n)
		r, err := b.timeStudy(s, *a)
		if err != nil {
			return nil, fmt.Errorf("%s, %v, %s: %w", a.network, a, title, err)
		}
		if s.inMean {
			ours[s.kind.name] = ours[s.kind.name].with(r.ours, r.single)
			baseline[s.kind.name] = baseline[s.kind.name].with(r.baseline, r.single)
		}
		t.add(marked(a.network, s.inMean), a.String(), title, r.single.time(), r.ours.time(), r.ours.times(r.single),
			r.baseline.time(), whole(r.calls), r.baseline.times(r.ours))
	}
	var sentences []string
	for _, kind := range [...]string{ranking.name, hardening.name} {
		if len(ours[kind].ratios) > 0 {
			const format = "On the rows in bold, %s takes %v single solves in the geometric mean, and its baseline %v."
			sentences = append(sentences, fmt.Sprintf(format, kind, ours[kind], baseline[kind]))
		}
	}
	t.summary = strings.Join(sentences, "\n")
	return t, nil
}

// timeStudy fails if the library and the baseline disagree. The rows of a mean get the longer limit.
func (b *bench) timeStudy(s study, a attack) (studyTimes, error) {
	limit := b.Limit
	if s.inMean {
		limit *= 6
	}
	var ours, baseline finding
	var calls int
	solver := &interdict.Solver{Threads: 1}
	o, err := b.medians(
		timed(limit, func(ctx context.Context) (bool, error) {
			answer, err := solver.Solve(ctx, a.problem, bicut.MaxSize(a.k))
			return answer.Status == bicut.Optimal, err
		}),
		timed(limit, func(ctx context.Context) (_ bool, err error) {
			ours, err = s.kind.library(ctx, a, s.n)
			return ours.complete, err
		}),
		timed(limit, func(ctx context.Context) (_ bool, err error) {
			r := newRepeater(a)
			baseline, err = s.kind.baseline(r, ctx, s.n)
			calls = r.calls
			return baseline.complete, err
		}))
	if err != nil {
		return studyTimes{}, err
	}
	if ours.contradicts(baseline) || baseline.contradicts(ours) {
		return studyTimes{}, fmt.Errorf("the flows disagree: the study has %v, and the baseline %v", ours.flows, baseline.flows)
	}
	return studyTimes{o[0], o[1], o[2], calls}, nil
}
