package corollary

// The deterministic method. For one size after another, it ranges over a cover, in which every
// minimal cut of that size is minimum once. Bounds say beforehand which vertices no better cut
// parts, and on the way which branches have no better cut.

import (
	"context"

	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// Cover offers the goal all that it wants. It reports true only if it has proved that there is
// nothing more.
func (q Question) Cover(ctx context.Context) (finished bool, err error) {
	b := &bounder{Question: q, ctx: ctx}
	if err := b.survey(); err != nil {
		return conclude(ctx, err)
	}
	for size := 0; size <= q.maxSize(); size++ {
		if finished, err := q.coverSize(ctx, b, size); !finished {
			return false, err
		}
		q.Goal.Prove(front.Front{{Pair: front.Pair{Cost: front.Cost(size + 1)}}})
	}
	return true, nil
}

// coverSize is Cover for the cuts of exactly that many edges.
func (q Question) coverSize(ctx context.Context, b *bounder, size int) (finished bool, err error) {
	narrow, err := b.narrow(size)
	if err != nil {
		return conclude(ctx, err)
	}
	cover := flowaug.Cover{
		Prune:     func(branch flowaug.Branch) bool { return branch.Total < size },
		MaxWeight: q.maxWeight,
	}
	members, err := cover.Augmentations(ctx, narrow.Graph, narrow.Terminals, size)
	if err != nil {
		return conclude(ctx, err)
	}
	for a := range members {
		cut, err := a.Lightest(ctx, narrow.Graph, narrow.Terminals, nil)
		if err != nil {
			return false, unlessStopped(ctx, err)
		}
		q.offer(cut)
	}
	return ctx.Err() == nil, nil // the members end early when ctx does
}

// maxSize returns the most edges that a wanted cut can have, or -1.
func (q Question) maxSize() int {
	wanted := q.Goal.Wanted()
	if len(wanted) == 0 {
		return -1
	}
	return int(wanted.Box().Cost)
}

// maxWeight returns the most that a wanted cut of that size can weigh, or -1.
func (q Question) maxWeight(size int) graphcore.Weight {
	return q.Goal.Wanted().MaxWeight(front.Cost(size))
}
