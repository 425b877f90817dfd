package front

import (
	"errors"
	"sync"

	"github.com/flowaug/cutkit/graphcore"
)

// A Budget is what bicut.Budget says of itself.
type Budget interface {
	SizeLimit() (k int, limited bool)
	WeightLimit() (w graphcore.Weight, limited bool)
}

// Limits returns the most that a solution may have of each objective, and which solution is
// best. It reports false if a limit is negative.
func Limits(b Budget) (limit Pair, order Order, valid bool) {
	limit, order = NoLimit, Lightest
	if w, limited := b.WeightLimit(); limited {
		limit.Weight = min(limit.Weight, w)
		order = Cheapest
	}
	if k, limited := b.SizeLimit(); limited {
		limit.Cost = min(limit.Cost, Cost(k))
		order = Lightest
	}
	return limit, order, limit.Cost >= 0 && limit.Weight >= 0
}

// A CostBudget is a [Budget] that may limit a cost in the place of the size.
type CostBudget interface {
	Budget
	CostLimit() (c graphcore.Weight, limited bool)
}

// LimitsWithin is [Limits] for a problem whose items sum to a total, and may have costs. A limit that the
// budget leaves open, or that no solution could reach, is that total. It fails if the budget does not suit.
func LimitsWithin(b CostBudget, total Pair, unitCosts bool) (Pair, Order, error) {
	limit, order, valid := Limits(b)
	if !valid {
		return Pair{}, 0, errors.New("a negative budget")
	}
	_, limitsSize := b.SizeLimit()
	cost, limitsCost := b.CostLimit()
	switch {
	case limitsCost:
		limit.Cost = Cost(cost) // in full, even where an int has 32 bits
	case limitsSize && !unitCosts:
		return Pair{}, 0, errors.New("a problem with costs takes MaxCost, and not MaxSize")
	}
	return Pair{Cost: min(limit.Cost, total.Cost), Weight: min(limit.Weight, total.Weight)}, order, nil
}

// A Status has the values of bicut.Status.
type Status uint8

const (
	Unknown Status = iota
	Feasible
	Optimal
	Infeasible
)

// StatusOf returns the status of a search that found a solution or not, and that proved that
// there is no better one or not.
func StatusOf(found, finished bool) Status {
	switch {
	case found && finished:
		return Optimal
	case found:
		return Feasible
	case finished:
		return Infeasible
	}
	return Unknown
}

// Watcher returns the function for [Goal.Watch] that serves the two progress functions of a
// public solver. Either may be nil, and if both are, so is the result.
func Watcher(weights func(best, bound graphcore.Weight), sizes func(best, bound int)) func(Progress) {
	if weights == nil && sizes == nil {
		return nil
	}
	return func(p Progress) {
		if !p.Found {
			p.Best = Pair{Cost: -1, Weight: graphcore.Uncuttable}
		}
		if weights != nil {
			weights(p.Best.Weight, p.Bound.Weight)
		}
		if sizes != nil {
			sizes(int(p.Best.Cost), int(p.Bound.Cost))
		}
	}
}

// LockedWatcher is [Watcher] with a third function, for the cost. Each runs under the lock.
func LockedWatcher(lock *sync.Mutex, weights func(best, bound graphcore.Weight), sizes func(best, bound int), costs func(best, bound graphcore.Weight)) func(Progress) {
	others := Watcher(Locked(lock, weights), Locked(lock, sizes))
	costs = Locked(lock, costs)
	if costs == nil {
		return others
	}
	return func(p Progress) {
		if others != nil {
			others(p)
		}
		best := graphcore.Uncuttable
		if p.Found {
			best = graphcore.Weight(p.Best.Cost)
		}
		costs(best, graphcore.Weight(p.Bound.Cost))
	}
}

// Locked returns a progress function that holds a lock while it runs, or nil for nil.
func Locked[T graphcore.Weight | int](lock *sync.Mutex, report func(best, bound T)) func(best, bound T) {
	if report == nil {
		return nil
	}
	return func(best, bound T) {
		lock.Lock()
		defer lock.Unlock()
		report(best, bound)
	}
}
