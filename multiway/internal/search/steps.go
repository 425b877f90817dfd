package search

// An outcome is what a step has done with a task.
type outcome uint8

const (
	passed   outcome = iota // the next step is due
	repeated                // the first step is due, perhaps on a smaller graph
	finished                // the task has no wanted labelling left
)

// A step is one thing to do on a task. When it runs, the task's open region is not empty.
type step struct {
	name string
	run  func(*searcher, *task) (outcome, error)
}

// allSteps returns the steps in order. Those from "sweep" to "repeat" are one round.
func allSteps() []step {
	return []step{
		{name: "isolate", run: (*searcher).isolate},
		{name: "sweep", run: (*searcher).sweep},
		{name: "flow", run: (*searcher).flow},
		{name: "round", run: (*searcher).round},
		{name: "judge the progress", run: (*searcher).judgeProgress},
		{name: "move the multiplier", run: (*searcher).moveMultiplier},
		{name: "fix", run: (*searcher).fix},
		{name: "repeat", run: (*searcher).repeatUntilStalled},
		{name: "dive", run: (*searcher).dive},
		{name: "guess the weight", run: (*searcher).guess},
		{name: "branch", run: (*searcher).branch},
	}
}

// solve searches a task and all its descendants. The task becomes the last of those.
func (s *searcher) solve(t *task) error {
	for next := 0; s.narrow(t); next++ {
		if err := s.meter.Poll(); err != nil {
			return err
		}
		o, err := s.steps[next].run(s, t)
		if err != nil || o == finished {
			return unlessInfeasible(err)
		}
		if o == repeated {
			next = -1
		}
	}
	return nil
}
