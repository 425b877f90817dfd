package cli

// Interdiction, for a person to read.

import (
	"fmt"
	"strconv"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/cmd/internal/draw"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
)

// percent writes a share with two digits that count, or more.
func percent(part, whole graphcore.Weight) string {
	if part == 0 {
		return "0%"
	}
	share := 100 * float64(part) / float64(whole)
	if share < 1 {
		return strconv.FormatFloat(share, 'g', 2, 64) + "%"
	}
	return fmt.Sprintf("%.1f%%", share)
}

// unservedBefore returns a line on the demand that is short with nothing removed, if any is.
func unservedBefore(a schema.Answer, w words) []string {
	if a.ShedBefore == "" || a.ShedBefore == "0" {
		return nil
	}
	return []string{fmt.Sprintf("With nothing removed, %s%s of the %s is already unserved, and that is counted in.", a.ShedBefore, w.unit, w.demand)}
}

// heading is for an answer that has a plan.
func (p planAnswer) heading() []string {
	words := p.words
	removal := "removing " + counted(p.Size, words.item)
	if p.Cost != "" {
		removal += ", at a cost of " + p.Cost.String() + ","
	}
	effect := fmt.Sprintf("takes the flow from %s to %s%s", p.FlowBefore, p.Flow, words.unit)
	bound := fmt.Sprintf("every plan leaves at least %s%s", p.LowerBound, words.unit)
	if p.Shed != "" {
		effect = fmt.Sprintf("sheds %s%s, %s of the %s of %s%s", p.Shed, words.unit, p.share, words.demand, p.Demand, words.unit)
		bound = fmt.Sprintf("no plan sheds more than %s%s", p.mostShed, words.unit)
	}
	lines := []string{fmt.Sprintf("%s: %s %s", p.Status, removal, effect)}
	if p.Message != "" {
		lines = append(lines, p.Message+"; "+bound)
	}
	return append(lines, unservedBefore(p.Answer, words)...)
}

func (p planAnswer) writeText(w *text) {
	if p.Solution == nil {
		fmt.Fprintf(w, "%s: %s\n", p.Status, p.Message)
		return
	}
	words := p.words
	w.lines(p.heading())

	var rows [][]string
	for _, r := range p.Removed {
		if r.ID == nil {
			rows = append(rows, []string{"", "", "", shown(*r.Name), "", r.Cost.String()})
		} else {
			rows = append(rows, []string{strconv.Itoa(*r.ID), shown(r.Source), shown(r.Target), "", r.Weight.String(), r.Cost.String()})
		}
	}
	w.table([]string{"id", words.from, words.to, words.vertex, words.size, "cost"}, rows)

	rows = nil
	for _, area := range p.Areas {
		names := make([]string, len(area.Vertices))
		for i, name := range area.Vertices {
			names[i] = shown(name)
		}
		rows = append(rows, []string{area.Shed.String(), area.Demand.String(), area.Supply.String(), area.Inflow.String(), abridged(names, maxListed)})
	}
	w.table([]string{"short by", words.demand, "own supply", "can come in", plural(words.vertex) + " of the area"}, rows)
}

func (f planFrontAnswer) writeText(w *text) {
	if len(f.Points) == 0 {
		fmt.Fprintf(w, "%s: %s\n", f.Status, f.Message)
		return
	}
	words := f.words
	if f.Demand != "" {
		fmt.Fprintf(w, "%s: %s, for a %s of %s%s\n", f.Status, counted(len(f.Points), "point"), words.demand, f.Demand, words.unit)
	} else {
		fmt.Fprintf(w, "%s: %s, where the flow is %s with nothing removed\n", f.Status, counted(len(f.Points), "point"), f.FlowBefore)
	}
	if f.Message != "" {
		fmt.Fprintln(w, f.Message)
	}
	w.lines(unservedBefore(f.Answer, words))

	var rows [][]string
	for i, p := range f.Points {
		row := f.rows[i]
		rows = append(rows, []string{p.Cost.String(), strconv.Itoa(p.Size), p.Flow.String(), row.bound, p.Shed.String(), row.share, abridged(row.items.names(), maxListed)})
	}
	flow := "flow"
	if f.Demand != "" {
		flow = "served"
	}
	w.table([]string{"cost", "size", flow, "lower bound", "shed", "share", plural(words.item)}, rows)
}

func (q interdiction) drawFront(front interdict.FrontAnswer) draw.Picture {
	words := q.words()
	chart := draw.Chart{
		Title:  "The worst failures within each budget",
		Cost:   draw.Axis{Label: plural(words.item) + " removed", Scale: q.items.costScale},
		Weight: draw.Axis{Label: "flow that is left", Scale: q.items.weightScale},
		Stairs: "least within that budget",
	}
	if q.items.hasCosts() {
		chart.Cost.Label = "cost"
	}
	if q.hasSupplies() {
		chart.Weight.Label = words.demand + " that is served"
	}
	if words.unit != "" {
		chart.Weight.Label += ", in" + words.unit
	}
	if front.Status != bicut.Optimal {
		chart.Title = "The worst failures found so far"
	}
	for _, plan := range front.Plans {
		chart.Points = append(chart.Points, bicut.Point{Cost: plan.Cost, Weight: plan.Flow})
	}
	return draw.Front(chart)
}
