package main

// The sections on formulas.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// maxPeerConstraints is the largest formula that the peers are given.
const maxPeerConstraints = 30_000

func (b *bench) formulas() (*table, error) {
	t := newTable("Family", "Constraints", "k", "Read, ms", "csp, ms", "CBC, ms", "clasp, ms", "toulbar2, ms", "Best peer ÷ csp")
	for _, f := range family.Formulas {
		for _, size := range []int{3000, 30_000, 300_000} {
			formula := f.Make(max(size/b.shrink, 100), 1)
			path, err := b.saveFormula(formula)
			if err != nil {
				return nil, err
			}
			ours, err := b.ours("csp", path, budget(f.K))
			row, peers := []string{f.Name, whole(formula.NumConstraints()), whole(f.K), ms(ours.Read), ours.time(), "", "", "", ""}, []outcome(nil)
			for i, run := range []func(*csp.Formula, int) (peer.Result, error){
				b.FormulaByCBC, b.Clasp, b.Toulbar2,
			} {
				if err == nil && size <= maxPeerConstraints {
					var o outcome
					o, err = b.rival(ours, func() (peer.Result, error) { return run(formula, f.K) })
					peers = append(peers, o)
					row[5+i], row[8] = o.time(), best(peers...).times(ours)
				}
			}
			if t.add(row...); err != nil {
				return nil, err
			}
		}
	}
	return t, nil
}

// shownNetworks is how many of the slowest networks get a row.
const shownNetworks = 8

// signedNetworks compares whole processes, as clasp reports no finer times.
func (b *bench) signedNetworks() (*table, error) {
	if b.signed == "" {
		return nil, nil
	}
	type entry struct {
		ours outcome
		row  []string
	}
	var entries []entry
	var ratios []float64
	brief := peer.Runner{Folder: b.Folder, Limit: b.Limit / 5}
	err := readFolder(b.signed, graphio.Options{Signed: true}, func(path string, f *graphio.File) error {
		formula, err1 := csp.Balance(f.Graph, f.Negative)
		ours, err2 := b.ours("balance", path)
		if err := errors.Join(err1, err2); err != nil {
			return err
		}
		ours.Solve = ours.wall
		clasp, err1 := b.rival(ours, func() (peer.Result, error) { return brief.Clasp(formula, -1) })
		toulbar2, err2 := b.rival(ours, func() (peer.Result, error) { return brief.Toulbar2(formula, -1) })
		if clasp.Solved {
			ratios = append(ratios, ratio(ours.Solve, clasp.Solve))
		}
		entries = append(entries, entry{ours, []string{stem(path), whole(f.Graph.NumEdges()), whole(int(ours.Weight)), ours.time(), clasp.time(), toulbar2.time(), ours.times(clasp)}})
		return errors.Join(err1, err2)
	})
	t := newTable("Network", "Edges", "Optimum", "balance, ms", "clasp, ms", "toulbar2, ms", "balance ÷ clasp")
	slices.SortFunc(entries, func(x, y entry) int { return int(y.ours.Solve - x.ours.Solve) })
	for _, e := range entries[:min(len(entries), shownNetworks)] {
		t.add(e.row...)
	}
	if len(ratios) > 0 {
		t.summary = fmt.Sprintf("Over the %d of %d networks that clasp solves, cutkit takes %s times its time in the geometric mean, and at most %s times.",
			len(ratios), len(entries), digits(geometricMean(ratios)), digits(slices.Max(ratios)))
	}
	return t, err
}
