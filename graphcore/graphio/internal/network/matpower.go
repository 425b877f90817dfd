package network

// MATPOWER case files. They are MATLAB programs, of which this reads the literal tables of
// buses, branches, generators and bus names, and runs nothing.

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/attribute"
	"github.com/flowaug/cutkit/graphcore/graphio/internal/build"
	"github.com/flowaug/cutkit/graphcore/internal/number"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// The columns of each table: the name in a case file's comments, and then the constant that
// MATPOWER defines for it, where that differs by more than case.
var (
	busColumns = [][]string{{"bus_i"}, {"type", "BUS_TYPE"}, {"Pd"}, {"Qd"}, {"Gs"}, {"Bs"}, {"area", "BUS_AREA"}, {"Vm"}, {"Va"},
		{"baseKV", "BASE_KV"}, {"zone"}, {"Vmax"}, {"Vmin"}, {"lam_P"}, {"lam_Q"}, {"mu_Vmax"}, {"mu_Vmin"}}
	branchColumns = [][]string{{"fbus", "F_BUS"}, {"tbus", "T_BUS"}, {"r", "BR_R"}, {"x", "BR_X"}, {"b", "BR_B"},
		{"rateA", "RATE_A"}, {"rateB", "RATE_B"}, {"rateC", "RATE_C"}, {"ratio", "TAP"}, {"angle", "SHIFT"}, {"status", "BR_STATUS"},
		{"angmin"}, {"angmax"}, {"Pf"}, {"Qf"}, {"Pt"}, {"Qt"}, {"mu_Sf"}, {"mu_St"}, {"mu_angmin"}, {"mu_angmax"}}
)

// Columns, from 0.
const (
	busType                        = 1
	firstRating, lastRating        = 5, 7
	branchStatus                   = 10
	generatorStatus, generatorMost = 7, 8
)

// isolatedBus is the type of a bus that is out of service.
const isolatedBus = "4"

var (
	tableName = regexp.MustCompile(`^(?:\w+\.)?(bus|branch|gen|dcline|bus_name)$`)

	// changesTable matches an assignment to a table or to the whole case, and code that
	// could hide one.
	changesTable = regexp.MustCompile(`(^|[\s\[,])((\w+\.)?(bus|branch|gen)\s*(\(.*\))?|mpc(\.\(.*)?)\s*(,[^=]*)?\]?\s*[-+*/]?=($|[^=])|^(eval|evalin|load|run)\b`)
)

type generator struct {
	bus  string
	most decimal.Number
	line int
}

type matpower struct {
	b      *build.Builder
	table  string // the one that is being read
	width  int    // of its first row, or 0
	seen   map[string]bool
	plan   *build.Plan
	buses  []*attribute.Column // nil where the values are not needed
	order  []graphcore.Vertex  // the buses, as their table lists them
	labels []string

	generators []generator

	isolated     build.Flags
	outOfService int
	hasDCLines   bool
	changes      []int // the lines of code that change a table
}

// ReadMATPOWER reads a MATPOWER case.
func ReadMATPOWER(b *build.Builder) error {
	m := &matpower{b: b, seen: map[string]bool{}}
	s := &script{open: m.open, row: m.readRow, statement: m.watchStatement}
	for line, ok := b.Source.Next(); ok; line, ok = b.Source.Next() {
		if err := s.readLine(line); err != nil {
			return b.Source.Fault(err)
		}
	}
	if s.closer != 0 || !m.seen["branch"] {
		return b.Source.Fault(fmt.Errorf(`%w: the file ends before a whole matrix "mpc.branch = [ ... ]"; is it cut short?`, textio.ErrSyntax))
	}
	if m.plan != nil {
		m.plan.Conclude()
		m.noteRatings()
	}
	if !m.seen["gen"] {
		m.refuseGenerators(errors.New(`there is no matrix "mpc.gen"`))
	}
	m.nameBuses()
	m.findGenerators()
	m.noteOmissions()
	return nil
}

func (m *matpower) open(target string) (bool, error) {
	match := tableName.FindStringSubmatch(target)
	if match == nil || match[1] == "gen" && !m.b.Settings.VertexAttributes {
		return false, nil
	}
	m.table = match[1]
	m.width = 0
	if m.seen[m.table] && m.table != "bus_name" && m.table != "gen" {
		return false, fmt.Errorf("%w: a second %s matrix; the file is not run, so save the case with MATPOWER's savecase", textio.ErrSyntax, m.table)
	}
	if m.seen["gen"] && m.table == "gen" {
		m.refuseGenerators(errors.New("a second gen matrix"))
	}
	m.seen[m.table] = true
	return true, nil
}

