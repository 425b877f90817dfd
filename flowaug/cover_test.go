package flowaug

import (
	"errors"
	"iter"
	"math"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

func take(t testing.TB, sequence iter.Seq[Augmentation], err error, n int) (taken []Augmentation) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	for a := range sequence {
		taken = append(taken, a)
		if len(taken) == n {
			break
		}
	}
	return taken
}

func wholeCover(t testing.TB, c Cover, in graphtest.Instance, k int) []Augmentation {
	t.Helper()
	members, err := c.Augmentations(t.Context(), in.Graph, in.Terminals, k)
	return take(t, members, err, math.MaxInt)
}

// checkMaximumFlow also demands that the flow is maximum and at most k.
func checkMaximumFlow(t *testing.T, in graphtest.Instance, a Augmentation, k int) {
	t.Helper()
	c, terminals, err := a.Contract(in.Graph, in.Terminals)
	if err := errors.Join(err, checkFlow(in, a)); err != nil {
		t.Fatalf("%v: k=%d: %v", in, k, err)
	}
	if least := (graphtest.Instance{Graph: c.Graph, Terminals: terminals}).Front()[0].Size(); len(a.Paths) != least || least > k {
		t.Fatalf("%v: k=%d: %v has a smallest cut of %d", in, k, a, least)
	}
}

func TestCoverMakesEveryMinimalCutMinimum(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	for in := range graphtest.Random(4, 4000, 11, 20) {
		front := in.Front()
		if len(front) == 0 {
			continue
		}
		flow := front[0].Size()
		if _, err := (Cover{}).Augmentations(t.Context(), in.Graph, in.Terminals, flow-1); !errors.Is(err, mincut.ErrLimit) {
			t.Fatalf("%v: got %v, want ErrLimit", in, err)
		}
		k := flow + 1 + in.Graph.NumEdges()%5
		members := wholeCover(t, Cover{}, in, k)
		for _, a := range members {
			checkMaximumFlow(t, in, a, k)
		}
		for _, cut := range in.MinimalCuts(k) {
			if !slices.ContainsFunc(members, know(in, cut.Edges).madeMinimumBy) {
				t.Fatalf("%v: k=%d: %v is not covered", in, k, cut.Edges)
			}
		}
	}
}

func TestCoverOfALadderHasTheFewestMembersPossibleAtAnyLength(t *testing.T) {
	// A cut with d rungs leans one of two ways, and shares no member with the d
	// nearest shifts of itself: 1 + the sum of 2(d+1) for d = 1..4.
	for _, columns := range []int{12, 40, 300} {
		if got := len(wholeCover(t, Cover{}, graphtest.Grid(2, columns), 6)); got != 29 {
			t.Errorf("%d columns: %d members, want 29", columns, got)
		}
	}
}

func TestPruningByWeightKeepsTheLightCutsAndDropsMembers(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	const k = 6
	all, kept := 0, 0
	for in := range graphtest.Random(5, 1500, 10, 20) {
		cuts := in.MinimalCuts(k)
		if len(cuts) == 0 {
			continue
		}
		limit := cuts[len(cuts)/2].Weight
		members := wholeCover(t, Cover{Prune: func(b Branch) bool {
			inside, err := mincut.Lightest(t.Context(), b.Graph, graphcore.Pair(0, 1), mincut.Source)
			edges := slices.Clone(b.Fixed)
			for _, id := range inside.Edges {
				edges = append(edges, b.Edges[id])
			}
			bound, badEdges := in.Graph.Cut(edges)
			if err := errors.Join(err, badEdges); err != nil || bound.Size() != len(edges) {
				t.Fatalf("%v: branch %v: %v", in, b, err)
			}
			return bound.Weight > limit
		}}, in, k)
		for _, cut := range cuts {
			if cut.Weight <= limit && !slices.ContainsFunc(members, know(in, cut.Edges).madeMinimumBy) {
				t.Fatalf("%v: %v was pruned", in, cut.Edges)
			}
		}
		all, kept = all+len(wholeCover(t, Cover{}, in, k)), kept+len(members)
	}
	if kept >= all {
		t.Errorf("pruning kept %d of %d members", kept, all)
	}
}

// leastWeight is an exact bound for tiny strands.
func leastWeight(g *graphcore.Frozen, _ []graphcore.EdgeID, size int) graphcore.Weight {
	least := graphcore.MaxWeight
	for _, split := range (graphtest.Instance{Graph: g, Terminals: ends}).Splits() {
		if split.Size() == size {
			least = min(least, split.Weight)
		}
	}
	return least
}

