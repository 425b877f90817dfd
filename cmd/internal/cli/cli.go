// Package cli is the command line. It turns flags into an input and a question, hands those to the engine,
// and turns the report into output and an exit status.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"sync"
	"syscall"
	"time"

	module "github.com/flowaug/cutkit/cmd"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/spf13/cobra"
)

const (
	exitInput      = 1
	exitUsage      = 2
	exitInfeasible = 3
	exitUnknown    = 4
)

// An app is one run of the program, with the flags that all commands take.
type app struct {
	*console
	seed      uint64
	threads   int
	timeLimit time.Duration
	format    string
	encoding  string
	strict    bool

	started time.Time
	isBusy  bool // whether the flags were parsed, and a command has begun
	exit    int

	pacing       sync.Mutex
	largestInput int
}

// Main runs the program and returns its exit status.
func Main(args []string) int {
	a := &app{console: newConsole(), started: time.Now()}
	signal.Ignore(syscall.SIGPIPE) // a closed pipe becomes an error, which ends the run quietly
	root := a.rootCommand()
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	if flushErr := a.flush(); err == nil {
		err = flushErr
	}
	if err == nil || errors.Is(err, syscall.EPIPE) {
		return a.exit
	}
	a.tell(err.Error())
	if a.isBusy && schema.ErrorOf(err).Code != schema.BadQuestion {
		return exitInput
	}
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
	flags.BoolVar(&a.strict, "strict", false, "refuse the input where it would be read by a guess that a flag can settle")
	addCommands(root, a)
	return root
}

// maxThreads keeps a slip of the finger from starting a million goroutines.
const maxThreads = 4096

// action wraps a command's work. Its context ends at the time limit, on Ctrl-C and on SIGTERM; a second
// signal kills the program.
func (a *app) action(work func(ctx context.Context, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		a.isBusy = true
		if err := checkRefusals(cmd); err != nil {
			return err
		}
		if a.threads < 0 || a.threads > maxThreads || a.timeLimit < 0 {
			return schema.Misuse(fmt.Sprintf("--threads takes 0 to %d, and --time-limit cannot be negative", maxThreads))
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
		return work(ctx, args)
	}
}

// input returns the one at a path, with the options that all commands take.
func (a *app) input(path string, o schema.Options) schema.Input {
	o.Format, o.Encoding, o.Strict = a.format, a.encoding, a.strict
	return schema.Input{Path: path, Options: o}
}
