// Package eliminate solves problems on Boolean variables by dynamic programming over fronts:
// bucket elimination (Dechter, 1999). It suits problems of small treewidth.
//
// A problem is a sum of factors, each of which gives a front for every assignment of a few
// variables. Eliminating a variable replaces the factors that mention it by one on their
// other variables, which holds the better of its two values. If those are w, the new table
// has 2^w rows. [Problem.Plan] finds an order that keeps w small, and [Problem.Solve] follows it.
package eliminate

import (
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A Problem is a sum of factors, which are numbered from 0, as its variables are.
type Problem struct {
	Variables, Factors int

	// AppendScope appends the variables of a factor, each once.
	AppendScope func(dst []int32, factor int32) []int32

	// Fill appends all rows to a factor's table, which has its scope.
	Fill func(t *Table, factor int32)
}

// Settings say what an elimination keeps.
type Settings struct {
	// Adder has the limit, the ledger and the meter. An elimination may rename the
	// witnesses that it records in the ledger, so nothing else may record there meanwhile.
	Adder *front.Adder

	// MaxPoints caps the memory of the tables and their witnesses, counted in points.
	MaxPoints int

	// KeepLightest keeps only the lightest point of each front, for a problem in which
	// cost only breaks ties.
	KeepLightest bool
}

// Solve eliminates every variable in the given order, and returns the problem's front. It
// fails with the meter's error, or with [work.ErrTooLarge].
func (p Problem) Solve(order []int32, s Settings) (front.Front, error) {
	constants, err := p.Reduce(order, s)
	if err != nil {
		return nil, err
	}
	fronts := make([]front.Front, len(constants))
	for i, t := range constants {
		fronts[i] = t.At(0)
	}
	return s.Adder.AppendTotal(nil, fronts)
}

// Reduce eliminates some variables in the given order. It returns tables on the others, which
// together replace all factors but those that mention only the others. It fails as
// [Problem.Solve] does.
func (p Problem) Reduce(order []int32, s Settings) ([]*Table, error) {
	e := NewEliminator(p.Variables, order, s)
	factors, err := p.factorsByRank(e)
	if err != nil {
		return nil, err
	}
	var scope []int32
	for rank := range int32(len(order) + 1) {
		// A factor gets its table only when it is due, so that few exist at once.
		for _, factor := range factors.Of(rank) {
			scope = p.AppendScope(scope[:0], factor)
			if err := s.Adder.Meter.Spend(stepsPerRow << len(scope)); err != nil {
				return nil, err
			}
			t := e.NewTable(scope)
			p.Fill(t, factor)
			e.Add(t)
		}
		if rank == unranked {
			continue
		}
		if err := e.Step(); err != nil {
			return nil, err
		}
	}
	return e.Rest(), nil
}

// factorsByRank lists each factor under the first of its variables to be eliminated. Of the
// unranked factors, it lists only the constants.
func (p Problem) factorsByRank(e *Eliminator) (*adjacency.Lists[int32], error) {
	const skipped = -1
	lists := new(adjacency.Lists[int32])
	lists.Reset(len(e.order) + 1)
	ranks := make([]int32, p.Factors)
	var scope []int32
	for factor := range int32(p.Factors) {
		if err := e.Adder.Meter.Spend(work.PerEdge); err != nil {
			return nil, err
		}
		scope = p.AppendScope(scope[:0], factor)
		ranks[factor] = e.firstRank(scope)
		if ranks[factor] == unranked && len(scope) > 0 {
			ranks[factor] = skipped
			continue
		}
		lists.Count(ranks[factor])
	}
	lists.Allocate()
	for factor, rank := range ranks {
		if rank != skipped {
			lists.Add(rank, int32(factor))
		}
	}
	return lists, nil
}
