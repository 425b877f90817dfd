package search

// The methods of the race.

import (
	"math"
	"sync/atomic"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/cores"
	"github.com/flowaug/cutkit/csp/internal/cuts"
	"github.com/flowaug/cutkit/csp/internal/cycles"
	"github.com/flowaug/cutkit/csp/internal/dp"
	"github.com/flowaug/cutkit/csp/internal/local"
	"github.com/flowaug/cutkit/csp/internal/presolve"
	"github.com/flowaug/cutkit/csp/internal/race"
	"github.com/flowaug/cutkit/csp/internal/relax"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/work"
)

// Turns are longer on a large task, as every method that gets one first has to read it.
const rulesPerTurn = 10_000

// A contest is one race on a task. It ends when the task is finished, or when so much of it can
// be fixed that it is worth starting again.
type contest struct {
	*task.Task
	graph *cycles.Graph // may be nil
	fixed atomic.Pointer[rules.Equivalences]
}

func (s *search) race() (err error) {
	c := &contest{Task: s.Task}
	c.graph, err = s.signedGraph()
	if err != nil {
		return err
	}
	decided := func() bool { return c.fixed.Load() != nil || c.Finished() }
	s.finisher, err = race.Run(s.meter.Allowance(), s.threads, c.methods(), decided)
	if err != nil || s.Finished() {
		return err
	}
	return s.replace(presolve.Merge(s.Task, c.fixed.Load(), s.meter))
}

// methods returns those that suit the task, the likeliest first. On equalities and disequalities
// alone, branch and cut is ahead of all that run on the SAT solver.
func (c *contest) methods() (suited []race.Method) {
	hasClauses, twoObjectives := c.Class > rules.Parity, !c.OneObjective()
	stretch := 1 + len(c.Rules)/rulesPerTurn
	for _, m := range []struct {
		name  string
		share int
		suits bool
		run   func(*task.Task, *work.Meter) error
	}{
		{"branch and cut", 48, c.graph != nil, c.branchAndCut},
		{"constraint generation", 200, hasClauses && twoObjectives, cores.Generate},
		{"core-guided search", 32, hasClauses, cores.Guided},
		{"local search", 12, true, local.Search},
		{"Lagrangian cores", 24, hasClauses && twoObjectives, cores.Lagrangian},
		{"branching on a cut relaxation", 32, hasClauses && c.Class < rules.General, relax.Branch},
		{"wide elimination", 8, true, eliminate},
		{"improving solutions", 8, hasClauses, cores.Improve},
		{"compression to cuts", 1, !hasClauses, compress},
	} {
		if m.suits {
			run := func(meter *work.Meter) error { return m.run(c.Task, meter) }
			suited = append(suited, race.Method{Name: m.name, Share: m.share * stretch, Run: run})
		}
	}
	return suited
}

func eliminate(t *task.Task, meter *work.Meter) error { return dp.Solve(t, math.Inf(1), meter) }

func compress(t *task.Task, meter *work.Meter) error {
	return cuts.Solve(t, meter, cuts.Exact(&bicut.Solver{Threads: 1}, t.Order))
}
