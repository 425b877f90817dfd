package relax

// Branch and bound. A node has made some soft rules hard, has paid for some others, and has
// pinned some literals. It branches on what the relaxed answer gets wrong: a contradiction among
// the rules that it keeps, or a rule that it pays for in part, or one that its two best cuts
// disagree on.

import (
	"math"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/cores"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
)

// A fate is what a node has decided of a soft rule.
type fate uint8

const (
	undecided fate = iota
	kept
	paid
)

type brancher struct {
	*task.Task
	meter    *work.Meter
	arcs     []Arc
	network  mincut.Network
	encoding *cores.Encoding

	// The decisions down to the present node.
	fates []fate
	paid  front.Pair
	pins  []sat.Lit
}

// A choice is what to branch on. The zero value says that the node is finished.
type choice struct {
	kind    choiceKind
	rule    int32
	literal sat.Lit
}

type choiceKind uint8

const (
	finished choiceKind = iota
	onRule
	onLiteral
)

// Branch finishes a task of short clauses. It fails with the meter's error.
func Branch(t *task.Task, meter *work.Meter) (err error) {
	b := &brancher{Task: t, meter: meter, fates: make([]fate, len(t.Rules))}
	b.arcs, err = Arcs(t.Problem, meter)
	if err != nil {
		return err
	}
	b.encoding, err = cores.Encode(t, meter)
	if err != nil {
		return err
	}
	b.network.Reset(2*t.Variables, len(b.arcs))
	for _, a := range b.arcs {
		b.network.AddEdge(a.From, a.To, 0, 0)
		if err := meter.Spend(work.PerEdge); err != nil {
			return err
		}
	}
	meanWeight := float64(t.Total.Weight+1) / float64(t.Total.Cost+1)
	if err := b.explore(node{open: t.Wanted(), multiplier: meanWeight, isRoot: true}); err != nil {
		return err
	}
	t.Finish()
	return nil
}

func (b *brancher) explore(n node) error {
	if err := b.bound(&n); err != nil || len(n.open) == 0 {
		return err
	}
	c, err := b.choose(n)
	child := node{open: n.open, multiplier: n.multiplier}
	switch c.kind {
	case onRule:
		return b.branchOnRule(c.rule, child)
	case onLiteral:
		return b.branchOnLiteral(c.literal, child)
	}
	return err
}

func (b *brancher) branchOnRule(rule int32, child node) error {
	before := b.paid
	b.fates[rule] = paid
	b.paid = before.Plus(b.Rules[rule].Pair())
	if err := b.explore(child); err != nil {
		return err
	}
	b.fates[rule] = kept
	b.paid = before
	err := b.explore(child)
	b.fates[rule] = undecided
	return err
}

func (b *brancher) branchOnLiteral(l sat.Lit, child node) error {
	depth := len(b.pins)
	for _, pin := range [...]sat.Lit{l, l.Not()} {
		b.pins = append(b.pins, pin)
		if err := b.explore(child); err != nil {
			return err
		}
		b.pins = b.pins[:depth]
	}
	return nil
}

// choose tries to satisfy all the rules that the node's nearest cut leaves whole.
func (b *brancher) choose(n node) (choice, error) {
	excused := func(rule int32) bool { return b.fates[rule] == paid || n.nearest.shares[rule] > 0 }
	outcome, err := b.encoding.Solve(b.encoding.Demand(slices.Clone(b.pins), excused))
	if err != nil {
		return choice{}, err
	}
	if outcome == sat.Refuted {
		return b.chooseInCore(b.encoding.Core()), nil
	}
	b.encoding.OfferModel()
	if len(n.nearest.shares) == 0 {
		return choice{}, nil // the model has paid no more than any other in the node
	}
	return b.chooseInDoubt(n), nil
}

// chooseInDoubt returns the rule of most weight times doubt.
func (b *brancher) chooseInDoubt(n node) choice {
	const leastDoubt = 1e-9
	best, bestScore := choice{}, -1.0
	for _, cut := range [...]*relaxedCut{n.nearest, n.beyond} {
		if cut == nil {
			continue
		}
		for rule, share := range cut.shares {
			doubt := max(min(share, 1-share), leastDoubt)
			if n.beyond != nil {
				doubt = max(doubt, math.Abs(n.nearest.shares[rule]-n.beyond.shares[rule]))
			}
			score := doubt * float64(b.Rules[rule].Weight+1)
			if score > bestScore || score == bestScore && rule < best.rule {
				best = choice{kind: onRule, rule: rule}
				bestScore = score
			}
		}
	}
	return best
}

// chooseInCore prefers a rule of several terms, whose relaxation has a gap, and then a variable,
// which turns the contradiction into paths that the flow can see.
func (b *brancher) chooseInCore(core []sat.Lit) choice {
	var best choice
	for _, l := range core {
		rule, isSelector := b.encoding.RuleOf(l)
		if !isSelector || b.fates[rule] != undecided {
			continue
		}
		body := b.Rules[rule].Body
		if hasSeveralTerms(body) {
			return choice{kind: onRule, rule: rule}
		}
		if best.kind == onLiteral {
			continue
		}
		best = choice{kind: onRule, rule: rule}
		for x := range body.Literals {
			if !slices.Contains(b.pins, x) && !slices.Contains(b.pins, x.Not()) {
				best = choice{kind: onLiteral, literal: x}
				break
			}
		}
	}
	return best
}

func hasSeveralTerms(b rules.Body) bool {
	_, _, isEquality := b.Equality()
	return !isEquality && slices.Index(b, rules.End) < len(b)-1
}
