package csp

// The steps of the exact solver, in order.

import (
	"cmp"
	"context"
	"runtime"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// search shrinks, solves what is left, and lifts the solutions back.
func (s *Solver) search(ctx context.Context, top *search) (ending, error) {
	r := &reduction{problem: top.problem, image: identity(top.variables)}
	first, outcome := r.applyHardRules(ctx)
	switch outcome {
	case sat.Stopped:
		return ending{}, nil
	case sat.Refuted:
		return contradiction, nil
	}
	top.offer(first)
	if !top.unlimited() && r.class() == Parity && !r.tieByCycles(ctx, top) {
		return ending{finisher: "cycle packing"}, nil
	}
	image := r.breakSymmetry()
	r.fixPureLiterals(image)
	r.substitute(image)
	finisher, err := s.searchCore(ctx, top, r)
	return ending{finisher: finisher}, err
}

// searchCore solves what shrinking has left. It returns the name of the step that finished, or "".
func (s *Solver) searchCore(ctx context.Context, top *search, r *reduction) (finisher string, err error) {
	if r.broken || !r.paid.Within(top.limit) {
		return "shrinking", nil
	}
	threads := cmp.Or(s.Threads, runtime.GOMAXPROCS(0))
	core := newSearch(r.problem, top.order, top.limit.Minus(r.paid))
	if r.class() == Equalities {
		defer r.liftAll(core, top)
		solver := &bicut.Solver{Threads: threads}
		solver.Progress, solver.SizeProgress = s.progressAbove(r.paid)
		if finished, err := core.byCuts(ctx, core.exactCuts(solver)); !finished {
			return "", err
		}
		return "reduction to a cut", nil
	}
	if plan, narrow := core.planElimination(ctx); narrow && core.quick(plan) && core.byElimination(ctx, plan.Order) {
		r.liftAll(core, top)
		return "elimination", nil
	}

	r.solveThinParts(ctx, top.unlimited())
	if !r.paid.Within(top.limit) {
		return "elimination", nil
	}
	core = newSearch(r.problem, top.order, top.limit.Minus(r.paid))
	defer r.liftAll(core, top)
	core.goal.Watch(front.Watcher(s.progressAbove(r.paid)))
	return runPortfolio(ctx, threads, core.methods()), nil
}

// liftAll gives the search on the first problem what one on the reduced problem has found and proved.
func (r *reduction) liftAll(core, first *search) {
	for _, found := range core.goal.Incumbents() {
		first.offer(r.lift(core.valuesFrom(found.Items)))
	}
	first.goal.Prove(front.SumOfBounds(core.goal.Bound(), front.Front{{Pair: r.paid}}))
}

// progressAbove returns the solver's progress functions, for a problem that has lost what is paid.
func (s *Solver) progressAbove(paid front.Pair) (weights func(best, bound weight), sizes func(best, bound int)) {
	if s.Progress != nil {
		weights = func(best, bound weight) {
			if best != graphcore.Uncuttable {
				best += paid.Weight
			}
			s.Progress(best, bound+paid.Weight)
		}
	}
	if s.SizeProgress != nil {
		sizes = func(best, bound int) {
			if best >= 0 {
				best += int(paid.Cost)
			}
			s.SizeProgress(best, bound+int(paid.Cost))
		}
	}
	return weights, sizes
}

// pricedElimination names the one method that may give up on any formula.
const pricedElimination = "priced elimination"

// methods returns those that suit the problem, the likeliest first.
func (s *search) methods() (all []method) {
	class := s.class()
	_, uniform := s.uniformWeight()
	twoLimits := !s.unlimited() && !uniform
	if twoLimits && class > Parity {
		all = append(all, method{"constraint generation", 100, s.byGeneration})
	}
	all = append(all, method{"core-guided search", 16, s.byCores})
	if twoLimits && s.mixable() {
		all = append(all, method{"priced cores", 16, s.byPricedCores}, method{pricedElimination, 16, s.byPricedElimination})
	}
	if class == Coupled || class == TwoSAT {
		all = append(all, method{"branching on a cut relaxation", 8, s.byBranching})
	}
	all = append(all, method{"elimination", 8, func(ctx context.Context) bool {
		plan, narrow := s.planElimination(ctx)
		return narrow && s.byElimination(ctx, plan.Order)
	}}, method{"improving solutions", 4, s.byImprovement})
	if class <= Parity {
		all = append(all, method{"compression to cuts", 1, s.byCompression})
	}
	return all
}

func (s *search) byCompression(ctx context.Context) bool {
	finished, err := s.byCuts(ctx, s.exactCuts(&bicut.Solver{Threads: 1}))
	return finished && err == nil
}
