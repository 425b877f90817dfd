package multiway_test

import (
	"iter"
	"math/rand/v2"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/multiway"
)

// coverInstances yields instances that the method takes. Every tenth
// has gadgets in place of random edges, and every third has weights that sum to nearly the limit.
func coverInstances(t *testing.T, seed uint64, count int) iter.Seq[graphtest.GroupInstance] {
	rng := rand.New(rand.NewPCG(seed, 1))
	return func(yield func(graphtest.GroupInstance) bool) {
		for in := range graphtest.RandomGroups(seed, instances(count), 10, 20) {
			in.Costs, in.Connected = nil, false
			if rng.IntN(10) == 0 {
				in = gadgets(t, rng, 3, 3+rng.IntN(2))
			}
			if rng.IntN(3) == 0 {
				in.Graph = scaledUp(in.Graph)
			}
			if !yield(in) {
				return
			}
		}
	}
}

// gadgets joins each free vertex to two terminals, and more lightly to other free vertices. Isolating
// cuts then give neither the optimum nor a tight bound, as a rule.
func gadgets(t *testing.T, rng *rand.Rand, terminals, free int) graphtest.GroupInstance {
	var in graphtest.GroupInstance
	for v := range graphcore.Vertex(terminals) {
		in.Groups = append(in.Groups, []graphcore.Vertex{v})
	}
	var edges []graphcore.Edge
	join := func(u, v, weight int) {
		copies := 1 + rng.IntN(5)/4
		for range copies {
			edges = append(edges, graphcore.Edge{U: graphcore.Vertex(u), V: graphcore.Vertex(v), Weight: graphcore.Weight((weight + rng.IntN(4)) / copies)})
		}
	}
	for v := terminals; v < terminals+free; v++ {
		join(v, v%terminals, 12)
		join(v, (v+1)%terminals, 12)
		join(v, terminals+rng.IntN(free), 3)
		join(v, terminals+rng.IntN(free), 0)
	}
	in.Graph = newGraph(t, terminals+free, edges)
	return in
}

func newGraph(t *testing.T, vertices int, edges []graphcore.Edge) *graphcore.Frozen {
	g, err := graphcore.New(vertices, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func scaledUp(g *graphcore.Frozen) *graphcore.Frozen {
	unit := graphcore.MaxWeight / max(g.TotalWeight(), 1)
	return graphtest.Instance{Graph: g}.Reweigh(func(e graphcore.Edge) graphcore.Weight {
		if e.Weight == graphcore.Uncuttable {
			return e.Weight
		}
		return e.Weight * unit
	}).Graph
}

func TestTheCoverMethodEqualsBruteForceForEveryBudgetAndTheFront(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for in := range coverInstances(t, 1, 2000) {
		askToTheEnd(t, multiway.Cover, in, questionsOn(in.Front(), rng)...)
	}
}

func TestTheCoverMethodStoppedAnywhereClaimsOnlyWhatIsTrue(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	statuses := map[bicut.Status]int{}
	for in := range coverInstances(t, 2, 600) {
		askAndStop(t, multiway.Cover, in, rng, statuses)
	}
	checkManyWereStopped(t, statuses)
}

func TestTheCoverMethodTakesAnOptimumOfTheGreatestWeight(t *testing.T) {
	// The boundaries sum to 2^63.
	const quarter = graphcore.MaxWeight / 4
	g := newGraph(t, 4, []graphcore.Edge{{U: 0, V: 1, Weight: quarter}, {U: 1, V: 2, Weight: quarter}, {U: 2, V: 0, Weight: 2 * quarter}, {U: 0, V: 3}, {U: 1, V: 3}, {U: 2, V: 3}})
	in := graphtest.GroupInstance{Graph: g, Groups: [][]graphcore.Vertex{{0}, {1}, {2}}}
	askToTheEnd(t, multiway.Cover, in, questionsOn(in.Front(), rand.New(rand.NewPCG(1, 0)))...)
}

// terrain is a square grid that lacks some edges and doubles others, with groups at random places.
func terrain(t *testing.T, rng *rand.Rand, side, groups int) graphtest.GroupInstance {
	var edges []graphcore.Edge
	for _, e := range graphtest.Grid(side, side).Graph.Edges() {
		copies := [...]int{0, 1, 1, 1, 1, 2}[rng.IntN(6)]
		for range copies {
			e.Weight = graphcore.Weight((1 + rng.IntN(100)) / (copies * copies))
			edges = append(edges, e)
		}
	}
	in := graphtest.GroupInstance{Graph: newGraph(t, 2+side*side, edges), Groups: make([][]graphcore.Vertex, groups)}
	for i, v := range rng.Perm(in.Graph.NumVertices())[:groups+1] {
		in.Groups[i%groups] = append(in.Groups[i%groups], graphcore.Vertex(v))
	}
	return in
}

func TestTheCoverMethodAgreesWithBranchAndBoundOnGraphsTooLargeForBruteForce(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng := rand.New(rand.NewPCG(3, 0))
	for range 100 {
		in := terrain(t, rng, 5+rng.IntN(2), 3+rng.IntN(2))
		budget := bicut.MaxWeight(graphcore.MaxWeight)
		smallest, err := problemOf(in).Solve(t.Context(), budget)
		if err != nil {
			t.Fatal(err)
		}
		q := question{budget: bicut.MaxCost(smallest.Cut.Cost + 2)}
		other, err := problemOf(in).Front(t.Context(), q.budget)
		if err != nil || other.Status != bicut.Optimal {
			t.Fatalf("%v: %v, %v", in, other.Status, err)
		}
		for _, cut := range other.Cuts {
			q.within = append(q.within, graphtest.Point{Cost: cut.Cost, Weight: cut.Weight})
		}
		askToTheEnd(t, multiway.Cover, in, q)
	}
}
