package cover

// Step 1: a member of each terminal's cover.
//
// The excess of a boundary is what it has above the least of its terminal's front. One terminal has the
// greatest excess. It is guessed, and comes last. No other then has more than half of all the excess that
// there is room for, which keeps their lists of members short. The last needs no list: its boundary lies
// within the others', so its cover is of a graph in which only the edges of their paths can be cut.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A chooser goes through the choices in which one terminal is last.
type chooser struct {
	*search
	lists [][]member // by terminal
	order []int      // the terminals
	after [][]cuts   // by place in the order: the front of the later terminals
	visit func([]path) error
}

// choose visits the paths of each choice that the bounds leave.
func (s *search) choose(visit func([]path) error) error {
	c := chooser{search: s, visit: visit}
	for terminal, limit := range s.halfExcess() {
		list, err := s.listMembers(terminal, limit)
		if err != nil {
			return err
		}
		c.lists = append(c.lists, list)
	}
	for last := range s.terminals {
		if err := c.putLast(last); err != nil {
			return err
		}
		if err := c.chooseFrom(0, member{}); err != nil {
			return err
		}
	}
	return nil
}

// putLast orders the terminals.
func (c *chooser) putLast(terminal int) (err error) {
	c.order = append(c.others(terminal), terminal)
	c.after = make([][]cuts, len(c.order))
	later := noCuts
	for place, next := range slices.Backward(c.order) {
		c.after[place] = later
		later, err = c.extend(later, next)
		if err != nil {
			return err
		}
	}
	return nil
}

// listMembers returns those of a terminal's members that are within a limit, and leave room for the others.
func (s *search) listMembers(terminal int, limit total) ([]member, error) {
	others, err := s.extend(noCuts, s.others(terminal)...)
	if err != nil {
		return nil, err
	}
	var list []member
	maxWeight := func(size int) graphcore.Weight {
		if size > limit.size {
			return -1
		}
		return min(limit.weight, s.room(size, total{}, others))
	}
	err = s.members(s.g, terminal, maxWeight, func(m member) error {
		list = append(list, m)
		return nil
	})
	return list, err
}

// chooseFrom completes a choice. The members of the terminals before a place in the order come joined as one.
func (c *chooser) chooseFrom(place int, chosen member) error {
	terminal := c.order[place]
	if place == len(c.order)-1 {
		return c.chooseLast(terminal, chosen)
	}
	for _, m := range c.lists[terminal] {
		if err := c.ctx.Err(); err != nil {
			return err
		}
		if m.weight > c.room(m.size, chosen.total, c.after[place]) {
			continue
		}
		joined := member{total: chosen.plus(m.total), paths: append(chosen.paths, m.paths...)}
		if union := c.leastUnion(joined); union.weight > c.maxWeight(union.size) {
			continue
		}
		if err := c.chooseFrom(place+1, joined); err != nil {
			return err
		}
	}
	return nil
}

// chooseLast ranges over the cover of the last terminal.
func (c *chooser) chooseLast(terminal int, chosen member) error {
	edges := make([]graphcore.Edge, c.g.NumEdges())
	for id, e := range c.g.Edges() {
		edges[id] = graphcore.Edge{U: e.U, V: e.V, Weight: graphcore.Uncuttable}
	}
	for _, p := range chosen.paths {
		for _, id := range p.cuttable {
			edges[id] = c.g.Edge(id)
		}
	}
	within, err := graphcore.New(c.g.NumVertices(), edges)
	if err != nil {
		return err
	}
	maxWeight := func(size int) graphcore.Weight {
		if paths := chosen.size + size; paths%2 != 0 || paths < 2*c.fewest {
			return -1
		}
		return c.room(size, chosen.total, noCuts)
	}
	return c.members(within, terminal, maxWeight, func(m member) error {
		return c.visit(append(chosen.paths, m.paths...))
	})
}
