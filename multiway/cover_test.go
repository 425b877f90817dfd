package multiway_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/work/worktest"
	"github.com/flowaug/cutkit/multiway"
)

// coverInstances yields instances that the method takes, and a tenth as many under -short. Every tenth
// has gadgets in place of random edges, and every third has weights that sum to nearly the limit.
func coverInstances(t *testing.T, seed uint64, count int) iter.Seq[graphtest.GroupInstance] {
	if testing.Short() {
		count /= 10
	}
	rng := rand.New(rand.NewPCG(seed, 1))
	return func(yield func(graphtest.GroupInstance) bool) {
		for in := range graphtest.RandomGroups(seed, count, 10, 20) {
			in.Costs, in.Connected = nil, false
			if rng.IntN(10) == 0 {
				in = coverGadgets(t, rng, 3, 3+rng.IntN(2))
			}
			if rng.IntN(3) == 0 {
				in.Graph = coverScaled(in.Graph)
			}
			if !yield(in) {
				return
			}
		}
	}
}

// coverGadgets joins each free vertex to two terminals, and more lightly to other free vertices. Isolating
// cuts then give neither the optimum nor a tight bound, as a rule.
func coverGadgets(t *testing.T, rng *rand.Rand, terminals, free int) graphtest.GroupInstance {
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
	in.Graph = coverGraph(t, terminals+free, edges)
	return in
}

