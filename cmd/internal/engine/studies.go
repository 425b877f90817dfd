package engine

// Studies of many plans: the worst ones in order, and what to protect against them.

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
)

func (a *asking) top(ctx context.Context) (schema.Report, error) {
	p := a.problem
	found, err := a.planSolver(a.watch(&p.Items)).Top(ctx, interdiction(p), a.budget(&p.Items), a.question.Top.Value)
	if err != nil {
		return nil, err
	}
	answer := a.endStudy(ctx, found.Status, found.FlowBefore)
	if found.Status == bicut.Unknown {
		return answer, nil
	}
	answer.Plans = make([]schema.Solution, len(found.Plans))
	for i, plan := range found.Plans {
		answer.Plans[i] = reportPlan(p, plan, unlimited)
	}
	answer.Certain = &found.Certain
	answer.Recurring = recurrences(answer.Plans)
	if found.Status == bicut.Feasible {
		answer.LowerBound = a.flowBound(found.LowerBound, found.FlowBefore)
	}
	if !a.options.Shown || found.Status == bicut.Infeasible {
		return answer, nil
	}

	worst := interdict.Plan{Flow: found.FlowBefore}
	if len(found.Plans) > 0 {
		worst = found.Plans[0]
	}
	assessed, err := a.assess(ctx, worst)
	a.showPlan(worst, assessed, countMark(p, "plans", found.Plans, strconv.Itoa))
	return answer, err
}

// endStudy returns an answer with what holds whatever is removed.
func (a *asking) endStudy(ctx context.Context, status bicut.Status, flowBefore graphcore.Weight) *schema.Answer {
	a.endSearch()
	return a.newPlanAnswer(ctx, status, false, flowBefore)
}

// flowBound holds a bound to the flow before, as no plan leaves more.
func (a *asking) flowBound(bound, before graphcore.Weight) schema.Number {
	if bound == interdict.Unlimited || before != interdict.Unlimited && bound > before {
		bound = before
	}
	return a.problem.Items.Weight.Number(bound)
}

// assess returns nothing if the flow is unlimited, or if ctx ends first and the plan is not to be shown.
func (a *asking) assess(ctx context.Context, plan interdict.Plan) (interdict.Assessment, error) {
	if plan.Flow == interdict.Unlimited {
		return interdict.Assessment{}, nil
	}
	if a.options.Shown {
		ctx = context.WithoutCancel(ctx)
	}
	assessed, err := interdiction(a.problem).Assess(ctx, plan)
	if ctx.Err() != nil {
		return assessed, nil
	}
	return assessed, err
}

// recurrences puts first the items that the most plans have, and among those the ones of the worst plan. It is never nil.
func recurrences(plans []schema.Solution) []schema.Recurrence {
	all := []schema.Recurrence{}
	places := map[string]int{}
	for i, plan := range plans {
		for _, item := range plan.Removed {
			key := item.Key()
			if _, known := places[key]; !known {
				places[key] = len(all)
				all = append(all, schema.Recurrence{Item: item, FirstRank: i + 1})
			}
			all[places[key]].Plans++
		}
	}
	slices.SortStableFunc(all, func(a, b schema.Recurrence) int { return cmp.Compare(b.Plans, a.Plans) })
	return all
}

// countMark spells for each edge or vertex how many of some plans have it. A bus stands for its generators.
func countMark(p *network.Problem, name string, plans []interdict.Plan, spell func(count int) string) graphio.Mark {
	edges, vertices := map[graphcore.EdgeID]int{}, map[graphcore.Vertex]int{}
	for _, plan := range plans {
		for _, id := range plan.Edges {
			edges[id]++
		}
		places := slices.Clone(plan.Vertices)
		for _, place := range plan.Generators {
			places = append(places, p.Generators[place].Bus)
		}
		slices.Sort(places)
		for _, v := range slices.Compact(places) {
			vertices[v]++
		}
	}
	mark := graphio.Mark{Name: name, Default: spell(0)}
	if !p.Items.Vertices {
		mark.Edges = spelt(edges, spell)
	}
	if p.Items.Vertices || p.Generators != nil {
		mark.Vertices = spelt(vertices, spell)
	}
	return mark
}

func spelt[ID comparable](counts map[ID]int, spell func(int) string) map[ID]string {
	texts := make(map[ID]string, len(counts))
	for id, count := range counts {
		texts[id] = spell(count)
	}
	return texts
}

func (a *asking) harden(ctx context.Context) (schema.Report, error) {
	if a.question.Front {
		return a.hardenFront(ctx)
	}
	p := a.problem
	found, err := a.planSolver(a.watch(&p.Items)).Harden(ctx, interdiction(p), a.budget(&p.Items), a.question.MostHardened.Value)
	if err != nil {
		return nil, err
	}
	answer := a.endStudy(ctx, found.Status, found.FlowBefore)
	if found.Status == bicut.Unknown {
		return answer, nil
	}
	h := found.Hardening
	answer.Solution = new(reportHardening(p, h, unlimited))
	answer.LowerBound = p.Items.Weight.Number(h.LowerBound)
	answer.UpperBound = a.flowBound(found.UpperBound, found.FlowBefore)
	if !p.HasSupplies() && !a.options.Shown {
		return answer, nil
	}

	assessed, err := a.assess(ctx, h.Worst)
	answer.Areas = reportAreas(p, assessed.Areas)
	isHardened := func(count int) string { return strconv.FormatBool(count > 0) }
	hardened := countMark(p, "hardened", []interdict.Plan{itemsOf(h)}, isHardened)
	a.showPlan(h.Worst, assessed, hardened, generatorMark(p, "hardened_generators", h.Generators))
	return answer, err
}

func (a *asking) hardenFront(ctx context.Context) (schema.Report, error) {
	p := a.problem
	found, err := a.planSolver(a.watch(&p.Items)).HardenFront(ctx, interdiction(p), a.budget(&p.Items), a.question.MostHardened.Value)
	if err != nil {
		return nil, err
	}
	answer := a.endStudy(ctx, found.Status, found.FlowBefore)
	if found.Status == bicut.Unknown {
		return answer, nil
	}
	answer.UpperBound = a.flowBound(found.UpperBound, found.FlowBefore)
	for _, h := range found.Hardenings {
		answer.LowerBounds = append(answer.LowerBounds, schema.BoundPoint{Size: new(h.Size()), Flow: p.Items.Weight.Number(h.LowerBound)})
	}
	a.addPoints(ctx, answer, len(found.Hardenings), func(i, most int) schema.Solution { return reportHardening(p, found.Hardenings[i], most) })
	return answer, nil
}

// itemsOf returns those that are protected, as if they were a plan.
func itemsOf(h interdict.Hardening) interdict.Plan {
	return interdict.Plan{Edges: h.Edges, Vertices: h.Vertices, Generators: h.Generators}
}

// reportHardening lists up to so many of its items, and as many of the worst plan's.
func reportHardening(p *network.Problem, h interdict.Hardening, most int) schema.Solution {
	worst := reportPlan(p, h.Worst, most)
	return schema.Solution{Size: h.Size(), Flow: worst.Flow, Shed: worst.Shed, Hardened: listPlan(p, itemsOf(h), most), Worst: &worst}
}
