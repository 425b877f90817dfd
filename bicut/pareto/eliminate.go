package pareto

import (
	"context"
	"math"
	"slices"

	"github.com/flowaug/cutkit/internal/eliminate"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A Table gives a front for each assignment of a few Boolean variables. In an
// assignment, bit i is the value of Scope[i].
type Table struct {
	Scope  []int32
	ends   []int32 // where each assignment's front ends in points
	points []Point
}

// Append sets the front of the next assignment, counting from 0. It copies f.
func (t *Table) Append(f Front) {
	t.points = append(t.points, f...)
	t.ends = append(t.ends, int32(len(t.points)))
}

// At returns the front of an assignment.
func (t *Table) At(assignment int) Front {
	if assignment == 0 {
		return t.points[:t.ends[0]]
	}
	return t.points[t.ends[assignment-1]:t.ends[assignment]]
}

// An Eliminator removes variables from a sum of tables, in a fixed order.
type Eliminator struct {
	// KeepLightest keeps only the lightest point of each front, for a problem in
	// which size only breaks ties.
	KeepLightest bool

	inner eliminate.Eliminator
}

// NewEliminator prepares to eliminate some of the variables 0 to variables-1 in
// the given order. It drops points beyond the limit. It records in the ledger,
// and may rename the proofs recorded there from now on, except in its tables.
func NewEliminator(ledger *Ledger, limit Corner, variables int, order []int32) *Eliminator {
	settings := eliminate.Settings{Adder: &front.Adder{Limit: limit.inner(), Ledger: &ledger.inner}, MaxPoints: math.MaxInt}
	return &Eliminator{inner: *eliminate.NewEliminator(variables, order, settings)}
}

// NewTable returns an empty table on a copy of the scope, to fill and then Add.
func (e *Eliminator) NewTable(scope ...int32) *Table { return &Table{Scope: slices.Clone(scope)} }

// Add takes over a full table, none of whose variables is eliminated yet.
func (e *Eliminator) Add(t *Table) {
	inner := e.inner.NewTable(t.Scope)
	for row := range t.ends {
		inner.Append(t.At(row).inner())
	}
	e.inner.Add(inner)
}

// Rest returns the tables that mention no variable of the order. Once all of
// those are eliminated, they are the whole sum.
func (e *Eliminator) Rest() []*Table {
	var tables []*Table
	for _, inner := range e.inner.Rest() {
		t := e.NewTable(inner.Scope...)
		for row := range 1 << len(t.Scope) {
			t.Append(appendPoints(nil, inner.At(row)))
		}
		tables = append(tables, t)
	}
	return tables
}

// Step eliminates the next variable of the order. If its tables mention w other
// variables, that takes 2^(w+1) sums for each table. It fails with the context's
// error, and the Eliminator is then of no further use.
func (e *Eliminator) Step(ctx context.Context) error {
	e.inner.KeepLightest = e.KeepLightest
	e.inner.Adder.Meter = work.NewMeter(ctx)
	if err := e.inner.Step(); err != nil {
		return err
	}
	return e.inner.Adder.Meter.Poll()
}
