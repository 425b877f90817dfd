package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/bicut/internal/split"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work/worktest"
)

// randomSettings have thresholds so low that tiny graphs reach every step, and every cap.
func randomSettings(rng *rand.Rand, scratch *Scratch) Settings {
	either := func(low, high int) int { return [...]int{low, high}[rng.IntN(2)] }
	const all = 2*Branching - 1
	without := Technique(rng.Uint64()&rng.Uint64()) & all
	if rng.IntN(4) > 0 {
		without &^= Branching
	}
	return Settings{Threads: 1, Without: without, Scratch: scratch, Tuning: Tuning{
		PollSteps:     either(1, 1+rng.IntN(200)),
		ShrinkSteps:   float64(either(rng.IntN(400), 1<<20)),
		MaxPoints:     either(rng.IntN(60), 1<<20),
		MaxHeld:       either(0, 1<<20),
		Windows:       split.WindowShape{Stride: 1, MinEdges: 1},
		ManyLayers:    either(3, 100),
		ThinLevels:    either(2, 100),
		MinProbeEdges: either(1, 100),
		MaxProbeReach: 100,
		MinCoreEdges:  either(1, 100),
	}}
}

// A tally counts the outcomes of each step.
type tally struct {
	mu     sync.Mutex
	counts map[string]int
}

var stateNames = [...]string{unfinished: "stopped", proved: "proved", divided: "divided", passed: "passed"}

func (c *tally) watch(s *search) {
	for i, st := range s.steps {
		s.steps[i].run = func(w *worker, t *task) outcome {
			o := st.run(w, t)
			c.mu.Lock()
			defer c.mu.Unlock()
			c.counts[st.name+" "+stateNames[o.state]]++
			return o
		}
	}
}

func (c *tally) demand(t *testing.T, events ...string) {
	t.Helper()
	for _, event := range events {
		if c.counts[event] == 0 && !testing.Short() {
			t.Errorf("no run reached %q; they reached %v", event, c.counts)
		}
	}
}

// A trial is one question with one aim and one set of settings.
type trial struct {
	*question
	aim      aim
	want     []front.Pair
	settings Settings
	tally    *tally
}

func trials(seed uint64, questions, each int, c *tally) func(func(*rand.Rand, trial) bool) {
	if testing.Short() {
		questions /= 10
	}
	return func(yield func(*rand.Rand, trial) bool) {
		rng, scratch := rand.New(rand.NewPCG(seed, 0)), new(Scratch)
		for range questions {
			q := randomQuestion(rng)
			all := q.front()
			for range each {
				a := randomAim(rng, all)
				if !yield(rng, trial{question: q, aim: a, want: a.answer(all), settings: randomSettings(rng, scratch), tally: c}) {
					return
				}
			}
		}
	}
}

// run fails the test if a solution is invalid, or if a bound or a claim to be finished is false.
func (tr trial) run(t *testing.T, ctx context.Context) (finished bool) {
	t.Helper()
	goal := front.NewGoal(tr.aim.order, front.Region{tr.aim.limit})
	var reported []front.Pair
	goal.Watch(func(p front.Progress) { reported = append(reported, p.Bound) })
	s := newSearch(ctx, Problem{Input: tr.input(), Goal: goal, Unlimited: tr.aim.unlimited}, tr.settings)
	tr.tally.watch(s)
	finished, err := s.run()

	var got []front.Pair
	for _, solution := range goal.Incumbents() {
		got = append(got, solution.Pair)
		err = errors.Join(err, tr.check(solution))
		if !solution.Within(tr.aim.limit) {
			err = errors.Join(err, fmt.Errorf("%v is over the limit", solution))
		}
	}
	if finished && !slices.Equal(got, tr.want) {
		err = errors.Join(err, errors.New("it claims to be finished"))
	}
	for _, p := range tr.want {
		if !slices.ContainsFunc(goal.Bound(), func(b front.Point) bool { return b.Within(p) }) {
			err = errors.Join(err, fmt.Errorf("%v is below the bound %v", p, goal.Bound()))
		}
		if slices.ContainsFunc(reported, func(b front.Pair) bool { return !b.Within(p) }) {
			err = errors.Join(err, fmt.Errorf("%v is below one of the reported bounds %v", p, reported))
		}
	}
	if err != nil {
		t.Fatalf("%v\n%+v, without %b, %+v\ngot %v, want %v: %v", tr.question, tr.aim, tr.settings.Without, tr.settings.Tuning, got, tr.want, err)
	}
	return finished
}

