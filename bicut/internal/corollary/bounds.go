package corollary

// What the cover method does with Lagrangian bounds. relax.go computes them.

import (
	"context"
	"errors"
	"slices"

	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
)

const (
	// Narrowing goes on while it leaves less than this share of the vertices.
	narrowAgain = 0.97

	// boundPoints is the most points of the lower bound that the goal is given.
	boundPoints = 256
)

// errExcluded is a proof by bounds that the goal wants no cut of some size.
var errExcluded = errors.New("the bounds exclude every better cut")

type bounder struct {
	Question
	relaxer
	surveyed []multiplier.Bound // on the whole graph
}

func newBounder(ctx context.Context, q Question) *bounder {
	return &bounder{Question: q, relaxer: newRelaxer(ctx, q.Graph)}
}

// survey bounds the whole graph for the whole budget, and offers the cuts that this finds.
func (b *bounder) survey() error {
	limit := front.Pair{Cost: front.Cost(max(b.maxSize(), 0)), Weight: b.Graph.TotalWeight()}
	err := b.relax(whole(b.Question, int(limit.Cost)), func(r relaxed) bool {
		b.offer(r.cut)
		b.surveyed = append(b.surveyed, r.Bound)
		return true
	})
	b.Goal.Prove(multiplier.Staircase(b.surveyed, limit, boundPoints))
	return err
}

// narrow applies reduced-cost fixing for the wanted cuts of one size. It returns the question on
// the contracted graph, which has the same ids. It fails with errExcluded if there are none.
func (b *bounder) narrow(size int) (Question, error) {
	upper := func() front.Pair { return front.Pair{Cost: front.Cost(size), Weight: b.maxWeight(size)} }
	excludes := func(bound multiplier.Bound) bool { return upper().Weight < 0 || bound.Excludes(upper()) }
	if slices.ContainsFunc(b.surveyed, excludes) {
		return Question{}, errExcluded
	}
	q := b.Question
	for {
		fixed, open := q.Graph.Tied(q.Terminals), true
		err := b.relax(whole(q, size), func(r relaxed) bool {
			b.offer(r.cut)
			open = !excludes(r.Bound)
			if open {
				b.network.Tie(graphcore.Weight(r.Gap(front.Region{upper()})), fixed)
			}
			return open
		})
		if err != nil {
			return Question{}, err
		}
		source, sink := q.Terminals.Source[0], q.Terminals.Sink[0]
		if !open || fixed.Same(source, sink) {
			return Question{}, errExcluded
		}
		b.keepMultiplier()
		c, err := q.Graph.Contract(fixed)
		if err != nil {
			return Question{}, err
		}
		q = Question{Graph: c.Graph, Terminals: graphcore.Pair(c.Image[source], c.Image[sink]), Goal: q.Goal}
		if float64(fixed.NumClasses()) >= narrowAgain*float64(fixed.NumVertices()) {
			return q, nil
		}
	}
}

// excludes reports whether the goal wants no cut of a branch. A stopped flow proves nothing.
func (b *bounder) excludes(branch flowaug.Branch) bool {
	var fixed graphcore.Weight
	for _, id := range branch.Fixed {
		fixed += b.Graph.Edge(id).Weight
	}
	allowed := max(b.maxWeight(branch.Total)-fixed, -1) - branch.Others // to the edges in its graph
	if allowed < 0 {
		return true
	}
	excluded := false
	_ = b.relax(piece(branch.Graph, branch.Edges, branch.Size), func(r relaxed) bool {
		excluded = r.MinWeight(front.Cost(branch.Size)) > allowed
		return !excluded && r.bestPossible > float64(allowed)
	})
	return excluded
}

// leastWeight is for [flowaug.Cover.Bound]. The bounds so far hold even if a flow is stopped.
func (b *bounder) leastWeight(g *graphcore.Frozen, ids []graphcore.EdgeID, size int) graphcore.Weight {
	var least graphcore.Weight
	_ = b.relax(piece(g, ids, size), func(r relaxed) bool {
		least = max(least, r.MinWeight(front.Cost(size)))
		return true
	})
	return least
}
