package csp

import (
	"fmt"

	"github.com/flowaug/cutkit/csp/internal/relax"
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
}

// Relax returns the relaxation of a formula of any class but [General]. It fails as
// [Formula.Err] does, or with [ErrClass]. It takes linear time.
func Relax(f *Formula) (*Relaxation, error) {
	p, err := problemOfClass(f, TwoSAT)
	if err != nil {
		return nil, err
	}
	arcs, err := relax.Arcs(p, endless())
	if err != nil {
		return nil, err
	}
	r := &Relaxation{Vertices: 2 * p.Variables}
	for _, a := range arcs {
		rule := p.Rules[a.Rule]
		r.Arcs = append(r.Arcs, Implication{From: a.From, To: a.To, Weight: rule.Weight, Size: int32(rule.Size), Shares: a.Shares})
	}
	return r, nil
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
		a = append(a, yes && !no)
		if yes == no {
			open = append(open, Literal(v))
		}
	}
	return a, open, nil
}
