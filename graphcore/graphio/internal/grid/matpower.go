package grid

// MATPOWER case files. They are MATLAB programs, of which this reads the literal tables of buses,
// branches, generators and bus names, and PowerModels' table of switches. It runs nothing.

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

// These are named as branchColumns are.
var (
	busColumns = [][]string{{"bus_i"}, {"type", "BUS_TYPE"}, {"Pd"}, {"Qd"}, {"Gs"}, {"Bs"}, {"area", "BUS_AREA"}, {"Vm"}, {"Va"},
		{"baseKV", "BASE_KV"}, {"zone"}, {"Vmax"}, {"Vmin"}, {"lam_P"}, {"lam_Q"}, {"mu_Vmax"}, {"mu_Vmin"}}
	laterBranchColumns = [][]string{{"angmin"}, {"angmax"}, {"Pf"}, {"Qf"}, {"Pt"}, {"Qt"}, {"mu_Sf"}, {"mu_St"}, {"mu_angmin"}, {"mu_angmax"}}
)

// Columns, from 0.
const (
	busType                                        = 1
	generatorOutput                                = 1
	generatorStatus, generatorMost, generatorLeast = 7, 8, 9
	switchState, switchRating, switchStatus        = 4, 5, 6
)

// tableName matches one that is read, or any other of a case.
var tableName = regexp.MustCompile(`^(?:(?:\w+\.)?(bus|branch|gen|dcline|bus_name)|mpc\.([\w.]+))$`)

type matpower struct {
	*grid
	table string // the one that is being read
	width int    // of its first row, or 0
	seen  map[string]bool

	buses    []*attribute.Column // nil where the values are not needed
	order    []graphcore.Vertex  // the buses, as their table lists them
	labels   []string
	switches []row // which come after all the branches

	dispatchableLoads int
	changes           []int    // the lines of code that change a table
	unread            []string // the tables that could matter
}

// ReadMATPOWER reads a MATPOWER case.
func ReadMATPOWER(b *build.Builder) error {
	m := &matpower{grid: newGrid(b), seen: map[string]bool{}}
	s := &script{open: m.open, row: m.readRow, statement: m.readStatement}
	for line, ok := b.Source.Next(); ok; line, ok = b.Source.Next() {
		if err := s.readLine(line); err != nil {
			return b.Source.Fault(err)
		}
	}
	switch {
	case !m.seen["bus"] && !m.seen["branch"]:
		return b.Fault(0, fmt.Errorf(`%w: this is no MATPOWER case, as it has neither "mpc.bus = [ ... ]" nor "mpc.branch = [ ... ]"`, textio.ErrSyntax))
	case s.closer != 0 || !m.seen["branch"]:
		return b.Source.Fault(fmt.Errorf(`%w: the file ends before a whole matrix "mpc.branch = [ ... ]"; is it cut short?`, textio.ErrSyntax))
	case !m.seen["gen"]:
		m.refuseSupplies(0, fmt.Errorf(`%w: there is no matrix "mpc.gen"`, textio.ErrSyntax))
	}
	for _, r := range m.switches {
		if err := m.addSwitch(r); err != nil {
			return b.Fault(r.line, err)
		}
	}
	m.nameBuses()
	if err := m.conclude(); err != nil {
		return err
	}
	m.noteOmissions()
	m.noteChanges()
	return nil
}

// open wants the rows of the tables that it reads, and of any other only to know that there are some.
func (m *matpower) open(target string) (interest, error) {
	match := tableName.FindStringSubmatch(target)
	if match == nil {
		return noRows, nil
	}
	m.table = cmp.Or(match[1], match[2])
	m.width = 0
	isRepeat := m.seen[m.table]
	m.seen[m.table] = true
	switch {
	case isRepeat && slices.Contains([]string{"bus", "branch"}, m.table):
		return noRows, fmt.Errorf("%w: a second %s matrix; the file is not run, so save the case with MATPOWER's savecase", textio.ErrSyntax, m.table)
	case isRepeat && m.table == "gen":
		m.refuseSupplies(m.b.Source.Line(), fmt.Errorf("%w: a second gen matrix", textio.ErrSyntax))
	case isRepeat && m.table == "switch":
		return noRows, nil // and so it is told of as a change
	case m.table == "gen" && !m.b.Settings.VertexAttributes && !m.b.Settings.Survey:
		return firstRow, nil
	case !slices.Contains([]string{"bus", "branch", "gen", "switch", "bus_name"}, m.table):
		return firstRow, nil
	}
	return allRows, nil
}

func (m *matpower) readStatement(code string) {
	target, value, _ := strings.Cut(code, "=")
	if strings.HasSuffix("."+strings.TrimSpace(target), ".baseMVA") {
		m.baseMVA, _ = strconv.ParseFloat(strings.TrimSpace(value), 64)
	}
	m.watchStatement(code)
}

func (m *matpower) readRow(cells [][]byte) error {
	switch {
	case m.table == "bus" || m.table == "branch":
		return m.readEvenRow(cells)
	case m.table == "gen":
		m.readGenerator(cells)
		m.generatorRows++
	case m.table == "bus_name":
		m.labels = append(m.labels, strings.ReplaceAll(strings.TrimSpace(string(bytes.Trim(cells[0], `'"`))), "''", "'"))
	case m.table == "switch" && len(cells) > switchStatus:
		m.switches = append(m.switches, keepRow(cells, m.b.Source.Line()))
	default:
		m.passOverTable()
	}
	return nil
}

