package main

// The sections on costs, vertex cuts and directed graphs.

import (
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

func (b *bench) costs() (*table, error) { return b.againstMIP(family.CostedCut) }

func (b *bench) vertices() (*table, error) { return b.againstMIP(family.VertexCut) }

// A comparison has the outcomes of one query.
type comparison struct {
	ours, cbc, highs outcome
}

// comparisons gathers the ratios for a table's summary.
type comparisons struct {
	ratios, wholeRatios []float64 // to the time of solving, and to that of the whole process
}

// add returns the cells of a table's row.
func (c *comparisons) add(name string, edges, budget int, r comparison) []string {
	quicker := best(r.cbc, r.highs)
	if !quicker.missing && r.ours.Solved && edges > minEdges {
		c.ratios = append(c.ratios, ratio(quicker.Solve, r.ours.Solve))
		c.wholeRatios = append(c.wholeRatios, ratio(quicker.Solve, r.ours.wall))
	}
	return []string{name, whole(edges), whole(budget), r.ours.time(), ms(r.ours.wall), r.cbc.time(), r.highs.time(), quicker.times(r.ours)}
}

func (c *comparisons) summary() string {
	if len(c.ratios) == 0 {
		return ""
	}
	const format = "On the graphs of over %s edges, cutkit is %s times as fast as the quicker peer in the geometric mean, and at least %s times on each query.\n" +
		"Its whole run is %s times as fast as that peer's solving."
	return fmt.Sprintf(format, whole(minEdges), digits(geometricMean(c.ratios)), digits(slices.Min(c.ratios)), digits(geometricMean(c.wholeRatios)))
}

func (b *bench) againstMIP(v family.Variant) (*table, error) {
	if b.graphs == "" {
		return nil, nil
	}
	t := newTable("Graph", "Edges", "Budget", "bicut, ms", "Whole run, ms", "CBC, ms", "HiGHS, ms", "Quicker peer ÷ bicut")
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
			t.add(compared.add(stem(path), f.Graph.NumEdges(), q.K, r)...)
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

// compareWithMIP takes one question as the path of its model, and as cutkit's arguments.
func (b *bench) compareWithMIP(model string, args []string) (r comparison, err error) {
	r.ours, err = b.ours(args...)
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
