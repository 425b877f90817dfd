package main

// The sections on interdiction: lost load in power grids, and large generated networks.

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

const (
	// A grid of over largeGrid buses gets larger budgets of lines.
	largeGrid = 5000

	lostBuses, frontBudget = 5, 20
)

// A powerCase is a MATPOWER case, with the problem that the peers get.
type powerCase struct {
	path    string
	problem interdict.Problem
	scale   decimal.Scale
}

func readPowerCase(path string, options graphio.SupplyOptions) (powerCase, error) {
	f, err := graphio.ReadFile(context.Background(), path, graphio.Options{VertexAttributes: true})
	if err != nil {
		return powerCase{}, err
	}
	s, err := f.SuppliesWith(options)
	p := interdict.Problem{Graph: s.Graph, Supply: s.Supply, Demand: s.Demand}
	for _, g := range s.Generators {
		p.Generators = append(p.Generators, interdict.Generator{At: g.Bus, Supply: g.Supply})
	}
	return powerCase{path, p, s.Scale}, err
}

func (c powerCase) name() string {
	name, _, _ := strings.Cut(filepath.Base(c.path), ".")
	return name
}

func (c powerCase) buses() int { return c.problem.Graph.NumVertices() }

// powerCases reads the MATPOWER cases of the folder, and returns them by rising size.
func (b *bench) powerCases() ([]powerCase, error) {
	paths, err := filepath.Glob(filepath.Join(b.cases, "*.m"))
	if err != nil {
		return nil, err
	}
	compressed, _ := filepath.Glob(filepath.Join(b.cases, "*.m.*")) // the pattern is as valid
	var all []powerCase
	for _, path := range append(paths, compressed...) {
		c, err := readPowerCase(path, graphio.SupplyOptions{})
		if err != nil {
			return nil, err
		}
		all = append(all, c)
	}
	if len(all) == 0 {
		return nil, fmt.Errorf("%s holds no MATPOWER case", b.cases)
	}
	slices.SortStableFunc(all, func(x, y powerCase) int { return x.buses() - y.buses() })
	return all, nil
}

func (b *bench) lines() (*table, error) {
	return b.lostLoad("edges", func(buses int) []int {
		if buses > largeGrid {
			return []int{10, 30}
		}
		return []int{5, 20}
	})
}

func (b *bench) buses() (*table, error) {
	return b.lostLoad("vertices", func(int) []int { return []int{lostBuses} })
}

// lostLoad takes the value of --remove.
func (b *bench) lostLoad(remove string, budgets func(buses int) []int) (*table, error) {
	if b.cases == "" {
		return nil, nil
	}
	cases, err := b.powerCases()
	if err != nil {
		return nil, err
	}
	t := newTable(comparisonHeader("Case", "k", "interdict")...)
	var all comparisons
	for _, c := range cases {
		c.problem.RemoveVertices = remove == "vertices"
		for _, k := range budgets(c.buses()) {
			model, err := b.WriteInterdiction(c.problem, bicut.MaxSize(k), c.scale)
			if err != nil {
				return nil, err
			}
			r, err := b.compareWithMIP(model, []string{"interdict", c.path, "--remove=" + remove, budget(k)})
			if err != nil {
				return nil, err
			}
			t.add(all.add(c.name(), c.problem.Graph.NumEdges(), whole(k), r)...)
		}
	}
	t.summary = all.summary()
	return t, nil
}

// loadFronts times the front of lost lines against each of its budgets.
func (b *bench) loadFronts() (*table, error) {
	if b.cases == "" {
		return nil, nil
	}
	cases, err := b.powerCases()
	if err != nil {
		return nil, err
	}
	t := newTable("Case", "Front, ms", "Hardest k", "Its time, ms", "Ratio")
	for _, c := range cases {
		front, err := b.ours("interdict", c.path, "--front", budget(frontBudget))
		if err != nil {
			return nil, err
		}
		var hardest outcome
		hardestBudget := 0
		for k := 1; k <= frontBudget; k++ {
			o, err := b.ours("interdict", c.path, budget(k))
			if err != nil {
				return nil, err
			}
			if o.Solve > hardest.Solve {
				hardest, hardestBudget = o, k
			}
		}
		t.add(c.name(), front.time(), whole(hardestBudget), hardest.time(), front.times(hardest))
	}
	return t, nil
}

// networks has budgets across the range, up to where the flow can be stopped.
func (b *bench) networks() (*table, error) {
	t := newTable("Family", "Arcs", "k", "mincut, ms", "interdict, ms", "interdict ÷ mincut", "Bytes an arc")
	for _, f := range [...]family.Graph{family.Lattice, family.Streets} {
		m, err := b.generate(f, million)
		if err != nil {
			return nil, err
		}
		plain, err := b.ours(command("mincut", m.input, "--arcs=directed")...)
		if err != nil {
			return nil, err
		}
		fewest, arcs := m.k-f.Spare, m.Graph.NumEdges()
		for _, tenths := range [...]int{1, 3, 6} {
			k := max(1, fewest*tenths/10)
			exact, err := b.ours(command("interdict", m.input, "--arcs=directed", budget(k))...)
			if err != nil {
				return nil, err
			}
			t.add(f.Name, whole(arcs), whole(k), plain.time(), exact.time(), exact.times(plain), whole(int(exact.peak)/arcs))
		}
	}
	return t, nil
}
