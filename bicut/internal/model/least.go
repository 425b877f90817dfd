package model

import (
	"context"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/mincut"
)

// Least returns the least sum of a measure over the items of any cut, by one minimum cut. It
// fails as [mincut.LightestDirected] or [mincut.LightestSeparatorDirected] does.
func (m *Model) Least(ctx context.Context, measure func(front.Pair) graphcore.Weight) (graphcore.Weight, error) {
	weights := make([]graphcore.Weight, m.Items())
	for item := range weights {
		weights[item] = graphcore.Uncuttable
		if p, removable := m.Item(int32(item)); removable {
			weights[item] = measure(p)
		}
	}
	if m.RemoveVertices {
		s, err := mincut.LightestSeparatorDirected(ctx, m.Graph, m.Terminals, weights, mincut.Source, m.OneWay)
		return s.Weight, err
	}
	cut, err := mincut.LightestDirected(ctx, reweighed{Graph: m.Graph, weights: weights}, m.Terminals, mincut.Source, m.OneWay)
	return cut.Weight, err
}

// reweighed is a graph with other weights.
type reweighed struct {
	graphcore.Graph
	weights []graphcore.Weight
}

func (g reweighed) Edge(id graphcore.EdgeID) graphcore.Edge {
	e := g.Graph.Edge(id)
	e.Weight = g.weights[id]
	return e
}
