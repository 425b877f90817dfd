package split

import (
	"slices"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/work"
)

// NearTerminals returns the view of a shrunk graph that keeps about that many vertices around
// each terminal, and merges all others into one. It has only some of the graph's cuts. It fails
// with the meter's error.
func NearTerminals(g *graph.Graph, count int, meter *work.Meter) (graph.View, error) {
	merged := slices.Repeat([]graph.Vertex{graph.None}, g.Vertices)
	for v := range graph.Vertex(min(count+int(graph.FirstInner), g.Vertices)) {
		merged[v] = v // the lowest numbers are the nearest to the source
	}
	nearSink, err := nearestToSink(g, count, meter)
	if err != nil {
		return graph.View{}, err
	}
	for _, v := range nearSink {
		merged[v] = v
	}
	middle := graph.Vertex(slices.Index(merged, graph.None))
	for v := range merged {
		if merged[v] == graph.None {
			merged[v] = middle
		}
	}
	return g.Merging(merged), nil
}

func nearestToSink(g *graph.Graph, count int, meter *work.Meter) ([]graph.Vertex, error) {
	var neighbours adjacency.Lists[graph.Vertex]
	neighbours.Reset(g.Vertices)
	for i := range g.Edges {
		neighbours.Count(int32(g.Edges[i].U))
		neighbours.Count(int32(g.Edges[i].V))
	}
	neighbours.Allocate()
	for i := range g.Edges {
		e := &g.Edges[i]
		neighbours.Add(int32(e.U), e.V)
		neighbours.Add(int32(e.V), e.U)
		if err := meter.Spend(work.PerEdge / 4); err != nil {
			return nil, err
		}
	}
	seen := make([]bool, g.Vertices)
	seen[graph.Source], seen[graph.Sink] = true, true
	queue := []graph.Vertex{graph.Sink}
	for i := 0; i < len(queue) && len(queue) <= count; i++ {
		for _, v := range neighbours.Of(int32(queue[i])) {
			if !seen[v] {
				seen[v] = true
				queue = append(queue, v)
			}
		}
	}
	return queue, nil
}
