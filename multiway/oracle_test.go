package multiway_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
	"github.com/flowaug/cutkit/internal/work/worktest"
	"github.com/flowaug/cutkit/multiway"
)

func instances(count int) int {
	if testing.Short() {
		return count / 10
	}
	return count
}

func problemOf(in graphtest.GroupInstance) multiway.Problem {
	return multiway.Problem{Graph: in.Graph, Groups: in.Groups, Connected: in.Connected, Costs: in.Costs, Protected: in.Protected}
}

// A question is a budget, with the points of the true front that are within it.
type question struct {
	budget   bicut.Budget
	within   []graphtest.Point
	cheapest bool // whether the first of those is the best, and not the last
}

func (q question) best() []graphtest.Point {
	switch {
	case len(q.within) == 0:
		return nil
	case q.cheapest:
		return q.within[:1]
	}
	return q.within[len(q.within)-1:]
}

// questionsOn returns budgets of every kind, at and just below the points of a front.
func questionsOn(front []graphtest.Point, rng *rand.Rand) []question {
	within := func(cost, weight graphcore.Weight) []graphtest.Point {
		return slices.DeleteFunc(slices.Clone(front), func(p graphtest.Point) bool { return p.Cost > cost || p.Weight > weight })
	}
	const most = graphcore.MaxWeight
	questions := []question{{within: front}, {budget: bicut.MaxWeight(most), within: front, cheapest: true}}
	for _, p := range front {
		cost := max(p.Cost-graphcore.Weight(rng.IntN(2)), 0)
		weight := max(front[rng.IntN(len(front))].Weight-graphcore.Weight(rng.IntN(2)), 0)
		questions = append(questions,
			question{budget: bicut.MaxCost(cost), within: within(cost, most)},
			question{budget: bicut.MaxWeight(weight), within: within(most, weight), cheapest: true},
			question{budget: bicut.MaxCost(cost).AndMaxWeight(weight), within: within(cost, weight)})
	}
	return questions
}

// checkCuts fails unless each cut is valid, has its stated price, and needs every edge. It returns their prices.
func checkCuts(in graphtest.GroupInstance, cuts []bicut.Cut) (points []graphtest.Point, err error) {
	for _, cut := range cuts {
		point, err := in.CheckCut(cut.Edges)
		if err != nil {
			return nil, err
		}
		if point != (graphtest.Point{Cost: cut.Cost, Weight: cut.Weight}) {
			return nil, fmt.Errorf("the cut %+v has the price %v", cut, point)
		}
		for i, id := range cut.Edges {
			if _, err := in.CheckCut(slices.Delete(slices.Clone(cut.Edges), i, i+1)); err == nil {
				return nil, fmt.Errorf("the cut %v does not need edge %d", cut.Edges, id)
			}
		}
		points = append(points, point)
	}
	return points, nil
}

// checkAnswer fails unless an answer is true, given the points that it is for.
func checkAnswer(in graphtest.GroupInstance, q question, a multiway.FrontAnswer, want []graphtest.Point) error {
	got, err := checkCuts(in, a.Cuts)
	if err != nil {
		return err
	}
	isProved := a.Status == bicut.Optimal || a.Status == bicut.Infeasible
	if hasCut := a.Status == bicut.Optimal || a.Status == bicut.Feasible; hasCut != (len(got) > 0) {
		return fmt.Errorf("%v with %d cuts", a.Status, len(got))
	}
	if isProved && !slices.Equal(got, want) {
		return fmt.Errorf("%v with %v, want %v", a.Status, got, want)
	}
	for _, p := range got {
		cost, limitsCost := q.budget.CostLimit()
		weight, limitsWeight := q.budget.WeightLimit()
		if limitsCost && p.Cost > cost || limitsWeight && p.Weight > weight {
			return fmt.Errorf("%v is over the budget", p)
		}
	}
	for _, p := range want {
		isBounded := slices.ContainsFunc(a.LowerBounds, func(b bicut.Point) bool { return b.Cost <= p.Cost && b.Weight <= p.Weight })
		if !isBounded || isProved && !slices.Contains(a.LowerBounds, bicut.Point(p)) {
			return fmt.Errorf("%v with the bounds %v on %v", a.Status, a.LowerBounds, p)
		}
	}
	return nil
}

