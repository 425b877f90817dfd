package cli

// How a cut is shown, for every command that shows one.

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/mincut"
)

type edgeReport struct {
	ID     int         `json:"id"`
	Source string      `json:"source"`
	Target string      `json:"target"`
	Weight json.Number `json:"weight"`
	Cost   json.Number `json:"cost,omitempty"`

	oneWay bool
}

func (e edgeReport) String() string {
	if e.oneWay {
		return shown(e.Source) + " > " + shown(e.Target)
	}
	return shown(e.Source) + " - " + shown(e.Target)
}

type vertexReport struct {
	Name   string      `json:"name"`
	Weight json.Number `json:"weight"`
	Cost   json.Number `json:"cost,omitempty"`
}

// A cutReport has edges or else vertices.
type cutReport struct {
	Size     int            `json:"size"`
	Cost     json.Number    `json:"cost,omitempty"`
	Weight   json.Number    `json:"weight"`
	Edges    []edgeReport   `json:"edges,omitzero"`
	Vertices []vertexReport `json:"vertices,omitzero"`
}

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

func (p problem) reportEdge(id graphcore.EdgeID) edgeReport {
	e := p.Graph.Edge(id)
	return edgeReport{
		ID:     p.Position(id),
		Source: p.Name(e.U),
		Target: p.Name(e.V),
		Weight: p.items.weight(e.Weight),
		Cost:   p.items.cost(p.items.costOf(int(id))),
		oneWay: p.OneWay(id),
	}
}

func (p problem) reportCut(cut bicut.Cut) cutReport {
	it := p.items
	r := cutReport{Size: cut.Size(), Cost: it.cost(cut.Cost), Weight: it.weight(cut.Weight)}
	if it.vertices {
		r.Vertices = make([]vertexReport, len(cut.Vertices))
	} else {
		r.Edges = make([]edgeReport, len(cut.Edges))
	}
	for i, v := range cut.Vertices {
		r.Vertices[i] = vertexReport{p.Name(v), it.weight(it.vertexWeights.Of(v)), it.cost(it.costOf(int(v)))}
	}
	for i, id := range cut.Edges {
		r.Edges[i] = p.reportEdge(id)
	}
	return r
}

func (r cutReport) noun() string {
	if r.Vertices != nil {
		return "vertex"
	}
	return "edge"
}

func (r cutReport) summary() string {
	if r.Cost != "" {
		return fmt.Sprintf("%s, cost %s, weight %s", counted(r.Size, r.noun()), r.Cost, r.Weight)
	}
	return fmt.Sprintf("%s, weight %s", counted(r.Size, r.noun()), r.Weight)
}

func (r cutReport) itemNames() (names []string) {
	for _, e := range r.Edges {
		names = append(names, e.String())
	}
	for _, v := range r.Vertices {
		names = append(names, shown(v.Name))
	}
	return names
}

func (r cutReport) writeItems(w *text) {
	header := []string{"id", "source", "target", "weight", "cost"}
	if r.Vertices != nil {
		header = []string{"vertex", "weight", "cost"}
	}
	var rows [][]string
	for _, e := range r.Edges {
		rows = append(rows, []string{strconv.Itoa(e.ID), shown(e.Source), shown(e.Target), e.Weight.String(), e.Cost.String()})
	}
	for _, v := range r.Vertices {
		rows = append(rows, []string{shown(v.Name), v.Weight.String(), v.Cost.String()})
	}
	w.table(header, rows)
}

type terminalsReport struct {
	Source []string `json:"source"`
	Sink   []string `json:"sink"`
}

func (p problem) reportTerminals() *terminalsReport {
	return &terminalsReport{p.names(p.terminals.Source), p.names(p.terminals.Sink)}
}

// A cutAnswer is the answer of bicut and of mincut.
type cutAnswer struct {
	verdict
	*cutReport // nil if there is no cut
	boundsReport
	Rounded   bool             `json:"rounded,omitempty"`
	Terminals *terminalsReport `json:"terminals,omitempty"`
	Stats     *stats           `json:"stats,omitempty"`

	itemNoun string
}

func (c cutAnswer) writeText(w *text) {
	if c.cutReport == nil {
		fmt.Fprintf(w, "%s: %s\n", c.Status, plainText(c.explain(c.Message, c.itemNoun)))
		return
	}
	w.lines(c.heading())
	c.writeItems(w)
}

// heading is for an answer that has a cut.
func (c cutAnswer) heading() []string {
	lines := []string{c.Status + ": " + c.summary()}
	if c.Message != "" {
		lines = append(lines, c.explain(c.Message, c.itemNoun))
	}
	return lines
}

// answerCut prints an answer, and writes the files that show its cut, if it has one.
func (a *app) answerCut(p problem, answer cutAnswer, cut bicut.Cut, m *markFlags) error {
	err := a.answer(answer.verdict, answer)
	if answer.cutReport == nil {
		return err
	}
	marks := graphio.Marks{Edges: cut.Edges, Vertices: cut.Vertices}
	return cmp.Or(a.writeMarked(m, p.markingOf(marks, answer.heading(), cutWords(p.items))), err)
}
