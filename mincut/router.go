package mincut

// A router keeps a flow in which every cuttable edge has capacity 1, between
// terminal sets that may grow. It augments by Dinic's phases: a phase costs
// O(m) and finds at least one path, so reaching a value v costs O(v·m).
//
// Edge e has two directed halves: 2e leaves its lower end, and 2e+1 its higher.
// Invariant: the flow is conserved at every free vertex, and value is what
// leaves the sources. Pinning a free vertex to either side keeps both true.

import (
	"context"

	"github.com/flowaug/cutkit/graphcore"
)

const unreached = -1

type router struct {
	g     *graphcore.Frozen
	value int
	room  []int32  // by half: the residual capacity
	role  []role   // by vertex
	pins  []vertex // the vertices that are not free, oldest first

	undoable bool    // whether to keep the log that rewind needs
	log      []int32 // the halves that a unit was pushed along, oldest first

	level []int32  // by vertex: distance from the side searched, or unreached
	seen  []vertex // exactly the vertices that have a level
	next  []int32  // by vertex: the first arc that may still lead to a sink
	trail []vertex // the path of the depth-first search
}

func half(from vertex, a graphcore.Arc) int32 {
	if from < a.To {
		return 2 * int32(a.Edge)
	}
	return 2*int32(a.Edge) + 1
}

// reset starts from the zero flow.
func (r *router) reset(graph graphcore.Graph, t graphcore.Terminals) error {
	g, err := graphcore.Prepare(graph, t)
	if err != nil {
		return err
	}
	n, m := g.NumVertices(), g.NumEdges()
	r.g, r.value, r.pins, r.log, r.seen = g, 0, r.pins[:0], r.log[:0], r.seen[:0]
	r.room, r.role, r.level, r.next = resized(r.room, 2*m), resized(r.role, n), resized(r.level, n), resized(r.next, n)
	for v := range n {
		r.role[v], r.level[v] = free, unreached
	}
	for id, e := range g.Edges() {
		// Between separable terminals at most m paths exist, so m+1 never binds.
		room := int32(1)
		if e.Weight == graphcore.Uncuttable {
			room = int32(m) + 1
		}
		r.room[2*id], r.room[2*id+1] = room, room
	}
	for _, v := range t.Source {
		r.pin(v, sourceRole)
	}
	for _, v := range t.Sink {
		r.pin(v, sinkRole)
	}
	if r.search(sourceRole, int32(m)+1) {
		return ErrInseparable
	}
	return nil
}

// pin adds v to a terminal set, unless it is in one.
func (r *router) pin(v vertex, side role) {
	if r.role[v] == free {
		r.role[v] = side
		r.pins = append(r.pins, v)
	}
}

// A checkpoint is a state that an undoable router can return to.
type checkpoint struct{ value, pins, log int }

func (r *router) checkpoint() checkpoint { return checkpoint{r.value, len(r.pins), len(r.log)} }

func (r *router) rewind(to checkpoint) {
	for _, v := range r.pins[to.pins:] {
		r.role[v] = free
	}
	for _, h := range r.log[to.log:] {
		r.room[h]++
		r.room[h^1]--
	}
	r.value, r.pins, r.log = to.value, r.pins[:to.pins], r.log[:to.log]
}

// augment raises the flow to the limit or to its maximum. In the second case
// the vertices with a level are the source side of the closest minimum cut.
func (r *router) augment(ctx context.Context, limit int) error {
	for r.value < limit && r.search(sourceRole, 1) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, v := range r.pins {
			for r.role[v] == sourceRole && r.value < limit && r.advance(v) {
				r.value++
			}
		}
	}
	return nil
}

// search levels the vertices that the sources reach, or that reach the sinks,
// over halves with at least the given room. It reports whether it met the other
// terminal, and then stops at that level.
func (r *router) search(from role, room int32) (met bool) {
	for _, v := range r.seen {
		r.level[v] = unreached
	}
	r.seen = r.seen[:0]
	for _, v := range r.pins {
		if r.role[v] == from {
			r.level[v], r.next[v] = 0, 0
			r.seen = append(r.seen, v)
		}
	}
	backward := int32(from - sourceRole)
	for i := 0; i < len(r.seen); i++ {
		u := r.seen[i]
		if r.role[u] == from.other() {
			return true
		}
		for _, a := range r.g.Arcs(u) {
			if r.level[a.To] == unreached && r.room[half(u, a)^backward] >= room {
				r.level[a.To], r.next[a.To] = r.level[u]+1, 0
				r.seen = append(r.seen, a.To)
			}
		}
	}
	return false
}

func (r *router) reached(v vertex) bool { return r.level[v] != unreached }

// advance pushes one unit from the source along rising levels, if it can.
func (r *router) advance(source vertex) bool {
	r.trail = append(r.trail[:0], source)
	for len(r.trail) > 0 {
		u := r.trail[len(r.trail)-1]
		if r.role[u] == sinkRole {
			r.pushAlongTrail()
			return true
		}
		arcs, i := r.g.Arcs(u), int(r.next[u])
		for i < len(arcs) && (r.level[arcs[i].To] != r.level[u]+1 || r.room[half(u, arcs[i])] == 0) {
			i++
		}
		r.next[u] = int32(i)
		if i < len(arcs) {
			r.trail = append(r.trail, arcs[i].To)
		} else if r.trail = r.trail[:len(r.trail)-1]; len(r.trail) > 0 {
			r.next[r.trail[len(r.trail)-1]]++
		}
	}
	return false
}

func (r *router) pushAlongTrail() {
	for _, u := range r.trail[:len(r.trail)-1] {
		h := half(u, r.g.Arcs(u)[r.next[u]])
		r.room[h]--
		r.room[h^1]++
		if r.undoable {
			r.log = append(r.log, h)
		}
	}
}
