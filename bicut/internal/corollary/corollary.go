// Package corollary solves Bi-objective Cut by flow augmentation. It is Corollary 1.2 of
// "Flow-augmentation II: Undirected graphs", and uses only the public API of package flowaug.
//
// The best cut is a minimal cut. In some augmentation it is a minimum cut, and so takes exactly
// one edge from each path of the flow. The lightest such cut is one weighted minimum cut away.
// cover.go ranges over all augmentations that are needed, and sample.go over random ones.
package corollary

import (
	"context"
	"errors"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/mincut"
)

// A Question is a graph with the cuts that are sought. The goal's items are edges, at a cost of 1.
type Question struct {
	Graph     *graphcore.Frozen
	Terminals graphcore.Terminals
	Goal      *front.Goal
}

func (q Question) offer(cut graphcore.Cut) {
	s := front.Solution{Pair: front.Pair{Cost: front.Cost(cut.Size()), Weight: cut.Weight}}
	for _, id := range cut.Edges {
		s.Items = append(s.Items, int32(id))
	}
	q.Goal.Offer(s)
}

// conclude says what an error shows. Only these prove that the goal wants no more cuts.
func conclude(ctx context.Context, err error) (finished bool, fault error) {
	if errors.Is(err, mincut.ErrInseparable) || errors.Is(err, mincut.ErrLimit) || errors.Is(err, errExcluded) {
		return true, nil
	}
	return false, unlessStopped(ctx, err)
}

// unlessStopped returns an error, unless it only says that ctx has ended.
func unlessStopped(ctx context.Context, err error) error {
	if errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}
