package flowaug

import (
	"context"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// Lightest returns the lightest cut that parts no link, and has one edge of each
// path and no other. If the paths are a maximum flow, those are the minimum cuts
// of the augmented graph. Of several, it returns the closest to the source.
//
// If weight is not nil, it takes the place of the graph's weights, in the result
// too. It is asked once for each edge of a path that g lets be cut, and may
// return [graphcore.Uncuttable] to keep that out of the cut.
//
// It fails with [mincut.ErrInseparable] if there is no such cut, with
// [ErrArgument] unless the links and paths are an augmentation of g, as
// [graphcore.Prepare] does, or as [mincut.Network.MinCut] does. It takes
// near-linear time, and one weighted flow on the edges of the paths.
func (a Augmentation) Lightest(ctx context.Context, g graphcore.Graph, t graphcore.Terminals, weight func(graphcore.EdgeID) graphcore.Weight) (graphcore.Cut, error) {
	frozen, err := graphcore.Prepare(g, t)
	if err != nil {
		return graphcore.Cut{}, err
	}
	if weight == nil {
		weight = func(id edgeID) graphcore.Weight { return frozen.Edge(id).Weight }
	}
	classes, onPath, valid := a.flowIn(frozen, t)
	if !valid {
		return graphcore.Cut{}, fmt.Errorf("%w: the links and paths are no augmentation of this graph", ErrArgument)
	}
	for id, e := range frozen.Edges() {
		if !onPath[id] {
			classes.Join(e.U, e.V)
		}
	}
	if classes.Same(t.Source[0], t.Sink[0]) {
		return graphcore.Cut{}, mincut.ErrInseparable
	}
	image := numberClasses(classes)

	// The paper adds a large number to each weight. Here an edge can be cut only along its path,
	// which is the same and cannot overflow.
	var network mincut.Network
	var ids []edgeID // by edge of the network
	network.Reset(classes.NumClasses(), 0)
	for _, path := range a.Paths {
		for i, id := range path.Edges {
			if id != ViaLinks && onPath[id] {
				network.AddEdge(image[path.Vertices[i]], image[path.Vertices[i+1]], weight(id), graphcore.Uncuttable)
				ids = append(ids, id)
			}
		}
	}
	var cut graphcore.Cut
	cut.Weight, err = network.MinCut(ctx, graphcore.Pair(image[t.Source[0]], image[t.Sink[0]]))
	if err != nil {
		return graphcore.Cut{}, err
	}
	for _, i := range network.Boundary(mincut.Source) {
		cut.Edges = append(cut.Edges, ids[i])
	}
	slices.Sort(cut.Edges)
	return cut, nil
}

// numberClasses returns for each vertex the number of its class, counted from 0.
func numberClasses(classes *graphcore.Partition) []vertex {
	image := slices.Repeat([]vertex{outside}, classes.NumVertices())
	var next vertex
	for v := range image {
		root := classes.Find(vertex(v))
		if image[root] == outside {
			image[root] = next
			next++
		}
		image[v] = image[root]
	}
	return image
}
