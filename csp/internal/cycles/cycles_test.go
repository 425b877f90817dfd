package cycles

import (
	"math/rand/v2"
	"testing"

	"github.com/flowaug/cutkit/csp/internal/dp"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/csp/internal/task/tasktest"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
)

// checkPacking fails unless the bound holds for every solution, and fixing keeps all within a
// limit. It returns how many variables were merged.
func checkPacking(t *testing.T, q tasktest.Question, p *Packing, limit front.Pair) int {
	t.Helper()
	bound := p.Bound()
	equal := rules.NewEquivalences(q.Problem.Variables)
	if !bound.Excludes(limit) {
		var err error
		equal, err = p.Fix(front.Region{limit})
		if err != nil {
			t.Fatal(err)
		}
	}
	tasktest.Solutions(q.Problem, func(values rules.Values, cost front.Pair) {
		if bound.Excludes(cost) {
			t.Fatalf("%v: the bound %v excludes %v", q, bound, cost)
		}
		for v, value := range values {
			if leader := equal.Find(sat.Of(int32(v), value)); cost.Within(limit) && !values.Holds(leader) {
				t.Fatalf("%v: fixing within %v loses %v", q, limit, values)
			}
		}
	})
	return equal.Merged()
}

func TestPackingsBoundEverySolutionAndFixingKeepsThoseWithinTheLimit(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	merged := 0
	for round := range tasktest.Rounds(5000) {
		class := []rules.Class{rules.Parity, rules.Parity, rules.TwoSAT}[round%3]
		p := tasktest.Problem(rng, class, 8, 30)
		q := tasktest.Ask(rng, p, tasktest.Front(p))
		first := q.Task()
		graph, err := NewGraph(p, tasktest.Meter())
		if err != nil {
			t.Fatal(err)
		}
		if graph == nil || len(q.Want) == 0 {
			continue
		}
		limit := q.Want[0].Plus(front.Pair{Cost: front.Cost(rng.IntN(2)), Weight: graphcore.Weight(rng.IntN(3))})
		limit = front.Region{limit}.Intersect(front.Region{first.Total})[0]
		mu := []float64{0, 0.3, 20, multiplier.Infinite}[rng.IntN(4)]
		packing, err := Pack(graph, first, mu, first.Guess(), tasktest.Meter())
		relaxation := NewRelaxation(graph, first, tasktest.Meter())
		for range 3 {
			if err != nil {
				t.Fatal(err)
			}
			merged += checkPacking(t, q, packing, limit)
			packing, err = relaxation.Improve(front.Region{limit})
		}
	}
	if merged == 0 {
		t.Error("nothing was fixed")
	}
}

// On a planar graph the cycle relaxation is exact (Barahona and Mahjoub, 1986).
func TestTheRelaxationConvergesToTheOptimumOfAPlanarGraph(t *testing.T) {
	const side = 8
	rng := rand.New(rand.NewPCG(2, 0))
	for range tasktest.Rounds(30) {
		var b tasktest.Builder
		for v := range side * side {
			if v%side > 0 {
				b.Relate(graphcore.Weight(1+rng.IntN(100)), v+1, v, rng.IntN(2) == 0)
			}
			if v >= side {
				b.Relate(graphcore.Weight(1+rng.IntN(100)), v+1, v+1-side, rng.IntN(2) == 0)
			}
		}
		p := b.Problem(side*side + 1)
		solved, unsolved := task.Unlimited(p), task.Unlimited(p)
		if err := dp.Solve(solved, 1<<30, tasktest.Meter()); err != nil {
			t.Fatal(err)
		}
		graph, err := NewGraph(p, tasktest.Meter())
		if err != nil {
			t.Fatal(err)
		}
		relaxation := NewRelaxation(graph, unsolved, tasktest.Meter())
		want, got := solved.Incumbents()[0].Weight, graphcore.Weight(0)
		for round := 0; round < 40 && got != want; round++ {
			packing, err := relaxation.Improve(unsolved.Wanted())
			if err != nil {
				t.Fatal(err)
			}
			got = packing.Bound().MinWeight(unsolved.Limit.Cost)
		}
		if got != want {
			t.Fatalf("%v: the bound is %d, want %d", *p, got, want)
		}
	}
}
