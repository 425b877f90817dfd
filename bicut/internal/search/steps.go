package search

import (
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/bicut/internal/split"
)

// A step is one thing to try on a task. It is skipped if its technique is off, or if the graph
// lacks what it needs. When it runs, the task's open region is not empty.
type step struct {
	name      string
	technique Technique
	needs     graph.Traits
	run       func(*worker, *task) outcome
}

// allSteps returns the steps in order. From the fourth on, the task's view is a whole, shrunk graph.
func allSteps() []step {
	return []step{
		{name: "split vertices", needs: graph.VertexOptions, run: (*worker).splitVertices},
		{name: "windows of the input", technique: Splitting, needs: split.InputWindowsNeed, run: (*worker).splitInput},
		{name: "shrink", run: (*worker).shrink},
		{name: "no budget", run: (*worker).solveUnlimited},
		{name: "windows", technique: Splitting, needs: split.WindowsNeed, run: (*worker).splitIntoWindows},
		{name: "two-terminal subgraphs", technique: Elimination, run: (*worker).replaceSubgraphs},
		{name: "early elimination", technique: Elimination, run: (*worker).raceIfLong},
		{name: "probe", technique: Probing, run: (*worker).probe},
		{name: "relax", run: (*worker).relax},
		{name: "sweep", technique: Sweeping, run: (*worker).sweepIfHalved},
		{name: "merge solutions", technique: Probing, needs: graph.Interdiction, run: (*worker).mergeSolutions},
		{name: "deferred shrink", run: (*worker).resumeShrinking},
		{name: "components", technique: Splitting, run: (*worker).splitIntoComponents},
		{name: "elimination", technique: Elimination, run: (*worker).raceIfHalved},
		{name: "anneal", technique: Probing, run: (*worker).annealIfDue},
		{name: "branch", technique: Branching, run: (*worker).branch},
	}
}

// solve searches a task and all its descendants. It holds on to no graph that it is done with.
func (w *worker) solve(t task) outcome {
	for {
		o := w.advance(&t)
		switch {
		case o.state != divided:
			return o
		case len(o.children) != 1:
			return w.solveAll(o.children)
		}
		t = o.children[0]
	}
}

// advance takes a task through its steps, until one does not pass.
func (w *worker) advance(t *task) outcome {
	t.visit.meter = t.allowance.Meter()
	if err := t.meter().Poll(); err != nil {
		return w.stop(t, err)
	}
	defer t.meter().Book()
	o := t.passIfOpen()
	for o.state == passed {
		if t.visit.nextStep == len(w.steps) {
			return t.unfinished() // branching is switched off
		}
		s := &w.steps[t.visit.nextStep]
		t.visit.nextStep++
		if w.uses(s.technique) && t.graph().Traits.Has(s.needs) {
			o = s.run(w, t)
		}
	}
	return o
}
