package cli

// How a cut is shown, for every command that shows one.

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/mincut"
)

type edgeReport struct {
	ID     int         `json:"id"`
	Source string      `json:"source"`
	Target string      `json:"target"`
	Weight json.Number `json:"weight"`
}

type cutReport struct {
	Size   int          `json:"size"`
	Weight json.Number  `json:"weight"`
	Edges  []edgeReport `json:"edges"`
}

func reportCut(f *graphio.File, cut graphcore.Cut) cutReport {
	r := cutReport{cut.Size(), json.Number(f.Scale.Format(cut.Weight)), make([]edgeReport, cut.Size())}
	for i, id := range cut.Edges {
		e := f.Graph.Edge(id)
		r.Edges[i] = edgeReport{f.Position(id), f.Name(e.U), f.Name(e.V), json.Number(f.Scale.Format(e.Weight))}
	}
	return r
}

func (r cutReport) summary() string {
	return fmt.Sprintf("%s, weight %s", counted(r.Size, "edge"), r.Weight)
}

func (r cutReport) edgeNames() (names []string) {
	for _, e := range r.Edges {
		names = append(names, shown(e.Source)+" - "+shown(e.Target))
	}
	return names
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
}

func (c cutAnswer) writeText(w io.Writer) {
	if c.cutReport == nil {
		fmt.Fprintf(w, "%s: %s\n", c.Status, c.explain(c.Message, "edge"))
		return
	}
	fmt.Fprintf(w, "%s: %s\n", c.Status, c.summary())
	if c.Message != "" {
		fmt.Fprintln(w, c.explain(c.Message, "edge"))
	}
	var rows [][]string
	for _, e := range c.Edges {
		rows = append(rows, []string{strconv.Itoa(e.ID), shown(e.Source), shown(e.Target), e.Weight.String()})
	}
	writeTable(w, []string{"id", "source", "target", "weight"}, rows)
}

const inseparable = "no cut exists, as a path of uncuttable edges joins the terminals"

// whyNoCutWithin explains that no cut has at most k edges. It returns "" if one
// does, or if ctx ends first.
func (p problem) whyNoCutWithin(ctx context.Context, k int) string {
	least, err := new(mincut.UnitSolver).Value(ctx, p.Graph, p.terminals, unlimited)
	switch {
	case errors.Is(err, mincut.ErrInseparable):
		return inseparable
	case err != nil || least <= k:
		return ""
	}
	return fmt.Sprintf("every cut has at least %s; the smallest k that would do is -k %d", counted(least, "edge"), least)
}
