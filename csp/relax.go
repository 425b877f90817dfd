package csp

import (
	"fmt"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/graphcore"
)

// A Relaxation is a directed graph of literals whose cuts bound a formula from
// below. This is roof duality. A clause a ∨ b is the two implications ¬a → b and
// ¬b → a. With the true literals on the source's side, a violated clause has both its
// arcs in the cut, and any other has neither.
//
// A constraint of several terms counts once, so its terms share its cost: the two
// equalities of a coupled constraint get half each, and its clause gets none.
type Relaxation struct {
	// Vertices is the number of literals. Vertex 2v is variable v, and vertex 2v+1 its
	// negation. Vertex 0 is true and the source, and vertex 1 is false and the sink.
	Vertices int
	Arcs     []Implication
}

// An Implication is an arc of a [Relaxation].
type Implication struct {
	From, To graphcore.Vertex

	// The arc counts as 1/Shares of Size constraints, which weigh Weight together. So
	// the cut of an assignment comes to at most the size and the weight that it
	// violates. If Shares is 0, the arc counts for nothing, unless it is hard.
	Weight graphcore.Weight
	Size   int32
	Shares int32

	rule int32
}

// Relax returns the relaxation of a formula of any class but [General]. It fails as
// [Formula.Err] does, or with [ErrClass]. It takes linear time.
func Relax(f *Formula) (*Relaxation, error) {
	p, err := problemOf(f)
	if err != nil {
		return nil, err
	}
	if p.class() == General {
		return nil, fmt.Errorf("%w: it has a clause of more than two literals", ErrClass)
	}
	return p.relax(), nil
}

func (p *problem) relax() *Relaxation {
	r := &Relaxation{Vertices: 2 * p.variables}
	var equal, other [][2]lit
	for i, rule := range p.rules {
		add := func(a, b lit, terms int) {
			r.Arcs = append(r.Arcs,
				Implication{vertex(a.Not()), vertex(b), rule.weight, int32(rule.size), int32(2 * terms), int32(i)},
				Implication{vertex(b.Not()), vertex(a), rule.weight, int32(rule.size), int32(2 * terms), int32(i)})
		}
		equal, other = rule.body.appendTerms(equal[:0], other[:0])
		for _, c := range equal { // at most one of the two clauses fails
			add(c[0], c[1], len(equal))
			add(c[0].Not(), c[1].Not(), len(equal))
		}
		for _, c := range other {
			if len(equal) > 0 {
				add(c[0], c[1], 0)
			} else {
				add(c[0], c[1], len(other))
			}
		}
	}
	return r
}

// Assignment is the way back from a cut, given by whether each vertex is on the
// source's side. A variable whose two literals are on one side is left open by the
// cut: it is listed, and false in the assignment. It fails with [ErrUnknownVariable]
// unless there is a side for each vertex.
func (r *Relaxation) Assignment(sourceSide []bool) (a Assignment, open []Literal, err error) {
	if len(sourceSide) != r.Vertices {
		return nil, nil, fmt.Errorf("%w: %d sides for %d vertices", ErrUnknownVariable, len(sourceSide), r.Vertices)
	}
	for v := int32(1); int(2*v) < r.Vertices; v++ {
		yes, no := sourceSide[sat.Of(v, true)], sourceSide[sat.Of(v, false)]
		if a = append(a, yes && !no); yes == no {
			open = append(open, Literal(v))
		}
	}
	return a, open, nil
}
