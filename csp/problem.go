package csp

// The solver's own form of a formula. Variable 0 is the constant true, so that a
// constant is an equality like any other, and fixing a variable is a substitution.

import (
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

type (
	lit    = sat.Lit
	weight = graphcore.Weight
)

// end follows each clause of a body.
const end lit = -1

// A body is a conjunction of clauses.
type body []lit

func (b body) clauses(yield func([]lit) bool) {
	start := 0
	for i, l := range b {
		if l == end {
			if !yield(b[start:i]) {
				return
			}
			start = i + 1
		}
	}
}

// values has the value of each variable, starting with true for variable 0.
type values []bool

func valuesOf(a Assignment) values { return append(values{true}, a...) }

func (v values) holds(l lit) bool { return v[l.Var()] == (l&1 == 0) }

func (b body) holds(v values) bool {
	satisfied := false
	for _, l := range b {
		switch {
		case l != end:
			satisfied = satisfied || v.holds(l)
		case satisfied:
			satisfied = false // the next clause starts
		default:
			return false
		}
	}
	return true
}

// hash returns an index in a table whose size is a power of two.
func (b body) hash(size int) int {
	const golden = 0x9e3779b97f4a7c15
	var h uint64
	for _, l := range b {
		h = (h ^ h>>29 + uint64(l)) * golden
	}
	return int(h >> bits.LeadingZeros64(uint64(size-1)))
}

// equality reports whether a normal body says just that two literals are equal.
// For a constant the first is true, and if the body is false so is the second.
func (b body) equality() (x, y lit, ok bool) {
	switch {
	case len(b) == 1:
		return sat.True, sat.False, true
	case len(b) == 2:
		return sat.True, b[0], true
	case len(b) == 6 && b[2] == end && b[3] == b[0].Not() && b[4] == b[1].Not():
		return b[0], b[1].Not(), true
	}
	return 0, 0, false
}

// A rule stands for one or more constraints that are violated together.
type rule struct {
	body   body
	weight weight // or Uncuttable, if it is hard
	size   front.Cost
}

// pair returns what violating a soft rule adds.
func (r *rule) pair() front.Pair { return front.Pair{Cost: r.size, Weight: r.weight} }

func (r *rule) hard() bool { return r.weight == graphcore.Uncuttable }

// A problem's bodies are normal: no constant, no repeated literal or clause, no
// clause that always holds, and literals and clauses sorted. One that never holds is
// a single empty clause, and none always holds.
type problem struct {
	variables int // counting variable 0
	rules     []rule
}

// cost returns what the values violate, and reports false if a hard rule is among it.
func (p *problem) cost(v values) (sum front.Pair, ok bool) {
	for i := range p.rules {
		if r := &p.rules[i]; !r.body.holds(v) {
			if r.hard() {
				return sum, false
			}
			sum = sum.Plus(r.pair())
		}
	}
	return sum, true
}

// total returns the size and weight of all the soft rules.
func (p *problem) total() (sum front.Pair) {
	for i := range p.rules {
		if r := &p.rules[i]; !r.hard() {
			sum = sum.Plus(r.pair())
		}
	}
	return sum
}

// A normalizer rewrites bodies, into memory that it allocates in bulk.
type normalizer struct {
	slab    []lit
	scratch []lit
	clauses [][]lit
}

// rewrite returns the normal form of a body with each variable replaced by its
// image, or by itself if image is nil. The result is empty if it always holds.
func (n *normalizer) rewrite(b body, image []lit) body {
	n.scratch, n.clauses = slices.Grow(n.scratch[:0], len(b)), n.clauses[:0]
	for clause := range b.clauses {
		start := len(n.scratch)
		for _, l := range clause {
			if image != nil {
				l = image[l.Var()] ^ l&1
			}
			if l != sat.False {
				n.scratch = append(n.scratch, l)
			}
		}
		slices.Sort(n.scratch[start:])
		clause = slices.Compact(n.scratch[start:])
		if len(clause) == 0 {
			return body{end}
		}
		always := clause[0] == sat.True
		for i := 1; i < len(clause); i++ {
			always = always || clause[i] == clause[i-1].Not()
		}
		if !always {
			n.clauses = append(n.clauses, clause)
		}
	}
	slices.SortFunc(n.clauses, slices.Compare)
	n.clauses = slices.CompactFunc(n.clauses, slices.Equal)
	if len(n.clauses) == 2 && len(n.clauses[0]) == 1 && slices.Equal(n.clauses[1], []lit{n.clauses[0][0].Not()}) {
		return body{end} // x and not x, as x != x gives
	}
	if cap(n.slab)-len(n.slab) < len(b) {
		n.slab = make([]lit, 0, max(len(b), min(2*cap(n.slab)+64, 1<<16)))
	}
	start := len(n.slab)
	for _, clause := range n.clauses {
		n.slab = append(append(n.slab, clause...), end)
	}
	return slices.Clip(n.slab[start:])
}

// problemOf returns the normal form of a formula.
func problemOf(f *Formula) (*problem, error) {
	if f.err != nil {
		return nil, f.err
	}
	p := &problem{variables: len(f.names) + 1, rules: make([]rule, 0, len(f.weights))}
	var n normalizer
	for id, w := range f.weights {
		if b := n.rewrite(f.body(id), nil); len(b) > 0 {
			p.rules = append(p.rules, rule{b, w, 1})
		}
	}
	p.pairClauses()
	return p, nil
}

// pairClauses joins the two clauses that CNF writes an equality as. At most one of
// them can fail, so if they cost the same they are one rule.
func (p *problem) pairClauses() {
	type half struct {
		x, y   lit
		weight weight
		size   front.Cost
	}
	// Most clauses have no twin, which a table of hashes shows faster than the map.
	present, waiting := make([]bool, 16<<bits.Len(uint(len(p.rules)))), map[half][]int32{}
	for i := range p.rules {
		if b := p.rules[i].body; len(b) == 3 {
			present[b.hash(len(present))] = true
		}
	}
	for i := range p.rules {
		r := &p.rules[i]
		if len(r.body) != 3 || !present[body{r.body[0].Not(), r.body[1].Not(), end}.hash(len(present))] {
			continue
		}
		own := half{r.body[0], r.body[1], r.weight, r.size}
		other := half{own.x.Not(), own.y.Not(), r.weight, r.size}
		list := waiting[other]
		if len(list) == 0 {
			waiting[own] = append(waiting[own], int32(i))
			continue
		}
		if waiting[other] = list[:len(list)-1]; own.x > other.x {
			own, other = other, own
		}
		p.rules[list[len(list)-1]].body, r.body = body{own.x, own.y, end, other.x, other.y, end}, nil
	}
	p.rules = slices.DeleteFunc(p.rules, func(r rule) bool { return r.body == nil })
}
