// Package picture says what the drawing of a report shows. Packages draw and cutplot lay that out.
package picture

import (
	"cmp"
	"strconv"

	"github.com/flowaug/cutkit/cmd/internal/draw"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/text"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/flowaug/cutkit/graphcore"
)

// Front draws an answer that has points.
func Front(p *network.Problem, a *schema.Answer) draw.Picture {
	if a.Problem == schema.Harden {
		return gains(p, a)
	}
	chart := cutChart(a)
	if a.Problem == schema.Interdict {
		chart = planChart(a)
	}
	if p.Items.HasCosts() {
		chart.Cost.Label = "cost"
	}
	chart.Cost.Scale, chart.Weight.Scale = p.Items.Cost.Scale, p.Items.Weight.Scale
	for _, s := range a.Points {
		cost := schema.Amount(cmp.Or(string(s.Cost), strconv.Itoa(s.Size)))
		weight := schema.Amount(cmp.Or(s.Weight, s.Flow))
		chart.Points = append(chart.Points, draw.Point{Cost: chart.Cost.Scale.Floor(cost.Number()), Weight: chart.Weight.Scale.Floor(weight.Number())})
	}
	return draw.Front(chart)
}

func cutChart(a *schema.Answer) draw.Chart {
	chart := draw.Chart{Title: "The best cut of each size", Stairs: "least weight within k"}
	chart.Cost.Label = words.Plural(a.Question.Noun()) + " in the cut"
	chart.Weight.Label = "weight"
	if a.Question.Cost != "" {
		chart.Title = "The best cut at each cost"
		chart.Stairs = "least weight within that cost"
	}
	if a.Status != schema.Optimal {
		chart.Title = "The best cuts found so far"
	}
	return chart
}

func planChart(a *schema.Answer) draw.Chart {
	chart := draw.Chart{Title: "The worst failures within each budget", Stairs: "least within that budget"}
	chart.Cost.Label = words.Plural(text.TermsOf(a).Item) + " removed"
	chart.Weight.Label = flowLabel(a)
	if a.Status != schema.Optimal {
		chart.Title = "The worst failures found so far"
	}
	return chart
}

func flowLabel(a *schema.Answer) string {
	terms := text.TermsOf(a)
	label := "flow that is left"
	if a.Demand != "" {
		label = terms.Demand + " that is served"
	}
	if terms.Unit != "" {
		label += ", in" + terms.Unit
	}
	return label
}

// gains draws what each hardening of a front is proved to secure.
func gains(p *network.Problem, a *schema.Answer) draw.Picture {
	chart := draw.Chart{Title: "What each further protected " + text.TermsOf(a).Item + " buys", Stairs: "after the worst failures"}
	if a.Status != schema.Optimal {
		chart.Title = "What the best choices found so far secure"
	}
	chart.Cost.Label = words.Plural(text.TermsOf(a).Item) + " protected"
	chart.Weight = draw.Axis{Label: flowLabel(a), Scale: p.Items.Weight.Scale}
	weightOf := func(n schema.Number) graphcore.Weight {
		if n == schema.Unlimited {
			return graphcore.Uncuttable
		}
		return chart.Weight.Scale.Floor(schema.Amount(n).Number())
	}
	for _, s := range a.Points {
		chart.Points = append(chart.Points, draw.Point{Cost: graphcore.Weight(s.Size), Weight: weightOf(text.Secured(a, s))})
	}
	return draw.Gains(chart, weightOf(a.FlowBefore))
}

// Bundles draws a decomposition, with the paths of a maximum flow.
func Bundles(p *network.Problem, d *schema.Decomposition, paths [][]graphcore.EdgeID) (draw.Picture, error) {
	chain := draw.Chain{Graph: p.Graph, Terminals: p.Terminals, Paths: paths, Blocks: make([][]graphcore.Vertex, len(d.Blocks))}
	for i, names := range d.Blocks {
		for _, name := range names {
			v, err := p.Vertex(name)
			if err != nil {
				return draw.Picture{}, err
			}
			chain.Blocks[i] = append(chain.Blocks[i], v)
		}
	}
	for _, b := range d.Bundles {
		chain.Bundles = append(chain.Bundles, draw.Bundle{First: b.Blocks[0], Last: b.Blocks[len(b.Blocks)-1], Connected: b.Connected})
	}
	return draw.Bundles(text.Summary(d), chain, func(v graphcore.Vertex) string { return words.Shown(p.Name(v)) }), nil
}
