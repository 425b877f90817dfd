package csp

// Branch and bound on the relaxation. A node has made some soft rules hard, has paid
// for some others, and has fixed some variables. Minimum cuts on lines of different
// slopes bound it, as in bicut. It then branches on what the relaxed answer gets
// wrong: a contradiction among the rules that it keeps, or a rule that it pays for in
// part, or one that its two best cuts disagree on.

import (
	"context"
	"errors"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/mincut"
)

const (
	// maxFlows caps the search for the best multiplier, for one local upper bound.
	maxFlows = 8

	// multiplierSpread is the factor by which a node's best multiplier may differ from its parent's.
	multiplierSpread = 3
)

type fate uint8

const (
	undecided fate = iota
	kept
	paid
)

// A relaxedCut is a cut's share of each rule that it touches, and their sums.
type relaxedCut struct {
	size, weight float64
	shares       map[int32]float64
}

type brancher struct {
	*search
	ctx      context.Context
	arcs     []Implication
	network  mincut.Network
	encoding *encoding
	fates    []fate
	paid     front.Pair
	pins     []lit
	total    front.Pair
}

func (s *search) byBranching(ctx context.Context) bool {
	b := &brancher{search: s, ctx: ctx, arcs: s.relax().Arcs, encoding: s.encode(), fates: make([]fate, len(s.rules)), total: s.total()}
	b.network.Reset(2*s.variables, len(b.arcs))
	for _, a := range b.arcs {
		b.network.AddEdge(a.From, a.To, 0, 0)
	}
	return b.explore(s.goal.Wanted(), float64(b.total.Weight+1)/float64(b.total.Cost+1), true)
}

// explore searches a node for the open region, and reports whether it finished.
func (b *brancher) explore(open front.Region, guess float64, root bool) bool {
	r := relaxed{open: open}
	if err := b.searchMultiplier(&r, guess, root); err != nil {
		return false
	}
	if len(r.open) == 0 {
		return true
	}
	open, mu := r.open, r.multiplier
	rule, pin, outcome := b.choose(r.nearest, r.beyond)
	switch {
	case outcome != sat.Satisfied:
		return outcome == sat.Refuted
	case rule >= 0:
		return b.branchOnRule(rule, open, mu)
	}
	defer func(n int) { b.pins = b.pins[:n] }(len(b.pins))
	b.pins = append(b.pins, pin)
	if !b.explore(open, mu, false) {
		return false
	}
	b.pins[len(b.pins)-1] = pin.Not()
	return b.explore(open, mu, false)
}

// relaxed is what the multiplier search leaves of a node.
type relaxed struct {
	open       front.Region
	multiplier float64

	// The cuts on either side of the size of the last local upper bound. If all are on one
	// side, beyond is nil.
	nearest, beyond *relaxedCut
}

func (b *brancher) searchMultiplier(r *relaxed, guess float64, root bool) error {
	var search multiplier.Search
	search.Start(multiplier.Guess{Multiplier: guess, Spread: multiplierSpread})
	var cuts []*relaxedCut
	target, flows, last := front.Cost(-1), 0, -1.0
	for {
		r.open = r.open.Intersect(b.goal.Wanted())
		if len(r.open) == 0 {
			return nil
		}
		if size := r.open.Box().Cost; size != target {
			target, flows = size, 0
			search.Refocus()
		}
		step := search.Next(float64(target))
		if step.Phase == multiplier.Exhausted || step.Multiplier == last || flows == maxFlows {
			r.multiplier = search.Multiplier()
			r.nearest = cuts[step.Within.ID]
			if step.Phase == multiplier.Bracketed {
				r.beyond = cuts[step.Beyond.ID]
			}
			return nil
		}
		// Above the total weight, a multiplier acts as an infinite one.
		cut, err := b.bound(&r.open, min(step.Multiplier, float64(b.total.Weight+1)), root)
		if err != nil || len(r.open) == 0 {
			return err
		}
		search.Add(multiplier.Solution{Cost: cut.size, Weight: cut.weight, ID: len(cuts)})
		cuts = append(cuts, cut)
		last = step.Multiplier
		flows++
	}
}

func (b *brancher) branchOnRule(i int32, open front.Region, mu float64) bool {
	before := b.paid
	defer func() { b.fates[i], b.paid = undecided, before }()
	b.fates[i], b.paid = paid, before.Plus(b.rules[i].pair())
	if !b.explore(open, mu, false) {
		return false
	}
	b.fates[i], b.paid = kept, before
	return b.explore(open, mu, false)
}

