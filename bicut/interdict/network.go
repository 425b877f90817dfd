package interdict

import (
	"context"
	"errors"

	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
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
// context's error, and the network is then of no more use.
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
