package check

import (
	"errors"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/decimal"
)

// A Traffic is what flows through a graph: from sources to sinks, or from supplies to demands.
type Traffic struct {
	Sources, Sinks []string
	Supply, Demand []graphcore.Weight // by vertex

	// Capacities has those of the edges as its weights, on the same scale as the supplies.
	Capacities graphcore.Graph
	Scale      decimal.Scale
}

// Plan tallies what a plan of interdiction removes. Its one weight is the flow that is left.
func (g Graph) Plan(s schema.Solution, t Traffic) (Tally, error) {
	r, err := g.remove(s.Removed, slices.Concat(t.Sources, t.Sinks))
	if err != nil {
		return Tally{}, err
	}
	flow := g.flow(r, t)
	if flow == graphcore.Uncuttable {
		return Tally{}, errors.New("it leaves an unlimited flow")
	}
	if s.Shed != "" {
		shed := -flow
		for _, demand := range t.Demand {
			shed += demand
		}
		if !equal(t.Scale.Format(shed), s.Shed) {
			return Tally{}, fmt.Errorf("it sheds %s, and not %q", t.Scale.Format(shed), s.Shed)
		}
	}
	r.tally.Weights = []string{t.Scale.Format(flow)}
	return r.tally, nil
}

// FlowBefore compares what an answer says of the flow with nothing removed.
func (g Graph) FlowBefore(a *schema.Answer, t Traffic) error {
	if a.FlowBefore == "" {
		return nil
	}
	flow := t.Scale.Format(g.flow(removal{}, t))
	if flow == string(a.FlowBefore) || equal(flow, a.FlowBefore) {
		return nil
	}
	return fmt.Errorf("the flow with nothing removed is %s, and not %.40s", flow, a.FlowBefore)
}

// flow returns the most that is left, which is Uncuttable if it has no limit.
func (g Graph) flow(r removal, t Traffic) graphcore.Weight {
	source, sink := len(g.vertices), len(g.vertices)+1
	n := newNetwork(len(g.vertices) + 2)
	isTerminal := map[string]bool{}
	for _, name := range t.Sources {
		isTerminal[name] = true
		n.add(source, g.vertices[name].id, graphcore.Uncuttable, true)
	}
	for _, name := range t.Sinks {
		isTerminal[name] = true
		n.add(g.vertices[name].id, sink, graphcore.Uncuttable, true)
	}
	isOpen := func(name string) bool { return !r.vertices[name] && (!g.vertices[name].isZone || isTerminal[name]) }
	for name, v := range g.vertices {
		if t.Supply != nil && isOpen(name) {
			n.add(source, v.id, t.Supply[v.id], true)
			n.add(v.id, sink, t.Demand[v.id], true)
		}
	}
	for position, e := range g.edges {
		if !r.edges[position] && isOpen(e.from) && isOpen(e.to) {
			n.add(g.vertices[e.from].id, g.vertices[e.to].id, t.Capacities.Edge(graphcore.EdgeID(e.id)).Weight, e.oneWay)
		}
	}
	return n.maxFlow(source, sink)
}
