package dp

// The sweep decides the vertices in order. Its states are the ways to put the frontier on the
// two sides, each with a front. The frontier is the decided vertices that have an undecided
// neighbour.
//
// Few states survive, because of a flow. On the flow's objective, the value of any cut is the
// minimum plus its reduced cost, which is a sum of non-negative terms: the residual capacity of
// each arc that it cuts, and the excess of each vertex that it puts on the wrong side. A state
// dies as soon as its reduced cost passes the gap. So where branching would tell many nearly
// equal cuts apart one by one, at several flows each, the sweep passes them once.

import (
	"github.com/flowaug/cutkit/bicut/internal/graph"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// maxFrontier is the bits of a state's sides.
	maxFrontier = 64

	// maxSweepEdges is the largest graph that is swept.
	maxSweepEdges = 1 << 17

	// A sweep gives up when it holds maxStates at once, or has made statesPerEdge for each
	// edge, which costs about as much as a few branches.
	maxStates, statesPerEdge = 2048, 256

	// maxWays caps the ways to pay that one state tries for one arc.
	maxWays = 1 << 18

	// maxUnions caps the memory of one sweep's witnesses.
	maxUnions = 1 << 23

	// stepsPerState is the work of passing one state by one vertex.
	stepsPerState = 2
)

// Sweepable reports whether a shrunk graph is small, and each level fits on the frontier.
func Sweepable(g *graph.Graph) bool {
	for i := 1; i < len(g.Levels); i++ {
		if g.Levels[i].Vertex-g.Levels[i-1].Vertex > maxFrontier {
			return false
		}
	}
	return len(g.Levels) > 0 && len(g.Edges) <= maxSweepEdges
}

// A Sweeper has the memory of sweeps. The zero value is ready.
type Sweeper struct {
	sweep

	earlier adjacency.Lists[int32] // by vertex: its edges to lower vertices
	later   []int32                // by vertex: how many of its edges lead to undecided ones
	excess  []int64                // by vertex
	bit     []uint64               // by vertex: its bit in a state's sides, or 0

	states    []state
	next      stateSet
	crossings []crossing
	ways      []state
}

// A sweep is what one call is given.
type sweep struct {
	graph     *graph.Graph
	objective multiplier.Objective
	box       front.Pair
	ledger    *front.Ledger
	meter     *work.Meter
}

// A crossing is an arc that is cut, in some states, if the next vertex takes a certain side.
type crossing struct {
	bit, cutIf  uint64 // it is cut if sides&bit == cutIf
	options     front.Front
	flow        int64 // along the arc
	reducedCost int64 // of its best option
	payment     payment
}

// Sweep returns a front that has the nondominated cuts in a region. The graph must be sweepable,
// and hold the flow of the bound. It records witnesses in the ledger. It fails with
// [work.ErrTooLarge] if there are too many states, or with the meter's error.
func (s *Sweeper) Sweep(g *graph.Graph, bound multiplier.Bound, open front.Region, ledger *front.Ledger, meter *work.Meter) (front.Front, error) {
	s.sweep = sweep{graph: g, objective: bound.Objective, box: open.Box(), ledger: ledger, meter: meter}
	defer s.forgetGraph()
	s.prepare()
	s.states = append(s.states[:0], state{slack: bound.Gap(open)})
	made := 0
	var frontier uint64
	for v := graph.FirstInner; int(v) < g.Vertices; v++ {
		staying := frontier &^ s.leaveFrontier(v)
		if s.later[v] > 0 {
			s.bit[v] = lowestClearBit(staying)
			if s.bit[v] == 0 {
				return nil, work.ErrTooLarge
			}
		}
		frontier = staying | s.bit[v]
		if err := s.decide(v, staying); err != nil {
			return nil, err
		}
		made += len(s.states)
		if made > statesPerEdge*len(g.Edges) {
			return nil, work.ErrTooLarge
		}
	}
	var cuts front.Front
	for _, st := range nondominated(s.states) {
		cuts = append(cuts, st.Point)
	}
	return cuts, nil
}

func (s *Sweeper) forgetGraph() {
	s.sweep = sweep{}
	clear(s.crossings[:cap(s.crossings)])
}

// lowestClearBit returns 0 if there is none.
func lowestClearBit(bits uint64) uint64 { return ^bits & (bits + 1) }

func (s *Sweeper) prepare() {
	g := s.graph
	s.later = adjacency.Filled(s.later, g.Vertices, 0)
	s.excess = adjacency.Filled(s.excess, g.Vertices, 0)
	s.bit = adjacency.Filled(s.bit, g.Vertices, 0)
	s.earlier.Reset(g.Vertices)
	for i := range g.Edges {
		e := &g.Edges[i]
		s.earlier.Count(int32(max(e.U, e.V)))
		s.later[min(e.U, e.V)]++
		s.excess[e.U] -= g.Flows[i]
		s.excess[e.V] += g.Flows[i]
	}
	s.earlier.Allocate()
	for i := range g.Edges {
		s.earlier.Add(int32(max(g.Edges[i].U, g.Edges[i].V)), int32(i))
	}
}

// leaveFrontier returns the bits of the vertices whose last undecided neighbour is v.
func (s *Sweeper) leaveFrontier(v graph.Vertex) (bits uint64) {
	for _, id := range s.earlier.Of(int32(v)) {
		u := s.graph.Edges[id].Other(v)
		s.later[u]--
		if s.later[u] == 0 {
			bits |= s.bit[u]
		}
	}
	return bits
}

