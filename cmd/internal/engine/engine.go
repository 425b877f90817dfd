// Package engine answers questions about an input. It is the one place that calls the solvers: the command
// line, batch and serve are three ways to reach it. It knows no flags and no terminal, though its messages
// name a setting by its flag.
package engine

import (
	"context"
	"sync"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/pieces"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// Settings hold for all questions about an input.
type Settings struct {
	network.Settings

	// ManyCuts indexes the graph, which takes as long as a few small questions of bicut and speeds up all.
	ManyCuts bool
}

// A Network is an open input. It is safe to use from many goroutines.
type Network struct {
	*network.Network
	manyCuts bool

	prepared *network.Cache[*network.Parsed, *bicut.Prepared]
	forests  *network.Cache[*graphcore.Frozen, *pieces.Forest] // of the graphs that are prepared
	solvers  sync.Pool
}

// solvers keep their memory from one question to the next.
type solvers struct {
	cuts  bicut.Solver
	plans interdict.Solver
}

// Open returns an input that is read when a question first needs it, and then kept. Call Close when done.
func Open(input schema.Input, settings Settings) (*Network, error) {
	n, err := network.New(input, settings.Settings)
	if err != nil {
		return nil, err
	}
	return &Network{
		Network:  n,
		manyCuts: settings.ManyCuts,
		prepared: network.NewCache[*network.Parsed, *bicut.Prepared](n),
		forests:  network.NewCache[*graphcore.Frozen, *pieces.Forest](n),
	}, nil
}

// Options say how one question is run. None changes an answer that is proved.
type Options struct {
	// Threads is the most to use; 0 means one for each core.
	Threads int

	// Progress, if set, is told how far a search has come. Calls do not overlap.
	Progress func(Progress)

	// Line takes each line of cuts or augment as it is found. Its error ends the question.
	Line func(schema.Report) error

	// Abridged promises that only the first few items of each point of a front will be listed.
	Abridged bool

	// Shown asks for what it takes to show the answer on its graph.
	Shown bool
}

// Progress is the best value of the objective so far, which is empty while there is none, and its bound.
type Progress struct {
	Best, Bound schema.Number
	IsSize      bool

	// IsProving says that the search has ended, and its certificate is begun. Nothing else is set then.
	IsProving bool
}

// A Result is a report, with what it is about.
type Result struct {
	Report schema.Report

	// These are set if [Options.Shown] is: Marks if there is one solution, and Paths for blocks and bundles.
	Problem *network.Problem
	Marks   *graphio.Marks
	Paths   [][]graphcore.EdgeID // of a maximum flow
}

// Read does all that a question shares with others like it, and returns how the input was read. Ask does
// so too, within the question's time.
func (n *Network) Read(ctx context.Context, q *schema.Question) (*schema.Reading, []schema.Note, error) {
	if q.Command == schema.CSP {
		f, err := n.Formula(ctx)
		if err != nil {
			return nil, nil, err
		}
		return f.Input, f.Notes, nil
	}
	parsed, err := n.Graph(ctx, q)
	if err != nil {
		return nil, nil, err
	}
	_, err = n.prepare(ctx, parsed, q)
	return parsed.Input, parsed.Notes, err
}

// prepare returns nil where that would be of no use to a question.
func (n *Network) prepare(ctx context.Context, parsed *network.Parsed, q *schema.Question) (*bicut.Prepared, error) {
	isExactCut := q.Command == schema.Front || q.Command == schema.Bicut && (q.Method == "" || q.Method == schema.Exact)
	if !n.manyCuts || !isExactCut {
		return nil, nil
	}
	return n.prepared.Get(ctx, parsed, func(ctx context.Context) (*bicut.Prepared, error) {
		return cutProblem(&network.Problem{Parsed: *parsed, Graph: parsed.Graph}).Prepare(ctx)
	})
}

// Ask checks a question, solves it and builds its answer. When ctx ends, or the question's own time limit
// comes, that is the best answer so far, and no error. [schema.ErrorOf] gives an error its code.
func (n *Network) Ask(ctx context.Context, q schema.Question, o Options) (r Result, err error) {
	defer schema.Recover(&err)
	a, err := n.begin(q, o)
	if err != nil {
		return Result{}, err
	}
	if q.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, q.Duration())
		defer cancel()
	}
	a.solvers, _ = n.solvers.Get().(*solvers)
	if a.solvers == nil {
		a.solvers = new(solvers)
	}

	report, err := a.answer(ctx)
	n.solvers.Put(a.solvers) // but not after a panic, which may have left them unfit
	if schema.IsStop(ctx, err) {
		report, err = a.stoppedAnswer(ctx), nil
	}
	if err != nil {
		return Result{}, err
	}
	*report.Tail() = a.tail
	report.Tail().Stats = a.stats()
	a.result.Report = report
	return a.result, nil
}
