// Package search is the exact solver: branch and bound on labels. steps.go has its outline.
//
// It works in passes. Each looks for the lightest labelling within a budget on cost, and of those the cheapest.
// One pass answers a budget. The whole front takes one for each point, from the lightest on. If the goal is for the
// cheapest cut, cost and weight change places throughout.
package search

import (
	"context"
	"errors"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
	"github.com/flowaug/cutkit/multiway/internal/graph"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

type searcher struct {
	model *model.Model
	goal  *front.Goal // the caller's
	pass  *front.Goal // that of the present pass, in the graph's terms

	// Tests change these.
	steps         []step
	isolatedEdges int

	ctx     context.Context
	meter   *work.Meter
	network mincut.Network
}

// Run offers the goal all the minimal cuts that it wants. It fails with the context's error, or with
// [work.ErrTooLarge] at its cap on memory.
func Run(ctx context.Context, m *model.Model, goal *front.Goal) error {
	return newSearcher(ctx, m, goal).inPasses()
}

func newSearcher(ctx context.Context, m *model.Model, goal *front.Goal) *searcher {
	return &searcher{model: m, goal: goal, steps: allSteps(), isolatedEdges: isolatedEdges, ctx: ctx, meter: work.NewMeter(ctx)}
}

func (s *searcher) inPasses() error {
	limit := s.orient(s.goal.Wanted().Box())
	root, err := s.newRoot(limit)
	if err != nil {
		return unlessInfeasible(err)
	}
	for {
		s.pass = front.NewGoal(front.Lightest, front.Region{limit})
		t := root // each pass starts from the relaxation that the last has left there
		t.open = s.pass.Wanted()
		if err := s.solve(&t); err != nil || s.goal.Order() != front.WholeFront {
			return err
		}
		cheaper := s.goal.Wanted().Without(func(upper front.Pair) bool { return upper.Cost >= limit.Cost })
		if len(cheaper) == 0 {
			return nil
		}
		limit = cheaper[len(cheaper)-1]
	}
}

// orient turns a pair in the caller's terms into the graph's, and back.
func (s *searcher) orient(p front.Pair) front.Pair {
	if s.goal.Order() != front.Cheapest {
		return p
	}
	return front.Pair{Cost: front.Cost(p.Weight), Weight: graphcore.Weight(p.Cost)}
}

// offer hands the goals a labelling of a task that tears no group.
func (s *searcher) offer(t *task, labels []int32) {
	price := t.graph.Price(labels)
	if !s.pass.Wanted().Contains(price) && !s.goal.Wanted().Contains(s.orient(price)) {
		return
	}
	labels = t.lineage.lift(labels)
	var edges []graphcore.EdgeID
	for id, e := range s.model.Graph.Edges() {
		if labels[e.U] != labels[e.V] {
			edges = append(edges, id)
		}
	}
	cut := s.model.Minimal(edges)
	s.goal.Offer(cut)
	s.pass.Offer(front.Solution{Pair: s.orient(cut.Pair)})
}

// prove tells the caller's goal that nothing lighter is left in this pass. Later passes find only heavier cuts.
func (s *searcher) prove(least graphcore.Weight) {
	s.goal.Prove(front.Front{{Pair: s.orient(front.Pair{Weight: least})}})
}

// unlessInfeasible returns err, or nil if it only says that a task has no solution.
func unlessInfeasible(err error) error {
	if errors.Is(err, graph.ErrInfeasible) {
		return nil
	}
	return err
}
