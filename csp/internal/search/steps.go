package search

import (
	"errors"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/cuts"
	"github.com/flowaug/cutkit/csp/internal/cycles"
	"github.com/flowaug/cutkit/csp/internal/dp"
	"github.com/flowaug/cutkit/csp/internal/local"
	"github.com/flowaug/cutkit/csp/internal/presolve"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// An elimination runs without a rival if it has up to quickRows, and quickRowsEach for each
	// variable. It is given up after quickStepsPerRow, as its rows may be long.
	quickRows, quickRowsEach, quickStepsPerRow = 1 << 13, 100, 64
)

// replace takes the result of a step that may have made the task smaller.
func (s *search) replace(t *task.Task, err error) error {
	if err == nil {
		s.Task = t
	}
	return err
}

func (s *search) applyHardRules() error {
	if s.Task == s.satisfied {
		return nil
	}
	err := s.replace(presolve.ApplyHardRules(s.Task, s.meter))
	if errors.Is(err, presolve.ErrContradictory) {
		s.Finish()
		return nil
	}
	return err
}

func (s *search) simplify() error { return s.replace(presolve.Simplify(s.Task, s.meter)) }

func (s *search) fold() error { return s.replace(dp.Fold(s.Task, s.meter)) }

// solveAsCut gives the task to bicut, if it is one cut problem.
func (s *search) solveAsCut() error {
	base, balanced, err := cuts.BalancedBase(s.Task, s.meter)
	if !balanced {
		return err
	}
	solver := &bicut.Solver{Threads: s.threads}
	s.progress.Follow(solver, s.Paid())
	return cuts.SolveFrom(s.Task, base, s.meter, cuts.Exact(solver, s.Order))
}

func (s *search) eliminateQuickly() error {
	rows := float64(quickRows + quickRowsEach*s.Variables)
	unfit := s.meter.Within(quickStepsPerRow*(rows+float64(len(s.Rules))), func(meter *work.Meter) error {
		return dp.Solve(s.Task, rows, meter)
	})
	if unfit != nil {
		return s.meter.Poll()
	}
	return nil
}

// signedGraph returns the graph of the task's equalities, or nil if there are too few.
func (s *search) signedGraph() (*cycles.Graph, error) {
	if s.graphOf == s.Task {
		return s.graph, nil
	}
	graph, err := cycles.NewGraph(s.Problem, s.meter)
	if err != nil {
		return nil, err
	}
	s.graph, s.graphOf = graph, s.Task
	return graph, nil
}

// findFirstSolution descends from the guess, and from what the equalities suggest.
func (s *search) findFirstSolution() error {
	if s.isNode { // which has the rounding of its relaxation
		return nil
	}
	searcher, err := local.New(s.Task, s.meter)
	if err != nil {
		return err
	}
	if err := searcher.Polish(s.Guess()); err != nil {
		return err
	}
	graph, err := s.signedGraph()
	if graph == nil {
		return err
	}
	guess, err := graph.Guess(s.meter)
	if err != nil {
		return err
	}
	return searcher.Polish(guess)
}

// fixBySize packs cycles by their number, if the size has a limit. It needs no solution, and
// leaves little of a large formula whose limit is near to the fewest violations.
func (s *search) fixBySize() error {
	if s.Limit.Cost == s.Total.Cost && s.Order != front.Cheapest {
		return nil
	}
	graph, err := s.signedGraph()
	if graph == nil {
		return err
	}
	guess, err := graph.Guess(s.meter)
	if err != nil {
		return err
	}
	return s.packAndFix(graph, multiplier.Infinite, guess)
}

func (s *search) fixByWeight() error {
	graph, err := s.signedGraph()
	if graph == nil {
		return err
	}
	mu := 0.0
	if s.Uniform() {
		mu = multiplier.Infinite
	}
	return s.packAndFix(graph, mu, s.Guess())
}

func (s *search) packAndFix(graph *cycles.Graph, mu float64, guess rules.Values) error {
	packing, err := cycles.Pack(graph, s.Task, mu, guess, s.meter)
	if err != nil {
		s.ProveLine(packing.Bound(), s.Wanted())
		return err
	}
	s.Offer(packing.Values())
	open := s.ProveLine(packing.Bound(), s.Wanted())
	if len(open) == 0 {
		return nil
	}
	equal, err := packing.Fix(open)
	if err != nil || !s.IsWorthLosing(equal.Merged()) {
		return err
	}
	return s.replace(presolve.Merge(s.Task, equal, s.meter))
}
