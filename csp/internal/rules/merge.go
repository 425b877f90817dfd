package rules

import (
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// A ruleSet has one rule for each body.
type ruleSet struct {
	rules  []Rule
	places []int32 // a hash table of indices in rules, plus one
}

// newRuleSet merges the equal ones among some rules, whose memory it takes over.
func newRuleSet(all []Rule, meter *work.Meter) (*ruleSet, error) {
	s := &ruleSet{rules: all[:0], places: make([]int32, 2<<bits.Len(uint(len(all))))}
	for _, rule := range all {
		s.add(rule)
		if err := meter.Spend(Steps + len(rule.Body)); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// place returns the table's entry for a body, which is 0 if there is no such rule.
func (s *ruleSet) place(b Body) *int32 {
	at := b.hash(len(s.places))
	for s.places[at] != 0 && !slices.Equal(s.rules[s.places[at]-1].Body, b) {
		at = (at + 1) & (len(s.places) - 1)
	}
	return &s.places[at]
}

func (s *ruleSet) add(r Rule) {
	place := s.place(r.Body)
	if *place == 0 {
		s.rules = append(s.rules, r)
		*place = int32(len(s.rules))
		return
	}
	same := &s.rules[*place-1]
	same.Size += r.Size
	same.Weight, _ = same.Weight.Add(r.Weight) // hard if either is; the total fits
}

// cancelOpposites looks for soft rules x = y and x ≠ y, of which exactly one is violated. If one
// is both smaller and no heavier, or they are alike, it takes that much from both. It returns
// the sum of that, and leaves the table of no further use.
func (s *ruleSet) cancelOpposites(meter *work.Meter) (paid front.Pair, err error) {
	var n normalizer
	for i := range s.rules {
		one := &s.rules[i]
		x, y, ok := one.Body.Equality()
		if !ok || !y.Negated() || one.Hard() {
			continue
		}
		if err := meter.Spend(Steps); err != nil {
			return front.Pair{}, err
		}
		n.slab = n.slab[:0]
		place := *s.place(n.equality(x, y.Not()))
		if place != 0 && !s.rules[place-1].Hard() {
			paid = paid.Plus(cancel(one, &s.rules[place-1]))
		}
	}
	s.rules = slices.DeleteFunc(s.rules, func(r Rule) bool { return r.Size == 0 })
	return paid, nil
}

func cancel(small, large *Rule) front.Pair {
	if small.Size > large.Size {
		small, large = large, small
	}
	paid := small.Pair()
	if paid.Weight > large.Weight || paid.Cost == large.Size && paid.Weight != large.Weight {
		return front.Pair{}
	}
	small.Size = 0
	large.Size -= paid.Cost
	large.Weight -= paid.Weight
	return paid
}
