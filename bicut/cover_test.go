package bicut

import (
	"math/rand/v2"
	"testing"

	"github.com/flowaug/cutkit/bicut/internal/search"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

func TestTheCoverMethodEqualsBruteForceForEveryBudget(t *testing.T) {
	rng, s := rand.New(rand.NewPCG(10, 0)), new(Solver)
	for in := range graphtest.Random(10, rounds(2000), 11, 22) {
		unit := [...]weight{1, 1, graphcore.MaxWeight / weight(61*in.Graph.NumEdges()+1)}[rng.IntN(3)]
		in = withTradeOffs(rng, in, unit)
		front := in.Front()
		checkMethod(t, s, s.Cover, in, front, Budget{})
		for _, c := range front {
			lighter := max(c.Weight-1, 0)
			for _, b := range []Budget{MaxSize(c.Size()), MaxSize(max(c.Size()-1, 0)), MaxWeight(c.Weight), MaxWeight(lighter), MaxSize(c.Size()).AndMaxWeight(lighter)} {
				checkMethod(t, s, s.Cover, in, front, b)
			}
		}
	}
}

// rounds is fewer under the race detector.
func rounds(count int) int {
	if testing.Short() {
		return count / 10
	}
	return count
}

// terrain is a square grid that lacks some edges and doubles others, between two of its sides.
func terrain(rng *rand.Rand, side int) graphtest.Instance {
	in := graphtest.Grid(side, side)
	var edges []graphcore.Edge
	for _, e := range in.Graph.Edges() {
		copies := [...]int{0, 1, 1, 1, 2}[rng.IntN(5)]
		for range copies {
			e.Weight = weight(1 + rng.IntN(1<<rng.IntN(10))/(copies*copies))
			edges = append(edges, e)
		}
	}
	in.Graph, _ = graphcore.New(in.Graph.NumVertices(), edges)
	return in
}

func TestTheTwoExactMethodsAgreeOnGraphsTooLargeForBruteForce(t *testing.T) {
	if testing.Short() {
		t.Skip("slow under the race detector")
	}
	rng, s := rand.New(rand.NewPCG(11, 0)), new(Solver)
	for round := range 90 {
		var in graphtest.Instance
		switch round % 3 {
		case 0:
			in = terrain(rng, 8+rng.IntN(12))
		case 1:
			in = band(rng, 40+rng.IntN(200), 1+rng.IntN(4), 4, 0.3)
		case 2:
			in = bisection(rng, 20+vertex(rng.IntN(10)))
		}
		front, err := s.Front(t.Context(), in.Graph, in.Terminals, Budget{})
		if err != nil || front.Status != Optimal {
			t.Fatalf("%v: %v, %v", in, front.Status, err)
		}
		for spare := range 5 {
			checkMethod(t, s, s.Cover, in, front.Cuts, MaxSize(front.Cuts[0].Size()+spare))
		}
	}
}

func TestTheSafetyNetFinishesWhatTheSearchHandsOver(t *testing.T) {
	rng := rand.New(rand.NewPCG(12, 0))
	for in := range graphtest.Random(12, rounds(600), 10, 18) {
		tuning := search.DefaultTuning()
		tuning.PollSteps = 1
		tuning.HandOverPasses = [...]float64{0, 1e-6, 1e-3}[rng.IntN(3)]
		checkEveryBudget(t, &Solver{Threads: 1, tuning: tuning}, withTradeOffs(rng, in, 1))
	}
}
