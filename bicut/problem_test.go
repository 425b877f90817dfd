package bicut

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut/internal/local"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/bicut/internal/model/modeltest"
	"github.com/flowaug/cutkit/bicut/internal/search"
	"github.com/flowaug/cutkit/bicut/internal/split"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/mincut"
)

// A solvedCase is a case with its true front.
type solvedCase struct {
	modeltest.Case
	front []Point
}

func solved(c modeltest.Case, front []modeltest.Point) solvedCase {
	s := solvedCase{Case: c}
	for _, p := range front {
		s.front = append(s.front, Point(p))
	}
	return s
}

// within returns the part of the front that a budget allows.
func (c solvedCase) within(b Budget) []Point {
	return slices.DeleteFunc(slices.Clone(c.front), func(p Point) bool {
		return b.counts != countsNothing && p.Cost > b.cost || b.hasWeight && p.Weight > b.weight
	})
}

// best returns the point that a budget is for, or none.
func (c solvedCase) best(b Budget) []Point {
	points := c.within(b)
	if b.hasWeight && b.counts == countsNothing {
		return points[:min(len(points), 1)]
	}
	return points[max(len(points)-1, 0):]
}

// someBudget has limits on or just below a point of the front.
func (c solvedCase) someBudget(rng *rand.Rand) Budget {
	p := Point{Cost: 3, Weight: 100}
	if len(c.front) > 0 {
		p = c.front[rng.IntN(len(c.front))]
	}
	cost := max(p.Cost-Cost(rng.IntN(2)), 0)
	w := max(p.Weight-weight(rng.IntN(2)), 0)
	return [...]Budget{{}, MaxCost(cost), MaxCost(cost), MaxWeight(w), MaxCost(cost).AndMaxWeight(w)}[rng.IntN(5)]
}

// ask solves for one cut or for the front, and returns the answer as a front, with the true one.
func (c solvedCase) ask(ctx context.Context, s *Solver, b Budget, e model.Extent) (got FrontAnswer, want []Point, err error) {
	if e == model.WholeFront {
		got, err = s.ProblemFront(ctx, Problem(c.Problem), b)
		return got, c.within(b), err
	}
	one, err := s.SolveProblem(ctx, Problem(c.Problem), b)
	got.Status = one.Status
	if one.Status != Infeasible {
		got.LowerBounds = []Point{one.LowerBound}
	}
	if one.Status == Optimal || one.Status == Feasible {
		got.Cuts = []Cut{one.Cut}
	}
	return got, c.best(b), err
}

// check fails the test unless all that an answer claims is true, and returns its status.
func (c solvedCase) check(t *testing.T, ctx context.Context, s *Solver, b Budget, e model.Extent) Status {
	t.Helper()
	got, want, err := c.ask(ctx, s, b, e)
	var points []Point
	for _, cut := range got.Cuts {
		points = append(points, Point{Cost: cut.Cost, Weight: cut.Weight})
		err = errors.Join(err, c.checkCut(cut, b))
	}
	isProved := got.Status == Optimal || got.Status == Infeasible
	if isProved && (got.Status != proved(len(want) > 0) || !slices.Equal(points, want) || !slices.Equal(got.LowerBounds, want)) {
		err = errors.Join(err, errors.New("it claims a proof"))
	}
	for _, p := range want {
		if !slices.ContainsFunc(got.LowerBounds, func(bound Point) bool { return bound.Cost <= p.Cost && bound.Weight <= p.Weight }) {
			err = errors.Join(err, fmt.Errorf("%v is below the bounds", p))
		}
	}
	if err != nil {
		t.Fatalf("%.2000v\nwithout %b, %+v, budget %+v: got %+v, want %v: %v", c.Case, s.Without, s.tuning, b, got, want, err)
	}
	return got.Status
}

func (c solvedCase) checkCut(cut Cut, b Budget) error {
	var items []int
	for _, id := range cut.Edges {
		items = append(items, int(id))
	}
	for _, v := range cut.Vertices {
		items = append(items, int(v))
	}
	switch {
	case c.RemoveVertices && cut.Edges != nil, !c.RemoveVertices && cut.Vertices != nil:
		return fmt.Errorf("%v has the wrong kind of item", cut)
	case b.counts != countsNothing && cut.Cost > b.cost, b.hasWeight && cut.Weight > b.weight:
		return fmt.Errorf("%v is over the budget", cut)
	}
	return c.Check(items, modeltest.Point{Cost: cut.Cost, Weight: cut.Weight})
}

