package main

// The sections on cuts among many groups.

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bicut"
)

// islandings are the questions on the folder of -islands. Each budget is below the size of the lightest cut.
var islandings = []struct {
	grid, column string
	connected    bool
	k            int
}{
	{"1354", "g5", true, 69},
	{"2848", "g5", true, 79},
	{"2869", "g2", true, 57},
	{"6515", "g5", true, 127},
	{"1354", "g5", false, 69},
	{"2000", "g5", false, 69},
}

// regionings are the questions on the folder of -graphs, whose groups are drawn.
var regionings = []struct {
	grid   string
	groups int
}{{"poland2383", 3}, {"poland2383", 8}, {"europe2869", 5}, {"france6515", 4}}

// A multiwayTable compares cutkit with the MIP solvers.
type multiwayTable struct {
	*table
	compared comparisons
}

func newMultiwayTable(input string) *multiwayTable {
	return &multiwayTable{table: newTable(comparisonHeader(input, "k", "multiway")...)}
}

// noBudget stands for k where any size will do.
const noBudget = -1

// compareMultiway adds a row.
func (b *bench) compareMultiway(t *multiwayTable, name string, g grouping, k int) error {
	limit, args, shown := bicut.Budget{}, g.command(), "none"
	if k != noBudget {
		limit, args, shown = bicut.MaxSize(k), g.command(budget(k)), whole(k)
	}
	name = fmt.Sprintf("%s, %d groups", name, len(g.problem.Groups))
	if g.problem.Connected {
		name += ", connected"
	}
	model, err := b.WriteMultiway(g.problem, limit, g.file.Scale)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	r, err := b.compareWithMIP(model, args)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	t.add(t.compared.add(name, g.file.Graph.NumEdges(), shown, r)...)
	t.summary = t.compared.summary()
	return nil
}

func (b *bench) islands() (*table, error) {
	if b.islandGrids == "" || b.graphs == "" {
		return nil, nil
	}
	t := newMultiwayTable("Grid")
	for _, row := range islandings {
		g, err := readGrouping(filepath.Join(b.islandGrids, row.grid+graphSuffix), row.column)
		if err != nil {
			return nil, err
		}
		if row.connected {
			g.keepWhole()
		}
		if err := b.compareMultiway(t, row.grid+" buses", g, row.k); err != nil {
			return nil, err
		}
	}
	for _, row := range regionings {
		g, k, err := b.drawWithBudget(filepath.Join(b.graphs, row.grid+graphSuffix), row.groups)
		if err != nil {
			return nil, err
		}
		if err := b.compareMultiway(t, row.grid, g, k); err != nil {
			return nil, err
		}
	}
	return t.table, nil
}

// maxDraws is how often groups are drawn, before a graph is taken to have none on which a budget binds.
const maxDraws = 20

// drawWithBudget draws groups until their lightest cut is not among the smallest. The budget is halfway between the
// two sizes, rounded down, so it binds.
func (b *bench) drawWithBudget(path string, groups int) (g grouping, k int, err error) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range maxDraws {
		g, err = b.drawGrouping(path, groups, rng)
		if err != nil {
			return g, 0, err
		}
		lightest, err := b.sizeOfBest(g)
		if err != nil {
			return g, 0, err
		}
		smallest, err := b.sizeOfBest(g, "--unit")
		if err != nil {
			return g, 0, err
		}
		if smallest < lightest {
			return g, (smallest + lightest) / 2, nil
		}
	}
	return g, 0, fmt.Errorf("%s: no budget binds on %d draws of %d groups", path, maxDraws, groups)
}

// sizeOfBest returns the size of the best cut under no budget. It fails unless that is proved.
func (b *bench) sizeOfBest(g grouping, flags ...string) (int, error) {
	args := g.command(flags...)
	o, err := b.once(b.cutkit, args)
	if err == nil && !o.Solved {
		return 0, fmt.Errorf("%v did not finish, so no budget can be chosen: raise -limit", args)
	}
	return o.size, err
}

// manyTerminals has no budget, and every graph of its folder.
func (b *bench) manyTerminals() (*table, error) {
	if b.instances == "" {
		return nil, nil
	}
	tables, err := filepath.Glob(filepath.Join(b.instances, "*"+groupsSuffix))
	if err != nil {
		return nil, err
	}
	if len(tables) == 0 {
		return nil, fmt.Errorf("%s holds no file NAME%s", b.instances, groupsSuffix)
	}
	t := newMultiwayTable("Graph")
	for _, table := range tables {
		path := strings.TrimSuffix(table, groupsSuffix) + graphSuffix
		g, err := readGrouping(path, groupColumn)
		if err != nil {
			return nil, err
		}
		if err := b.compareMultiway(t, stem(path), g, noBudget); err != nil {
			return nil, err
		}
	}
	return t.table, nil
}

// largeParts stops the search after the time of some plain minimum cuts. If that is too soon, it also gives it the
// usual limit.
func (b *bench) largeParts() (*table, error) {
	const groups, minCuts = 5, 30
	m, err := b.generate(family.Terrain, million)
	if err != nil {
		return nil, err
	}
	g, err := b.drawGrouping(m.input[0], groups, rand.New(rand.NewPCG(1, 0)))
	if err != nil {
		return nil, err
	}
	runtime.GC() // now, and not beside the next run
	plain, err := b.ours(command("mincut", m.input)...)
	if err != nil {
		return nil, err
	}
	t := newTable("Edges", "mincut, ms", "multiway, ms", "multiway ÷ mincut", "Gap", "Bytes an edge")
	edges := m.Graph.NumEdges()
	for _, limit := range [...]time.Duration{plain.wall + (minCuts-1)*plain.Solve, 6 * b.Limit} {
		o, err := b.ours(g.command("--time-limit=" + limit.String())...)
		if err != nil {
			return nil, err
		}
		t.add(whole(edges), plain.time(), ms(o.Solve), digits(ratio(o.Solve, plain.Solve)), o.gap(), whole(int(o.peak)/edges))
		if o.Solved {
			break
		}
	}
	return t, nil
}

// The cover method is tried on this graph of the folder of -graphs, with budgets up to coverBudget.
const coverGrid, coverBudget = "ieee118", 13

// multiwayCover has a row for each budget that allows a cut.
func (b *bench) multiwayCover() (*table, error) {
	path := filepath.Join(b.graphs, coverGrid+graphSuffix)
	if _, err := os.Stat(path); b.graphs == "" || errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	t := newTable("Groups", "k", "Size of the cut", "Cover, ms", "Default method, ms")
	for _, groups := range [...]int{3, 4} {
		g, _, err := b.drawWithBudget(path, groups)
		if err != nil {
			return nil, err
		}
		smallest, err := b.sizeOfBest(g, "--unit")
		if err != nil {
			return nil, err
		}
		for k := smallest; k <= coverBudget; k++ {
			usual, err := b.ours(g.command(budget(k))...)
			if err != nil {
				return nil, err
			}
			cover, err := b.ours(g.command(budget(k), "--method=cover")...)
			if err != nil {
				return nil, err
			}
			if usual.disagreesWith(cover) {
				return nil, fmt.Errorf("the methods disagree at k = %d: %v, and %v by the cover", k, usual.Weight, cover.Weight)
			}
			t.add(whole(groups), whole(k), whole(usual.size), cover.time(), usual.time())
		}
	}
	return t, nil
}