func TestEveryKindOfQuestionEqualsBruteForce(t *testing.T) {
	c := &tally{counts: map[string]int{}}
	for rng, tr := range trials(1, 3000, 8, c) {
		tr.settings.Threads = 1 + rng.IntN(2)*rng.IntN(4)
		if !tr.run(t, t.Context()) && tr.settings.uses(Branching) {
			t.Fatalf("%v\n%+v, %+v: it gave up", tr.question, tr.aim, tr.settings)
		}
	}
	c.demand(t,
		"windows of the input divided", "shrink proved", "no budget proved", "windows divided",
		"two-terminal subgraphs divided", "early elimination proved", "probe divided", "relax divided",
		"sweep proved", "deferred shrink divided", "components divided", "elimination proved", "branch divided")
}

func TestASearchStoppedAnywhereClaimsOnlyWhatIsTrue(t *testing.T) {
	c := &tally{counts: map[string]int{}}
	for rng, tr := range trials(2, 1500, 4, c) {
		whole := worktest.NewCountdown(math.MaxInt64)
		tr.run(t, whole)
		for range 8 {
			tr.run(t, worktest.NewCountdown(rng.Int64N(whole.Looks())))
		}
	}
	c.demand(t,
		"windows of the input stopped", "shrink stopped", "no budget stopped",
		"two-terminal subgraphs stopped", "early elimination stopped", "probe stopped", "relax stopped",
		"sweep stopped", "components stopped", "elimination stopped")
}

func TestTheSafetyNetAloneDecidesOnceTheSearchHasRunOut(t *testing.T) {
	fault := errors.New("a fault in the safety net")
	handedOver := 0
	for rng, tr := range trials(3, 300, 1, nil) {
		netFinishes, netErr := rng.IntN(2) == 0, [...]error{nil, fault}[rng.IntN(2)]
		called := false
		p := Problem{Input: tr.input(), Goal: front.NewGoal(tr.aim.order, front.Region{tr.aim.limit})}
		p.SafetyNet = func(context.Context) (bool, error) {
			called = true
			return netFinishes, netErr
		}
		finished, err := Run(t.Context(), p, tr.settings)
		if called {
			handedOver++
		}
		if called && (finished != netFinishes || err != netErr) || !called && !finished {
			t.Fatalf("%v: called %v, and got %v, %v; the net gave %v, %v", tr.question, called, finished, err, netFinishes, netErr)
		}
	}
	if handedOver == 0 {
		t.Error("no search handed over")
	}
}

// The best cut of this ladder crosses one rail near the source and the other near the sink, which
// no window holds. The rungs between cost nothing, as they lead the other way or are free.
func TestWindowsAreSkippedWhereACutCanStretchForFree(t *testing.T) {
	const columns = 40
	for _, symmetric := range []bool{false, true} {
		rng := rand.New(rand.NewPCG(4, 0))
		d := drawing{Rand: rng, question: &question{vertices: 2 + 2*columns, symmetric: symmetric}, costUnit: 1, weightUnit: 1}
		at := func(rail, column int) graph.Vertex {
			switch column {
			case -1:
				return graph.Source
			case columns:
				return graph.Sink
			}
			return graph.FirstInner + graph.Vertex(2*column+rail)
		}
		both := func(u, v graph.Vertex, forward, backward [2]int) {
			a, b := d.enter(len(d.arcs), [][2]int{forward}), d.enter(len(d.arcs)+1, [][2]int{backward})
			if symmetric {
				b = a
			}
			d.arcs = append(d.arcs, arc{u, v, a}, arc{v, u, b})
		}
		for column := range columns + 1 {
			for rail, lightAt := range [...]int{columns - 2, 2} {
				option := [2]int{1, 100}
				if column == lightAt {
					option[1] = 1
				}
				both(at(rail, column-1), at(rail, column), option, option)
			}
			if column < columns {
				both(at(0, column), at(1, column), [2]int{0, 0}, [2]int{1, 100})
			}
		}
		settings := randomSettings(rng, new(Scratch))
		settings.Without = 0
		limit := front.Pair{Cost: 2, Weight: 1000}
		tr := trial{question: d.question, aim: aim{limit: limit}, want: []front.Pair{{Cost: 2, Weight: 2}}, settings: settings, tally: &tally{counts: map[string]int{}}}
		if !tr.run(t, t.Context()) {
			t.Error("it gave up")
		}
	}
}
