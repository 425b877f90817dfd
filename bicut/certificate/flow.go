package certificate

import (
	"context"
	"fmt"
	"math/big"
	"slices"
)

// flows has the state of a leaf. Choice 2s is the first subtree of a branch on subject s, and 2s+1 the second.
type flows struct {
	*graph
	chosen []int     // by choice: how many branches above the leaf make it
	out    [][]half  // by node
	room   []big.Int // by half
	excess []big.Int // by node
}

// A half leads along arc i if its id is 2i, and back if it is 2i+1.
type half struct{ id, to int }

// verify walks the trees of the claims that are not nil.
func (g *graph) verify(ctx context.Context, claims []*claim) error {
	f := flows{g, make([]int, 2*(g.nodes+len(g.arcs))), make([][]half, g.nodes), make([]big.Int, 2*len(g.arcs)), make([]big.Int, g.nodes)}
	f.chosen[2*source], f.chosen[2*sink+1] = 1, 1
	for i, a := range g.arcs {
		f.out[a.tail] = append(f.out[a.tail], half{2 * i, a.head})
		f.out[a.head] = append(f.out[a.head], half{2*i + 1, a.tail})
	}
	var path []int // of choices
	for _, c := range slices.Compact(slices.DeleteFunc(claims, func(c *claim) bool { return c == nil })) {
		for i, s := range c.Proof {
			if s.p == nil {
				path = append(path, 2*s.subject)
				f.chosen[2*s.subject]++
				continue
			}
			if !f.holds(ctx, c.box, s.p, s.q) {
				return fmt.Errorf("claim %d: step %d: the leaf does not hold, as its maximum flow is too small", c.number, i+1)
			}
			for len(path) > 0 { // up to the first branch that has its second subtree left
				last := path[len(path)-1]
				path = path[:len(path)-1]
				f.chosen[last]--
				if last%2 == 0 {
					path = append(path, last+1)
					f.chosen[last+1]++
					break
				}
			}
		}
	}
	return nil
}

// holds reports whether enough can flow from the nodes that are tied to the source to those that are tied to the
// sink. No capacity needs to be more than that. It is false once ctx has ended.
func (f *flows) holds(ctx context.Context, b box, p, q *big.Int) bool {
	var enough, byWeight, byCost, x big.Int
	enough.Add(byCost.Mul(p, b[cost]), byWeight.Mul(q, b[weight]))
	enough.Add(&enough, big.NewInt(1))
	for i, a := range f.arcs {
		byWeight.Mul(q, x.SetInt64(a.weight))
		byCost.Mul(p, x.SetInt64(a.cost))
		f.room[2*i+1].SetInt64(0)
		capacity := f.room[2*i].Set(&enough)
		if !f.interdiction && a.weight != Unlimited && a.cost != Unlimited {
			lower(capacity, x.Add(&byWeight, &byCost))
		}
		if f.interdiction && a.weight != Unlimited && f.chosen[2*a.item+1] == 0 {
			lower(capacity, &byWeight)
		}
		if f.interdiction && a.cost != Unlimited && f.chosen[2*a.item] == 0 {
			lower(capacity, &byCost)
		}
	}
	var sinks []int
	for v := range f.excess {
		f.excess[v].Mul(&enough, x.SetInt64(int64(min(f.chosen[2*v], 1))))
		if f.chosen[2*v+1] > 0 {
			sinks = append(sinks, v)
		}
	}
	for ctx.Err() == nil {
		arrived := new(big.Int)
		for _, v := range sinks {
			arrived.Add(arrived, &f.excess[v])
		}
		if enough.Sign() <= 0 || arrived.Cmp(&enough) >= 0 {
			return true
		}
		if !f.push(sinks) {
			break
		}
	}
	return false
}

// push is a round of the push-relabel method (Goldberg and Tarjan, 1988). It labels the nodes by their distance
// to a sink, and pushes for about as long as that took. It reports whether any excess had a path to a sink.
func (f *flows) push(sinks []int) bool {
	label := make([]int, f.nodes) // 1 for a sink, and 0 if a node reaches none
	queue := append(make([]int, 0, f.nodes), sinks...)
	for _, v := range sinks {
		label[v] = 1
	}
	for i := 0; i < len(queue); i++ {
		for _, h := range f.out[queue[i]] {
			if label[h.to] == 0 && f.room[h.id^1].Sign() > 0 {
				label[h.to], queue = label[queue[i]]+1, append(queue, h.to)
			}
		}
	}
	queue = slices.DeleteFunc(queue[len(sinks):], func(v int) bool { return f.excess[v].Sign() == 0 })
	var amount big.Int
	for i, visits := 0, 0; i < len(queue) && visits < len(f.room); i++ {
		v, lowest := queue[i], f.nodes // of the labels that v has room to, once it is done
		for _, h := range f.out[v] {
			switch {
			case f.excess[v].Sign() == 0 || label[h.to] == 0 || f.room[h.id].Sign() == 0:
			case label[h.to] >= label[v]:
				lowest = min(lowest, label[h.to])
			default:
				if f.excess[h.to].Sign() == 0 && label[h.to] > 1 {
					queue = append(queue, h.to)
				}
				lower(amount.Set(&f.excess[v]), &f.room[h.id])
				f.room[h.id].Sub(&f.room[h.id], &amount)
				f.room[h.id^1].Add(&f.room[h.id^1], &amount)
				f.excess[v].Sub(&f.excess[v], &amount)
				f.excess[h.to].Add(&f.excess[h.to], &amount)
			}
		}
		visits += len(f.out[v])
		if f.excess[v].Sign() > 0 {
			label[v] = lowest + 1
			if lowest < f.nodes {
				queue = append(queue, v)
			}
		}
	}
	return len(queue) > 0
}

// lower sets x to the lesser of the two, and returns it.
func lower(x, limit *big.Int) *big.Int {
	if x.Cmp(limit) > 0 {
		x.Set(limit)
	}
	return x
}
