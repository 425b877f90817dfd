package dual

// A separator is a set of vertices that parts two fixed vertices of one label. If groups are to stay whole,
// one of the set takes that label. The separator gives each of them a discount for doing so, and adds its
// least discount to the bound.

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/multiway/internal/graph"
)

// maxSeats keeps the sum of all discounts from overflowing.
const maxSeats = 1 << 15

type separator struct {
	graph.Separator
	discounts, previous []int64 // by member: now, and before the last sweep
}

func newSeparator(s graph.Separator, discount int64) separator {
	discounts := slices.Repeat([]int64{discount}, len(s.Members))
	return separator{Separator: s, discounts: discounts, previous: slices.Clone(discounts)}
}

// A seat is a vertex's place in a separator.
type seat struct{ separator, member int }

// Separate adds those of some separators that are new.
func (r *Relaxation) Separate(found []graph.Separator) {
	known, seats := len(r.separators), len(r.seats.Entries)
	for _, s := range found {
		isKnown := slices.ContainsFunc(r.separators, func(old separator) bool {
			return old.Label == s.Label && slices.Equal(old.Members, s.Members)
		})
		if !isKnown && len(s.Members) > 0 && seats+len(s.Members) <= maxSeats {
			r.separators = append(r.separators, newSeparator(s, 0))
			seats += len(s.Members)
		}
	}
	if len(r.separators) > known {
		r.seatSeparators()
	}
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
		price := slices.Min(old.discounts)
		isMet := slices.ContainsFunc(members, func(v graph.Vertex) bool { return g.Fixed[v] != graph.Open })
		if price > 0 && len(members) > 0 && !isMet {
			r.separators = append(r.separators, newSeparator(graph.Separator{Label: old.Label, Members: members}, price))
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
			r.seats.Add(int32(v), seat{separator: i, member: member})
		}
	}
}

// setDiscount changes that to a member, to the nearest that is allowed.
func (r *Relaxation) setDiscount(s separator, member int, discount int64) {
	discount = min(max(discount, 0), r.maxDiscount)
	r.costs(s.Members[member])[s.Label] -= discount - s.discounts[member]
	s.discounts[member] = discount
}

// rescaleSeparators multiplies the discounts, and enters them in reduced costs that lack them.
func (r *Relaxation) rescaleSeparators(factor float64) {
	r.maxDiscount = r.objective.Value(r.graph.Total) + 1
	for _, s := range r.separators {
		for member, discount := range s.discounts {
			s.discounts[member] = 0
			r.setDiscount(s, member, int64(min(float64(discount)*factor, float64(r.maxDiscount))))
		}
	}
}

// collect makes the discount to a vertex the least of those to the others.
func (r *Relaxation) collect(at seat) {
	s := r.separators[at.separator]
	r.setDiscount(s, at.member, leastBut(s.discounts, at.member))
}

// contribute raises the discount to a vertex by a share of what the label costs it more than its best other one.
func (r *Relaxation) contribute(at seat, share []int64) {
	s := r.separators[at.separator]
	r.setDiscount(s, at.member, s.discounts[at.member]+share[s.Label]-leastBut(share, int(s.Label)))
}

// leastBut returns the least of some numbers but one, or the greatest there is.
func leastBut(numbers []int64, except int) int64 {
	least := int64(math.MaxInt64)
	for i, number := range numbers {
		if i != except {
			least = min(least, number)
		}
	}
	return least
}
