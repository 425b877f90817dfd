package interdict

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/bicut/internal/model/modeltest"
	"github.com/flowaug/cutkit/bicut/internal/search"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/work/worktest"
)

type weight = graphcore.Weight

// A solvedNetwork is a network with its true front, up to a cost.
type solvedNetwork struct {
	modeltest.Network
	front []modeltest.Point
}

func (n solvedNetwork) problem() Problem { return Problem(n.Interdiction) }

func tinyNetworks(seed uint64, eachKind int) iter.Seq2[*rand.Rand, solvedNetwork] {
	if testing.Short() {
		eachKind = max(eachKind/20, 2)
	}
	return func(yield func(*rand.Rand, solvedNetwork) bool) {
		rng := rand.New(rand.NewPCG(seed, 0))
		for kind := range modeltest.Kinds {
			for n := range modeltest.TinyNetworks(rng.Uint64(), eachKind, kind) {
				if !yield(rng, solvedNetwork{Network: n, front: n.Front(graphcore.MaxWeight)}) {
					return
				}
			}
		}
	}
}

// someBudget has limits on or just below a point of the front.
func (n solvedNetwork) someBudget(rng *rand.Rand) bicut.Budget {
	p := modeltest.Point{Cost: 3, Weight: 100}
	if len(n.front) > 0 {
		p = n.front[rng.IntN(len(n.front))]
	}
	cost := bicut.MaxCost(max(p.Cost-weight(rng.IntN(2)), 0))
	flow := max(p.Weight-weight(rng.IntN(2)), 0)
	return [...]bicut.Budget{{}, cost, cost, cost, bicut.MaxWeight(flow), cost.AndMaxWeight(flow)}[rng.IntN(6)]
}

func allows(b bicut.Budget, p modeltest.Point) bool {
	cost, limitsCost := b.CostLimit()
	flow, limitsFlow := b.WeightLimit()
	return (!limitsCost || p.Cost <= cost) && (!limitsFlow || p.Weight <= flow)
}

// wanted returns the points of the front that a call is for.
func (n solvedNetwork) wanted(b bicut.Budget, e model.Extent) (points []Point) {
	for _, p := range n.front {
		if allows(b, p) {
			points = append(points, Point{Cost: p.Cost, Flow: p.Weight})
		}
	}
	_, limitsCost := b.CostLimit()
	_, limitsFlow := b.WeightLimit()
	switch {
	case e == model.WholeFront || len(points) == 0:
		return points
	case limitsFlow && !limitsCost:
		return points[:1]
	}
	return points[len(points)-1:]
}

// ask solves for one plan or for the front, and returns the answer as a front.
func ask(ctx context.Context, s *Solver, p Problem, b bicut.Budget, e model.Extent) (FrontAnswer, error) {
	if e == model.WholeFront {
		return s.Front(ctx, p, b)
	}
	one, err := s.Solve(ctx, p, b)
	if err == nil && s.Assess && one.Plan.Size() > 0 {
		if want, _ := p.Assess(context.Background(), one.Plan); !reflect.DeepEqual(one.Assessment, want) {
			err = fmt.Errorf("its assessment is %+v, and not %+v", one.Assessment, want)
		}
	}
	a := FrontAnswer{Status: one.Status, FlowBefore: one.FlowBefore, OutOfMemory: one.OutOfMemory}
	if one.Status != bicut.Infeasible {
		a.LowerBounds = []Point{one.LowerBound}
	}
	if one.Status == bicut.Optimal || one.Status == bicut.Feasible {
		a.Plans = []Plan{one.Plan}
	}
	return a, err
}

// check fails the test unless all that an answer claims is true, and returns its status.
func (n solvedNetwork) check(t *testing.T, ctx context.Context, s *Solver, b bicut.Budget, e model.Extent) bicut.Status {
	t.Helper()
	got, err := ask(ctx, s, n.problem(), b, e)
	want := n.wanted(b, e)
	var points []Point
	for i, plan := range got.Plans {
		points = append(points, Point{Cost: plan.Cost, Flow: plan.Flow})
		err = errors.Join(err, n.checkPlan(plan, b, got.Status != bicut.Optimal || ctx.Err() == nil))
		if i > 0 && (plan.Cost <= points[i-1].Cost || plan.Flow >= points[i-1].Flow) {
			err = errors.Join(err, errors.New("the plans are no front"))
		}
	}
	isProved := got.Status == bicut.Optimal || got.Status == bicut.Infeasible
	if isProved && (!slices.Equal(points, want) || !slices.Equal(got.LowerBounds, want)) {
		err = errors.Join(err, errors.New("it claims a proof"))
	}
	if got.OutOfMemory {
		err = errors.Join(err, errors.New("it blames memory"))
	}
	if got.Status != bicut.Unknown && got.FlowBefore != n.FlowLeft(nil) {
		err = errors.Join(err, errors.New("the flow before is wrong"))
	}
	for _, p := range want {
		if !slices.ContainsFunc(got.LowerBounds, func(bound Point) bool { return bound.Cost <= p.Cost && bound.Flow <= p.Flow }) {
			err = errors.Join(err, fmt.Errorf("%v is below the bounds", p))
		}
	}
	if err != nil {
		t.Fatalf("%v\nwithout %b, %+v, budget %+v: got %+v, want %v: %v", n.Network, s.without, s.tuning, b, got, want, err)
	}
	return got.Status
}

