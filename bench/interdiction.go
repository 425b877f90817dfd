package main

// The sections on interdiction: lost load in power grids, and large generated networks.

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/flowaug/cutkit/bench/internal/family"
	"github.com/flowaug/cutkit/bench/internal/peer"
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

const (
	// A grid of over largeGrid buses gets larger budgets of lines.
	largeGrid = 5000

	lostBuses, frontBudget = 5, 20
)

// An attack says which interdiction a job is.
type attack struct {
	RemoveVertices bool
	Front          bool
}

// A network is an interdiction problem, with the scale of its flows.
type network struct {
	interdict.Problem
	scale decimal.Scale
}

// readNetwork reads a job's file. With no terminals, that is a MATPOWER case.
func (j job) readNetwork() (network, error) {
	options := readingFor(j.Variant)
	options.VertexAttributes = j.Source == nil
	f, err := graphio.ReadFile(context.Background(), j.Path, options)
	if err != nil {
		return network{}, err
	}
	p := interdict.Problem{Graph: f.Graph, RemoveVertices: j.Attack.RemoveVertices}
	if j.Variant == family.DirectedCut {
		p.OneWay = graphcore.EveryEdge
	}
	if j.Source != nil {
		p.Terminals, err = f.Lookup(j.Source, j.Sink)
		return network{Problem: p, scale: f.Scale}, err
	}
	s, err := f.Supplies("")
	p.Graph = s.Graph
	p.Supply, p.Demand = s.Supply, s.Demand
	return network{Problem: p, scale: s.Scale}, err
}

// timeAttack does a job in this process, on one thread. The weight is the least flow.
func (n network) timeAttack(j job, limit time.Duration) (outcome, error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	start := time.Now()
	status, flow, err := n.leastFlow(ctx, j)
	result := peer.Result{Solved: status == bicut.Optimal, Solve: time.Since(start)}
	if err != nil {
		return outcome{}, err
	}
	if status == bicut.Infeasible {
		return outcome{}, fmt.Errorf("every plan within %v leaves an unlimited flow", j.MaxCost)
	}
	result.Weight, err = strconv.ParseFloat(n.scale.Format(flow), 64)
	return outcome{Result: result}, err
}

func (n network) leastFlow(ctx context.Context, j job) (bicut.Status, graphcore.Weight, error) {
	solver := interdict.Solver{Threads: 1}
	if !j.Attack.Front {
		a, err := solver.Solve(ctx, n.Problem, bicut.MaxCost(j.MaxCost))
		return a.Status, a.Plan.Flow, err
	}
	a, err := solver.Front(ctx, n.Problem, bicut.MaxCost(j.MaxCost))
	if len(a.Plans) == 0 {
		return a.Status, 0, err
	}
	return a.Status, a.Plans[len(a.Plans)-1].Flow, err
}

// A powerCase is a job on a MATPOWER case, that lacks only its budget.
type powerCase struct {
	job
	network
}

func (c powerCase) name() string {
	name, _, _ := strings.Cut(filepath.Base(c.Path), ".")
	return name
}

// powerCases reads the MATPOWER cases of the folder, and returns them by rising size.
func (b *bench) powerCases(a attack) ([]powerCase, error) {
	paths, err := filepath.Glob(filepath.Join(b.cases, "*.m"))
	if err != nil {
		return nil, err
	}
	compressed, _ := filepath.Glob(filepath.Join(b.cases, "*.m.*")) // the pattern is as valid
	var all []powerCase
	for _, path := range append(paths, compressed...) {
		c := powerCase{job: job{Path: path, Attack: &a}}
		c.network, err = c.readNetwork()
		if err != nil {
			return nil, err
		}
		all = append(all, c)
	}
	if len(all) == 0 {
		return nil, fmt.Errorf("%s holds no MATPOWER case", b.cases)
	}
	slices.SortStableFunc(all, func(x, y powerCase) int { return x.Graph.NumVertices() - y.Graph.NumVertices() })
	return all, nil
}

func (b *bench) lines() (*table, error) {
	return b.lostLoad(attack{}, func(buses int) []int {
		if buses > largeGrid {
			return []int{10, 30}
		}
		return []int{5, 20}
	})
}

func (b *bench) buses() (*table, error) {
	return b.lostLoad(attack{RemoveVertices: true}, func(int) []int { return []int{lostBuses} })
}

func (b *bench) lostLoad(a attack, budgets func(buses int) []int) (*table, error) {
	if b.cases == "" {
		return nil, nil
	}
	cases, err := b.powerCases(a)
	if err != nil {
		return nil, err
	}
	t := newTable("Case", "Edges", "k", "interdict, ms", "Warm, ms", "CBC, ms", "HiGHS, ms", "Quicker peer ÷ interdict")
	var all comparisons
	for _, c := range cases {
		for _, k := range budgets(c.Graph.NumVertices()) {
			c.MaxCost = bicut.Cost(k)
			model, err := b.WriteInterdiction(c.Problem, bicut.MaxCost(c.MaxCost), c.scale)
			if err != nil {
				return nil, err
			}
			r, err := b.compareWithMIP(c.job, model, func() (outcome, error) { return c.timeAttack(c.job, 6*b.Limit) })
			if err != nil {
				return nil, err
			}
			all.add(t, c.name(), c.Graph.NumEdges(), k, r)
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
	cases, err := b.powerCases(attack{})
	if err != nil {
		return nil, err
	}
	t := newTable("Case", "Front, ms", "Hardest k", "Its time, ms", "Ratio")
	for _, c := range cases {
		front, err := b.timeJob(job{Path: c.Path, Attack: &attack{Front: true}, MaxCost: frontBudget})
		if err != nil {
			return nil, err
		}
		var hardest outcome
		hardestBudget := 0
		for k := 1; k <= frontBudget; k++ {
			c.MaxCost = bicut.Cost(k)
			o, err := b.timeJob(c.job)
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
			exact, err := b.timeJob(job{Path: m.input[0], Source: []string{"0"}, Sink: []string{"1"}, Variant: family.DirectedCut, Attack: &attack{}, MaxCost: bicut.Cost(k)})
			if err != nil {
				return nil, err
			}
			t.add(f.Name, whole(arcs), whole(k), plain.time(), exact.time(), exact.times(plain), whole(int(exact.peak)/arcs))
		}
	}
	return t, nil
}
