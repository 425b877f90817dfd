package rules

import (
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/internal/work"
)

// A Part is some rules of a problem, with variables of its own. Its variable 0 stands for its
// anchor. That is the constant, or else any variable if all its rules are symmetric: the part
// then takes the anchor to be true, and its values are flipped if it is not.
type Part struct {
	*Problem
	Origin []int32 // by variable: that of the whole, starting with the anchor
}

// An Extractor cuts parts out of a problem, each in time linear in its own size.
type Extractor struct {
	whole *Problem
	image []sat.Lit // False for a variable that is not in the present part
	n     normalizer
}

// NewExtractor returns the extractor for a problem.
func NewExtractor(whole *Problem) *Extractor {
	e := &Extractor{whole: whole, image: make([]sat.Lit, whole.Variables)}
	for v := range e.image {
		e.image[v] = sat.False
	}
	return e
}

// Extract returns the part that has the rules with the given indices. Its variables start with
// the given ones, of which the first is the anchor. It fails with the meter's error.
func (e *Extractor) Extract(indices, first []int32, meter *work.Meter) (Part, error) {
	part := Part{Problem: &Problem{Rules: make([]Rule, 0, len(indices))}}
	include := func(v int32) {
		if e.image[v] == sat.False {
			e.image[v] = sat.Of(int32(len(part.Origin)), true)
			part.Origin = append(part.Origin, v)
		}
	}
	for _, v := range first {
		include(v)
	}
	for _, i := range indices {
		rule := e.whole.Rules[i]
		for l := range rule.Body.Literals {
			include(l.Var())
		}
		rule.Body = e.n.rewrite(rule.Body, e.image)
		part.Rules = append(part.Rules, rule)
		if err := meter.Spend(Steps + len(rule.Body)); err != nil {
			return Part{}, err
		}
	}
	for _, v := range part.Origin {
		e.image[v] = sat.False
	}
	part.Variables = len(part.Origin)
	return part, nil
}

// Read returns the part's share of values for the whole.
func (p Part) Read(whole Values) Values {
	own := make(Values, p.Variables)
	for v, origin := range p.Origin {
		own[v] = whole[origin] == whole[p.Origin[0]]
	}
	return own
}

// Write copies the part's values to those of the whole, in which the anchor has its value.
func (p Part) Write(own, whole Values) {
	anchor := whole[p.Origin[0]]
	for v, origin := range p.Origin {
		whole[origin] = own[v] == anchor
	}
}
