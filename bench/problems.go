package main

// The sections on costs, vertex cuts and directed graphs.

import (
	"fmt"
	"slices"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

func (b *bench) costs() (*table, error) { return b.againstMIP(family.CostedCut) }

func (b *bench) vertices() (*table, error) { return b.againstMIP(family.VertexCut) }

// warmRuns is how many times as often a warm call is timed, as the first few still grow the heap.
const warmRuns = 7

// A comparison has the outcomes of one query.
type comparison struct {
	ours  outcome // in a new process
	warm  outcome // in this one, whose memory is already mapped
	cbc   outcome
	highs outcome
}

// comparisons gathers the ratios for a table's summary.
type comparisons struct {
	ratios, warmRatios []float64
}

// add also gives the table its row.
func (c *comparisons) add(t *table, name string, edges, budget int, r comparison) {
	quicker := best(r.cbc, r.highs)
	if !quicker.missing && r.ours.Solved && edges > minEdges {
		c.ratios = append(c.ratios, ratio(quicker.Solve, r.ours.Solve))
		c.warmRatios = append(c.warmRatios, ratio(quicker.Solve, r.warm.Solve))
	}
	t.add(name, whole(edges), whole(budget), r.ours.time(), r.warm.time(), r.cbc.time(), r.highs.time(), quicker.times(r.ours))
}

func (c *comparisons) summary() string {
	if len(c.ratios) == 0 {
		return ""
	}
	return fmt.Sprintf("On the graphs of over %s edges, cutkit is %s times as fast as the quicker peer in the geometric mean, and at least %s times on each query. Warm, the mean is %s.",
		whole(minEdges), digits(geometricMean(c.ratios)), digits(slices.Min(c.ratios)), digits(geometricMean(c.warmRatios)))
}

func (b *bench) againstMIP(v family.Variant) (*table, error) {
	if b.graphs == "" {
		return nil, nil
	}
	t := newTable("Graph", "Edges", "Budget", "bicut, ms", "Warm, ms", "CBC, ms", "HiGHS, ms", "Quicker peer ÷ bicut")
	var compared comparisons
	err := readFolder(b.graphs, graphio.Options{}, func(path string, f *graphio.File) error {
		all, err := queries(f, v, queriesPerGraph)
		if err != nil {
			return err
		}
		for _, q := range all {
			r, err := b.compareCut(path, f, v, q)
			if err != nil {
				return err
			}
			compared.add(t, stem(path), f.Graph.NumEdges(), q.K, r)
		}
		return nil
	})
	t.summary = compared.summary()
	return t, err
}

func (b *bench) compareCut(path string, f *graphio.File, v family.Variant, q query) (comparison, error) {
	j := job{Path: path, Source: q.Source, Sink: q.Sink, Variant: v, MaxCost: bicut.Cost(q.K)}
	p, scale := pose(v, f, q.terminals)
	model, err := b.WriteCut(p, bicut.MaxCost(j.MaxCost), scale)
	if err != nil {
		return comparison{}, err
	}
	return b.compareWithMIP(j, model, func() (outcome, error) { return timeProblem(p, scale, j.MaxCost, 6*b.Limit) })
}

// compareWithMIP takes one question as a job, as the path of its model, and as a call in this process.
func (b *bench) compareWithMIP(j job, model string, warm func() (outcome, error)) (r comparison, err error) {
	r.ours, err = b.timeJob(j)
	if err != nil {
		return r, err
	}
	r.warm, err = medianOf(warmRuns*b.runs, warm)
	if err != nil {
		return r, err
	}
	patient := peer.Runner{Folder: b.Folder, Limit: 6 * b.Limit}
	r.cbc, err = b.rival(r.ours, func() (peer.Result, error) { return patient.CBC(model) })
	if err != nil {
		return r, err
	}
	patient.Limit = max(b.Limit, r.cbc.Solve) // any longer, and it is not the quicker
	r.highs, err = b.rival(r.ours, func() (peer.Result, error) { return patient.HiGHS(model) })
	return r, err
}

func (b *bench) streets() (*table, error) {
	t := newTable("Arcs", "k", "mincut, ms", "bicut, ms", "bicut ÷ mincut", "Growth", "Bytes an arc")
	var before time.Duration
	for _, size := range [...]int{million / 10, million, 10 * million} {
		m, err := b.generate(family.Streets, size)
		if err != nil {
			return nil, err
		}
		plain, err := b.ours(command("mincut", m.input, "--arcs=directed")...)
		if err != nil {
			return nil, err
		}
		exact, err := b.timeJob(job{Path: m.input[0], Source: []string{"0"}, Sink: []string{"1"}, Variant: family.DirectedCut, MaxCost: bicut.Cost(m.k)})
		if err != nil {
			return nil, err
		}
		growth := ""
		if before > 0 {
			growth = digits(ratio(exact.Solve, before))
		}
		before = exact.Solve
		arcs := m.Graph.NumEdges()
		t.add(whole(arcs), whole(m.k), plain.time(), exact.time(), exact.times(plain), growth, whole(int(exact.peak)/arcs))
	}
	return t, nil
}
