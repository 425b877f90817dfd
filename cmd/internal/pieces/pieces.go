// Package pieces counts the pieces that groups of vertices are in once some edges are removed, without a
// pass over the whole graph for each count.
//
// A spanning forest is numbered in preorder, so that each subtree is a range of places. Removing edges breaks
// it into fragments, each of which is connected, and is a few ranges. In each tree the largest fragment is
// the anchor. Every other one is scanned for edges that join it to its neighbours, until it is joined to the
// anchor. So an edge that is never seen runs between two fragments that are joined already.
package pieces

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/flowaug/cutkit/graphcore"
)

// pollStride is how many vertices are passed between looks at the context, which is about a millisecond's worth.
const pollStride = 1 << 14

const noEdge graphcore.EdgeID = -1

// A Forest spans a graph, whose directions it ignores. It is safe to share between goroutines.
type Forest struct {
	graph    *graphcore.Frozen
	up       []graphcore.EdgeID // by vertex: the edge to its parent, or noEdge
	subtree  []span             // by vertex, which has the first place in it
	vertexAt []graphcore.Vertex // by place
	trees    []span             // in order
}

// A span is the places from start up to end.
type span struct {
	start, end int32
}

func (s span) has(place int32) bool { return s.start <= place && place < s.end }

// NewForest searches breadth first, as a shallow tree has small subtrees. It takes O(n+m), and fails with the
// context's error.
func NewForest(ctx context.Context, g *graphcore.Frozen) (*Forest, error) {
	n := g.NumVertices()
	f := &Forest{graph: g, up: make([]graphcore.EdgeID, n), subtree: make([]span, n), vertexAt: make([]graphcore.Vertex, n)}
	order := make([]graphcore.Vertex, 0, n)
	parent := make([]int32, 0, n) // by index in the order, as such an index; a root is its own
	isSeen := make([]bool, n)
	visit := func(v graphcore.Vertex, from int, by graphcore.EdgeID) {
		isSeen[v], f.up[v] = true, by
		order, parent = append(order, v), append(parent, int32(from))
	}
	var root graphcore.Vertex
	for i := range n {
		if i%pollStride == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if i == len(order) {
			for isSeen[root] {
				root++
			}
			visit(root, i, noEdge)
		}
		for _, arc := range g.Arcs(order[i]) {
			if !isSeen[arc.To] {
				visit(arc.To, i, arc.Edge)
			}
		}
	}
	f.number(order, parent)
	return f, nil
}

// number gives each vertex its place. In the order, a tree is a run, and a parent comes before its children.
func (f *Forest) number(order []graphcore.Vertex, parent []int32) {
	size := slices.Repeat([]int32{1}, len(order))
	for i, p := range slices.Backward(parent) {
		if int(p) != i {
			size[p] += size[i]
		}
	}
	free := make([]int32, len(order)) // the place for the next child's subtree
	for i, p := range parent {
		place := int32(i)
		if int(p) == i {
			f.trees = append(f.trees, span{place, place + size[i]})
		} else {
			place = free[p]
			free[p] += size[i]
		}
		free[i] = place + 1
		f.subtree[order[i]] = span{place, place + size[i]}
		f.vertexAt[place] = order[i]
	}
}

func (f *Forest) placeOf(v graphcore.Vertex) int32 { return f.subtree[v].start }

// treeAt returns the index of the tree with a place.
func (f *Forest) treeAt(place int32) int {
	return sort.Search(len(f.trees), func(i int) bool { return place < f.trees[i].end })
}

// Count returns for each group how many components of the graph without some edges have a vertex of it.
//
// Its time grows with the groups, the edges removed and what those cut off from the bulk of the graph, and is
// O((n+m) log m) at worst. It fails with the context's error.
func (f *Forest) Count(ctx context.Context, groups [][]graphcore.Vertex, removed []graphcore.EdgeID) ([]int, error) {
	b := &broken{Forest: f, removed: slices.Sorted(slices.Values(removed))}
	b.divide(b.topsFor(groups))
	if err := b.rejoin(ctx); err != nil {
		return nil, err
	}
	counts := make([]int, len(groups))
	lastGroup := slices.Repeat([]int{-1}, len(b.anchor)) // by the fragment that stands for a piece
	for i, group := range groups {
		for _, v := range group {
			piece := b.joined.Find(b.fragmentAt(f.placeOf(v)))
			if lastGroup[piece] != i {
				lastGroup[piece] = i
				counts[i]++
			}
		}
	}
	return counts, nil
}

