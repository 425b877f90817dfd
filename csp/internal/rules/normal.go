package rules

import (
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

// The memory for bodies comes in slabs, which double from the first size to the last.
const firstSlab, lastSlab = 1 << 6, 1 << 16

// A normalizer rewrites bodies, into memory that it allocates in bulk.
type normalizer struct {
	slab     []sat.Lit
	literals []sat.Lit
	clauses  [][]sat.Lit
}

// rewrite returns the normal form of a body under a substitution. It is empty if it always holds.
func (n *normalizer) rewrite(b Body, image []sat.Lit) Body {
	if len(b) > 0 && b[0] == End {
		return n.keep(End)
	}
	if x, y, ok := b.Equality(); ok {
		return n.equality(x.Under(image), y.Under(image))
	}
	n.literals = slices.Grow(n.literals[:0], len(b))
	n.clauses = n.clauses[:0]
	for clause := range b.Clauses {
		clause = n.rewriteClause(clause, image)
		if len(clause) == 0 {
			return n.keep(End)
		}
		if !alwaysHolds(clause) {
			n.clauses = append(n.clauses, clause)
		}
	}
	slices.SortFunc(n.clauses, slices.Compare)
	n.clauses = slices.CompactFunc(n.clauses, slices.Equal)
	if len(n.clauses) == 2 && len(n.clauses[0]) == 1 && slices.Equal(n.clauses[1], []sat.Lit{n.clauses[0][0].Not()}) {
		return n.keep(End) // x and not x
	}
	start := n.reserve(len(b))
	for _, clause := range n.clauses {
		n.slab = append(n.slab, clause...)
		n.slab = append(n.slab, End)
	}
	return slices.Clip(n.slab[start:])
}

// equality returns the normal body that says that two literals are equal.
func (n *normalizer) equality(x, y sat.Lit) Body {
	if y < x {
		x, y = y, x
	}
	if x.Negated() {
		x, y = x.Not(), y.Not()
	}
	switch {
	case y == x:
		return nil
	case y == x.Not():
		return n.keep(End)
	case x == sat.True:
		return n.keep(y, End)
	}
	return n.keep(x, y.Not(), End, x.Not(), y, End)
}

// rewriteClause returns the images of the literals, sorted, without repeats and without false.
func (n *normalizer) rewriteClause(clause, image []sat.Lit) []sat.Lit {
	start := len(n.literals)
	for _, l := range clause {
		if replaced := l.Under(image); replaced != sat.False {
			n.literals = append(n.literals, replaced)
		}
	}
	slices.Sort(n.literals[start:])
	return slices.Compact(n.literals[start:])
}

func alwaysHolds(sorted []sat.Lit) bool {
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1].Not() {
			return true
		}
	}
	return sorted[0] == sat.True
}

// reserve makes room in the slab for a body, and returns where it will start.
func (n *normalizer) reserve(length int) int {
	if cap(n.slab)-len(n.slab) < length {
		n.slab = make([]sat.Lit, 0, max(length, firstSlab, min(2*cap(n.slab), lastSlab)))
	}
	return len(n.slab)
}

func (n *normalizer) keep(b ...sat.Lit) Body {
	start := n.reserve(len(b))
	n.slab = append(n.slab, b...)
	return slices.Clip(n.slab[start:])
}

// Normalize returns the problem of constraints whose bodies need not be normal. It fails with
// the meter's error.
func Normalize(variables int, weights []graphcore.Weight, body func(id int) Body, meter *work.Meter) (*Problem, error) {
	p := &Problem{Variables: variables, Rules: make([]Rule, 0, len(weights))}
	var n normalizer
	identity := Identity(variables)
	for id, weight := range weights {
		given := body(id)
		if normal := n.rewrite(given, identity); len(normal) > 0 {
			p.Rules = append(p.Rules, Rule{Body: normal, Weight: weight, Size: 1})
		}
		if err := meter.Spend(Steps + len(given)); err != nil {
			return nil, err
		}
	}
	return p, p.pairClauses(meter)
}

// A half is a clause of two literals, with its weight.
type half struct {
	x, y   sat.Lit
	weight graphcore.Weight
}

// pairClauses joins the two clauses that CNF writes an equality as. At most one of them can
// fail, so if they weigh the same they are one rule.
func (p *Problem) pairClauses(meter *work.Meter) error {
	// Most clauses have no twin, which a table of hashes shows faster than the map.
	const placesPerRule = 8
	present := make([]bool, placesPerRule<<bits.Len(uint(len(p.Rules))))
	for _, r := range p.Rules {
		if r.Body.isBinaryClause() {
			present[r.Body.hash(len(present))] = true
		}
	}
	waiting := map[half][]int32{}
	for i := range p.Rules {
		if err := meter.Spend(Steps); err != nil {
			return err
		}
		r := &p.Rules[i]
		if !r.Body.isBinaryClause() {
			continue
		}
		own := half{x: r.Body[0], y: r.Body[1], weight: r.Weight}
		twin := half{x: own.x.Not(), y: own.y.Not(), weight: r.Weight}
		if !present[Body{twin.x, twin.y, End}.hash(len(present))] {
			continue
		}
		twins := waiting[twin]
		if len(twins) == 0 {
			waiting[own] = append(waiting[own], int32(i))
			continue
		}
		waiting[twin] = twins[:len(twins)-1]
		if own.x.Negated() {
			own = twin
		}
		p.Rules[twins[len(twins)-1]].Body = EqualityOf(own.x.Var(), own.y.Not())
		r.Body = nil
	}
	p.Rules = slices.DeleteFunc(p.Rules, func(r Rule) bool { return r.Body == nil })
	return nil
}
