package check

// Plans of interdiction.

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
)

// plan tallies what a plan removes. Its one weight is the flow that is left.
func (g instance) plan(s schema.Solution, areas []schema.Area) (tally, error) {
	if s.Removed == nil || s.Weight != "" || s.Edges != nil || s.Vertices != nil {
		return tally{}, errors.New("it is a plan, but has the fields of a cut")
	}
	r, err := g.remove(s.Removed)
	if err != nil {
		return tally{}, err
	}
	for _, item := range s.Removed {
		what, capacity := "the capacity of a vertex", ""
		if !g.items.Vertices {
			what, capacity = fmt.Sprint("the capacity of edge ", *item.ID), g.format(g.capacity(g.edges[*item.ID]))
		}
		if err := verifyStated(what, item.Weight, capacity); err != nil {
			return tally{}, err
		}
	}
	flow := g.flow(r)
	if flow == graphcore.Uncuttable {
		return tally{}, errors.New("it leaves an unlimited flow")
	}
	if s.Shed != "" && !equal(g.shed(flow), s.Shed) {
		return tally{}, fmt.Errorf("it sheds %s, and not %q", cmp.Or(g.shed(flow), "no demand"), s.Shed)
	}
	r.tally.weights = []string{g.format(flow)}
	return r.tally, g.verifyAreas(areas, r, flow)
}

func (g instance) format(w graphcore.Weight) string { return g.items.Weight.Scale.Format(w) }

func (g instance) capacity(e edge) graphcore.Weight {
	return g.problem.Graph.Edge(graphcore.EdgeID(e.id)).Weight
}

// shed returns the demand that a flow leaves unserved, or "" if there are terminals.
func (g instance) shed(flow graphcore.Weight) string {
	if !g.problem.HasSupplies() {
		return ""
	}
	return g.format(g.problem.TotalDemand - flow)
}

// verifyBefore compares what an answer says of the network with nothing removed.
func (g instance) verifyBefore(a *schema.Answer) error {
	flow := g.flow(removal{})
	return cmp.Or(
		verifyStated("the flow with nothing removed", a.FlowBefore, g.format(flow)),
		verifyStated("the demand", a.Demand, g.shed(0)),
		verifyStated("what is shed with nothing removed", a.ShedBefore, g.shed(flow)),
	)
}

// flow returns the most that is left, which is Uncuttable if it has no limit.
func (g instance) flow(r removal) graphcore.Weight {
	source, sink := len(g.vertices), len(g.vertices)+1
	n := newFlows(len(g.vertices) + 2)
	isTerminal := map[string]bool{}
	for _, name := range g.sources {
		isTerminal[name] = true
		n.add(source, g.vertices[name].id, graphcore.Uncuttable, true)
	}
	for _, name := range g.sinks {
		isTerminal[name] = true
		n.add(g.vertices[name].id, sink, graphcore.Uncuttable, true)
	}
	isOpen := func(name string) bool { return !r.vertices[name] && (!g.vertices[name].isZone || isTerminal[name]) }
	for name, v := range g.vertices {
		if g.problem.HasSupplies() && isOpen(name) {
			n.add(source, v.id, g.problem.Supply[v.id], true)
			n.add(v.id, sink, g.problem.Demand[v.id], true)
		}
	}
	for position, e := range g.edges {
		if !r.edges[position] && isOpen(e.from) && isOpen(e.to) {
			n.add(g.vertices[e.from].id, g.vertices[e.to].id, g.capacity(e), e.oneWay)
		}
	}
	return n.maxFlow(source, sink)
}
