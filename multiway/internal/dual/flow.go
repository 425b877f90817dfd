package dual

// A flow crosses the whole graph at once, where sweeps only seep. Both uses of it here take a labelling and one
// label. Each vertex that the label would suit better than its own is a source of the difference, and each other
// vertex a sink. A flow is then a change to that label's messages (Komodakis, Tziritas and Paragios, 2007).

import (
	"context"
	"math"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

// maxCycles is the most expansion moves for each label in one call. Later ones seldom gain.
const maxCycles = 2

// Flow improves a labelling in place, and then raises the bound towards its value. It uses the network as scratch.
// If it fails, with the context's error, the labelling is still one, but r is of no further use.
func (r *Relaxation) Flow(ctx context.Context, labels []int32, network *mincut.Network) error {
	r.momentum = 0
	r.saturate(labels)
	for range maxCycles {
		start := slices.Clone(labels)
		for label := range int32(r.graph.Labels) {
			if err := r.expand(ctx, labels, label, network); err != nil {
				return err
			}
		}
		if slices.Equal(labels, start) {
			break
		}
	}
	for label := range int32(r.graph.Labels) {
		if err := r.route(ctx, labels, label, network); err != nil {
			return err
		}
	}
	r.sumBound()
	return nil
}

// expand makes the best expansion move (Boykov, Veksler and Zabih, 2001): any vertices may change to the label.
func (r *Relaxation) expand(ctx context.Context, labels []int32, label int32, network *mincut.Network) error {
	if !r.suitsAny(labels, label) {
		return nil
	}
	ends := r.fill(network, labels, label, func(message []int64, earlier, later int32) (top, bottom int64) {
		return message[earlier], message[later]
	})
	if _, err := network.MinCut(ctx, ends); err != nil {
		return err
	}
	changes := network.SourceSide(mincut.Source)
	for _, v := range r.order {
		if changes[v] {
			labels[v] = label
		}
	}
	r.saturate(labels)
	return nil
}

// route adds a maximum flow to the messages of a label, within the room that all the other labels leave.
func (r *Relaxation) route(ctx context.Context, labels []int32, label int32, network *mincut.Network) error {
	if !r.suitsAny(labels, label) {
		return nil
	}
	ends := r.fill(network, labels, label, func(message []int64, _, _ int32) (top, bottom int64) {
		top, bottom = math.MinInt64, math.MaxInt64
		for other, amount := range message {
			if int32(other) != label {
				top, bottom = max(top, amount), min(bottom, amount)
			}
		}
		return top, bottom
	})
	if _, err := network.MaxFlow(ctx, ends); err != nil {
		return err
	}
	var id graphcore.EdgeID
	for u, a := range r.openEdges() {
		r.setMessage(u, a, label, r.message(a.Edge)[label]+network.Flow(id))
		id++
	}
	return nil
}

// saturate gives each edge that a labelling cuts the reduced cost 0.
func (r *Relaxation) saturate(labels []int32) {
	for u, a := range r.openEdges() {
		if labels[u] != labels[a.To] {
			least := slices.Min(r.message(a.Edge))
			r.setMessage(u, a, labels[u], least+r.values[a.Edge])
			r.setMessage(u, a, labels[a.To], least)
		}
	}
}

func (r *Relaxation) suitsAny(labels []int32, label int32) bool {
	return slices.ContainsFunc(r.order, func(v graph.Vertex) bool { return r.costs(v)[label] < r.costs(v)[labels[v]] })
}

// A span returns the highest and the lowest number of a message that the label's own must stay within the edge's
// value of. It is given the labels of both ends.
type span func(message []int64, earlier, later int32) (top, bottom int64)

// fill makes the network of a label. Its first edges are the open ones, in order.
func (r *Relaxation) fill(network *mincut.Network, labels []int32, label int32, room span) graphcore.Terminals {
	source, sink := graph.Vertex(r.graph.Vertices()), graph.Vertex(r.graph.Vertices()+1)
	network.Reset(r.graph.Vertices()+2, len(r.later.Entries)+len(r.order))
	for u, a := range r.openEdges() {
		var forward, backward int64
		if labels[u] != label && labels[a.To] != label {
			message, value := r.message(a.Edge), r.values[a.Edge]
			top, bottom := room(message, labels[u], labels[a.To])
			forward, backward = value+bottom-message[label], value+message[label]-top
		}
		network.AddEdge(u, a.To, graphcore.Weight(forward), graphcore.Weight(backward))
	}
	for _, v := range r.order {
		switch gain := graphcore.Weight(r.costs(v)[labels[v]] - r.costs(v)[label]); {
		case gain > 0:
			network.AddEdge(source, v, gain, 0)
		case gain < 0:
			network.AddEdge(v, sink, -gain, 0)
		}
	}
	return graphcore.Pair(source, sink)
}
