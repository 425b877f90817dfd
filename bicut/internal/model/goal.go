package model

// What the public solvers share in setting up a search.

import (
	"fmt"
	"sync"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// An Extent says how much of the front a call is for.
type Extent uint8

const (
	OneCut Extent = iota
	WholeFront
)

// Goal returns a new goal for the cuts within a budget. It fails with [ErrArgument].
func (m *Model) Goal(b Budget, e Extent) (*front.Goal, error) {
	limit, order, err := m.Limits(b)
	if err != nil {
		return nil, err
	}
	if e == WholeFront {
		order = front.WholeFront
	}
	return front.NewGoal(order, front.Region{limit}), nil
}

// Unlimited reports whether a new goal is for the lightest cut, whatever that costs.
func (m *Model) Unlimited(goal *front.Goal) bool {
	return goal.Order() == front.Lightest && goal.Wanted().Box().Cost == m.Total.Cost
}

// Watcher returns the function for [front.Goal.Watch] that serves a solver's three functions for
// progress, under the solver's lock. Any may be nil, and if none is to be called, so is the result.
func (m *Model) Watcher(lock *sync.Mutex, weights func(best, bound graphcore.Weight), sizes func(best, bound int), costs func(best, bound graphcore.Weight)) func(front.Progress) {
	if !m.UnitCosts() {
		sizes = nil
	}
	return front.LockedWatcher(lock, weights, sizes, costs)
}

// Threads returns how many a solver's setting stands for. It fails with [ErrArgument].
func Threads(setting int) (int, error) {
	if setting < 0 {
		return 0, fmt.Errorf("%w: %d threads", ErrArgument, setting)
	}
	return work.Threads(setting), nil
}
