// Package lp has what the writers of 0/1 programs share: the lines, the sums and the names of the LP format
// of CPLEX, and the objective and the rows that a budget stands for.
package lp

import (
	"bufio"
	"context"
	"io"
	"iter"
	"strings"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A Writer writes one model. After the first error, it writes nothing more.
type Writer struct {
	out   *bufio.Writer
	meter *work.Meter
	err   error
}

// NewWriter returns a writer that fails when the context ends.
func NewWriter(ctx context.Context, w io.Writer) *Writer {
	return &Writer{out: bufio.NewWriter(w), meter: work.NewMeter(ctx)}
}

// Failed reports whether there has been an error, so that a loop can end early.
func (w *Writer) Failed() bool { return w.err != nil }

// stepsPerLine is the work of putting a line together.
const stepsPerLine = 8 * work.PerEdge

// Line writes the pieces, and ends the line.
func (w *Writer) Line(pieces ...string) {
	if w.err != nil {
		return
	}
	_, w.err = w.out.WriteString(strings.Join(pieces, "") + "\n")
	if w.err == nil {
		w.err = w.meter.Spend(stepsPerLine)
	}
}

// End ends the model, and returns the first error.
func (w *Writer) End() error {
	w.Line("End")
	if w.err != nil {
		return w.err
	}
	return w.out.Flush()
}

// A Measure is a sum that can be minimized or limited.
type Measure struct {
	Name  string
	Scale decimal.Scale
	Terms iter.Seq2[graphcore.Weight, string] // each a factor and a variable
}

// A Goal says what is minimized, and within which limits.
type Goal struct {
	Cost, Weight Measure

	// Limit and Order are what [front.LimitsWithin] makes of the budget.
	Budget front.CostBudget
	Limit  front.Pair
	Order  front.Order

	// Filler is any variable of the model. It stands in a sum that has no term, with the factor 0.
	Filler string
}

// Goal writes the objective, and opens the rows with those of the budget.
func (w *Writer) Goal(g Goal) {
	objective := g.Weight
	if g.Order == front.Cheapest {
		objective = g.Cost
	}
	w.Line("Minimize")
	w.Line(" ", objective.Name, ":")
	w.sum(objective, g.Filler)

	w.Line("Subject To")
	if _, limited := g.Budget.SizeLimit(); limited {
		w.limit(g.Cost, graphcore.Weight(g.Limit.Cost), g.Filler)
	}
	if _, limited := g.Budget.WeightLimit(); limited {
		w.limit(g.Weight, g.Limit.Weight, g.Filler)
	}
}

func (w *Writer) limit(m Measure, most graphcore.Weight, filler string) {
	w.Line(" max_", m.Name, ":")
	w.sum(m, filler)
	w.Line("  <= ", m.Scale.Format(most))
}

// sum puts one term on a line, as readers limit a line's length.
func (w *Writer) sum(m Measure, filler string) {
	empty := true
	for factor, variable := range m.Terms {
		w.Line("  + ", m.Scale.Format(factor), " ", variable)
		empty = false
	}
	if empty {
		w.Line("  + 0 ", filler)
	}
}