func (m *matpower) watchStatement(code string) {
	line := m.b.Source.Line()
	startsEmpty := strings.HasSuffix(code, "struct") || strings.HasSuffix(code, "struct()")
	change := changesTable.FindStringSubmatch(code)
	if change == nil || strings.HasPrefix(code, "function") || startsEmpty {
		return
	}
	const tableGroup = 4
	matters := change[tableGroup] != "gen" || m.b.Settings.Capacities
	if matters && !slices.Contains(m.changes, line) && len(m.changes) < maxChanges {
		m.changes = append(m.changes, line)
	}
}

// maxChanges is the most lines that a note names.
const maxChanges = 10

func (m *matpower) readRow(cells [][]byte) error {
	switch m.table {
	case "dcline":
		m.hasDCLines = true
		return nil
	case "gen":
		m.readGenerator(cells)
		return nil
	case "bus_name":
		m.labels = append(m.labels, strings.ReplaceAll(strings.TrimSpace(string(bytes.Trim(cells[0], `'"`))), "''", "'"))
		return nil
	}
	if m.width == 0 {
		m.width = len(cells)
	}
	if len(cells) != m.width {
		return fmt.Errorf("%w: the row has %d columns, where the first %s has %d", textio.ErrSyntax, len(cells), m.table, m.width)
	}
	if m.table == "bus" {
		return m.readBus(cells)
	}
	return m.readBranch(cells)
}

// checkLiteral fails unless a cell that is used is a number as it stands.
func checkLiteral(what string, cell []byte) error {
	if _, err := decimal.Parse(cell); err != nil && !number.IsMissing(string(cell)) {
		return fmt.Errorf("the %s %w; the file is not run, so save the case with MATPOWER's savecase", what, err)
	}
	return nil
}

func (m *matpower) readBus(cells [][]byte) error {
	if m.buses == nil {
		m.buses = make([]*attribute.Column, min(len(cells), len(busColumns)))
		for i := 1; i < len(m.buses); i++ {
			column, needed := m.b.VertexColumn(busColumns[i][0])
			column.Aliases = busColumns[i][1:]
			if needed {
				m.buses[i] = column
			}
		}
	}
	for i, cell := range cells[:min(len(cells), busType+1)] {
		if err := checkLiteral(busColumns[i][0], cell); err != nil {
			return err
		}
	}
	v := m.b.Names.InternNumber(cells[0])
	m.order = append(m.order, v)
	if len(cells) > busType && number.Equal(string(cells[busType]), isolatedBus) {
		m.isolated.Set(int(v))
	}
	for i, column := range m.buses {
		if column != nil {
			column.Set(int(v), cells[i], m.b.Source.Line())
		}
	}
	return nil
}

// readGenerator keeps one that is in service and can give power.
func (m *matpower) readGenerator(cells [][]byte) {
	if len(cells) <= generatorMost {
		m.refuseGenerators(fmt.Errorf("a generator has at least %d columns, not %d", generatorMost+1, len(cells)))
		return
	}
	status, statusErr := decimal.Parse(cells[generatorStatus])
	most, mostErr := decimal.Parse(cells[generatorMost])
	isPositive := func(n decimal.Number) bool { return !n.IsZero() && !n.Negative() }
	switch err := cmp.Or(statusErr, mostErr); {
	case err != nil:
		m.refuseGenerators(fmt.Errorf("a generator's status or PMAX %w", err))
	case isPositive(status) && isPositive(most):
		m.generators = append(m.generators, generator{string(cells[0]), most, m.b.Source.Line()})
	}
}

func (m *matpower) refuseGenerators(cause error) {
	if m.b.GeneratorFault == nil {
		m.b.GeneratorFault = m.b.Source.Fault(fmt.Errorf("%w: %w", textio.ErrSyntax, cause))
	}
}

