package interdict

import (
	"context"
	"testing"
	"testing/synctest"
	"time"
)

// The clock of a bubble moves only when all in it wait, so these times are exact.
func TestTheReserveComesBeforeADeadlineAndAfterACancellation(t *testing.T) {
	const never = time.Hour
	for _, c := range []struct {
		firstFlow, deadline, cancellation time.Duration
		searchEnds, evaluationEnds        time.Duration
	}{
		{time.Second, 100 * time.Second, never, 95 * time.Second, 99750 * time.Millisecond},
		{time.Second, 10 * time.Second, never, 8 * time.Second, 10 * time.Second},
		{time.Second, 3 * time.Second, never, 2 * time.Second, 3 * time.Second},
		{time.Second, time.Second, never, time.Second, time.Second + minEvaluation},
		{time.Second, never, 5 * time.Second, 5 * time.Second, 7 * time.Second},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), c.deadline)
			defer cancel()
			defer time.AfterFunc(c.cancellation, cancel).Stop()
			times := startSchedule()
			time.Sleep(c.firstFlow)
			times.endFirstFlow()

			endOf := func(phase context.Context, cancel context.CancelFunc) time.Duration {
				defer cancel()
				<-phase.Done()
				return time.Since(times.start)
			}
			searchEnds := endOf(times.forSearch(ctx))
			evaluationEnds := endOf(times.forEvaluation(ctx))
			if searchEnds != c.searchEnds || evaluationEnds != c.evaluationEnds {
				t.Errorf("%v: the phases ended at %v and %v", c, searchEnds, evaluationEnds)
			}
		})
	}
}
