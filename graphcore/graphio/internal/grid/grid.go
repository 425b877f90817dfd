// Package grid reads power grids: MATPOWER's cases, and PSS/E's RAW files. Both give their branches in
// MATPOWER's columns, so that all that follows is the same for either.
package grid

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/internal/number"
	"github.com/flowaug/cutkit/graphcore/internal/spelling"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// branchColumns have the name in a case file's comments, and then the others that MATPOWER and PSS/E have for it.
var branchColumns = [][]string{{"fbus", "F_BUS"}, {"tbus", "T_BUS"}, {"r", "BR_R"}, {"x", "BR_X"}, {"b", "BR_B"},
	{"rateA", "RATE_A", "RATE1"}, {"rateB", "RATE_B", "RATE2"}, {"rateC", "RATE_C", "RATE3"}, {"ratio", "TAP"}, {"angle", "SHIFT"}, {"status", "BR_STATUS"}}

// The places of those that every branch has.
const (
	fromBus = iota
	toBus
	resistance
	reactance
	charging
	rateA
	rateB
	rateC
	tapRatio
	phaseShift
	branchStatus
	leastBranchWidth
)

// isolatedBus is the type of a bus that is out of service.
const isolatedBus = 4

// switchReactance is that of one that is given none, as PSS/E has it.
const switchReactance = "0.0001"

// A row is one that is kept for later.
type row struct {
	cells [][]byte
	line  int
}

func keepRow(cells [][]byte, line int) row {
	r := row{line: line}
	for _, cell := range cells {
		r.cells = append(r.cells, bytes.Clone(cell))
	}
	return r
}

type generator struct {
	row    int
	bus    string
	output []byte
	most   decimal.Number
	line   int
}

type grid struct {
	b    *build.Builder
	plan *build.Plan // nil before the first branch

	listed        build.Flags // by vertex: whether it is among the buses
	generators    []generator // those in service
	generatorRows int         // so far, in service or not
	baseMVA       float64

	// If the flows are wanted, the branches are pending until all of the case is known.
	wantsFlows bool
	pending    []row
	width      int // of a branch, without its flow
}

func newGrid(b *build.Builder) *grid {
	b.Grid = new(build.Grid)
	g := &grid{b: b, wantsFlows: spelling.Index([]string{b.Settings.Weight, b.Settings.Cost}, dcFlow) >= 0}
	b.Settings.VertexAttributes = b.Settings.VertexAttributes || g.wantsFlows
	return g
}

// refuseSupplies keeps the first reason why they cannot be used.
func (g *grid) refuseSupplies(line int, cause error) {
	if g.b.Grid.Fault == nil {
		g.b.Grid.Fault = g.b.Fault(line, cause)
	}
}

func parseFinite(text []byte) (float64, error) {
	x, err := strconv.ParseFloat(string(text), 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return x, fmt.Errorf("%.40q is %w", text, decimal.ErrNotANumber)
	}
	return x, nil
}

// addBus returns its vertex. One that is listed twice is one vertex, but has no known load.
func (g *grid) addBus(name, kind []byte, line int) graphcore.Vertex {
	v := g.b.Names.InternNumber(name)
	if g.listed.Has(int(v)) && g.b.Grid.Fault == nil {
		g.b.Note(fmt.Sprintf("the bus %.40q is listed again on line %d, and was read as one vertex", name, line))
		g.refuseSupplies(line, fmt.Errorf("%w: the bus %.40q is listed twice; keep one", textio.ErrAmbiguous, name))
	}
	g.listed.Set(int(v))
	if number.Equal(string(kind), strconv.Itoa(isolatedBus)) && !g.b.Settings.KeepsAllEdges() {
		g.b.Grid.Isolated.Set(int(v))
	}
	return v
}

