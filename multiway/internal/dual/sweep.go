package dual

// Sequential tree-reweighted message passing (Kolmogorov, 2006). Each vertex in turn hands equal shares of
// its reduced costs to the neighbours ahead of it, as far as the edges' values allow. A message is turned
// round in the sweep outward, and turned back in the sweep inward.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

// Sweep passes over the graph outward and back. If it fails with the meter's error, r is of no further use.
func (r *Relaxation) Sweep(meter *work.Meter) error {
	for _, v := range r.order {
		ahead, behind := r.later.Of(int32(v)), r.earlier.Of(int32(v))
		r.pass(v, ahead, len(behind))
		if err := meter.Spend((len(ahead) + 1) * r.graph.Labels); err != nil {
			return err
		}
	}
	for _, v := range slices.Backward(r.order) {
		ahead, behind := r.earlier.Of(int32(v)), r.later.Of(int32(v))
		r.pass(v, ahead, len(behind))
		if err := meter.Spend((len(ahead) + 1) * r.graph.Labels); err != nil {
			return err
		}
	}
	return nil
}

func (r *Relaxation) pass(v graph.Vertex, ahead []graph.Arc, behind int) {
	costs, seats := r.costs(v), r.seats.Of(int32(v))
	if len(ahead)+len(seats) == 0 {
		return
	}
	for _, s := range seats {
		r.collect(s, costs)
	}
	share := r.scratch[:len(costs)]
	least := slices.Min(costs)
	fraction := math.MaxUint64 / uint64(max(len(ahead), behind)+len(seats))
	for label, cost := range costs {
		part, _ := bits.Mul64(uint64(cost-least), fraction)
		share[label] = int64(part)
	}
	for _, s := range seats {
		r.contribute(s, share, costs)
	}
	for _, a := range ahead {
		send(share, r.message(a.Edge), r.values[a.Edge], costs, r.costs(a.To))
	}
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
