package mincut

// Blocks, from Section 3.1 and Lemma 3.23 of Kim, Kratsch, Pilipczuk and
// Wahlström, "Flow-augmentation II: Undirected graphs".
//
// C_0 is the minimum cut closest to s, and C_i is the closest one whose source
// side holds both ends of every edge of C_{i-1}. Block V_i lies between C_{i-1}
// and C_i. The source sides of minimum cuts are the sets that no residual arc
// leaves (Picard and Queyranne 1980), so V_i is what the far ends of C_{i-1}
// reach in the residual graph. Once that takes in a sink, all that remains is the
// last block.

import (
	"context"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A Block is the part of a graph between two minimum cuts.
type Block struct {
	Vertices []graphcore.Vertex

	// Left is the left interface: the vertices that the cut before the block
	// ends at, or the sources. Right is the right interface: the vertices that
	// the cut after it starts from, or the sinks. Both are in order of id.
	Left, Right []graphcore.Vertex

	// Cut is the minimum cut after the block, and empty after the last.
	Cut []graphcore.EdgeID
}

// A Decomposition is a graph's blocks and bundles, from the sources to the
// sinks. There are at least two of each, and edges join only the same or
// consecutive ones. A vertex that no terminal reaches is in none.
type Decomposition struct {
	Flow    int // λ, the number of edges in each cut between blocks
	Blocks  []Block
	Bundles []Bundle

	// BlockOf gives for each vertex the index of its block, or -1.
	BlockOf []int32
}

// Decompose returns the blocks and bundles of g. It fails with [ErrLimit] if λ
// exceeds the limit, with [ErrInseparable], or with the context's error. It
// takes O((min(limit, λ)+1)·m).
func Decompose(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, limit int) (*Decomposition, error) {
	return new(UnitSolver).Decompose(ctx, g, t, limit)
}

// Decompose is the function [Decompose]. The result shares no memory with s.
func (s *UnitSolver) Decompose(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, limit int) (*Decomposition, error) {
	r := &s.r
	r.poll = newPoller(ctx)
	defer r.poll.release()
	flow, err := r.maximize(g, t, min(limit, graphcore.MaxSize)+1)
	if err != nil {
		return nil, err
	}
	if flow > limit {
		return nil, ErrLimit
	}
	n := r.g.NumVertices()
	d := &Decomposition{Flow: flow, BlockOf: slices.Repeat([]int32{noBlock}, n)}
	blocks := blockBuilder{router: r, d: d, order: make([]vertex, 0, n)}
	if err := blocks.build(t); err != nil {
		return nil, err
	}
	bundles := bundleBuilder{g: r.g, poll: &r.poll, d: d, order: blocks.order}
	if err := bundles.build(); err != nil {
		return nil, err
	}
	return d, nil
}

const noBlock = -1

// The least residual capacity of the arcs that a block spreads over.
const (
	allArcs      = 0
	residualArcs = 1
)

// A blockBuilder fills d.Blocks from a router that holds a maximum flow.
type blockBuilder struct {
	*router
	d     *Decomposition
	order []vertex // the vertices of all blocks so far, block by block
	ends  []vertex // backs the interfaces
	cuts  []edgeID // backs the cuts

	tails, heads []vertex // the near and far ends of the latest cut
}

func (b *blockBuilder) build(t graphcore.Terminals) error {
	left := b.keepInterface(t.Source)
	for {
		start := len(b.order)
		b.claimAll(left)
		if err := b.spreadFrom(start, residualArcs); err != nil {
			return err
		}
		vertices := slices.Clip(b.order[start:])
		if len(left) == 0 || b.holdsSink(vertices) {
			return b.addLastBlock(start, left, t.Sink)
		}
		cut, err := b.cutAfter(vertices)
		if err != nil {
			return err
		}
		b.d.Blocks = append(b.d.Blocks, Block{Vertices: vertices, Left: left, Right: b.keepInterface(b.tails), Cut: cut})
		left = b.keepInterface(b.heads)
	}
}

func (b *blockBuilder) holdsSink(vertices []vertex) bool {
	b.poll.charge(len(vertices))
	return slices.ContainsFunc(vertices, func(v vertex) bool { return b.role[v] == sinkRole })
}

// addLastBlock extends order[start:] by all that remains.
func (b *blockBuilder) addLastBlock(start int, left, sinks []vertex) error {
	b.claimAll(sinks)
	if err := b.spreadFrom(start, allArcs); err != nil {
		return err
	}
	b.d.Blocks = append(b.d.Blocks, Block{Vertices: slices.Clip(b.order[start:]), Left: left, Right: b.keepInterface(sinks)})
	return nil
}

// cutAfter returns the edges from the current block to the vertices that are in
// none, in order of id. It leaves their ends in tails and heads.
func (b *blockBuilder) cutAfter(block []vertex) ([]edgeID, error) {
	start := len(b.cuts)
	b.tails, b.heads = b.tails[:0], b.heads[:0]
	blockOf := b.d.BlockOf
	for _, u := range block {
		for _, a := range b.g.Arcs(u) {
			if !b.poll.spend(1) {
				return nil, b.poll.err
			}
			if blockOf[a.To] == noBlock {
				b.cuts = append(b.cuts, a.Edge)
				b.tails = append(b.tails, u)
				b.heads = append(b.heads, a.To)
			}
		}
	}
	cut := slices.Clip(b.cuts[start:])
	slices.Sort(cut)
	return cut, nil
}

// claim adds a vertex that is in no block to the current one.
func (b *blockBuilder) claim(v vertex) {
	b.d.BlockOf[v] = int32(len(b.d.Blocks))
	b.order = append(b.order, v)
}

// claimAll claims those of the vertices that are in no block.
func (b *blockBuilder) claimAll(vertices []vertex) {
	for _, v := range vertices {
		if b.d.BlockOf[v] == noBlock {
			b.claim(v)
		}
	}
	b.poll.charge(len(vertices))
}

// spreadFrom claims what order[start:] reaches over arcs of at least the given
// residual capacity.
func (b *blockBuilder) spreadFrom(start int, minResidual int32) error {
	r, blockOf := b.router, b.d.BlockOf
	for i := start; i < len(b.order); i++ {
		u := b.order[i]
		for _, a := range r.g.Arcs(u) {
			if !r.poll.spend(1) {
				return r.poll.err
			}
			if blockOf[a.To] == noBlock && r.residual[arcID(u, a)] >= minResidual {
				b.claim(a.To)
			}
		}
	}
	return nil
}

// keepInterface returns a lasting copy of the vertices, sorted, without repeats.
func (b *blockBuilder) keepInterface(vertices []vertex) []vertex {
	start := len(b.ends)
	b.ends = append(b.ends, vertices...)
	slices.Sort(b.ends[start:])
	distinct := slices.Compact(b.ends[start:])
	b.ends = b.ends[:start+len(distinct)]
	return slices.Clip(distinct)
}
