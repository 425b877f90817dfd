package flowaug

import (
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// maxIdleFlow is how far Flow may exceed the number of edges, past which no cut
// has such a core and the paths only fill memory.
const maxIdleFlow = 1 << 16

// Paper is the sampler of Theorem 3.7 in the paper by Kim, Kratsch, Pilipczuk and
// Wahlström. For each eligible cut of at most k edges whose core has λ* edges, a
// sample is compatible with the cut, and its λ* paths are a witnessing flow, with
// probability 2^-O(k log k). A sample takes k^O(1)·m time.
//
// That probability is tiny from about k = 4 on. For minimal cuts, use [Tuned]
// or [Cover].
type Paper struct {
	// Flow is λ*. If it is 0, each sample draws it uniformly from λ to k. If it
	// is set outside that range, each sample links the terminals, as the paper's
	// algorithm does, in place of failing with [mincut.ErrLimit].
	Flow int

	// Rand is the source of all randomness, and must not be nil.
	Rand rand.Source
}

// Augmentations implements [Method].
func (m Paper) Augmentations(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, k int) (iter.Seq[Augmentation], error) {
	in, err := newInput(ctx, g, t, k)
	switch {
	case err != nil:
		return nil, err
	case m.Rand == nil:
		return nil, fmt.Errorf("%w: Paper.Rand is nil", ErrArgument)
	case m.Flow < 0 || m.Flow > in.g.NumEdges()+maxIdleFlow:
		return nil, fmt.Errorf("%w: a flow of %d in a graph of %d edges", ErrArgument, m.Flow, in.g.NumEdges())
	case m.Flow == 0 && in.flow > k:
		return nil, mincut.ErrLimit
	}
	k = min(k, in.g.NumEdges())
	return func(yield func(Augmentation) bool) {
		rng := rand.New(m.Rand)
		run := paperRun{ctx: ctx, chooser: dice{Rand: rng}}
		for {
			flow := m.Flow
			if flow == 0 {
				flow = in.flow + rng.IntN(k-in.flow+1)
			}
			a := run.augment(in, k, flow)
			if ctx.Err() != nil || !yield(a) {
				return
			}
		}
	}, nil
}

// A paperRun runs the paper's three algorithms. Each takes a part, k and λ*,
// adds its links to the run, and returns λ* routes.
type paperRun struct {
	workshop
	chooser
	ctx   context.Context
	links []Link
}

func (r *paperRun) augment(in *input, k, flow int) Augmentation {
	r.links = slices.Clone(in.given)
	routes := r.sample(in.root, k, flow)
	return in.assemble(r.links, routes)
}

// giveUp is every early exit: it links the terminals of p.
func (r *paperRun) giveUp(p *part, flow int) []route {
	r.links = p.link(r.links, source, sink)
	return make([]route, flow)
}

// decompose returns nil unless λ <= λ*. It does too if the context has ended,
// and the sample is then dropped.
func (r *paperRun) decompose(p *part, flow int) *mincut.Decomposition {
	d, err := r.flows.Decompose(r.ctx, p.g, ends, flow)
	if err != nil {
		return nil
	}
	return d
}
