package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"time"

	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
)

// An outcome is a run of any solver.
type outcome struct {
	peer.Result
	missing bool
	wall    time.Duration
	peak    int64   // bytes of memory, or 0 if unknown
	bound   float64 // on the weight
	size    int     // of the cut
	sizes   []int   // of the front's points
}

// time writes the time for solving.
func (o outcome) time() string {
	switch {
	case o.missing:
		return "not run"
	case !o.Solved:
		return "over " + ms(o.Solve)
	}
	return ms(o.Solve)
}

// gap writes how far the bound is below the weight.
func (o outcome) gap() string {
	switch {
	case o.Solved:
		return "proved"
	case o.size == 0:
		return "no cut"
	}
	return digits(100*(1-o.bound/max(o.Weight, 1))) + "%"
}

// wholeRun returns the outcome with the time of the whole process for that of solving.
func (o outcome) wholeRun() outcome {
	o.Solve = o.wall
	return o
}

// times writes how many times as long o took as the base.
func (o outcome) times(base outcome) string {
	switch {
	case o.missing || !base.Solved:
		return ""
	case !o.Solved:
		return "over " + digits(ratio(o.Solve, base.Solve))
	}
	return digits(ratio(o.Solve, base.Solve))
}

// slowRun is so long that the noise in it does not matter, and it is not repeated.
const slowRun = 3 * time.Second

// A run below quickRun is easily doubled by noise, and is repeated quickRepeats times as often.
const quickRun, quickRepeats = 50 * time.Millisecond, 5

// repeats returns how often to run what had that outcome at first.
func (b *bench) repeats(first outcome) int {
	switch {
	case b.runs == 1 || !first.Solved || first.Solve >= slowRun:
		return 1
	case first.Solve < quickRun:
		return b.runs * quickRepeats
	}
	return b.runs
}

// medians lets the runs take turns, so that a slow spell of the machine hits them alike.
func (b *bench) medians(runs ...func() (outcome, error)) ([]outcome, error) {
	all := make([][]outcome, len(runs))
	for turn := range b.runs * quickRepeats {
		for i, run := range runs {
			if turn > 0 && turn >= b.repeats(all[i][0]) {
				continue
			}
			o, err := run()
			if err != nil {
				return nil, err
			}
			all[i] = append(all[i], o)
		}
	}
	var medians []outcome
	for _, outcomes := range all {
		slices.SortFunc(outcomes, func(x, y outcome) int { return cmp.Compare(x.Solve, y.Solve) })
		medians = append(medians, outcomes[len(outcomes)/2])
	}
	return medians, nil
}

func (b *bench) median(run func() (outcome, error)) (outcome, error) {
	medians, err := b.medians(run)
	if err != nil {
		return outcome{}, err
	}
	return medians[0], nil
}

// disagreesWith reports whether both are proved, and have different optima.
func (o outcome) disagreesWith(other outcome) bool {
	return o.Solved && other.Solved && math.Abs(o.Weight-other.Weight) > 1e-9*o.Weight
}

// rival times a peer, unless there are to be none. It fails if the peer's optimum is not ours.
func (b *bench) rival(ours outcome, run func() (peer.Result, error)) (outcome, error) {
	if b.withoutPeers {
		return outcome{missing: true}, nil
	}
	o, err := b.timeAgainst(ours, run)
	if !errors.Is(err, peer.ErrMissing) {
		return o, err
	}
	if !slices.Contains(b.missing, err.Error()) {
		b.missing = append(b.missing, err.Error())
		fmt.Fprintln(os.Stderr, "bench:", err)
	}
	return outcome{missing: true}, nil
}

// timeAgainst times a solver, and fails if its optimum is not that of the base.
func (b *bench) timeAgainst(base outcome, run func() (peer.Result, error)) (outcome, error) {
	o, err := b.median(func() (outcome, error) {
		r, err := run()
		return outcome{Result: r}, err
	})
	if err != nil {
		return outcome{}, err
	}
	if base.disagreesWith(o) {
		return outcome{}, fmt.Errorf("the answers disagree: cutkit has %v, and another run %v", base.Weight, o.Weight)
	}
	return o, nil
}

// A cutMethod is a method of a bicut.Solver for one budget.
type cutMethod func(context.Context, graphcore.Graph, graphcore.Terminals, bicut.Budget) (bicut.Result, error)

// timedCut returns a run of the library in this process, for timeAgainst.
func timedCut(solve cutMethod, g *graphcore.Frozen, t graphcore.Terminals, k int, limit time.Duration) func() (peer.Result, error) {
	return func() (peer.Result, error) {
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		defer cancel()
		start := time.Now()
		r, err := solve(ctx, g, t, bicut.MaxSize(k))
		return peer.Result{Solved: r.Status == bicut.Optimal, Weight: float64(r.Cut.Weight), Solve: time.Since(start)}, err
	}
}

// noLimit is for a call that has to finish.
const noLimit time.Duration = math.MaxInt64

// timed returns a run of the library in this process, for medians. The call reports whether it has finished.
func timed(limit time.Duration, call func(context.Context) (bool, error)) func() (outcome, error) {
	return func() (outcome, error) {
		ctx, cancel := context.WithTimeout(context.Background(), limit)
		defer cancel()
		start := time.Now()
		finished, err := call(ctx)
		return outcome{Result: peer.Result{Solved: finished, Solve: time.Since(start)}}, err
	}
}

// A mean is the geometric one of some ratios of times.
type mean struct {
	ratios  []float64
	stopped bool // some ratio is only a lower bound
}

// with adds how many times as long o took as the base, if the base has finished.
func (m mean) with(o, base outcome) mean {
	if !base.Solved {
		return m
	}
	return mean{append(m.ratios, ratio(o.Solve, base.Solve)), m.stopped || !o.Solved}
}

func (m mean) String() string {
	if m.stopped {
		return "over " + digits(geometricMean(m.ratios))
	}
	return digits(geometricMean(m.ratios))
}

// best returns the quickest of the peers that ran.
func best(peers ...outcome) outcome {
	quickest := outcome{missing: true}
	for _, o := range peers {
		if !o.missing && (quickest.missing || o.Solve < quickest.Solve) {
			quickest = o
		}
	}
	return quickest
}

func command(name string, input []string, flags ...string) []string {
	return slices.Concat([]string{name}, input, flags)
}

func budget(k int) string { return "-k" + strconv.Itoa(k) }
