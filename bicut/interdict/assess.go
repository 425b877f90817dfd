package interdict

import (
	"context"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/internal/model"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// An Assessment says where the flow that a plan leaves is held up.
type Assessment struct {
	// Flow is the maximum flow that is left.
	Flow graphcore.Weight

	// SourceSide reports, for each vertex, whether it is on the side of the sources in a
	// minimum cut of what is left. The other side is as small as can be, and has the
	// vertices that are removed.
	SourceSide []bool

	// Areas are those that are left short, in the order of their first vertices. What they
	// lack sums to the demand that is not served. A problem with terminals has none.
	Areas []Area
}

// An Area is a connected set of vertices whose demand is more than its supply and its inflow
// together. A removed vertex that has a demand is an area by itself, with neither.
type Area struct {
	Vertices []graphcore.Vertex // in order of id
	Demand   graphcore.Weight   // may be Unlimited
	Supply   graphcore.Weight   // its own, with that of the generators that are left
	Inflow   graphcore.Weight   // the capacity that is left into it, all of which is used
}

// Assess finds one minimum cut of what a plan leaves. It reads only the plan's items,
// which may be any, or none.
//
// It fails with [mincut.ErrInseparable] if the flow is unlimited, with [graphcore.ErrUnknownEdge]
// or [graphcore.ErrUnknownVertex], or with [bicut.ErrArgument] if the plan removes the wrong kind
// or a generator that there is not.
// It also fails with the context's error, or as [Problem.Solve] does.
func (p Problem) Assess(ctx context.Context, plan Plan) (Assessment, error) {
	m, err := model.NewInterdiction(model.Interdiction(p))
	if err != nil {
		return Assessment{}, err
	}
	return p.assess(ctx, newNetwork(m), plan)
}

func (p Problem) assess(ctx context.Context, n *network, plan Plan) (Assessment, error) {
	m := n.model
	items, err := p.itemsOf(m, plan)
	if err != nil {
		return Assessment{}, err
	}
	flow, err := n.flowLeft(ctx, items)
	if err != nil {
		return Assessment{}, err
	}
	if flow == Unlimited {
		return Assessment{}, fmt.Errorf("the plan leaves an unlimited flow: %w", mincut.ErrInseparable)
	}
	a := Assessment{Flow: flow, SourceSide: n.flows.SourceSide(mincut.Sink)[:m.Given().NumVertices()]}
	for _, v := range plan.Vertices {
		a.SourceSide[v] = false
	}
	if p.Demand != nil {
		a.Areas = p.shortAreas(n, a.SourceSide)
	}
	return a, nil
}

// itemsOf checks what a plan removes.
func (p Problem) itemsOf(m *model.Model, plan Plan) ([]int32, error) {
	items, count, unknown := model.Retyped[int32](plan.Edges), m.Given().NumEdges(), graphcore.ErrUnknownEdge
	if m.RemoveVertices {
		items, count, unknown = model.Retyped[int32](plan.Vertices), m.Items(), graphcore.ErrUnknownVertex
	}
	if len(items)+len(plan.Generators) != plan.Size() {
		return nil, fmt.Errorf("%w: a plan has vertices if the problem has RemoveVertices, and otherwise edges", bicut.ErrArgument)
	}
	for _, item := range items {
		if item < 0 || int(item) >= count {
			return nil, fmt.Errorf("%w %d", unknown, item)
		}
	}
	for _, generator := range plan.Generators {
		if generator < 0 || generator >= len(p.Generators) {
			return nil, fmt.Errorf("%w: the plan has generator %d, and the problem has %d", bicut.ErrArgument, generator, len(p.Generators))
		}
		items = append(items, int32(count+generator))
	}
	return items, nil
}

// shortAreas returns the components of the sink's side. As that side is the smallest, each of its
// vertices could pass more flow on to a demand within its component, unless it is removed.
func (p Problem) shortAreas(n *network, sourceSide []bool) []Area {
	g := n.model.Given()
	components := graphcore.NewPartition(g.NumVertices())
	for id, e := range g.Edges() {
		if !sourceSide[e.U] && !sourceSide[e.V] && !n.lost(id, e) {
			components.Join(e.U, e.V)
		}
	}
	var areas []Area
	const noArea = -1
	places := slices.Repeat([]int{noArea}, g.NumVertices()) // by component
	for v := range graphcore.Vertex(g.NumVertices()) {
		if sourceSide[v] {
			continue
		}
		component := components.Find(v)
		if places[component] == noArea {
			places[component] = len(areas)
			areas = append(areas, Area{})
		}
		p.addToArea(&areas[places[component]], v, n, sourceSide)
	}
	for i, generator := range p.Generators {
		if !sourceSide[generator.At] && !n.removed[g.NumEdges()+i] {
			areas[places[components.Find(generator.At)]].Supply += generator.Supply
		}
	}
	return slices.DeleteFunc(areas, func(a Area) bool { return a.Demand == 0 })
}

// addToArea takes a vertex of the sink's side. What enters it is part of the cut, and so is limited.
func (p Problem) addToArea(a *Area, v graphcore.Vertex, n *network, sourceSide []bool) {
	a.Vertices = append(a.Vertices, v)
	a.Demand, _ = a.Demand.Add(p.Demand[v]) // the model has checked the sum
	if p.RemoveVertices && n.removed[v] {
		return
	}
	a.Supply += p.Supply[v]
	g := n.model.Given()
	for _, arc := range g.Arcs(v) {
		if !sourceSide[arc.To] {
			continue
		}
		e := g.Edge(arc.Edge)
		forward, backward := n.capacities(arc.Edge, e)
		if e.V == v {
			a.Inflow += forward
		} else {
			a.Inflow += backward
		}
	}
}
