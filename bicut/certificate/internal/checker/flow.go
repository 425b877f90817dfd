package checker

// The push-relabel method (Goldberg and Tarjan, 1988). Soundness rests only on move, which keeps the flow within its
// capacities. The rest chooses where to push, and a fault there could only refuse a good leaf.

import (
	"context"
	"math/big"
	"slices"
)

type flow struct {
	out    [][]half  // by node
	room   []big.Int // by half
	excess []big.Int // by node
	amount big.Int
}

// A half leads along arc i if its id is 2i, and back if it is 2i+1.
type half struct{ id, to int }

func newFlow(g *Graph) *flow {
	f := &flow{out: make([][]half, g.Nodes), room: make([]big.Int, 2*len(g.Arcs)), excess: make([]big.Int, g.Nodes)}
	for i, a := range g.Arcs {
		f.out[a.Tail] = append(f.out[a.Tail], half{2 * i, a.Head})
		f.out[a.Head] = append(f.out[a.Head], half{2*i + 1, a.Tail})
	}
	return f
}

// delivers reports whether enough of the excess can reach some sinks.
func (f *flow) delivers(ctx context.Context, enough *big.Int, sinks []int) bool {
	for ctx.Err() == nil {
		arrived := new(big.Int)
		for _, v := range sinks {
			arrived.Add(arrived, &f.excess[v])
		}
		if arrived.Cmp(enough) >= 0 {
			return true
		}
		labels, active := f.label(sinks)
		if len(active) == 0 {
			break
		}
		f.discharge(labels, active)
	}
	return false
}

// move pushes as much of a node's excess as fits along a half.
func (f *flow) move(from int, h half) {
	amount := f.amount.Set(&f.excess[from])
	lower(amount, &f.room[h.id])
	f.room[h.id].Sub(&f.room[h.id], amount)
	f.room[h.id^1].Add(&f.room[h.id^1], amount)
	f.excess[from].Sub(&f.excess[from], amount)
	f.excess[h.to].Add(&f.excess[h.to], amount)
}

// label gives each node 1 plus its distance to a sink, or 0 if it reaches none. Of the others, those with excess are active.
func (f *flow) label(sinks []int) (labels, active []int) {
	labels = make([]int, len(f.out))
	queue := append(make([]int, 0, len(f.out)), sinks...)
	for _, v := range sinks {
		labels[v] = 1
	}
	for i := 0; i < len(queue); i++ {
		for _, h := range f.out[queue[i]] {
			if labels[h.to] == 0 && f.room[h.id^1].Sign() > 0 {
				labels[h.to] = labels[queue[i]] + 1
				queue = append(queue, h.to)
			}
		}
	}
	return labels, slices.DeleteFunc(queue[len(sinks):], func(v int) bool { return f.excess[v].Sign() == 0 })
}

// discharge pushes and relabels for about as long as labelling takes.
func (f *flow) discharge(labels, active []int) {
	for visits := 0; len(active) > 0 && visits < len(f.room); active = active[1:] {
		v, lowest := active[0], len(labels) // of the labels that v has room to, once it is done
		for _, h := range f.out[v] {
			switch {
			case f.excess[v].Sign() == 0 || labels[h.to] == 0 || f.room[h.id].Sign() == 0:
			case labels[h.to] >= labels[v]:
				lowest = min(lowest, labels[h.to])
			default:
				if f.excess[h.to].Sign() == 0 && labels[h.to] > 1 {
					active = append(active, h.to)
				}
				f.move(v, h)
			}
		}
		visits += len(f.out[v])
		if f.excess[v].Sign() > 0 && lowest < len(labels) {
			labels[v] = lowest + 1
			active = append(active, v)
		}
	}
}