func (m *matpower) makePlan() (err error) {
	columns := build.Columns{Style: build.Fixed, Ends: []int{0, 1}, Weight: "rateA"}
	for _, names := range branchColumns[:min(m.width, len(branchColumns))] {
		columns.Names = append(columns.Names, names[0])
		columns.Aliases = append(columns.Aliases, names[1:])
	}
	m.plan, err = m.b.NewPlan(columns)
	if err != nil {
		return err
	}
	weight := m.plan.WeightColumn()
	m.plan.ZeroIsUnlimited = weight >= firstRating && weight <= lastRating
	return nil
}

func (m *matpower) readBranch(cells [][]byte) error {
	if len(cells) <= branchStatus {
		return fmt.Errorf("%w: a branch has at least %d columns, not %d", textio.ErrSyntax, branchStatus+1, len(cells))
	}
	if m.plan == nil {
		if err := m.makePlan(); err != nil {
			return err
		}
	}
	status, err := decimal.Parse(cells[branchStatus])
	if err != nil {
		return fmt.Errorf("the status %w", err)
	}
	if status.IsZero() && !m.b.Settings.KeepsAllEdges() {
		m.outOfService++
		m.b.Skip()
		return nil
	}

	var ends [2]graphcore.Vertex
	for i, bus := range cells[:2] {
		known := m.b.Names.Count()
		ends[i] = m.b.Names.InternNumber(bus)
		if m.b.Names.Count() > known && m.seen["bus"] {
			return fmt.Errorf("%w %.40q: it is not among the buses", graphcore.ErrUnknownVertex, bus)
		}
	}
	if weight := m.plan.WeightColumn(); weight >= 0 {
		if err := checkLiteral(branchColumns[weight][0], cells[weight]); err != nil {
			return err
		}
	}
	return m.plan.Add(ends[0], ends[1], false, cells, m.b.Source.Line())
}

// findGenerators gives each generator its vertex, once all the buses are known.
func (m *matpower) findGenerators() {
	for _, g := range m.generators {
		v, ok := m.b.Names.Resolve(g.bus)
		if !ok && m.b.GeneratorFault == nil {
			m.b.GeneratorFault = m.b.Fault(g.line, fmt.Errorf("%w %.40q: a generator names it, but it is not among the buses", graphcore.ErrUnknownVertex, g.bus))
		}
		m.b.Generators = append(m.b.Generators, build.Generator{Bus: v, Most: g.most})
	}
}

// nameBuses gives each bus its entry of bus_name, as the attribute "name".
func (m *matpower) nameBuses() {
	if len(m.labels) == 0 || len(m.labels) != len(m.order) {
		return
	}
	column, needed := m.b.VertexColumn("name")
	column.Aliases = []string{"bus_name"}
	column.IsText = true
	for i := 0; i < len(m.labels) && needed; i++ {
		column.Set(int(m.order[i]), []byte(m.labels[i]), 0)
	}
}

func (m *matpower) noteRatings() {
	switch unlimited := m.plan.Unlimited; {
	case unlimited == 0 || m.b.Settings.Unit:
	case m.b.Settings.Capacities:
		m.b.Note(fmt.Sprintf("a rating of 0 means unlimited, so %d of the branches carry any flow until they are removed", unlimited))
	case unlimited == m.b.Count():
		m.b.Note("no branch has a rating, and 0 means unlimited, so none can be cut; --unit weighs every branch 1, and --weight names another column")
	default:
		m.b.Note(fmt.Sprintf("a rating of 0 means unlimited, so %d of the branches are uncuttable; --unit weighs every branch 1", unlimited))
	}
}

func (m *matpower) noteOmissions() {
	b := m.b
	if m.outOfService > 0 {
		b.Note(fmt.Sprintf("%d of the branches are out of service; they are no edges, but keep their ids", m.outOfService))
	}
	if len(m.isolated) > 0 && !b.Settings.KeepsAllEdges() {
		if count := b.Isolate(m.isolated); count > 0 {
			b.Note(fmt.Sprintf("%d of the branches end at an isolated bus, of type 4; they are no edges, but keep their ids", count))
		}
	}
	if m.hasDCLines {
		b.Note("the DC lines are not read")
	}
	var lines []string
	for _, line := range m.changes {
		lines = append(lines, "line "+strconv.Itoa(line))
	}
	if len(lines) > 0 {
		b.Note(fmt.Sprintf("the code on %s changes the case, but the file is not run; MATPOWER's savecase writes it with the changes made", strings.Join(lines, ", ")))
	}
}
