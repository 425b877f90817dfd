package lagrange

// Path relinking (Glover, Laguna and Martí, 2000) finds cuts between two supported solutions,
// which no flow finds. It moves the vertices from their sides in the solution within the budget
// to their sides in the one beyond it, in order of number, and takes the best cut on the way.

import (
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
)

// A path leads from one cut to another. At position i, the vertices below i have moved.
type path struct {
	from, to []bool
}

func (p path) onSourceSide(v, position graph.Vertex) bool {
	if v < position {
		return p.to[v]
	}
	return p.from[v]
}

// relink offers the lightest cut in the open region on the path across a step's segment.
func (r *Relaxation) relink(step multiplier.Step) error {
	p := path{from: r.sideOf(step.Within.ID), to: r.sideOf(step.Beyond.ID)}
	objective := r.LastBound().Objective
	r.traceChanges(p, objective)
	if err := r.problem.Meter.Spend(len(r.problem.Graph.Edges) * work.PerEdge / 2); err != nil {
		return err
	}

	best, lightest := graph.None, front.NoLimit.Weight+1
	var now change
	for position, c := range r.changes {
		now.add(c)
		if now.blocked == 0 && now.Weight < lightest && r.open.Contains(now.Pair) {
			best, lightest = graph.Vertex(position), now.Weight
		}
	}
	if best == graph.None {
		return nil
	}
	side := make([]bool, len(p.from))
	for v := range side {
		side[v] = p.onSourceSide(graph.Vertex(v), best)
	}
	r.collectCut(side, objective)
	if err := r.offerCut(); err != nil {
		return err
	}
	r.fix(r.open, &r.fixed)
	return nil
}

// A change is what a cut gains or loses.
type change struct {
	front.Pair
	blocked int // arcs that have no option within the box
}

func (c *change) add(other change) {
	c.Pair = c.Plus(other.Pair)
	c.blocked += other.blocked
}

func (c *change) subtract(other change) {
	c.Pair = c.Minus(other.Pair)
	c.blocked -= other.blocked
}

// traceChanges fills changes with how the cut at each position differs from the one before.
func (r *Relaxation) traceChanges(p path, objective multiplier.Objective) {
	g, box := r.problem.Graph, r.open.Box()
	r.changes = adjacency.Filled(r.changes, g.Vertices+1, change{})
	for i := range g.Edges {
		e := &g.Edges[i]
		var before change
		for _, position := range [...]graph.Vertex{0, min(e.U, e.V) + 1, max(e.U, e.V) + 1} {
			var now change
			switch u, v := p.onSourceSide(e.U, position), p.onSourceSide(e.V, position); {
			case u && !v:
				now = payment(g.Forward(e), objective, box)
			case v && !u:
				now = payment(g.Backward(e), objective, box)
			}
			if now != before {
				r.changes[position].add(now)
				r.changes[position].subtract(before)
				before = now
			}
		}
	}
}

// payment returns what an arc adds to a cut.
func payment(options front.Front, objective multiplier.Objective, box front.Pair) change {
	best, _ := objective.Best(options, box)
	if best < 0 {
		return change{blocked: 1}
	}
	return change{Pair: options[best].Pair}
}