func itemsIn(n modeltest.Network, plan Plan) (items []int) {
	for _, item := range slices.Concat(model.Retyped[int32](plan.Edges), model.Retyped[int32](plan.Vertices)) {
		items = append(items, int(item))
	}
	for _, generator := range plan.Generators {
		items = append(items, n.Graph.NumEdges()+generator)
	}
	return items
}

func (n solvedNetwork) checkPlan(plan Plan, b bicut.Budget, isTrimmed bool) error {
	cost, valid := n.CostOf(itemsIn(n.Network, plan))
	truth := modeltest.Point{Cost: cost, Weight: n.FlowLeft(itemsIn(n.Network, plan))}
	switch {
	case !valid, n.RemoveVertices && plan.Edges != nil, !n.RemoveVertices && plan.Vertices != nil:
		return fmt.Errorf("%v removes what it may not", plan)
	case truth != modeltest.Point{Cost: plan.Cost, Weight: plan.Flow} || plan.Flow == Unlimited:
		return fmt.Errorf("%v comes to %v", plan, truth)
	case !allows(b, truth):
		return fmt.Errorf("%v is over the budget", plan)
	}
	for i := range plan.Size() {
		if isTrimmed && n.FlowLeft(slices.Delete(itemsIn(n.Network, plan), i, i+1)) == plan.Flow {
			return fmt.Errorf("%v does not need its item %d", plan, i)
		}
	}
	return nil
}

// prove is check for a search that nothing stops.
func (n solvedNetwork) prove(t *testing.T, s *Solver, b bicut.Budget, e model.Extent) bicut.Status {
	t.Helper()
	status := n.check(t, t.Context(), s, b, e)
	if status != bicut.Optimal && status != bicut.Infeasible {
		t.Fatalf("%v\nwithout %b, budget %+v: it ended as %v", n.Network, s.without, b, status)
	}
	return status
}

// solverOfEveryStep has some techniques off, and thresholds so low that tiny graphs reach every step.
func solverOfEveryStep(rng *rand.Rand) *Solver {
	s := &Solver{Threads: 1, tuning: search.DefaultTuning(), without: search.Technique(rng.Uint64()) % search.Branching}
	s.Assess = rng.IntN(2) == 0
	s.tuning.PollSteps = 1 + rng.IntN(50)
	s.tuning.MaxHeld *= rng.IntN(2)
	s.tuning.ThinLevels = 2 + 100*rng.IntN(2)
	s.tuning.MinProbeEdges = 1 + 100*rng.IntN(2)
	s.tuning.MaxProbeReach = 100
	s.tuning.MinForkEdges = 1
	return s
}

func TestEveryKindOfProblemEqualsBruteForce(t *testing.T) {
	seen := map[bicut.Status]bool{}
	for rng, n := range tinyNetworks(1, 100) {
		for _, s := range []*Solver{{Threads: 1}, solverOfEveryStep(rng), solverOfEveryStep(rng)} {
			n.prove(t, s, bicut.Budget{}, model.WholeFront)
			n.prove(t, s, n.someBudget(rng), model.WholeFront)
			for range 3 {
				seen[n.prove(t, s, n.someBudget(rng), model.OneCut)] = true
			}
		}
	}
	if !seen[bicut.Optimal] || !seen[bicut.Infeasible] {
		t.Errorf("the statuses were only %v", seen)
	}
}

// These are too large to vanish in a shrink, and have several threads.
func TestLargerProblemsEqualBruteForceOnSmallBudgets(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	rounds := 4
	if testing.Short() {
		rounds = 1
	}
	for kind := range modeltest.Kinds {
		if kind.Pricing == modeltest.ZeroCosts || kind.Pricing == modeltest.HugeCosts {
			continue // no budget leaves few plans to try
		}
		maxCost := weight(2)
		if kind.Pricing == modeltest.PositiveCosts {
			maxCost = 6
		}
		for round := range rounds {
			n := solvedNetwork{Network: modeltest.RandomNetwork(rng, kind, 16, 36, round%4 < 3)}
			n.front = n.Front(maxCost)
			for range 6 {
				s := solverOfEveryStep(rng)
				s.Threads = 1 + rng.IntN(3)
				n.prove(t, s, bicut.MaxCost(maxCost), model.Extent(rng.IntN(2)))
			}
		}
	}
}

