package plans

// A pseudoflow that is mended where it is broken. A change to a capacity or to a side leaves deficits, and each
// draws on the nearest excess. So the work mostly follows the change, and not the size of the network.
//
// Whatever the flow is, a cut has at least the capacity
//
//	demand + Σ excess(v) over the vertices on the sink's side,
//
// and so at least the flow's value: that sum over the vertices that are tied to the sink, and the free ones that
// have a deficit. Once none of these can draw more, all that can reach them are the sink's side of a minimum cut.

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
)

// A side is one of a cut. Its sign is that of the excess of its terminal.
type side int8

const (
	sinkSide   side = -1
	free       side = 0
	sourceSide side = 1
)

// A fate is what has been decided for an edge.
type fate uint8

const (
	open fate = iota
	kept
	removed
)

// A workspace has what all flows of a search share.
type workspace struct {
	ctx     context.Context
	meter   *work.Meter
	scanned int // arcs, so far
	solver  mincut.Network
}

type flow struct {
	*network
	*workspace

	sides []side // by vertex: where it is tied
	fates []fate // by edge

	pricing
	trimmed pricing // under which no edge carries too much

	carried  []int64 // by edge, along it
	excesses []wide  // by vertex
	roles    []side  // by vertex: its side, or if it is free the sign of its excess
	value    wide

	// drawing has the vertices in the role of a sink, and some that no longer are.
	drawing  []int32
	isListed []bool

	// After a solve that falls short of its target, these have the smallest sink's side of a minimum cut.
	short   []int32
	isShort []bool

	router
}

// newFlow returns an unpriced one that starts from some flows on the edges, or from none.
func newFlow(n *network, w *workspace, carried []int64) *flow {
	vertices := len(n.balances)
	f := &flow{
		network:   n,
		workspace: w,
		sides:     make([]side, vertices),
		fates:     make([]fate, len(n.edges)),
		pricing:   unpriced,
		trimmed:   unpriced,
		carried:   make([]int64, len(n.edges)),
		excesses:  n.excessesUnder(carried),
		roles:     make([]side, vertices),
		value:     n.demand,
		isListed:  make([]bool, vertices),
		isShort:   make([]bool, vertices),
		router:    newRouter(vertices),
	}
	copy(f.carried, carried)
	f.sides[source], f.sides[sink] = sourceSide, sinkSide
	for v := range int32(vertices) {
		f.enter(v)
	}
	return f
}

func (n *network) excessesUnder(carried []int64) []wide {
	excesses := make([]wide, len(n.balances))
	for v, balance := range n.balances {
		excesses[v] = wideOf(balance)
	}
	for e, amount := range carried {
		excesses[n.edges[e].tail].add(-amount)
		excesses[n.edges[e].head].add(amount)
	}
	return excesses
}

// enter gives a vertex its role, and its part in the value.
func (f *flow) enter(v int32) {
	f.roles[v] = cmp.Or(f.sides[v], side(f.excesses[v].sign()))
	if f.roles[v] != sinkSide {
		return
	}
	f.value.addWide(f.excesses[v])
	if !f.isListed[v] {
		f.isListed[v] = true
		f.drawing = append(f.drawing, v)
	}
}

// leave takes a vertex's part out of the value.
func (f *flow) leave(v int32) {
	if f.roles[v] == sinkSide {
		f.value.addWide(f.excesses[v].negated())
	}
}

func (f *flow) setSide(v int32, to side) {
	f.leave(v)
	f.sides[v] = to
	f.enter(v)
}

func (f *flow) addExcess(v int32, amount int64) {
	f.leave(v)
	f.excesses[v].add(amount)
	f.enter(v)
}

// spare returns how much a vertex can still give as a source, or take as a sink.
func (f *flow) spare(v int32, as side) int64 {
	switch {
	case f.roles[v] != as:
		return 0
	case f.sides[v] == as:
		return math.MaxInt64
	}
	return int64(as) * f.excesses[v].narrow()
}

