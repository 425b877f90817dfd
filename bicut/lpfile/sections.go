package lpfile

// The sections of the file. A sum has one term on a line, as readers limit a line's length.

import (
	"slices"
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// listRemovable fills removable with the items that may be in a cut.
func (f *file) listRemovable() {
	m := f.model
	f.removable = make([]bool, m.Items())
	for item := range f.removable {
		_, f.removable[item] = m.Item(int32(item))
	}
	if m.RemoveVertices {
		for _, v := range slices.Concat(m.Terminals.Source, m.Terminals.Sink) {
			f.removable[v] = false
		}
		return
	}
	for id, e := range m.Graph.Edges() {
		if e.U == e.V {
			f.removable[id] = false
		}
	}
}

// items yields the removable ones, until there is an error.
func (f *file) items(yield func(int32) bool) {
	for item, removable := range f.removable {
		if f.err != nil || removable && !yield(int32(item)) {
			return
		}
	}
}

func (f *file) cutOff(v graphcore.Vertex) string { return "x_" + f.names[v] }

func (f *file) removed(item int32) string {
	if f.model.RemoveVertices {
		return "y_" + f.names[item]
	}
	e := f.model.Graph.Edge(graphcore.EdgeID(item))
	return "y_" + strconv.Itoa(int(item)) + "_" + f.names[e.U] + "_" + f.names[e.V]
}

func (f *file) writeObjective(m measure) {
	f.line(`\ x is 1 for a vertex that is cut off from the sources, and y is 1 for what is removed.`)
	f.line("Minimize")
	f.line(" ", m.name, ":")
	f.writeSum(m)
}

func (f *file) writeBudget(m measure, limit front.Pair) {
	f.line(" max_", m.name, ":")
	f.writeSum(m)
	f.line("  <= ", m.format(limit))
}

func (f *file) writeSum(m measure) {
	if !slices.Contains(f.removable, true) {
		f.line("  + 0 ", f.cutOff(f.model.Terminals.Source[0])) // a sum may not be empty
	}
	for item := range f.items {
		p, _ := f.model.Item(item)
		f.line("  + ", m.format(p), " ", f.removed(item))
	}
}

func (f *file) writeTerminals() {
	for i, v := range f.model.Terminals.Source {
		f.line(" source_", strconv.Itoa(i), ": ", f.cutOff(v), " = 0")
	}
	for i, v := range f.model.Terminals.Sink {
		f.line(" sink_", strconv.Itoa(i), ": ", f.cutOff(v), " = 1")
	}
}

func (f *file) writeArcs() {
	for id, e := range f.model.Graph.Edges() {
		if f.err != nil {
			return
		}
		if e.U == e.V {
			continue
		}
		f.writeArc("along_", id, e.U, e.V)
		if !f.model.OneWay(id) {
			f.writeArc("back_", id, e.V, e.U)
		}
	}
}

// writeArc says that the head is cut off only if the tail is, or if the arc's item is removed. In
// a cut of vertices that item is the head, which so counts as cut off.
func (f *file) writeArc(row string, id graphcore.EdgeID, tail, head graphcore.Vertex) {
	item := int32(id)
	if f.model.RemoveVertices {
		item = int32(head)
	}
	removal := ""
	if f.removable[item] {
		removal = " + " + f.removed(item)
	}
	f.line(" ", row, strconv.Itoa(int(id)), ": ", f.cutOff(tail), " - ", f.cutOff(head), removal, " >= 0")
}

// writeVariables leaves out a vertex that is in no row, which some readers take for a mistake.
func (f *file) writeVariables() {
	f.line("Binary")
	isTerminal := make([]bool, len(f.names))
	for _, v := range slices.Concat(f.model.Terminals.Source, f.model.Terminals.Sink) {
		isTerminal[v] = true
	}
	for v := range graphcore.Vertex(len(f.names)) {
		if isTerminal[v] || len(f.model.Graph.Arcs(v)) > 0 {
			f.line(" ", f.cutOff(v))
		}
	}
	for item := range f.items {
		f.line(" ", f.removed(item))
	}
}
