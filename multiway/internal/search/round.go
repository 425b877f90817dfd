package search

// The steps that raise the bound at one multiplier, and that turn the relaxation into labellings.

import (
	"slices"

	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

const (
	// sweepsPerRound makes them about as dear as the rest of a round.
	sweepsPerRound = 2

	// Flows cost as much as several rounds, and break the sweeps' momentum. So the first are due after
	// firstFlows rounds at one multiplier, and each wait is flowBackoff times the last.
	firstFlows, flowBackoff = 4, 3
)

func (s *searcher) sweep(t *task) (outcome, error) {
	t.ascent.rounds++
	for range sweepsPerRound {
		if err := t.relaxation.Sweep(s.meter); err != nil {
			return passed, err
		}
	}
	return passed, nil
}

// flow improves the best rounding and the bound by flows, where sweeps have not done so in a few rounds.
func (s *searcher) flow(t *task) (outcome, error) {
	a := &t.ascent
	if a.rounds-a.movedAt < a.flowsDue {
		return passed, nil
	}
	a.flowsDue *= flowBackoff
	labels := slices.Clone(t.roundings.best().labels)
	if err := t.relaxation.Flow(s.ctx, labels, &s.network); err != nil {
		if !t.graph.Tears(labels) {
			s.offer(t, labels) // on a large graph, the moves so far may have gained much
		}
		return passed, err
	}
	s.consider(t, labels)
	return passed, nil
}

// round reads a labelling from the relaxation, and tells the goal of the bound.
func (s *searcher) round(t *task) (outcome, error) {
	if t.role == trunk {
		s.prove(t.leastWeight())
	}
	s.consider(t, t.relaxation.Round())
	if len(t.graph.Edges) == 0 {
		return finished, nil
	}
	return passed, nil
}

// consider offers a labelling. If it tears a group, the relaxation gets separators against it instead.
func (s *searcher) consider(t *task, labels []int32) {
	torn := t.graph.Torn(labels)
	if len(torn) == 0 {
		s.offer(t, labels)
	}
	t.relaxation.Separate(torn)
	t.keepRoundings(labels)
}

// A rounding is a labelling, which may tear groups. Its labels never change.
type rounding struct {
	labels     []int32
	front.Pair         // its price, less what is paid
	excess     float64 // by how much its value exceeds the bound, in units of weight
}

// roundings are the best so far on each side of the budget. Either may be absent.
type roundings struct{ within, beyond rounding }

// keepRoundings judges a new labelling and the kept ones by the present relaxation, and keeps the best.
func (t *task) keepRoundings(latest []int32) {
	budget := t.unpaid().Box().Cost
	var kept roundings
	for _, labels := range [...][]int32{latest, t.roundings.within.labels, t.roundings.beyond.labels} {
		if labels == nil {
			continue
		}
		r := rounding{labels: labels, Pair: t.graph.Price(labels).Minus(t.graph.Paid), excess: t.relaxation.Excess(labels)}
		side := &kept.within
		if r.Cost > budget {
			side = &kept.beyond
		}
		if r.beats(*side) {
			*side = r
		}
	}
	t.roundings = kept
}

func (r rounding) beats(other rounding) bool {
	return r.labels != nil && (other.labels == nil || r.excess < other.excess)
}

func (r roundings) best() rounding {
	if r.beyond.beats(r.within) {
		return r.beyond
	}
	return r.within
}

// inherit returns the roundings on a smaller graph, not yet judged.
func (r roundings) inherit(g *graph.Graph, m graph.Map) roundings {
	return roundings{within: rounding{labels: g.Project(r.within.labels, m)}, beyond: rounding{labels: g.Project(r.beyond.labels, m)}}
}
