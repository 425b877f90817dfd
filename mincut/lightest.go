package mincut

import (
	"context"

	"github.com/flowaug/cutkit/graphcore"
)

// Lightest returns the cut of least weight that is closest to the given side.
// It lists every edge that crosses, those of weight 0 too.
//
// It fails with [ErrInseparable] or the context's error, and costs one
// [Network.MinCut].
func Lightest(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, closest Side) (graphcore.Cut, error) {
	return LightestDirected(ctx, g, t, closest, never)
}

func never(edgeID) bool { return false }

// LightestDirected is [Lightest] where some edges lead only from U to V. Such an
// edge is in the cut only if it leaves the source side. If oneWay is nil, there are
// no such edges.
func LightestDirected(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, closest Side, oneWay func(graphcore.EdgeID) bool) (graphcore.Cut, error) {
	frozen, err := graphcore.Prepare(g, t)
	if err != nil {
		return graphcore.Cut{}, err
	}
	if oneWay == nil {
		oneWay = never
	}
	var n Network
	n.poll = newPoller(ctx)
	n.Reset(frozen.NumVertices(), frozen.NumEdges())
	for id, e := range frozen.Edges() {
		if !n.poll.spend(1) {
			return graphcore.Cut{}, n.poll.err
		}
		if oneWay(id) {
			n.AddEdge(e.U, e.V, e.Weight, 0)
		} else {
			n.AddEdge(e.U, e.V, e.Weight, e.Weight)
		}
	}
	if _, err := n.minCut(t); err != nil {
		return graphcore.Cut{}, err
	}
	if err := n.markSourceSide(closest); err != nil {
		return graphcore.Cut{}, err
	}
	var crossing []edgeID
	for id, e := range frozen.Edges() {
		if !n.poll.spend(1) {
			return graphcore.Cut{}, n.poll.err
		}
		leaves := n.onSourceSide[e.U] && !n.onSourceSide[e.V]
		enters := n.onSourceSide[e.V] && !n.onSourceSide[e.U]
		if leaves || enters && !oneWay(id) {
			crossing = append(crossing, id)
		}
	}
	return frozen.Cut(crossing)
}
