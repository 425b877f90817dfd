package main

// The sections on flow augmentation.

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

const tunedTrials, paperTrials = 30_000, 100_000

func (b *bench) rates() (*table, error) {
	t := newTable("Graph", "k", "Minimal cuts", "Important cuts", "Cover", "Tuned: one in", "Paper: one in")
	for _, g := range []struct {
		name string
		graphtest.Instance
	}{{"ladder, 2 by 12", graphtest.Grid(2, 12)}, {"binary tree, depth 5", graphtest.Tree(5)}} {
		for k := 2; k <= 8; k++ {
			row, err := b.ratesOf(g.Instance, k)
			if err != nil {
				return nil, err
			}
			t.add(append([]string{g.name, whole(k)}, row...)...)
		}
	}
	return t, nil
}

func (b *bench) ratesOf(in graphtest.Instance, k int) ([]string, error) {
	ctx := context.Background()
	minimal, err1 := mincut.MinimalCuts(ctx, in.Graph, in.Terminals, k)
	important, err2 := mincut.ImportantCuts(ctx, in.Graph, in.Terminals, k)
	members, err3 := flowaug.Cover{}.Augmentations(ctx, in.Graph, in.Terminals, k)
	if err := errors.Join(err1, err2, err3); err != nil {
		return nil, err
	}
	var targets []*flowaug.Target
	for cut := range minimal {
		z, err := flowaug.Inspect(in.Graph, in.Terminals, cut.Edges)
		if err != nil {
			return nil, err
		}
		targets = append(targets, z)
	}
	tuned, err1 := worstRate(in, k, targets, flowaug.Tuned{Rand: rand.NewPCG(1, 0)}, tunedTrials/b.shrink+1)
	paper, err2 := worstRate(in, k, targets, flowaug.Paper{Rand: rand.NewPCG(1, 0)}, paperTrials/b.shrink+1)
	return []string{whole(len(targets)), whole(len(slices.Collect(important))), whole(len(slices.Collect(members))), tuned, paper}, errors.Join(err1, err2)
}

// worstRate finds the cut that a method hits least, and measures it on fresh samples, so
// that the choice does not bias the interval.
func worstRate(in graphtest.Instance, k int, targets []*flowaug.Target, m flowaug.Method, trials int) (string, error) {
	samples, err := m.Augmentations(context.Background(), in.Graph, in.Terminals, k)
	if err != nil {
		return "", err
	}
	hits := make([]int, len(targets))
	for a := range first(samples, trials) {
		for i, z := range targets {
			if z.Succeeds(a) {
				hits[i]++
			}
		}
	}
	if slices.Min(hits) == 0 {
		const hitsFor95 = 3 // none in n trials puts the rate below 3/n, with 95% confidence
		return "over " + digits(float64(trials/hitsFor95)), nil
	}
	r, err := flowaug.Measure(context.Background(), m, targets[slices.Index(hits, slices.Min(hits))], k, trials)
	if r.Successes == 0 {
		return "over " + digits(1/r.High), err
	}
	return fmt.Sprintf("%s (%s to %s)", digits(float64(r.Trials)/float64(r.Successes)), digits(1/r.High), digits(1/r.Low)), err
}

func first(sequence iter.Seq[flowaug.Augmentation], n int) iter.Seq[flowaug.Augmentation] {
	return func(yield func(flowaug.Augmentation) bool) {
		for a := range sequence {
			n--
			if !yield(a) || n == 0 {
				return
			}
		}
	}
}

// each returns the mean time for up to that many augmentations, and their number.
func (b *bench) each(in graphtest.Instance, k int, m flowaug.Method, most int) (o outcome, count int, err error) {
	o, err = b.median(func() (outcome, error) {
		start := time.Now()
		sequence, err := m.Augmentations(context.Background(), in.Graph, in.Terminals, k)
		count = 0
		if err == nil {
			for range first(sequence, most) {
				count++
			}
		}
		return outcome{Result: peer.Result{Solved: true, Solve: time.Since(start)}}, err
	})
	o.Solve /= time.Duration(max(count, 1))
	return o, count, err
}

func (b *bench) growth() (*table, error) {
	const ladderK, stripK, samples = 6, 20, 5
	t := newTable("Edges", "Ladder: cover's members", "Ladder: a member, ms", "Ladder: a tuned sample, ms", "Strip: bundles, ms", "Strip: a paper sample, ms", "Strip: a tuned sample, ms")
	for edges := 100; edges <= million/b.shrink; edges *= 10 {
		ladder, strip, rng := graphtest.Grid(2, edges/3), family.Graphs[0].Make(edges, 1), rand.NewPCG(1, 0)
		row := []string{whole(edges), "", ""}
		if edges < million {
			member, members, err := b.each(ladder, ladderK, flowaug.Cover{}, -1)
			if err != nil {
				return nil, err
			}
			row[1], row[2] = whole(members), member.time()
		}
		tuned, _, err1 := b.each(ladder, ladderK, flowaug.Tuned{Rand: rng, Threads: 1}, samples)
		bundles, err2 := b.median(func() (outcome, error) {
			start := time.Now()
			_, err := mincut.Decompose(context.Background(), strip.Graph, strip.Terminals, stripK)
			return outcome{Result: peer.Result{Solved: true, Solve: time.Since(start)}}, err
		})
		paper, _, err3 := b.each(strip, stripK, flowaug.Paper{Rand: rng}, samples)
		wide, _, err4 := b.each(strip, stripK, flowaug.Tuned{Rand: rng, Threads: 1}, samples)
		t.add(append(row, tuned.time(), bundles.time(), paper.time(), wide.time())...)
		if err := errors.Join(err1, err2, err3, err4); err != nil {
			return nil, err
		}
	}
	return t, nil
}
