package main

// The sections on generated graphs.

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

const million = 1_000_000

// A member is a generated graph, saved, with a hard budget.
type member struct {
	graphtest.Instance
	input []string
	k     int
}

func (b *bench) generate(f family.Graph, edges int) (m member, err error) {
	m.Instance = f.Make(edges/b.shrink, 1)
	fewest, err := fewestEdges(f, m.Instance)
	if err != nil {
		return m, err
	}
	m.k = fewest + f.Spare + int(f.SpareShare*float64(fewest))
	m.input, err = b.saveGraph(fmt.Sprint(f.Name, "-", edges), m.Graph)
	runtime.GC() // now, and not beside the next run
	return m, err
}

// fewestEdges returns the least size of a cut.
func fewestEdges(f family.Graph, in graphtest.Instance) (int, error) {
	if !f.Directed {
		return new(mincut.UnitSolver).Value(context.Background(), in.Graph, in.Terminals, graphcore.MaxSize)
	}
	ideal, err := family.DirectedCut.On(in.Graph, in.Terminals).Ideal(context.Background())
	return int(ideal.Cost), err
}

func (b *bench) flows() (*table, error) {
	t := newTable("Family", "mincut, ms", "LEMON, ms", "BK, ms", "gonum, ms", "mincut ÷ best peer", "k", "bicut, ms", "Its whole run, ms", "bicut ÷ best peer")
	var ratios []float64
	for _, f := range family.Graphs {
		m, err := b.generate(f, million)
		if err != nil {
			return nil, err
		}
		plain, exact, err := b.plainAndBudgeted(m)
		if err != nil {
			return nil, err
		}
		row := []string{f.Name, plain.time()}
		var peers []outcome
		for _, p := range peer.Flows {
			o, err := b.rival(plain, func() (peer.Result, error) { return b.MinCut(p, m.Graph) })
			if err != nil {
				return nil, err
			}
			row = append(row, o.time())
			peers = append(peers, o)
		}
		quickest := best(peers...)
		if quickest.Solved {
			ratios = append(ratios, ratio(plain.Solve, quickest.Solve))
		}
		t.add(append(row, plain.times(quickest), whole(m.k), exact.time(), ms(exact.wall), exact.times(quickest))...)
	}
	if len(ratios) > 0 {
		t.summary = fmt.Sprintf("Where a peer finishes, mincut takes %s times the best peer's time in the geometric mean, and at most %s times.",
			digits(geometricMean(ratios)), digits(slices.Max(ratios)))
	}
	return t, nil
}

func (b *bench) plainAndBudgeted(m member) (plain, budgeted outcome, err error) {
	plain, err = b.ours(command("mincut", m.input)...)
	if err != nil {
		return plain, budgeted, err
	}
	budgeted, err = b.ours(command("bicut", m.input, budget(m.k))...)
	return plain, budgeted, err
}

func (b *bench) scale() (*table, error) {
	t := newTable("Family", "10⁵ edges, ms", "10⁶, ms", "10⁷, ms", "Worst growth", "Growth of reading", "Bytes an edge at 10⁷", "Speed-up on two threads at 10⁶")
	for _, f := range family.Graphs[:4] {
		var runs [3]outcome
		var two outcome
		var edges int
		for i, size := range [...]int{million / 10, million, 10 * million} {
			m, err := b.generate(f, size)
			if err != nil {
				return nil, err
			}
			edges = m.Graph.NumEdges()
			runs[i], err = b.ours(command("bicut", m.input, budget(m.k))...)
			if err == nil && size == million {
				two, err = b.ours(command("bicut", m.input, budget(m.k), "--threads=2")...)
			}
			if err != nil {
				return nil, err
			}
		}
		t.add(f.Name, runs[0].time(), runs[1].time(), runs[2].time(), digits(max(ratio(runs[1].Solve, runs[0].Solve), ratio(runs[2].Solve, runs[1].Solve))),
			digits(ratio(runs[2].Read, runs[1].Read)), whole(int(runs[2].peak)/edges), runs[1].times(two))
	}
	return t, nil
}

func (b *bench) wide() (*table, error) {
	t := newTable("Family", "Edges", "k", "mincut, ms", "bicut, ms", "Its whole run, ms", "bicut ÷ mincut", "Speed-up on two threads")
	for _, f := range family.Wide {
		for _, size := range [...]int{million / 10, million} {
			m, err := b.generate(f, size)
			if err != nil {
				return nil, err
			}
			plain, exact, err := b.plainAndBudgeted(m)
			if err != nil {
				return nil, err
			}
			two, err := b.ours(command("bicut", m.input, budget(m.k), "--threads=2")...)
			if err != nil {
				return nil, err
			}
			t.add(f.Name, whole(m.Graph.NumEdges()), whole(m.k), plain.time(), exact.time(), ms(exact.wall), exact.times(plain), exact.times(two))
		}
	}
	return t, nil
}

// hard stops a search that cannot finish, at shares of the limit.
func (b *bench) hard() (*table, error) {
	const edges = 6000
	m, err := b.generate(family.Halves, edges)
	if err != nil {
		return nil, err
	}
	t := newTable("Time limit, ms", "Weight of the cut", "Lower bound", "Gap")
	for _, limit := range [...]time.Duration{3 * b.Limit / 100, 3 * b.Limit / 10} {
		o, err := b.ours(command("bicut", m.input, budget(m.k), "--time-limit="+limit.String())...)
		if err != nil {
			return nil, err
		}
		t.add(ms(limit), whole(int(o.Weight)), whole(int(o.bound)), o.gap())
	}
	return t, nil
}

func (b *bench) fronts() (*table, error) {
	t := newTable("Family", "Points", "Front, ms", "Hardest k, ms", "Ratio")
	for _, f := range append(slices.Clone(family.Graphs), family.Expander) {
		m, err := b.generate(f, million/10)
		if err != nil {
			return nil, err
		}
		front, hardest, err := b.frontAndHardest(m.input)
		if err != nil {
			return nil, err
		}
		t.add(f.Name, whole(len(front.sizes)), front.time(), hardest.time(), front.times(hardest))
	}
	return t, nil
}

var techniques = []struct {
	name string
	off  bicut.Technique
}{
	{"All on, ms", 0}, {"Shrinking", bicut.Shrinking}, {"Tying", bicut.Tying}, {"Splitting", bicut.Splitting}, {"Probing", bicut.Probing},
	{"Sweeping", bicut.Sweeping}, {"Elimination", bicut.Elimination}, {"Guessing", bicut.Guessing},
}

// techniques gives each a fifth of the limit, which is many times what all of them need.
func (b *bench) techniques() (*table, error) {
	header := []string{"Family"}
	for _, technique := range techniques {
		header = append(header, technique.name)
	}
	t := newTable(header...)
	for _, f := range family.Graphs {
		m, err := b.generate(f, million/10)
		if err != nil {
			return nil, err
		}
		row := []string{f.Name}
		var base outcome
		for _, technique := range techniques {
			solver := &bicut.Solver{Threads: 1, Without: technique.off}
			o, err := b.timeAgainst(base, timedCut(solver.Solve, m.Graph, m.Terminals, m.k, b.Limit/5))
			if err != nil {
				return nil, err
			}
			cell := o.times(base)
			if technique.off == 0 {
				base, cell = o, o.time()
			}
			row = append(row, cell)
		}
		t.add(row...)
	}
	return t, nil
}
