package plans

import (
	"cmp"
	"context"
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A Plan has its items in order, and as its weight the flow that it leaves.
type Plan = front.Solution

func leaving(flow graphcore.Weight) Plan { return Plan{Pair: front.Pair{Weight: flow}} }

// insert adds a plan, if it is new, to some that come by rising flow and then by rising cost.
func insert(plans []Plan, p Plan) []Plan {
	at, found := slices.BinarySearchFunc(plans, p, func(a, b Plan) int {
		return cmp.Or(cmp.Compare(a.Weight, b.Weight), cmp.Compare(a.Cost, b.Cost), slices.Compare(a.Items, b.Items))
	})
	if found {
		return plans
	}
	return slices.Insert(plans, at, p)
}

// A Watcher is told an upper and a lower bound on a flow.
type Watcher func(upper, lower graphcore.Weight)

// A Search studies the plans of one model, within one budget. Its methods fail only with the context's error, and
// then still return what they have.
type Search struct {
	// FlowBefore is the flow with nothing removed, which may be Endless.
	FlowBefore graphcore.Weight

	root     *node
	isShrunk bool
	items    int
}

// New finds the flow before. The search looks at the context as [work.Until] says.
func New(ctx context.Context, m *model.Model, budget front.Cost, pollSteps int) (*Search, error) {
	w := &workspace{ctx: ctx, meter: work.Until(ctx, pollSteps).Meter()}
	n, err := newNetwork(m, w.meter)
	if err != nil {
		return nil, err
	}
	f := newFlow(n, w, nil)
	if err := f.solveWhole(); err != nil {
		return nil, err
	}
	before, err := f.upTo(Endless)
	if err != nil {
		return nil, err
	}
	// The search starts from the least multiplier under which that flow fits.
	f.budget = n.spendable(budget)
	for i, e := range n.edges {
		if 0 < e.cost && e.cost <= budget {
			f.multiplier = max(f.multiplier, float64(max(f.carried[i], -f.carried[i]))/float64(e.cost))
		}
	}
	f.multiplier = min(f.multiplier, f.mostMultiplier())
	root := newNode(f, nil)
	root.startExact()
	return &Search{FlowBefore: before, root: root, items: m.Items()}, nil
}

// A query is one pass over the tree, for the plans that leave less than a threshold.
type query struct {
	threshold graphcore.Weight
	best      graphcore.Weight // the least that a known plan leaves

	// visit takes a plan, perhaps not for the first time, and returns a threshold from then on.
	visit func(Plan) graphcore.Weight

	// prove takes a flow that no plan goes below, of those that are wanted and not yet visited.
	prove func(graphcore.Weight)
}

func (q *query) take(p Plan) {
	q.best = min(q.best, p.Weight)
	q.threshold = min(q.threshold, q.visit(p))
}

// run answers a query, for the plans that have no protected item. The first must protect none.
func (s *Search) run(q *query, isProtected func(item int32) bool) error {
	if !s.isShrunk {
		if err := s.shrink(q); err != nil {
			return err
		}
	}
	n := s.root
	n.query = q
	defer n.undo(n.mark())
	for i, e := range n.relaxed.edges {
		if e.cost != model.Fixed && isProtected(e.item) {
			n.keep(int32(i))
		}
	}
	return n.shrinkAndExtend(s.FlowBefore)
}

// shrink ties, for all queries, the vertices that it can show no harmful plan to move. In a grid these are the
// backbone, from which each later flow has only a short way to go. The first query gets the plans that it meets.
func (s *Search) shrink(first *query) error {
	s.isShrunk = true
	passOn := func(p Plan) graphcore.Weight {
		first.take(p)
		return s.FlowBefore
	}
	s.root.query = &query{threshold: s.FlowBefore, best: first.best, visit: passOn, prove: first.prove}
	if _, err := s.root.tighten(s.FlowBefore); err != nil {
		return err
	}
	if len(s.root.tied) > 0 {
		s.root = s.root.contracted()
	}
	return nil
}
