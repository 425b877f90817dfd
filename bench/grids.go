package main

// The sections on real graphs.

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

const (
	// A query is between two regions of one vertex in regionShare each.
	regionShare = 50

	queriesPerGraph = 2

	// minEdges is the smallest graph that counts in the mean. Below it, starting a
	// process takes longer than solving.
	minEdges = 1000
)

type query struct {
	Source []string `json:"source"`
	Sink   []string `json:"sink"`
	K      int      `json:"k"`

	terminals graphcore.Terminals
}

// flags returns those that name the terminals.
func (q query) flags() []string {
	return []string{"--source=" + strings.Join(q.Source, ","), "--sink=" + strings.Join(q.Sink, ",")}
}

// queries draws regions whose front has at least three points, and takes as the budget one
// less than the cost of the point after the middle. So the budget binds.
func queries(f *graphio.File, v family.Variant, count int) (all []query, err error) {
	rng := rand.New(rand.NewPCG(1, 0))
	for tries := 0; len(all) < count && tries < 100*count; tries++ {
		t, ok := family.Regions(f.Graph, max(5, f.Graph.NumVertices()/regionShare), rng)
		if !ok {
			continue
		}
		front, err := v.On(f.Graph, t).Front(context.Background(), bicut.Budget{})
		if err != nil {
			return nil, err
		}
		if len(front.Cuts) < 3 {
			continue
		}
		q := query{K: int(front.Cuts[len(front.Cuts)/2+1].Cost) - 1, terminals: t}
		for i := range t.Source {
			q.Source = append(q.Source, f.Name(t.Source[i]))
			q.Sink = append(q.Sink, f.Name(t.Sink[i]))
		}
		all = append(all, q)
	}
	return all, nil
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// readFolder calls visit for each graph in a folder.
func readFolder(folder string, options graphio.Options, visit func(path string, f *graphio.File) error) error {
	paths, err := filepath.Glob(filepath.Join(folder, "*"))
	if err != nil {
		return err
	}
	if len(paths) == 0 {
		return fmt.Errorf("%s holds no file", folder)
	}
	for _, path := range paths {
		f, err := graphio.ReadFile(context.Background(), path, options)
		if err != nil {
			return err
		}
		if err := visit(path, f); err != nil {
			return err
		}
	}
	return nil
}

func (b *bench) grids() (*table, error) {
	if b.graphs == "" {
		return nil, nil
	}
	t := newTable(append(comparisonHeader("Graph", "k", "bicut"), "Front, ms", "Front ÷ hardest k")...)
	var compared comparisons
	err := readFolder(b.graphs, graphio.Options{}, func(path string, f *graphio.File) error {
		all, err := queries(f, family.EdgeCut, queriesPerGraph)
		if err != nil {
			return err
		}
		for _, q := range all {
			model, err := b.WriteCut(family.EdgeCut.On(f.Graph, q.terminals), bicut.MaxSize(q.K), f.Scale)
			if err != nil {
				return err
			}
			input := append([]string{path}, q.flags()...)
			r, err := b.compareWithMIP(model, command("bicut", input, budget(q.K)))
			if err != nil {
				return err
			}
			front, hardest, err := b.frontAndHardest(input)
			if err != nil {
				return err
			}
			t.add(append(compared.add(stem(path), f.Graph.NumEdges(), whole(q.K), r), front.time(), front.times(hardest))...)
		}
		return nil
	})
	t.summary = compared.summary()
	return t, err
}

// maxBudgets is the most single budgets that are tried against one front.
const maxBudgets = 8

// frontAndHardest times a front, and the slowest of some budgets across its range.
func (b *bench) frontAndHardest(input []string) (front, hardest outcome, err error) {
	front, err = b.ours(command("front", input)...)
	if err != nil || len(front.sizes) == 0 {
		return front, hardest, err
	}
	low, high, worst := front.sizes[0], front.sizes[len(front.sizes)-1], 0
	for k := max(low, high-1); k >= low; k -= (high-low)/maxBudgets + 1 {
		o, err := b.once(b.cutkit, command("bicut", input, budget(k)))
		if err != nil {
			return front, hardest, err
		}
		if o.Solve > hardest.Solve {
			hardest, worst = o, k
		}
	}
	hardest, err = b.ours(command("bicut", input, budget(worst))...)
	return front, hardest, err
}
