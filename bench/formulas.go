package main

// The sections on formulas.

import (
	"fmt"
	"strings"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// maxPeerConstraints is the largest formula that the peers are given.
const maxPeerConstraints = 30_000

func (b *bench) formulas() (*table, error) {
	t := newTable("Family", "Constraints", "k", "csp, ms", "Growth", "Whole run, ms", "Its growth", "CBC, ms", "clasp, ms", "toulbar2, ms", "Best peer ÷ csp")
	for _, f := range family.Formulas {
		var smaller outcome
		for _, size := range []int{3000, 30_000, 300_000} {
			formula := f.Make(max(size/b.shrink, 100), 1)
			path, err := b.saveFormula(formula)
			if err != nil {
				return nil, err
			}
			ours, err := b.ours("csp", path, budget(f.K))
			if err != nil {
				return nil, err
			}
			peers := make([]string, 4)
			if size <= maxPeerConstraints {
				peers, err = b.formulaPeers(ours, formula, f.K)
			}
			if err != nil {
				return nil, err
			}
			row := []string{f.Name, whole(formula.NumConstraints()), whole(f.K), ours.time(), ours.times(smaller), ms(ours.wall), ours.wholeRun().times(smaller.wholeRun())}
			t.add(append(row, peers...)...)
			smaller = ours
		}
	}
	return t, nil
}

// formulaPeers returns the time of each peer, and then how the best compares with ours.
func (b *bench) formulaPeers(ours outcome, formula *csp.Formula, k int) (cells []string, err error) {
	var peers []outcome
	for _, run := range []func(*csp.Formula, int) (peer.Result, error){b.FormulaByCBC, b.Clasp, b.Toulbar2} {
		o, err := b.rival(ours, func() (peer.Result, error) { return run(formula, k) })
		if err != nil {
			return nil, err
		}
		peers = append(peers, o)
		cells = append(cells, o.time())
	}
	return append(cells, best(peers...).times(ours)), nil
}

// A network is easy if neither cutkit nor clasp takes longer. Most of that is starting a process.
const easyNetwork = 30 * time.Millisecond

// signedNetworks compares whole processes, as clasp reports no finer times.
func (b *bench) signedNetworks() (*table, error) {
	if b.signed == "" {
		return nil, nil
	}
	t := newTable("Network", "Edges", "Optimum", "balance, ms", "clasp, ms", "toulbar2, ms", "clasp ÷ balance")
	var easy, others []float64
	err := readFolder(b.signed, graphio.Options{Signed: true}, func(path string, f *graphio.File) error {
		formula, err := csp.Balance(f.Graph, f.Negative)
		if err != nil {
			return err
		}
		ours, err := b.ours("balance", path)
		if err != nil {
			return err
		}
		ours = ours.wholeRun()
		clasp, err := b.rival(ours, func() (peer.Result, error) { return b.Clasp(formula, -1) })
		if err != nil || clasp.missing {
			return err
		}
		if max(ours.Solve, clasp.Solve) <= easyNetwork {
			easy = append(easy, ratio(ours.Solve, clasp.Solve))
			return nil
		}
		others = append(others, ratio(clasp.Solve, ours.Solve))
		toulbar2, err := b.rival(ours, func() (peer.Result, error) { return b.Toulbar2(formula, -1) })
		t.add(stem(path), whole(f.Graph.NumEdges()), whole(int(ours.Weight)), ours.time(), clasp.time(), toulbar2.time(), clasp.times(ours))
		return err
	})
	var sentences []string
	if len(others) > 0 {
		sentences = append(sentences, fmt.Sprintf("On these %d, cutkit is %s times as fast as clasp in the geometric mean.", len(others), digits(geometricMean(others))))
	}
	if len(easy) > 0 {
		sentences = append(sentences, fmt.Sprintf("On the other %d, it takes %s times as long.", len(easy), digits(geometricMean(easy))))
	}
	t.summary = strings.Join(sentences, " ")
	return t, err
}
