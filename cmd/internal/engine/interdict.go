package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

// interdiction returns a problem as the solver takes it.
func interdiction(p *network.Problem) interdict.Problem {
	var generators []interdict.Generator
	for _, g := range p.Generators {
		generators = append(generators, interdict.Generator{At: g.Bus, Supply: g.Supply})
	}
	return interdict.Problem{
		Graph:          p.Graph,
		Terminals:      p.Terminals,
		Supply:         p.Supply,
		Demand:         p.Demand,
		Generators:     generators,
		OneWay:         p.Direction(),
		RemoveVertices: p.Items.Vertices,
		Costs:          p.Items.Costs,
		Protected:      p.Items.Protected,
	}
}

func (a *asking) planSolver(w watchers) *interdict.Solver {
	s := &a.solvers.plans
	s.Threads = a.options.Threads
	s.Progress = w.weights
	s.Assess = false
	return s
}

func (a *asking) interdict(ctx context.Context) (schema.Report, error) {
	if a.question.Front {
		return a.interdictFront(ctx)
	}
	if a.question.Top.Given {
		return a.top(ctx)
	}
	p := a.problem
	solver := a.planSolver(a.watch(&p.Items))
	solver.Assess = p.HasSupplies() || a.options.Shown
	found, err := solver.Solve(ctx, interdiction(p), a.budget(&p.Items))
	if err != nil {
		return nil, err
	}
	a.endSearch()

	answer := a.newPlanAnswer(ctx, found.Status, found.OutOfMemory, found.FlowBefore)
	if found.Status != bicut.Infeasible {
		answer.LowerBound = p.Items.Weight.Number(found.LowerBound.Flow)
	}
	if found.Status == bicut.Infeasible || found.Status == bicut.Unknown {
		return answer, nil
	}
	plan := found.Plan
	answer.Solution = new(reportPlan(p, plan, unlimited))
	answer.Areas = reportAreas(p, found.Assessment.Areas)
	a.showPlan(plan, found.Assessment)
	return answer, nil
}

func (a *asking) interdictFront(ctx context.Context) (schema.Report, error) {
	p := a.problem
	found, err := a.planSolver(a.watch(&p.Items)).Front(ctx, interdiction(p), a.budget(&p.Items))
	if err != nil {
		return nil, err
	}
	a.endSearch()

	answer := a.newPlanAnswer(ctx, found.Status, found.OutOfMemory, found.FlowBefore)
	for _, bound := range found.LowerBounds {
		point := p.Items.BoundPoint(bound.Cost)
		point.Flow = p.Items.Weight.Number(bound.Flow)
		answer.LowerBounds = append(answer.LowerBounds, point)
	}
	a.addPoints(ctx, answer, len(found.Plans), func(i, most int) schema.Solution { return reportPlan(p, found.Plans[i], most) })
	return answer, nil
}

// newPlanAnswer returns one with what holds whatever is removed.
func (a *asking) newPlanAnswer(ctx context.Context, status bicut.Status, outOfMemory bool, flowBefore graphcore.Weight) *schema.Answer {
	why := schema.StopOf(ctx) // the search may stop short of its deadline
	if outOfMemory {
		why = schema.OutOfMemory
	}
	p := a.problem
	answer := a.newAnswer(a.verdict(status, why))
	answer.Problem = a.question.Command
	if status == bicut.Infeasible {
		answer.Message = a.whyUnlimited(ctx)
	}
	if status == bicut.Unknown {
		return answer
	}
	a.flowBefore = flowBefore
	answer.FlowBefore = p.Items.Weight.Number(flowBefore)
	if p.HasSupplies() {
		answer.Demand = p.Items.Weight.Number(p.TotalDemand)
		answer.ShedBefore = p.Items.Weight.Number(p.TotalDemand - flowBefore)
	}
	return answer
}

// reportPlan lists up to so many of its items.
func reportPlan(p *network.Problem, plan interdict.Plan, most int) schema.Solution {
	s := schema.Solution{
		Size:    plan.Size(),
		Cost:    p.Items.CostNumber(plan.Cost),
		Flow:    p.Items.Weight.Number(plan.Flow),
		Removed: listPlan(p, plan, most),
	}
	if p.HasSupplies() {
		s.Shed = p.Items.Weight.Number(p.TotalDemand - plan.Flow)
	}
	return s
}

// listPlan returns up to so many of its items. It is never nil.
func listPlan(p *network.Problem, plan interdict.Plan, most int) []schema.Item {
	items := listItems(p, plan.Edges, plan.Vertices, most)
	for _, place := range plan.Generators[:min(len(plan.Generators), most-len(items))] {
		g := p.Generators[place]
		items = append(items, schema.Item{
			Generator: new(g.Row),
			Bus:       new(p.Name(g.Bus)),
			Weight:    p.Items.Weight.Number(g.Supply),
			Cost:      p.Items.CostNumber(p.Items.CostOf(p.GeneratorItem(place))),
		})
	}
	return items
}

// showPlan keeps the marks of a plan and any more, if they are wanted.
func (a *asking) showPlan(plan interdict.Plan, assessed interdict.Assessment, more ...graphio.Mark) {
	more = append(more, generatorMark(a.problem, "cut_generators", plan.Generators))
	a.show(graphio.Marks{Edges: plan.Edges, Vertices: plan.Vertices, SourceSide: assessed.SourceSide, More: more})
}

// generatorMark gives each bus the rows of those among some generators that are at it. It marks nothing if none can fail.
func generatorMark(p *network.Problem, name string, places []int) graphio.Mark {
	if p.Generators == nil {
		return graphio.Mark{}
	}
	rows := map[graphcore.Vertex]string{}
	for _, place := range places {
		g := p.Generators[place]
		rows[g.Bus] = strings.TrimSpace(fmt.Sprint(rows[g.Bus], " ", g.Row))
	}
	return graphio.Mark{Name: name, Vertices: rows}
}

// reportAreas puts first those that lack the most.
func reportAreas(p *network.Problem, areas []interdict.Area) (reports []schema.Area) {
	lack := func(a interdict.Area) graphcore.Weight { return a.Demand - a.Supply - a.Inflow }
	slices.SortStableFunc(areas, func(a, b interdict.Area) int { return cmp.Compare(lack(b), lack(a)) })
	number := p.Items.Weight.Number
	for _, area := range areas {
		reports = append(reports, schema.Area{
			Vertices: p.Names(area.Vertices),
			Demand:   number(area.Demand),
			Supply:   number(area.Supply),
			Inflow:   number(area.Inflow),
			Shed:     number(lack(area)),
		})
	}
	return reports
}

// whyUnlimited says which budget would leave a limited flow, as far as it can tell quickly.
func (a *asking) whyUnlimited(ctx context.Context) string {
	const unlimitedFlow = "every plan within the budget leaves an unlimited flow"
	ctx, cancel := context.WithTimeout(ctx, adviceTime)
	defer cancel()
	cheapest, err := a.planSolver(watchers{}).Solve(ctx, interdiction(a.problem), bicut.MaxWeight(graphcore.MaxWeight))
	switch it := &a.problem.Items; {
	case err != nil || cheapest.Status == bicut.Unknown:
		return unlimitedFlow
	case cheapest.Status == bicut.Infeasible:
		return "every plan leaves an unlimited flow, as a path of unlimited edges cannot be broken"
	case it.HasCosts():
		return fmt.Sprintf("%s; --max-cost %s would do", unlimitedFlow, it.Cost.Number(cheapest.Plan.Cost))
	}
	return fmt.Sprintf("%s; -k %d would do", unlimitedFlow, cheapest.Plan.Size())
}