// prove is check for a search that nothing stops.
func (c solvedCase) prove(t *testing.T, s *Solver, b Budget, e model.Extent) {
	t.Helper()
	if status := c.check(t, t.Context(), s, b, e); status != Optimal && status != Infeasible {
		t.Fatalf("%.2000v\nwithout %b, budget %+v: it ended as %v", c.Case, s.Without, b, status)
	}
}

// solverOfEveryStep has some techniques off, and thresholds so low that tiny graphs reach every step.
func solverOfEveryStep(rng *rand.Rand) *Solver {
	tuning := holding(rng.IntN(2))
	tuning.PollSteps = 1 + rng.IntN(50)
	tuning.Windows = split.WindowShape{Stride: 1, MinEdges: 1}
	tuning.ManyLayers = 3
	tuning.ThinLevels = 2 + 100*rng.IntN(2)
	tuning.MinProbeEdges = 1 + 100*rng.IntN(2)
	tuning.MaxProbeReach = 100
	tuning.BranchesBeforeAnnealing *= float64(rng.IntN(2))
	tuning.MinCoreEdges = 1 + 100*rng.IntN(2)
	s := &Solver{Threads: 1, Without: Technique(rng.Uint64()&rng.Uint64()) % (2 * Guessing), tuning: tuning}
	if rng.IntN(3) == 0 {
		s.limits = local.Limits{HubEdges: 2, SubgraphEdges: 10, PathPasses: 100, SolvePasses: 1000}
	}
	return s
}

func tinyCases(seed uint64, eachKind int) func(func(*rand.Rand, solvedCase) bool) {
	if testing.Short() {
		eachKind /= 20
	}
	return func(yield func(*rand.Rand, solvedCase) bool) {
		rng := rand.New(rand.NewPCG(seed, 0))
		for kind := range modeltest.Kinds {
			for c := range modeltest.Tiny(rng.Uint64(), eachKind, kind) {
				if !yield(rng, solved(c, c.Front())) {
					return
				}
			}
		}
	}
}

func TestEveryKindOfProblemEqualsBruteForce(t *testing.T) {
	for rng, c := range tinyCases(31, 250) {
		for _, s := range []*Solver{{Threads: 1}, solverOfEveryStep(rng), solverOfEveryStep(rng)} {
			c.prove(t, s, Budget{}, model.WholeFront)
			c.prove(t, s, c.someBudget(rng), model.WholeFront)
			for range 4 {
				c.prove(t, s, c.someBudget(rng), model.OneCut)
			}
		}
	}
}

func TestAProblemStoppedAnywhereClaimsOnlyWhatIsTrue(t *testing.T) {
	seen := map[Status]bool{}
	for rng, c := range tinyCases(32, 100) {
		s, b, e := solverOfEveryStep(rng), c.someBudget(rng), model.Extent(rng.IntN(2))
		stopAtRandom(rng, 6, func(ctx context.Context) { seen[c.check(t, ctx, s, b, e)] = true })
	}
	if !seen[Unknown] || !seen[Feasible] {
		t.Errorf("the statuses were only %v", seen)
	}
}

// These reach windows, probes, sweeps and threads. Where a cost is 0 or an edge is one-way, the
// best cut may be spread along the whole band, and no window would hold it.
func TestLongProblemsOfEveryKindEqualADynamicProgram(t *testing.T) {
	rng := rand.New(rand.NewPCG(33, 0))
	rounds, length := 6, 1500
	if testing.Short() {
		rounds, length = 1, 200
	}
	for kind := range modeltest.Kinds {
		for round := range rounds {
			s, vertices := &Solver{tuning: search.DefaultTuning()}, length
			if round%3 > 0 {
				s, vertices = solverOfEveryStep(rng), 40+rng.IntN(80)
				s.Without &^= Shrinking | Tying | Splitting | Elimination
			}
			s.Threads = 1 + rng.IntN(3)
			strands := 1 + rng.IntN(3)
			span := strands + rng.IntN(2)
			band := modeltest.Band(rng, kind, vertices, strands, span)
			c := solved(band, band.BandFront(span))
			c.prove(t, s, c.someBudget(rng), model.WholeFront)
			for range 3 {
				c.prove(t, s, c.someBudget(rng), model.OneCut)
			}
		}
	}
}

