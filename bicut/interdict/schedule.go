package interdict

import (
	"context"
	"time"
)

const (
	// The plans of a stopped search may take evaluationFlows times as long as the first flow did.
	// A front has many, so they may also take one part in evaluationShare of the call's time.
	evaluationFlows, evaluationShare = 2, 20

	// minEvaluation lets a small network be evaluated even after a pause of the garbage collector.
	minEvaluation = 5 * time.Millisecond
)

// A schedule shares a call's time between the search, and the flows that its plans need if it is
// stopped.
type schedule struct {
	start     time.Time
	firstFlow time.Duration
}

func startSchedule() schedule { return schedule{start: time.Now()} }

func (s *schedule) endFirstFlow() { s.firstFlow = time.Since(s.start) }

// reserve returns the time for evaluation, in a call that lasts until the given moment.
func (s *schedule) reserve(end time.Time) time.Duration {
	return max(evaluationFlows*s.firstFlow, end.Sub(s.start)/evaluationShare)
}

// hasReserve reports whether the search can leave all of it.
func (s *schedule) hasReserve(ctx context.Context) bool {
	deadline, limited := ctx.Deadline()
	return !limited || s.reserve(deadline) <= time.Until(deadline)/2
}

// forSearch returns a context that ends early enough to leave the reserve. The search gets at least
// half of the time that is left, as it needs no reserve if it finishes.
func (s *schedule) forSearch(ctx context.Context) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited {
		return ctx, func() {}
	}
	reserve := min(s.reserve(deadline), time.Until(deadline)/2)
	return context.WithDeadline(ctx, deadline.Add(-reserve))
}

// forEvaluation returns a context for the reserve. It outlasts a cancellation, and a deadline by at
// most minEvaluation.
func (s *schedule) forEvaluation(ctx context.Context) (context.Context, context.CancelFunc) {
	allowed := s.reserve(time.Now())
	if deadline, limited := ctx.Deadline(); limited {
		allowed = min(allowed, time.Until(deadline))
	}
	return context.WithTimeout(context.WithoutCancel(ctx), max(allowed, minEvaluation))
}
