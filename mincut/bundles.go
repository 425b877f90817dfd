package mincut

// Bundles, from Section 3.1 and Lemma 3.23 of Kim, Kratsch, Pilipczuk and
// Wahlström, "Flow-augmentation II: Undirected graphs".
//
// Every component of a block is attached to the block before it, so a run of
// blocks that is connected stays so as it grows. One sweep therefore finds
// where each disconnected bundle ends.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A Bundle is one connected block, or a run of blocks, as long as it can be,
// whose union is not connected. Two consecutive bundles are connected together.
// The first and the last bundle are connected, as a terminal set is one vertex.
type Bundle struct {
	Block // the union, with its interfaces and the cut after it

	First, Last int // the indices of its first and last block
	Connected   bool
}

// A bundleBuilder fills d.Bundles from d.Blocks.
type bundleBuilder struct {
	g     *graphcore.Frozen
	poll  *poller
	d     *Decomposition
	order []vertex // the vertices of all blocks, block by block

	// The latest bundle is open: it is order[start:end], and may take more blocks.
	start, end int
	components int

	// There are two partitions, as a block that would make the open bundle
	// connected begins the next one alone.
	open  *graphcore.Partition // the components of the open bundle
	alone *graphcore.Partition // those of the block at hand
}

func (b *bundleBuilder) build() error {
	b.open = graphcore.NewPartition(b.g.NumVertices())
	b.alone = graphcore.NewPartition(b.g.NumVertices())
	b.poll.charge(2 * b.g.NumVertices())
	for i := range b.d.Blocks {
		if err := b.addBlock(i); err != nil {
			return err
		}
	}
	return nil
}

// addBlock puts block i in the open bundle if that stays disconnected, and
// otherwise in a new one.
func (b *bundleBuilder) addBlock(i int) error {
	if holdsTerminal := i == 0 || i == len(b.d.Blocks)-1; holdsTerminal {
		b.begin(i, 1)
		return nil
	}
	own, err := b.joinWithin(i, b.alone)
	if err != nil {
		return err
	}
	if own == 1 || b.components == 1 {
		b.begin(i, own)
		return nil
	}
	together, err := b.joinToOpen(i)
	if err != nil {
		return err
	}
	if together == 1 {
		b.begin(i, own)
	} else {
		b.extend(i, together)
	}
	return nil
}

// begin opens a bundle of block i, which has that many components.
func (b *bundleBuilder) begin(i, components int) {
	block := b.d.Blocks[i]
	b.d.Bundles = append(b.d.Bundles, Bundle{Block: block, First: i, Last: i, Connected: components == 1})
	b.start = b.end
	b.end += len(block.Vertices)
	b.components = components
	b.open, b.alone = b.alone, b.open
}

// extend adds block i to the open bundle, which then has that many components.
func (b *bundleBuilder) extend(i, components int) {
	block := b.d.Blocks[i]
	b.end += len(block.Vertices)
	b.components = components
	bundle := &b.d.Bundles[len(b.d.Bundles)-1]
	bundle.Last = i
	bundle.Vertices = slices.Clip(b.order[b.start:b.end])
	bundle.Right = block.Right
	bundle.Cut = block.Cut
}

// joinToOpen returns the number of components of the open bundle with block i.
func (b *bundleBuilder) joinToOpen(i int) (int, error) {
	own, err := b.joinWithin(i, b.open)
	if err != nil {
		return 0, err
	}
	components := b.components + own
	for _, id := range b.d.Blocks[i-1].Cut {
		if !b.poll.spend(1) {
			return 0, b.poll.err
		}
		if e := b.g.Edge(id); b.open.Join(e.U, e.V) {
			components--
		}
	}
	return components, nil
}

// joinWithin joins the ends of the edges inside block i, whose vertices p must
// not have joined yet, and returns the number of its components.
func (b *bundleBuilder) joinWithin(i int, p *graphcore.Partition) (int, error) {
	vertices := b.d.Blocks[i].Vertices
	components := len(vertices)
	for _, u := range vertices {
		for _, a := range b.g.Arcs(u) {
			if !b.poll.spend(1) {
				return 0, b.poll.err
			}
			if u < a.To && b.d.BlockOf[a.To] == int32(i) && p.Join(u, a.To) {
				components--
			}
		}
	}
	return components, nil
}
