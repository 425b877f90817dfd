package csp

import (
	"context"
	"sync"
	"time"
)

// A method is one exact way to search. Its share is its part of the time.
type method struct {
	name  string
	share int
	run   func(context.Context) (finished bool)
}

// slice is how long a method with a share of 1 runs before the next has its turn.
const slice = 500 * time.Microsecond

// A turn is the context of a method in a portfolio. Polling it passes the thread on when
// the method's time is up, so a portfolio of any size needs no more threads than it has.
type turn struct {
	context.Context
	threads chan struct{}
	length  time.Duration
	started time.Time
}

func (t *turn) Err() error {
	if time.Since(t.started) > t.length {
		<-t.threads
		t.begin()
	}
	return t.Context.Err()
}

// Done is nil, so that no callee moves its polling to another goroutine.
func (t *turn) Done() <-chan struct{} { return nil }

func (t *turn) begin() {
	t.threads <- struct{}{} // those who wait go in order
	t.started = time.Now()
}

// runPortfolio runs the methods until one finishes, and returns its name, or "". No method
// is best on all formulas, and each gains from the solutions that the others find.
func runPortfolio(ctx context.Context, threads int, methods []method) string {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	tokens, winners := make(chan struct{}, min(threads, len(methods))), make(chan string, len(methods)+1)
	var group sync.WaitGroup
	for _, m := range methods {
		t := &turn{Context: ctx, threads: tokens, length: time.Duration(m.share) * slice}
		t.begin()
		group.Go(func() {
			if ctx.Err() == nil && m.run(t) {
				winners <- m.name
				cancel()
			}
			<-tokens
		})
	}
	group.Wait()
	winners <- ""
	return <-winners
}
