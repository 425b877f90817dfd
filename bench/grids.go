package main

// The sections on real graphs.

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

const (
	// A query is between two regions of one vertex in regionShare each.
	regionShare = 50

	queriesPerGraph, batchQueries = 2, 1000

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
			q.Source, q.Sink = append(q.Source, f.Name(t.Source[i])), append(q.Sink, f.Name(t.Sink[i]))
		}
		all = append(all, q)
	}
	return all, nil
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// readFolder calls visit for each graph in a folder.
func readFolder(folder string, options graphio.Options, visit func(path string, f *graphio.File) error) error {
	paths, err := filepath.Glob(filepath.Join(folder, "*"))
	if len(paths) == 0 {
		return fmt.Errorf("%s holds no file", folder)
	}
	for i := 0; i < len(paths) && err == nil; i++ {
		var f *graphio.File
		if f, err = graphio.ReadFile(context.Background(), paths[i], options); err == nil {
			err = visit(paths[i], f)
		}
	}
	return err
}

func (b *bench) grids() (*table, error) {
	if b.graphs == "" {
		return nil, nil
	}
	t := newTable("Graph", "Edges", "k", "Read, ms", "bicut, ms", "CBC, ms", "CBC ÷ bicut", "Front, ms", "Front ÷ hardest k")
	patient := peer.Runner{Folder: b.Folder, Limit: 6 * b.Limit}
	var ratios []float64
	err := readFolder(b.graphs, graphio.Options{}, func(path string, f *graphio.File) error {
		all, err := queries(f, family.EdgeCut, queriesPerGraph)
		for _, q := range all {
			input := []string{path, "--source=" + strings.Join(q.Source, ","), "--sink=" + strings.Join(q.Sink, ",")}
			ours, err1 := b.ours(command("bicut", input, budget(q.K))...)
			front, hardest, err2 := b.frontAndHardest(input)
			model, err3 := b.WriteCut(family.EdgeCut.On(f.Graph, q.terminals), bicut.MaxSize(q.K), f.Scale)
			if err := errors.Join(err1, err2, err3); err != nil {
				return err
			}
			cbc, err := b.rival(ours, func() (peer.Result, error) { return patient.CBC(model) })
			if err != nil {
				return err
			}
			if !cbc.missing && f.Graph.NumEdges() > minEdges {
				ratios = append(ratios, ratio(cbc.Solve, ours.Solve))
			}
			t.add(stem(path), whole(f.Graph.NumEdges()), whole(q.K), ms(ours.Read), ours.time(), cbc.time(), cbc.times(ours), front.time(), front.times(hardest))
		}
		return err
	})
	if len(ratios) > 0 {
		t.summary = fmt.Sprintf("On the graphs of over %s edges, cutkit is %s times as fast as CBC in the geometric mean, and at least %s times on each query.",
			whole(minEdges), digits(geometricMean(ratios)), digits(slices.Min(ratios)))
	}
	return t, err
}

// maxBudgets is the most single budgets that are tried against one front.
const maxBudgets = 8

// frontAndHardest times a front, and the slowest of some budgets across its range.
func (b *bench) frontAndHardest(input []string) (front, hardest outcome, err error) {
	if front, err = b.ours(command("front", input)...); err != nil || len(front.sizes) == 0 {
		return front, hardest, err
	}
	low, high, worst := front.sizes[0], front.sizes[len(front.sizes)-1], 0
	for k := max(low, high-1); k >= low; k -= (high-low)/maxBudgets + 1 {
		o, err := b.oursOnce(command("bicut", input, budget(k))...)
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

func (b *bench) batch() (*table, error) {
	if b.graphs == "" {
		return nil, nil
	}
	var largest *graphio.File
	var path string
	err := readFolder(b.graphs, graphio.Options{}, func(p string, f *graphio.File) error {
		if largest == nil || f.Graph.NumEdges() > largest.Graph.NumEdges() {
			largest, path = f, p
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	const pairs = 50 // each is asked with several budgets
	all, err := queries(largest, family.EdgeCut, pairs)
	if err != nil || len(all) == 0 {
		return nil, errors.Join(err, errors.New("no queries were found"))
	}
	count := max(1, batchQueries/b.shrink)
	list, err := b.save("queries.jsonl", func(w io.Writer) {
		for i := range count {
			q := all[i%len(all)]
			q.K += i / len(all) % 4
			line, _ := json.Marshal(q) // strings and a number
			fmt.Fprintf(w, "%s\n", line)
		}
	})
	var walls [2]time.Duration
	for i := 0; i < len(walls) && err == nil; i++ {
		var o outcome
		o, err = b.oursOnce("batch", path, list, fmt.Sprint("--threads=", i+1), "--time-limit=0")
		walls[i] = o.wall
	}
	t := newTable("Graph", "Queries", "One thread, ms", "Two threads, ms", "Speed-up")
	t.add(stem(path), whole(count), ms(walls[0]), ms(walls[1]), digits(ratio(walls[0], walls[1])))
	return t, err
}
