package front

import (
	"cmp"
	"slices"
	"sync"
	"sync/atomic"
)

// An Order says which solutions a search is for.
type Order uint8

const (
	Lightest   Order = iota // the least weight, and among those the least cost
	Cheapest                // the least cost, and among those the least weight
	WholeFront              // one solution for each nondominated pair
)

// For returns the points of a front that an order is for.
func (f Front) For(order Order) Front {
	switch order {
	case Lightest:
		return f.Lightest()
	case Cheapest:
		return f[:min(len(f), 1)]
	}
	return f
}

// Loosened takes a lower bound set for the solutions of a relaxation that an order is for. It returns one
// for those of the whole problem. That bounds the objective, but not what breaks its ties.
func (f Front) Loosened(order Order) Front {
	if order == WholeFront || len(f) == 0 {
		return f
	}
	if order == Lightest {
		return Front{{Pair: Pair{Weight: f.Ideal().Weight}}}
	}
	return Front{{Pair: Pair{Cost: f.Ideal().Cost}}}
}

// A Solution is a set of items.
type Solution struct {
	Pair
	Items []int32
}

// A Goal holds the incumbents, which are the best solutions so far, the region in which a
// better one would lie, and what is proved of that region. A search is finished once it has
// shown the region to be empty. A Goal is safe to share between goroutines.
type Goal struct {
	order  Order
	wanted atomic.Pointer[Region]

	mu         sync.Mutex
	incumbents []Solution
	proved     Front
	watcher    func(Progress)
	reported   Progress
}

// NewGoal returns a goal for the solutions within a region.
func NewGoal(order Order, within Region) *Goal {
	g := &Goal{order: order, proved: Free}
	g.wanted.Store(&within)
	return g
}

// Order returns which solutions the goal is for.
func (g *Goal) Order() Order { return g.order }

// Wanted returns the pairs that would improve on the incumbents.
func (g *Goal) Wanted() Region { return *g.wanted.Load() }

// Offer keeps a solution if it is wanted, and reports whether it was. It takes time linear
// in the number of incumbents.
func (g *Goal) Offer(s Solution) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	if !g.Wanted().Contains(s.Pair) {
		return false
	}
	wanted := g.Wanted().Intersect(g.betterThan(s.Pair))
	g.wanted.Store(&wanted)

	g.incumbents = slices.DeleteFunc(g.incumbents, func(old Solution) bool {
		return g.order != WholeFront || s.Within(old.Pair)
	})
	at, _ := slices.BinarySearchFunc(g.incumbents, s.Cost, func(old Solution, cost Cost) int { return cmp.Compare(old.Cost, cost) })
	g.incumbents = slices.Insert(g.incumbents, at, s)
	g.report()
	return true
}

// betterThan returns the pairs that are still of use beside p.
func (g *Goal) betterThan(p Pair) Region {
	cheaper := Pair{Cost: p.Cost - 1, Weight: NoLimit.Weight}
	lighter := Pair{Cost: NoLimit.Cost, Weight: p.Weight - 1}
	switch g.order {
	case Lightest:
		cheaper.Weight = p.Weight
	case Cheapest:
		lighter.Cost = p.Cost
	}
	return Region(nil).Extend(cheaper).Extend(lighter)
}

// Incumbents returns the best solutions so far, by rising cost. There is at most one unless
// the order is WholeFront.
func (g *Goal) Incumbents() []Solution {
	g.mu.Lock()
	defer g.mu.Unlock()
	return slices.Clone(g.incumbents)
}

// Found reports whether there is an incumbent.
func (g *Goal) Found() bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	return len(g.incumbents) > 0
}

// Prove takes in a lower bound set for the solutions that the goal is for, as far as they are
// still wanted.
func (g *Goal) Prove(bound Front) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.proved = Tighter(g.proved, bound)
	g.report()
}

// Bound returns a lower bound set for the solutions that the goal is for, found or not.
func (g *Goal) Bound() Front {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.bound()
}

// Finished reports whether what is proved leaves nothing that is wanted.
func (g *Goal) Finished() bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	return len(g.open()) == 0
}

func (g *Goal) bound() Front { return AppendMin(nil, g.found(), g.open()) }

// open returns a lower bound set for the solutions that are still wanted.
func (g *Goal) open() Front {
	wanted := g.Wanted()
	var open Front
	for _, p := range g.proved {
		if wanted.Contains(p.Pair) {
			open = open.Extend(p.Pair)
		}
	}
	return open
}

func (g *Goal) found() Front {
	var found Front
	for _, s := range g.incumbents {
		found = found.Extend(s.Pair)
	}
	return found
}

// Progress is how far a search has come.
type Progress struct {
	Found bool
	Best  Pair // the least cost and the least weight among the incumbents, if there are any
	Bound Pair // the same for the goal's bound
}

// Watch has a function called whenever the progress changes. Calls do not overlap, and must not
// use the goal.
func (g *Goal) Watch(watcher func(Progress)) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.watcher = watcher
}

func (g *Goal) report() {
	if g.watcher == nil {
		return
	}
	now := Progress{Found: len(g.incumbents) > 0, Best: g.found().Ideal(), Bound: g.bound().Ideal()}
	if now != g.reported {
		g.reported = now
		g.watcher(now)
	}
}
