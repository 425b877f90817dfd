// Package anneal looks for a light cut within a budget by simulated annealing, as Johnson, Aragon,
// McGeoch and Schevon (1989) do for bisection. It is for graphs whose best cuts lie far above the hull
// of supported solutions, where flows find nothing near them. It proves nothing.
//
// A move puts one vertex on the other side. The energy of a cut is an augmented Lagrangian,
//
//	weight + μ·cost + (stiffness/2)·(cost − budget)²,
//
// and after each pass over the vertices μ moves so as to hold the cost near the budget. Floats only
// steer: the result is a side for each vertex, which the caller prices exactly.
package anneal

import (
	"math"
	"math/rand/v2"

	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// The temperature falls from hot to cold, in units of μ times the cost of an average arc.
	hot, cold = 0.6, 0.06

	// A cost that is off by spreadArcs average arcs doubles the pull of μ.
	spreadArcs = 30

	// gain is the share of that pull that μ takes over after a pass.
	gain = 0.1
)

// A price is an option in floating point.
type price struct {
	cost, weight float64
}

func (p *price) add(q price, sign float64) {
	p.cost += sign * q.cost
	p.weight += sign * q.weight
}

// A link is an edge seen from one end, with the prices of the arcs that leave and enter that end.
type link struct {
	to      graph.Vertex
	out, in price
}

// A Problem is a shrunk graph with the option that is paid for each arc.
type Problem struct {
	Graph      *graph.Graph
	Budget     front.Cost
	Multiplier float64 // to start from, above 0

	// Option picks one of an arc's options, if any will do.
	Option func(front.Front) (p front.Point, exists bool)
}

type annealer struct {
	random *rand.Rand
	links  adjacency.Lists[link]
	budget float64
	grain  float64 // the cost of an average arc
	mu     float64

	onSourceSide []bool
	now          price

	best       []bool
	bestWeight float64
	moved      []graph.Vertex // since the best, each once
	hasMoved   []bool
}

// Run makes that many passes over the vertices. It returns, by vertex, whether the lightest cut that
// seemed within the budget has it on the source's side, or nil if none did. It fails with the meter's error.
func Run(p Problem, passes int, random *rand.Rand, meter *work.Meter) ([]bool, error) {
	a := newAnnealer(p, random)
	if a.grain == 0 {
		return nil, nil
	}
	for pass := range passes {
		temperature := hot * math.Pow(cold/hot, float64(pass)/float64(passes))
		if err := a.pass(temperature, meter); err != nil {
			return nil, err
		}
		miss := (a.now.cost - a.budget) / (spreadArcs * a.grain)
		a.mu *= math.Exp(gain * max(-1, min(miss, 1)))
	}
	if math.IsInf(a.bestWeight, 1) {
		return nil, nil
	}
	return a.best, nil
}

// newAnnealer starts with only the source on its side.
func newAnnealer(p Problem, random *rand.Rand) *annealer {
	g := p.Graph
	a := &annealer{
		random:       random,
		budget:       float64(p.Budget),
		mu:           p.Multiplier,
		onSourceSide: make([]bool, g.Vertices),
		best:         make([]bool, g.Vertices),
		hasMoved:     make([]bool, g.Vertices),
		bestWeight:   math.Inf(1),
	}
	a.onSourceSide[graph.Source], a.best[graph.Source] = true, true
	var costs, arcs float64
	priceOf := func(options front.Front) price {
		option, exists := p.Option(options)
		if !exists {
			return price{cost: 2*a.budget + 1}
		}
		if option.Cost > 0 {
			costs += float64(option.Cost)
			arcs++
		}
		return price{cost: float64(option.Cost), weight: float64(option.Weight)}
	}
	a.links.Reset(g.Vertices)
	for i := range g.Edges {
		a.links.Count(int32(g.Edges[i].U))
		a.links.Count(int32(g.Edges[i].V))
	}
	a.links.Allocate()
	for i := range g.Edges {
		e := &g.Edges[i]
		forward, backward := priceOf(g.Forward(e)), priceOf(g.Backward(e))
		a.links.Add(int32(e.U), link{to: e.V, out: forward, in: backward})
		a.links.Add(int32(e.V), link{to: e.U, out: backward, in: forward})
	}
	for _, l := range a.links.Of(int32(graph.Source)) {
		a.now.add(l.out, 1)
	}
	a.grain = costs / max(arcs, 1)
	return a
}

// pass offers each inner vertex a move, by the rule of Metropolis.
func (a *annealer) pass(temperature float64, meter *work.Meter) error {
	stiffness := a.mu / (spreadArcs * a.grain)
	for v := graph.FirstInner; int(v) < len(a.onSourceSide); v++ {
		change := a.changeOf(v)
		middle := a.now.cost + change.cost/2 - a.budget
		rise := change.weight + (a.mu+stiffness*middle)*change.cost
		if rise <= 0 || rise < temperature*a.mu*a.grain*a.random.ExpFloat64() {
			a.move(v, change)
		}
		if err := meter.Spend(stepsPerMove + len(a.links.Of(int32(v)))); err != nil {
			return err
		}
	}
	return nil
}

// stepsPerMove is the work of judging a move, apart from its edges.
const stepsPerMove = 4

// changeOf returns what the cut would gain if v changed sides.
func (a *annealer) changeOf(v graph.Vertex) (change price) {
	sign := 1.0 // for a move to the source's side
	if a.onSourceSide[v] {
		sign = -1
	}
	for _, l := range a.links.Of(int32(v)) {
		if a.onSourceSide[l.to] {
			change.add(l.in, -sign)
		} else {
			change.add(l.out, sign)
		}
	}
	return change
}

func (a *annealer) move(v graph.Vertex, change price) {
	a.onSourceSide[v] = !a.onSourceSide[v]
	a.now.add(change, 1)
	if !a.hasMoved[v] {
		a.hasMoved[v] = true
		a.moved = append(a.moved, v)
	}
	if a.now.cost > a.budget || a.now.weight >= a.bestWeight {
		return
	}
	a.bestWeight = a.now.weight
	for _, u := range a.moved {
		a.best[u] = a.onSourceSide[u]
		a.hasMoved[u] = false
	}
	a.moved = a.moved[:0]
}
