package corollary

// Lagrangian relaxation on a plain graph. At a multiplier μ an edge has the capacity weight + μ,
// and no cut of at most k edges is lighter than the minimum cut less μ·k. This shares only the
// choice of μ with the exact solver, so that each can check the other.

import (
	"context"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/mincut"
)

const (
	// maxFlows caps one search for a multiplier, as rounding may keep it from converging.
	maxFlows = 20

	// spread is the factor by which a multiplier is expected to differ from the one kept.
	spread = 2
)

// A relaxation is asked for the cuts of a graph within a size.
type relaxation struct {
	graph     *graphcore.Frozen
	terminals graphcore.Terminals
	ids       []graphcore.EdgeID // the question's, by edge; nil if they are the same
	size      int
}

func whole(q Question, size int) relaxation {
	return relaxation{graph: q.Graph, terminals: q.Terminals, size: size}
}

// piece is for a graph that a cover hands out.
func piece(g *graphcore.Frozen, ids []graphcore.EdgeID, size int) relaxation {
	return relaxation{graph: g, terminals: graphcore.Pair(0, 1), ids: ids, size: size}
}

// relaxed is the result of one flow.
type relaxed struct {
	multiplier.Bound
	cut          graphcore.Cut
	bestPossible float64 // no multiplier gives a higher bound on weight
}

type relaxer struct {
	ctx        context.Context
	everything front.Pair // the size and weight of all the question's edges
	network    mincut.Network
	search     multiplier.Search
	guess      multiplier.Guess
	flows      []int64 // by edge of the question: where the first flow on a piece starts from
}

func newRelaxer(ctx context.Context, g *graphcore.Frozen) relaxer {
	everything := front.Pair{Cost: front.Cost(g.NumEdges()), Weight: g.TotalWeight()}
	return relaxer{ctx: ctx, everything: everything, flows: make([]int64, g.NumEdges())}
}

// keepMultiplier lets later searches start where the last has ended.
func (r *relaxer) keepMultiplier() {
	r.guess = multiplier.Guess{Multiplier: r.search.Multiplier(), Spread: spread}
}

// relax searches for the best multiplier, for as long as visit returns true. It calls visit after
// each flow, which the network then holds.
func (r *relaxer) relax(p relaxation, visit func(relaxed) bool) error {
	r.network.Reset(p.graph.NumVertices(), p.graph.NumEdges())
	for _, e := range p.graph.Edges() {
		r.network.AddEdge(e.U, e.V, graphcore.Uncuttable, graphcore.Uncuttable)
	}
	for i, id := range p.ids {
		r.network.SetFlow(graphcore.EdgeID(i), r.flows[id])
	}
	r.search.Start(r.guess)
	budget := float64(p.size)
	step := r.search.Next(budget)
	for range maxFlows {
		result, err := r.minimize(p, step.Multiplier)
		if err != nil {
			return err
		}
		if step.Phase == multiplier.Starting {
			for i, id := range p.ids {
				r.flows[id] = r.network.Flow(graphcore.EdgeID(i))
			}
		}
		r.search.Add(multiplier.Solution{Cost: float64(result.cut.Size()), Weight: float64(result.cut.Weight)})
		next := r.search.Next(budget)
		result.bestPossible = next.HullWeight(budget)
		if !visit(result) || next.Phase == multiplier.Exhausted || next.Multiplier == step.Multiplier {
			break
		}
		step = next
	}
	return nil
}

func (r *relaxer) minimize(p relaxation, mu float64) (relaxed, error) {
	objective := multiplier.NewObjective(mu, multiplier.Estimate(mu, r.everything)+1, r.everything.Cost)
	for id, e := range p.graph.Edges() {
		if e.Weight != graphcore.Uncuttable {
			capacity := graphcore.Weight(objective.Value(front.Pair{Cost: 1, Weight: e.Weight}))
			r.network.SetCapacity(id, capacity, capacity)
		}
	}
	least, err := r.network.MinCut(r.ctx, p.terminals)
	if err != nil {
		return relaxed{}, err
	}
	side := r.network.SourceSide(mincut.Source)
	cut, err := p.graph.Boundary(func(v graphcore.Vertex) bool { return side[v] })
	return relaxed{Bound: multiplier.Bound{Objective: objective, Least: int64(least)}, cut: cut}, err
}
