package mincut

// The series and parallel rules, on a residual graph that has no flow yet. Pseudoflow is slow on long
// chains side by side, as the excess in one runs back and forth while the others keep every level alive.
//
// A free vertex with at most two arcs is removed, and a path through it becomes one arc. That keeps the
// least capacity of each way to place the other vertices. So the closest minimum cut is found on what is
// left, and the removed vertices then take their cheaper sides in reverse order.

import "slices"

// maxParallelSearch is the longest list of arcs that is searched for one parallel to a new arc.
const maxParallelSearch = 32

// A removedVertex has the neighbours that it had when it went, with the capacities to and from each.
type removedVertex struct {
	vertex     vertex
	neighbours [2]vertex // or none
	out, in    [2]uint64
}

// mostlyChains reports whether the rules will remove more than half of the vertices at once. If not,
// they tend to take longer than they save.
func (p *pseudoflow) mostlyChains() bool {
	count := 0
	for v := range p.nodes {
		if p.nodes[v].end-p.nodes[v].first == 2 {
			count++
		}
	}
	p.poll.charge(len(p.nodes))
	return 2*count > len(p.nodes)
}

func (p *pseudoflow) removable(v vertex) bool {
	degree := p.nodes[v].end - p.nodes[v].first
	return 0 < degree && degree <= 2 && p.role[v] == free
}

// removeChains applies the rules for as long as they apply.
func (p *pseudoflow) removeChains() ([]removedVertex, error) {
	removed := make([]removedVertex, 0, len(p.nodes))
	var waiting []vertex
	for v := range vertex(len(p.nodes)) {
		waiting = append(waiting, v)
		for len(waiting) > 0 {
			if !p.poll.spend(1) {
				return nil, p.poll.err
			}
			x := waiting[len(waiting)-1]
			waiting = waiting[:len(waiting)-1]
			if x == none || x > v || !p.removable(x) { // a later one gets its turn
				continue
			}
			record := p.remove(x)
			removed = append(removed, record)
			waiting = append(waiting, record.neighbours[0], record.neighbours[1])
		}
	}
	return removed, nil
}

func (p *pseudoflow) remove(x vertex) removedVertex {
	record := removedVertex{vertex: x, neighbours: [2]vertex{none, none}}
	own := p.out(x)
	for i, a := range own {
		record.neighbours[i] = a.to
		record.out[i] = a.residual
		record.in[i] = p.arcs[a.back].residual
	}
	p.nodes[x].end = p.nodes[x].first
	a, b := record.neighbours[0], record.neighbours[1]
	if b == none || a == b {
		for i := range own {
			p.dropArc(a, own[i].back)
		}
		return record
	}
	fromA, fromB := own[0].back, own[1].back
	p.arcs[fromA] = arc{to: b, back: fromB, residual: min(record.in[0], record.out[1])}
	p.arcs[fromB] = arc{to: a, back: fromA, residual: min(record.in[1], record.out[0])}
	if len(p.out(a)) <= len(p.out(b)) {
		p.mergeParallel(a, fromA)
	} else {
		p.mergeParallel(b, fromB)
	}
	return record
}

// mergeParallel adds an arc that leaves u, and its opposite, into a parallel pair if there is one.
func (p *pseudoflow) mergeParallel(u vertex, id int32) {
	lost, arcs := p.arcs[id], p.out(u)
	if len(arcs) > maxParallelSearch {
		return
	}
	at := slices.IndexFunc(arcs, func(a arc) bool { return a.to == lost.to && a.back != lost.back })
	if at < 0 {
		return
	}
	kept, keptBack := &arcs[at], &p.arcs[arcs[at].back]
	kept.residual = min(kept.residual+lost.residual, uint64(noLimit))
	keptBack.residual = min(keptBack.residual+p.arcs[lost.back].residual, uint64(noLimit))
	p.dropArc(u, id)
	p.dropArc(lost.to, lost.back)
}

// dropArc takes an arc from u's list, and moves the last one to its place.
func (p *pseudoflow) dropArc(u vertex, id int32) {
	p.nodes[u].end--
	last := p.nodes[u].end
	if id != last {
		p.arcs[id] = p.arcs[last]
		p.arcs[p.arcs[id].back].back = id
	}
}

// placeRemoved adds the removed vertices to onSourceSide. One that costs the same on both sides goes
// to the far side.
func (n *Network) placeRemoved(removed []removedVertex, closest Side) error {
	for i := len(removed) - 1; i >= 0; i-- {
		if !n.poll.spend(1) {
			return n.poll.err
		}
		r := &removed[i]
		var onSourceSide, onSinkSide uint64 // what it costs there
		for j, v := range r.neighbours {
			switch {
			case v == none:
			case n.onSourceSide[v]:
				onSinkSide += r.in[j]
			default:
				onSourceSide += r.out[j]
			}
		}
		n.onSourceSide[r.vertex] = onSourceSide < onSinkSide || onSourceSide == onSinkSide && closest == Sink
	}
	return nil
}
