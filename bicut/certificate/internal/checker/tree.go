package checker

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"
)

// A decision is a subtree of a branch.
type decision struct {
	subject int
	branch  Branch
}

// verify walks the trees of the claims that are not nil.
func (g *Graph) verify(ctx context.Context, claims []*claim) error {
	f := newFlow(g)
	made := make([][2]int, g.Nodes+g.Items) // by subject and branch: how often it is decided so above the step
	made[Source][First], made[Sink][Second] = 1, 1
	var path []decision
	for _, c := range slices.Compact(slices.DeleteFunc(claims, func(c *claim) bool { return c == nil })) {
		for i, s := range c.Proof {
			if s.p == nil {
				path = append(path, decision{s.subject, First})
				made[s.subject][First]++
				continue
			}
			if !g.holds(ctx, f, made, c.box, s) {
				return cmp.Or(ctx.Err(), fmt.Errorf("claim %d: step %d: the leaf does not hold, as its maximum flow is too small", c.number, i+1))
			}
			for len(path) > 0 { // up to the first branch that has its second subtree left
				last := &path[len(path)-1]
				made[last.subject][last.branch]--
				if last.branch == First {
					last.branch = Second
					made[last.subject][Second]++
					break
				}
				path = path[:len(path)-1]
			}
		}
	}
	return nil
}

// holds reports whether enough can flow from the nodes that are tied to the source to those that are tied to the
// sink. No capacity needs to be more than that. It is false once ctx has ended.
func (g *Graph) holds(ctx context.Context, f *flow, made [][2]int, b box, leaf step) bool {
	var sum, term, cost, weight big.Int
	value := func(cost, weight *big.Int) *big.Int { return sum.Add(sum.Mul(leaf.p, cost), term.Mul(leaf.q, weight)) }
	enough := new(big.Int).Add(value(b[Cost], b[Weight]), big.NewInt(1))
	for i, a := range g.Arcs {
		capacity := f.room[2*i].Set(enough)
		f.room[2*i+1].SetInt64(0)
		for _, o := range a.Options {
			if isLeft := made[a.Item][1-o.Branch] == 0; isLeft {
				lower(capacity, value(cost.SetInt64(o.Price[Cost]), weight.SetInt64(o.Price[Weight])))
			}
		}
	}
	var sinks []int
	for v := range g.Nodes {
		f.excess[v].SetInt64(0)
		if made[v][First] > 0 {
			f.excess[v].Set(enough)
		}
		if made[v][Second] > 0 {
			sinks = append(sinks, v)
		}
	}
	return enough.Sign() <= 0 || f.delivers(ctx, enough, sinks)
}

// lower sets x to the lesser of the two.
func lower(x, limit *big.Int) {
	if x.Cmp(limit) > 0 {
		x.Set(limit)
	}
}