// pruneAbove drops the branches whose cuts all weigh more than the limit.
func pruneAbove(g *graphcore.Frozen, limit graphcore.Weight) func(Branch) bool {
	return func(b Branch) bool {
		allowed := limit - b.Others
		for _, id := range b.Fixed {
			allowed -= g.Edge(id).Weight
		}
		return leastWeight(b.Graph, b.Edges, b.Size) > allowed
	}
}

func TestABoundOnOtherStrandsKeepsTheLightCuts(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	for in := range graphtest.Random(8, 1500, 10, 20) {
		const k = 7
		cuts := in.MinimalCuts(k)
		if len(cuts) == 0 {
			continue
		}
		limit := cuts[len(cuts)/2].Weight
		total, prune := 0, pruneAbove(in.Graph, limit)
		members, err := Cover{Bound: leastWeight, Prune: func(b Branch) bool {
			total = b.Total
			return prune(b)
		}}.Augmentations(t.Context(), in.Graph, in.Terminals, k)
		if err != nil {
			t.Fatal(err)
		}
		for a := range members {
			if len(a.Paths) != total {
				t.Fatalf("%v: a member has the flow %d, and its branch the total %d", in, len(a.Paths), total)
			}
			cuts = slices.DeleteFunc(cuts, func(cut graphtest.Split) bool { return know(in, cut.Edges).madeMinimumBy(a) })
		}
		if i := slices.IndexFunc(cuts, func(cut graphtest.Split) bool { return cut.Weight <= limit }); i >= 0 {
			t.Fatalf("%v: %v was pruned", in, cuts[i].Edges)
		}
	}
}

// choices has strands side by side. Strand i is cut by one edge of weight 10+i, or by two of weight 1.
func choices(t *testing.T, strands int) graphtest.Instance {
	var edges []graphcore.Edge
	for i := range strands {
		v := vertex(2 + i)
		edges = append(edges, graphcore.Edge{U: source, V: v, Weight: graphcore.Weight(10 + i)},
			graphcore.Edge{U: v, V: sink, Weight: 1}, graphcore.Edge{U: v, V: sink, Weight: 1})
	}
	g, err := graphcore.New(2+strands, edges)
	if err != nil {
		t.Fatal(err)
	}
	return graphtest.Instance{Graph: g, Terminals: ends}
}

func TestABoundOnOtherStrandsKeepsTheirChoicesFromMultiplying(t *testing.T) {
	const strands, spare = 10, 4
	in := choices(t, strands)
	front := in.Front()
	prune := pruneAbove(in.Graph, front[spare].Weight)
	alone := len(wholeCover(t, Cover{Prune: prune}, in, strands+spare))
	bounded := len(wholeCover(t, Cover{Prune: prune, Bound: leastWeight}, in, strands+spare))
	if alone != 210 || bounded != 1 {
		t.Errorf("%d members without the bound, and %d with it; want C(10, 4) and 1", alone, bounded)
	}
}

func TestTheCoreMergesNoVerticesThatASmallCutParts(t *testing.T) {
	merged := 0
	for in := range graphtest.Random(9, 4000, 9, 30) {
		front := in.Front()
		if len(front) == 0 {
			continue
		}
		k := front[0].Size() + in.Graph.NumEdges()%3
		input, err := newInput(t.Context(), in.Graph, in.Terminals, k)
		if err != nil {
			t.Fatal(err)
		}
		core, err := input.core(t.Context(), k)
		if err != nil {
			t.Fatal(err)
		}
		merged += len(core.given) - len(input.given)
		for _, split := range in.Splits() {
			parted := func(l Link) bool { return split.Side>>l.U&1 != split.Side>>l.V&1 }
			if split.Size() <= k && slices.ContainsFunc(core.given, parted) {
				t.Fatalf("%v: k=%d: %v parts one of %v", in, k, split.Edges, core.given)
			}
		}
	}
	if merged < 1000 {
		t.Errorf("only %d vertices were merged", merged)
	}
}

func TestTheCoreOfAChainOfCliquesHasAVertexForEach(t *testing.T) {
	const cliques, size = 5, 8
	var edges []graphcore.Edge
	for v := range vertex(cliques * size) {
		for u := v - v%size; u < v; u++ {
			edges = append(edges, graphcore.Edge{U: u, V: v})
		}
		if v >= size && v%size < 2 {
			edges = append(edges, graphcore.Edge{U: v - size, V: v})
		}
	}
	g, err := graphcore.New(cliques*size, edges)
	if err != nil {
		t.Fatal(err)
	}
	input, err := newInput(t.Context(), g, graphcore.Pair(size-1, cliques*size-1), 4)
	if err != nil {
		t.Fatal(err)
	}
	if core, err := input.core(t.Context(), 4); err != nil || core.root.g.NumVertices() != cliques {
		t.Errorf("the core has %d vertices, want %d: %v", core.root.g.NumVertices(), cliques, err)
	}
}
