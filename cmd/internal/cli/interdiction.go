package cli

// A network with terminals or supplies, as interdict, batch and check ask about it.

import (
	"context"
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// An interdiction is a problem whose weights are capacities. With supplies, it has no
// terminals.
type interdiction struct {
	problem
	supply, demand []graphcore.Weight
	totalDemand    graphcore.Weight
}

func (q interdiction) hasSupplies() bool { return q.supply != nil }

func (q interdiction) suppliers() (vertices []graphcore.Vertex) {
	for v, supply := range q.supply {
		if supply != 0 {
			vertices = append(vertices, graphcore.Vertex(v))
		}
	}
	return vertices
}

// hasSupplies reports whether there are some to use in place of terminals.
func (n network) hasSupplies(column string) bool {
	return column != "" || n.Format == graphio.MATPOWER
}

func (a *app) withSupplies(n network, column string) (interdiction, error) {
	for v := range graphcore.Vertex(n.Graph.NumVertices()) {
		if n.IsZone(v) {
			return interdiction{}, errors.New("--supply cannot keep paths out of the file's zones; name terminals with --source and --sink")
		}
	}
	supplies, err := n.Supplies(column)
	if err != nil {
		return interdiction{}, err
	}
	if supplies.Rounded && !n.Rounded {
		a.noteRounding("capacities and supplies", supplies.Scale)
	}
	it := *n.items
	it.weightScale = supplies.Scale
	it.rounded = it.rounded || supplies.Rounded
	n.items = &it
	q := interdiction{
		problem: problem{network: n, Graph: supplies.Graph},
		supply:  supplies.Supply,
		demand:  supplies.Demand,
	}
	for _, demand := range q.demand {
		q.totalDemand += demand
	}
	if q.totalDemand == 0 {
		a.note("no vertex has a demand, so there is none to shed; in --supply a demand is negative")
	}
	return q, it.check(graphcore.Terminals{})
}

// question returns the problem as the solver takes it.
func (q interdiction) question() interdict.Problem {
	return interdict.Problem{
		Graph:          q.Graph,
		Terminals:      q.terminals,
		Supply:         q.supply,
		Demand:         q.demand,
		OneWay:         q.oneWay,
		RemoveVertices: q.items.vertices,
		Costs:          q.items.costs,
		Protected:      q.items.protected,
	}
}

// whyUnlimited says which budget would leave a limited flow, as far as it can tell quickly.
func (q interdiction) whyUnlimited(ctx context.Context) string {
	const unlimitedFlow = "every plan within the budget leaves an unlimited flow"
	ctx, cancel := context.WithTimeout(ctx, adviceTime)
	defer cancel()
	solver := &interdict.Solver{Threads: 1} // never more than --threads allows
	cheapest, err := solver.Solve(ctx, q.question(), bicut.MaxWeight(graphcore.MaxWeight))
	switch {
	case err != nil || cheapest.Status == bicut.Unknown:
		return unlimitedFlow
	case cheapest.Status == bicut.Infeasible:
		return "every plan leaves an unlimited flow, as a path of unlimited edges cannot be broken"
	case q.items.hasCosts():
		return fmt.Sprintf("%s; --max-cost %s would do", unlimitedFlow, q.items.cost(cheapest.Plan.Cost))
	}
	return fmt.Sprintf("%s; -k %d would do", unlimitedFlow, cheapest.Plan.Size())
}
