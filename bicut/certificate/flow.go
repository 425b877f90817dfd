package certificate

// A leaf needs a flow of `enough`, so that much serves as an unlimited capacity. A node that is tied to the
// source is given that much, and one that is tied to the sink owes it. A node's excess is what it is given,
// less what it owes, plus its net inflow. Whatever the arcs carry within their capacities, each cut is at
// least all that is given less the excess on its source's side, and so less all positive excess.
// That needs no conserved flow, so each leaf starts from the flow of the last.

import (
	"context"
	"fmt"
	"math/big"
	"slices"
)

type flows struct {
	*graph
	decided [][2]int  // by subject: how many branches above have it in their first subtree, and in their second
	out     [][]half  // by node
	room    []big.Int // 2i is along arc i, and 2i+1 against it
	limit   []big.Int // by arc: its capacity
	excess  []big.Int // by node
	q       *big.Int  // of the last leaf
}

// A half is one direction of an arc.
type half struct{ id, to int }

func newFlows(g *graph) *flows {
	n, m := g.nodes, len(g.arcs)
	f := &flows{g, make([][2]int, n+m), make([][]half, n), make([]big.Int, 2*m), make([]big.Int, m), make([]big.Int, n), new(big.Int)}
	f.decided[source][0], f.decided[sink][1] = 1, 1
	for i, a := range g.arcs {
		f.out[a.tail] = append(f.out[a.tail], half{2 * i, a.head})
		f.out[a.head] = append(f.out[a.head], half{2*i + 1, a.tail})
	}
	return f
}

// verify walks the trees of the claims that are not nil.
func (f *flows) verify(ctx context.Context, claims []*claim) error {
	type branch struct{ subject, subtree int }
	var path []branch
	enter := func(b branch) {
		path = append(path, b)
		f.decided[b.subject][b.subtree]++
	}
	for _, c := range slices.DeleteFunc(claims, func(c *claim) bool { return c == nil }) {
		for i, s := range c.Proof {
			if s.p == nil {
				enter(branch{s.subject, 0})
				continue
			}
			if !f.holds(ctx, c.box, s) {
				return fmt.Errorf("claim %d: step %d: the leaf does not hold, as its maximum flow is too small", c.number, i+1)
			}
			for len(path) > 0 {
				last := path[len(path)-1]
				path = path[:len(path)-1]
				f.decided[last.subject][last.subtree]--
				if last.subtree == 0 {
					enter(branch{last.subject, 1})
					break
				}
			}
		}
	}
	return nil
}

// holds reports whether a leaf does. It is false once ctx has ended.
func (f *flows) holds(ctx context.Context, b box, leaf step) bool {
	p, q := new(big.Int).Mul(leaf.p.Num(), leaf.q.Denom()), new(big.Int).Mul(leaf.q.Num(), leaf.p.Denom())
	enough := big.NewInt(1)
	enough.Add(enough, new(big.Int).Mul(p, b.cost))
	enough.Add(enough, new(big.Int).Mul(q, b.weight))
	if enough.Sign() <= 0 {
		return true
	}
	given := f.load(p, q, enough)
	for ctx.Err() == nil {
		shown := new(big.Int).Set(given)
		for v := range f.excess {
			if f.excess[v].Sign() > 0 {
				shown.Sub(shown, &f.excess[v])
			}
		}
		if shown.Cmp(enough) >= 0 {
			return true
		}
		if !f.push() {
			break
		}
	}
	return false
}

// load sets the capacities, and scales and trims the last flow to fit them. It returns all that is given.
func (f *flows) load(p, q, enough *big.Int) *big.Int {
	var tied int64
	var flow, back, weight, cost, x big.Int
	for v := range f.excess {
		given, owed := int64(min(f.decided[v][0], 1)), int64(min(f.decided[v][1], 1))
		f.excess[v].Mul(enough, x.SetInt64(given-owed))
		tied += given
	}
	for i, a := range f.arcs {
		capacity := &f.limit[i]
		flow.Sub(capacity, &f.room[2*i])
		if f.q.Sign() > 0 {
			flow.QuoRem(x.Mul(&flow, q), f.q, &back)
		}
		weight.Mul(q, x.SetInt64(a.weight))
		cost.Mul(p, x.SetInt64(a.cost))
		capacity.Set(enough)
		if !f.interdiction && a.weight != Unlimited && a.cost != Unlimited {
			lower(capacity, x.Add(&weight, &cost))
		}
		if f.interdiction && a.weight != Unlimited && f.decided[f.nodes+i][1] == 0 {
			lower(capacity, &weight)
		}
		if f.interdiction && a.cost != Unlimited && f.decided[f.nodes+i][0] == 0 {
			lower(capacity, &cost)
		}
		back.SetInt64(0)
		if a.twoWay {
			back.Set(capacity)
		}
		lower(&flow, capacity)
		lower(flow.Neg(&flow), &back) // from here on it is the flow against the arc
		f.room[2*i].Add(capacity, &flow)
		f.room[2*i+1].Sub(&back, &flow)
		f.excess[a.tail].Add(&f.excess[a.tail], &flow)
		f.excess[a.head].Sub(&f.excess[a.head], &flow)
	}
	f.q = q
	return x.Mul(enough, big.NewInt(tied))
}

// push moves excess one step after another towards the nearest node that is short, as far as there is room.
// It reports whether any could move. This is push-relabel, with all labels found anew in each round.
func (f *flows) push() (moved bool) {
	distance := make([]int, f.nodes) // 1 if a node is short, and 0 if it reaches none that is
	queue := make([]int, 0, f.nodes)
	for v := range f.excess {
		if f.excess[v].Sign() < 0 {
			distance[v], queue = 1, append(queue, v)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, h := range f.out[queue[i]] {
			if distance[h.to] == 0 && f.room[h.id^1].Sign() > 0 {
				distance[h.to], queue = distance[queue[i]]+1, append(queue, h.to)
			}
		}
	}
	var amount big.Int
	for _, v := range slices.Backward(queue) {
		for _, h := range f.out[v] {
			if f.excess[v].Sign() <= 0 {
				break
			}
			if distance[h.to] > 0 && distance[h.to] < distance[v] {
				lower(amount.Set(&f.excess[v]), &f.room[h.id])
				f.room[h.id].Sub(&f.room[h.id], &amount)
				f.room[h.id^1].Add(&f.room[h.id^1], &amount)
				f.excess[v].Sub(&f.excess[v], &amount)
				f.excess[h.to].Add(&f.excess[h.to], &amount)
			}
			moved = true
		}
	}
	return moved
}