func TestTheIdealPointHasTheEndsOfTheFront(t *testing.T) {
	for _, c := range tinyCases(34, 60) {
		got, err := Problem(c.Problem).Ideal(t.Context())
		if len(c.front) == 0 {
			if !errors.Is(err, mincut.ErrInseparable) {
				t.Fatalf("%v: got %v, %v; want ErrInseparable", c.Case, got, err)
			}
			continue
		}
		want := Point{Cost: c.front[0].Cost, Weight: c.front[len(c.front)-1].Weight}
		if err != nil || got != want {
			t.Fatalf("%v: got %v, %v; want %v", c.Case, got, err, want)
		}
	}
}

func TestProgressOnCostEndsAtTheAnswer(t *testing.T) {
	for rng, c := range tinyCases(35, 20) {
		var last, lastBound Cost
		sizeCalls := 0
		s := Solver{
			CostProgress: func(best, bound Cost) { last, lastBound = best, bound },
			SizeProgress: func(int, int) { sizeCalls++ },
		}
		a, err := s.SolveProblem(t.Context(), Problem(c.Problem), c.someBudget(rng))
		if err != nil {
			t.Fatal(err)
		}
		if a.Status == Optimal && (last != a.Cut.Cost || lastBound != last || (sizeCalls > 0) != (c.Costs == nil)) {
			t.Fatalf("%v: got %+v, after progress to %v, %v and %d calls on size", c.Case, a, last, lastBound, sizeCalls)
		}
	}
}

func TestABadProblemIsAnError(t *testing.T) {
	in := graphtest.Grid(1, 1) // three vertices and two edges
	for _, c := range []struct {
		problem Problem
		budget  Budget
		want    error
	}{
		{Problem{Costs: []Cost{1, -1}}, Budget{}, ErrNegativeCost},
		{Problem{Costs: []Cost{1, graphcore.MaxWeight}}, Budget{}, ErrCostOverflow},
		{Problem{Costs: []Cost{math.MaxInt64, math.MaxInt64}}, Budget{}, ErrCostOverflow},
		{Problem{Costs: []Cost{}}, Budget{}, graphcore.ErrGraphSize},
		{Problem{Costs: []Cost{1, 1}, RemoveVertices: true}, Budget{}, graphcore.ErrGraphSize},
		{Problem{Costs: []Cost{1, 1}}, MaxSize(1), ErrArgument},
		{Problem{Costs: []Cost{1, 1}}, MaxCost(-1), ErrArgument},
		{Problem{}, MaxCost(graphcore.Uncuttable), ErrArgument},
		{Problem{VertexWeights: []weight{1, 1, 1}}, Budget{}, ErrArgument},
		{Problem{VertexWeights: []weight{1, 1}, RemoveVertices: true}, Budget{}, graphcore.ErrGraphSize},
		{Problem{VertexWeights: []weight{1, 1, -1}, RemoveVertices: true}, Budget{}, graphcore.ErrNegativeWeight},
		{Problem{VertexWeights: []weight{1, 1, graphcore.MaxWeight}, RemoveVertices: true}, Budget{}, graphcore.ErrOverflow},
	} {
		c.problem.Graph = in.Graph
		c.problem.Terminals = in.Terminals
		_, solveErr := c.problem.Solve(t.Context(), c.budget)
		_, frontErr := c.problem.Front(t.Context(), c.budget)
		if !errors.Is(solveErr, c.want) || !errors.Is(frontErr, c.want) {
			t.Errorf("%+v: got %v and %v, want %v", c.problem, solveErr, frontErr, c.want)
		}
	}
	if _, err := (Problem{}).Ideal(t.Context()); !errors.Is(err, graphcore.ErrGraphSize) {
		t.Errorf("a problem with no graph gave %v", err)
	}
}
