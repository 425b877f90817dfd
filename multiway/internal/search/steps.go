package search

import (
	"fmt"
	"math"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/multiway/internal/dual"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

// solveRoot is one pass.
func (s *searcher) solveRoot(t *task) error {
	t.open = s.pass.Wanted()
	if t.relaxation == nil {
		if dual.Bytes(t.graph) > maxBytes {
			return work.ErrTooLarge
		}
		t.relaxation = dual.New(t.graph, 0)
	}
	trace(1, t, "shrunk")
	if err := s.relax(t); err != nil {
		return err
	}
	trace(1, t, "relaxed")
	if !s.narrow(t) {
		return nil
	}
	g := t.graph
	least := t.relaxation.Bound().MinWeight(t.open.Box().Cost-g.Paid.Cost) + g.Paid.Weight
	for gap := firstGuess * t.grain(); s.narrow(t); gap = gap*guessGrowth + 1 {
		guess := front.Pair{Cost: front.MaxCost, Weight: least + graphcore.Weight(min(gap, float64(graphcore.MaxWeight-least)))}
		child := *t
		child.open = t.open.Intersect(front.Region{guess})
		trace(1, &child, fmt.Sprint("guess ", guess.Weight))
		if err := unlessInfeasible(s.solve(&child)); err != nil {
			return err
		}
		if !s.narrow(t) || t.open.Box().Weight <= guess.Weight {
			return nil
		}
		s.prove(front.Front{{Pair: front.Pair{Weight: guess.Weight + 1}}})
	}
	return nil
}

// solve searches a task that has been relaxed, and all its descendants.
func (s *searcher) solve(t *task) (err error) {
	for s.narrow(t) && len(t.graph.Edges) > 0 {
		rest := t.graph.Restrict()
		margins := t.relaxation.Fix(t.gap(), rest)
		if float64(rest.Changes()) < fixAgain*float64(t.graph.Vertices()) {
			v, label := t.choose(margins)
			if err := unlessInfeasible(s.solveWith(t, v, label)); err != nil || !s.narrow(t) {
				return err
			}
			rest.Strike(v, label)
		}
		t, err = s.child(t, rest)
		if err != nil {
			return err
		}
		if err := s.relax(t); err != nil {
			return err
		}
		trace(2, t, "node")
	}
	return nil
}

func (s *searcher) solveWith(t *task, v graph.Vertex, label int32) error {
	Branches++
	r := t.graph.Restrict()
	t.relaxation.Fix(t.gap(), r)
	r.Fix(v, label)
	child, err := s.child(t, r)
	if err != nil {
		return err
	}
	child.held += dual.Bytes(t.graph)
	if err := s.relax(child); err != nil {
		return err
	}
	trace(2, child, "branch")
	return s.solve(child)
}

func (t *task) choose(margins dual.Margins) (graph.Vertex, int32) {
	g := t.graph
	gap := t.gap()
	best, bestScore := graph.Vertex(-1), -1.0
	bestLabel := int32(0)
	if len(t.torn) > 0 && brule&1 == 0 {
		sep := slices.MinFunc(t.torn, func(a, b graph.Separator) int { return len(a.Members) - len(b.Members) })
		if len(sep.Members) > 0 {
			v := slices.MinFunc(sep.Members, func(a, b graph.Vertex) int { return int(margins.Of(a)[sep.Label] - margins.Of(b)[sep.Label]) })
			return v, sep.Label
		}
	}
	for v := range graph.Vertex(g.Vertices()) {
		if g.Fixed[v] != graph.Open {
			continue
		}
		own := t.labels[v]
		other := int64(1 << 62)
		for label, m := range margins.Of(v) {
			if int32(label) != own {
				other = min(other, m)
			}
		}
		var degree front.Pair
		for _, a := range g.Arcs(v) {
			degree = degree.Plus(g.Edges[a.Edge].Price)
		}
		score := multiplier.Estimate(t.relaxation.Multiplier(), degree) / (float64(other) + beps*float64(gap) + 1)
		if score > bestScore {
			best, bestScore, bestLabel = v, score, own
		}
	}
	return best, bestLabel
}

func (s *searcher) relax(t *task) error {
	r := t.relaxation
	direction := 0
	idle := 0
	bestGap := 0.0
	step := firstStep
	lastCorner := front.Pair{}
	sinceFlows := 0
	for s.narrow(t) {
		if sinceFlows >= int(x1) {
			sinceFlows = 0
			for range int(x3) {
				moved, err := r.Expand(s.ctx, t.labels, &s.network)
				if err != nil {
					return err
				}
				Sweeps += 3 * len(t.graph.Edges)
				trace(3, t, "  expand")
				if !moved {
					break
				}
			}
			for range routes {
				Sweeps += 4 * len(t.graph.Edges)
				if err := r.Route(s.ctx, t.labels, &s.network); err != nil {
					return err
				}
				trace(3, t, "  route")
			}
			if len(t.graph.Torn(t.labels)) == 0 {
				s.offer(t, t.labels)
			}
		}
		sinceFlows++
		for range sweepsPerRound {
			Sweeps += len(t.graph.Edges)
			if err := r.Sweep(s.meter); err != nil {
				return err
			}
		}
		labels := r.Round()
		torn := t.graph.Torn(labels)
		if len(torn) == 0 {
			s.offer(t, labels)
		}
		r.Separate(torn)
		if t.labels == nil || r.Excess(labels) <= r.Excess(t.labels) {
			t.labels = labels
			t.torn = torn
		} else {
			t.torn = t.graph.Torn(t.labels)
			r.Separate(t.torn)
		}
		if !s.narrow(t) {
			break
		}
		trace(3, t, "  round")
		price := t.graph.Price(t.labels)
		within := r.Within(t.open)
		corner := within[len(within)-1]
		bound := r.Bound()
		unit := bound.Approximate(multiplier.Solution{Weight: 1})
		gap := float64(bound.Value(corner)-bound.Least) / unit
		excess := float64(r.Excess(t.labels)) / unit
		grain := t.grain()
		scale := min(gap, grain)
		if corner.Cost != lastCorner.Cost {
			bestGap = math.Inf(-1)
		}
		lb := float64(corner.Weight) - gap
		if bestGap == 0 && lastCorner == (front.Pair{}) || lb > bestGap+leastGain*scale {
			idle = 0
			bestGap = lb
		} else {
			idle++
		}
		lastCorner = corner
		if gap < x4*grain && r.Multiplier() > 0 {
			break
		}
		if idle >= patience {
			if excess > x2*grain && idle == patience && sinceFlows > 1 {
				sinceFlows = 1000
				continue
			}
			break
		}
		budget := corner.Cost + t.graph.Paid.Cost
		mu := r.Multiplier()
		next := 0
		if price.Cost > budget {
			next = 1
		} else if price.Cost < budget && mu > 0 {
			next = -1
		}
		if next == 0 {
			continue
		}
		miss := math.Abs(float64(price.Cost - budget))
		if mu > 0 && miss*step*mu < x5*excess && idle == 0 {
			continue
		}
		if direction == -next {
			step /= 2
		} else if direction == next {
			step = min(step*1.3, 1)
		}
		direction = next
		switch {
		case mu == 0:
			mu = min(0.25*(float64(price.Weight)+1)/float64(price.Cost), 2*(gap+1)/miss)
			step = 1
			idle, lastCorner, bestGap = 0, front.Pair{}, 0
		case next > 0:
			mu *= 1 + step
		default:
			mu /= 1 + step
		}
		r.SetMultiplier(mu)
	}
	return nil
}
