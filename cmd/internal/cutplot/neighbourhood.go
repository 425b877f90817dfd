package cutplot

// Which vertices a diagram shows, and in which columns.
//
// The source's side is on the left and all else on the right. The column of a vertex is its
// distance from the cut, and removed vertices stand in the middle. Beyond the first, a column is shown
// whole or not at all, so only the outermost has edges to the rest of its side, which is folded.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A column has at most mostRows vertices. A side has at most mostColumns, and gets one more only
// if it then has at most mostOnASide vertices.
const mostRows, mostColumns, mostOnASide = 30, 4, 36

// The two halves of a diagram, as the signs of their columns.
const left, right = -1, 1

type neighbourhood struct {
	*subject
	column  map[graphcore.Vertex]int
	members map[int][]graphcore.Vertex // by column
	shown   []graphcore.Vertex         // in the order in which they were chosen
}

func newNeighbourhood(s *subject) *neighbourhood {
	n := &neighbourhood{subject: s, column: map[graphcore.Vertex]int{}, members: map[int][]graphcore.Vertex{}}
	for _, item := range s.Items {
		if item.IsVertex {
			n.showIfRoom(item.Vertex)
		} else {
			n.showEnds(item.Edge)
		}
	}
	for id, e := range s.graph.Edges() {
		if n.halfOf(e.U)*n.halfOf(e.V) < 0 {
			n.showEnds(id)
		}
	}
	for _, half := range [...]int{left, right} {
		n.showAll(n.beyond(n.members[0], half), half)
		n.widen(half)
	}
	return n
}

func (n *neighbourhood) halfOf(v graphcore.Vertex) int {
	switch n.roleOfVertex(v) {
	case isRemoved:
		return 0
	case onSourceSide:
		return left
	}
	return right
}

func (n *neighbourhood) isShown(v graphcore.Vertex) bool {
	_, shown := n.column[v]
	return shown
}

func (n *neighbourhood) show(v graphcore.Vertex, column int) {
	if !n.isShown(v) {
		n.column[v] = column
		n.members[column] = append(n.members[column], v)
		n.shown = append(n.shown, v)
	}
}

func (n *neighbourhood) hasRoomFor(v graphcore.Vertex) bool {
	return n.isShown(v) || len(n.members[n.halfOf(v)]) < mostRows
}

func (n *neighbourhood) showIfRoom(v graphcore.Vertex) {
	if n.hasRoomFor(v) {
		n.show(v, n.halfOf(v))
	}
}

// showEnds shows both, or neither.
func (n *neighbourhood) showEnds(id graphcore.EdgeID) {
	if e := n.graph.Edge(id); n.hasRoomFor(e.U) && n.hasRoomFor(e.V) {
		n.show(e.U, n.halfOf(e.U))
		n.show(e.V, n.halfOf(e.V))
	}
}

// showAll adds some vertices to a column, and reports whether there were any and room for all.
func (n *neighbourhood) showAll(vertices []graphcore.Vertex, column int) bool {
	if len(vertices) == 0 || len(n.members[column])+len(vertices) > mostRows {
		return false
	}
	for _, v := range vertices {
		n.show(v, column)
	}
	return true
}

// beyond returns the neighbours of some vertices that are in a half and not yet shown.
func (n *neighbourhood) beyond(vertices []graphcore.Vertex, half int) (next []graphcore.Vertex) {
	for _, v := range vertices {
		for _, arc := range n.graph.Arcs(v) {
			if n.halfOf(arc.To) == half && !n.isShown(arc.To) {
				next = append(next, arc.To)
			}
		}
	}
	slices.Sort(next)
	return slices.Compact(next)
}

// widen adds columns to a half. One that nothing joins to the cut starts from its terminals.
func (n *neighbourhood) widen(half int) {
	if len(n.members[half]) == 0 && len(n.beyond(n.members[0], half)) == 0 {
		n.showAll(n.startsOf(half), half)
	}
	count := len(n.members[half])
	for depth := 1; depth < mostColumns; depth++ {
		next := n.beyond(n.members[depth*half], half)
		count += len(next)
		if count > mostOnASide || !n.showAll(next, (depth+1)*half) {
			return
		}
	}
}

// startsOf returns the terminals of a half, or else its first vertex.
func (n *neighbourhood) startsOf(half int) []graphcore.Vertex {
	if _, terminals := n.terminalsIn(half); len(terminals) > 0 {
		return terminals
	}
	for v := range graphcore.Vertex(n.graph.NumVertices()) {
		if n.halfOf(v) == half {
			return []graphcore.Vertex{v}
		}
	}
	return nil
}

// terminalsIn returns those that are in a half, and their kind. Suppliers may be in both halves, but
// then there are no sinks.
func (n *neighbourhood) terminalsIn(half int) (kind role, terminals []graphcore.Vertex) {
	kind, terminals = onSourceSide, n.Terminals.Source
	if half == right && len(n.Terminals.Sink) > 0 {
		kind, terminals = onSinkSide, n.Terminals.Sink
	}
	return kind, slices.DeleteFunc(slices.Clone(terminals), func(v graphcore.Vertex) bool { return n.halfOf(v) != half })
}

// hidden counts the vertices of each role that are not shown.
func (n *neighbourhood) hidden() [roles]int {
	count := n.vertexCount
	for _, v := range n.shown {
		count[n.roleOfVertex(v)]--
	}
	return count
}

// A link is the edges between two vertices that are shown, those that are removed first.
type link struct {
	u, v  graphcore.Vertex
	edges []graphcore.EdgeID
}

// links leaves out loops.
func (n *neighbourhood) links() (links []link) {
	for _, u := range n.shown {
		place := map[graphcore.Vertex]int{}
		for _, arc := range n.graph.Arcs(u) {
			if !n.isShown(arc.To) || arc.To <= u {
				continue
			}
			if _, known := place[arc.To]; !known {
				place[arc.To] = len(links)
				links = append(links, link{u: u, v: arc.To})
			}
			l := &links[place[arc.To]]
			l.edges = append(l.edges, arc.Edge)
		}
	}
	for _, l := range links {
		slices.SortStableFunc(l.edges, func(a, b graphcore.EdgeID) int { return oneIf(n.cut[b]) - oneIf(n.cut[a]) })
	}
	return links
}