// startBranches takes the names of any columns beyond those that every branch has.
func (g *grid) startBranches(more [][]string) (err error) {
	columns := build.Columns{Style: build.Fixed, Ends: []int{fromBus, toBus}, Conventions: build.Conventions{Weight: "rateA", Status: "status"}}
	for _, names := range slices.Concat(branchColumns, more) {
		columns.Names = append(columns.Names, names[0])
		columns.Aliases = append(columns.Aliases, names[1:])
	}
	g.width = len(columns.Names)
	if g.wantsFlows {
		columns.Names = append(columns.Names, dcFlow)
	}
	g.plan, err = g.b.NewPlan(columns)
	g.b.Edges.Column(dcFlow) // so that it is listed
	return err
}

func (g *grid) addBranch(cells [][]byte, line int) error {
	if g.wantsFlows {
		g.pending = append(g.pending, keepRow(cells, line))
		return nil
	}
	return g.addEdge(cells, line)
}

func (g *grid) addPending() error {
	flows, err := g.flows()
	if err != nil {
		return err
	}
	for i, r := range g.pending {
		cells := make([][]byte, g.width+1)
		copy(cells, r.cells)
		cells[g.width] = strconv.AppendFloat(nil, math.Abs(flows[i]), 'f', 2, 64)
		if err := g.addEdge(cells, r.line); err != nil {
			return g.b.Fault(r.line, err)
		}
	}
	return nil
}

func (g *grid) addEdge(cells [][]byte, line int) error {
	if out, err := g.plan.SkipIfOut(cells, line); out || err != nil {
		return err
	}
	var ends [2]graphcore.Vertex
	for i, bus := range cells[:2] {
		known := g.b.Names.Count()
		ends[i] = g.b.Names.InternNumber(bus)
		if g.b.Names.Count() > known && len(g.listed) > 0 {
			return errUnknownBus(bus)
		}
	}
	return g.plan.AddInService(ends[0], ends[1], false, cells, line)
}

func errUnknownBus(name []byte) error {
	return fmt.Errorf("%w %.40q: it is not among the buses", graphcore.ErrUnknownVertex, name)
}

// conclude returns an error with its place.
func (g *grid) conclude() error {
	for _, own := range g.generators {
		if err := g.addOutput(own); err != nil && g.b.Grid.OutputFault == nil {
			g.b.Grid.OutputFault = g.b.Fault(own.line, err)
		}
		v, ok := g.b.Names.Resolve(own.bus)
		switch {
		case !isPositive(own.most):
		case !ok:
			g.refuseSupplies(own.line, fmt.Errorf("a generator is at the %w", errUnknownBus([]byte(own.bus))))
		default:
			g.b.Grid.Generators = append(g.b.Grid.Generators, build.Generator{Row: own.row, Bus: v, Most: own.most})
		}
	}
	if len(g.pending) > 0 {
		if err := g.addPending(); err != nil {
			return err
		}
	}
	if g.plan != nil {
		g.plan.Conclude()
	}
	if len(g.b.Grid.Isolated) > 0 {
		g.isolateBuses()
	}
	return nil
}

func (g *grid) addOutput(own generator) error {
	power, err := decimal.Parse(own.output)
	if _, notFinite := parseFinite(own.output); err != nil || notFinite != nil {
		return fmt.Errorf("%w: a generator's PG %.40q is no finite number", textio.ErrSyntax, own.output)
	}
	v, ok := g.b.Names.Resolve(own.bus)
	if !ok {
		return fmt.Errorf("a generator is at the %w", errUnknownBus([]byte(own.bus)))
	}
	g.b.Grid.Outputs = append(g.b.Grid.Outputs, build.Output{Bus: v, Power: power})
	return nil
}

func (g *grid) isolateBuses() {
	b := g.b
	if count := b.Isolate(b.Grid.Isolated); count > 0 {
		b.Note(fmt.Sprintf("%d of the branches end at an isolated bus, of type 4; they are no edges, but keep their ids", count))
	}
	if g.mayBeAskedForSupplies() {
		b.Note("an isolated bus, of type 4, neither offers nor wants anything")
	}
}

func (g *grid) mayBeAskedForSupplies() bool {
	return g.b.Settings.Capacities && g.b.Settings.VertexAttributes || g.b.Settings.Survey
}

func isPositive(n decimal.Number) bool { return !n.IsZero() && !n.Negative() }
