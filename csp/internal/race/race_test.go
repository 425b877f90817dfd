package race

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"github.com/flowaug/cutkit/internal/work"
)

// endless returns a method that calls a function between its looks at the meter, until it is stopped.
func endless(name string, between func()) Method {
	return Method{Name: name, Share: 1, Run: func(meter *work.Meter) error {
		for {
			between()
			if err := meter.Poll(); err != nil {
				return err
			}
		}
	}}
}

func never() bool { return false }

func TestMethodsTakeTurnsOnOneThreadUntilOneDecides(t *testing.T) {
	var counts [3]int // with no lock, so the race detector sees any overlap
	var methods []Method
	for i, name := range []string{"first", "second", "third"} {
		methods = append(methods, endless(name, func() { counts[i]++ }))
	}
	var turns, last int
	methods[2] = endless("third", func() {
		if counts[0] != last {
			last = counts[0]
			turns++
		}
	})
	winner, err := Run(work.Until(t.Context(), 1), 1, methods, func() bool { return turns == 3 })
	if winner != "third" || err != nil || counts[1] == 0 {
		t.Errorf("got %q and %v, after %v", winner, err, counts)
	}
}

func TestAMethodThatGivesUpLeavesTheRaceToTheOthers(t *testing.T) {
	var done atomic.Bool
	methods := []Method{
		{Name: "large", Share: 1, Run: func(*work.Meter) error { return work.ErrTooLarge }},
		{Name: "idle", Share: 1, Run: func(*work.Meter) error { return nil }},
		endless("patient", func() { done.Store(true) }),
	}
	if winner, err := Run(work.Until(t.Context(), 1), 1, methods, done.Load); winner != "patient" || err != nil {
		t.Errorf("got %q and %v", winner, err)
	}
}

func TestAFaultOrTheEndOfTheContextStopsEveryMethod(t *testing.T) {
	fault := errors.New("a fault")
	failing := Method{Name: "failing", Share: 1, Run: func(*work.Meter) error { return fault }}
	if winner, err := Run(work.Until(t.Context(), 1), 2, []Method{endless("a", func() {}), failing}, never); winner != "" || !errors.Is(err, fault) {
		t.Errorf("got %q and %v", winner, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if winner, err := Run(work.Until(ctx, 1), 1, []Method{endless("a", func() {}), endless("b", cancel)}, never); winner != "" || !errors.Is(err, context.Canceled) {
		t.Errorf("got %q and %v", winner, err)
	}
}
