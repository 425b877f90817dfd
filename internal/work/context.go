package work

import (
	"context"
	"sync"
)

// Run calls a function that takes a context, and polls its Err. Each poll but the first counts
// as that many steps, and the context is cancelled by the first that finds the allowance ended.
// Run then returns the allowance's error, and otherwise the function's.
func (m *Meter) Run(stepsPerPoll int, call func(context.Context) error) error {
	inner, cancel := context.WithCancel(m.allowance.ctx)
	defer cancel()
	ctx := &meteredContext{Context: inner, cancel: cancel, meter: m, stepsPerPoll: stepsPerPoll}
	err := call(ctx)
	if ctx.stopped != nil {
		return ctx.stopped
	}
	return err
}

type meteredContext struct {
	context.Context
	cancel       context.CancelFunc
	stepsPerPoll int

	mu      sync.Mutex
	meter   *Meter
	polled  bool
	stopped error // the allowance's
}

func (c *meteredContext) poll() error {
	if c.polled {
		c.meter.unbooked += c.stepsPerPoll
	}
	c.polled = true
	return c.meter.Poll()
}

func (c *meteredContext) Err() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.stopped != nil {
		return c.Context.Err()
	}
	c.stopped = c.poll()
	if c.stopped == nil {
		return nil
	}
	c.cancel()
	return c.Context.Err()
}
