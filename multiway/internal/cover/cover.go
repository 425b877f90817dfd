// Package cover solves Multiway Cut by flow augmentation. docs/multiway-cover.md has the proof and the bound.
//
// Z is a best cut, and minimal. Each group is one terminal, whose part is what it reaches without Z, and
// whose boundary is the edges that leave its part. A boundary is a minimal cut between its terminal and the
// others, and each edge of Z is in exactly two. The steps guess more and more of Z. A wrong guess may
// yield a worse cut or none, but never a set of edges that is no cut.
package cover

import (
	"context"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/mincut"
	"github.com/flowaug/cutkit/multiway/internal/model"
)

type (
	vertex = graphcore.Vertex
	edgeID = graphcore.EdgeID
)

type search struct {
	ctx   context.Context
	model *model.Model
	goal  *front.Goal

	g         *graphcore.Frozen // the model's, with all that cannot be parted contracted, and the same edge ids
	terminals []vertex          // by group
	isolating [][]cuts          // by terminal: the front of the cuts between it and the others

	typical      graphcore.Weight // of an edge
	fewest, most int              // the sizes of the cuts that this round is for

	// Scratch. Both slices are all zeros between uses.
	place   []int32 // by vertex: one more than its place on a path
	claims  []int32 // by edge: how many paths, or chains, have it
	network mincut.Network
}

// Run offers the goal all the minimal cuts that it wants, unless it fails with the context's error or with
// work.ErrTooLarge. The model must have unit costs, and must not be Connected.
func Run(ctx context.Context, m *model.Model, goal *front.Goal) error {
	s, separable, err := newSearch(ctx, m, goal)
	if err != nil || !separable {
		return err
	}
	if err := s.isolate(); err != nil || goal.Finished() {
		return err
	}
	if err := s.offerUnions(); err != nil {
		return err
	}
	return s.inRounds()
}

// round offers the goal all that it wants of the round's sizes: it chooses members, pairs their paths and finds
// the candidates, contracts, labels, and cuts.
func (s *search) round() error {
	return s.choose(func(paths []path) error {
		return s.pair(paths, func(chains []chain) error {
			classes := s.contract(chains)
			labels, consistent := s.label(chains, classes)
			if !consistent {
				return nil
			}
			return s.cut(chains, labels)
		})
	})
}

// inRounds goes from small cuts to large ones, as each that it finds makes the bounds tighter for the next
// round. A round has twice as many sizes as the last, so that there are few.
func (s *search) inRounds() error {
	s.typical = medianWeight(s.g)
	s.most = -1
	for sizes := 1; !s.goal.Finished(); sizes *= 2 {
		s.fewest = max(s.most+1, int(s.goal.Bound().Ideal().Cost))
		s.most = min(s.fewest+sizes-1, int(s.goal.Wanted().Box().Cost))
		if err := s.round(); err != nil {
			return err
		}
		s.goal.Prove(front.Front{{Pair: front.Pair{Cost: front.Cost(s.most + 1)}}})
	}
	return nil
}

// newSearch reports false if there is no cut at all.
func newSearch(ctx context.Context, m *model.Model, goal *front.Goal) (s *search, separable bool, err error) {
	classes := graphcore.NewPartition(m.Graph.NumVertices())
	for _, group := range m.Groups {
		classes.JoinAll(group)
	}
	for id, e := range m.Graph.Edges() {
		if _, cuttable := m.Price(id); !cuttable {
			classes.Join(e.U, e.V)
		}
	}
	c, err := m.Graph.Contract(classes)
	if err != nil {
		return nil, false, err
	}
	s = &search{ctx: ctx, model: m, goal: goal, g: c.Graph}
	s.place = make([]int32, s.g.NumVertices())
	s.claims = make([]int32, s.g.NumEdges())
	for _, group := range m.Groups {
		s.terminals = append(s.terminals, c.Image[group[0]])
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(s.terminals)))
	return s, len(distinct) == len(s.terminals), nil
}

// others returns all terminals but one.
func (s *search) others(terminal int) []int {
	var others []int
	for other := range s.terminals {
		if other != terminal {
			others = append(others, other)
		}
	}
	return others
}

// againstOthers returns what a terminal's boundary separates.
func (s *search) againstOthers(terminal int) graphcore.Terminals {
	return graphcore.Terminals{
		Source: s.terminals[terminal : terminal+1],
		Sink:   slices.Concat(s.terminals[:terminal], s.terminals[terminal+1:]),
	}
}

// offer takes any multiway cut, in which edges may be repeated.
func (s *search) offer(edges []edgeID) { s.goal.Offer(s.model.Minimal(edges)) }
