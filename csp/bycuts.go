package csp

// Solving a formula of equalities and disequalities through its cut instances.

import (
	"context"
	"errors"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A cutMethod answers one instance within a budget, with one cut or with its whole front.
type cutMethod func(context.Context, graphcore.Graph, graphcore.Terminals, bicut.Budget) (bicut.FrontResult, error)

// oneCut returns the method for a function such as [bicut.Solve].
func oneCut(solve func(context.Context, graphcore.Graph, graphcore.Terminals, bicut.Budget) (bicut.Result, error)) cutMethod {
	return func(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, b bicut.Budget) (bicut.FrontResult, error) {
		r, err := solve(ctx, g, t, b)
		answer := bicut.FrontResult{Status: r.Status, LowerBounds: []bicut.Bound{{Size: r.SizeLowerBound, Weight: r.LowerBound}}}
		if r.Status == bicut.Optimal || r.Status == bicut.Feasible {
			answer.Cuts = []graphcore.Cut{r.Cut}
		}
		return answer, err
	}
}

// exactCuts returns the solver's exact method for the search's order.
func (s *search) exactCuts(solver *bicut.Solver) cutMethod {
	if s.order == front.WholeFront {
		return solver.Front
	}
	return oneCut(solver.Solve)
}

// byCuts reduces the problem to cuts, and solves each instance by one method after another. It
// reports true only if some method has proved its answers for all instances.
func (s *search) byCuts(ctx context.Context, methods ...cutMethod) (finished bool, err error) {
	base := allTrue(s.variables) // for equalities, this is ReduceToCut
	if s.class() == Parity {
		base, err = s.smallestBase(ctx)
	}
	switch {
	case errors.Is(err, errOverBudget):
		return true, nil
	case ctx.Err() != nil:
		return false, nil
	case err != nil:
		return false, err
	}
	instances, err := s.compress(base)
	if err != nil {
		return false, err
	}
	for _, method := range methods {
		finished = true
		for c := range instances {
			proved, err := s.solveInstance(ctx, c, method)
			if err != nil || ctx.Err() != nil {
				return false, err
			}
			finished = finished && proved
		}
		if finished {
			break
		}
	}
	return finished, nil
}

// solveInstance offers the best assignments of one instance, and reports whether they are proved
// so. Each call of the method gets the limit on size, if there is one, as its time depends on that.
func (s *search) solveInstance(ctx context.Context, c *CutInstance, method cutMethod) (proved bool, err error) {
	wanted := s.goal.Wanted()
	if len(wanted) == 0 {
		return true, nil
	}
	box := wanted.Box()
	budget := bicut.MaxSize(int(box.Cost)).AndMaxWeight(box.Weight)
	if s.order == front.Cheapest {
		if box.Cost < s.total().Cost {
			return s.solveByFallingSize(ctx, c, method, box)
		}
		budget = bicut.MaxWeight(box.Weight)
	}
	answer, err := s.offerCuts(ctx, c, method, budget)
	if err != nil {
		return false, err
	}
	if !c.guessed() {
		var bound front.Front
		for _, b := range answer.LowerBounds {
			bound = bound.Extend(front.Pair{Cost: front.Cost(b.Size), Weight: b.Weight})
		}
		s.goal.Prove(bound)
	}
	return isProof(answer.Status), nil
}

// solveByFallingSize finds the smallest cut within both limits, for which there is no budget. It
// asks for the lightest, and then for a smaller one, until there is none.
func (s *search) solveByFallingSize(ctx context.Context, c *CutInstance, method cutMethod, limit front.Pair) (proved bool, err error) {
	proved = true
	for k := int(limit.Cost); k >= 0; {
		answer, err := s.offerCuts(ctx, c, method, bicut.MaxSize(k).AndMaxWeight(limit.Weight))
		if err != nil {
			return false, err
		}
		proved = proved && isProof(answer.Status)
		if len(answer.Cuts) == 0 {
			break
		}
		k = answer.Cuts[0].Size() - 1
	}
	return proved, nil
}

func (s *search) offerCuts(ctx context.Context, c *CutInstance, method cutMethod, b bicut.Budget) (bicut.FrontResult, error) {
	answer, err := method(ctx, c.Graph, c.Terminals, b)
	if err != nil {
		return bicut.FrontResult{}, err
	}
	for _, cut := range answer.Cuts {
		v, err := c.values(cut.Edges)
		if err != nil {
			return bicut.FrontResult{}, err
		}
		s.offer(v)
	}
	return answer, nil
}

func isProof(s bicut.Status) bool { return s == bicut.Optimal || s == bicut.Infeasible }
