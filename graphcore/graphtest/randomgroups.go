package graphtest

import (
	"iter"
	"math/rand/v2"

	"github.com/flowaug/cutkit/graphcore"
)

// maxGroups is as many as controlled islanding has.
const maxGroups = 5

// RandomGroups yields count instances that depend on the seed alone, each with 2
// to maxVertices vertices, at most maxEdges edges and 2 to 5 groups. Half have
// costs, half are Connected, and some have protected edges: clear a field to do
// without it. Among them are parallel edges, loops, uncuttable edges, zero and
// tied weights and costs, several components, groups that cannot be kept whole,
// and groups that can, but only by a worse cut.
func RandomGroups(seed uint64, count, maxVertices, maxEdges int) iter.Seq[GroupInstance] {
	return seeded(seed, count, func(rng *rand.Rand) GroupInstance { return randomGroups(rng, maxVertices, maxEdges) })
}

func randomGroups(rng *rand.Rand, maxVertices, maxEdges int) GroupInstance {
	n := 2 + max(rng.IntN(maxVertices-1), rng.IntN(maxVertices-1), rng.IntN(maxVertices-1))
	groups, ends := randomTrees(rng, n)
	m := max(rng.IntN(maxEdges+1), rng.IntN(maxEdges+1), rng.IntN(maxEdges+1))
	for len(ends) < m {
		ends = append(ends, [2]graphcore.Vertex{graphcore.Vertex(rng.IntN(n)), graphcore.Vertex(rng.IntN(n))})
	}
	ends = ends[:m]
	rng.Shuffle(m, func(i, j int) { ends[i], ends[j] = ends[j], ends[i] })

	edges := make([]graphcore.Edge, m)
	for id, weight := range randomWeights(rng, m) {
		flip := rng.IntN(2)
		edges[id] = graphcore.Edge{U: ends[id][flip], V: ends[id][1-flip], Weight: weight}
	}
	in := GroupInstance{Graph: mustNew(n, edges), Groups: groups, Connected: rng.IntN(2) == 0}
	if rng.IntN(2) == 0 {
		in.Costs = randomWeights(rng, m)
	}
	if rng.IntN(4) == 0 {
		in.Protected = make([]bool, m)
		for id := range in.Protected {
			in.Protected[id] = rng.IntN(10) == 0
		}
	}
	return in
}

// randomTrees shares the vertices among the groups, and joins each share by a tree, so that the
// group can be kept whole. A group is the root of its tree, and mostly its leaves too. One
// time in eight, the edges are left out.
func randomTrees(rng *rand.Rand, n int) (groups [][]graphcore.Vertex, ends [][2]graphcore.Vertex) {
	trees := make([][]graphcore.Vertex, 2+rng.IntN(min(maxGroups, (n+3)/2)-1))
	inner := make([]bool, n)
	for i, v := range rng.Perm(n) {
		if i >= len(trees) {
			i = rng.IntN(len(trees))
			size := len(trees[i])
			parent := trees[i][max(rng.IntN(size), rng.IntN(size))]
			inner[parent] = true
			ends = append(ends, [2]graphcore.Vertex{parent, graphcore.Vertex(v)})
		}
		trees[i] = append(trees[i], graphcore.Vertex(v))
	}
	takesLeaves := rng.IntN(5) > 0
	for _, tree := range trees {
		group := []graphcore.Vertex{tree[0]}
		for _, v := range tree[1:] {
			if takesLeaves && !inner[v] {
				group = append(group, v)
			}
		}
		groups = append(groups, group)
	}
	if rng.IntN(8) == 0 {
		return groups, nil
	}
	return groups, ends
}

// randomWeights returns weights or costs on one scale, of which some may be uncuttable.
func randomWeights(rng *rand.Rand, count int) []graphcore.Weight {
	heaviest := []int64{1, 3, 20, 1000}[rng.IntN(4)]
	uncuttable := rng.IntN(6) == 0
	weights := make([]graphcore.Weight, count)
	for i := range weights {
		weights[i] = graphcore.Weight(rng.Int64N(2 + heaviest>>rng.IntN(6)))
		if uncuttable && rng.IntN(10) == 0 {
			weights[i] = graphcore.Uncuttable
		}
	}
	return weights
}