func (f *flow) isRemovable(e int32) bool { return f.fates[e] == open && f.edges[e].cost <= f.budget }

func (f *flow) capacity(e int32) int64 {
	switch {
	case f.fates[e] == removed:
		return 0
	case f.isRemovable(e):
		return min(f.edges[e].capacity, f.price(f.edges[e].cost))
	}
	return f.edges[e].capacity
}

// room returns how much more an arc can carry, up to Endless.
func (f *flow) room(h half) int64 {
	e := h.edge()
	carried := f.carried[e]
	if h.isBackward() {
		if !f.edges[e].twoWay {
			return carried
		}
		carried = -carried
	}
	return int64(min(uint64(f.capacity(e)-carried), uint64(Endless)))
}

// carry gives an edge as much of a flow as it can hold.
func (f *flow) carry(e int32, wanted int64) {
	capacity := f.capacity(e)
	carried := max(-capacity, min(wanted, capacity))
	if carried == f.carried[e] {
		return
	}
	for _, amount := range [...]int64{-f.carried[e], carried} { // whose sum may not fit
		f.addExcess(f.edges[e].tail, -amount)
		f.addExcess(f.edges[e].head, amount)
	}
	f.carried[e] = carried
}

func (f *flow) setFate(e int32, to fate) {
	f.fates[e] = to
	f.carry(e, f.carried[e])
	f.trimmed = pricing{budget: min(f.trimmed.budget, f.budget), multiplier: max(f.trimmed.multiplier, f.multiplier)}
}

// trim cuts the flows down to their prices, if any has fallen.
func (f *flow) trim() {
	mayHaveFallen := f.multiplier < f.trimmed.multiplier || f.budget > f.trimmed.budget
	f.trimmed = f.pricing
	if !mayHaveFallen || f.budget < f.cheapest {
		return
	}
	leastPrice := f.price(f.cheapest)
	for e, carried := range f.carried {
		if max(carried, -carried) > leastPrice {
			f.carry(int32(e), carried)
		}
	}
}

// shortfall returns by how much the value is below a target, or 0.
func (f *flow) shortfall(target int64) int64 {
	surplus := f.value
	surplus.add(-target)
	return max(-surplus.narrow(), 0)
}

// Once a solve has scanned each edge localScans times, it has cost as much as one of the whole network.
const localScans = 8

// solve returns by how much the minimum cut is below a target, or 0. It fails with the context's error.
func (f *flow) solve(target int64) (shortfall int64, err error) {
	f.trim()
	solved, err := f.draw(target, f.scanned+localScans*len(f.edges))
	if !solved && err == nil {
		err = f.solveWhole()
	}
	if !solved && err == nil {
		_, err = f.draw(target, math.MaxInt)
	}
	return f.shortfall(target), cmp.Or(err, f.meter.Spend(len(f.edges)+1))
}

// draw raises the value up to a target, unless it comes to a limit on the arcs that are scanned.
func (f *flow) draw(target int64, mostScanned int) (solved bool, err error) {
	for _, v := range f.short {
		f.isShort[v] = false
	}
	f.short = f.short[:0]
	f.drawing = slices.DeleteFunc(f.drawing, func(v int32) bool {
		f.isListed[v] = f.roles[v] == sinkSide
		return !f.isListed[v]
	})
	for _, v := range f.drawing {
		for f.roles[v] == sinkSide && !f.isShort[v] && f.shortfall(target) > 0 {
			drawn, err := f.route(v, sinkSide, min(f.shortfall(target), f.spare(v, sinkSide)))
			if err != nil || f.scanned > mostScanned {
				return false, err
			}
			if drawn == 0 {
				f.markShort(f.reached)
			}
		}
	}
	return true, nil
}

func (f *flow) markShort(vertices []int32) {
	f.short = append(f.short, vertices...)
	for _, v := range vertices {
		f.isShort[v] = true
	}
}
