package csp

// Shrinking. Each step finds a substitution that some best solution obeys, and a
// reduction applies it and remembers the way back.

import (
	"context"
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
)

// A reduction is a smaller problem with the same best solutions as the first.
type reduction struct {
	*problem
	image  []lit      // by variable of the first problem: its literal now
	paid   front.Pair // what every solution violates, which the problem has lost
	broken bool       // whether a hard rule is among that
}

func identity(variables int) []lit {
	image := make([]lit, variables)
	for v := range image {
		image[v] = sat.Of(int32(v), true)
	}
	return image
}

// lift returns the values of the first problem's variables.
func (r *reduction) lift(v values) values {
	first := make(values, len(r.image))
	for i, l := range r.image {
		first[i] = v.holds(l)
	}
	return first
}

// substitute replaces each variable by its image, which must be its own image. It
// merges equal rules, and numbers the variables that are left.
func (r *reduction) substitute(image []lit) {
	var n normalizer
	next, number := &problem{variables: 1, rules: make([]rule, 0, len(r.rules))}, make([]int32, r.variables)
	for _, old := range r.rules {
		b := old.body
		if slices.ContainsFunc(b, func(l lit) bool { return l != end && image[l.Var()] != l&^1 }) {
			b = n.rewrite(b, image)
		}
		switch {
		case len(b) == 0:
		case len(b) == 1 && old.hard():
			r.broken = true
		case len(b) == 1:
			r.paid = r.paid.Plus(old.pair())
		default:
			next.rules = append(next.rules, rule{b, old.weight, old.size})
			for _, l := range b {
				if l != end {
					number[l.Var()] = 1
				}
			}
		}
	}
	// Numbering in order keeps the bodies sorted.
	for v := 1; v < len(number); v++ {
		if number[v] != 0 {
			number[v] = int32(next.variables)
			next.variables++
		}
	}
	rename := func(l lit) lit { return lit(2*number[l.Var()]) | l&1 } // an unused variable becomes true
	next.mergeEqualRules()
	size := 0
	for _, rule := range next.rules {
		size += len(rule.body)
	}
	slab := make(body, 0, size)
	for i, rule := range next.rules {
		for _, l := range rule.body {
			if l != end {
				l = rename(l)
			}
			slab = append(slab, l)
		}
		next.rules[i].body = slab[len(slab)-len(rule.body):]
	}
	for v, l := range r.image {
		r.image[v] = rename(image[l.Var()] ^ l&1)
	}
	r.problem = next
}

func (p *problem) mergeEqualRules() {
	table := make([]int32, 2<<bits.Len(uint(len(p.rules)))) // one more than an index in kept
	kept := p.rules[:0]
	for _, r := range p.rules {
		at := r.body.hash(len(table))
		for table[at] != 0 && !slices.Equal(kept[table[at]-1].body, r.body) {
			at = (at + 1) % len(table)
		}
		if table[at] == 0 {
			kept = append(kept, r)
			table[at] = int32(len(kept))
			continue
		}
		same := &kept[table[at]-1]
		same.size += r.size
		same.weight, _ = same.weight.Add(r.weight) // hard if either is; the total fits
	}
	p.rules = kept
}

// applyHardRules fixes what the hard rules force by propagation, and merges the
// variables that they make equal or opposite. It returns values that satisfy them.
func (r *reduction) applyHardRules(ctx context.Context) (values, sat.Outcome) {
	if !slices.ContainsFunc(r.rules, func(r rule) bool { return r.hard() }) {
		return allTrue(r.variables), sat.Satisfied
	}
	s, equal := sat.New(r.variables, 0), graphcore.NewPartition(2*r.variables)
	join := func(x, y lit) {
		equal.Join(vertex(x), vertex(y))
		equal.Join(vertex(x.Not()), vertex(y.Not()))
	}
	for _, rule := range r.rules {
		if !rule.hard() {
			continue
		}
		for clause := range rule.body.clauses {
			s.Add(clause...)
		}
		if x, y, ok := rule.body.equality(); ok {
			join(x, y)
		}
	}
	if outcome := s.Solve(ctx, nil, -1); outcome != sat.Satisfied {
		return nil, outcome
	}
	model := r.modelOf(s)
	for l := range lit(2 * r.variables) {
		if s.Fixed(l) {
			join(l, sat.True)
		}
	}
	image, lowest := make([]lit, r.variables), slices.Repeat([]lit{end}, 2*r.variables)
	for l := range lit(2 * r.variables) {
		class := equal.Find(vertex(l))
		if lowest[class] == end {
			lowest[class] = l
		}
		if l&1 == 0 {
			image[l.Var()] = lowest[class]
		}
	}
	r.substitute(image)
	return model, sat.Satisfied
}

