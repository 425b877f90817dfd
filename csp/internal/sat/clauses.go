package sat

import "slices"

// A clause lies in the arena as its length, its glue and its literals, of which
// the first two are watched. The glue is the number of decision levels in a learnt
// clause, and 0 for a given one.
const header = 2

const (
	// Half of the learnt clauses go after firstReduce conflicts, and again at ever
	// longer intervals. Those with a glue of at most keptGlue stay.
	firstReduce, reduceGrowth, keptGlue = 2000, 300, 2
)

// A watch is a clause to visit when a literal becomes false, unless the blocker,
// another of its literals, is true.
type watch struct {
	clause  cause
	blocker Lit
}

type clauses struct {
	arena      []Lit
	watches    [][]watch // by literal
	slab       []watch
	reduceAt   int
	reductions int
}

func newClauses(variables, arena int) clauses {
	return clauses{arena: make([]Lit, 0, arena), watches: make([][]watch, 0, 2*variables), reduceAt: firstReduce}
}

func (c *clauses) literals(at cause) []Lit { return c.arena[at+header : at+header+cause(c.arena[at])] }

func (c *clauses) store(lits []Lit, glue int) cause {
	at := cause(len(c.arena))
	c.arena = append(c.arena, Lit(len(lits)), Lit(glue))
	c.arena = append(c.arena, lits...)
	c.watch(lits[0], watch{at, lits[1]})
	c.watch(lits[1], watch{at, lits[0]})
	return at
}

// Most lists stay short, so their first places are allocated in bulk.
const firstPlaces, slabPlaces = 2, 1 << 10

func (c *clauses) watch(l Lit, w watch) {
	if c.watches[l] == nil {
		if len(c.slab) == 0 {
			c.slab = make([]watch, slabPlaces)
		}
		c.watches[l] = c.slab[:0:firstPlaces]
		c.slab = c.slab[firstPlaces:]
	}
	c.watches[l] = append(c.watches[l], w)
}

// visit looks at the clauses that watch a literal that has become false.
func (s *Solver) visit(lost Lit) cause {
	list, kept, conflict := s.watches[lost], 0, noConflict
	for _, w := range list {
		if conflict == noConflict && s.value[w.blocker] <= 0 {
			lits := s.literals(w.clause)
			w.blocker = lits[0] ^ lits[1] ^ lost // the other watched literal
			lits[0] = w.blocker
			lits[1] = lost
			switch {
			case s.value[w.blocker] > 0:
			case s.moveWatch(lits, w):
				continue
			case s.value[w.blocker] < 0:
				conflict = w.clause
			default:
				s.assign(w.blocker, w.clause)
			}
		}
		list[kept] = w
		kept++
	}
	s.steps += 2 * len(list)
	if kept < len(list) {
		s.watches[lost] = s.watches[lost][:kept]
	}
	return conflict
}

// moveWatch replaces the second literal of a clause by one that is not false, if there is one.
func (s *Solver) moveWatch(lits []Lit, w watch) bool {
	for i := 2; i < len(lits); i++ {
		if s.value[lits[i]] >= 0 {
			lits[1], lits[i] = lits[i], lits[1]
			s.watch(lits[1], w)
			return true
		}
	}
	return false
}

// reduce, at level 0, drops the satisfied clauses and the worse learnt ones.
func (s *Solver) reduce() {
	var glues []Lit
	for at := 0; at < len(s.arena); at += header + int(s.arena[at]) {
		if s.arena[at+1] > keptGlue {
			glues = append(glues, s.arena[at+1])
		}
	}
	slices.Sort(glues)
	median, ties := Lit(keptGlue), 0
	if len(glues) > 0 {
		median = glues[len(glues)/2]
		end, _ := slices.BinarySearch(glues, median+1)
		ties = end - len(glues)/2 // how many of the median's glue must go, oldest first
	}

	old := s.clauses
	s.arena = make([]Lit, 0, len(old.arena))
	for l := range s.watches {
		s.watches[l] = s.watches[l][:0]
	}
	for at := cause(0); int(at) < len(old.arena); at += header + cause(old.arena[at]) {
		glue, lits := old.arena[at+1], old.literals(at)
		if glue == median && ties > 0 {
			ties--
		} else if glue <= median && !slices.ContainsFunc(lits, s.Fixed) {
			s.store(lits, int(glue))
		}
	}
	s.steps += len(old.arena)
	s.reductions++
	s.reduceAt = s.conflicts + firstReduce + reduceGrowth*s.reductions
}
