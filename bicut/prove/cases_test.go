package prove_test

// Tiny questions of every kind, with their true answers by brute force.

import (
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/bicut/certificate"
	"github.com/flowaug/cutkit/bicut/interdict"
	"github.com/flowaug/cutkit/bicut/internal/model/modeltest"
	"github.com/flowaug/cutkit/bicut/prove"
	"github.com/flowaug/cutkit/graphcore"
)

type (
	weight = graphcore.Weight
	point  = modeltest.Point
)

// An instance is a problem of either kind, as the prover and as the checker take it.
type instance struct {
	cuts    *bicut.Problem
	plans   *interdict.Problem
	prover  prove.Prover
	network certificate.Network
	front   []point
}

// instances yields about that many of each kind of problem, or a fifth as many with -short.
func instances(seed uint64, count int) iter.Seq2[*instance, *rand.Rand] {
	if testing.Short() {
		count = count/5 + 1
	}
	return func(yield func(*instance, *rand.Rand) bool) {
		rng := rand.New(rand.NewPCG(seed, 3))
		for kind := range modeltest.Kinds {
			var all []*instance
			for c := range modeltest.Tiny(rng.Uint64(), count, kind) {
				all = append(all, &instance{cuts: new(bicut.Problem(c.Problem)), front: c.Front()})
			}
			for n := range modeltest.TinyNetworks(rng.Uint64(), count/2+1, kind) {
				all = append(all, &instance{plans: new(interdict.Problem(n.Interdiction)), front: n.Front(graphcore.MaxWeight)})
			}
			if kind.Pricing != modeltest.HugeCosts {
				band := modeltest.Band(rng, kind, 30, 3, 3)
				all = append(all, &instance{cuts: new(bicut.Problem(band.Problem)), front: band.BandFront(3)})
			}
			for _, in := range all {
				in.describe(rng)
				if !yield(in, rng) {
					return
				}
			}
		}
	}
}

// describe draws scales, and fills in the prover and the network.
func (in *instance) describe(rng *rand.Rand) {
	in.prover = prove.Prover{
		VertexName:  func(v graphcore.Vertex) string { return fmt.Sprintf(`"v", <%d>`, v) },
		EdgeID:      func(id graphcore.EdgeID) int { return 2*int(id) + 5 },
		GeneratorID: func(place int) int { return 3*place + 1 },
		WeightScale: rng.IntN(4),
		CostScale:   rng.IntN(3),
	}
	p := in.plans
	var vertexWeights graphcore.VertexWeights
	if c := in.cuts; c != nil {
		p = &interdict.Problem{Graph: c.Graph, Terminals: c.Terminals, OneWay: c.OneWay, RemoveVertices: c.RemoveVertices, Costs: c.Costs}
		vertexWeights = c.VertexWeights
	}
	n := certificate.Network{Interdiction: in.plans != nil, RemoveVertices: p.RemoveVertices, WeightScale: in.prover.WeightScale, CostScale: in.prover.CostScale}
	costOf := func(item int, isItem bool) int64 {
		switch {
		case !isItem:
			return 7 // which must play no part
		case p.Protected != nil && p.Protected[item]:
			return certificate.Unlimited
		case p.Costs != nil:
			return int64(p.Costs[item])
		}
		return 1
	}
	for v := range graphcore.Vertex(p.Graph.NumVertices()) {
		x := certificate.Vertex{Name: in.prover.VertexName(v), Weight: int64(vertexWeights.Of(v)), Cost: costOf(int(v), p.RemoveVertices)}
		if p.Supply != nil {
			x.Supply, x.Demand = int64(p.Supply[v]), int64(p.Demand[v])
		}
		n.Vertices = append(n.Vertices, x)
	}
	for id := range graphcore.EdgeID(p.Graph.NumEdges()) {
		e := p.Graph.Edge(id)
		n.Edges = append(n.Edges, certificate.Edge{ID: in.prover.EdgeID(id), From: int(e.U), To: int(e.V),
			OneWay: p.OneWay != nil && p.OneWay(id), Weight: int64(e.Weight), Cost: costOf(int(id), !p.RemoveVertices)})
	}
	for i, g := range p.Generators {
		n.Generators = append(n.Generators, certificate.Generator{ID: in.prover.GeneratorID(i), At: int(g.At), Supply: int64(g.Supply), Cost: costOf(len(n.Edges)+i, true)})
	}
	for _, v := range p.Terminals.Source {
		n.Sources = append(n.Sources, int(v))
	}
	for _, v := range p.Terminals.Sink {
		n.Sinks = append(n.Sinks, int(v))
	}
	in.network = n
}

// A question has a budget, and an answer that need not be the best.
type question struct {
	*instance
	certificate.Answer
	status bicut.Status
}

func (q question) String() string {
	budget := []weight{-1, -1}
	for i, limit := range []*int64{q.MaxCost, q.MaxWeight} {
		if limit != nil {
			budget[i] = weight(*limit)
		}
	}
	return fmt.Sprintf("%+v\nfront %v, budget %v, %v answer %+v", q.network, q.front, budget, q.status, q.Answer)
}