func TestAProblemStoppedAnywhereClaimsOnlyWhatIsTrue(t *testing.T) {
	seen := map[bicut.Status]bool{}
	for rng, n := range tinyNetworks(3, 40) {
		s, b, e := solverOfEveryStep(rng), n.someBudget(rng), model.Extent(rng.IntN(2))
		whole := worktest.NewCountdown(math.MaxInt64)
		n.check(t, whole, s, b, e)
		for range 8 {
			seen[n.check(t, worktest.NewCountdown(rng.Int64N(whole.Looks())), s, b, e)] = true
		}
	}
	if !seen[bicut.Unknown] || !seen[bicut.Feasible] {
		t.Errorf("the statuses were only %v", seen)
	}
}

// With every technique off, a search whose bounds stall gives up, as it does at its cap on memory.
func TestASearchThatGivesUpSaysSo(t *testing.T) {
	rng, gaveUp := rand.New(rand.NewPCG(8, 0)), 0
	for range 100 {
		n := modeltest.RandomNetwork(rng, modeltest.Kind{Pricing: modeltest.PositiveCosts}, 16, 36, true)
		s := Solver{without: ^search.Technique(0)}
		a, err := s.Solve(t.Context(), Problem(n.Interdiction), bicut.MaxCost(6))
		if err != nil || a.OutOfMemory != (a.Status == bicut.Feasible || a.Status == bicut.Unknown) {
			t.Fatalf("%v: got %+v, %v", n, a, err)
		}
		if a.OutOfMemory {
			gaveUp++
		}
	}
	if gaveUp == 0 {
		t.Error("no search gave up")
	}
}

// knapsacks have edges that each cost their capacity: side by side between terminals, or from a supply to
// demands that they can more than serve.
func knapsacks(t *testing.T) (parallel, feeder Problem) {
	rng := rand.New(rand.NewPCG(7, 0))
	var between, radial []graphcore.Edge
	feeder.Demand = []weight{0}
	for v := range graphcore.Vertex(60) {
		capacity := 2 * (5000 + weight(rng.IntN(95_000)))
		between = append(between, graphcore.Edge{U: 0, V: 1, Weight: capacity})
		radial = append(radial, graphcore.Edge{U: 0, V: v + 1, Weight: capacity})
		parallel.Costs = append(parallel.Costs, capacity)
		feeder.Demand = append(feeder.Demand, capacity/2)
	}
	var err1, err2 error
	parallel.Graph, err1 = graphcore.New(2, between)
	feeder.Graph, err2 = graphcore.New(61, radial)
	if err := errors.Join(err1, err2); err != nil {
		t.Fatal(err)
	}
	parallel.Terminals = graphcore.Pair(0, 1)
	feeder.Costs, feeder.Supply = parallel.Costs, make([]weight, 61)
	feeder.Supply[0] = Unlimited
	return parallel, feeder
}

func TestASearchStoppedBeforeItsFirstBoundStillHasAPlanAndABound(t *testing.T) {
	const budget = 2_000_000
	parallel, feeder := knapsacks(t)
	for stopped, p := range map[weight]Problem{budget: parallel, budget / 2: feeder} {
		a, err := (&Solver{Threads: 1}).Solve(worktest.NewCountdown(20), p, bicut.MaxCost(budget))
		if err != nil || a.Status != bicut.Feasible || a.LowerBound.Flow != a.FlowBefore-stopped || a.Plan.Flow > a.LowerBound.Flow+stopped/10 {
			t.Errorf("got %+v, %v", a, err)
		}
	}
}

func TestADeadlineStopsTheSearchOnlyOnceItIsNear(t *testing.T) {
	for rng, n := range tinyNetworks(6, 2) {
		for _, left := range [...]time.Duration{0, time.Hour} {
			ctx, cancel := context.WithTimeout(t.Context(), left)
			status := n.check(t, ctx, new(Solver), n.someBudget(rng), model.Extent(rng.IntN(2)))
			cancel()
			if isProved := status == bicut.Optimal || status == bicut.Infeasible; isProved != (left > 0) {
				t.Fatalf("%v: with %v left, it ended as %v", n.Network, left, status)
			}
		}
	}
}

