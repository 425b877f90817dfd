package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/schema"
)

const (
	exitInput      = 1
	exitUsage      = 2
	exitInfeasible = 3
	exitUnknown    = 4
)

// A usageError is a fault in the command line that the flag parser cannot see.
type usageError string

func (e usageError) Error() string { return string(e) }

// A failure is a fault in the input, or in writing the output.
type failure struct {
	error
}

func (f failure) Unwrap() error { return f.error }

func verdictOf(s bicut.Status, message string) schema.Verdict {
	return schema.Verdict{Status: s.String(), Message: message}
}

func infeasible(message string) schema.Verdict { return verdictOf(bicut.Infeasible, message) }

func unknown(ctx context.Context) schema.Verdict {
	return verdictOf(bicut.Unknown, whyStopped(ctx)+" before an answer was found")
}

func whyStopped(ctx context.Context) string {
	// A search may stop short of its deadline, to leave time for its answer.
	if !errors.Is(ctx.Err(), context.Canceled) {
		return "the time limit came"
	}
	return "the run was interrupted"
}

func exitFor(v schema.Verdict) int {
	switch v.Status {
	case bicut.Infeasible.String():
		return exitInfeasible
	case bicut.Unknown.String():
		return exitUnknown
	}
	return 0
}

func (a *app) stats() schema.Stats {
	if a.read == 0 {
		return schema.Stats{ReadSeconds: time.Since(a.started).Seconds()}
	}
	return schema.Stats{ReadSeconds: a.read.Seconds(), SolveSeconds: (time.Since(a.started) - a.read).Seconds()}
}

// An emptyAnswer is infeasible or unknown.
type emptyAnswer schema.Answer

func (e emptyAnswer) writeText(w *text) {
	fmt.Fprintf(w, "%s: %s\n", e.Status, plainText(e.Message))
}

func (a *app) noAnswer(v schema.Verdict) error {
	return a.answer(v, emptyAnswer{Verdict: v, Stats: a.stats()})
}

// answer prints a report and sets the exit status. Beside JSON, the verdict's
// message goes to standard error too.
func (a *app) answer(v schema.Verdict, r report) error {
	a.exit = exitFor(v)
	if a.json && v.Message != "" {
		a.tell(v.Status + ": " + v.Message)
	}
	return a.print(r)
}
