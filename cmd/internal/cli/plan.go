package cli

// The JSON of interdiction.

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// interdictProblem is the "problem" of every such answer.
const interdictProblem = "interdict"

// A capacity is a number, or null if it is unlimited. It is empty if it is not known.
type capacity string

const unlimitedCapacity capacity = "inf"

func (c capacity) MarshalJSON() ([]byte, error) {
	if c == unlimitedCapacity {
		return []byte("null"), nil
	}
	return []byte(c), nil
}

func (c capacity) String() string {
	if c == unlimitedCapacity {
		return "unlimited"
	}
	return string(c)
}

// A removedReport is an edge, or a vertex if it has no id.
type removedReport struct {
	ID     *int        `json:"id,omitempty"`
	Source string      `json:"source,omitempty"`
	Target string      `json:"target,omitempty"`
	Weight capacity    `json:"weight,omitempty"`
	Name   string      `json:"name,omitempty"`
	Cost   json.Number `json:"cost,omitempty"`

	text string
}

type planReport struct {
	Size    int             `json:"size"`
	Cost    json.Number     `json:"cost,omitempty"`
	Flow    json.Number     `json:"flow"`
	Shed    json.Number     `json:"shed,omitempty"`
	Removed []removedReport `json:"removed"`

	share string // of the demand that is shed
}

// An areaReport is one that is left short.
type areaReport struct {
	Vertices []string    `json:"vertices"`
	Demand   json.Number `json:"demand"`
	Supply   json.Number `json:"supply"`
	Inflow   json.Number `json:"inflow"`
	Shed     json.Number `json:"shed"`
}

// A networkReport is what holds whatever is removed.
type networkReport struct {
	Problem    string           `json:"problem"`
	FlowBefore capacity         `json:"flow_before,omitempty"`
	Demand     json.Number      `json:"demand,omitempty"`
	ShedBefore json.Number      `json:"shed_before,omitempty"`
	Rounded    bool             `json:"rounded,omitempty"`
	Terminals  *terminalsReport `json:"terminals,omitempty"`

	words words
}

type planAnswer struct {
	verdict
	networkReport
	*planReport              // nil if there is no plan
	LowerBound  json.Number  `json:"lower_bound,omitempty"`
	Areas       []areaReport `json:"areas,omitempty"`
	Stats       *stats       `json:"stats,omitempty"`

	mostShed json.Number // by the lower bound
}

type flowBoundReport struct {
	budgetReport
	Flow json.Number `json:"flow"`
}

type planFrontAnswer struct {
	verdict
	networkReport
	Points      []planReport      `json:"points"`
	LowerBounds []flowBoundReport `json:"lower_bounds,omitempty"` // if the front is not proved
	Stats       stats             `json:"stats"`

	boundAt []string // by point, if the front is not proved
}

func (q interdiction) reportNetwork(status bicut.Status, flowBefore graphcore.Weight) networkReport {
	r := networkReport{Problem: interdictProblem, Rounded: q.items.rounded, words: q.words()}
	if status != bicut.Unknown {
		r.FlowBefore = capacity(q.items.weight(flowBefore))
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
func (q interdiction) shed(flow graphcore.Weight) json.Number {
	if !q.hasSupplies() {
		return ""
	}
	return q.items.weight(q.totalDemand - flow)
}

func (q interdiction) reportPlan(plan interdict.Plan) planReport {
	it := q.items
	r := planReport{Size: plan.Size(), Cost: it.cost(plan.Cost), Flow: it.weight(plan.Flow), Shed: q.shed(plan.Flow), Removed: []removedReport{}}
	if q.hasSupplies() {
		r.share = percent(q.totalDemand-plan.Flow, q.totalDemand)
	}
	for _, id := range plan.Edges {
		e := q.reportEdge(id)
		r.Removed = append(r.Removed, removedReport{ID: &e.ID, Source: e.Source, Target: e.Target, Weight: capacity(e.Weight), Cost: e.Cost, text: e.String()})
	}
	for _, v := range plan.Vertices {
		r.Removed = append(r.Removed, removedReport{Name: q.Name(v), Cost: it.cost(it.costOf(int(v))), text: shown(q.Name(v))})
	}
	return r
}

// reportAreas puts first those that lack the most.
func (q interdiction) reportAreas(areas []interdict.Area) (reports []areaReport) {
	lack := func(a interdict.Area) graphcore.Weight { return a.Demand - a.Supply - a.Inflow }
	slices.SortStableFunc(areas, func(a, b interdict.Area) int { return cmp.Compare(lack(b), lack(a)) })
	weight := q.items.weight
	for _, area := range areas {
		reports = append(reports, areaReport{q.names(area.Vertices), weight(area.Demand), weight(area.Supply), weight(area.Inflow), weight(lack(area))})
	}
	return reports
}

func (q interdiction) answerFor(ctx context.Context, r interdict.Answer, areas []interdict.Area) planAnswer {
	answer := planAnswer{verdict: verdictOf(r.Status, ""), networkReport: q.reportNetwork(r.Status, r.FlowBefore)}
	if r.Status == bicut.Infeasible {
		answer.Message = q.whyUnlimited(ctx)
		return answer
	}
	answer.LowerBound = q.items.weight(r.LowerBound.Flow)
	answer.mostShed = q.shed(r.LowerBound.Flow)
	if r.Status != bicut.Optimal {
		answer.verdict = stopped(ctx, r.Status)
	}
	if r.Status != bicut.Unknown {
		plan := q.reportPlan(r.Plan)
		answer.planReport = &plan
		answer.Areas = q.reportAreas(areas)
	}
	return answer
}

func (q interdiction) frontAnswerFor(ctx context.Context, front interdict.FrontAnswer) planFrontAnswer {
	answer := planFrontAnswer{verdict: frontVerdict(ctx, front.Status), networkReport: q.reportNetwork(front.Status, front.FlowBefore), Points: []planReport{}}
	if front.Status == bicut.Infeasible {
		answer.Message = q.whyUnlimited(ctx)
	}
	var bounds []bicut.Point
	for i := 0; i < len(front.LowerBounds) && front.Status != bicut.Optimal; i++ {
		b := front.LowerBounds[i]
		bounds = append(bounds, bicut.Point{Cost: b.Cost, Weight: b.Flow})
		answer.LowerBounds = append(answer.LowerBounds, flowBoundReport{q.items.reportBudget(b.Cost), q.items.weight(b.Flow)})
	}
	for _, plan := range front.Plans {
		answer.Points = append(answer.Points, q.reportPlan(plan))
		answer.boundAt = append(answer.boundAt, q.items.boundAt(bounds, plan.Cost))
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