func TestProgressEndsAtTheAnswer(t *testing.T) {
	for rng, n := range tinyNetworks(4, 6) {
		var best, bound Point
		sizeCalls := 0
		s := Solver{
			Progress:     func(b, lower weight) { best.Flow, bound.Flow = b, lower },
			CostProgress: func(b, lower bicut.Cost) { best.Cost, bound.Cost = b, lower },
			SizeProgress: func(int, int) { sizeCalls++ },
		}
		a, err := s.Solve(t.Context(), n.problem(), n.someBudget(rng))
		if err != nil {
			t.Fatal(err)
		}
		want := Point{Cost: a.Plan.Cost, Flow: a.Plan.Flow}
		if a.Status == bicut.Optimal && (best != want || bound != want || (sizeCalls > 0) != (n.Costs == nil)) {
			t.Fatalf("%v: got %+v, after progress to %v, %v and %d calls on size", n.Network, a, best, bound, sizeCalls)
		}
	}
}

func TestABadProblemIsAnError(t *testing.T) {
	in := graphtest.Grid(1, 1) // three vertices and two edges
	none, one := make([]weight, 3), []Generator{{At: 1, Supply: 5}}
	for _, c := range []struct {
		problem Problem
		budget  bicut.Budget
		want    error
	}{
		{Problem{}, bicut.Budget{}, graphcore.ErrNoTerminal},
		{Problem{Terminals: graphcore.Pair(0, 3)}, bicut.Budget{}, graphcore.ErrUnknownVertex},
		{Problem{Terminals: in.Terminals, Supply: none, Demand: none}, bicut.Budget{}, bicut.ErrArgument},
		{Problem{Supply: none}, bicut.Budget{}, graphcore.ErrGraphSize},
		{Problem{Supply: none[:2], Demand: none}, bicut.Budget{}, graphcore.ErrGraphSize},
		{Problem{Supply: []weight{1, -1, 0}, Demand: none}, bicut.Budget{}, graphcore.ErrNegativeWeight},
		{Problem{Supply: none, Demand: []weight{1, -1, 0}}, bicut.Budget{}, graphcore.ErrNegativeWeight},
		{Problem{Supply: []weight{Unlimited, 1, 0}, Demand: []weight{0, 0, graphcore.MaxWeight}}, bicut.Budget{}, graphcore.ErrOverflow},
		{Problem{Supply: []weight{0, 0, math.MaxInt64}, Demand: none}, bicut.Budget{}, graphcore.ErrOverflow},
		{Problem{Supply: none, Demand: none, Protected: make([]bool, 3)}, bicut.Budget{}, graphcore.ErrGraphSize},
		{Problem{Supply: none, Demand: none, Costs: []bicut.Cost{1, 1}, RemoveVertices: true}, bicut.Budget{}, graphcore.ErrGraphSize},
		{Problem{Terminals: in.Terminals, Generators: one}, bicut.Budget{}, bicut.ErrArgument},
		{Problem{Supply: none, Demand: none, Generators: one, RemoveVertices: true}, bicut.Budget{}, bicut.ErrArgument},
		{Problem{Supply: none, Demand: none, Generators: one, Costs: []bicut.Cost{1, 1}}, bicut.Budget{}, graphcore.ErrGraphSize},
		{Problem{Supply: none, Demand: none, Generators: []Generator{{At: 3}}}, bicut.Budget{}, graphcore.ErrUnknownVertex},
		{Problem{Supply: none, Demand: none, Generators: []Generator{{Supply: -1}}}, bicut.Budget{}, graphcore.ErrNegativeWeight},
		{Problem{Terminals: in.Terminals, Costs: []bicut.Cost{1, -1}}, bicut.Budget{}, bicut.ErrNegativeCost},
		{Problem{Terminals: in.Terminals, Costs: []bicut.Cost{1, graphcore.MaxWeight}}, bicut.Budget{}, bicut.ErrCostOverflow},
		{Problem{Terminals: in.Terminals, Costs: []bicut.Cost{1, 1}}, bicut.MaxSize(1), bicut.ErrArgument},
		{Problem{Terminals: in.Terminals}, bicut.MaxSize(-1), bicut.ErrArgument},
	} {
		c.problem.Graph = in.Graph
		_, solveErr := c.problem.Solve(t.Context(), c.budget)
		_, frontErr := c.problem.Front(t.Context(), c.budget)
		_, topErr := c.problem.Top(t.Context(), c.budget, 1)
		_, hardenErr := c.problem.Harden(t.Context(), c.budget, 1)
		for _, err := range []error{solveErr, frontErr, topErr, hardenErr} {
			if !errors.Is(err, c.want) {
				t.Errorf("%+v: got %v, want %v", c.problem, err, c.want)
			}
		}
	}
	if _, err := (Problem{}).Solve(t.Context(), bicut.Budget{}); !errors.Is(err, graphcore.ErrGraphSize) {
		t.Errorf("a problem with no graph gave %v", err)
	}
	s := Solver{Threads: -1}
	if _, err := s.Solve(t.Context(), Problem{Graph: in.Graph, Terminals: in.Terminals}, bicut.Budget{}); !errors.Is(err, bicut.ErrArgument) {
		t.Errorf("-1 threads gave %v", err)
	}
}
