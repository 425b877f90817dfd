package main

// The baseline of the studies: solving again and again, with more items protected.
//
// A plan that matters in every item cannot contain a plan that leaves as little. So each other such plan
// lacks an item of the best one, and is still there once that item is protected. Likewise, a choice
// of what to protect gains only if it has an item of the best plan.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/graphcore"
)

// A repeater makes the calls of one study. It solves for no set of protected items twice.
type repeater struct {
	attack
	solver  interdict.Solver
	tried   map[string]bool // the sets of protected items
	calls   int
	stopped bool
}

func newRepeater(a attack) *repeater {
	return &repeater{attack: a, solver: interdict.Solver{Threads: 1}, tried: map[string]bool{}}
}

// A trial is the best plan while some items are protected. Items are places in [interdict.Problem.Protected].
type trial struct {
	protected, plan []int
	flow            graphcore.Weight
}

func (r *repeater) solve(ctx context.Context, protected []int) (trial, error) {
	p := r.problem
	edges := p.Graph.NumEdges()
	p.Protected = make([]bool, edges+len(p.Generators))
	if p.RemoveVertices {
		p.Protected = make([]bool, p.Graph.NumVertices())
	}
	for _, item := range protected {
		p.Protected[item] = true
	}
	a, err := r.solver.Solve(ctx, p, bicut.MaxSize(r.k))
	r.calls++
	r.stopped = a.Status != bicut.Optimal
	t := trial{protected: protected, flow: a.Plan.Flow}
	for _, id := range a.Plan.Edges {
		t.plan = append(t.plan, int(id))
	}
	for _, v := range a.Plan.Vertices {
		t.plan = append(t.plan, int(v))
	}
	for _, place := range a.Plan.Generators {
		t.plan = append(t.plan, edges+place)
	}
	return t, err
}

// branch protects each item of a trial's plan in turn, and appends the new trials to the open ones.
func (r *repeater) branch(ctx context.Context, parent trial, open []trial) ([]trial, error) {
	for _, item := range parent.plan {
		protected := append(slices.Clone(parent.protected), item)
		slices.Sort(protected)
		key := fmt.Sprint(protected)
		if r.tried[key] {
			continue
		}
		r.tried[key] = true
		child, err := r.solve(ctx, protected)
		if err != nil || r.stopped {
			return nil, err
		}
		open = append(open, child)
	}
	return open, nil
}

// top takes the trials by rising flow, until it has seen n plans.
func (r *repeater) top(ctx context.Context, n int) (finding, error) {
	var flows []graphcore.Weight
	listed := map[string]bool{}
	root, err := r.solve(ctx, nil)
	open := []trial{root}
	for err == nil && !r.stopped && len(open) > 0 {
		slices.SortFunc(open, func(x, y trial) int { return cmp.Compare(x.flow, y.flow) })
		worst := open[0]
		key := fmt.Sprint(worst.plan)
		if len(worst.plan) > 0 && !listed[key] {
			listed[key] = true
			flows = append(flows, worst.flow)
		}
		if len(flows) == n {
			break
		}
		open, err = r.branch(ctx, worst, open[1:])
	}
	return finding{flows, !r.stopped}, err
}

// harden takes the trials by rising number of protected items, up to the most.
func (r *repeater) harden(ctx context.Context, most int) (finding, error) {
	var secured graphcore.Weight
	root, err := r.solve(ctx, nil)
	open := []trial{root}
	for err == nil && !r.stopped && len(open) > 0 {
		next := open[0]
		open = open[1:]
		secured = max(secured, next.flow)
		if len(next.protected) < most {
			open, err = r.branch(ctx, next, open)
		}
	}
	if r.stopped {
		return finding{}, err
	}
	return finding{[]graphcore.Weight{secured}, true}, err
}
