package work

import (
	"context"
	"errors"
	"testing"
)

func TestWhatAPartSpendsCountsAgainstTheWhole(t *testing.T) {
	whole := Until(t.Context(), 10).Part(100)
	first, second := whole.Part(60), whole.Part(60)
	if err := first.Meter().Spend(70); !errors.Is(err, ErrSpent) || whole.Err() != nil || second.Err() != nil {
		t.Fatalf("after 70 steps: %v, %v and %v", err, whole.Err(), second.Err())
	}
	if err := second.Meter().Spend(40); !errors.Is(err, ErrSpent) || !errors.Is(whole.Err(), ErrSpent) {
		t.Fatalf("after 110 steps: %v and %v", err, whole.Err())
	}
}

func TestAMeterNoticesTheEndOfItsContextWithinOneInterval(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	meter, steps := Until(ctx, 10).Meter(), 0
	for steps < 100 && meter.Spend(3) == nil {
		steps += 3
	}
	if steps != 9 {
		t.Errorf("it allowed %d steps, want 9", steps)
	}
}

func TestARunChargesEachPollButTheFirstAndThenEndsItsContext(t *testing.T) {
	polls := 0
	err := Until(t.Context(), 1).Part(25).Meter().Run(10, func(ctx context.Context) error {
		for polls < 100 && ctx.Err() == nil {
			polls++
		}
		<-ctx.Done()
		if !errors.Is(ctx.Err(), context.Canceled) {
			t.Errorf("the context ended with %v", ctx.Err())
		}
		return nil
	})
	if polls != 3 || !errors.Is(err, ErrSpent) {
		t.Errorf("it allowed %d polls and ended with %v, want 3 and %v", polls, err, ErrSpent)
	}
}

func TestAGuardEndsItsPartAlone(t *testing.T) {
	refusal := errors.New("a refusal")
	whole := Until(t.Context(), 1)
	part := whole.Guarded(func() error { return refusal }).Part(100)
	if !errors.Is(part.Err(), refusal) || whole.Err() != nil {
		t.Errorf("got %v and %v", part.Err(), whole.Err())
	}
}
