// Package proof has what those who write a certificate share with those who check one: an answer in the
// certificate's terms, and a verdict in the answer's. It knows no solver.
package proof

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"github.com/flowaug/cutkit/bicut/certificate"
	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/cmd/internal/words"
	"github.com/flowaug/cutkit/graphcore"
)

// Points returns those of valid solutions, on the scales of their items.
func Points(it *network.Items, solutions []schema.Solution) (points []certificate.Point) {
	for _, s := range solutions {
		point := certificate.Point{Cost: int64(s.Size), Weight: scaled(it.Weight, cmp.Or(s.Flow, s.Weight))}
		if it.HasCosts() {
			point.Cost = scaled(it.Cost, s.Cost)
		}
		points = append(points, point)
	}
	return points
}

// scaled takes a number that is exact on a scale, however it is spelt.
func scaled(m network.Measure, n schema.Number) int64 {
	x, _ := new(big.Rat).SetString(string(n))
	one, _ := new(big.Rat).SetString(fmt.Sprintf("1e%d", m.Scale))
	return x.Mul(x, one).Num().Int64()
}

// A subject is an answer, with the words for its parts.
type subject struct {
	*schema.Question
	items  *network.Items
	points []certificate.Point

	solution, cost, weight string
	all                    string // the solutions that compete
}

// Describe returns what a verdict shows of the answer with some points.
func Describe(q *schema.Question, it *network.Items, points []certificate.Point, v certificate.Verdict) *schema.Certificate {
	s := subject{Question: q, items: it, points: points, solution: "cut", cost: "size", weight: "weight"}
	if q.Command == schema.Interdict {
		s.solution, s.weight = "plan", "flow"
	}
	if it.HasCosts() {
		s.cost = "cost"
	}
	s.all = s.solution + s.within()

	var c *schema.Certificate
	switch v.Level {
	case certificate.Best:
		c = &schema.Certificate{Shows: schema.ShowsBest, Message: s.best()}
	case certificate.Value:
		c = &schema.Certificate{Shows: schema.ShowsValue, Message: s.best() + ", though one may tie with it at less " + s.second()}
	default:
		c = s.bound(v.LowerBounds)
	}
	c.Message += whatIf(q.WhatIf)
	if it.Rounded() {
		c.Message += "; that is for the numbers as they were rounded, and the file's own may differ in the last places"
	}
	return c
}

// whatIf words one as the end of a sentence, as what is shown holds only under it.
func whatIf(w schema.WhatIf) string {
	var changes []string
	if len(w.Without) > 0 {
		changes = append(changes, "--without")
	}
	if len(w.Protect) > 0 {
		changes = append(changes, "--protect")
	}
	if w.LoadScale != "" {
		changes = append(changes, "--load-scale")
	}
	if changes == nil {
		return ""
	}
	return ", given the question's " + strings.Join(changes, " and ")
}

// within words the budget.
func (s subject) within() (text string) {
	switch {
	case s.K.Given:
		text = " of at most " + words.Counted(s.K.Value, s.Noun())
	case s.MaxCost != "":
		text = fmt.Sprint(" of cost at most ", s.MaxCost)
	}
	switch {
	case s.MaxWeight == "":
		return text
	case text == "":
		return fmt.Sprint(" of weight at most ", s.MaxWeight)
	}
	return fmt.Sprint(text, " and of weight at most ", s.MaxWeight)
}

// second returns the objective that breaks a tie.
func (s subject) second() string {
	if s.MinimizesSize() {
		return s.weight
	}
	return s.cost
}

func (s subject) best() string {
	better := "is lighter"
	switch {
	case len(s.points) == 0 && s.Command == schema.Interdict:
		better = "leaves a limited flow"
	case len(s.points) == 0:
		better = "exists"
	case s.IsFront():
		better = "improves on the front"
	case s.Command == schema.Interdict:
		better = "leaves less flow"
	case s.MinimizesSize() && s.items.HasCosts():
		better = "is cheaper"
	case s.MinimizesSize():
		better = "is smaller"
	}
	return fmt.Sprintf("no %s %s", s.all, better)
}

func (s subject) costNumber(cost int64) schema.Number {
	if s.items.HasCosts() {
		return s.items.Cost.Number(graphcore.Weight(cost))
	}
	return schema.Number(fmt.Sprint(cost))
}

func (s subject) weightNumber(weight int64) schema.Number {
	return s.items.Weight.Number(graphcore.Weight(weight))
}

// mostBounds are put in words. The JSON has them all.
const mostBounds = 8

func (s subject) bound(bounds []certificate.Point) *schema.Certificate {
	c := &schema.Certificate{Shows: schema.ShowsBound}
	var pairs []string
	var lightest int64
	for i, b := range bounds {
		if i > 0 && b.Weight >= lightest { // an earlier one allows all that it does
			continue
		}
		lightest = b.Weight
		point := s.items.BoundPoint(graphcore.Weight(b.Cost))
		if s.Command == schema.Interdict {
			point.Flow = s.weightNumber(b.Weight)
		} else {
			point.Weight = s.weightNumber(b.Weight)
		}
		c.LowerBounds = append(c.LowerBounds, point)
		pairs = append(pairs, fmt.Sprintf("(%s, %s)", s.costNumber(b.Cost), s.weightNumber(b.Weight)))
	}
	if s.IsFront() {
		c.Message = fmt.Sprintf("every %s has at least the %s and the %s of one of %s", s.all, s.cost, s.weight, words.Abridged(pairs, mostBounds))
		return c
	}

	name, number, of := s.weight, s.weightNumber, func(p certificate.Point) int64 { return p.Weight }
	if s.MinimizesSize() {
		name, number, of = s.cost, s.costNumber, func(p certificate.Point) int64 { return p.Cost }
	}
	least := of(bounds[len(bounds)-1])
	c.Message = fmt.Sprintf("every %s has a %s of at least %s", s.all, name, number(least))
	if len(s.points) > 0 {
		own := of(s.points[0])
		c.Gap = number(own - least)
		c.Message += fmt.Sprintf(", which leaves a gap of %s, or %.3g%%", c.Gap, 100*float64(own-least)/float64(own))
	}
	return c
}
