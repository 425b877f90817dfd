package flowaug

import (
	"context"
	"fmt"
	"iter"
	"math/rand/v2"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// listWork caps the attempt to list the whole cover, in edges examined. It
	// comes to about a tenth of a second.
	listWork = 1 << 20

	// batchWork is the least work, in edges, worth handing to a goroutine.
	batchWork = 1 << 12
)

// Tuned is the default sampler. For each minimal cut of at most k edges, a
// sample makes it a minimum cut with probability 2^-O(k log k), in k^O(1)·m
// time.
//
// It walks down the decisions of [Cover] at random. If the whole cover can be
// listed within a fixed amount of work, it draws from that list uniformly.
type Tuned struct {
	// Rand is the source of all randomness, and must not be nil.
	Rand rand.Source

	// Threads is how many samples may be drawn at once; 0 means one for each core.
	// The sequence does not depend on it.
	Threads int
}

// Augmentations implements [Method].
func (m Tuned) Augmentations(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, k int) (iter.Seq[Augmentation], error) {
	return m.augmentations(ctx, g, t, k, listWork)
}

func (m Tuned) augmentations(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, k, listWork int) (iter.Seq[Augmentation], error) {
	in, err := newInput(ctx, g, t, k)
	if err != nil {
		return nil, err
	}
	if m.Rand == nil || m.Threads < 0 {
		return nil, fmt.Errorf("%w: Tuned.Rand is nil or Tuned.Threads is negative", ErrArgument)
	}
	core, err := in.core(ctx, k)
	if err != nil {
		return nil, err
	}
	cover := listCover(ctx, core, k, listWork)
	return func(yield func(Augmentation) bool) {
		walkers := make([]walker, work.Threads(m.Threads))
		for i := range walkers {
			walkers[i] = walker{planner: planner{ctx: ctx}, core: core, k: k, cover: cover}
		}
		mostEach := 1
		if len(walkers) > 1 {
			mostEach += batchWork / (core.g.NumEdges() + 1)
		}
		// Batches start small, as the caller may want only a few samples.
		for each := 1; ; each = min(2*each, mostEach) {
			for _, a := range drawBatch(walkers, each, m.Rand) {
				if ctx.Err() != nil || !yield(a) {
					return
				}
			}
		}
	}, nil
}

// drawBatch has each walker draw that many samples. Each sample has a seed of its own, so it does
// not depend on which walker draws it.
func drawBatch(walkers []walker, each int, source rand.Source) []Augmentation {
	seeds := make([]rand.PCG, each*len(walkers))
	for i := range seeds {
		seeds[i].Seed(source.Uint64(), source.Uint64())
	}
	batch := make([]Augmentation, len(seeds))
	fill := func(thread int) {
		for i := thread; i < len(batch); i += len(walkers) {
			batch[i] = walkers[thread].sample(&seeds[i])
		}
	}
	var group work.Group
	for thread := 1; thread < len(walkers); thread++ {
		group.Go(func() { fill(thread) })
	}
	group.Do(func() { fill(0) })
	group.Wait()
	return batch
}

// listCover returns the links of every member of the cover, or nil if that takes
// more than the given work.
func listCover(ctx context.Context, core *core, k, limit int) (cover [][]Link) {
	pl := &planner{ctx: ctx, limit: limit}
	members := membersOf(pl.atMost(core, k))
	for {
		links, found := members.next(nil)
		pl.work += core.g.NumEdges()
		if pl.stopped() {
			return nil
		}
		if !found {
			return cover
		}
		cover = append(cover, links)
	}
}
