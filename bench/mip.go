package main

// Comparing cutkit with the MIP solvers.

import (
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/bench/internal/peer"
)

// A comparison has the outcomes of one query.
type comparison struct {
	ours  outcome
	peers []outcome // as in peer.MIPs
}

// compareWithMIP takes one question as its model, and as cutkit's arguments.
func (b *bench) compareWithMIP(model peer.Model, args []string) (r comparison, err error) {
	r.ours, err = b.ours(args...)
	if err != nil {
		return r, err
	}
	patient := peer.Runner{Folder: b.Folder, Limit: 6 * b.Limit}
	for _, solver := range peer.MIPs {
		o, err := b.rival(r.ours, func() (peer.Result, error) { return patient.Solve(solver, model) })
		if err != nil {
			return r, err
		}
		r.peers = append(r.peers, o)
		if o.Solved {
			patient.Limit = max(b.Limit, o.Read+o.Solve) // any longer, and the next is not the quickest
		}
	}
	return r, nil
}

// comparisonHeader is for the cells that [comparisons.add] returns.
func comparisonHeader(input, budget, command string) []string {
	header := []string{input, "Edges", budget, command + ", ms", "Whole run, ms"}
	for _, solver := range peer.MIPs {
		header = append(header, solver.Name+", ms")
	}
	return append(header, "Quickest peer ÷ "+command)
}

// comparisons gathers the ratios for a table's summary.
type comparisons struct {
	ratios, wholeRatios []float64 // to the time of solving, and to that of the whole process

	peersStopped int // ratios that are only lower bounds
	oursStopped  int // queries that have no ratio
}

// add returns the cells of a table's row.
func (c *comparisons) add(name string, edges int, budget string, r comparison) []string {
	quickest := best(r.peers...)
	if !quickest.missing && edges > minEdges {
		c.count(r.ours, quickest)
	}
	cells := []string{name, whole(edges), budget, r.ours.time(), ms(r.ours.wall)}
	for _, o := range r.peers {
		cells = append(cells, o.time())
	}
	return append(cells, quickest.times(r.ours))
}

func (c *comparisons) count(ours, quickest outcome) {
	if !ours.Solved {
		c.oursStopped++
		return
	}
	if !quickest.Solved {
		c.peersStopped++
	}
	c.ratios = append(c.ratios, ratio(quickest.Solve, ours.Solve))
	c.wholeRatios = append(c.wholeRatios, ratio(quickest.Solve, ours.wall))
}

func (c *comparisons) summary() string {
	if len(c.ratios) == 0 {
		return ""
	}
	const format = "On the graphs of over %s edges, cutkit is %s times as fast as the quickest peer in the geometric mean, and at least %s times on each query.\n" +
		"Its whole run is %s times as fast as that peer's solving."
	text := fmt.Sprintf(format, whole(minEdges), digits(geometricMean(c.ratios)), digits(slices.Min(c.ratios)), digits(geometricMean(c.wholeRatios)))
	if c.peersStopped > 0 {
		text += fmt.Sprintf(" The means are lower bounds, as no peer finished %d of the queries.", c.peersStopped)
	}
	if c.oursStopped > 0 {
		text += fmt.Sprintf(" These figures leave out the %d that cutkit did not finish.", c.oursStopped)
	}
	return text
}
