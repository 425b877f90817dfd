package main

// The questions of interdiction that the sections on studies and on certificates put to the library.

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// The names of PGLib's cases, without their prefix.
const (
	ieee   = "case118_ieee"
	poland = "case2383wp_k"
	europe = "case2869_pegase"
	france = "case6515_rte"
)

// A removal says what plans are made of.
type removal string

const (
	ofLines      removal = "lines"
	ofBuses      removal = "buses"
	ofGenerators removal = "lines or generators"
	ofEdges      removal = "edges"
	ofArcs       removal = "arcs"
)

// An attack is a problem of interdiction, with a budget on the size of a plan.
type attack struct {
	network string
	problem interdict.Problem
	k       int
	remove  removal
}

func (a attack) String() string { return fmt.Sprint(a.k, " ", a.remove) }

// An attackSource makes an attack, or returns nil if its input is not given.
type attackSource func(*bench) (*attack, error)

func onCase(name string, k int, remove removal) attackSource {
	return func(b *bench) (*attack, error) {
		if b.cases == "" {
			return nil, nil
		}
		paths, err := filepath.Glob(filepath.Join(b.cases, "*"+name+".m*"))
		if len(paths) == 0 {
			fmt.Fprintf(os.Stderr, "bench: a row is skipped, as %s lacks %s\n", b.cases, name)
			return nil, err
		}
		return readAttack(paths[0], k, remove)
	}
}

func onLargeCase(k int) attackSource {
	return func(b *bench) (*attack, error) {
		if b.largeCase == "" {
			return nil, nil
		}
		return readAttack(b.largeCase, k, ofLines)
	}
}

func readAttack(path string, k int, remove removal) (*attack, error) {
	c, err := readPowerCase(path, graphio.SupplyOptions{GeneratorsApart: remove == ofGenerators})
	c.problem.RemoveVertices = remove == ofBuses
	return &attack{c.name(), c.problem, k, remove}, err
}

func onFamily(f family.Graph, edges, k int) attackSource {
	return func(b *bench) (*attack, error) {
		in := f.Make(edges/b.shrink, 1)
		a := &attack{generatedName(f, in.Graph), interdict.Problem{Graph: in.Graph, Terminals: in.Terminals}, k, ofEdges}
		if f.Directed {
			a.problem.OneWay, a.remove = graphcore.EveryEdge, ofArcs
		}
		return a, nil
	}
}

func generatedName(f family.Graph, g graphcore.Graph) string {
	return fmt.Sprintf("%s, %s edges", f.Name, whole(g.NumEdges()))
}