// A fragment is the index of one, which stands as a vertex in a partition.
type fragment = graphcore.Vertex

// broken is those trees of a forest that have a group's vertex, without some edges.
type broken struct {
	*Forest
	removed []graphcore.EdgeID // in order
	runs    []run              // in order
	anchor  []fragment         // by fragment: the largest of its tree
	joined  *graphcore.Partition
}

// A run is places of one fragment.
type run struct {
	span
	fragment fragment
}

// topsFor returns the subtree at the top of each fragment, in order.
func (b *broken) topsFor(groups [][]graphcore.Vertex) (tops []span) {
	isWanted := map[int]bool{}
	for _, v := range slices.Concat(groups...) {
		if tree := b.treeAt(b.placeOf(v)); !isWanted[tree] {
			isWanted[tree] = true
			tops = append(tops, b.trees[tree])
		}
	}
	for _, id := range b.removed {
		e := b.graph.Edge(id)
		for _, v := range [...]graphcore.Vertex{e.U, e.V} {
			if b.up[v] == id && isWanted[b.treeAt(b.placeOf(v))] {
				tops = append(tops, b.subtree[v])
			}
		}
	}
	slices.SortFunc(tops, func(s, t span) int { return cmp.Compare(s.start, t.start) })
	return slices.Compact(tops)
}

// divide gives each fragment the places of its top that are in no top below, and its anchor.
func (b *broken) divide(tops []span) {
	sizes := make([]int32, len(tops))
	var open []fragment // those whose tops hold the place, the innermost last
	var place int32
	advance := func(to int32) {
		for len(open) > 0 && place < to {
			inner := open[len(open)-1]
			end := min(tops[inner].end, to)
			b.runs = append(b.runs, run{span{place, end}, inner})
			sizes[inner] += end - place
			place = end
			for len(open) > 0 && tops[open[len(open)-1]].end == place {
				open = open[:len(open)-1]
			}
		}
		place = to
	}
	root := make([]fragment, len(tops))
	for i, top := range tops {
		advance(top.start)
		open = append(open, fragment(i))
		root[i] = open[0]
	}
	advance(int32(len(b.vertexAt)))

	largest := slices.Clone(root) // by root
	for i, size := range sizes {
		if size > sizes[largest[root[i]]] {
			largest[root[i]] = fragment(i)
		}
	}
	for _, r := range root {
		b.anchor = append(b.anchor, largest[r])
	}
}

func (b *broken) fragmentAt(place int32) fragment {
	return b.runs[sort.Search(len(b.runs), func(i int) bool { return place < b.runs[i].end })].fragment
}

// rejoin finds which fragments are joined by edges that are left.
func (b *broken) rejoin(ctx context.Context) error {
	b.joined = graphcore.NewPartition(len(b.anchor))
	scanned := 0
	for _, r := range b.runs {
		for place := r.start; place < r.end && !b.joined.Same(r.fragment, b.anchor[r.fragment]); place++ {
			scanned++
			if scanned%pollStride == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			b.scan(b.vertexAt[place], r)
		}
	}
	return nil
}

// scan joins the fragment of a vertex, which is in a run, to those of its neighbours.
func (b *broken) scan(v graphcore.Vertex, r run) {
	for _, arc := range b.graph.Arcs(v) {
		place := b.placeOf(arc.To)
		if r.has(place) {
			continue
		}
		other := b.fragmentAt(place)
		if b.joined.Same(r.fragment, other) {
			continue
		}
		if _, isRemoved := slices.BinarySearch(b.removed, arc.Edge); !isRemoved {
			b.joined.Join(r.fragment, other)
		}
	}
}