// ask checks a method's answers for one budget and for the front, each under a new context. It returns their statuses.
func ask(t *testing.T, method multiway.Method, newContext func() context.Context, in graphtest.GroupInstance, q question) []bicut.Status {
	t.Helper()
	solver := multiway.Solver{Method: method}
	one, err := solver.Solve(newContext(), problemOf(in), q.budget)
	asFront := multiway.FrontAnswer{Status: one.Status, LowerBounds: []bicut.Point{one.LowerBound}}
	if one.Status == bicut.Optimal || one.Status == bicut.Feasible {
		asFront.Cuts = []bicut.Cut{one.Cut}
	}
	if err := errors.Join(err, checkAnswer(in, q, asFront, q.best())); err != nil {
		t.Fatalf("Solve with %+v: %v\n%v", q.budget, err, in)
	}
	all, err := solver.Front(newContext(), problemOf(in), q.budget)
	if err := errors.Join(err, checkAnswer(in, q, all, q.within)); err != nil {
		t.Fatalf("Front with %+v: %v\n%v", q.budget, err, in)
	}
	return []bicut.Status{one.Status, all.Status}
}

func askToTheEnd(t *testing.T, method multiway.Method, in graphtest.GroupInstance, questions ...question) {
	t.Helper()
	for _, q := range questions {
		statuses := ask(t, method, context.Background, in, q)
		if slices.Contains(statuses, bicut.Feasible) || slices.Contains(statuses, bicut.Unknown) {
			t.Fatalf("%v with %+v, though nothing stopped it\n%v", statuses, q.budget, in)
		}
	}
}

// askAndStop stops a method at random points of a question. It counts the statuses, and demands that the method returns at once.
func askAndStop(t *testing.T, method multiway.Method, in graphtest.GroupInstance, rng *rand.Rand, statuses map[bicut.Status]int) {
	t.Helper()
	const lateLooks = 100 // a stopped search looks once for each option that is left on its way up
	questions := questionsOn(in.Front(), rng)
	q := questions[rng.IntN(len(questions))]
	unstopped := worktest.NewCountdown(1 << 62)
	ask(t, method, func() context.Context { return unstopped }, in, q)
	for range 5 {
		allowed := rng.Int64N(unstopped.Looks()/2 + 1)
		var contexts []*worktest.Countdown
		stopsSoon := func() context.Context {
			contexts = append(contexts, worktest.NewCountdown(allowed))
			return contexts[len(contexts)-1]
		}
		for i, status := range ask(t, method, stopsSoon, in, q) {
			statuses[status]++
			if looks := contexts[i].Looks(); looks > allowed+lateLooks {
				t.Fatalf("%d looks with %+v, of which %d were allowed\n%v", looks, q.budget, allowed, in)
			}
		}
	}
}

func checkManyWereStopped(t *testing.T, statuses map[bicut.Status]int) {
	if statuses[bicut.Feasible] < 10 || statuses[bicut.Unknown] < 10 {
		t.Errorf("too few runs were stopped: %v", statuses)
	}
}

// dense returns an instance that the rules leave much of, with prices of up to so many bits.
func dense(rng *rand.Rand, bits int) graphtest.GroupInstance {
	groups := 2 + rng.IntN(3)
	members := groups + rng.IntN(groups+2)
	vertices := members + []int{11, 8, 6}[groups-2]
	in := graphtest.GroupInstance{Groups: make([][]graphcore.Vertex, groups), Connected: rng.IntN(2) == 0}
	for v := range members {
		in.Groups[v%groups] = append(in.Groups[v%groups], graphcore.Vertex(v))
	}
	price := func() graphcore.Weight { return graphcore.Weight(rng.Int64N(1<<bits) >> rng.IntN(3)) }
	edges := make([]graphcore.Edge, 2*vertices+rng.IntN(vertices))
	for id := range edges {
		free := graphcore.Vertex(members + rng.IntN(vertices-members))
		edges[id] = graphcore.Edge{U: graphcore.Vertex(id % vertices), V: free, Weight: price()}
	}
	if rng.IntN(2) == 0 {
		for range edges {
			in.Costs = append(in.Costs, price())
		}
	}
	in.Graph, _ = graphcore.New(vertices, edges)
	return in
}

func TestAnswersEqualBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for in := range graphtest.RandomGroups(1, instances(5000), 10, 20) {
		askToTheEnd(t, multiway.BranchAndBound, in, questionsOn(in.Front(), rng)...)
	}
}

func TestAnswersEqualBruteForceWhereBoundsAndBranchesAreNeeded(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range instances(600) {
		in := dense(rng, []int{2, 6, 20, 56}[i%4])
		askToTheEnd(t, multiway.BranchAndBound, in, questionsOn(in.Front(), rng)...)
	}
}

func TestStoppedAnswersAreTrue(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	statuses := map[bicut.Status]int{}
	for range instances(400) {
		askAndStop(t, multiway.BranchAndBound, dense(rng, 8), rng, statuses)
	}
	checkManyWereStopped(t, statuses)
}
