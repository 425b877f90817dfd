// Package worktest stops computations at exact points, for tests that must not depend on a clock.
package worktest

import (
	"context"
	"sync/atomic"
)

// A Countdown is a context that ends after some looks at its Err.
type Countdown struct {
	context.Context
	allowed int64
	looks   atomic.Int64
}

// NewCountdown returns a context that allows that many looks.
func NewCountdown(looks int64) *Countdown {
	return &Countdown{Context: context.Background(), allowed: looks}
}

// Err counts a look.
func (c *Countdown) Err() error {
	if c.looks.Add(1) > c.allowed {
		return context.Canceled
	}
	return nil
}

// Looks returns how many there have been.
func (c *Countdown) Looks() int64 { return c.looks.Load() }
