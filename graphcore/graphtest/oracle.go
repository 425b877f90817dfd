package graphtest

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// maxOracleVertices keeps the 2^n sets that the oracles try within seconds.
const maxOracleVertices = 24

// A Split is a cut δ(X) with its source side X.
type Split struct {
	graphcore.Cut
	Side uint32 // bit v is set if vertex v is in X
}

// Splits tries every set of vertices, of which there may be 24, and returns
// those that hold all sources and no sink, and that no uncuttable edge leaves.
func (in Instance) Splits() []Split {
	n := in.Graph.NumVertices()
	if n > maxOracleVertices {
		panic(fmt.Sprintf("graphtest: %d vertices are too many for brute force", n))
	}
	sources, sinks := mask(in.Terminals.Source), mask(in.Terminals.Sink)
	var splits []Split
sides:
	for side := range uint32(1) << n {
		if side&sources != sources || side&sinks != 0 {
			continue
		}
		split := Split{Side: side}
		for id, e := range in.Graph.Edges() {
			if side>>e.U&1 == side>>e.V&1 {
				continue
			}
			if e.Weight == graphcore.Uncuttable {
				continue sides
			}
			split.Edges = append(split.Edges, id)
			split.Weight += e.Weight
		}
		splits = append(splits, split)
	}
	return splits
}

func mask(vertices []graphcore.Vertex) (bits uint32) {
	for _, v := range vertices {
		bits |= 1 << v
	}
	return bits
}

// Reach reports for each vertex whether a path that avoids the given edges
// leads to it from one of the given vertices.
func (in Instance) Reach(from []graphcore.Vertex, without []graphcore.EdgeID) []bool {
	reached := make([]bool, in.Graph.NumVertices())
	removed := make([]bool, in.Graph.NumEdges())
	for _, id := range without {
		removed[id] = true
	}
	for stack := slices.Clone(from); len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if reached[v] {
			continue
		}
		reached[v] = true
		for _, a := range in.Graph.Arcs(v) {
			if !removed[a.Edge] {
				stack = append(stack, a.To)
			}
		}
	}
	return reached
}

// MinimalCuts returns, by brute force, each inclusion-wise minimal cut of at
// most k edges, with the vertices that the sources still reach as its side.
func (in Instance) MinimalCuts(k int) []Split {
	return slices.DeleteFunc(in.Splits(), func(s Split) bool {
		if s.Size() > k {
			return true
		}
		near, far := in.Reach(in.Terminals.Source, s.Edges), in.Reach(in.Terminals.Sink, s.Edges)
		for v := range near {
			if near[v] != (s.Side>>v&1 == 1) {
				return true
			}
		}
		return slices.ContainsFunc(s.Edges, func(id graphcore.EdgeID) bool {
			e := in.Graph.Edge(id)
			return !far[e.U] && !far[e.V]
		})
	})
}

// Front returns, by brute force, one cut for each pair of size and weight that
// no other cut beats, by rising size and falling weight.
func (in Instance) Front() []graphcore.Cut {
	splits := in.Splits()
	slices.SortFunc(splits, func(a, b Split) int {
		return cmp.Or(cmp.Compare(a.Size(), b.Size()), cmp.Compare(a.Weight, b.Weight))
	})
	var front []graphcore.Cut
	for _, s := range splits {
		if len(front) == 0 || s.Weight < front[len(front)-1].Weight {
			front = append(front, s.Cut)
		}
	}
	return front
}

// CheckCut returns an error unless the cut lists cuttable edges in order of id,
// states their weight, and separates the terminals.
func (in Instance) CheckCut(cut graphcore.Cut) error {
	if err := checkIDs(in.Graph, cut.Edges); err != nil {
		return err
	}
	var weight graphcore.Weight
	for _, id := range cut.Edges {
		if in.Graph.Edge(id).Weight == graphcore.Uncuttable {
			return fmt.Errorf("edge %d is uncuttable", id)
		}
		weight += in.Graph.Edge(id).Weight
	}
	if weight != cut.Weight {
		return fmt.Errorf("the edges %v weigh %v, not %v", cut.Edges, weight, cut.Weight)
	}
	reached := in.Reach(in.Terminals.Source, cut.Edges)
	for _, v := range in.Terminals.Sink {
		if reached[v] {
			return fmt.Errorf("the edges %v leave a path to sink %d", cut.Edges, v)
		}
	}
	return nil
}

func checkIDs(g *graphcore.Frozen, edges []graphcore.EdgeID) error {
	for i, id := range edges {
		if id < 0 || int(id) >= g.NumEdges() || i > 0 && id <= edges[i-1] {
			return fmt.Errorf("the edges %v are not valid ids in order", edges)
		}
	}
	return nil
}
