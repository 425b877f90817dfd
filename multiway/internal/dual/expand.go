package dual

// A flow crosses the whole graph at once, where sweeps only seep. Both uses of it here take one label at a time,
// and one network: each vertex that the label would suit better than its own is a source of the difference, and
// each other vertex a sink.

import (
	"context"
	"os"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

var variant = os.Getenv("V")

// Expand makes the best expansion move (Boykov, Veksler and Zabih, 2001) for each label: any vertices may change
// to that label. It changes the labels in place, and reports whether it has changed any.
func (r *Relaxation) Expand(ctx context.Context, labels []int32, network *mincut.Network) (moved bool, err error) {
	for label := range int32(r.graph.Labels) {
		r.saturate(labels)
		ends, gains := r.buildNetwork(network, labels, label, func(message []int64, first, second int32) (top, bottom int64) {
			return message[first], message[second]
		})
		if !gains {
			continue
		}
		if _, err := network.MinCut(ctx, ends); err != nil {
			return false, err
		}
		moves := network.SourceSide(mincut.Source)
		for _, v := range r.order {
			if moves[v] {
				labels[v] = label
				moved = true
			}
		}
	}
	return moved, nil
}

func (r *Relaxation) Forget() {
	clear(r.messages)
	r.SetMultiplier(r.multiplier)
}

// Route
func (r *Relaxation) Route(ctx context.Context, labels []int32, network *mincut.Network) error {
	r.saturate(labels)
	for label := range int32(r.graph.Labels) {
		ends, gains := r.buildNetwork(network, labels, label, func(message []int64, _, _ int32) (top, bottom int64) {
			top, bottom = -barred, barred
			for other, amount := range message {
				if int32(other) != label {
					top, bottom = max(top, amount), min(bottom, amount)
				}
			}
			return top, bottom
		})
		if !gains {
			continue
		}
		if _, err := network.MaxFlow(ctx, ends); err != nil {
			return err
		}
		var id graphcore.EdgeID
		for _, u := range r.order {
			for _, a := range r.later.Of(int32(u)) {
				r.setMessage(u, a, label, r.message(a.Edge)[label]+network.Flow(id))
				id++
			}
		}
	}
	return nil
}

// saturate gives each edge that a labelling cuts the reduced cost 0.
func (r *Relaxation) saturate(labels []int32) {
	for _, u := range r.order {
		for _, a := range r.later.Of(int32(u)) {
			if labels[u] != labels[a.To] {
				least := slices.Min(r.message(a.Edge))
				r.setMessage(u, a, labels[u], least+r.values[a.Edge])
				r.setMessage(u, a, labels[a.To], least)
			}
		}
	}
}

// setMessage changes one number of the message on an arc to a later vertex.
func (r *Relaxation) setMessage(u graph.Vertex, a graph.Arc, label int32, amount int64) {
	change := amount - r.message(a.Edge)[label]
	r.message(a.Edge)[label] = amount
	r.costs(u)[label] += change
	r.costs(a.To)[label] -= change
}

// buildNetwork makes that of a label. Its first edges are those between open vertices, in order. It reports
// false if there is no source.
func (r *Relaxation) buildNetwork(network *mincut.Network, labels []int32, label int32, span func(message []int64, first, second int32) (top, bottom int64)) (graphcore.Terminals, bool) {
	gain := func(v graph.Vertex) int64 { return r.costs(v)[labels[v]] - r.costs(v)[label] }
	if !slices.ContainsFunc(r.order, func(v graph.Vertex) bool { return gain(v) > 0 }) {
		return graphcore.Terminals{}, false
	}
	source, sink := graph.Vertex(r.graph.Vertices()), graph.Vertex(r.graph.Vertices()+1)
	network.Reset(r.graph.Vertices()+2, len(r.later.Entries)+len(r.order))
	for _, u := range r.order {
		for _, a := range r.later.Of(int32(u)) {
			var forward, backward int64
			if message, value := r.message(a.Edge), r.values[a.Edge]; labels[u] != label && labels[a.To] != label {
				top, bottom := span(message, labels[u], labels[a.To])
				forward = value + bottom - message[label]
				backward = value + message[label] - top
			}
			network.AddEdge(u, a.To, graphcore.Weight(forward), graphcore.Weight(backward))
		}
	}
	for _, v := range r.order {
		if gain(v) > 0 {
			network.AddEdge(source, v, graphcore.Weight(gain(v)), 0)
		} else if gain(v) < 0 {
			network.AddEdge(v, sink, graphcore.Weight(-gain(v)), 0)
		}
	}
	return graphcore.Pair(source, sink), true
}