// ask returns a question with its true answer. Each limit is absent, or at or next to a point of the front.
func (in *instance) ask(rng *rand.Rand) question {
	q := question{instance: in, status: bicut.Infeasible}
	draw := func(of func(point) weight) *int64 {
		near := weight(rng.IntN(4))
		if len(in.front) > 0 {
			near = of(in.front[rng.IntN(len(in.front))])
		}
		return new(max(int64(near)+rng.Int64N(3)-1, 0))
	}
	if rng.IntN(3) > 0 {
		q.MaxCost = draw(func(p point) weight { return p.Cost })
	}
	if rng.IntN(3) == 0 {
		q.MaxWeight = draw(func(p point) weight { return p.Weight })
	}
	q.Front = rng.IntN(3) == 0
	q.Points = q.within()
	if len(q.Points) == 0 {
		return q
	}
	q.status = bicut.Optimal
	if q.cheapest() {
		q.Points = q.Points[:1]
	} else if !q.Front {
		q.Points = q.Points[len(q.Points)-1:]
	}
	return q
}

func (q question) cheapest() bool { return q.MaxWeight != nil && q.MaxCost == nil && !q.Front }

// within returns the true front within the budget.
func (q question) within() (points []certificate.Point) {
	for _, p := range q.front {
		if (q.MaxCost == nil || int64(p.Cost) <= *q.MaxCost) && (q.MaxWeight == nil || int64(p.Weight) <= *q.MaxWeight) {
			points = append(points, certificate.Point{Cost: int64(p.Cost), Weight: int64(p.Weight)})
		}
	}
	return points
}

func (q question) prove(ctx context.Context) (prove.Proof, error) {
	var b bicut.Budget
	if q.MaxCost != nil {
		b = bicut.MaxCost(weight(*q.MaxCost))
	}
	if q.MaxWeight != nil {
		b = b.AndMaxWeight(weight(*q.MaxWeight))
	}
	cuts, plans := bicut.FrontAnswer{Status: q.status}, interdict.FrontAnswer{Status: q.status}
	cut, plan := bicut.Answer{Status: q.status}, interdict.Answer{Status: q.status}
	for _, p := range q.Points {
		cut.Cut, plan.Plan = bicut.Cut{Cost: weight(p.Cost), Weight: weight(p.Weight)}, interdict.Plan{Cost: weight(p.Cost), Flow: weight(p.Weight)}
		cuts.Cuts, plans.Plans = append(cuts.Cuts, cut.Cut), append(plans.Plans, plan.Plan)
	}
	switch {
	case q.cuts != nil && q.Front:
		return q.prover.CutFront(ctx, *q.cuts, b, cuts)
	case q.cuts != nil:
		return q.prover.Cut(ctx, *q.cuts, b, cut)
	case q.Front:
		return q.prover.PlanFront(ctx, *q.plans, b, plans)
	}
	return q.prover.Plan(ctx, *q.plans, b, plan)
}

// worsened returns the question with an answer that is not the best, if it finds one within the budget.
func (q question) worsened(rng *rand.Rand) (worse question, found bool) {
	if len(q.Points) == 0 {
		return q, false
	}
	q.Points = slices.Clone(q.Points)
	i := rng.IntN(len(q.Points))
	p, all := &q.Points[i], q.within()
	switch other := all[rng.IntN(len(all))]; {
	case !q.Front && other != *p:
		*p = other
	case rng.IntN(2) == 0 && !q.Front && p.Cost < int64(q.front[len(q.front)-1].Cost) && (q.MaxCost == nil || p.Cost < *q.MaxCost):
		p.Cost++
	default:
		q.Points = slices.Delete(q.Points, i, i+1)
	}
	q.status = bicut.Feasible
	if len(q.Points) == 0 {
		q.status = bicut.Unknown
	}
	return q, true
}

// isTrue reports whether all that a verdict says is.
func (q question) isTrue(v certificate.Verdict) bool {
	bounds := slices.Clone(v.LowerBounds)
	switch {
	case v.Level == certificate.Bound:
	case q.Front || len(q.Points) == 0:
		bounds = q.Points
	case q.cheapest() && v.Level == certificate.Value:
		bounds = []certificate.Point{{Cost: q.Points[0].Cost}}
	case q.cheapest():
		bounds = []certificate.Point{q.Points[0], {Cost: q.Points[0].Cost + 1}}
	case v.Level == certificate.Value:
		bounds = []certificate.Point{{Weight: q.Points[0].Weight}}
	default:
		bounds = []certificate.Point{q.Points[0], {Weight: q.Points[0].Weight + 1}}
	}
	return !slices.ContainsFunc(q.within(), func(p certificate.Point) bool {
		return !slices.ContainsFunc(bounds, func(b certificate.Point) bool { return b.Cost <= p.Cost && b.Weight <= p.Weight })
	})
}
