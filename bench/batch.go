package main

// The sections on many queries.

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

const (
	// A grid gets gridQueries, and a graph of a million edges largeQueries.
	gridQueries, largeQueries = 1000, 50

	// smallBudget is that of a query between two vertices.
	smallBudget = 4
)

// largestGraph returns that of the folder of real graphs.
func (b *bench) largestGraph() (path string, largest *graphio.File, err error) {
	err = readFolder(b.graphs, graphio.Options{}, func(p string, f *graphio.File) error {
		if largest == nil || f.Graph.NumEdges() > largest.Graph.NumEdges() {
			path, largest = p, f
		}
		return nil
	})
	return path, largest, err
}

func (b *bench) saveQueries(all []query) (string, error) {
	return b.save("queries.jsonl", func(w io.Writer) {
		for _, q := range all {
			line, _ := json.Marshal(q) // strings and a number
			fmt.Fprintf(w, "%s\n", line)
		}
	})
}

func (b *bench) batch() (*table, error) {
	if b.graphs == "" {
		return nil, nil
	}
	path, largest, err := b.largestGraph()
	if err != nil {
		return nil, err
	}
	const pairs, budgets = 50, 4
	drawn, err := queries(largest, family.EdgeCut, pairs)
	if err != nil || len(drawn) == 0 {
		return nil, errors.Join(err, errors.New("no queries were found"))
	}
	all := make([]query, max(1, gridQueries/b.shrink))
	for i := range all {
		all[i] = drawn[i%len(drawn)]
		all[i].K += i / len(drawn) % budgets
	}
	list, err := b.saveQueries(all)
	if err != nil {
		return nil, err
	}
	one, err := b.ours("batch", path, list)
	if err != nil {
		return nil, err
	}
	two, err := b.ours("batch", path, list, "--threads=2")
	t := newTable("Graph", "Queries", "One thread, ms", "Two threads, ms", "Speed-up")
	t.add(stem(path), whole(len(all)), ms(one.wall), ms(two.wall), digits(ratio(one.wall, two.wall)))
	return t, err
}

func (b *bench) smallQueries() (*table, error) {
	if b.graphs == "" {
		return nil, nil
	}
	t := newTable("Graph", "Edges", "Queries", "Solving one, ms", "Whole run, ms")
	path, largest, err := b.largestGraph()
	if err != nil {
		return nil, err
	}
	if err := b.askPairs(t, path, largest, max(1, gridQueries/b.shrink)); err != nil {
		return nil, err
	}
	for _, f := range [...]family.Graph{family.Terrain, family.Expander} {
		m, err := b.generate(f, million)
		if err != nil {
			return nil, err
		}
		file, err := graphio.ReadFile(context.Background(), m.input[0], graphio.Options{})
		if err != nil {
			return nil, err
		}
		if err := b.askPairs(t, m.input[0], file, largeQueries); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// askPairs adds the row of a batch of queries between random vertices.
func (b *bench) askPairs(t *table, path string, f *graphio.File, count int) error {
	rng := rand.New(rand.NewPCG(1, 0))
	var all []query
	for len(all) < count {
		vertices := int32(f.Graph.NumVertices())
		u, v := graphcore.Vertex(rng.Int32N(vertices)), graphcore.Vertex(rng.Int32N(vertices))
		if u != v {
			all = append(all, query{Source: []string{f.Name(u)}, Sink: []string{f.Name(v)}, K: smallBudget})
		}
	}
	list, err := b.saveQueries(all)
	if err != nil {
		return err
	}
	o, err := b.ours("batch", path, list)
	t.add(stem(path), whole(f.Graph.NumEdges()), whole(count), ms(o.Solve/time.Duration(count)), ms(o.wall))
	return err
}
