package dual

// A separator is a set of vertices that parts two fixed vertices of one label. If groups are to stay whole,
// one of the set takes that label. The separator offers each of them a discount for doing so, and adds its
// least offer to the bound.

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/multiway/internal/graph"
)

// maxSeats keeps the sum of all offers from overflowing.
const maxSeats = 1 << 15

type separator struct {
	graph.Separator
	offers []int64 // by member, none negative
}

// A seat is a vertex's place in a separator.
type seat struct{ separator, member int32 }

// Separate adds those of some separators that are new, and reports whether there were any.
func (r *Relaxation) Separate(found []graph.Separator) bool {
	known, seats := len(r.separators), len(r.seats.Entries)
	for _, s := range found {
		isKnown := slices.ContainsFunc(r.separators, func(old separator) bool {
			return old.Label == s.Label && slices.Equal(old.Members, s.Members)
		})
		if !isKnown && len(s.Members) > 0 && seats+len(s.Members) <= maxSeats {
			r.separators = append(r.separators, separator{Separator: s, offers: make([]int64, len(s.Members))})
			seats += len(s.Members)
		}
	}
	if len(r.separators) == known {
		return false
	}
	r.seatSeparators()
	return true
}

// inheritSeparators takes over those of a larger graph that add to the bound, and are not yet met.
func (r *Relaxation) inheritSeparators(all []separator, m graph.Map) {
	g := r.graph
	for _, old := range all {
		var members []graph.Vertex
		for _, v := range old.Members {
			if g.Domain(m.Vertices[v]).Has(old.Label) {
				members = append(members, m.Vertices[v])
			}
		}
		slices.Sort(members)
		members = slices.Compact(members)
		price := slices.Min(old.offers)
		isMet := slices.ContainsFunc(members, func(v graph.Vertex) bool { return g.Fixed[v] != graph.Open })
		if price > 0 && len(members) > 0 && !isMet {
			s := graph.Separator{Label: old.Label, Members: members}
			r.separators = append(r.separators, separator{Separator: s, offers: slices.Repeat([]int64{price}, len(members))})
		}
	}
	r.seatSeparators()
}

func (r *Relaxation) seatSeparators() {
	r.seats.Reset(r.graph.Vertices())
	for _, s := range r.separators {
		for _, v := range s.Members {
			r.seats.Count(int32(v))
		}
	}
	r.seats.Allocate()
	for i, s := range r.separators {
		for member, v := range s.Members {
			r.seats.Add(int32(v), seat{separator: int32(i), member: int32(member)})
		}
	}
}

// rescaleSeparators multiplies the offers, and enters them in reduced costs that lack them.
func (r *Relaxation) rescaleSeparators(factor float64) {
	r.maxOffer = r.objective.Value(r.graph.Total) + 1
	for _, s := range r.separators {
		for member, v := range s.Members {
			s.offers[member] = int64(min(float64(s.offers[member])*factor, float64(r.maxOffer)))
			r.costs(v)[s.Label] -= s.offers[member]
		}
	}
}

// collect makes the offer to a vertex the least of those to the others.
func (r *Relaxation) collect(at seat, costs []int64) {
	s := &r.separators[at.separator]
	before := s.offers[at.member]
	s.offers[at.member] = r.maxOffer
	s.offers[at.member] = slices.Min(s.offers)
	costs[s.Label] -= s.offers[at.member] - before
}

// contribute raises the offer to a vertex by a share of what the label costs it more than its best other one.
func (r *Relaxation) contribute(at seat, share, costs []int64) {
	s := &r.separators[at.separator]
	other := int64(math.MaxInt64)
	for label, part := range share {
		if int32(label) != s.Label {
			other = min(other, part)
		}
	}
	before := s.offers[at.member]
	s.offers[at.member] = min(max(before+share[s.Label]-other, 0), r.maxOffer)
	costs[s.Label] -= s.offers[at.member] - before
}
