// Package relax bounds formulas of short clauses by minimum cuts, which is roof duality (Hammer,
// Hansen and Simeone, 1984), and searches them by branch and bound.
package relax

import (
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

// An Arc is an implication between two literals, which are vertices by their numbers. Cutting it
// costs 1/Shares of its rule, or nothing if Shares is 0 and the rule is soft.
type Arc struct {
	From, To graphcore.Vertex
	Rule     int32
	Shares   int32
}

func vertexOf(l sat.Lit) graphcore.Vertex { return graphcore.Vertex(l) }

// Arcs returns the two implications of each clause, none of which may have more than two
// literals. It fails with the meter's error.
//
// The equalities of a rule share its cost, and its other clauses do if it has none. At most one
// of the two clauses of an equality fails, so each has the equality's whole share.
func Arcs(p *rules.Problem, meter *work.Meter) ([]Arc, error) {
	var arcs []Arc
	var equalities, others []rules.Clause
	for i, rule := range p.Rules {
		if err := meter.Spend(rules.Steps * len(rule.Body)); err != nil {
			return nil, err
		}
		add := func(c rules.Clause, terms int) {
			shares := int32(2 * terms)
			arcs = append(arcs,
				Arc{From: vertexOf(c[0].Not()), To: vertexOf(c[1]), Rule: int32(i), Shares: shares},
				Arc{From: vertexOf(c[1].Not()), To: vertexOf(c[0]), Rule: int32(i), Shares: shares})
		}
		equalities, others = rule.Body.AppendTerms(equalities[:0], others[:0])
		for _, c := range equalities {
			add(c, len(equalities))
			add(c.Twin(), len(equalities))
		}
		terms := len(others)
		if len(equalities) > 0 {
			terms = 0
		}
		for _, c := range others {
			add(c, terms)
		}
	}
	return arcs, nil
}
