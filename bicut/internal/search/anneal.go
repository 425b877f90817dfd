package search

// A search that branches for long may never finish, and then its incumbent is what counts. So it takes
// turns with simulated annealing, on the graph of its first branch.

import (
	"math/rand/v2"
	"sync"

	"github.com/flowaug/cutkit/bicut/internal/anneal"
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
)

// passesPerBranch is how many passes a turn makes for each branch before it on a graph of that size. It
// gives annealing about a quarter of the time.
const passesPerBranch = 12

// An annealing is what the tasks below one branch share.
type annealing struct {
	root task // as it was when it branched

	mu       sync.Mutex
	branches float64 // below the root, each counted by its share of the root's edges
	nextTurn float64
}

// annealIfDue counts a branch, and takes a turn whenever their number has doubled.
func (w *worker) annealIfDue(t *task) outcome {
	if t.goal != w.problem.Goal || t.goal.Order() != front.Lightest || t.graph().Traits.Has(graph.Interdiction) {
		return pass()
	}
	if t.annealing == nil {
		t.annealing = &annealing{root: *t, nextTurn: w.Tuning.BranchesBeforeAnnealing}
	}
	passes := t.annealing.count(t.graph())
	if passes == 0 {
		return pass()
	}
	root := t.annealing.root
	root.visit.meter = t.meter()
	if err := root.anneal(passes); err != nil {
		return w.stop(t, err)
	}
	if err := t.refresh(); err != nil {
		return w.stop(t, err)
	}
	return t.passIfOpen()
}

// count notes a branch on a graph, and returns the passes of the turn that is due, or 0.
func (a *annealing) count(g *graph.Graph) (passes int) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.branches += float64(len(g.Edges)) / float64(len(a.root.graph().Edges))
	if a.branches < a.nextTurn {
		return 0
	}
	a.nextTurn = 2 * a.branches
	return int(passesPerBranch * a.branches)
}

// anneal offers the cut that one run finds, if it is in the open region.
func (t *task) anneal(passes int) error {
	if t.guess.Multiplier == 0 {
		return nil
	}
	g, box := t.graph(), t.open.Box()
	option := func(options front.Front) (best front.Point, exists bool) {
		for _, p := range options.Within(box) {
			if !exists || multiplier.Estimate(t.guess.Multiplier, p.Pair) < multiplier.Estimate(t.guess.Multiplier, best.Pair) {
				best, exists = p, true
			}
		}
		return best, exists
	}
	p := anneal.Problem{Graph: g, Budget: box.Cost, Multiplier: t.guess.Multiplier, Option: option}
	side, err := anneal.Run(p, passes, rand.New(rand.NewPCG(1, uint64(passes))), t.meter())
	if side == nil {
		return err
	}
	var cut []front.Point
	for i := range g.Edges {
		e := &g.Edges[i]
		if side[e.U] == side[e.V] {
			continue
		}
		paid, exists := option(g.Crossing(e, side))
		if !exists {
			return nil
		}
		cut = append(cut, paid)
	}
	return t.offer(cut)
}
