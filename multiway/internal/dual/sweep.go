package dual

// Sequential tree-reweighted message passing (Kolmogorov, 2006). Each vertex in turn hands equal shares of
// its reduced costs to the neighbours ahead of it, as far as the edges' values allow. A message is turned
// round on the way outward, and turned back on the way inward.
//
// Alone, that creeps in one direction for hundreds of sweeps. So each sweep first repeats most of the last one's
// change, as in Nesterov's method, and starts afresh whenever the bound has fallen (O'Donoghue and Candès, 2015).

import (
	"math"
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

// After n sweeps in a row, the share of a change that is repeated is n/(n+inertia).
const inertia = 3

// Sweep passes over the graph outward and back. If it fails, with the meter's error, r is of no further use.
func (r *Relaxation) Sweep(meter *work.Meter) error {
	before := r.least
	r.extrapolate()
	for _, v := range r.order {
		if err := r.pass(v, r.later.Of(int32(v)), meter); err != nil {
			return err
		}
	}
	for _, v := range slices.Backward(r.order) {
		if err := r.pass(v, r.earlier.Of(int32(v)), meter); err != nil {
			return err
		}
	}
	r.sumBound()
	r.momentum++
	if r.least < before {
		r.momentum = 1
	}
	return nil
}

// extrapolate repeats a share of the change since the last call.
func (r *Relaxation) extrapolate() {
	const shareBits = 8
	share := int64(max(r.momentum-1, 0)) << shareBits / int64(r.momentum-1+inertia)
	ahead := func(now, previous int64) int64 { return now + (now-previous)*share>>shareBits }
	for _, s := range r.separators {
		for member, discount := range s.discounts {
			r.setDiscount(s, member, ahead(discount, s.previous[member]))
			s.previous[member] = discount
		}
	}
	if share == 0 {
		copy(r.previous, r.messages)
		return
	}
	next := r.scratch[:r.graph.Labels]
	for u, a := range r.openEdges() {
		message, previous := r.message(a.Edge), r.previous[int(a.Edge)*len(next):][:len(next)]
		for label, amount := range message {
			next[label] = ahead(amount, previous[label])
			previous[label] = amount
		}
		r.replaceMessage(u, a, next)
	}
}

// pass hands a vertex's reduced costs on to its separators, and over some of its arcs.
func (r *Relaxation) pass(v graph.Vertex, ahead []graph.Arc, meter *work.Meter) error {
	costs, seats := r.costs(v), r.seats.Of(int32(v))
	if len(ahead)+len(seats) == 0 {
		return nil
	}
	for _, at := range seats {
		r.collect(at)
	}
	shares := max(len(r.later.Of(int32(v))), len(r.earlier.Of(int32(v)))) + len(seats)
	fraction := math.MaxUint64 / uint64(shares)
	share, least := r.scratch[:len(costs)], slices.Min(costs)
	for label, cost := range costs {
		part, _ := bits.Mul64(uint64(cost-least), fraction)
		share[label] = int64(part)
	}
	for _, at := range seats {
		r.contribute(at, share)
	}
	for _, a := range ahead {
		send(share, r.message(a.Edge), r.values[a.Edge], costs, r.costs(a.To))
	}
	return meter.Spend(shares * len(costs))
}

// send replaces an edge's message to one end by that to the other.
func send(share, message []int64, value int64, from, to []int64) {
	message, from, to = message[:len(share)], from[:len(share)], to[:len(share)]
	least := int64(math.MaxInt64)
	for label := range share {
		least = min(least, share[label]-message[label])
	}
	for label := range share {
		sent := min(share[label]-message[label]-least, value)
		from[label] -= sent + message[label]
		to[label] += sent + message[label]
		message[label] = sent
	}
}
