package engine

// Cuts and their items, in the file's own terms.

import (
	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// cutProblem returns a problem as the solver takes it.
func cutProblem(p *network.Problem) bicut.Problem {
	return bicut.Problem{
		Graph:          p.Graph,
		Terminals:      p.Terminals,
		OneWay:         p.Direction(),
		RemoveVertices: p.Items.Vertices,
		VertexWeights:  p.Items.VertexWeights,
		Costs:          p.Items.Costs,
	}
}

// edgeCut gives a cut of edges its cost.
func (a *asking) edgeCut(cut graphcore.Cut) bicut.Cut {
	general := bicut.Cut{Edges: cut.Edges, Weight: cut.Weight}
	for _, id := range cut.Edges {
		general.Cost += a.problem.Items.CostOf(int(id))
	}
	return general
}

// vertexCut gives a separator its cost.
func (a *asking) vertexCut(s mincut.Separator) bicut.Cut {
	general := bicut.Cut{Vertices: s.Vertices, Weight: s.Weight}
	for _, v := range s.Vertices {
		general.Cost += a.problem.Items.CostOf(int(v))
	}
	return general
}

func edgeItem(p *network.Problem, id graphcore.EdgeID) schema.Item {
	e := p.Graph.Edge(id)
	return schema.Item{
		ID:     new(p.Position(id)),
		Ends:   &schema.Ends{Source: p.Name(e.U), Target: p.Name(e.V)},
		Weight: p.Items.Weight.Number(e.Weight),
		Cost:   p.Items.CostNumber(p.Items.CostOf(int(id))),
		OneWay: p.OneWay(id),
	}
}

// listItems returns up to so many of some edges or vertices. It is never nil.
func listItems(p *network.Problem, edges []graphcore.EdgeID, vertices []graphcore.Vertex, most int) []schema.Item {
	edges, vertices = edges[:min(len(edges), most)], vertices[:min(len(vertices), most)]
	it := &p.Items
	items := make([]schema.Item, 0, len(edges)+len(vertices))
	for _, id := range edges {
		items = append(items, edgeItem(p, id))
	}
	for _, v := range vertices {
		item := schema.Item{Name: new(p.Name(v)), Cost: it.CostNumber(it.CostOf(int(v)))}
		if it.VertexWeights != nil {
			item.Weight = it.Weight.Number(it.VertexWeights[v])
		}
		items = append(items, item)
	}
	return items
}

// reportCut lists up to so many of its items.
func reportCut(p *network.Problem, cut bicut.Cut, most int) schema.Solution {
	s := schema.Solution{Size: cut.Size(), Cost: p.Items.CostNumber(cut.Cost), Weight: p.Items.Weight.Number(cut.Weight)}
	if items := listItems(p, cut.Edges, cut.Vertices, most); p.Items.Vertices {
		s.Vertices = items
	} else {
		s.Edges = items
	}
	return s
}

// newAnswer returns one about a graph that has no solution yet.
func (a *asking) newAnswer(v schema.Verdict) *schema.Answer {
	p := a.problem
	answer := &schema.Answer{Verdict: v, Rounded: p.Items.Rounded()}
	if p.Groups != nil {
		answer.Problem = schema.Multiway
	} else if !p.HasSupplies() {
		answer.Terminals = schema.Terminals{Source: p.Names(p.Terminals.Source), Sink: p.Names(p.Terminals.Sink)}
	}
	return answer
}
