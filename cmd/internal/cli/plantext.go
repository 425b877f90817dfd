package cli

// Interdiction, for a person to read.

import (
	"fmt"
	"io"
	"strconv"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/cmd/internal/draw"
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

// writeBefore tells of the demand that is short with nothing removed.
func (n networkReport) writeBefore(w io.Writer) {
	if n.ShedBefore != "" && n.ShedBefore != "0" {
		fmt.Fprintf(w, "With nothing removed, %s%s of the %s is already unserved, and that is counted in.\n", n.ShedBefore, n.words.unit, n.words.demand)
	}
}

func (p planAnswer) writeText(w io.Writer) {
	if p.planReport == nil {
		fmt.Fprintf(w, "%s: %s\n", p.Status, p.Message)
		return
	}
	words := p.words
	removal := "removing " + counted(p.Size, words.item)
	if p.Cost != "" {
		removal += ", at a cost of " + p.Cost.String() + ","
	}
	if p.Shed != "" {
		fmt.Fprintf(w, "%s: %s sheds %s%s, %s of the %s of %s%s\n", p.Status, removal, p.Shed, words.unit, p.share, words.demand, p.Demand, words.unit)
	} else {
		fmt.Fprintf(w, "%s: %s takes the flow from %s to %s%s\n", p.Status, removal, p.FlowBefore, p.Flow, words.unit)
	}
	switch {
	case p.Message == "":
	case p.Shed != "":
		fmt.Fprintf(w, "%s; no plan sheds more than %s%s\n", p.Message, p.mostShed, words.unit)
	default:
		fmt.Fprintf(w, "%s; every plan leaves at least %s%s\n", p.Message, p.LowerBound, words.unit)
	}
	p.writeBefore(w)

	var rows [][]string
	for _, r := range p.Removed {
		if r.ID == nil {
			rows = append(rows, []string{"", "", "", shown(r.Name), "", r.Cost.String()})
		} else {
			rows = append(rows, []string{strconv.Itoa(*r.ID), shown(r.Source), shown(r.Target), "", r.Weight.String(), r.Cost.String()})
		}
	}
	writeTable(w, []string{"id", words.from, words.to, words.vertex, words.size, "cost"}, rows)

	rows = nil
	for _, area := range p.Areas {
		names := make([]string, len(area.Vertices))
		for i, name := range area.Vertices {
			names[i] = shown(name)
		}
		rows = append(rows, []string{area.Shed.String(), area.Demand.String(), area.Supply.String(), area.Inflow.String(), abridged(names, maxListed)})
	}
	writeTable(w, []string{"short by", words.demand, "own supply", "can come in", plural(words.vertex) + " of the area"}, rows)
}

func (f planFrontAnswer) writeText(w io.Writer) {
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
	f.writeBefore(w)

	var rows [][]string
	for i, p := range f.Points {
		var names []string
		for _, r := range p.Removed {
			names = append(names, r.text)
		}
		rows = append(rows, []string{p.Cost.String(), strconv.Itoa(p.Size), p.Flow.String(), f.boundAt[i], p.Shed.String(), p.share, abridged(names, maxListed)})
	}
	flow := "flow"
	if f.Demand != "" {
		flow = "served"
	}
	writeTable(w, []string{"cost", "size", flow, "lower bound", "shed", "share", plural(words.item)}, rows)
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
