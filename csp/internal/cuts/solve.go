package cuts

import (
	"context"
	"errors"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A Method answers one instance within a budget, with one cut or with its whole front.
type Method func(context.Context, graphcore.Graph, graphcore.Terminals, bicut.Budget) (bicut.FrontResult, error)

// OneCut returns the method for a function such as [bicut.Solve].
func OneCut(solve func(context.Context, graphcore.Graph, graphcore.Terminals, bicut.Budget) (bicut.Result, error)) Method {
	return func(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b bicut.Budget) (bicut.FrontResult, error) {
		r, err := solve(ctx, g, t, b)
		answer := bicut.FrontResult{Status: r.Status, LowerBounds: []bicut.Bound{{Size: r.SizeLowerBound, Weight: r.LowerBound}}}
		if r.Status == bicut.Optimal || r.Status == bicut.Feasible {
			answer.Cuts = []graphcore.Cut{r.Cut}
		}
		return answer, err
	}
}

// Exact returns the solver's exact method for an order.
func Exact(solver *bicut.Solver, order front.Order) Method {
	if order == front.WholeFront {
		return solver.Front
	}
	return OneCut(solver.Solve)
}

// Solve compresses a task of equalities and disequalities, and goes on as [SolveFrom].
func Solve(t *task.Task, meter *work.Meter, methods ...Method) error {
	wanted := t.Wanted()
	if len(wanted) == 0 {
		t.Finish()
		return nil
	}
	base := rules.AllTrue(t.Variables)
	var err error
	if t.Class == rules.Parity {
		base, err = smallestBase(t, wanted.Box().Cost, meter)
	}
	if errors.Is(err, errOverBudget) {
		t.Finish()
		return nil
	}
	if err != nil {
		return err
	}
	return SolveFrom(t, base, meter, methods...)
}

// SolveFrom solves each instance of a base by one method after another. It finishes the task once
// some method has proved its answers for all instances. It fails with the meter's error, or with
// a method's.
func SolveFrom(t *task.Task, base rules.Values, meter *work.Meter, methods ...Method) error {
	for _, method := range methods {
		s := solver{Task: t, method: method, meter: meter, proved: true}
		if err := Instances(t.Problem, base, meter, s.solveInstance); err != nil {
			return err
		}
		if s.proved {
			t.Finish()
			break
		}
	}
	return nil
}

type solver struct {
	*task.Task
	method Method
	meter  *work.Meter
	proved bool // whether each answer so far was
}

// solveInstance offers the best values of one instance, and reports whether any more are wanted.
// Each call of the method gets the limit on size, if there is one, as its time depends on that.
func (s *solver) solveInstance(c *Instance) (bool, error) {
	wanted := s.Wanted()
	if len(wanted) == 0 {
		return false, nil
	}
	box := wanted.Box()
	budget := bicut.MaxSize(int(box.Cost)).AndMaxWeight(box.Weight)
	if s.Order == front.Cheapest && !s.Uniform() {
		if box.Cost < s.Total.Cost {
			return true, s.solveByFallingSize(c, box)
		}
		budget = bicut.MaxWeight(box.Weight)
	}
	answer, err := s.offerCuts(c, budget)
	if !c.guessed() && len(answer.LowerBounds) > 0 {
		var bound front.Front
		for _, b := range answer.LowerBounds {
			bound = bound.Extend(front.Pair{Cost: front.Cost(b.Size), Weight: b.Weight})
		}
		s.ProveSet(bound)
	}
	return true, err
}

// solveByFallingSize finds the smallest cut within both limits, for which there is no budget. It
// asks for the lightest, and then for a smaller one, until there is none.
func (s *solver) solveByFallingSize(c *Instance, limit front.Pair) error {
	for k := int(limit.Cost); k >= 0; {
		answer, err := s.offerCuts(c, bicut.MaxSize(k).AndMaxWeight(limit.Weight))
		if err != nil || len(answer.Cuts) == 0 {
			return err
		}
		k = answer.Cuts[0].Size() - 1
	}
	return nil
}

// offerCuts calls the method. If that is stopped, it returns its answer so far with the error.
func (s *solver) offerCuts(c *Instance, b bicut.Budget) (answer bicut.FrontResult, err error) {
	stopped := s.meter.Run(work.PollSteps, func(ctx context.Context) error {
		answer, err = s.method(ctx, c.Graph, c.Terminals, b)
		return nil
	})
	if err != nil {
		return bicut.FrontResult{}, err
	}
	for _, cut := range answer.Cuts {
		v, err := c.Values(cut.Edges)
		if err != nil {
			return bicut.FrontResult{}, err
		}
		s.Offer(v)
	}
	s.proved = s.proved && (answer.Status == bicut.Optimal || answer.Status == bicut.Infeasible)
	return answer, stopped
}
