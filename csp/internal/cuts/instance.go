// Package cuts reduces equalities and disequalities to Bi-objective Cut.
//
// Measured against base values, each rule that the base satisfies says that its two variables
// both keep their values or both change. That is an edge, violated when it is cut, with the
// variables that change on the sink's side. Guess one variable of each other rule, and that rule
// becomes an edge to a terminal. This is iterative compression (Reed, Smith and Vetta, 2004).
package cuts

import (
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

// An Instance is a graph with the way back from its cuts to values.
type Instance struct {
	Graph     *graphcore.Frozen
	Terminals graphcore.Terminals
	Base      rules.Values // the value of each variable when it is on the source's side
}

// Variable v is vertex v+1, so the constant true is the source.
const sink, source graphcore.Vertex = 0, 1

func vertexOf(variable int32) graphcore.Vertex { return graphcore.Vertex(variable + 1) }

// newInstance returns the instance in which the pins hold. Every rule must be an equality. In
// each that base violates, the first variable must be the constant or pinned.
func newInstance(p *rules.Problem, base rules.Values, pins []sat.Lit, meter *work.Meter) (*Instance, error) {
	c := &Instance{Terminals: graphcore.Pair(source, sink), Base: base}
	changed := make([]bool, p.Variables)
	for _, l := range pins {
		if base.Holds(l) {
			c.Terminals.Source = append(c.Terminals.Source, vertexOf(l.Var()))
		} else {
			c.Terminals.Sink = append(c.Terminals.Sink, vertexOf(l.Var()))
			changed[l.Var()] = true
		}
	}
	edges := make([]graphcore.Edge, 0, len(p.Rules))
	for _, r := range p.Rules {
		if err := meter.Spend(rules.Steps); err != nil {
			return nil, err
		}
		x, y, _ := r.Body.Equality()
		e := graphcore.Edge{U: vertexOf(x.Var()), V: vertexOf(y.Var()), Weight: r.Weight}
		switch { // a rule that base violates holds if exactly one of the two changes
		case base.Holds(x) == base.Holds(y):
		case changed[x.Var()]:
			e.U = source
		default:
			e.U = sink
		}
		for range r.Size { // a rule for several constraints is as many edges
			edges = append(edges, e)
			if !r.Hard() {
				e.Weight = 0
			}
		}
	}
	var err error
	c.Graph, err = graphcore.New(p.Variables+1, edges)
	return c, err
}

// Values returns the values of a cut. It fails with [graphcore.ErrUnknownEdge], or with
// [graphcore.ErrTerminalClash] if the edges are no cut.
func (c *Instance) Values(cut []graphcore.EdgeID) (rules.Values, error) {
	sides, err := c.Graph.Components(cut)
	if err != nil {
		return nil, err
	}
	sides.JoinAll(c.Terminals.Source)
	sides.JoinAll(c.Terminals.Sink)
	if sides.Same(source, sink) {
		return nil, fmt.Errorf("the edges are no cut, and leave a vertex %w", graphcore.ErrTerminalClash)
	}
	values := make(rules.Values, len(c.Base))
	for v, unchanged := range c.Base {
		values[v] = unchanged != sides.Same(vertexOf(int32(v)), sink)
	}
	return values, nil
}

// guessed reports whether the instance is one of several.
func (c *Instance) guessed() bool { return len(c.Terminals.Source)+len(c.Terminals.Sink) > 2 }

// Instances calls visit with the instance of each guess, until that returns false. It fails with
// the meter's error, or if the problem is too large for a graph.
func Instances(p *rules.Problem, base rules.Values, meter *work.Meter, visit func(*Instance) (bool, error)) error {
	unchanged := toGuess(p, base)
	pins := slices.Clone(unchanged)
	for {
		c, err := newInstance(p, base, pins, meter)
		if err != nil {
			return err
		}
		more, err := visit(c)
		if err != nil || !more || !nextGuess(pins, unchanged) {
			return err
		}
	}
}

// toGuess returns the first variable of each rule that base violates, as the literal that holds.
func toGuess(p *rules.Problem, base rules.Values) []sat.Lit {
	var literals []sat.Lit
	for _, r := range p.Rules {
		if x, y, _ := r.Body.Equality(); x != sat.True && base.Holds(x) != base.Holds(y) {
			literals = append(literals, base.True(x.Var()))
		}
	}
	slices.Sort(literals)
	return slices.Compact(literals)
}

// nextGuess counts up in binary, with a changed literal for a one. It reports false after the last.
func nextGuess(pins, unchanged []sat.Lit) bool {
	for i := range pins {
		pins[i] = pins[i].Not()
		if pins[i] != unchanged[i] {
			return true
		}
	}
	return false
}
