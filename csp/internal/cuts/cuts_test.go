package cuts

import (
	"context"
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/csp/internal/task/tasktest"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

func TestCompressionHandsItsLimitOnSizeToEveryCut(t *testing.T) {
	rng, calls := rand.New(rand.NewPCG(9, 0)), 0
	for round := range 600 {
		p, k := tasktest.Problem(rng, rules.Parity, 7, 14), front.Cost(rng.IntN(5))
		if k >= p.Total().Cost {
			continue
		}
		limited := task.New(p, front.Order(round%3), front.Region{{Cost: k, Weight: graphcore.MaxWeight}})
		exact := Exact(new(bicut.Solver), limited.Order)
		method := func(ctx context.Context, g graphcore.Graph, ends graphcore.Terminals, b bicut.Budget) (bicut.FrontResult, error) {
			calls++
			guessed := len(ends.Source) + len(ends.Sink) - 2
			if size, ok := b.SizeLimit(); !ok || size > int(k) || guessed > int(k) {
				t.Fatalf("with k=%d and order %d, a cut got the budget %+v and %d guesses", k, limited.Order, b, guessed)
			}
			return exact(ctx, g, ends, b)
		}
		if err := Solve(limited, tasktest.Meter(), method); err != nil || !limited.Finished() {
			t.Fatal("it did not finish: ", err)
		}
	}
	if calls == 0 {
		t.Error("no cut was asked for")
	}
}

func TestAFailedCutIsNoProof(t *testing.T) {
	var b tasktest.Builder
	b.Relate(1, 1, 2, false)
	b.Relate(2, 1, 2, true)
	for _, c := range []struct {
		answer bicut.FrontResult
		err    error
	}{
		{bicut.FrontResult{Status: bicut.Optimal}, errors.New("a fault")},
		{bicut.FrontResult{Status: bicut.Unknown}, nil},
		{bicut.FrontResult{Status: bicut.Optimal, Cuts: []graphcore.Cut{{Edges: []graphcore.EdgeID{99}}}}, nil},
	} {
		unlimited := task.Unlimited(b.Problem(3))
		method := func(context.Context, graphcore.Graph, graphcore.Terminals, bicut.Budget) (bicut.FrontResult, error) {
			return c.answer, c.err
		}
		if err := Solve(unlimited, tasktest.Meter(), method); unlimited.Finished() {
			t.Errorf("%+v was taken as a proof, with the error %v", c, err)
		}
	}
}
