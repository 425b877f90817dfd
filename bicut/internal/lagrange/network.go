package lagrange

import (
	"context"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
)

// stepsPerFlowPoll is the work of a flow between two of its looks at the context.
const stepsPerFlowPoll = 1 << 16

// A network is the flow network of a reduced graph. Its edges have the graph's ids.
type network struct {
	mincut.Network
	graph    *graph.Graph
	meter    *work.Meter
	atSource []int32 // the edges with an end at the source
	size     int     // the most edges that it has had
}

func (n *network) build(g *graph.Graph, meter *work.Meter) {
	n.graph = g
	n.meter = meter
	n.size = max(n.size, len(g.Edges))
	n.atSource = n.atSource[:0]
	n.Reset(g.Vertices, len(g.Edges))
	for i := range g.Edges {
		e := &g.Edges[i]
		n.AddEdge(e.U, e.V, 0, 0)
		if e.U == graph.Source || e.V == graph.Source {
			n.atSource = append(n.atSource, int32(i))
		}
	}
}

func (n *network) forgetGraph() {
	n.graph = nil
	n.meter = nil
}

// objective returns the one for a multiplier, on the finest scale at which each capacity, and
// the sum of those that leave the source, is a valid weight.
func (n *network) objective(mu float64, box front.Pair) multiplier.Objective {
	most := multiplier.Estimate(mu, box) + 1
	atSource := 0.0
	for _, id := range n.atSource {
		options := n.graph.Leaving(&n.graph.Edges[id], graph.Source).Within(box)
		if len(options) == 0 {
			atSource += most
		} else {
			atSource += multiplier.Estimate(mu, options[0].Pair) + 1
		}
	}
	return multiplier.NewObjective(mu, max(most, atSource), box.Cost)
}

// A pricing gives arcs their capacities, for the cuts in a region.
type pricing struct {
	objective multiplier.Objective
	box       front.Pair
	tooMuch   int64 // a value that no cut in the region reaches
}

func newPricing(objective multiplier.Objective, region front.Region) pricing {
	return pricing{objective: objective, box: region.Box(), tooMuch: objective.Ceiling(region) + 1}
}

// capacity returns the value of an arc's best option. All that are too much are alike.
func (p *pricing) capacity(options front.Front) graphcore.Weight {
	_, least := p.objective.Best(options, p.box)
	return graphcore.Weight(min(least, p.tooMuch))
}

// minimize finds a minimum cut at a multiplier, and returns its bound on the cuts in a region.
func (n *network) minimize(mu float64, region front.Region) (multiplier.Bound, error) {
	objective := n.objective(mu, region.Box())
	n.setCapacities(newPricing(objective, region))
	if err := n.meter.Spend(work.PerEdge * len(n.graph.Edges)); err != nil {
		return multiplier.Bound{}, err
	}
	least, err := n.flow(n.MinCut)
	return multiplier.Bound{Objective: objective, Least: int64(least)}, err
}

// flow runs one of the network's solves under its meter.
func (n *network) flow(solve func(context.Context, graphcore.Terminals) (graphcore.Weight, error)) (least graphcore.Weight, err error) {
	err = n.meter.Run(stepsPerFlowPoll, func(ctx context.Context) (err error) {
		least, err = solve(ctx, graph.Terminals)
		return err
	})
	return least, err
}

// setCapacities also sets the flow to start from: the graph's, on the objective's scale, or
// none if only costs count.
func (n *network) setCapacities(p pricing) {
	g := n.graph
	warm, symmetric := p.objective.Weighs() && g.Flows != nil, g.Symmetric()
	rescale := p.objective.Shift() - g.FlowShift
	up, down := uint(max(rescale, 0)), uint(max(-rescale, 0))
	for i := range g.Edges {
		e, id := &g.Edges[i], graphcore.EdgeID(i)
		forward := p.capacity(g.Forward(e))
		backward := forward
		if !symmetric {
			backward = p.capacity(g.Backward(e))
		}
		n.SetCapacity(id, forward, backward)
		if warm {
			n.SetFlow(id, g.Flows[i]<<up>>down)
		} else {
			n.SetFlow(id, 0)
		}
	}
}

// keepFlow copies the flow to the graph, if it is one that a later flow can start from.
func (n *network) keepFlow(objective multiplier.Objective) {
	if !objective.Weighs() {
		return
	}
	g := n.graph
	if g.Flows == nil {
		g.Flows = make([]int64, len(g.Edges))
	}
	g.FlowShift = objective.Shift()
	for i := range g.Flows {
		g.Flows[i] = n.Flow(graphcore.EdgeID(i))
	}
}

func (n *network) sourceSide() []bool { return n.SourceSide(mincut.Source) }
