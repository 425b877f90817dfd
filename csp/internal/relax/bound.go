package relax

// The bound at a node: minimum cuts at several Lagrange multipliers, as in bicut.

import (
	"context"
	"errors"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
)

const (
	// maxFlows caps the search for the best multiplier, for one local upper bound.
	maxFlows = 8

	// multiplierSpread is the factor by which a node's best multiplier may differ from its parent's.
	multiplierSpread = 3
)

// A relaxedCut is a cut's share of each rule that it touches, and their sums.
type relaxedCut struct {
	size, weight float64
	shares       map[int32]float64
}

// A node is what is left to search below some decisions.
type node struct {
	open       front.Region
	multiplier float64
	isRoot     bool

	// The cuts on either side of the size of the last local upper bound. If all are on one
	// side, beyond is nil.
	nearest, beyond *relaxedCut
}

// bound closes what it can of the node's region. If anything is left, it sets the node's cuts.
func (b *brancher) bound(n *node) error {
	var search multiplier.Search
	search.Start(multiplier.Guess{Multiplier: n.multiplier, Spread: multiplierSpread})
	var cuts []*relaxedCut
	target, flows, last := front.Cost(-1), 0, -1.0
	for {
		n.open = n.open.Intersect(b.Wanted())
		if len(n.open) == 0 {
			return nil
		}
		if size := n.open.Box().Cost; size != target {
			target = size
			flows = 0
			search.Refocus()
		}
		step := search.Next(float64(target))
		if step.Phase == multiplier.Exhausted || step.Multiplier == last || flows == maxFlows {
			n.multiplier = search.Multiplier()
			n.nearest = cuts[step.Within.ID]
			if step.Phase == multiplier.Bracketed {
				n.beyond = cuts[step.Beyond.ID]
			}
			return nil
		}
		// Above the total weight, a multiplier acts as an infinite one.
		err := b.minimize(n, min(step.Multiplier, float64(b.Total.Weight+1)))
		if err != nil || len(n.open) == 0 {
			return err
		}
		cut := b.lastCut()
		search.Add(multiplier.Solution{Cost: cut.size, Weight: cut.weight, ID: len(cuts)})
		cuts = append(cuts, cut)
		last = step.Multiplier
		flows++
	}
}

// minimize runs one flow, and closes what its Lagrangian bound excludes.
func (b *brancher) minimize(n *node, mu float64) error {
	objective := multiplier.NewObjective(mu, 2*multiplier.Estimate(mu, b.Total)+1, b.Total.Cost)
	if err := b.setCapacities(objective); err != nil {
		return err
	}
	terminals := graphcore.Pair(vertexOf(sat.True), vertexOf(sat.False))
	for _, l := range b.pins {
		terminals.Source = append(terminals.Source, vertexOf(l))
		terminals.Sink = append(terminals.Sink, vertexOf(l.Not()))
	}
	var flow graphcore.Weight
	err := b.meter.Run(work.PollSteps, func(ctx context.Context) (err error) {
		flow, err = b.network.MinCut(ctx, terminals)
		return err
	})
	if errors.Is(err, mincut.ErrInseparable) {
		n.open = nil
		return nil
	}
	if err != nil {
		return err
	}
	bound := multiplier.Bound{Objective: objective, Least: int64(flow) + objective.Value(b.paid)}
	if n.isRoot {
		n.open = b.ProveLine(bound, n.open)
	} else {
		n.open = n.open.Without(bound.Excludes)
	}
	return nil
}

func (b *brancher) setCapacities(objective multiplier.Objective) error {
	for id, a := range b.arcs {
		var capacity graphcore.Weight
		switch rule, fate := &b.Rules[a.Rule], b.fates[a.Rule]; {
		case fate == kept || rule.Hard():
			capacity = graphcore.Uncuttable
		case fate == undecided && a.Shares > 0:
			capacity = graphcore.Weight(objective.Value(rule.Pair()) / int64(a.Shares))
		}
		b.network.SetCapacity(graphcore.EdgeID(id), capacity, 0)
		if err := b.meter.Spend(work.PerEdge); err != nil {
			return err
		}
	}
	return nil
}

func (b *brancher) lastCut() *relaxedCut {
	cut := &relaxedCut{size: float64(b.paid.Cost), weight: float64(b.paid.Weight), shares: map[int32]float64{}}
	onSourceSide := b.network.SourceSide(mincut.Source)
	for _, a := range b.arcs {
		if onSourceSide[a.From] && !onSourceSide[a.To] && b.fates[a.Rule] == undecided && a.Shares > 0 {
			share := 1 / float64(a.Shares)
			cut.shares[a.Rule] += share
			cut.size += share * float64(b.Rules[a.Rule].Size)
			cut.weight += share * float64(b.Rules[a.Rule].Weight)
		}
	}
	return cut
}
