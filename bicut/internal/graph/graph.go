// Package graph holds the reduced graph that the exact solver works on, and the reductions
// that make one.
//
// An edge of a reduced graph stands for a subgraph of the input. Each of its two directions
// is an arc with a front of options: the ways to pay for it when its tail is on the source's
// side and its head on the sink's. An arc with no option cannot be cut. A cut is a side for
// each vertex, with an option for each arc that crosses, and their costs and weights add.
//
// An edge of weight w in Bi-objective Cut has the one option (1, w) both ways. An arc whose
// reverse is free has (0, 0) the other way, and a choice between paying for an edge and
// leaving it is two options. Vertices may have options too, until vertices.go makes arcs of them.
package graph

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A Vertex is the number of a vertex.
type Vertex = graphcore.Vertex

// The terminals are the first two vertices, and the rest are inner.
const (
	Source Vertex = iota
	Sink
	FirstInner

	// None stands for no vertex.
	None Vertex = -1
)

// Terminals are those of every reduced graph.
var Terminals = graphcore.Pair(Source, Sink)

// Traits are a set of facts about a graph. Every reduction keeps them true.
type Traits uint8

const (
	// Symmetric means that the two arcs of each edge have the same options.
	Symmetric Traits = 1 << iota

	// PositiveCosts means that no option has a cost of 0.
	PositiveCosts

	// PositiveInput means that the input had that trait, before any vertex was split.
	PositiveInput

	// Interdiction means that most arcs can be cut at no cost, by leaving them in place. A cut may
	// then have any number of arcs, whatever the budget. No answer depends on this trait.
	Interdiction

	// VertexOptions means that the vertices have options. Such a graph can only be shrunk as a
	// whole, or split.
	VertexOptions
)

// Has reports whether t includes all that is needed.
func (t Traits) Has(needed Traits) bool { return t&needed == needed }

// A span is where an arc's options are in a list of points.
type span struct {
	start, end int32
}

func (s span) len() int { return int(s.end - s.start) }

// free is the span of [front.Free], which every list of points starts with. Half the arcs of a
// directed graph share it.
var free = span{start: 0, end: 1}

// newPoints returns a list of points with room for that many more.
func newPoints(room int) []front.Point {
	return append(make([]front.Point, 0, len(front.Free)+room), front.Free...)
}

// An Edge is two opposite arcs. In a symmetric graph they share their span.
type Edge struct {
	U, V              Vertex
	forward, backward span // from U to V, and from V to U
}

// from returns the edge, turned if need be so that U is the given end.
func (e Edge) from(end Vertex) Edge {
	if e.U == end {
		return e
	}
	return Edge{U: e.V, V: e.U, forward: e.backward, backward: e.forward}
}

// Other returns the end that is not the given one.
func (e *Edge) Other(end Vertex) Vertex { return e.U + e.V - end }

// A Mark is a place in a graph's vertices and in its edges.
type Mark struct {
	Vertex Vertex
	Edge   int32
}

// A Graph is a reduced graph. Only its flows change, and only before it is shared.
type Graph struct {
	Vertices int
	Edges    []Edge
	points   []front.Point

	vertexOptions []span // by vertex, if the graph has that trait

	Traits    Traits
	LeastCost front.Cost // no option of the input costs less

	// Flows has, for each edge, what the last relaxation sent from U to V, for the next to
	// start from. It is nil before the first. Its scale is as multiplier.Objective.Shift gives it.
	Flows     []int64
	FlowShift int

	// Load and Shrink number the inner vertices breadth-first from the source, and order
	// the edges by their lower inner end. Shrink does so for one component of the graph less
	// its terminals after another. Each list ends with the end of the graph.
	Components []Mark // where each starts; nil after Load
	Levels     []Mark // where each starts; nil if there are several components
}

// Like returns a graph with the traits and scale of g, that many vertices, and no edges.
func (g *Graph) Like(vertices int) *Graph {
	return &Graph{Vertices: vertices, points: newPoints(0), Traits: g.Traits, LeastCost: g.LeastCost, FlowShift: g.FlowShift}
}

// Symmetric reports whether the graph has that trait.
func (g *Graph) Symmetric() bool { return g.Traits.Has(Symmetric) }

// Size returns the number of edges plus the number of options, which memory grows with.
func (g *Graph) Size() int { return len(g.Edges) + len(g.points) }

// AllWithin reports whether every option is within a limit.
func (g *Graph) AllWithin(limit front.Pair) bool {
	return !slices.ContainsFunc(g.points, func(p front.Point) bool { return !p.Within(limit) })
}

func (g *Graph) options(at span) front.Front { return g.points[at.start:at.end] }

// Forward returns the options of the arc from e.U to e.V.
func (g *Graph) Forward(e *Edge) front.Front { return g.options(e.forward) }

// Backward returns the options of the arc from e.V to e.U.
func (g *Graph) Backward(e *Edge) front.Front { return g.options(e.backward) }

// Leaving returns the options of the arc of e that leaves an end.
func (g *Graph) Leaving(e *Edge, tail Vertex) front.Front {
	if e.U == tail {
		return g.Forward(e)
	}
	return g.Backward(e)
}

// Crossing returns the options of the arc of e that leaves the source's side, which must hold
// exactly one of its ends.
func (g *Graph) Crossing(e *Edge, sourceSide []bool) front.Front {
	if sourceSide[e.U] {
		return g.Forward(e)
	}
	return g.Backward(e)
}

// AddEdge appends an edge with copies of the options, to a graph that has no flows. In a
// symmetric graph, backward is not looked at.
func (g *Graph) AddEdge(u, v Vertex, forward, backward front.Front) {
	e := Edge{U: u, V: v, forward: g.keep(forward)}
	e.backward = e.forward
	if !g.Symmetric() {
		e.backward = g.keep(backward)
	}
	g.Edges = append(g.Edges, e)
}

func (g *Graph) keep(options front.Front) span {
	if options.IsFree() {
		return free
	}
	start := len(g.points)
	for _, p := range options { // quicker than a bulk copy, as most arcs have one
		g.points = append(g.points, p)
	}
	return span{start: int32(start), end: int32(len(g.points))}
}

// markAt returns the mark after the edges so far, at a vertex.
func (g *Graph) markAt(v Vertex) Mark { return Mark{Vertex: v, Edge: int32(len(g.Edges))} }
