package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/flowaug/cutkit/bicut"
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

// A verdict is the head of every answer.
type verdict struct {
	Status  string `json:"status"`
	Message string `json:"message,omitempty"`
}

func verdictOf(s bicut.Status, message string) verdict { return verdict{s.String(), message} }

func infeasible(message string) verdict { return verdictOf(bicut.Infeasible, message) }

func unknown(ctx context.Context) verdict {
	return verdictOf(bicut.Unknown, whyStopped(ctx)+" before an answer was found")
}

func whyStopped(ctx context.Context) string {
	// A search may stop short of its deadline, to leave time for its answer.
	if !errors.Is(ctx.Err(), context.Canceled) {
		return "the time limit came"
	}
	return "the run was interrupted"
}

func (v verdict) exit() int {
	switch v.Status {
	case bicut.Infeasible.String():
		return exitInfeasible
	case bicut.Unknown.String():
		return exitUnknown
	}
	return 0
}

// stats is the tail of every answer but the streamed ones.
type stats struct {
	ReadSeconds  float64 `json:"read_seconds"`
	SolveSeconds float64 `json:"solve_seconds"`
}

func (a *app) stats() stats {
	if a.read == 0 {
		return stats{ReadSeconds: time.Since(a.started).Seconds()}
	}
	return stats{a.read.Seconds(), (time.Since(a.started) - a.read).Seconds()}
}

// An emptyAnswer is infeasible or unknown.
type emptyAnswer struct {
	verdict
	Stats stats `json:"stats"`
}

func (e emptyAnswer) writeText(w *text) {
	fmt.Fprintf(w, "%s: %s\n", e.Status, plainText(e.Message))
}

func (a *app) noAnswer(v verdict) error { return a.answer(v, emptyAnswer{v, a.stats()}) }

// answer prints a report and sets the exit status. Beside JSON, the verdict's
// message goes to standard error too.
func (a *app) answer(v verdict, r report) error {
	a.exit = v.exit()
	if a.json && v.Message != "" {
		a.tell(v.Status + ": " + v.Message)
	}
	return a.print(r)
}
