package main

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/bicut/certificate"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/graphcore"
)

// tinyBench has the same three buses under the name of each case.
func tinyBench(t *testing.T) *bench {
	t.Helper()
	b := &bench{Runner: peer.Runner{Folder: t.TempDir(), Limit: time.Minute}, cases: t.TempDir(), runs: 1, shrink: 5000}
	for _, name := range [...]string{ieee, poland, europe, france} {
		b.largeCase = filepath.Join(b.cases, name+".m")
		if err := os.WriteFile(b.largeCase, []byte(threeBuses), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return b
}

func TestEveryStudyAndCertificateGetsItsRow(t *testing.T) {
	b := tinyBench(t)
	studies, err := b.studies()
	if err != nil {
		t.Fatal(err)
	}
	if len(studies.rows[2:]) != len(allStudies) || strings.Count(studies.summary, "geometric mean") != 2 || strings.Contains(studies.String(), "over") {
		t.Errorf("the studies are:\n%v", studies)
	}
	proofs, err := b.certificates()
	if err != nil {
		t.Fatal(err)
	}
	if strings.Count(proofs.String(), "| proved |") != len(provedAttacks)+len(provedFamilies) || proofs.summary == "" {
		t.Errorf("the certificates are:\n%v", proofs)
	}
}

// tinyAttack has small amounts, so that many plans tie.
func tinyAttack(t *testing.T, rng *rand.Rand) attack {
	t.Helper()
	const buses, lines, amounts = 5, 7, 4
	amount := func() graphcore.Weight { return graphcore.Weight(rng.IntN(amounts)) }
	bus := func() graphcore.Vertex { return graphcore.Vertex(rng.IntN(buses)) }
	var edges []graphcore.Edge
	for range lines {
		edges = append(edges, graphcore.Edge{U: bus(), V: bus(), Weight: amount()})
	}
	g, err := graphcore.New(buses, edges)
	if err != nil {
		t.Fatal(err)
	}
	p := interdict.Problem{Graph: g, RemoveVertices: rng.IntN(3) == 0}
	for range buses {
		p.Supply, p.Demand = append(p.Supply, amount()), append(p.Demand, amount())
		if !p.RemoveVertices && rng.IntN(3) == 0 {
			p.Generators = append(p.Generators, interdict.Generator{At: bus(), Supply: amount()})
		}
	}
	return attack{problem: p, k: 1 + rng.IntN(3)}
}

func TestRepeatedSolvesFindWhatTheStudiesDo(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for i := range 1000 {
		a, n := tinyAttack(t, rng), 1+rng.IntN(5)
		for _, kind := range [...]studyKind{ranking, hardening} {
			want, libraryErr := kind.library(t.Context(), a, n)
			got, err := kind.baseline(newRepeater(a), t.Context(), n)
			if libraryErr != nil || err != nil || !got.complete || !slices.Equal(got.flows, want.flows) {
				t.Fatalf("input %d, %s %d: got %v, %v, want %v, %v", i, kind.name, n, got, err, want, libraryErr)
			}
		}
	}
}

func TestABaselineWithOtherFlowsIsAnError(t *testing.T) {
	type flows = []graphcore.Weight
	b := tinyBench(t)
	a, err := onCase(ieee, 1, ofLines)(b)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		baseline finding
		agrees   bool
	}{
		{finding{flows{1, 2}, true}, true},
		{finding{flows{1}, false}, true},
		{finding{flows{1}, true}, false},
		{finding{flows{2}, false}, false},
		{finding{flows{1, 2, 3}, false}, false},
	} {
		kind := studyKind{
			library:  func(context.Context, attack, int) (finding, error) { return finding{flows{1, 2}, true}, nil },
			baseline: func(*repeater, context.Context, int) (finding, error) { return c.baseline, nil },
		}
		if _, err := b.timeStudy(study{kind: kind}, *a); (err == nil) != c.agrees {
			t.Errorf("%v: the error is %v", c.baseline, err)
		}
	}
}

func TestARefusedCertificateIsAnError(t *testing.T) {
	b := tinyBench(t)
	a, err := onFamily(family.Lattice, million, 1)(b)
	if err != nil {
		t.Fatal(err)
	}
	p := provablePlan(*a)
	for id := range p.network.Edges {
		p.network.Edges[id].Weight /= 2
	}
	if _, err := b.timeProof(p); !errors.Is(err, certificate.ErrRefused) {
		t.Errorf("for a weaker network, the error is %v", err)
	}
}
