package cli

// The answers of interdiction.

import (
	"cmp"
	"context"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

type planAnswer struct {
	schema.Answer
	words    words
	share    string        // of the demand that is shed
	mostShed schema.Number // by the lower bound
}

type planFrontAnswer struct {
	schema.Answer
	words words
	rows  []frontRow
}

// newAnswer returns one with what holds whatever is removed.
func (q interdiction) newAnswer(status bicut.Status, flowBefore graphcore.Weight) schema.Answer {
	r := schema.Answer{Verdict: verdictOf(status, ""), Problem: schema.Interdiction, Rounded: q.items.rounded}
	if status != bicut.Unknown {
		r.FlowBefore = q.items.weight(flowBefore)
	}
	switch {
	case !q.hasSupplies():
		r.Terminals = q.reportTerminals()
	case status != bicut.Unknown:
		r.Demand = q.items.weight(q.totalDemand)
		r.ShedBefore = q.shed(flowBefore)
	}
	return r
}

// shed returns the demand that a flow leaves unserved, if there are demands.
func (q interdiction) shed(flow graphcore.Weight) schema.Number {
	if !q.hasSupplies() {
		return ""
	}
	return q.items.weight(q.totalDemand - flow)
}

// shedShare returns that as a share of the demand.
func (q interdiction) shedShare(flow graphcore.Weight) string {
	if !q.hasSupplies() {
		return ""
	}
	return percent(q.totalDemand-flow, q.totalDemand)
}

func (q interdiction) reportPlan(plan interdict.Plan) schema.Solution {
	it := q.items
	r := schema.Solution{Size: plan.Size(), Cost: it.cost(plan.Cost), Flow: it.weight(plan.Flow), Shed: q.shed(plan.Flow), Removed: []schema.Item{}}
	for _, id := range plan.Edges {
		r.Removed = append(r.Removed, q.reportEdge(id))
	}
	for _, v := range plan.Vertices {
		r.Removed = append(r.Removed, q.reportVertex(v))
	}
	return r
}

// reportAreas puts first those that lack the most.
func (q interdiction) reportAreas(areas []interdict.Area) (reports []schema.Area) {
	lack := func(a interdict.Area) graphcore.Weight { return a.Demand - a.Supply - a.Inflow }
	slices.SortStableFunc(areas, func(a, b interdict.Area) int { return cmp.Compare(lack(b), lack(a)) })
	weight := q.items.weight
	for _, area := range areas {
		reports = append(reports, schema.Area{
			Vertices: q.names(area.Vertices),
			Demand:   weight(area.Demand),
			Supply:   weight(area.Supply),
			Inflow:   weight(area.Inflow),
			Shed:     weight(lack(area)),
		})
	}
	return reports
}

func (q interdiction) answerFor(ctx context.Context, r interdict.Answer, areas []interdict.Area) planAnswer {
	answer := planAnswer{Answer: q.newAnswer(r.Status, r.FlowBefore), words: q.words()}
	if r.Status == bicut.Infeasible {
		answer.Message = q.whyUnlimited(ctx)
		return answer
	}
	answer.LowerBound = q.items.weight(r.LowerBound.Flow)
	answer.mostShed = q.shed(r.LowerBound.Flow)
	if r.Status != bicut.Optimal {
		answer.Verdict = stopped(ctx, r.Status)
	}
	if r.Status != bicut.Unknown {
		answer.Solution = new(q.reportPlan(r.Plan))
		answer.share = q.shedShare(r.Plan.Flow)
		answer.Areas = q.reportAreas(areas)
	}
	return answer
}

func (q interdiction) frontAnswerFor(ctx context.Context, front interdict.FrontAnswer) planFrontAnswer {
	answer := planFrontAnswer{Answer: q.newAnswer(front.Status, front.FlowBefore), words: q.words()}
	answer.Verdict = frontVerdict(ctx, front.Status)
	answer.Points = []schema.Solution{}
	if front.Status == bicut.Infeasible {
		answer.Message = q.whyUnlimited(ctx)
	}
	var bounds []bicut.Point
	if front.Status != bicut.Optimal {
		for _, b := range front.LowerBounds {
			bounds = append(bounds, bicut.Point{Cost: b.Cost, Weight: b.Flow})
			point := q.items.boundPoint(b.Cost)
			point.Flow = q.items.weight(b.Flow)
			answer.LowerBounds = append(answer.LowerBounds, point)
		}
	}
	for _, plan := range front.Plans {
		answer.Points = append(answer.Points, q.reportPlan(plan))
		answer.rows = append(answer.rows, frontRow{
			bound: q.items.boundAt(bounds, plan.Cost),
			items: q.listItems(plan.Edges, plan.Vertices),
			share: q.shedShare(plan.Flow),
		})
	}
	return answer
}

// words are those of the user's field.
type words struct {
	item, vertex       string
	demand, unit, size string
	from, to           string
}

func (q interdiction) words() words {
	w := words{item: q.items.noun(), vertex: "vertex", demand: "demand", size: "capacity", from: "source", to: "target"}
	if q.Format != graphio.MATPOWER {
		return w
	}
	w = words{item: "line", vertex: "bus", demand: "load", size: "capacity", from: "from bus", to: "to bus"}
	if q.items.vertices {
		w.item = "bus"
	}
	if slices.Contains([]string{"rateA", "rateB", "rateC"}, q.Weight) {
		w.unit = " MW"
		w.size = "rating"
	}
	return w
}
