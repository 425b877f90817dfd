package interdict

import (
	"context"
	"errors"
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
)

// A network finds the flows that plans leave, each starting from the last. Its edges are those of
// the model's graph.
type network struct {
	model   *model.Model
	flows   mincut.Network
	built   bool
	removed []bool // by edge, or by vertex if those are the items: whether the last plan has it
}

func newNetwork(m *model.Model) *network {
	return &network{model: m, removed: make([]bool, m.Candidates())}
}

// flowLeft returns the maximum flow without some items, which may be unlimited. It fails with the
// context's error.
func (n *network) flowLeft(ctx context.Context, items []int32) (graphcore.Weight, error) {
	clear(n.removed)
	for _, item := range items {
		n.removed[item] = true
	}
	if err := n.setCapacities(work.NewMeter(ctx)); err != nil {
		return 0, err
	}
	flow, err := n.flows.MinCut(ctx, n.model.Terminals)
	if errors.Is(err, mincut.ErrInseparable) {
		return Unlimited, nil
	}
	return flow, err
}

// setCapacities also adds the edges, the first time.
func (n *network) setCapacities(meter *work.Meter) error {
	g := n.model.Graph
	if !n.built {
		n.flows.Reset(g.NumVertices(), g.NumEdges())
	}
	for id, e := range g.Edges() {
		forward, backward := n.capacities(id, e)
		if n.built {
			n.flows.SetCapacity(id, forward, backward)
		} else {
			n.flows.AddEdge(e.U, e.V, forward, backward)
		}
		if err := meter.Spend(work.PerEdge / 4); err != nil {
			return err
		}
	}
	n.built = true
	return nil
}

// capacities returns what an edge can carry under the last plan, from U to V and back.
func (n *network) capacities(id graphcore.EdgeID, e graphcore.Edge) (forward, backward graphcore.Weight) {
	switch {
	case n.lost(id, e):
		return 0, 0
	case n.model.OneWay(id):
		return e.Weight, 0
	}
	return e.Weight, e.Weight
}

func (n *network) lost(id graphcore.EdgeID, e graphcore.Edge) bool {
	if n.model.RemoveVertices {
		return n.removed[e.U] || n.removed[e.V]
	}
	return n.removed[id]
}

// dropFreeExtras takes the needless items out of optimal plans. Only one that costs nothing can be.
// If it fails, the plans that are left stay as they are.
func (n *network) dropFreeExtras(ctx context.Context, plans []front.Solution) error {
	isFree := func(item int32) bool {
		price, _ := n.model.Item(item)
		return price.Cost == 0
	}
	for i, plan := range plans {
		if !slices.ContainsFunc(plan.Items, isFree) {
			continue
		}
		needed, err := n.withoutNeedless(ctx, plan.Items)
		if err != nil {
			return err
		}
		plans[i] = needed
	}
	return nil
}

// withoutNeedless returns a part of a plan that leaves the same flow, and of which no item can be put back
// without raising it. The flow must be limited. It fails as flowLeft does.
//
// An item that does not touch the smallest source side is not in that minimum cut, and can be put back.
// Likewise then for the smallest sink side. Neither side shrinks by that, so each item that is left joins
// the two.
func (n *network) withoutNeedless(ctx context.Context, items []int32) (front.Solution, error) {
	flow, err := n.flowLeft(ctx, items)
	if err != nil {
		return front.Solution{}, err
	}
	needed := n.bordering(items, mincut.Source)
	if len(needed) < len(items) {
		if _, err := n.flowLeft(ctx, needed); err != nil {
			return front.Solution{}, err
		}
	}
	plan := front.Solution{Pair: front.Pair{Weight: flow}, Items: n.bordering(needed, mincut.Sink)}
	for _, item := range plan.Items {
		price, _ := n.model.Item(item)
		plan.Cost += price.Cost
	}
	return plan, nil
}

// bordering returns the removed items that border the smallest side of the last flow.
func (n *network) bordering(items []int32, side mincut.Side) []int32 {
	sourceSide := n.flows.SourceSide(side)
	return slices.DeleteFunc(slices.Clone(items), func(item int32) bool { return !n.borders(item, side, sourceSide) })
}

// borders reports whether a removed item could carry flow out of the source's side, or else into the sink's.
func (n *network) borders(item int32, side mincut.Side, sourceSide []bool) bool {
	g := n.model.Graph
	carries := func(id graphcore.EdgeID, from graphcore.Vertex) bool {
		e := g.Edge(id)
		return e.Weight != 0 && (e.U == from || !n.model.OneWay(id))
	}
	if !n.model.RemoveVertices {
		id := graphcore.EdgeID(item)
		e := g.Edge(id)
		return sourceSide[e.U] && !sourceSide[e.V] && carries(id, e.U) || sourceSide[e.V] && !sourceSide[e.U] && carries(id, e.V)
	}
	v := graphcore.Vertex(item)
	return slices.ContainsFunc(g.Arcs(v), func(a graphcore.Arc) bool {
		if side == mincut.Source {
			return sourceSide[a.To] && carries(a.Edge, a.To)
		}
		return !sourceSide[a.To] && carries(a.Edge, v)
	})
}
