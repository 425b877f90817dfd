package local

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/csp/internal/task/tasktest"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
)

func searcherOn(t *testing.T, on *task.Task) *Searcher {
	t.Helper()
	s, err := New(on, tasktest.Meter())
	if err != nil {
		t.Fatal(err)
	}
	s.aim()
	return s
}

func TestTheTallyAndEachEffectStayTrueThroughFlips(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for round := range tasktest.Rounds(3000) {
		p := tasktest.Problem(rng, rules.Class(round%5), 8, 20)
		s := searcherOn(t, task.Unlimited(p))
		for range 20 {
			v := int32(1 + rng.IntN(p.Variables-1))
			expected := s.violated.plus(s.effectOf(v))
			s.flip(v)
			cost, ok := tasktest.Cost(p, s.values)
			if s.violated != expected || ok != (s.violated.hard == 0) || ok && cost != s.violated.pair() {
				t.Fatalf("%v at %v: the tally is %v, was to be %v, and the cost is %v", *p, s.values, s.violated, expected, cost)
			}
		}
	}
}

func TestTheSetOfAMinimumCutIsNeverHeavier(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	lighter := 0
	for round := range tasktest.Rounds(3000) {
		p := tasktest.Problem(rng, rules.Class(round%5), 8, 20)
		before, ok := tasktest.Cost(p, rules.AllTrue(p.Variables))
		if !ok || p.Total().Weight > 1<<20 { // capacities are rounded
			continue
		}
		s := searcherOn(t, task.Unlimited(p))
		if err := s.prepareCutMoves(); err != nil {
			t.Fatal(err)
		}
		if err := s.moveSet(int32(1+rng.IntN(p.Variables-1)), 1+rng.IntN(8)); err != nil {
			t.Fatal(err)
		}
		values, stays := rules.AllTrue(p.Variables), s.cutMoves.network.SourceSide(mincut.Source)
		for v := range values {
			values[v] = stays[s.cutMoves.vertex[v]]
		}
		after, ok := tasktest.Cost(p, values)
		if !ok || after.Weight > before.Weight {
			t.Fatalf("%v: %v costs %v, from %v", *p, values, after, before)
		}
		if after.Weight < before.Weight {
			lighter++
		}
	}
	if lighter == 0 {
		t.Error("no move gained")
	}
}

func TestACutMoveFlipsAClusterThatSingleFlipsCannot(t *testing.T) {
	const cluster = 40
	var b tasktest.Builder
	for u := 1; u <= cluster; u++ {
		for v := 1; v < u; v++ {
			b.Relate(1, u, v, true)
			b.Relate(1, cluster+u, cluster+v, true)
		}
		b.Relate(1, u, cluster+u, false)
	}
	s := searcherOn(t, task.Unlimited(b.Problem(2*cluster+1)))
	if err := s.descend(); err != nil || s.violated.size != cluster {
		t.Fatalf("descent left %v, %v", s.violated, err)
	}
	if err := s.moveSets(10 * sweepsPerMove); err != nil || s.violated.size != 0 {
		t.Errorf("cut moves left %v, %v", s.violated, err)
	}
}

func TestMostTinyTasksGetTheirBestSolution(t *testing.T) {
	const steps = 100_000
	rng := rand.New(rand.NewPCG(3, 0))
	asked, best := 0, 0
	for round := range tasktest.Rounds(1000) {
		q := tasktest.Tiny(rng, round, 8, 20)
		first := q.Task()
		err := tasktest.Meter().Within(steps, func(meter *work.Meter) error { return Search(first, meter) })
		if err != nil && !errors.Is(err, work.ErrSpent) {
			t.Fatal(err)
		}
		q.Check(t, first, "local search")
		if len(q.Want) > 0 {
			asked++
		}
		if found := first.Incumbents(); len(found) > 0 && slices.Contains(q.Want, found[0].Pair) {
			best++
		}
	}
	if share := float64(best) / float64(asked); share < 0.9 || math.IsNaN(share) {
		t.Errorf("%d of %d", best, asked)
	}
}
