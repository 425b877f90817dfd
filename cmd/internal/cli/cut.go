package cli

// How a cut is shown, for every command that shows one.

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/mincut"
)

// edgeCut gives a cut of edges its cost.
func (p problem) edgeCut(cut graphcore.Cut) bicut.Cut {
	general := bicut.Cut{Edges: cut.Edges, Weight: cut.Weight}
	for _, id := range cut.Edges {
		general.Cost += p.items.costOf(int(id))
	}
	return general
}

// vertexCut gives a separator its cost.
func (p problem) vertexCut(s mincut.Separator) bicut.Cut {
	general := bicut.Cut{Vertices: s.Vertices, Weight: s.Weight}
	for _, v := range s.Vertices {
		general.Cost += p.items.costOf(int(v))
	}
	return general
}

func (p problem) reportEdge(id graphcore.EdgeID) schema.Item {
	e := p.Graph.Edge(id)
	return schema.Item{
		ID:     new(p.Position(id)),
		Ends:   &schema.Ends{Source: p.Name(e.U), Target: p.Name(e.V)},
		Weight: p.items.weight(e.Weight),
		Cost:   p.items.cost(p.items.costOf(int(id))),
	}
}

// reportVertex gives it no weight.
func (p problem) reportVertex(v graphcore.Vertex) schema.Item {
	return schema.Item{Name: new(p.Name(v)), Cost: p.items.cost(p.items.costOf(int(v)))}
}

func (p problem) reportCut(cut bicut.Cut) schema.Solution {
	it := p.items
	r := schema.Solution{Size: cut.Size(), Cost: it.cost(cut.Cost), Weight: it.weight(cut.Weight)}
	if it.vertices {
		r.Vertices = make([]schema.Item, len(cut.Vertices))
	} else {
		r.Edges = make([]schema.Item, len(cut.Edges))
	}
	for i, v := range cut.Vertices {
		r.Vertices[i] = p.reportVertex(v)
		r.Vertices[i].Weight = it.weight(it.vertexWeights.Of(v))
	}
	for i, id := range cut.Edges {
		r.Edges[i] = p.reportEdge(id)
	}
	return r
}

// An itemList is some edges and vertices of a problem. Only text for a person needs their names.
type itemList struct {
	problem  problem
	edges    []graphcore.EdgeID
	vertices []graphcore.Vertex
}

func (p problem) listItems(edges []graphcore.EdgeID, vertices []graphcore.Vertex) itemList {
	return itemList{problem: p, edges: edges, vertices: vertices}
}

func (l itemList) names() (names []string) {
	p := l.problem
	for _, id := range l.edges {
		e, joint := p.Graph.Edge(id), " - "
		if p.OneWay(id) {
			joint = " > "
		}
		names = append(names, shown(p.Name(e.U))+joint+shown(p.Name(e.V)))
	}
	for _, v := range l.vertices {
		names = append(names, shown(p.Name(v)))
	}
	return names
}

func cutSummary(cut schema.Solution) string {
	size := counted(cut.Size, "edge")
	if cut.RemovesVertices() {
		size = counted(cut.Size, "vertex")
	}
	if cut.Cost != "" {
		return fmt.Sprintf("%s, cost %s, weight %s", size, cut.Cost, cut.Weight)
	}
	return fmt.Sprintf("%s, weight %s", size, cut.Weight)
}

func writeCutItems(w *text, cut schema.Solution) {
	header := []string{"id", "source", "target", "weight", "cost"}
	if cut.RemovesVertices() {
		header = []string{"vertex", "weight", "cost"}
	}
	var rows [][]string
	for _, e := range cut.Edges {
		rows = append(rows, []string{strconv.Itoa(*e.ID), shown(e.Source), shown(e.Target), e.Weight.String(), e.Cost.String()})
	}
	for _, v := range cut.Vertices {
		rows = append(rows, []string{shown(*v.Name), v.Weight.String(), v.Cost.String()})
	}
	w.table(header, rows)
}

func (p problem) reportTerminals() schema.Terminals {
	return schema.Terminals{Source: p.names(p.terminals.Source), Sink: p.names(p.terminals.Sink)}
}

// newAnswer returns one about cuts that has no solution yet.
func (p problem) newAnswer(v schema.Verdict) schema.Answer {
	return schema.Answer{Verdict: v, Rounded: p.items.rounded, Terminals: p.reportTerminals()}
}

// A cutAnswer is the answer of bicut and of mincut.
type cutAnswer struct {
	schema.Answer
	noun string // what size counts
}

func (c cutAnswer) writeText(w *text) {
	if c.Solution == nil {
		fmt.Fprintf(w, "%s: %s\n", c.Status, plainText(explainBounds(c.Answer, c.noun)))
		return
	}
	w.lines(c.heading())
	writeCutItems(w, *c.Solution)
}

// heading is for an answer that has a cut.
func (c cutAnswer) heading() []string {
	lines := []string{c.Status + ": " + cutSummary(*c.Solution)}
	if c.Message != "" {
		lines = append(lines, explainBounds(c.Answer, c.noun))
	}
	return lines
}

// answerCut prints an answer, and writes the files that show its cut, if it has one.
func (a *app) answerCut(p problem, answer cutAnswer, cut bicut.Cut, m *markFlags) error {
	err := a.answer(answer.Verdict, answer)
	if answer.Solution == nil {
		return err
	}
	marks := graphio.Marks{Edges: cut.Edges, Vertices: cut.Vertices}
	return cmp.Or(a.writeMarked(m, p.markingOf(marks, answer.heading(), cutWords(p.items))), err)
}