func coverGraph(t *testing.T, vertices int, edges []graphcore.Edge) *graphcore.Frozen {
	g, err := graphcore.New(vertices, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func coverScaled(g *graphcore.Frozen) *graphcore.Frozen {
	unit := graphcore.MaxWeight / max(g.TotalWeight(), 1)
	return graphtest.Instance{Graph: g}.Reweigh(func(e graphcore.Edge) graphcore.Weight {
		if e.Weight == graphcore.Uncuttable {
			return e.Weight
		}
		return e.Weight * unit
	}).Graph
}

// coverBudgets returns those of each kind that just hold a point of a front, and those that just miss it.
func coverBudgets(front []graphtest.Point) []bicut.Budget {
	budgets := []bicut.Budget{{}}
	for _, p := range front {
		size, lighter := int(p.Cost), max(p.Weight-1, 0)
		budgets = append(budgets, bicut.MaxSize(size), bicut.MaxSize(max(size-1, 0)), bicut.MaxWeight(p.Weight),
			bicut.MaxWeight(lighter), bicut.MaxSize(size).AndMaxWeight(lighter))
	}
	return budgets
}

// A coverQuestion is an instance with a budget, and the points that the answer must have.
type coverQuestion struct {
	graphtest.GroupInstance
	budget     bicut.Budget
	wholeFront bool
	want       []graphtest.Point
}

func coverQuestionOf(in graphtest.GroupInstance, front []graphtest.Point, b bicut.Budget, wholeFront bool) coverQuestion {
	k, limitsSize := b.SizeLimit()
	w, limitsWeight := b.WeightLimit()
	want := slices.DeleteFunc(slices.Clone(front), func(p graphtest.Point) bool {
		return limitsSize && int(p.Cost) > k || limitsWeight && p.Weight > w
	})
	switch {
	case wholeFront || len(want) == 0:
	case limitsWeight && !limitsSize:
		want = want[:1]
	default:
		want = want[len(want)-1:]
	}
	return coverQuestion{GroupInstance: in, budget: b, wholeFront: wholeFront, want: want}
}

// ask returns the status of the method's answer, once it has checked all that this claims.
func (q coverQuestion) ask(ctx context.Context, t *testing.T) bicut.Status {
	t.Helper()
	solver := multiway.Solver{Method: multiway.Cover}
	p := multiway.Problem{Graph: q.Graph, Groups: q.Groups, Protected: q.Protected}
	var got multiway.FrontAnswer
	var err error
	if q.wholeFront {
		got, err = solver.Front(ctx, p, q.budget)
	} else {
		var one multiway.Answer
		one, err = solver.Solve(ctx, p, q.budget)
		got = multiway.FrontAnswer{Status: one.Status, LowerBounds: []bicut.Point{one.LowerBound}}
		if one.Status == bicut.Optimal || one.Status == bicut.Feasible {
			got.Cuts = []bicut.Cut{one.Cut}
		}
	}
	if err := errors.Join(err, q.check(got)); err != nil {
		t.Fatalf("%v: budget %+v, front %v: got %+v, want %v: %v", q.GroupInstance, q.budget, q.wholeFront, got, q.want, err)
	}
	return got.Status
}

func (q coverQuestion) check(got multiway.FrontAnswer) error {
	var points []graphtest.Point
	for _, cut := range got.Cuts {
		p, err := q.CheckCut(cut.Edges)
		if err != nil || p != (graphtest.Point{Cost: cut.Cost, Weight: cut.Weight}) {
			return fmt.Errorf("the cut has %v: %v", p, err)
		}
		for i, id := range cut.Edges {
			if _, err := q.CheckCut(slices.Concat(cut.Edges[:i], cut.Edges[i+1:])); err == nil {
				return fmt.Errorf("edge %d can be put back", id)
			}
		}
		points = append(points, p)
	}
	if coverProved(got.Status) && !slices.Equal(points, q.want) {
		return errors.New("the proof is false")
	}
	for _, p := range q.want {
		if !slices.ContainsFunc(got.LowerBounds, func(b bicut.Point) bool { return b.Cost <= p.Cost && b.Weight <= p.Weight }) {
			return fmt.Errorf("the bound excludes %v", p)
		}
	}
	return nil
}

func coverProved(s bicut.Status) bool { return s == bicut.Optimal || s == bicut.Infeasible }

func coverProvesEveryBudget(t *testing.T, in graphtest.GroupInstance, front []graphtest.Point) {
	t.Helper()
	budgets := coverBudgets(front)
	questions := []coverQuestion{coverQuestionOf(in, front, bicut.Budget{}, true), coverQuestionOf(in, front, budgets[len(budgets)/2], true)}
	for _, b := range budgets {
		questions = append(questions, coverQuestionOf(in, front, b, false))
	}
	for _, q := range questions {
		if status := q.ask(t.Context(), t); !coverProved(status) {
			t.Fatalf("%v: budget %+v: %v", in, q.budget, status)
		}
	}
}

func TestTheCoverMethodEqualsBruteForceForEveryBudgetAndTheFront(t *testing.T) {
	for in := range coverInstances(t, 1, 2000) {
		coverProvesEveryBudget(t, in, in.Front())
	}
}

func TestTheCoverMethodStoppedAnywhereClaimsOnlyWhatIsTrueAndReturnsAtOnce(t *testing.T) {
	// A stopped cover looks once for each option that is left on its way up.
	const lateLooks = 100
	rng := rand.New(rand.NewPCG(2, 0))
	statuses := map[bicut.Status]int{}
	for in := range coverInstances(t, 2, 1000) {
		front := in.Front()
		budgets := coverBudgets(front)
		q := coverQuestionOf(in, front, budgets[rng.IntN(len(budgets))], rng.IntN(2) == 0)
		unstopped := worktest.NewCountdown(1 << 62)
		q.ask(unstopped, t)
		for range 5 {
			allowed := rng.Int64N(unstopped.Looks() + 1)
			ctx := worktest.NewCountdown(allowed)
			statuses[q.ask(ctx, t)]++
			if ctx.Looks() > allowed+lateLooks {
				t.Fatalf("%v: budget %+v: %d looks, of which %d were allowed", in, q.budget, ctx.Looks(), allowed)
			}
		}
	}
	if statuses[bicut.Feasible] < 50 || statuses[bicut.Unknown] < 50 {
		t.Errorf("too few runs were stopped: %v", statuses)
	}
}

func TestTheCoverMethodTakesAnOptimumOfTheGreatestWeight(t *testing.T) {
	// The boundaries sum to 2^63.
	const quarter = graphcore.MaxWeight / 4
	g := coverGraph(t, 4, []graphcore.Edge{{U: 0, V: 1, Weight: quarter}, {U: 1, V: 2, Weight: quarter}, {U: 2, V: 0, Weight: 2 * quarter}, {U: 0, V: 3}, {U: 1, V: 3}, {U: 2, V: 3}})
	in := graphtest.GroupInstance{Graph: g, Groups: [][]graphcore.Vertex{{0}, {1}, {2}}}
	coverProvesEveryBudget(t, in, in.Front())
}

// coverTerrain is a square grid that lacks some edges and doubles others, with groups at random places.
func coverTerrain(t *testing.T, rng *rand.Rand, side, groups int) graphtest.GroupInstance {
	var edges []graphcore.Edge
	for _, e := range graphtest.Grid(side, side).Graph.Edges() {
		copies := [...]int{0, 1, 1, 1, 1, 2}[rng.IntN(6)]
		for range copies {
			e.Weight = graphcore.Weight((1 + rng.IntN(100)) / (copies * copies))
			edges = append(edges, e)
		}
	}
	in := graphtest.GroupInstance{Graph: coverGraph(t, 2+side*side, edges), Groups: make([][]graphcore.Vertex, groups)}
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
		in := coverTerrain(t, rng, 5+rng.IntN(2), 3+rng.IntN(2))
		other, err := multiway.Problem{Graph: in.Graph, Groups: in.Groups}.Front(t.Context(), bicut.Budget{})
		if err != nil || other.Status != bicut.Optimal {
			t.Fatalf("%v: %v, %v", in, other.Status, err)
		}
		var front []graphtest.Point
		for _, cut := range other.Cuts {
			front = append(front, graphtest.Point{Cost: cut.Cost, Weight: cut.Weight})
		}
		q := coverQuestionOf(in, front, bicut.MaxSize(int(front[0].Cost)+2), true)
		if status := q.ask(t.Context(), t); status != bicut.Optimal {
			t.Fatalf("%v: %v", in, status)
		}
	}
}
