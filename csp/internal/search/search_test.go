package search

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/csp/internal/dp"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/csp/internal/task/tasktest"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/internal/work/worktest"
)

// finishByTrying finishes a task by offering all values.
func finishByTrying(t *task.Task) {
	tasktest.Solutions(t.Problem, func(v rules.Values, _ front.Pair) { t.Offer(v) })
	t.Finish()
}

func TestEachStepKeepsTheBestSolutions(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	all := slices.Concat(shrinkingSteps(), deeperSteps())
	tookEffect := make([]int, len(all))
	for round := range tasktest.Rounds(6000) {
		q := tasktest.Tiny(rng, round, 9, 20)
		for i, step := range all {
			first := q.Task()
			s := &search{Task: first, threads: 1, meter: tasktest.Meter()}
			if round%2 == 0 { // some steps do more once there is a solution
				if err := s.findFirstSolution(); err != nil {
					t.Fatal(err)
				}
			}
			before := len(first.Incumbents())
			if err := step.run(s); err != nil {
				t.Fatalf("%v: %s: %v", q, step.name, err)
			}
			if s.Task != first || len(first.Incumbents()) > before {
				tookEffect[i]++
			}
			q.Check(t, first, step.name)
			finishByTrying(s.Task)
			q.Check(t, first, step.name+" and trying all values")
		}
	}
	for i, count := range tookEffect {
		if count == 0 {
			t.Errorf("step %d, %s, never did anything", i, all[i].name)
		}
	}
}

// Tiny problems never reach the race, so this runs each of its methods alone.
func TestEachMethodAloneEqualsBruteForce(t *testing.T) {
	const allowance = 300_000 // for those that may never finish
	rng := rand.New(rand.NewPCG(2, 0))
	finished := map[string]int{}
	for round := range tasktest.Rounds(3000) {
		q := tasktest.Tiny(rng, round, 7, 16)
		contestOn := func(on *task.Task) *contest {
			graph, err := (&search{Task: on, meter: tasktest.Meter()}).signedGraph()
			if err != nil {
				t.Fatal(err)
			}
			return &contest{Task: on, graph: graph}
		}
		for i := range contestOn(q.Task()).methods() {
			c := contestOn(q.Task())
			m := c.methods()[i]
			steps, isComplete := math.Inf(1), m.Name != "local search" && (m.Name != "branch and cut" || c.Class <= rules.Parity)
			if !isComplete {
				steps = allowance
			}
			err := tasktest.Meter().Within(steps, m.Run)
			gaveUp := errors.Is(err, work.ErrSpent) || errors.Is(err, work.ErrTooLarge)
			if err != nil && !gaveUp || err == nil && isComplete && !c.Finished() && c.fixed.Load() == nil {
				t.Fatalf("%v: %s did not finish: %v", q, m.Name, err)
			}
			q.Check(t, c.Task, m.Name)
			if c.Finished() && len(q.Want) > 0 {
				finished[m.Name]++
			}
		}
	}
	if len(finished) != 9 {
		t.Errorf("the methods that finished: %v", finished)
	}
}

// band returns a problem that is too wide for the steps before the race, but not for an
// elimination with time to spare. Some have narrow places, and so fall into blocks.
func band(rng *rand.Rand, round int) *rules.Problem {
	const height, length = 11, 3
	var b tasktest.Builder
	pieces, heaviest := 1+round%3, []int{1, 4, 1000}[rng.IntN(3)]
	for piece := range pieces {
		first := 1 + piece*(height*length-1)
		for i := range height * length {
			for range min(i, 5) {
				weight := graphcore.Weight(1 + rng.IntN(heaviest))
				b.Relate(weight, first+i, first+i-1-rng.IntN(min(i, height)), rng.IntN(2) > 0)
			}
		}
	}
	return b.Problem(2 + pieces*(height*length-1))
}

// bandQuestions returns some questions on a band, answered by elimination.
func bandQuestions(t *testing.T, rng *rand.Rand, round int) (questions []tasktest.Question) {
	t.Helper()
	whole := task.New(band(rng, round), front.WholeFront, front.Region{front.NoLimit})
	if err := dp.Solve(whole, math.Inf(1), tasktest.Meter()); err != nil {
		t.Fatal(err)
	}
	var best []front.Pair
	for _, found := range whole.Incumbents() {
		best = append(best, found.Pair)
	}
	for range 4 {
		questions = append(questions, tasktest.Ask(rng, whole.Problem, best))
	}
	return questions
}

func TestWiderProblemsEqualElimination(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	finishers := map[string]int{}
	for round := range tasktest.Rounds(60) {
		for i, q := range bandQuestions(t, rng, round) {
			first := q.Task()
			// A node does not race. With two objectives, its tree is the product of those of the blocks.
			isNode := i == 0 && q.Order != front.WholeFront && (first.OneObjective() || round%3 == 0)
			s := &search{Task: first, threads: 1 + round%2, isNode: isNode}
			if err := s.run(tasktest.Meter()); err != nil || !first.Finished() {
				t.Fatalf("%v: %v", q, err)
			}
			q.Check(t, first, s.finisher)
			finishers[s.finisher]++
		}
	}
	if finishers["branch and cut"] == 0 {
		t.Errorf("the finishers: %v", finishers)
	}
}

func TestASearchStoppedAnywhereClaimsOnlyWhatIsTrue(t *testing.T) {
	const pollSteps = 64
	rng := rand.New(rand.NewPCG(4, 0))
	stopped := 0
	for round := range tasktest.Rounds(600) {
		q := tasktest.Tiny(rng, round, 9, 24)
		if round%40 == 0 {
			q = bandQuestions(t, rng, round)[0]
		}
		looks := int64(math.MaxInt64)
		for range 8 {
			first, ctx := q.Task(), worktest.NewCountdown(rng.Int64N(looks))
			_, err := Solve(first, 1, nil, work.Until(ctx, pollSteps).Meter())
			if looks == math.MaxInt64 {
				looks = ctx.Looks() + 1
			}
			if err != nil && !errors.Is(err, context.Canceled) || err == nil && !first.Finished() {
				t.Fatalf("%v: %v", q, err)
			}
			q.Check(t, first, "a stop")
			if !first.Finished() {
				stopped++
			}
		}
	}
	if stopped == 0 {
		t.Error("no run was stopped")
	}
}

func TestFixingBySizeLeavesLittleOfAWellConnectedProblem(t *testing.T) {
	const n, planted = 5000, 5
	rng := rand.New(rand.NewPCG(7, 0))
	var b tasktest.Builder
	for v := 1; v <= n; v++ {
		for range 3 {
			b.Relate(10, v, 1+rng.IntN(n), true)
		}
	}
	for v := n + 1; v <= n+planted; v++ { // one heavy constraint against two light ones
		b.Relate(100, v, 1+rng.IntN(n), false)
		b.Relate(1, v, 1+rng.IntN(n), true)
		b.Relate(2, v, 1+rng.IntN(n), true)
	}
	first := task.New(b.Problem(n+planted+1), front.Lightest, front.Region{{Cost: 7, Weight: graphcore.MaxWeight}})
	s := &search{Task: first, threads: 1, meter: tasktest.Meter()}
	if err := s.fixBySize(); err != nil || s.Variables > 100 {
		t.Errorf("%d variables are left: %v", s.Variables, err)
	}
	if err := s.run(s.meter); err != nil || first.Incumbents()[0].Weight != 306 {
		t.Errorf("got %v, %v; want 306", first.Incumbents()[0].Pair, err)
	}
}