// passOverTable knows those that only price or describe the others.
func (m *matpower) passOverTable() {
	describes := func(ending string) bool { return strings.HasSuffix(m.table, ending) }
	isHarmless := slices.ContainsFunc([]string{"cost", "areas", "gentype", "genfuel", "name", "names"}, describes)
	if m.b.Leave("table", "mpc."+m.table) && !isHarmless {
		m.unread = append(m.unread, "mpc."+m.table)
	}
}

func (m *matpower) readEvenRow(cells [][]byte) error {
	m.width = cmp.Or(m.width, len(cells))
	switch {
	case len(cells) != m.width:
		return fmt.Errorf("%w: the row has %d columns, where the first %s has %d", textio.ErrSyntax, len(cells), m.table, m.width)
	case m.table == "bus":
		return m.readBus(cells)
	case len(cells) < leastBranchWidth:
		return fmt.Errorf("%w: a branch has at least %d columns, not %d", textio.ErrSyntax, leastBranchWidth, len(cells))
	}
	return m.readBranch(cells, m.b.Source.Line())
}

// notRun adds to the error of a cell that is an expression.
func notRun(err error) error {
	if errors.Is(err, decimal.ErrNotANumber) {
		return fmt.Errorf("%w; the file is not run, so save the case with MATPOWER's savecase", err)
	}
	return err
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
	var kind []byte
	for i, cell := range cells[:min(len(cells), busType+1)] {
		if _, err := decimal.Parse(cell); err != nil && !number.IsMissing(string(cell)) {
			return notRun(fmt.Errorf("the %s %w", busColumns[i][0], err))
		}
		if i == busType {
			kind = cell
		}
	}
	v := m.addBus(cells[0], kind, m.b.Source.Line())
	m.order = append(m.order, v)
	for i, column := range m.buses {
		if column != nil {
			column.Set(int(v), cells[i], m.b.Source.Line())
		}
	}
	return nil
}

func (m *matpower) readGenerator(cells [][]byte) {
	line := m.b.Source.Line()
	if len(cells) <= generatorMost {
		m.refuseSupplies(line, fmt.Errorf("%w: a generator has at least %d columns, not %d", textio.ErrSyntax, generatorMost+1, len(cells)))
		return
	}
	status, statusErr := decimal.Parse(cells[generatorStatus])
	most, mostErr := decimal.Parse(cells[generatorMost])
	if err := cmp.Or(statusErr, mostErr); err != nil {
		m.refuseSupplies(line, fmt.Errorf("%w: a generator's status or PMAX %w", textio.ErrSyntax, err))
		return
	}
	if !isPositive(status) {
		return
	}
	m.generators = append(m.generators, generator{m.generatorRows, string(cells[0]), bytes.Clone(cells[generatorOutput]), most, line})
	if len(cells) > generatorLeast && !isPositive(most) {
		if least, _ := decimal.Parse(cells[generatorLeast]); least.Negative() {
			m.dispatchableLoads++
		}
	}
}

func (m *matpower) readBranch(cells [][]byte, line int) error {
	if m.plan == nil {
		if err := m.startBranches(laterBranchColumns[:min(len(cells)-leastBranchWidth, len(laterBranchColumns))]); err != nil {
			return err
		}
	}
	return notRun(m.addBranch(cells, line))
}

// addSwitch makes a branch of one. It is in service if it is closed too.
func (m *matpower) addSwitch(r row) error {
	branch := slices.Repeat([][]byte{[]byte("0")}, leastBranchWidth)
	copy(branch, r.cells[:2])
	branch[reactance] = []byte(switchReactance)
	branch[rateA], branch[rateB], branch[rateC] = r.cells[switchRating], r.cells[switchRating], r.cells[switchRating]
	branch[branchStatus] = r.cells[switchState]
	if number.Equal(string(r.cells[switchStatus]), "0") {
		branch[branchStatus] = r.cells[switchStatus]
	}
	return m.readBranch(branch, r.line)
}

// nameBuses gives each bus its entry of bus_name, as the attribute "name".
func (m *matpower) nameBuses() {
	if len(m.labels) == 0 {
		return
	}
	if len(m.labels) != len(m.order) {
		m.b.Leave("table", "mpc.bus_name")
		return
	}
	column, needed := m.b.VertexColumn("name")
	column.Aliases = []string{"bus_name"}
	column.IsText = true
	for i := 0; i < len(m.labels) && needed; i++ {
		column.Set(int(m.order[i]), []byte(m.labels[i]), 0)
	}
}

func (m *matpower) noteOmissions() {
	if len(m.switches) > 0 {
		m.b.Note("the rows of mpc.switch were read as branches, after the others; one that is open is out of service")
	}
	if m.dispatchableLoads > 0 && m.mayBeAskedForSupplies() {
		m.b.Note(fmt.Sprintf("%d of the generators are dispatchable loads, which can only take power; they are no part of the demand", m.dispatchableLoads))
	}
	isDC := func(table string) bool { return strings.HasPrefix(table, "mpc.dc") || strings.HasSuffix(table, "dc") }
	switch {
	case slices.ContainsFunc(m.unread, isDC):
		m.b.Note(fmt.Sprintf("the DC lines carry nothing, as these tables are not read: %.400s", strings.Join(m.unread, ", ")))
	case len(m.unread) > 0:
		m.b.Note(fmt.Sprintf("these tables are not read: %.400s", strings.Join(m.unread, ", ")))
	}
}
