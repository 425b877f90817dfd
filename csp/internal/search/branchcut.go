package search

// Branch and cut, on the relaxation by contradictory cycles. Each node is a search of its own,
// which takes the steps that cost little, and branches where the first one would race.

import (
	"errors"
	"math"

	"github.com/flowaug/cutkit/csp/internal/cycles"
	"github.com/flowaug/cutkit/csp/internal/local"
	"github.com/flowaug/cutkit/csp/internal/presolve"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A relaxation has stalled when twice in a row its bound has gained less than a share of the gap,
// and less than a share of all that it has gained. The root's is the bound of the whole task, and
// so is worth more patience.
const shareOfGap, rootShare, nodeShare = 0.15, 0.005, 0.15

// The tree is begun again once better solutions have left this share of the root's gap, since the
// root can then fix more, and may be worth improving further.
const restartGap = 0.6

var errRestart = errors.New("the tree is to be begun again")

// A tightener improves the relaxation of a task, and rounds it to solutions.
type tightener struct {
	*task.Task
	meter      *work.Meter
	relaxation *cycles.Relaxation
	searcher   *local.Searcher
	open       front.Region
	packing    *cycles.Packing
	fixed      *rules.Equivalences
}

func newTightener(t *task.Task, graph *cycles.Graph, meter *work.Meter) (*tightener, error) {
	searcher, err := local.New(t, meter)
	if err != nil {
		return nil, err
	}
	return &tightener{Task: t, meter: meter, relaxation: cycles.NewRelaxation(graph, t, meter), searcher: searcher, open: t.Wanted()}, nil
}

// A standstill is why a tightener has stopped.
type standstill uint8

const (
	stopped  standstill = iota // by an error
	finished                   // the task is
	shrunk                     // so much is fixed that it is worth starting again
	stalled
)

func (r *tightener) run(shareOfGains float64) (standstill, error) {
	first, best := math.Inf(1), math.Inf(-1)
	for stalls := 0; stalls < 2; {
		err := r.improve()
		switch {
		case err != nil:
			return stopped, err
		case len(r.open) == 0:
			r.Finish()
			return finished, nil
		case isMuchSmaller(r.Variables-r.fixed.Merged(), r.Variables):
			return shrunk, nil
		}
		bound, gap := r.relaxation.Standing(r.packing, r.open)
		first = min(first, bound)
		stalls++
		if bound-best > min(shareOfGap*gap, shareOfGains*(bound-first)) {
			stalls = 0
		}
		best = max(best, bound)
	}
	return stalled, nil
}

// improve takes one turn on the relaxation, and closes or fixes what its packing allows.
func (r *tightener) improve() (err error) {
	r.open = r.open.Intersect(r.Wanted())
	if len(r.open) == 0 {
		return nil
	}
	r.packing, err = r.relaxation.Improve(r.open)
	if err != nil {
		return err
	}
	r.Offer(r.packing.Values())
	r.open = r.ProveLine(r.packing.Bound(), r.open)
	if err := r.searcher.Polish(r.relaxation.Values()); err != nil {
		return err
	}
	r.open = r.ProveLine(r.packing.Bound(), r.open)
	if len(r.open) > 0 {
		r.fixed, err = r.packing.Fix(r.open)
	}
	return err
}

// gap returns that of the last packing, to the solutions that are wanted now.
func (r *tightener) gap() float64 {
	_, gap := r.relaxation.Standing(r.packing, r.open.Intersect(r.Wanted()))
	return gap
}

// branchAndCut is the method of the race. It does not branch unless all rules are equalities.
func (c *contest) branchAndCut(t *task.Task, meter *work.Meter) error {
	r, err := newTightener(t, c.graph, meter)
	if err != nil {
		return err
	}
	for {
		why, err := r.run(rootShare)
		if why == shrunk {
			c.fixed.Store(r.fixed)
		}
		if why != stalled || t.Class > rules.Parity {
			return err
		}
		restartAt := restartGap * r.gap()
		tree := meter.Allowance().Guarded(func() error {
			if r.gap() < restartAt {
				return errRestart
			}
			return nil
		})
		explore := r.branch
		if t.Order == front.WholeFront {
			explore = r.findPointsInTurn
		}
		if err := explore(tree.Meter()); !errors.Is(err, errRestart) {
			return err
		}
	}
}

// tightenOrBranch is the last step of a node.
func (s *search) tightenOrBranch() error {
	graph, err := s.signedGraph()
	if graph == nil { // most rules are hard, and the next pass applies them
		return err
	}
	r, err := newTightener(s.Task, graph, s.meter)
	if err != nil {
		return err
	}
	switch why, err := r.run(nodeShare); why {
	case shrunk:
		return s.replace(presolve.Merge(s.Task, r.fixed, s.meter))
	case stalled:
		return r.branch(s.meter)
	default:
		return err
	}
}

// findPointsInTurn finishes a front from its lightest end, with one tree for each point. A bound
// at one multiplier fixes much for one budget, and little for all at once.
func (r *tightener) findPointsInTurn(meter *work.Meter) error {
	for len(r.open) > 0 {
		upper := r.open[len(r.open)-1]
		node := search{Task: r.Lightest(upper), threads: 1, isNode: true}
		if err := node.run(meter); err != nil {
			return err
		}
		r.open = r.open.Intersect(r.Wanted()).Without(func(rest front.Pair) bool { return rest.Cost == upper.Cost })
	}
	r.Finish()
	return nil
}

// branch finishes a task by two nodes: in one, two variables are equal, and in the other they differ.
func (r *tightener) branch(meter *work.Meter) error {
	x, y := r.relaxation.MostDoubtful(r.fixed)
	for _, other := range [...]sat.Lit{y, y.Not()} {
		equal := r.fixed.Clone()
		equal.Join(x, other)
		reduction, err := r.Substitute(equal.Image(), meter)
		if err != nil {
			return err
		}
		node := search{Task: r.Branch(reduction), threads: 1, isNode: true}
		if err := node.run(meter); err != nil {
			return err
		}
	}
	r.Finish()
	return nil
}
