package lagrange

// With no budget on cost, the multiplier is 0 and the relaxation is exact. The lightest cuts are
// those that no arc with residual capacity leaves. So a second flow, which counts costs and
// gives those arcs no limit, finds the cheapest of them.

import (
	"errors"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/mincut"
)

// SolveLightest offers the lightest cut, and among those the cheapest, if there is any. Each arc
// must have at most one option.
func (r *Relaxation) SolveLightest() error {
	g, n := r.problem.Graph, &r.network
	for i := range g.Edges {
		e := &g.Edges[i]
		n.SetCapacity(graphcore.EdgeID(i), weightOf(g.Forward(e)), weightOf(g.Backward(e)))
	}
	least, err := n.flow(n.MaxFlow)
	if errors.Is(err, mincut.ErrInseparable) {
		return nil
	}
	if err != nil {
		return err
	}
	r.bounds = append(r.bounds, multiplier.Bound{Least: int64(least)})
	if err := r.offerMinimumCut(); err != nil {
		return err
	}

	for i := range g.Edges {
		e, id := &g.Edges[i], graphcore.EdgeID(i)
		n.SetCapacity(id, costIfSaturated(g.Forward(e), n.Flow(id)), costIfSaturated(g.Backward(e), -n.Flow(id)))
		n.SetFlow(id, 0)
	}
	if _, err := n.flow(n.MinCut); err != nil {
		return err
	}
	return r.offerMinimumCut()
}

func weightOf(options front.Front) graphcore.Weight {
	if len(options) == 0 {
		return graphcore.Uncuttable
	}
	return options[0].Weight
}

func costIfSaturated(options front.Front, flow int64) graphcore.Weight {
	if len(options) == 0 || flow != int64(options[0].Weight) {
		return graphcore.Uncuttable
	}
	return graphcore.Weight(options[0].Cost)
}

func (r *Relaxation) offerMinimumCut() error {
	g, side := r.problem.Graph, r.network.sourceSide()
	r.cut = r.cut[:0]
	for i := range g.Edges {
		if e := &g.Edges[i]; side[e.U] != side[e.V] {
			r.cut = append(r.cut, g.Crossing(e, side)[0])
		}
	}
	_, err := r.problem.Offer(r.cut)
	return err
}
