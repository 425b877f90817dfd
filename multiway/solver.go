package multiway

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/multiway/internal/cover"
	"github.com/flowaug/cutkit/multiway/internal/model"
	"github.com/flowaug/cutkit/multiway/internal/search"
)

// A Method is a way to find the best cut. Each is exact.
type Method uint8

const (
	// BranchAndBound takes any problem, and is far the quicker.
	BranchAndBound Method = iota

	// Cover goes by flow augmentation, on [flowaug.Cover], and takes 2^O(k log k) flows for cuts of at most
	// k edges. It takes neither Costs nor Connected, and is for those who study the primitive.
	Cover
)

// A Solver has the settings of a search. The zero value is ready. Its methods may be called from several
// goroutines at once.
type Solver struct {
	Method Method

	// Threads is the most that one call uses; 0 means one for each core. Only a problem of two groups that
	// is not Connected takes more than one.
	Threads int

	// Progress, if set, is called with the weight of the best cut and a lower bound when either may have
	// improved. The weight is [graphcore.Uncuttable] while there is no cut. Calls do not overlap, and
	// should return quickly.
	Progress func(best, bound graphcore.Weight)

	// SizeProgress is the same for the size, which is -1 while there is no cut. It is not called for a
	// problem with costs.
	SizeProgress func(best, bound int)

	// CostProgress is as Progress, for the cost.
	CostProgress func(best, bound bicut.Cost)

	reporting sync.Mutex // held by a call of any function for progress
}

// Solve is [Problem.Solve] with the solver's settings.
func (s *Solver) Solve(ctx context.Context, p Problem, b bicut.Budget) (Answer, error) {
	r, err := s.run(ctx, p, b, oneCut)
	return r.answer(), err
}

// Front is [Problem.Front] with the solver's settings.
func (s *Solver) Front(ctx context.Context, p Problem, b bicut.Budget) (FrontAnswer, error) {
	r, err := s.run(ctx, p, b, wholeFront)
	return r.frontAnswer(), err
}

// An extent says how much of the front a call is for.
type extent uint8

const (
	oneCut extent = iota
	wholeFront
)

func (s *Solver) run(ctx context.Context, p Problem, b bicut.Budget, e extent) (result, error) {
	m, err := model.New(model.Problem(p))
	if err != nil {
		return result{}, err
	}
	goal, err := s.goal(m, b, e)
	if err != nil {
		return result{}, err
	}
	err = s.search(ctx, m, b, goal)
	if err != nil && !errors.Is(err, ctx.Err()) && !errors.Is(err, work.ErrTooLarge) {
		return result{}, err
	}
	if err == nil {
		goal.Prove(nil)
	}
	return result{finished: goal.Finished(), solutions: goal.Incumbents(), bound: goal.Bound()}, nil
}

func (s *Solver) goal(m *model.Model, b bicut.Budget, e extent) (*front.Goal, error) {
	limit, order, err := m.Limits(b)
	if err != nil {
		return nil, err
	}
	if e == wholeFront {
		order = front.WholeFront
	}
	sizes := s.SizeProgress
	if !m.UnitCosts() {
		sizes = nil
	}
	goal := front.NewGoal(order, front.Region{limit})
	goal.Watch(front.LockedWatcher(&s.reporting, s.Progress, sizes, s.CostProgress))
	return goal, nil
}

// search offers the goal all that it wants. It fails with the context's error, with [work.ErrTooLarge], or for
// a bad setting.
func (s *Solver) search(ctx context.Context, m *model.Model, b bicut.Budget, goal *front.Goal) error {
	switch {
	case s.Threads < 0:
		return fmt.Errorf("%w: %d threads", bicut.ErrArgument, s.Threads)
	case s.Method == BranchAndBound && len(m.Groups) == 2 && !m.Connected:
		return s.searchTwoSides(ctx, m, b, goal)
	case s.Method == BranchAndBound:
		return search.Run(ctx, m, goal)
	case s.Method != Cover:
		return fmt.Errorf("%w: method %d", bicut.ErrArgument, s.Method)
	case m.Connected || !m.UnitCosts():
		return fmt.Errorf("%w: the method Cover takes neither Costs nor Connected", bicut.ErrArgument)
	}
	return cover.Run(ctx, m, goal)
}
