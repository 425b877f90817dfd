package main

// The sections on generated graphs.

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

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
	m.k = fewest + f.Spare
	if err == nil {
		m.input, err = b.saveGraph(m.Graph)
	}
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
	t := newTable("Family", "Read, ms", "mincut, ms", "LEMON, ms", "BK, ms", "gonum, ms", "mincut ÷ best peer", "k", "bicut, ms", "bicut ÷ best peer")
	var ratios []float64
	for _, f := range family.Graphs {
		m, err := b.generate(f, million)
		if err != nil {
			return nil, err
		}
		plain, err1 := b.ours(command("mincut", m.input)...)
		exact, err2 := b.ours(command("bicut", m.input, budget(m.k))...)
		row, peers := []string{f.Name, ms(plain.Read), plain.time()}, []outcome(nil)
		for _, p := range peer.Flows {
			o, err := b.rival(plain, func() (peer.Result, error) { return b.MinCut(p, m.Graph) })
			if err = errors.Join(err, err1, err2); err != nil {
				return nil, err
			}
			row, peers = append(row, o.time()), append(peers, o)
		}
		quickest := best(peers...)
		if quickest.Solved {
			ratios = append(ratios, ratio(plain.Solve, quickest.Solve))
		}
		t.add(append(row, plain.times(quickest), whole(m.k), exact.time(), exact.times(quickest))...)
	}
	if len(ratios) > 0 {
		t.summary = fmt.Sprintf("Where a peer finishes, mincut takes %s times the best peer's time in the geometric mean, and at most %s times.",
			digits(geometricMean(ratios)), digits(slices.Max(ratios)))
	}
	return t, nil
}

func (b *bench) scale() (*table, error) {
	t := newTable("Family", "10⁵ edges, ms", "10⁶, ms", "10⁷, ms", "Worst growth", "Growth of reading", "Bytes an edge at 10⁷", "Speed-up on two threads at 10⁶")
	for _, f := range family.Graphs[:4] {
		var runs [3]outcome
		var two outcome
		var edges int
		for i, size := range [...]int{million / 10, million, 10 * million} {
			m, err := b.generate(f, size)
			if err == nil {
				runs[i], err = b.ours(command("bicut", m.input, budget(m.k))...)
			}
			if edges = m.Graph.NumEdges(); err == nil && size == million {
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

func (b *bench) fronts() (*table, error) {
	t := newTable("Family", "Points", "Front, ms", "Hardest k, ms", "Ratio")
	for _, f := range family.Graphs {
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
		row, base := []string{f.Name}, outcome{}
		for i := 0; i < len(techniques) && err == nil; i++ {
			var o outcome
			solver := &bicut.Solver{Threads: 1, Without: techniques[i].off}
			o, err = b.rival(base, timedCut(solver.Solve, m.Graph, m.Terminals, m.k, b.Limit/5))
			if i == 0 {
				base, row = o, append(row, o.time())
			} else {
				row = append(row, o.times(base))
			}
		}
		if t.add(row...); err != nil {
			return nil, err
		}
	}
	return t, nil
}
