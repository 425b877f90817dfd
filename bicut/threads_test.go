package bicut

import (
	"errors"
	"math"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/flowaug/cutkit/flowaug"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphtest"
)

func TestAnyNumberOfThreadsSamples(t *testing.T) {
	in := graphtest.Grid(3, 4)
	method := flowaug.Tuned{Rand: rand.NewPCG(1, 0), Threads: math.MaxInt}
	r, err := (&Solver{Threads: math.MaxInt}).Sample(t.Context(), in.Graph, in.Terminals, MaxSize(3), method, 10)
	if err != nil || r.Cut.Size() != 3 {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestAPanicOnAnyThreadReachesTheCaller(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	in := bisection(rng, 14)
	s := eagerSolver(rng)
	s.Threads = 4
	for panics := true; panics; {
		calls, fatal := 0, 1+rng.IntN(20)
		s.Progress = func(_, _ graphcore.Weight) {
			if calls++; calls == fatal {
				panic("a fault")
			}
		}
		func() {
			defer func() { panics = recover() == "a fault" }()
			if _, err := s.Front(t.Context(), in.Graph, in.Terminals, Budget{}); err != nil {
				t.Fatal(err)
			}
		}()
		if panics != (calls >= fatal) {
			t.Fatalf("after %d calls, of which call %d panics, the caller saw one: %v", calls, fatal, panics)
		}
	}
}

func TestCallsOfProgressDoNotOverlapOnASharedSolver(t *testing.T) {
	var running atomic.Int32
	report := func() {
		if running.Add(1) > 1 {
			t.Error("two calls overlap")
		}
		runtime.Gosched()
		running.Add(-1)
	}
	s := Solver{Progress: func(_, _ graphcore.Weight) { report() }, SizeProgress: func(_, _ int) { report() }}
	var group sync.WaitGroup
	for in := range graphtest.Random(2, 200, 8, 16) {
		group.Go(func() {
			if _, err := s.Solve(t.Context(), in.Graph, in.Terminals, MaxSize(4)); err != nil {
				t.Error(err)
			}
		})
	}
	group.Wait()
}

func TestABadArgumentIsOneErrorInBothPackages(t *testing.T) {
	in := graphtest.Grid(1, 1)
	_, own := Solve(t.Context(), in.Graph, in.Terminals, MaxSize(-1))
	_, other := flowaug.Tuned{Threads: -1}.Augmentations(t.Context(), in.Graph, in.Terminals, 1)
	if !errors.Is(own, flowaug.ErrArgument) || !errors.Is(other, ErrArgument) {
		t.Errorf("got %v and %v", own, other)
	}
}
