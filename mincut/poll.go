package mincut

import "context"

// pollWork is the work between two looks at the context, where a unit is a visit
// to an arc, an edge or a vertex. It keeps a look cheap beside the work, and the
// wait for the next one under about a millisecond. Callers may count the looks
// as a measure of work.
const pollWork = 1 << 15

// A poller looks at a context at an even rate. A call whose poller has seen the
// context end returns its error at once, whatever state the scratch is left in.
type poller struct {
	ctx    context.Context // nil if nothing can interrupt the work
	credit int             // the work that may be done before the next look
	err    error           // what the last look saw
}

func newPoller(ctx context.Context) poller { return poller{ctx: ctx, credit: pollWork} }

// release drops the context, which a solver must not keep alive between calls.
func (p *poller) release() { *p = poller{} }

// look looks at the context. Each solve does so once out of turn, so that even
// the smallest fails if its context has ended.
func (p *poller) look() error {
	if p.ctx != nil {
		p.err = p.ctx.Err()
	}
	return p.err
}

// charge counts work, and leaves any look that falls due to the next spend. It is
// for sequential scans, and for steps that must not be left half done.
func (p *poller) charge(work int) { p.credit -= work }

// spend counts work, takes the looks that are due, and reports whether to go on.
// If not, err says why. In an inner loop a bool costs less than an error.
func (p *poller) spend(work int) bool {
	p.credit -= work
	return p.credit > 0 || p.catchUp()
}

func (p *poller) catchUp() bool {
	for p.credit <= 0 {
		if p.look() != nil {
			return false
		}
		p.credit += pollWork
	}
	return true
}

// inBatches makes a pass over the ids 0 to count-1, with a look between batches.
// That keeps the pass's own loop free of calls, and so in registers.
func (p *poller) inBatches(count int, pass func(from, to int) error) error {
	for from := 0; from < count; from += pollWork {
		to := min(from+pollWork, count)
		if err := pass(from, to); err != nil {
			return err
		}
		if !p.spend(to - from) {
			return p.err
		}
	}
	return nil
}
