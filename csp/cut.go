package csp

// The reductions to Bi-objective Cut.

import (
	"iter"

	"github.com/flowaug/cutkit/csp/internal/cuts"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/graphcore"
)

// A CutInstance is a Bi-objective Cut instance with the way back to assignments.
// Each of its cuts gives an assignment that violates no more constraints than the
// cut has edges, and no more weight.
type CutInstance struct {
	Graph     *graphcore.Frozen
	Terminals graphcore.Terminals

	base rules.Values // the value of each variable when it is on the source's side
}

func publish(c *cuts.Instance) *CutInstance {
	return &CutInstance{Graph: c.Graph, Terminals: c.Terminals, base: c.Base}
}

// ReduceToCut returns the instance of a formula of class [Equalities]. For each
// assignment it has a cut of the size and weight violated, so their best answers
// agree. It fails as [Formula.Err] does, or with [ErrClass]. It takes linear time.
func ReduceToCut(f *Formula) (*CutInstance, error) {
	p, err := problemOfClass(f, Equalities)
	if err != nil {
		return nil, err
	}
	return firstInstance(p, rules.AllTrue(p.Variables))
}

// firstInstance fails only if the problem is too large for a graph.
func firstInstance(p *rules.Problem, base rules.Values) (first *CutInstance, err error) {
	err = cuts.Instances(p, base, endless(), func(c *cuts.Instance) (bool, error) {
		first = publish(c)
		return false, nil
	})
	return first, err
}

// Compress returns the instances of a formula of class [Parity] or [Equalities]. If
// the base violates v constraints, there are at most 2^v, each made in linear time.
// For each assignment one of them has a cut of the size and weight violated, so the
// best of their answers is the formula's.
//
// It fails as [Formula.Violated] does, or with [ErrClass].
func Compress(f *Formula, base Assignment) (iter.Seq[*CutInstance], error) {
	if err := f.check(base); err != nil {
		return nil, err
	}
	p, err := problemOfClass(f, Parity)
	if err != nil {
		return nil, err
	}
	values := base.values()
	if _, err := firstInstance(p, values); err != nil {
		return nil, err
	}
	return func(yield func(*CutInstance) bool) {
		err := cuts.Instances(p, values, endless(), func(c *cuts.Instance) (bool, error) { return yield(publish(c)), nil })
		if err != nil {
			panic("csp: an instance is invalid, though the first has its size and weights: " + err.Error())
		}
	}, nil
}

// Assignment returns the assignment of a cut. It fails with
// [graphcore.ErrUnknownEdge], or with [graphcore.ErrTerminalClash] if the edges are
// no cut.
func (c *CutInstance) Assignment(cut graphcore.Cut) (Assignment, error) {
	instance := cuts.Instance{Graph: c.Graph, Terminals: c.Terminals, Base: c.base}
	v, err := instance.Values(cut.Edges)
	if err != nil {
		return nil, err
	}
	return assignmentOf(v), nil
}
