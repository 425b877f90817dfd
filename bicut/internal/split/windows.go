// Package split divides a reduced graph into views that can be solved apart: windows of a long
// graph, components side by side, and the surroundings of the terminals.
package split

// Windows cut a long graph into overlapping ones. The argument needs every arc that is cut to
// cost something, so it fails where the reverse of an arc is free.
//
// A layer is a run of breadth-first levels in which one component holds every vertex with an
// edge to the next level, so that component separates the terminals. Some best cut is minimal,
// and then both its sides are connected. So if the component is wholly on the source side, so is
// all up to the layer's end; if wholly on the sink side, so is all after the layer; and otherwise
// the cut has an edge in it. A cut of at most k edges therefore lies within k+1 layers.
//
// The same holds for vertex cuts. Each vertex of a minimal one is on a path between the terminals
// that meets no other, and that path passes the component. So a component that loses no vertex is
// connected to one terminal, and the cut lies towards the other. The split graph has the same
// layers, for as long as it keeps both halves of each vertex on one level.
//
// This is Lemmas 3.14 and 3.15 of "Flow-augmentation II: Undirected graphs", with layers for
// bundles. Layers need no flow, and exist where minimum cuts are rare, as behind a narrow neck.

import (
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// WindowsNeed is what windows need of a graph.
	WindowsNeed = graph.PositiveCosts

	// InputWindowsNeed is enough for a graph that still has the levels of the input.
	InputWindowsNeed = graph.PositiveInput
)

// A WindowShape says how long windows are.
type WindowShape struct {
	// Stride is how many times its overlap a window is long. Longer ones repeat less, and
	// shorter ones have fewer cuts to tell apart.
	Stride int

	// MinEdges is the least that repays the fixed costs of a window.
	MinEdges int
}

// Layers are those of one graph. They are found when first needed.
type Layers struct {
	graph  *graph.Graph
	meter  *work.Meter
	starts []int // the level that each layer starts at, and then the end
}

// NewLayers returns the layers of a graph. Their methods fail with the meter's error.
func NewLayers(g *graph.Graph, meter *work.Meter) *Layers { return &Layers{graph: g, meter: meter} }

// MoreThan reports whether there are more than that many layers.
func (l *Layers) MoreThan(count int) (bool, error) {
	if len(l.graph.Levels) <= count {
		return false, nil
	}
	err := l.find()
	return len(l.starts) > count, err
}

// Windows returns views of which one has each minimal cut within a cost. It returns none if the
// graph is too short for two.
func (l *Layers) Windows(maxCost front.Cost, shape WindowShape) ([]graph.View, error) {
	g := l.graph
	overlap := int(min(maxCost/g.LeastCost, front.Cost(len(g.Levels))))
	stride := shape.Stride * (overlap + 1)
	if len(g.Levels) < 2*stride+overlap || len(g.Edges) < 2*shape.MinEdges {
		return nil, nil
	}
	if err := l.find(); err != nil {
		return nil, err
	}
	layers := len(l.starts) - 1
	stride = max(stride, shape.MinEdges*layers/max(len(g.Edges), 1))
	count := (layers - overlap) / stride
	if count < 2 {
		return nil, nil
	}
	windows := make([]graph.View, count)
	for i := range windows {
		first := l.starts[i*(layers-overlap)/count]
		end := l.starts[(i+1)*(layers-overlap)/count+overlap]
		from := g.Levels[first]
		from.Edge = g.Levels[max(first-1, 0)].Edge // with the edges that enter
		windows[i] = g.Between(from, g.Levels[end])
	}
	return windows, nil
}

func (l *Layers) find() error {
	if l.starts != nil {
		return nil
	}
	g := l.graph
	starts := []int{0}
	components := graphcore.NewPartition(g.Vertices) // within the layer so far
	for level := range len(g.Levels) - 2 {
		edges := g.Edges[g.Levels[level].Edge:g.Levels[level+1].Edge]
		next := g.Levels[level+1].Vertex
		if err := l.meter.Spend(len(edges) * work.PerEdge / 4); err != nil {
			return err
		}
		if reachedSink := joinWithinLevel(components, edges, next); reachedSink {
			break // nothing further separates the terminals
		}
		if leaveOneComponent(components, edges, next) {
			starts = append(starts, level+1)
		} else {
			joinToNextLevel(components, edges, next)
		}
	}
	l.starts = append(starts, len(g.Levels)-1)
	return nil
}

// joinWithinLevel joins the ends of the edges within a level, up to one that reaches the sink.
// The next level starts at the given vertex.
func joinWithinLevel(components *graphcore.Partition, edges []graph.Edge, next graph.Vertex) (reachedSink bool) {
	for i := range edges {
		switch low, high := min(edges[i].U, edges[i].V), max(edges[i].U, edges[i].V); {
		case low == graph.Sink || high == graph.Sink:
			return true
		case low != graph.Source && high < next:
			components.Join(low, high)
		}
	}
	return false
}

// leaveOneComponent reports whether the edges to the next level all start in one component.
func leaveOneComponent(components *graphcore.Partition, edges []graph.Edge, next graph.Vertex) bool {
	only := graph.None
	for i := range edges {
		e := &edges[i]
		if max(e.U, e.V) < next {
			continue
		}
		component := components.Find(min(e.U, e.V))
		if only != graph.None && component != only {
			return false
		}
		only = component
	}
	return true
}

func joinToNextLevel(components *graphcore.Partition, edges []graph.Edge, next graph.Vertex) {
	for i := range edges {
		if e := &edges[i]; max(e.U, e.V) >= next {
			components.Join(e.U, e.V)
		}
	}
}
