// Package race runs several methods in turns, on fewer threads than there are methods. No
// method is best on all formulas, and each gains from the solutions that the others find.
//
// Each method has a goroutine, and runs while it holds a thread. Whenever it looks at its meter
// after its time is up, it passes the thread on, and waits for its next turn.
package race

import (
	"errors"
	"sync"
	"time"

	"github.com/flowaug/cutkit/internal/work"
)

// slice is how long a method with a share of 1 runs before the next has its turn.
const slice = 250 * time.Microsecond

// errOver stops the methods that are still running when the race is decided.
var errOver = errors.New("the race is over")

// A Method is one way to search. Its share is its part of the time.
type Method struct {
	Name  string
	Share int

	// Run gives up by returning nil or [work.ErrTooLarge]. Any other error ends the race.
	Run func(*work.Meter) error
}

type race struct {
	threads chan struct{} // it has an entry for each thread in use
	decided func() bool

	mu     sync.Mutex
	over   bool
	winner string
	err    error
}

// Run runs the methods until the race is decided, and returns the name of the one that was
// first to find it so. That is "" if all have given up. It fails with the allowance's error or
// a method's. No method is running when it returns.
func Run(allowance *work.Allowance, threads int, methods []Method, decided func() bool) (winner string, err error) {
	r := &race{threads: make(chan struct{}, min(threads, len(methods))), decided: decided}
	group := work.Group{OnPanic: r.abandon}
	for _, m := range methods {
		t := &turn{race: r, method: m}
		t.begin()
		group.Go(func() { t.run(allowance) })
	}
	group.Wait()
	return r.winner, r.err
}

// abandon ends the race with no winner.
func (r *race) abandon() {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.over = true
}

// update takes in how a method stands, and reports whether the race is over.
func (r *race) update(method string, err error) (over bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch {
	case r.over:
	case r.decided():
		r.over = true
		r.winner = method
	case err != nil && !errors.Is(err, work.ErrTooLarge):
		r.over = true
		r.err = err
	}
	return r.over
}

// A turn is a method's hold on a thread.
type turn struct {
	race    *race
	method  Method
	started time.Time
}

func (t *turn) begin() {
	t.race.threads <- struct{}{} // those who wait go in order
	t.started = time.Now()
}

func (t *turn) end() { <-t.race.threads }

func (t *turn) run(allowance *work.Allowance) {
	defer t.end()
	meter := allowance.Guarded(t.guard).Meter()
	err := meter.Poll()
	if err == nil {
		err = t.method.Run(meter)
	}
	t.race.update(t.method.Name, err)
}

// guard is called whenever the method looks at its meter.
func (t *turn) guard() error {
	if t.race.update(t.method.Name, nil) {
		return errOver
	}
	if time.Since(t.started) > time.Duration(t.method.Share)*slice {
		t.end()
		t.begin()
	}
	return nil
}