// decide replaces the states by their extensions to v. Staying has the bits that they keep.
func (s *Sweeper) decide(v graph.Vertex, staying uint64) error {
	s.next.reset(len(s.states))
	for _, side := range [...]graph.Vertex{graph.Source, graph.Sink} {
		if err := s.extend(v, side, staying); err != nil {
			return err
		}
	}
	s.states, s.next.states = s.next.states, s.states
	if len(s.states) > maxStates || s.ledger.Len() > maxUnions || s.ledger.Full() {
		return work.ErrTooLarge
	}
	return s.meter.Spend(work.PerEdge + stepsPerState*len(s.states))
}

// extend adds to next each state with v on one side.
func (s *Sweeper) extend(v, side graph.Vertex, staying uint64) error {
	crossings := s.findCrossings(v, side)
	var own uint64
	misplaced := max(-s.excess[v], 0)
	if side == graph.Sink {
		own = s.bit[v]
		misplaced = max(s.excess[v], 0)
	}
	for i := range s.states {
		old := &s.states[i]
		slack, payment := quote(crossings, old.sides, old.slack-misplaced)
		sides := old.sides&staying | own
		switch payment {
		case unaffordable:
		case nothing:
			s.next.add(sides, slack, old.Point)
		case oneWay:
			if p, within := s.payOnlyWay(old); within {
				s.next.add(sides, slack, p)
			}
		case severalWays:
			if err := s.payEachWay(old.sides, state{sides: sides, slack: old.slack - misplaced, Point: old.Point}); err != nil {
				return err
			}
		}
	}
	return nil
}

// A payment says what a state owes for the crossings that it cuts.
type payment uint8

const (
	nothing payment = iota
	oneWay
	severalWays
	unaffordable
)

// quote returns the most slack that some sides can have left after paying.
func quote(crossings []crossing, sides uint64, slack int64) (int64, payment) {
	due := nothing
	for i := 0; i < len(crossings) && slack >= 0; i++ {
		if c := &crossings[i]; sides&c.bit == c.cutIf {
			slack -= c.reducedCost
			due = max(due, c.payment)
		}
	}
	if slack < 0 {
		return slack, unaffordable
	}
	return slack, due
}

// findCrossings fills and returns crossings, for v on one side.
func (s *Sweeper) findCrossings(v, side graph.Vertex) []crossing {
	s.crossings = s.crossings[:0]
	for _, id := range s.earlier.Of(int32(v)) {
		e := &s.graph.Edges[id]
		u := e.Other(v)
		if u == side {
			continue
		}
		c := crossing{bit: s.bit[u], flow: s.graph.Flows[id], payment: unaffordable}
		tail := u
		if side == graph.Source {
			tail = v
			c.cutIf = c.bit
		}
		if tail != e.U {
			c.flow = -c.flow
		}
		c.options = s.graph.Leaving(e, tail).Within(s.box)
		if best, least := s.objective.Best(c.options, s.box); best >= 0 {
			c.reducedCost = least - c.flow
			c.payment = oneWay
		}
		if len(c.options) > 1 {
			c.payment = severalWays
		}
		s.crossings = append(s.crossings, c)
	}
	return s.crossings
}

// payOnlyWay returns a state's point with the one option of each crossing that it cuts, if that
// is within the box.
func (s *Sweeper) payOnlyWay(old *state) (p front.Point, within bool) {
	p = old.Point
	for i := range s.crossings {
		if c := &s.crossings[i]; old.sides&c.bit == c.cutIf {
			p.Pair = p.Plus(c.options[0].Pair)
			p.Witness = s.ledger.Join(p.Witness, c.options[0].Witness)
		}
	}
	return p, p.Within(s.box)
}

// payEachWay adds to next each way for a state to pay for the crossings that its old sides cut.
func (s *Sweeper) payEachWay(oldSides uint64, st state) error {
	// The ways to pay for the crossings so far are ways[start:].
	ways, start := append(s.ways[:0], st), 0
	for i := range s.crossings {
		c := &s.crossings[i]
		if oldSides&c.bit != c.cutIf {
			continue
		}
		end := len(ways)
		steps := len(c.options) * (end - start)
		if steps > maxWays || s.ledger.Len() > maxUnions {
			return work.ErrTooLarge
		}
		if err := s.meter.Spend(steps); err != nil {
			return err
		}
		for _, option := range c.options {
			reducedCost := s.objective.Value(option.Pair) - c.flow
			room := s.box.Minus(option.Pair)
			for _, way := range ways[start:end] {
				if reducedCost <= way.slack && way.Within(room) {
					way.slack -= reducedCost
					way.Pair = way.Plus(option.Pair)
					way.Witness = s.ledger.Join(way.Witness, option.Witness)
					ways = append(ways, way)
				}
			}
		}
		start = end
		if len(c.options) > 1 {
			ways = ways[:start+len(nondominated(ways[start:]))]
		}
	}
	s.ways = ways
	for _, way := range ways[start:] {
		s.next.add(way.sides, way.slack, way.Point)
		if len(s.next.states) > maxStates {
			return work.ErrTooLarge
		}
	}
	return nil
}

// Size returns about how many edges the sweeper's memory has room for.
func (s *Sweeper) Size() int { return cap(s.earlier.Entries) + cap(s.ways) }
