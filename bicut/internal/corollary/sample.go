package corollary

import (
	"context"

	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
)

// batchEdges is the least work worth handing to a thread.
const batchEdges = 1 << 12

// Sample offers the goal a cut from each of up to that many augmentations. It reports true only
// if no cut at all is small enough or light enough.
func (q Question) Sample(ctx context.Context, method flowaug.Method, samples, threads int) (infeasible bool, err error) {
	limit := q.Goal.Wanted().Box()
	lightest, err := mincut.Lightest(ctx, q.Graph, q.Terminals, mincut.Source)
	if err != nil {
		return conclude(ctx, err)
	}
	if lightest.Weight > limit.Weight {
		return true, nil
	}
	// A cut with more edges than the lightest has nothing to offer.
	k := min(int(limit.Cost), lightest.Size())
	fewest, err := new(mincut.UnitSolver).Value(ctx, q.Graph, q.Terminals, k)
	if err != nil {
		return conclude(ctx, err)
	}
	q.Goal.Prove(front.Front{{Pair: front.Pair{Cost: front.Cost(fewest), Weight: lightest.Weight}}})
	augmentations, err := method.Augmentations(ctx, q.Graph, q.Terminals, k)
	if err != nil {
		return conclude(ctx, err)
	}

	perThread := batchEdges/(q.Graph.NumEdges()+1) + 1
	var batch []flowaug.Augmentation
	for a := range augmentations {
		batch = append(batch, a)
		samples--
		if samples == 0 {
			break
		}
		if len(batch)/threads >= perThread {
			q.offerBatch(ctx, batch, threads)
			batch = batch[:0]
		}
	}
	q.offerBatch(ctx, batch, threads)
	return false, nil
}

// offerBatch offers the batch's cuts in order, so that threads change nothing. A sample that has
// failed, or was stopped, has no cut.
func (q Question) offerBatch(ctx context.Context, batch []flowaug.Augmentation, threads int) {
	cuts := make([]*graphcore.Cut, len(batch))
	var group work.Group
	for first := range min(threads, len(batch)) {
		group.Go(func() {
			for i := first; i < len(batch) && ctx.Err() == nil; i += threads {
				if cut, err := batch[i].Lightest(ctx, q.Graph, q.Terminals, nil); err == nil {
					cuts[i] = &cut
				}
			}
		})
	}
	group.Wait()
	for _, cut := range cuts {
		if cut != nil {
			q.offer(*cut)
		}
	}
}
