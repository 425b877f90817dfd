package work

import "context"

// Context adapts the meter for one call that polls a context's Err, and never waits on Done.
// Each poll but the first counts as that many steps.
//
// Deprecated: its Err may be [ErrSpent] while Done stays open, which breaks a context's contract.
// Use [Meter.Run]. This stays as v0.1.0 of the module has it.
func (m *Meter) Context(stepsPerPoll int) context.Context {
	return &pollOnlyContext{meteredContext{Context: m.allowance.ctx, meter: m, stepsPerPoll: stepsPerPoll}}
}

type pollOnlyContext struct {
	meteredContext
}

func (c *pollOnlyContext) Err() error { return c.poll() }
