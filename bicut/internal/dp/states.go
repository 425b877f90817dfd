package dp

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
)

// A state of the sweep is one way to decide the vertices so far.
type state struct {
	sides uint64 // by bit of a vertex on the frontier: 1 for the sink's side
	slack int64  // the gap less the reduced cost, or dead
	front.Point
}

// dead is the slack of a state that another has beaten.
const dead = -1

// nondominated sorts the states by cost, and drops, in place, those that another is as good as.
// It does not look at their sides.
func nondominated(states []state) []state {
	slices.SortFunc(states, func(a, b state) int {
		return cmp.Or(cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.Weight, b.Weight))
	})
	kept := states[:0]
	for _, st := range states {
		if len(kept) == 0 || st.Weight < kept[len(kept)-1].Weight {
			kept = append(kept, st)
		}
	}
	return kept
}

// A stateSet keeps, for each value of the sides, the states that no other is as good as. It is
// a hash table with chaining. A link is one more than an index in states, or 0 for none.
type stateSet struct {
	states []state
	first  []int32 // by hash of the sides
	next   []int32 // by index in states
	shift  int     // from a 64-bit hash to an index in first
}

// reset empties the set, for about that many states.
func (s *stateSet) reset(expected int) {
	const spareBits = 2
	hashBits := bits.Len(uint(expected)) + spareBits
	s.states = s.states[:0]
	s.next = s.next[:0]
	s.first = adjacency.Resized(s.first, 1<<hashBits)
	clear(s.first)
	s.shift = 64 - hashBits
}

// add inserts a state, unless one with its sides is as good. If it beats any, it takes the place
// of one, and the others die.
func (s *stateSet) add(sides uint64, slack int64, p front.Point) {
	const golden = 0x9e3779b97f4a7c15 // Fibonacci hashing
	head := &s.first[sides*golden>>(s.shift&63)]
	var place *state
	for link := *head; link != 0; link = s.next[link-1] {
		switch old := &s.states[link-1]; {
		case old.sides != sides || old.slack == dead:
		case old.Within(p.Pair):
			return
		case p.Within(old.Pair):
			old.slack = dead
			place = old
		}
	}
	if place == nil {
		s.states = append(s.states, state{})
		s.next = append(s.next, *head)
		*head = int32(len(s.states))
		place = &s.states[len(s.states)-1]
	}
	place.sides = sides
	place.slack = slack
	place.Point = p
}
