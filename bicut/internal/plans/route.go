package plans

// The two ways to move flow: from the nearest vertices, or by a solve of the whole network.

import (
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/work"
)

// A router has the state of a breadth-first search.
type router struct {
	reached  []int32  // in order, from the root
	parents  []half   // by vertex that is reached: the arc toward the root
	lastSeen []uint64 // by vertex: the number of the last search that reached it
	searches uint64
}

func newRouter(vertices int) router {
	return router{parents: make([]half, vertices), lastSeen: make([]uint64, vertices)}
}

// route has a root take up to an amount as a sink, or give it as a source, in trade with the nearest vertices that can
// spare some. It stops once a path is full, and returns what the root has moved. If that is nothing, it has reached
// all that the root could trade with. It stays on the root's side of what is short.
func (f *flow) route(root int32, as side, amount int64) (moved int64, err error) {
	f.searches++
	f.lastSeen[root] = f.searches
	f.reached = append(f.reached[:0], root)
	isDone := false
	for next := 0; next < len(f.reached) && !isDone && err == nil; next++ {
		arcs := f.arcs.Of(f.reached[next])
		for _, a := range arcs {
			v, inward := a.to, a.half.reverse()
			if f.lastSeen[v] == f.searches || f.isShort[v] != f.isShort[root] || f.room(inward.toward(as)) == 0 {
				continue
			}
			f.lastSeen[v], f.parents[v] = f.searches, inward
			f.reached = append(f.reached, v)
			if f.roles[v] != -as {
				continue
			}
			offered := min(f.spare(v, -as), amount-moved)
			arrived := f.push(v, root, as, offered)
			moved += arrived
			isDone = moved == amount || arrived < offered
			if isDone {
				break
			}
		}
		f.scanned += len(arcs)
		err = f.meter.Spend(work.PerEdge / 4 * len(arcs))
	}
	return moved, err
}

// toward takes an arc that leads to the root of a search, and returns the one that carries the root's flow.
func (h half) toward(root side) half {
	if root == sourceSide {
		return h.reverse()
	}
	return h
}

// push moves an amount from a vertex toward the root, and returns what arrives. The rest stays where the path
// narrows, so that the next search need only get around that place.
func (f *flow) push(from, root int32, as side, amount int64) (arrived int64) {
	sign := -int64(as) // of what is moved, as an excess
	f.addExcess(from, -sign*amount)
	for v := from; v != root; v = f.head(f.parents[v]) {
		h := f.parents[v].toward(as)
		if room := f.room(h); room < amount {
			f.addExcess(v, sign*(amount-room))
			amount = room
		}
		if h.isBackward() {
			f.carried[h.edge()] -= amount
		} else {
			f.carried[h.edge()] += amount
		}
	}
	f.addExcess(root, sign*amount)
	return amount
}

// solveWhole takes its flows from [mincut.Network]. They only save work, so it ignores any failure but the
// context's.
func (f *flow) solveWhole() error {
	if err := f.meter.Poll(); err != nil {
		return err
	}
	n := &f.solver
	n.Reset(len(f.sides), len(f.edges)+len(f.sides))
	for i, e := range f.edges {
		forward := graphcore.Weight(f.capacity(int32(i)))
		if forward == Endless {
			forward = graphcore.Uncuttable
		}
		var backward graphcore.Weight
		if e.twoWay {
			backward = forward
		}
		id := n.AddEdge(graphcore.Vertex(e.tail), graphcore.Vertex(e.head), forward, backward)
		n.SetFlow(id, f.carried[i])
		if err := f.meter.Spend(work.PerEdge); err != nil {
			return err
		}
	}
	var terminals graphcore.Terminals
	for i, side := range f.sides {
		v, balance := graphcore.Vertex(i), graphcore.Weight(f.balances[i])
		switch {
		case side == sourceSide:
			terminals.Source = append(terminals.Source, v)
		case side == sinkSide:
			terminals.Sink = append(terminals.Sink, v)
		case balance > 0:
			n.AddEdge(graphcore.Vertex(source), v, balance, 0)
		case balance < 0:
			n.AddEdge(v, graphcore.Vertex(sink), -balance, 0)
		}
	}
	if _, err := n.MinCut(f.ctx, terminals); err != nil {
		return f.ctx.Err()
	}
	for e := range int32(len(f.edges)) {
		f.carry(e, n.Flow(graphcore.EdgeID(e)))
	}
	return f.meter.Poll()
}
