package lpfile

// The sections of the file. A sum of no fixed length has one term on a line, as readers limit a line's length.

import (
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

// ofEdgeAndGroup names a row or a variable of which each edge has one for each group.
func ofEdgeAndGroup(kind string, id graphcore.EdgeID, group int) string {
	return kind + "_" + strconv.Itoa(int(id)) + "_" + strconv.Itoa(group)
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
		f.Line(" cut_", strconv.Itoa(int(id)), ": ", f.removed(id))
		for i := range f.model.Groups {
			f.Line("  - ", ofEdgeAndGroup("z", id, i))
		}
		f.Line("  = 0")
	}
}

// writeFlow keeps a group in one piece.
func (f *file) writeFlow(group int) {
	root := f.model.Groups[group][0]
	demand := make([]int, len(f.names))
	for v, own := range f.vertices {
		if int(own) == group {
			demand[v]++
			demand[root]--
		}
	}
	supply := -demand[root]
	if supply == 0 {
		return
	}
	for v := range f.vertices {
		arcs := f.model.Graph.Arcs(v)
		row := f.names[v] + "_" + strconv.Itoa(group)

		f.Line(" takes_", row, ":")
		for _, a := range arcs {
			f.Line("  + ", f.flowInto(v, a.Edge, group), " - ", f.flowInto(a.To, a.Edge, group))
		}
		if len(arcs) == 0 {
			f.Line("  + 0 ", f.inPart(v, group)) // a sum needs a term
		}
		f.Line("  = ", strconv.Itoa(demand[v]))

		f.Line(" admits_", row, ":")
		for _, a := range arcs {
			f.Line("  + ", f.flowInto(v, a.Edge, group))
		}
		f.Line("  - ", strconv.Itoa(supply), " ", f.inPart(v, group), " <= 0")
	}
}

// flowInto names a group's flow on an edge, towards one of its ends.
func (f *file) flowInto(end graphcore.Vertex, id graphcore.EdgeID, group int) string {
	if end == f.model.Graph.Edge(id).V {
		return ofEdgeAndGroup("along", id, group)
	}
	return ofEdgeAndGroup("back", id, group)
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
