package graph

import (
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// Shrinking goes on while a round makes one change for so many vertices. That keeps the rounds few.
const verticesPerChange = 64

// Shrink applies the restriction and then the rules, and uses it up. Of the solutions within the limit, the
// result keeps those that the order is for, or others as good. That order is [front.Lightest] or
// [front.WholeFront]. It fails with [ErrInfeasible], or with the meter's error.
func (r *Restriction) Shrink(limit front.Pair, order front.Order, meter *work.Meter) (*Graph, Map, error) {
	g, whole, err := r.contract(meter)
	for again := true; again && err == nil; {
		unpaid := limit.Minus(g.Paid)
		r = g.Restrict()
		r.keepWithin(unpaid)
		if err := r.keepReachable(meter); err != nil {
			return nil, Map{}, err
		}
		r.joinDominated(order == front.Lightest && g.Total.Cost <= unpaid.Cost)
		if r.changes == 0 {
			break
		}
		again = r.changes*verticesPerChange >= g.Vertices()
		var last Map
		g, last, err = r.contract(meter)
		if err == nil {
			whole.extend(last)
		}
	}
	return g, whole, err
}

// keepWithin joins the ends of each edge whose price alone is over the limit.
func (r *Restriction) keepWithin(limit front.Pair) {
	for _, e := range r.graph.Edges {
		if !e.Price.Within(limit) {
			r.Join(e.U, e.V)
		}
	}
}

// joinDominated joins an open vertex to a neighbour, if the edge between them is as dear as all its others together.
// Giving it that neighbour's label then makes no solution worse. With over two edges, it might tear a group. If
// the weight decides, an edge that is heavier is dearer whatever it costs.
func (r *Restriction) joinDominated(weightDecides bool) {
	g := r.graph
	for v := range Vertex(g.Vertices()) {
		arcs := g.Arcs(v)
		if g.Fixed[v] != Open || r.joined[v] || g.Connected && len(arcs) > 2 {
			continue
		}
		all := g.Degree(v)
		for _, a := range arcs {
			own := g.Edges[a.Edge].Price
			others := all.Minus(own)
			dominates := others.Within(own) || weightDecides && others.Weight < own.Weight
			if dominates && r.domains.of(a.To).within(r.domains.of(v)) {
				r.Join(v, a.To)
				break
			}
		}
	}
}
