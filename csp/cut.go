package csp

// The reduction of equalities to Bi-objective Cut. Each variable is a vertex, true
// is the source and false the sink. x = y is an edge, violated when it is cut.

import (
	"fmt"

	"github.com/flowaug/cutkit/graphcore"
)

// A CutInstance is a Bi-objective Cut instance with the way back to assignments.
// Each of its cuts gives an assignment that violates no more constraints than the
// cut has edges, and no more weight.
type CutInstance struct {
	Graph     *graphcore.Frozen
	Terminals graphcore.Terminals

	base values // the value of each variable when it is on the source's side
}

// In a CutInstance variable v is vertex v+1, so the constant true is the source.
const sinkVertex, sourceVertex graphcore.Vertex = 0, 1

func vertexOf(l lit) graphcore.Vertex { return graphcore.Vertex(l.Var() + 1) }

// ReduceToCut returns the instance of a formula of class [Equalities]. For each
// assignment it has a cut of the size and weight violated, so their best answers
// agree. It fails as [Formula.Err] does, or with [ErrClass]. It takes linear time.
func ReduceToCut(f *Formula) (*CutInstance, error) {
	p, err := problemOf(f)
	if err != nil {
		return nil, err
	}
	if c := p.class(); c != Equalities {
		return nil, fmt.Errorf("%w: it is %v", ErrClass, c)
	}
	return p.cutInstance(allTrue(p.variables), nil)
}

func allTrue(variables int) values {
	v := make(values, variables)
	for i := range v {
		v[i] = true
	}
	return v
}

// cutInstance returns the instance in which the sink's side holds the variables that
// differ from base. Every rule must be an equality. In each that base violates, the first
// variable must be the constant or among the pins, which are literals that hold.
func (p *problem) cutInstance(base values, pins []lit) (*CutInstance, error) {
	c := &CutInstance{Terminals: graphcore.Pair(sourceVertex, sinkVertex), base: base}
	changed := make([]bool, p.variables)
	for _, l := range pins {
		if base.holds(l) {
			c.Terminals.Source = append(c.Terminals.Source, vertexOf(l))
		} else {
			c.Terminals.Sink = append(c.Terminals.Sink, vertexOf(l))
			changed[l.Var()] = true
		}
	}
	edges := make([]graphcore.Edge, 0, len(p.rules))
	for _, r := range p.rules {
		x, y, _ := r.body.equality()
		e := graphcore.Edge{U: vertexOf(x), V: vertexOf(y), Weight: r.weight}
		if base.holds(x) != base.holds(y) {
			// The rule holds if exactly one of the two changes.
			e.U = sinkVertex
			if changed[x.Var()] {
				e.U = sourceVertex
			}
		}
		for range r.size { // a rule for several constraints is as many edges
			edges = append(edges, e)
			if !r.hard() {
				e.Weight = 0
			}
		}
	}
	var err error
	c.Graph, err = graphcore.New(p.variables+1, edges)
	return c, err
}

// Assignment returns the assignment of a cut. It fails with
// [graphcore.ErrUnknownEdge], or with [graphcore.ErrTerminalClash] if the edges are
// no cut.
func (c *CutInstance) Assignment(cut graphcore.Cut) (Assignment, error) {
	v, err := c.values(cut.Edges)
	if err != nil {
		return nil, err
	}
	return Assignment(v[1:]), nil
}

func (c *CutInstance) values(cut []graphcore.EdgeID) (values, error) {
	sides, err := c.Graph.Components(cut)
	if err != nil {
		return nil, err
	}
	sides.JoinAll(c.Terminals.Source)
	sides.JoinAll(c.Terminals.Sink)
	if sides.Same(sourceVertex, sinkVertex) {
		return nil, fmt.Errorf("the edges are no cut, and leave a vertex %w", graphcore.ErrTerminalClash)
	}
	v := make(values, len(c.base))
	for i := range v {
		v[i] = c.base[i] != sides.Same(graphcore.Vertex(i+1), sinkVertex)
	}
	return v, nil
}

// guessed reports whether the instance is one of several.
func (c *CutInstance) guessed() bool { return len(c.Terminals.Source)+len(c.Terminals.Sink) > 2 }
