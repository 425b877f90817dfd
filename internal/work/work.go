// Package work counts what a computation does, so that it stops soon after its
// context ends or its allowance is spent.
//
// The unit is the step: a few nanoseconds, such as one pair of points in a sum of
// fronts. An [Allowance] is shared between goroutines. Each goroutine spends from it
// through a [Meter] of its own, which is cheap enough for an inner loop.
package work

import (
	"context"
	"errors"
	"math"
	"sync/atomic"
)

const (
	// PerEdge is the steps that one edge takes in one pass over a graph.
	PerEdge = 16

	// PollSteps is the usual distance between two looks at the context, which
	// comes to about a tenth of a millisecond.
	PollSteps = 1 << 15
)

var (
	// ErrSpent means that an allowance has run out.
	ErrSpent = errors.New("the allowance of work is spent")

	// ErrTooLarge means that a method gave up, as it would hold too much memory.
	ErrTooLarge = errors.New("the method would hold too much memory")
)

// An Allowance is how long a computation may go on. What is spent from a part counts
// against the whole too.
type Allowance struct {
	ctx       context.Context
	pollSteps int
	whole     *Allowance // nil if only the context limits it
	left      atomic.Int64
	guard     *func() error // may be nil; a pointer, so that allowances stay comparable
}

// Until returns the allowance that lasts as long as the context. Its meters look at
// the context every pollSteps steps.
func Until(ctx context.Context, pollSteps int) *Allowance {
	return &Allowance{ctx: ctx, pollSteps: pollSteps}
}

// Part returns an allowance of at most that many steps, out of a.
func (a *Allowance) Part(steps float64) *Allowance {
	const endless = 1 << 62
	part := &Allowance{ctx: a.ctx, pollSteps: a.pollSteps, whole: a}
	part.left.Store(int64(min(steps, endless)))
	return part
}

// Guarded returns a part of a that lasts until the guard returns an error. Each look at the
// part calls the guard, which may wait. That lets computations take turns on a thread.
func (a *Allowance) Guarded(guard func() error) *Allowance {
	part := a.Part(math.Inf(1))
	part.guard = &guard
	return part
}

// Err returns the context's error, [ErrSpent], a guard's error, or nil if work may go on.
func (a *Allowance) Err() error {
	if err := a.ctx.Err(); err != nil {
		return err
	}
	for part := a; part.whole != nil; part = part.whole {
		if part.left.Load() < 0 {
			return ErrSpent
		}
		if part.guard == nil {
			continue
		}
		if err := (*part.guard)(); err != nil {
			return err
		}
	}
	return nil
}

// Meter returns a meter for one goroutine.
func (a *Allowance) Meter() *Meter { return &Meter{allowance: a, pollSteps: a.pollSteps} }

// A Meter gathers steps, and now and then books them against its allowance.
type Meter struct {
	allowance *Allowance
	pollSteps int
	unbooked  int
}

// NewMeter returns a meter that only the context stops.
func NewMeter(ctx context.Context) *Meter { return Until(ctx, PollSteps).Meter() }

// Allowance returns what the meter spends from.
func (m *Meter) Allowance() *Allowance { return m.allowance }

// Within calls a function with a meter for at most that many steps, which count against m too.
func (m *Meter) Within(steps float64, call func(*Meter) error) error {
	part := m.allowance.Part(steps).Meter()
	defer part.Book()
	return call(part)
}

// Spend counts steps. Whenever enough have gathered, it returns what [Meter.Poll] does.
func (m *Meter) Spend(steps int) error {
	m.unbooked += steps
	if m.unbooked < m.pollSteps {
		return nil
	}
	return m.Poll()
}

// Poll books the steps so far, and returns the allowance's error.
func (m *Meter) Poll() error {
	m.Book()
	return m.allowance.Err()
}

// Book takes the steps so far from the allowance.
func (m *Meter) Book() {
	for part := m.allowance; part.whole != nil; part = part.whole {
		part.left.Add(-int64(m.unbooked))
	}
	m.unbooked = 0
}
