package build

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/textio"
)

// An ArcRule is graphio's, with the same values.
type ArcRule uint8

// The rules.
const (
	ArcsPaired ArcRule = iota
	ArcsMerge
	ArcsKeep
	ArcsDirected
	ArcsPairOrKeep
)

// resolveArcs applies the rule. An edge made of several arcs has the position of the first.
func (b *Builder) resolveArcs(edges *edgeList) error {
	rule := b.Settings.Arcs
	if b.Arcs == 0 {
		if b.Orientation == BothWays || rule == ArcsKeep {
			return nil
		}
		if rule == ArcsPaired {
			b.resolveDoubleListing(edges)
			return nil
		}
		if b.Orientation == Undirected {
			b.Note("the file declares its edges undirected, but as --arcs is given, each was read as an arc from its first end to its second")
		}
		b.directed = slices.Repeat([]bool{true}, len(edges.ends))
	}

	switch rule {
	case ArcsDirected:
		b.OneWay = b.directed
	case ArcsMerge:
		return b.merge(edges)
	case ArcsPairOrKeep:
		b.pair(edges, b.directed, &b.absent)
	case ArcsPaired:
		if single, found := b.pair(edges, b.directed, &b.absent); found {
			return fmt.Errorf("%w: the graph is directed, and the arc %s has no equal opposite. Choose "+
				"--arcs directed (only paths along the arcs count), "+
				"--arcs pair (one edge for an arc and its equal opposite, and one for each arc left), "+
				"--arcs merge (one edge for the arcs between two vertices, weights summed) or "+
				"--arcs keep (an edge for each arc)", textio.ErrAmbiguous, b.Describe(edges.ends[single][0], edges.ends[single][1]))
		}
		b.Note("every arc has an equal opposite, so each pair was read as one edge; --arcs chooses otherwise")
	}
	return nil
}

// resolveDoubleListing deals with a file that declares no arcs, but lists every edge both
// ways.
func (b *Builder) resolveDoubleListing(edges *edgeList) {
	// In such a file every vertex is a first end as often as a second. Comparing sums of
	// the ends' squares rules out nearly every other file without sorting.
	var balance int64
	for _, ends := range edges.ends {
		balance += int64(ends[0])*int64(ends[0]) - int64(ends[1])*int64(ends[1])
	}
	if balance != 0 {
		return
	}
	var repeats Flags
	_, someAreSingle := b.pair(edges, slices.Repeat([]bool{true}, len(edges.ends)), &repeats)
	switch {
	case len(repeats) == 0 || someAreSingle:
	case b.MayListTwice:
		b.absent = repeats
		b.Note("every edge is listed both ways, so each pair was read as one edge; --arcs keep counts both")
	default:
		b.Note("every edge is listed both ways, and counts twice; --arcs pair reads each pair as one edge")
	}
}

// noteOpposites tells of edges that are still there both ways, where files often list one so.
func (b *Builder) noteOpposites(g *graphcore.Frozen) {
	if !b.MayListTwice || b.Settings.Arcs != ArcsPaired {
		return
	}
	// listedFrom has, for each neighbour of u, one more than u if an edge is listed from u to it.
	listedFrom := make([]graphcore.Vertex, g.NumVertices())
	for u := range graphcore.Vertex(g.NumVertices()) {
		for _, arc := range g.Arcs(u) {
			if g.Edge(arc.Edge).U == u {
				listedFrom[arc.To] = u + 1
			}
		}
		for _, arc := range g.Arcs(u) {
			if g.Edge(arc.Edge).V == u && listedFrom[arc.To] == u+1 {
				b.Note("some edges are listed both ways, and count twice; --arcs pair reads each such pair as one edge")
				return
			}
		}
	}
}

// A keyedArc sorts next to those that it may be combined with.
type keyedArc struct {
	ends         uint64
	weight, cost graphcore.Weight
	id           int32
}

// groupArcs returns, in file order, the arcs between each two vertices. If they must be
// equal, those of another weight, cost, sign or protection form another group.
func (b *Builder) groupArcs(edges *edgeList, isArc Flags, equal bool) (groups [][]int32) {
	var arcs []keyedArc
	for id, e := range edges.ends {
		if !isArc.Has(id) || b.absent.Has(id) || e[0] == e[1] {
			continue
		}
		arc := keyedArc{ends: uint64(min(e[0], e[1]))<<32 | uint64(max(e[0], e[1])), id: int32(id)}
		if equal {
			arc.weight = edges.weights[id]
		}
		if equal && edges.costs != nil {
			arc.cost = edges.costs[id]
		}
		if equal && b.Negative.Has(id) {
			arc.ends |= 1 << 63
		}
		if equal && b.Protected.Has(id) {
			arc.ends |= 1 << 62
		}
		arcs = append(arcs, arc)
	}
	slices.SortFunc(arcs, func(x, y keyedArc) int {
		if x.ends != y.ends {
			return cmp.Compare(x.ends, y.ends)
		}
		return cmp.Or(cmp.Compare(x.weight, y.weight), cmp.Compare(x.cost, y.cost), cmp.Compare(x.id, y.id))
	})

	ids := make([]int32, len(arcs))
	start := 0
	for i, arc := range arcs {
		ids[i] = arc.id
		if i+1 == len(arcs) || arcs[i+1].ends != arc.ends || arcs[i+1].weight != arc.weight || arcs[i+1].cost != arc.cost {
			groups = append(groups, ids[start:i+1])
			start = i + 1
		}
	}
	return groups
}

// merge adds each arc to the first between the same two vertices.
func (b *Builder) merge(edges *edgeList) error {
	for _, group := range b.groupArcs(edges, b.directed, false) {
		first := group[0]
		for _, id := range group[1:] {
			if b.Negative.Has(int(id)) != b.Negative.Has(int(first)) {
				return fmt.Errorf("%w: arcs of both signs run %s; --arcs keep makes an edge of each", textio.ErrAmbiguous, b.Describe(edges.ends[id][0], edges.ends[id][1]))
			}
			sum, err := edges.weights[first].Add(edges.weights[id])
			if err != nil {
				return err
			}
			if b.Settings.Unit && sum != graphcore.Uncuttable {
				sum = 1
			}
			edges.weights[first] = sum
			if edges.costs != nil {
				edges.costs[first] += edges.costs[id]
			}
			if b.Protected.Has(int(id)) {
				b.Protected.Set(int(first))
			}
			b.absent.Set(int(id))
			b.Merged++
		}
	}
	return nil
}

// pair marks the later of each arc and its equal opposite, and returns an arc that has none.
func (b *Builder) pair(edges *edgeList, isArc Flags, later *Flags) (single int32, found bool) {
	for _, group := range b.groupArcs(edges, isArc, true) {
		unmatched := 0 // all of which run as last does
		last := group[0]
		for _, id := range group {
			if unmatched == 0 || edges.ends[id] == edges.ends[last] {
				unmatched++
				last = id
			} else {
				unmatched--
				later.Set(int(id))
			}
		}
		if unmatched > 0 && !found {
			single, found = last, true
		}
	}
	return single, found
}
