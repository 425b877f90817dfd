package flowaug

// A minimal cut of a part has every edge between the terminals, and a minimal cut of each strand.
// What it has beyond their flows is spare. The plan tries every way to share that among the
// strands, by halves.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A dividedPart is a part as its direct edges and its strands.
type dividedPart struct {
	*part
	direct  []edgeID // the caller's ids of the edges between the terminals
	strands *group   // nil if there are none
	flow    int
}

// room returns the most spare edges that a minimal cut can have.
func (p *dividedPart) room() int {
	if p.strands == nil {
		return 0
	}
	return p.strands.room
}

// A group is one strand, or two halves of several.
type group struct {
	strand *strand
	halves [2]*group
	room   int                // as for a part
	least  []graphcore.Weight // by spare edges: the caller's bound, as far as it was needed
}

// divide reports false if the part has no cut within the limit, or if the context has ended.
func (pl *planner) divide(p *part, limit int) (*dividedPart, bool) {
	divided := &dividedPart{part: p}
	for _, a := range p.g.Arcs(source) {
		if a.To == sink {
			divided.direct = append(divided.direct, p.edge[a.Edge])
		}
	}
	divided.flow = len(divided.direct)
	var strands []*group
	for _, region := range p.components() {
		s := &strand{part: pl.subpart(p, region, keepInner)}
		var err error
		s.d, err = pl.flows.Decompose(pl.ctx, s.g, ends, limit-divided.flow)
		if err != nil {
			return nil, false
		}
		divided.flow += s.d.Flow
		// The two sides of a minimal cut are connected, so it spares a spanning tree of each.
		largest := s.g.NumEdges() - len(region)
		strands = append(strands, &group{strand: s, room: largest - s.d.Flow})
	}
	divided.strands = groupOf(strands)
	return divided, divided.flow <= limit
}

func groupOf(strands []*group) *group {
	switch len(strands) {
	case 0:
		return nil
	case 1:
		return strands[0]
	}
	first, second := groupOf(strands[:len(strands)/2]), groupOf(strands[len(strands)/2:])
	return &group{halves: [2]*group{first, second}, room: first.room + second.room}
}

// shares returns the least and the most of the spare edges that the first half can take.
func (g *group) shares(spare int) (fewest, most int) {
	return max(spare-g.halves[1].room, 0), min(spare, g.halves[0].room)
}

// leastOf returns the caller's bound on a group's cuts that have that many spare edges.
func (pl *planner) leastOf(g *group, spare int) graphcore.Weight {
	if pl.caller.Bound == nil || pl.stopped() {
		return 0
	}
	const unknown = -1
	for len(g.least) <= spare {
		g.least = append(g.least, unknown)
	}
	switch {
	case g.least[spare] != unknown:
	case g.strand != nil:
		bound := pl.caller.Bound(g.strand.g, g.strand.edge, g.strand.d.Flow+spare)
		g.least[spare] = min(max(bound, 0), graphcore.MaxWeight)
	default:
		least := graphcore.MaxWeight
		fewest, most := g.shares(spare)
		for share := fewest; share <= most; share++ {
			least = min(least, addBounds(pl.leastOf(g.halves[0], share), pl.leastOf(g.halves[1], spare-share)))
		}
		g.least[spare] = least
	}
	return g.least[spare]
}

// addBounds stops at the greatest weight, which keeps a lower bound true.
func addBounds(a, b graphcore.Weight) graphcore.Weight { return a + min(b, graphcore.MaxWeight-a) }

// sideBySide returns the plan for a divided part.
func (pl *planner) sideBySide(p *dividedPart, d demand) *plan {
	spare := d.size - p.flow
	switch {
	case spare > p.room():
		return nil
	case spare == 0:
		return &plan{kind: leafPlan}
	}
	d.fixed = slices.Concat(d.fixed, p.direct)
	return pl.share(p.strands, spare, d)
}

// share returns the plan for a group with that many spare edges. The demand's size plays no part.
func (pl *planner) share(g *group, spare int, d demand) *plan {
	switch {
	case spare == 0:
		return &plan{kind: leafPlan}
	case g.strand != nil:
		d.size = g.strand.d.Flow + spare
		return pl.inSeries(g.strand, d)
	}
	fewest, most := g.shares(spare)
	withShare := func(i int) *plan {
		shares := [2]int{fewest + i, spare - fewest - i}
		half := func(h int) *plan {
			own := d
			own.others = addBounds(d.others, pl.leastOf(g.halves[1-h], shares[1-h]))
			return pl.shareIfWanted(g.halves[h], shares[h], own)
		}
		return &plan{kind: pairPlan, child: half}
	}
	return &plan{kind: choicePlan, odds: slices.Repeat([]int{1}, most-fewest+1), child: withShare}
}

// shareIfWanted is share for one of several groups. The caller hears of each strand apart.
func (pl *planner) shareIfWanted(g *group, spare int, d demand) *plan {
	if g.strand != nil && spare > 0 {
		d.size = g.strand.d.Flow + spare
		if !pl.wanted(g.strand.part, d) {
			return nil
		}
	}
	return pl.share(g, spare, d)
}
