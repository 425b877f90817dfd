package mincut

// What an enumeration does at one subproblem: which minimum cut it takes, whether
// that cut is wanted, and which vertices it branches on.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// expandMinimal takes the cut closest to the sources. A minimal cut that agrees
// with it on all its ends contains it, and so is it. If the cut is not minimal,
// it encloses an island: a pinned vertex that cannot reach its terminal. Then a
// minimal cut must differ on a vertex next to that island.
func (e *enumerator) expandMinimal() (expansion, error) {
	cut, err := e.attachClosestCut()
	if err != nil {
		return expansion{}, err
	}
	for _, v := range e.pins {
		if !e.attached[v] {
			return e.expandIsland(v)
		}
	}
	return e.expandMinimalCut(cut), nil
}

// expandMinimalOneWay is expandMinimal where every edge is one-way. The source side
// of a minimal cut is what the sources still reach, and the head of each of its edges
// reaches a sink. Other vertices on the sink side need not, even if they are pinned.
func (e *enumerator) expandMinimalOneWay() (expansion, error) {
	cut, err := e.attachClosestCut()
	if err != nil {
		return expansion{}, err
	}
	for _, v := range e.pins {
		if e.role[v] == sourceRole && !e.attached[v] {
			return e.expandIsland(v)
		}
	}
	for _, id := range cut {
		if head := e.g.Edge(id).V; !e.attached[head] {
			e.listEnds(id) // a minimal cut lacks this edge, or differs next to the island
			return e.expandIsland(head)
		}
	}
	return e.expandMinimalCut(cut), nil
}

// attachClosestCut returns the cut closest to the sources, and marks as attached what
// is connected to the terminals of its side.
func (e *enumerator) attachClosestCut() ([]edgeID, error) {
	cut, err := e.splitAt(sourceRole)
	if err != nil {
		return nil, err
	}
	if _, err := e.flood(e.terminals.Source, sourceRole); err != nil {
		return nil, err
	}
	if _, err := e.flood(e.terminals.Sink, sinkRole); err != nil {
		return nil, err
	}
	e.poll.charge(len(e.pins) + len(cut))
	return cut, nil
}

func (e *enumerator) expandMinimalCut(cut []edgeID) expansion {
	for _, id := range cut {
		e.listEnds(id)
	}
	return expansion{wanted: true, cut: cut, branchOn: e.takeList()}
}

// expandIsland branches on the ways by which a vertex could be connected to the
// terminals of its side. It looks for them as a search from the other side would.
func (e *enumerator) expandIsland(stranded vertex) (expansion, error) {
	direction := e.side[stranded].other()
	island, err := e.flood([]vertex{stranded}, direction)
	if err != nil {
		return expansion{}, err
	}
	branchOn, err := e.freeAcrossCut(island, direction)
	return expansion{branchOn: branchOn}, err
}

// expandImportant takes the cut closest to the sinks. By submodularity, every
// important cut of the subproblem has this cut's source side within its own.
func (e *enumerator) expandImportant() (expansion, error) {
	if _, err := e.search(sinkRole, 1); err != nil {
		return expansion{}, err
	}
	cut, err := e.splitAt(sinkRole)
	if err != nil {
		return expansion{}, err
	}
	near, err := e.flood(e.terminals.Source, sourceRole)
	if err != nil {
		return expansion{}, err
	}
	for _, v := range near {
		e.pin(v, sourceRole)
	}
	branchOn, err := e.freeAcrossCut(near, sourceRole)
	if err != nil {
		return expansion{}, err
	}
	important, err := e.isImportant(cut, near)
	return expansion{wanted: important, cut: cut, branchOn: branchOn}, err
}

// isImportant reports whether the cut, which lets the sources reach near, is the
// farthest minimum cut between near and the sinks once the pins are gone.
func (e *enumerator) isImportant(cut []edgeID, near []vertex) (bool, error) {
	r := &e.unpinned
	flow, err := r.maximize(e.g, graphcore.Terminals{Source: near, Sink: e.terminals.Sink}, len(cut))
	if err != nil || flow < len(cut) {
		return false, err
	}
	if _, err := r.search(sinkRole, 1); err != nil {
		return false, err
	}
	fallsShort := func(id edgeID) bool {
		edge := e.g.Edge(id)
		return !r.reached(edge.U) && !r.reached(edge.V)
	}
	return !slices.ContainsFunc(cut, fallsShort), nil
}

// splitAt puts the vertices that the router's last search reached on the given
// side and the rest on the other, with none attached. It returns the edges
// that lead from the source side to the sink side.
func (e *enumerator) splitAt(side role) (cut []edgeID, err error) {
	clear(e.attached)
	other := side.other()
	for v := range e.side {
		e.side[v] = other
	}
	e.poll.charge(len(e.side))
	for _, u := range e.labelled {
		e.side[u] = side
		for _, a := range e.g.Arcs(u) {
			if !e.poll.spend(1) {
				return nil, e.poll.err
			}
			if !e.reached(a.To) && e.follows(side, u, a) {
				cut = append(cut, a.Edge)
			}
		}
	}
	return cut, nil
}

// flood marks as attached, and returns, what the vertices reach within their
// side. It takes one-way edges as a search from the given direction does. The slice
// is valid until the next flood.
func (e *enumerator) flood(from []vertex, direction role) ([]vertex, error) {
	e.queue = e.queue[:0]
	for _, v := range from {
		if !e.attached[v] {
			e.attached[v] = true
			e.queue = append(e.queue, v)
		}
	}
	e.poll.charge(len(from))
	for i := 0; i < len(e.queue); i++ {
		u := e.queue[i]
		for _, a := range e.g.Arcs(u) {
			if !e.poll.spend(1) {
				return nil, e.poll.err
			}
			if !e.attached[a.To] && e.side[a.To] == e.side[u] && e.follows(direction, u, a) {
				e.attached[a.To] = true
				e.queue = append(e.queue, a.To)
			}
		}
	}
	return e.queue, nil
}

// freeAcrossCut returns the free neighbours of a region that are on the other side.
// It takes one-way edges as flood does.
func (e *enumerator) freeAcrossCut(region []vertex, direction role) ([]pinning, error) {
	for _, u := range region {
		for _, a := range e.g.Arcs(u) {
			if !e.poll.spend(1) {
				return nil, e.poll.err
			}
			if e.side[a.To] != e.side[u] && e.follows(direction, u, a) {
				e.listIfFree(a.To)
			}
		}
	}
	return e.takeList(), nil
}

func (e *enumerator) listEnds(id edgeID) {
	edge := e.g.Edge(id)
	e.listIfFree(edge.U)
	e.listIfFree(edge.V)
}

// listIfFree adds v to the vertices to branch on, unless it is pinned or listed.
func (e *enumerator) listIfFree(v vertex) {
	if e.role[v] == free && !e.listed[v] {
		e.listed[v] = true
		e.branchOn = append(e.branchOn, pinning{v: v, side: e.side[v]})
	}
}

// takeList returns the vertices to branch on, and starts an empty list.
func (e *enumerator) takeList() []pinning {
	list := e.branchOn
	e.branchOn = nil
	for _, p := range list {
		e.listed[p.v] = false
	}
	return list
}