func (p *problem) modelOf(s *sat.Solver) values {
	v := make(values, p.variables)
	for i := range v {
		v[i] = s.Holds(sat.Of(int32(i), true))
	}
	return v
}

// purePasses caps the rounds of fixPureLiterals, each of which is linear.
const purePasses = 12

// fixPureLiterals extends a substitution of constants. It makes true each
// literal whose negation is in no clause that is left.
func (p *problem) fixPureLiterals(image []lit) {
	occurs := make([]bool, 2*p.variables)
	for pass, progress := 0, true; pass < purePasses && progress; pass++ {
		clear(occurs)
		for i := range p.rules {
			for clause := range p.rules[i].body.clauses {
				if !slices.ContainsFunc(clause, func(l lit) bool { return image[l.Var()]^l&1 == sat.True }) {
					for _, l := range clause {
						occurs[l] = true
					}
				}
			}
		}
		progress = false
		for l := lit(2); int(l) < len(occurs); l++ {
			if occurs[l] && !occurs[l.Not()] && image[l.Var()].Var() != 0 {
				image[l.Var()], progress = sat.True^l&1, true
			}
		}
	}
}

// breakSymmetry returns the substitution that fixes the busiest variable of each
// component with only equalities and disequalities, as flipping all of one changes
// nothing.
func (p *problem) breakSymmetry() []lit {
	components, degree := p.components(), make([]int32, p.variables)
	busiest := make([]int32, p.variables) // by component: a variable, or -1 if it has no symmetry
	for i := range p.rules {
		b := p.rules[i].body
		if b[0] == end {
			continue
		}
		at := &busiest[components.Find(vertex(b[0].Var()))]
		x, y, ok := b.equality()
		if !ok || x == sat.True {
			*at = -1
		}
		for _, v := range [...]int32{x.Var(), y.Var()} {
			if degree[v]++; *at >= 0 && (*at == 0 || degree[v] > degree[*at]) {
				*at = v
			}
		}
	}
	image := identity(p.variables)
	for _, v := range busiest {
		if v > 0 {
			image[v] = sat.True
		}
	}
	return image
}

func (p *problem) components() *graphcore.Partition {
	components := graphcore.NewPartition(p.variables)
	for i := range p.rules {
		b := p.rules[i].body
		for _, l := range b {
			if l != end {
				components.Join(vertex(b[0].Var()), vertex(l.Var()))
			}
		}
	}
	return components
}

// tieByCycles merges what a packing of contradictory cycles allows, for the solutions
// of a search on the first problem. It reports false if there is none.
func (r *reduction) tieByCycles(ctx context.Context, first *search) bool {
	for before := 2 * r.variables; r.variables <= before*3/4 && r.class() <= Parity && len(r.rules) > 0; {
		limit := int(first.limit.Cost - r.paid.Cost)
		k := r.packCycles(limit)
		if k.cycles > limit {
			return false
		}
		first.prove(r.paid.Plus(front.Pair{Cost: front.Cost(k.cycles)}))
		before = r.variables
		if limit-k.cycles <= maxTieSpare {
			r.substitute(k.tie(ctx, limit-k.cycles))
		}
	}
	return true
}

// maxTieSpare is the most violations to spare for which enough paths are likely.
const maxTieSpare = 64
