// Package cli is the cutkit program: flags, printing and exit statuses. Each
// command has a file of its name.
package cli

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"

	module "github.com/flowaug/cutkit/cmd"
	"github.com/spf13/cobra"
)

// An app is one run of the program.
type app struct {
	out    *bufio.Writer
	screen screen

	json      bool
	seed      uint64
	threads   int
	timeLimit time.Duration
	format    string
	encoding  string

	exit    int
	started time.Time
	read    time.Duration // how long the input took, or 0 while it is being read
}

// Main runs the program and returns its exit status.
func Main(args []string) int {
	a := &app{out: bufio.NewWriterSize(os.Stdout, 64<<10), screen: screenOf(os.Stdout), started: time.Now()}
	signal.Ignore(syscall.SIGPIPE) // a closed pipe becomes an error, which ends the run quietly
	root := a.rootCommand()
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	if flushErr := a.out.Flush(); err == nil && flushErr != nil {
		err = failure{flushErr}
	}
	switch {
	case err == nil, errors.Is(err, syscall.EPIPE):
		return a.exit
	case errors.As(err, new(failure)):
		a.tell(err.Error())
		return exitInput
	}
	a.tell(err.Error())
	fmt.Fprintf(os.Stderr, "Run '%s --help' for the flags and an example.\n", cmd.CommandPath())
	return exitUsage
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "cutkit",
		Short: "Exact small and light cuts in graphs, and almost satisfiable formulas",
		Long: `cutkit finds cuts that have few edges and little weight, and proves them best.
It does the same for the failures that leave the least flow in a network, and for
the constraints that an assignment of a formula violates.

Exit status: 0 for an answer, 1 for bad input, 2 for wrong usage,
3 if it is proved that there is no answer, 4 if none was found in time.`,
		Example:       "  cutkit bicut grid.csv --source plant --sink city -k 3",
		Version:       module.Version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	flags := root.PersistentFlags()
	flags.BoolVar(&a.json, "json", false, "print JSON")
	flags.Uint64Var(&a.seed, "seed", 1, "seed for the random methods")
	flags.IntVar(&a.threads, "threads", 0, "most threads to use (default: one for each core)")
	flags.DurationVar(&a.timeLimit, "time-limit", 0, "stop with the best answer so far after this long, such as 30s")
	flags.StringVar(&a.format, "format", "", "the input's format (default: detected)")
	flags.StringVar(&a.encoding, "encoding", "", "the input's encoding, such as windows-1250 (default: detected)")
	a.addCommands(root)
	return root
}

// maxThreads keeps a slip of the finger from starting a million goroutines.
const maxThreads = 4096

// action wraps a command's work. Its context ends at the time limit, on Ctrl-C
// and on SIGTERM; a second signal kills the program. Any error but a usageError
// is a fault in the input.
func (a *app) action(work func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		if err := checkRefusals(cmd); err != nil {
			return err
		}
		if a.threads < 0 || a.threads > maxThreads || a.timeLimit < 0 {
			return usageError(fmt.Sprintf("--threads takes 0 to %d, and --time-limit cannot be negative", maxThreads))
		}
		if a.threads == 0 {
			a.threads = runtime.GOMAXPROCS(0)
		}
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		context.AfterFunc(ctx, stop)
		if a.timeLimit > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithDeadline(ctx, a.started.Add(a.timeLimit))
			defer cancel()
		}
		err := work(ctx, args)
		if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
			err = a.noAnswer(unknown(ctx))
		}
		if err == nil || errors.As(err, new(usageError)) {
			return err
		}
		return failure{err}
	}
}

// note tells the user of choices that the input did not settle.
func (a *app) note(notes ...string) {
	for _, note := range notes {
		a.tell("note: " + note)
	}
}

// tell writes a line to standard error.
func (a *app) tell(message string) { fmt.Fprintln(os.Stderr, "cutkit:", plainText(message)) }
