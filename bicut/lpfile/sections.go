package lpfile

// The sections of the file.

import (
	"slices"
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/lp"
)

// listRemovable fills removable with the items that may be in a cut.
func (f *file) listRemovable() {
	m := f.model
	f.removable = make([]bool, m.Candidates())
	for item := range f.removable {
		_, f.removable[item] = m.Item(int32(item))
	}
	if m.RemoveVertices {
		for _, v := range slices.Concat(m.Terminals.Source, m.Terminals.Sink) {
			f.removable[v] = false
		}
		for v := range graphcore.Vertex(len(f.removable)) {
			if m.Interdiction && !f.isEntered(v) {
				f.removable[v] = false // it would be in no row, and not in the objective
			}
		}
		return
	}
	for id, e := range m.Graph.Edges() {
		if e.U == e.V {
			f.removable[id] = false
		}
	}
}

// isEntered reports whether a vertex is the head of an arc.
func (f *file) isEntered(v graphcore.Vertex) bool {
	g := f.model.Graph
	return slices.ContainsFunc(g.Arcs(v), func(a graphcore.Arc) bool { return g.Edge(a.Edge).V == v || f.leadsBack(a.Edge) })
}

// leadsBack reports whether an edge is also an arc from V to U. A supply or a demand is not.
func (f *file) leadsBack(id graphcore.EdgeID) bool {
	return int(id) < f.model.Given().NumEdges() && !f.model.OneWay(id)
}

// items yields the removable ones, until there is an error.
func (f *file) items(yield func(int32) bool) {
	for item, removable := range f.removable {
		if f.Failed() || removable && !yield(int32(item)) {
			return
		}
	}
}

func (f *file) cutOff(v graphcore.Vertex) string { return "x_" + f.names[v] }

func (f *file) removed(item int32) string {
	if f.model.RemoveVertices {
		return "y_" + f.names[item]
	}
	return "y_" + f.edgeName(graphcore.EdgeID(item))
}

func (f *file) left(id graphcore.EdgeID) string { return "z_" + f.edgeName(id) }

func (f *file) edgeName(id graphcore.EdgeID) string {
	return lp.EdgeName(id, f.model.Graph.Edge(id), f.names)
}

// mayBeLeft reports whether an edge has a z.
func (f *file) mayBeLeft(e graphcore.Edge) bool {
	return f.model.Interdiction && e.U != e.V && e.Weight != graphcore.Uncuttable
}

func (f *file) costsOfRemoval(yield func(graphcore.Weight, string) bool) {
	for item := range f.items {
		p, _ := f.model.Item(item)
		if !yield(graphcore.Weight(p.Cost), f.removed(item)) {
			return
		}
	}
}

func (f *file) weightsOfRemoval(yield func(graphcore.Weight, string) bool) {
	for item := range f.items {
		p, _ := f.model.Item(item)
		if !yield(p.Weight, f.removed(item)) {
			return
		}
	}
}

func (f *file) capacitiesLeft(yield func(graphcore.Weight, string) bool) {
	for id, e := range f.model.Graph.Edges() {
		if f.Failed() || f.mayBeLeft(e) && !yield(e.Weight, f.left(id)) {
			return
		}
	}
}

func (f *file) writeTerminals() {
	for i, v := range f.model.Terminals.Source {
		f.Line(" source_", strconv.Itoa(i), ": ", f.cutOff(v), " = 0")
	}
	for i, v := range f.model.Terminals.Sink {
		f.Line(" sink_", strconv.Itoa(i), ": ", f.cutOff(v), " = 1")
	}
}

func (f *file) writeArcs() {
	for id, e := range f.model.Graph.Edges() {
		if f.Failed() {
			return
		}
		if e.U == e.V {
			continue
		}
		f.writeArc("along_", id, e.U, e.V)
		if f.leadsBack(id) {
			f.writeArc("back_", id, e.V, e.U)
		}
	}
}

// writeArc says that the head is cut off only if the tail is, if the edge is left in the cut, or if
// the arc's item is removed. In a cut of vertices that item is the head, which so counts as cut off.
func (f *file) writeArc(row string, id graphcore.EdgeID, tail, head graphcore.Vertex) {
	item := int32(id)
	if f.model.RemoveVertices {
		item = int32(head)
	}
	var removal, leaving string
	if f.removable[item] {
		removal = " + " + f.removed(item)
	}
	if f.mayBeLeft(f.model.Graph.Edge(id)) {
		leaving = " + " + f.left(id)
	}
	f.Line(" ", row, strconv.Itoa(int(id)), ": ", f.cutOff(tail), " - ", f.cutOff(head), removal, leaving, " >= 0")
}

// writeVariables leaves out a vertex that is in no row, which some readers take for a mistake.
func (f *file) writeVariables() {
	f.Line("Binary")
	isTerminal := make([]bool, len(f.names))
	for _, v := range slices.Concat(f.model.Terminals.Source, f.model.Terminals.Sink) {
		isTerminal[v] = true
	}
	for v := range graphcore.Vertex(len(f.names)) {
		if isTerminal[v] || len(f.model.Graph.Arcs(v)) > 0 {
			f.Line(" ", f.cutOff(v))
		}
	}
	for item := range f.items {
		f.Line(" ", f.removed(item))
	}
	for _, variable := range f.capacitiesLeft {
		f.Line(" ", variable)
	}
}
