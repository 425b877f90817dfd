package eliminate

import (
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// unranked is the rank of a variable that stays. The others count from 1, in order.
	unranked = 0

	// stepsPerRow is the work on one row of one table, apart from its sums.
	stepsPerRow = 2

	// minCompact is how many unions are recorded before the first look for dead ones.
	minCompact = 1 << 20

	// unionsPerPoint is how many unions take as much memory as a point.
	unionsPerPoint = 3

	// maxChain is the most tables that are added one after another, not in a balanced tree.
	maxChain = 16
)

// An Eliminator takes the steps of [Problem.Reduce] one at a time.
type Eliminator struct {
	Settings
	order   []int32
	rank    []int32    // by variable
	buckets [][]*Table // by rank: the tables whose first variable to go has it
	done    int        // the variables eliminated

	spare      []*Table // used up, and kept for their memory
	memory     int      // of the tables in buckets and spare
	keptUnions int      // the ledger's from before
	compactAt  int

	// For the bucket being eliminated.
	rows    []int32 // by table: its row, with the variable false
	ifTrue  []int32 // by table: what the variable adds to that
	strides []int32 // see prepareStrides
	terms   []front.Front
	sums    [2][2][]front.Point // by value of the variable: two buffers that take turns
}

// NewEliminator prepares to eliminate some of the variables 0 to variables-1, in order.
func NewEliminator(variables int, order []int32, s Settings) *Eliminator {
	e := &Eliminator{
		Settings:   s,
		order:      order,
		rank:       make([]int32, variables),
		buckets:    make([][]*Table, len(order)+1),
		keptUnions: s.Adder.Ledger.Len(),
	}
	e.compactAt = e.keptUnions + min(minCompact, s.MaxPoints)
	for i, v := range order {
		e.rank[v] = int32(i + 1)
	}
	return e
}

// NewTable returns an empty table on a copy of the scope, to fill and then Add.
func (e *Eliminator) NewTable(scope []int32) *Table {
	if len(e.spare) == 0 {
		return &Table{Scope: slices.Clone(scope)}
	}
	t := e.spare[len(e.spare)-1]
	e.spare = e.spare[:len(e.spare)-1]
	e.memory -= t.memory()
	*t = Table{Scope: append(t.Scope[:0], scope...), ends: t.ends[:0], points: t.points[:0]}
	return t
}

// Add takes over a full table, none of whose variables is eliminated yet.
func (e *Eliminator) Add(t *Table) {
	rank := e.firstRank(t.Scope)
	e.buckets[rank] = append(e.buckets[rank], t)
	e.memory += t.memory()
}

// firstRank returns the rank of the first variable in a scope to be eliminated.
func (e *Eliminator) firstRank(scope []int32) int32 {
	var first int32 = unranked
	for _, v := range scope {
		if rank := e.rank[v]; rank != unranked && (first == unranked || rank < first) {
			first = rank
		}
	}
	return first
}

// Rest returns the tables that mention no variable of the order.
func (e *Eliminator) Rest() []*Table { return e.buckets[unranked] }

// Step eliminates the next variable. It fails as [Problem.Solve] does, and the Eliminator is
// then of no further use.
func (e *Eliminator) Step() error {
	v := e.order[e.done]
	e.done++
	tables := e.buckets[e.done]
	slices.SortFunc(tables, func(a, b *Table) int { return a.rowLength() - b.rowLength() })
	out := e.NewTable(nil)
	for _, t := range tables {
		for _, u := range t.Scope {
			if u != v && !slices.Contains(out.Scope, u) {
				out.Scope = append(out.Scope, u)
			}
		}
	}
	e.prepareStrides(tables, out.Scope, v)
	for row := range 1 << len(out.Scope) {
		if row > 0 {
			start := bits.TrailingZeros(uint(row)) * len(tables)
			for i, stride := range e.strides[start : start+len(tables)] {
				e.rows[i] += stride
			}
		}
		if err := e.appendRow(out, tables); err != nil {
			return err
		}
		if err := e.limitMemory(out); err != nil {
			return err
		}
	}
	e.spare = append(e.spare, tables...)
	e.buckets[e.done] = nil
	e.Add(out)
	return nil
}

