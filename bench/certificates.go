package main

// The section on certificates.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bicut/certificate"
	"github.com/flowaug/cutkit/bicut/prove"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

var provedAttacks = []struct {
	source attackSource
	pose   func(attack) provable
	inMean bool
}{
	{onCase(ieee, 3, ofLines), provablePlan, true},
	{onCase(poland, 5, ofLines), provablePlan, true},
	{onCase(poland, 20, ofLines), provablePlan, true},
	{onCase(france, 10, ofLines), provablePlan, true},
	{onCase(ieee, 4, ofGenerators), provablePlan, true},
	{onLargeCase(3), provablePlan, false},
	{onCase(poland, frontBudget, ofLines), provableFront, false},
	{onCase(ieee, lostBuses, ofBuses), provablePlan, false},
	{onCase(poland, lostBuses, ofBuses), provablePlan, false},
	{onCase(france, lostBuses, ofBuses), provablePlan, false},
	{onFamily(family.Lattice, million/10, 10), provablePlan, false},
}

var provedFamilies = []family.Graph{family.Terrain, family.Braid}

const edgeCutQuestion = "cut of %s edges"

var provedCuts = []struct {
	variant  family.Variant
	question string
}{
	{family.EdgeCut, edgeCutQuestion},
	{family.CostedCut, "cut of cost %s"},
	{family.VertexCut, "cut of %s vertices"},
}

func (b *bench) certificates() (*table, error) {
	all, err := b.provables()
	if err != nil {
		return nil, err
	}
	t := newTable("Network", "Question", "Leaves", "Bytes", "Solving, ms", "Proving, ms", "Proving ÷ solving", "Checking, ms", "Gap")
	var slowdown mean
	var slowestCheck time.Duration
	for _, p := range all {
		r, err := b.timeProof(p)
		if err != nil {
			return nil, fmt.Errorf("%s, %s: %w", p.name, p.question, err)
		}
		if p.inMean {
			slowdown = slowdown.with(r.proving, r.solving)
			slowestCheck = max(slowestCheck, r.checking.Solve)
		}
		t.add(marked(p.name, p.inMean), p.question, whole(r.proof.Leaves), whole(len(r.proof.Certificate)),
			r.solving.time(), r.proving.time(), r.proving.times(r.solving), r.checking.time(), r.gap())
	}
	if len(slowdown.ratios) > 0 {
		t.summary = fmt.Sprintf("On the rows in bold, proving takes %v times as long as solving in the geometric mean, and checking takes at most %s ms.",
			slowdown, ms(slowestCheck))
	}
	return t, nil
}

func (b *bench) provables() (all []provable, err error) {
	if b.graphs != "" {
		all, err = gridCuts(b.graphs)
		if err != nil {
			return nil, err
		}
	}
	for _, row := range provedAttacks {
		a, err := row.source(b)
		if err != nil {
			return nil, err
		}
		if a != nil {
			p := row.pose(*a)
			p.inMean = row.inMean
			all = append(all, p)
		}
	}
	for _, f := range provedFamilies {
		m, err := b.generate(f, million/10)
		if err != nil {
			return nil, err
		}
		all = append(all, provableCut(generatedName(f, m.Graph), edgeCutQuestion, family.EdgeCut.On(m.Graph, m.Terminals), m.k))
	}
	return all, nil
}

// gridCuts returns the first query of each kind on each graph of a folder.
func gridCuts(folder string) (all []provable, err error) {
	err = readFolder(folder, graphio.Options{}, func(path string, f *graphio.File) error {
		for _, kind := range provedCuts {
			drawn, err := queries(f, kind.variant, 1)
			if err != nil {
				return err
			}
			for _, q := range drawn {
				p := provableCut(stem(path), kind.question, kind.variant.On(f.Graph, q.terminals), q.K)
				p.inMean = true
				all = append(all, p)
			}
		}
		return nil
	})
	return all, err
}

// proofTimes are the outcomes of one question.
type proofTimes struct {
	solving, proving, checking outcome
	answer                     certificate.Answer
	proof                      prove.Proof
	verdict                    certificate.Verdict
}

// timeProof fails if the checker refuses the certificate, or finds less in it than the prover says.
func (b *bench) timeProof(p provable) (r proofTimes, err error) {
	var s solution
	o, err := b.medians(
		timed(noLimit, func(ctx context.Context) (_ bool, err error) {
			s, err = p.solve(ctx)
			return true, err
		}),
		timed(b.Limit, func(ctx context.Context) (_ bool, err error) {
			r.proof, err = s.prove(ctx)
			return r.proof.Level == certificate.Best, err
		}),
		timed(noLimit, func(ctx context.Context) (_ bool, err error) {
			r.answer = s.answer
			r.answer.Partial = r.proof.Stopped
			r.verdict, err = certificate.Check(ctx, p.network, r.answer, bytes.NewReader(r.proof.Certificate))
			return true, err
		}))
	if err != nil {
		return r, err
	}
	if r.verdict.Level < r.proof.Level {
		return r, errors.New("the certificate shows less than the prover says")
	}
	r.solving, r.proving, r.checking = o[0], o[1], o[2]
	return r, nil
}

// gap writes what the checker has left open.
func (r proofTimes) gap() string {
	switch {
	case r.verdict.Level == certificate.Best:
		return "proved"
	case r.verdict.Level == certificate.Value:
		return "the tie-break"
	case r.answer.Front:
		return "some points"
	}
	return digits(100*(1-float64(r.verdict.LowerBounds[0].Weight)/float64(max(r.answer.Points[0].Weight, 1)))) + "%"
}
