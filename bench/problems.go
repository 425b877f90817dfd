package main

// The sections on costs, vertex cuts and directed graphs.

import (
	"fmt"
	"io"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

func (b *bench) costs() (*table, error) { return b.againstMIP(family.CostedCut) }

func (b *bench) vertices() (*table, error) { return b.againstMIP(family.VertexCut) }

func (b *bench) againstMIP(v family.Variant) (*table, error) {
	if b.graphs == "" {
		return nil, nil
	}
	t := newTable(comparisonHeader("Graph", "Budget", "bicut")...)
	var compared comparisons
	err := readFolder(b.graphs, graphio.Options{}, func(path string, f *graphio.File) error {
		all, err := queries(f, v, queriesPerGraph)
		if err != nil {
			return err
		}
		for _, q := range all {
			r, err := b.compareCut(f, v, q)
			if err != nil {
				return err
			}
			t.add(compared.add(stem(path), f.Graph.NumEdges(), whole(q.K), r)...)
		}
		return nil
	})
	t.summary = compared.summary()
	return t, err
}

func (b *bench) compareCut(f *graphio.File, v family.Variant, q query) (comparison, error) {
	p := v.On(f.Graph, q.terminals)
	scale := f.Scale
	if p.RemoveVertices {
		scale = 0
	}
	model, err := b.WriteCut(p, bicut.MaxCost(bicut.Cost(q.K)), scale)
	if err != nil {
		return comparison{}, err
	}
	input, err := b.saveProblem(f, p)
	if err != nil {
		return comparison{}, err
	}
	limit := budget(q.K)
	if p.Costs != nil {
		limit = fmt.Sprint("--max-cost=", q.K)
	}
	return b.compareWithMIP(model, command("bicut", append(input, q.flags()...), limit))
}

// saveProblem returns the arguments that name a file's graph with a problem's costs of edges, or its
// weights of vertices.
func (b *bench) saveProblem(f *graphio.File, p bicut.Problem) ([]string, error) {
	graph, err := b.save("problem.csv", func(w io.Writer) {
		fmt.Fprintln(w, "source,target,weight,cost")
		for id, e := range f.Graph.Edges() {
			cost := bicut.Cost(1)
			if p.Costs != nil {
				cost = p.Costs[id]
			}
			fmt.Fprintf(w, "%s,%s,%s,%v\n", f.Name(e.U), f.Name(e.V), f.Scale.Format(e.Weight), cost)
		}
	})
	if err != nil || !p.RemoveVertices {
		return []string{graph, "--cost=cost"}, err
	}
	vertices, err := b.save("vertices.csv", func(w io.Writer) {
		fmt.Fprintln(w, "name,weight")
		for v, weight := range p.VertexWeights {
			fmt.Fprintf(w, "%s,%v\n", f.Name(graphcore.Vertex(v)), weight)
		}
	})
	return []string{graph, "--remove=vertices", "--vertex-table=" + vertices}, err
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
		exact, err := b.ours(command("bicut", m.input, "--arcs=directed", budget(m.k))...)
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
