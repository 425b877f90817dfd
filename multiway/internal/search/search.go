// Package search is the exact solver.
package search

import (
	"context"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

// Run offers the goal all that it wants, unless it fails with the context's error.
func Run(ctx context.Context, m *model.Model, goal *front.Goal) error {
	labels := slices.Clone(m.GroupOf)
	var try func(v int)
	try = func(v int) {
		switch {
		case ctx.Err() != nil:
		case v == len(labels):
			offer(m, goal, labels)
		case m.GroupOf[v] != model.Free:
			try(v + 1)
		default:
			for label := range m.Groups {
				labels[v] = int32(label)
				try(v + 1)
			}
		}
	}
	try(0)
	return ctx.Err()
}

func offer(m *model.Model, goal *front.Goal, labels []int32) {
	var cut []int32
	pieces := graphcore.NewPartition(len(labels))
	for id, e := range m.Graph.Edges() {
		_, cuttable := m.Price(id)
		switch {
		case labels[e.U] == labels[e.V]:
			pieces.Join(e.U, e.V)
		case cuttable:
			cut = append(cut, int32(id))
		default:
			return
		}
	}
	for _, group := range m.Groups {
		if m.Connected && slices.ContainsFunc(group, func(v graphcore.Vertex) bool { return !pieces.Same(v, group[0]) }) {
			return
		}
	}
	goal.Offer(m.Minimal(cut))
}