// bound runs one flow, closes what its Lagrangian bound excludes, and returns its cut, if any.
func (b *brancher) bound(open *front.Region, mu float64, root bool) (*relaxedCut, error) {
	objective := multiplier.NewObjective(mu, 2*multiplier.Estimate(mu, b.total)+1, b.total.Cost)
	for id, a := range b.arcs {
		capacity := weight(0)
		switch fate := b.fates[a.rule]; {
		case fate == kept || a.Weight == graphcore.Uncuttable:
			capacity = graphcore.Uncuttable
		case fate == undecided && a.Shares > 0:
			capacity = weight(objective.Value(b.rules[a.rule].pair()) / int64(a.Shares))
		}
		b.network.SetCapacity(edgeID(id), capacity, 0)
	}
	t := graphcore.Pair(vertex(sat.True), vertex(sat.False))
	for _, l := range b.pins {
		t.Source, t.Sink = append(t.Source, vertex(l)), append(t.Sink, vertex(l.Not()))
	}
	flow, err := b.network.MinCut(b.ctx, t)
	if errors.Is(err, mincut.ErrInseparable) {
		*open = nil
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	bound := multiplier.Bound{Objective: objective, Least: int64(flow) + objective.Value(b.paid)}
	*open = open.Without(bound.Excludes)
	if root {
		b.prove(front.Pair{Cost: bound.MinCost(b.limit), Weight: bound.MinWeight(b.limit.Cost)})
	}

	cut := &relaxedCut{float64(b.paid.Cost), float64(b.paid.Weight), map[int32]float64{}}
	side := b.network.SourceSide(mincut.Source)
	for _, a := range b.arcs {
		if side[a.From] && !side[a.To] && b.fates[a.rule] == undecided && a.Shares > 0 {
			share := 1 / float64(a.Shares)
			cut.shares[a.rule] += share
			cut.size, cut.weight = cut.size+share*float64(a.Size), cut.weight+share*float64(a.Weight)
		}
	}
	return cut, nil
}

// choose tries to satisfy all the rules that a cut leaves whole, and returns a rule
// to branch on, or -1 and a literal. Refuted means that the node is done with.
func (b *brancher) choose(cut, other *relaxedCut) (rule int32, pin lit, outcome sat.Outcome) {
	e := b.encoding
	assumptions := e.demand(slices.Clone(b.pins), func(i int) bool { return b.fates[i] == paid || cut.shares[int32(i)] > 0 })
	switch e.Solve(b.ctx, assumptions, -1) {
	case sat.Stopped:
		return -1, 0, sat.Stopped
	case sat.Refuted:
		return b.chooseInCore(e.Core())
	}
	b.offer(b.modelOf(e.Solver))

	// The rule of most weight times doubt. With none, the model has paid no more than
	// any other in the node.
	rule, outcome = -1, sat.Refuted
	best := -1.0
	for _, c := range [...]*relaxedCut{cut, other} {
		if c == nil || len(cut.shares) == 0 {
			continue
		}
		for i, share := range c.shares {
			doubt := max(min(share, 1-share), 1e-9)
			if other != nil {
				doubt = max(doubt, cut.shares[i]-other.shares[i], other.shares[i]-cut.shares[i])
			}
			if score := doubt * float64(b.rules[i].weight+1); score > best || score == best && i < rule {
				rule, best, outcome = i, score, sat.Satisfied
			}
		}
	}
	return rule, 0, outcome
}

// chooseInCore prefers a rule of several terms, whose relaxation has a gap, and then
// a variable, which turns the contradiction into paths that the flow can see.
func (b *brancher) chooseInCore(core []lit) (rule int32, pin lit, outcome sat.Outcome) {
	rule, pin, outcome = -1, end, sat.Refuted
	for _, l := range core {
		if int(l.Var()) < b.variables || b.fates[b.encoding.ruleOf[l.Var()]] != undecided {
			continue
		}
		rule, outcome = b.encoding.ruleOf[l.Var()], sat.Satisfied
		body := b.rules[rule].body
		if _, _, simple := body.equality(); !simple && len(body) > 3 {
			return rule, 0, outcome
		}
		for _, x := range body {
			if pin == end && x != end && !slices.Contains(b.pins, x) && !slices.Contains(b.pins, x.Not()) {
				pin = x
			}
		}
	}
	if pin != end {
		return -1, pin, outcome
	}
	return rule, 0, outcome
}