// prepareStrides lets Step keep each table's row up to date as it counts through the rows of
// the scope. With n tables, strides[b*n+i] is what table i's row changes by when the lowest
// set bit of the count is b.
func (e *Eliminator) prepareStrides(tables []*Table, scope []int32, v int32) {
	n := len(tables)
	e.rows = adjacency.Filled(e.rows, n, 0)
	e.ifTrue = adjacency.Resized(e.ifTrue, n)
	e.strides = adjacency.Resized(e.strides, n*len(scope))
	for i, t := range tables {
		e.ifTrue[i] = t.bit(v)
		var lower int32
		for b, u := range scope {
			e.strides[b*n+i] = t.bit(u) - lower
			lower += t.bit(u)
		}
	}
}

// appendRow gives out the better of the variable's two values, at the present rows.
func (e *Eliminator) appendRow(out *Table, tables []*Table) error {
	ifFalse, err := e.sum(tables, 0)
	if err != nil {
		return err
	}
	ifTrue, err := e.sum(tables, 1)
	if err != nil {
		return err
	}
	start := len(out.points)
	out.points = front.AppendMin(out.points, ifFalse, ifTrue)
	if e.KeepLightest {
		out.points = append(out.points[:start], front.Front(out.points[start:]).Lightest()...)
	}
	out.endRow()
	return e.Adder.Meter.Spend(stepsPerRow*len(tables) + len(ifFalse) + len(ifTrue))
}

// sum adds up the tables for one value of the variable. The result is valid until the next
// call with that value.
func (e *Eliminator) sum(tables []*Table, value int32) (front.Front, error) {
	terms := e.terms[:0]
	for i, t := range tables {
		f := t.At(int(e.rows[i] + value*e.ifTrue[i]))
		if len(f) == 0 {
			return nil, nil
		}
		if f[0] != (front.Point{}) {
			terms = append(terms, f)
		}
	}
	e.terms = terms
	if len(terms) == 0 {
		return front.Free, nil
	}
	var err error
	buffers := &e.sums[value]
	if len(terms) > maxChain {
		buffers[0], err = e.Adder.AppendTotal(buffers[0][:0], terms)
		return buffers[0], err
	}
	total := terms[0]
	for i, f := range terms[1:] {
		buffer := &buffers[i%2]
		*buffer, err = e.Adder.AppendSum((*buffer)[:0], total, f)
		if err != nil {
			return nil, err
		}
		total = *buffer
	}
	return total, nil
}

// limitMemory frees what is dead, and fails if what is alive exceeds MaxPoints. Out is the
// table being filled.
func (e *Eliminator) limitMemory(out *Table) error {
	ledger := e.Adder.Ledger
	if ledger.Len() > e.compactAt {
		if err := e.compact(out); err != nil {
			return err
		}
	}
	besides := out.memory() + (ledger.Len()-e.keptUnions)/unionsPerPoint
	if e.memory+besides <= e.MaxPoints {
		return nil
	}
	for _, t := range e.spare {
		e.memory -= t.memory()
	}
	e.spare = nil
	if e.memory+besides > e.MaxPoints {
		return work.ErrTooLarge
	}
	return nil
}

// compact drops the unions that no table needs. The next time is when they have doubled.
func (e *Eliminator) compact(out *Table) error {
	live := [][]front.Point{out.points}
	size := len(e.buckets) + len(out.points)
	for _, tables := range e.buckets {
		for _, t := range tables {
			live = append(live, t.points)
			size += len(t.points)
		}
	}
	ledger := e.Adder.Ledger
	if err := e.Adder.Meter.Spend(size + ledger.Len()); err != nil {
		return err
	}
	ledger.Compact(e.keptUnions, live)
	alive := ledger.Len() - e.keptUnions
	e.compactAt = ledger.Len() + alive + max(min(minCompact, e.MaxPoints), size)
	return nil
}
