package main

// The section on the cover method.

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

const (
	// The query on a graph is the one with the widest front among coverDraws.
	coverDraws = 20

	// shownSpare is the budget above λ whose times get columns.
	shownSpare = 5
)

// widestQuery returns the terminals for which the lightest cut is furthest in size from the smallest.
func widestQuery(g *graphcore.Frozen) (widest graphcore.Terminals, smallest, lightest int, err error) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range coverDraws {
		t, ok := family.Regions(g, max(5, g.NumVertices()/regionShare), rng)
		if !ok {
			continue
		}
		front, err := bicut.Front(context.Background(), g, t, bicut.Budget{})
		if err != nil {
			return widest, 0, 0, err
		}
		if len(front.Cuts) == 0 {
			continue
		}
		first, last := front.Cuts[0].Size(), front.Cuts[len(front.Cuts)-1].Size()
		if widest.Source == nil || last-first > lightest-smallest {
			widest, smallest, lightest = t, first, last
		}
	}
	if widest.Source == nil {
		return widest, 0, 0, errors.New("no query was found")
	}
	return widest, smallest, lightest, nil
}

// bothMethods times the exact solver and the cover method, and fails if their optima differ.
func (b *bench) bothMethods(g *graphcore.Frozen, t graphcore.Terminals, k int) (exact, cover outcome, err error) {
	solver := &bicut.Solver{Threads: 1}
	exact, err = b.timeAgainst(outcome{}, timedCut(solver.Solve, g, t, k, b.Limit))
	if err != nil {
		return exact, cover, err
	}
	cover, err = b.timeAgainst(exact, timedCut(solver.Cover, g, t, k, b.Limit))
	return exact, cover, err
}

// cover raises the budget from λ, until the cover method runs out of time or the budget stops binding.
func (b *bench) cover() (*table, error) {
	if b.graphs == "" {
		return nil, nil
	}
	shown := fmt.Sprintf("At λ + %d", shownSpare)
	t := newTable("Graph", "λ", "Lightest cut", "Proved up to", "Slowest of those, ms", shown+", ms", shown+": cover ÷ exact")
	err := readFolder(b.graphs, graphio.Options{}, func(path string, f *graphio.File) error {
		terminals, smallest, lightest, err := widestQuery(f.Graph)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		reach, slowest, atShown := "none", time.Duration(0), []string{"", ""}
		for spare := 0; spare <= max(lightest-smallest, shownSpare); spare++ {
			exact, cover, err := b.bothMethods(f.Graph, terminals, smallest+spare)
			if err != nil {
				return err
			}
			if spare == shownSpare {
				atShown = []string{cover.time(), cover.times(exact)}
			}
			if !cover.Solved {
				break
			}
			reach, slowest = "λ + "+whole(spare), max(slowest, cover.Solve)
		}
		t.add(append([]string{stem(path), whole(smallest), "λ + " + whole(lightest-smallest), reach, ms(slowest)}, atShown...)...)
		return nil
	})
	return t, err
}
