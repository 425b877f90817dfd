package lpfile

// The sections of the file. A sum of no fixed length has one term on a line, as readers limit a line's length.

import (
	"slices"
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/lp"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

// vertices yields each with its group, until there is an error.
func (f *file) vertices(yield func(graphcore.Vertex, int32) bool) {
	for v, group := range f.model.GroupOf {
		if f.Failed() || !yield(graphcore.Vertex(v), group) {
			return
		}
	}
}

// edges yields those that are no loops, until there is an error.
func (f *file) edges(yield func(graphcore.EdgeID, graphcore.Edge) bool) {
	for id, e := range f.model.Graph.Edges() {
		if f.Failed() || e.U != e.V && !yield(id, e) {
			return
		}
	}
}

// removable yields the edges that have a y, with their prices.
func (f *file) removable(yield func(graphcore.EdgeID, front.Pair) bool) {
	for id := range f.edges {
		price, cuttable := f.model.Price(id)
		if cuttable && !yield(id, price) {
			return
		}
	}
}

func (f *file) costsOfRemoval(yield func(graphcore.Weight, string) bool) {
	for id, price := range f.removable {
		if !yield(graphcore.Weight(price.Cost), f.removed(id)) {
			return
		}
	}
}

func (f *file) weightsOfRemoval(yield func(graphcore.Weight, string) bool) {
	for id, price := range f.removable {
		if !yield(price.Weight, f.removed(id)) {
			return
		}
	}
}

func (f *file) inPart(v graphcore.Vertex, group int) string {
	return "x_" + f.names[v] + "_" + strconv.Itoa(group)
}

func (f *file) removed(id graphcore.EdgeID) string {
	return "y_" + lp.EdgeName(id, f.model.Graph.Edge(id), f.names)
}

// ofEdge names a row or a variable that belongs to an edge.
func ofEdge(kind string, id graphcore.EdgeID) string { return kind + "_" + strconv.Itoa(int(id)) }

// ofEdgeAndGroup is ofEdge where there is one for each group.
func ofEdgeAndGroup(kind string, id graphcore.EdgeID, group int) string {
	return ofEdge(kind, id) + "_" + strconv.Itoa(group)
}

// writeVertices puts each vertex in one part, and a member of a group in that group's.
func (f *file) writeVertices() {
	for v, group := range f.vertices {
		f.Line(" part_", f.names[v], ":")
		for i := range f.model.Groups {
			f.Line("  + ", f.inPart(v, i))
		}
		f.Line("  = 1")
		if group != model.Free {
			f.Line(" member_", f.names[v], ": ", f.inPart(v, int(group)), " = 1")
		}
	}
}

// writeEdges removes each edge between two parts. The differences between the x of its ends sum to 0, so the
// positive ones make up half of their distance, and one row for each group will do.
func (f *file) writeEdges() {
	for id, e := range f.edges {
		if _, cuttable := f.model.Price(id); !cuttable {
			for i := range f.model.Groups {
				f.Line(" ", ofEdgeAndGroup("stays", id, i), ": ", f.inPart(e.U, i), " - ", f.inPart(e.V, i), " = 0")
			}
			continue
		}
		for i := range f.model.Groups {
			f.Line(" ", ofEdgeAndGroup("leaves", id, i), ": ", ofEdgeAndGroup("z", id, i), " - ", f.inPart(e.U, i), " + ", f.inPart(e.V, i), " >= 0")
		}
		f.Line(" ", ofEdge("cut", id), ": ", f.removed(id))
		for i := range f.model.Groups {
			f.Line("  - ", ofEdgeAndGroup("z", id, i))
		}
		f.Line("  = 0")
	}
}

// writeFlow keeps each group in one piece.
func (f *file) writeFlow() {
	demand := f.demands()
	for v := range f.vertices {
		f.writeConservation(v, demand[v])
	}
	capacity := strconv.Itoa(-slices.Min(demand)) // the largest supply
	for id := range f.removable {
		f.Line(" ", ofEdge("carries", id), ": ", ofEdge("along", id), " + ", ofEdge("back", id), " + ", capacity, " ", f.removed(id), " <= ", capacity)
	}
}

// demands returns the flow that each vertex takes. It is negative for a supply.
func (f *file) demands() []int {
	demand := make([]int, len(f.names))
	for v, group := range f.vertices {
		if group != model.Free {
			demand[v]++
			demand[f.model.Groups[group][0]]--
		}
	}
	return demand
}

func (f *file) writeConservation(v graphcore.Vertex, demand int) {
	f.Line(" takes_", f.names[v], ":")
	empty := true
	for _, a := range f.model.Graph.Arcs(v) {
		in, out := ofEdge("along", a.Edge), ofEdge("back", a.Edge)
		if f.model.Graph.Edge(a.Edge).U == v {
			in, out = out, in
		}
		f.Line("  + ", in, " - ", out)
		empty = false
	}
	if empty {
		f.Line("  + 0 ", f.inPart(v, 0)) // a sum needs a term
	}
	f.Line("  = ", strconv.Itoa(demand))
}

// writeBinaries includes y. Whole x would imply a whole optimum, but a solver that may branch on y is quicker.
func (f *file) writeBinaries() {
	f.Line("Binary")
	for v := range f.vertices {
		for i := range f.model.Groups {
			f.Line(" ", f.inPart(v, i))
		}
	}
	for id := range f.removable {
		f.Line(" ", f.removed(id))
	}
}
