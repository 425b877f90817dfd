package engine

// Cuts among many groups.

import (
	"context"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/graphcore/graphio"
	"github.com/flowaug/cutkit/multiway"
)

// multiwayProblem returns a problem as the solver takes it.
func multiwayProblem(p *network.Problem, q *schema.Question) multiway.Problem {
	return multiway.Problem{Graph: p.Graph, Groups: p.Members(), Connected: q.Connected, Costs: p.Items.Costs}
}

func (a *asking) multiway(ctx context.Context) (schema.Report, error) {
	it := &a.problem.Items
	problem, w := multiwayProblem(a.problem, a.question), a.watch(it)
	solver := &multiway.Solver{Threads: a.options.Threads, Progress: w.weights, SizeProgress: w.sizes, CostProgress: w.costs}
	if a.question.Method == schema.Cover {
		solver.Method = multiway.Cover
	}
	if a.question.Front {
		found, err := solver.Front(ctx, problem, a.budget(it))
		if err != nil {
			return nil, err
		}
		return a.frontAnswer(ctx, bicut.FrontAnswer(found), a.whyNoMultiwayCut), nil
	}

	found, err := solver.Solve(ctx, problem, a.budget(it))
	if err != nil {
		return nil, err
	}
	answer := a.cutAnswer(ctx, bicut.Answer(found), a.whyNoMultiwayCut)
	if answer.Solution == nil {
		return answer, nil
	}
	parts, err := problem.Parts(found.Cut.Edges)
	if err != nil {
		return nil, err
	}
	a.addParts(answer, parts)
	return answer, nil
}

// addParts takes the vertices of each group's part.
func (a *asking) addParts(answer *schema.Answer, parts [][]graphcore.Vertex) {
	p, marks := a.problem, a.result.Marks
	for i, vertices := range parts {
		part := schema.Part{Group: p.Groups[i].Name, Vertices: p.Names(vertices)}
		if p.Balances != nil {
			addBalance(&part, vertices, p.Balances)
		}
		answer.Parts = append(answer.Parts, part)
	}
	if marks == nil {
		return
	}
	marks.Parts = make([]string, p.Graph.NumVertices())
	for i, vertices := range parts {
		for _, v := range vertices {
			marks.Parts[v] = p.Groups[i].Name
		}
	}
}

func addBalance(part *schema.Part, vertices []graphcore.Vertex, s *graphio.Supplies) {
	var generation, demand graphcore.Weight
	for _, v := range vertices {
		generation, _ = generation.Add(s.Supply[v]) // the reader has checked the sums
		demand += s.Demand[v]
	}
	number := network.Measure{Scale: s.Scale}.Number
	part.Generation, part.Demand = number(generation), number(demand)
	switch {
	case generation == graphcore.Uncuttable:
		part.Imbalance = schema.Unlimited
	case generation < demand:
		part.Imbalance = "-" + number(demand-generation)
	default:
		part.Imbalance = number(generation - demand)
	}
}

// whyNoMultiwayCut says which budget would do, or why none would, as far as it can tell quickly.
func (a *asking) whyNoMultiwayCut(ctx context.Context) string {
	const neverWhole = "no cut of any size parts the groups and keeps them all whole; without --connected there is one"
	q, it := a.question, &a.problem.Items
	if why := a.whyGroupsAreTied(); why != "" {
		return why
	}
	if why := a.whyNotWhole(ctx); why != "" {
		return why
	}
	if q.Budget == (schema.Budget{}) {
		return neverWhole
	}

	ctx, cancel := context.WithTimeout(ctx, adviceTime)
	defer cancel()
	solve := func(budget bicut.Budget) bicut.Answer {
		solver := multiway.Solver{Threads: a.options.Threads}
		found, err := solver.Solve(ctx, multiwayProblem(a.problem, q), budget)
		if err != nil {
			return bicut.Answer{Status: bicut.Unknown}
		}
		return bicut.Answer(found)
	}
	anyWeight := a.withoutWeight(it)
	budget := bicut.MaxWeight(graphcore.MaxWeight) // for the cheapest cut
	if q.MinimizesSize() {
		budget = anyWeight
	}
	found := solve(budget)
	switch {
	case found.Status == bicut.Unknown:
		return noCut
	case found.Status == bicut.Infeasible:
		return neverWhole
	case q.MinimizesSize():
		return a.whyTooHeavy(found)
	case allows(anyWeight, found.Cut.Cost):
		return a.whyTooHeavy(solve(anyWeight))
	case found.LowerBound.Cost == found.Cut.Cost:
		return a.whyTooCostly(found.Cut.Cost)
	case q.MaxWeight != "": // which the cut that was found may be over
		return noCut
	case it.HasCosts():
		return fmt.Sprintf("%s; --max-cost %s would do", noCut, it.Cost.Number(found.Cut.Cost))
	}
	return fmt.Sprintf("%s; -k %d would do", noCut, found.Cut.Size())
}

// whyGroupsAreTied returns "" unless uncuttable edges join two of them.
func (a *asking) whyGroupsAreTied() string {
	p := a.problem
	type member struct {
		group  string
		vertex graphcore.Vertex
	}
	tied := p.Graph.Tied(graphcore.Terminals{})
	memberIn := map[graphcore.Vertex]member{} // by the vertex that stands for a class
	for _, group := range p.Groups {
		for _, v := range group.Vertices {
			other, isTaken := memberIn[tied.Find(v)]
			if isTaken && other.group != group.Name {
				const why = "no cut exists, as a path of uncuttable edges joins %q of group %s to %q of group %s"
				return fmt.Sprintf(why, p.Name(other.vertex), other.group, p.Name(v), group.Name)
			}
			memberIn[tied.Find(v)] = member{group.Name, v}
		}
	}
	return ""
}

// whyNotWhole returns "" unless a group is to stay whole that is not so with nothing cut, or only through other groups.
func (a *asking) whyNotWhole(ctx context.Context) string {
	if !a.question.Connected {
		return ""
	}
	p := a.problem
	groupOf := slices.Repeat([]int{-1}, p.Graph.NumVertices())
	for i, group := range p.Groups {
		for _, v := range group.Vertices {
			groupOf[v] = i
		}
	}
	components, _ := p.Graph.Components(nil) // which fails only for an edge that it is given
	for i, group := range p.Groups {
		if len(group.Vertices) == 1 || ctx.Err() != nil {
			continue
		}
		isOpen := func(v graphcore.Vertex) bool { return groupOf[v] < 0 || groupOf[v] == i }
		own := graphcore.NewPartition(p.Graph.NumVertices())
		for _, e := range p.Graph.Edges() {
			if isOpen(e.U) && isOpen(e.V) {
				own.Join(e.U, e.V)
			}
		}
		first := group.Vertices[0]
		for _, v := range group.Vertices {
			switch {
			case !components.Same(first, v):
				return fmt.Sprintf("group %s is in pieces already, as no path joins %q and %q; --connected needs each group whole", group.Name, p.Name(first), p.Name(v))
			case !own.Same(first, v):
				return fmt.Sprintf("group %s cannot stay whole, as every path from %q to %q runs through another group", group.Name, p.Name(first), p.Name(v))
			}
		}
	}
	return ""
}
