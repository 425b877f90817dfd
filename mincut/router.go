package mincut

// A router keeps a flow in which every cuttable edge has capacity 1, between
// terminal sets that may grow. It augments by the phases of Dinic (1970): a phase
// costs O(m) and finds at least one path, so reaching a value v costs O(v·m).
//
// Edge e has two arcs: 2e leaves its lower end, and 2e+1 its higher.
// Invariant: the flow is conserved at every free vertex, and value is what
// leaves the sources. Pinning a free vertex to either side keeps both true, and
// so does an interruption.

import "github.com/flowaug/cutkit/graphcore"

type router struct {
	g        *graphcore.Frozen
	oneWay   bool // whether every edge leads only from U to V
	value    int
	residual []int32  // by arc: the residual capacity
	role     []role   // by vertex
	pins     []vertex // the vertices that are not free, oldest first

	undoable bool    // whether to keep the log that rewind needs
	log      []int32 // the arcs that a unit was pushed along, oldest first

	label    []int32  // by vertex: the distance from the side searched, or unlabelled
	labelled []vertex // the vertices that the last search labelled
	current  []int32  // by vertex: the first of its arcs that may still lead to a sink; 0 unless in labelled
	path     []step   // that of the depth-first search

	poll poller
}

// A step is an arc with the vertex that it leaves.
type step struct {
	from vertex
	arc  int32
}

// arcID returns the router's number for an arc that leaves from.
func arcID(from vertex, a graphcore.Arc) int32 {
	if from < a.To {
		return 2 * int32(a.Edge)
	}
	return 2*int32(a.Edge) + 1
}

func opposite(arc int32) int32 { return arc ^ 1 }

// maximize finds a maximum flow, or one whose value is the limit. It returns the
// value that it reached, even with an error.
func (r *router) maximize(g graphcore.Graph, t graphcore.Terminals, limit int) (int, error) {
	if err := r.reset(g, t); err != nil {
		return 0, err
	}
	err := r.augment(limit)
	return r.value, err
}

// reset starts from the zero flow.
func (r *router) reset(graph graphcore.Graph, t graphcore.Terminals) error {
	g, err := graphcore.Prepare(graph, t)
	if err != nil {
		return err
	}
	r.g = g
	r.value = 0
	r.log = r.log[:0]
	r.resetVertices(t)

	// Between separable terminals at most m paths exist, so m+1 never binds.
	unlimited := int32(g.NumEdges()) + 1
	if err := r.resetArcs(unlimited); err != nil {
		return err
	}
	inseparable, err := r.search(sourceRole, unlimited)
	if err != nil {
		return err
	}
	if inseparable {
		return ErrInseparable
	}
	return nil
}

func (r *router) resetVertices(t graphcore.Terminals) {
	n := r.g.NumVertices()
	r.role = resized(r.role, n)
	r.label = resized(r.label, n)
	r.current = resized(r.current, n)
	clear(r.role)
	r.unlabelAll()
	r.pins = r.pins[:0]
	for _, v := range t.Source {
		r.pin(v, sourceRole)
	}
	for _, v := range t.Sink {
		r.pin(v, sinkRole)
	}
}

// unlabelAll forgets every label and every current arc.
func (r *router) unlabelAll() {
	clear(r.current)
	labels := r.label
	for v := range labels {
		labels[v] = unlabelled
	}
	r.labelled = r.labelled[:0]
	r.poll.charge(len(labels))
}

func (r *router) resetArcs(unlimited int32) error {
	r.residual = resized(r.residual, 2*r.g.NumEdges())
	return r.poll.inBatches(r.g.NumEdges(), func(from, to int) error {
		g, residual := r.g, r.residual
		for id := from; id < to; id++ {
			e := g.Edge(edgeID(id))
			capacity := int32(1)
			if e.Weight == graphcore.Uncuttable {
				capacity = unlimited
			}
			residual[2*id], residual[2*id+1] = capacity, capacity
			if r.oneWay {
				residual[arcID(e.V, graphcore.Arc{To: e.U, Edge: edgeID(id)})] = 0
			}
		}
		return nil
	})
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

func (r *router) checkpoint() checkpoint {
	return checkpoint{value: r.value, pins: len(r.pins), log: len(r.log)}
}

func (r *router) rewind(to checkpoint) error {
	for _, v := range r.pins[to.pins:] {
		r.role[v] = free
	}
	r.poll.charge(len(r.pins) - to.pins)
	r.pins = r.pins[:to.pins]
	for _, arc := range r.log[to.log:] {
		if !r.poll.spend(1) {
			return r.poll.err
		}
		r.pushUnit(opposite(arc))
	}
	r.log = r.log[:to.log]
	r.value = to.value
	return nil
}

func (r *router) pushUnit(arc int32) {
	r.residual[arc]--
	r.residual[opposite(arc)]++
}

// augment raises the flow to the limit or to its maximum. In the second case
// the labelled vertices are the source side of the closest minimum cut.
func (r *router) augment(limit int) error {
	if err := r.poll.look(); err != nil {
		return err
	}
	for r.value < limit {
		reachedSink, err := r.search(sourceRole, 1)
		if err != nil || !reachedSink {
			return err
		}
		for _, v := range r.pins {
			if r.role[v] != sourceRole {
				continue
			}
			if err := r.advance(v, limit); err != nil {
				return err
			}
		}
	}
	return nil
}

// search labels the vertices that the sources reach, or that reach the sinks,
// over arcs of at least the given residual capacity. It reports whether it met
// the other terminal, and then stops at that label.
func (r *router) search(from role, minResidual int32) (met bool, err error) {
	if err := r.startSearch(from); err != nil {
		return false, err
	}
	var reversal int32 // 1 turns each arc into its opposite, and 0 leaves it
	if from == sinkRole {
		reversal = 1
	}
	goal := from.other()
	for i := 0; i < len(r.labelled); i++ {
		u := r.labelled[i]
		if r.role[u] == goal {
			return true, nil
		}
		nextLabel := r.label[u] + 1
		for _, a := range r.g.Arcs(u) {
			if r.label[a.To] == unlabelled && r.residual[arcID(u, a)^reversal] >= minResidual {
				r.setLabel(a.To, nextLabel)
			}
			if !r.poll.spend(1) {
				return false, r.poll.err
			}
		}
	}
	return false, nil
}

// startSearch leaves only the terminals of one side labelled.
func (r *router) startSearch(side role) error {
	err := r.poll.inBatches(len(r.labelled), func(from, to int) error {
		labels, current := r.label, r.current
		for _, v := range r.labelled[from:to] {
			labels[v] = unlabelled
			current[v] = 0
		}
		return nil
	})
	if err != nil {
		return err
	}
	r.labelled = r.labelled[:0]
	for _, v := range r.pins {
		if !r.poll.spend(1) {
			return r.poll.err
		}
		if r.role[v] == side {
			r.setLabel(v, 0)
		}
	}
	return nil
}

func (r *router) setLabel(v vertex, label int32) {
	r.label[v] = label
	r.labelled = append(r.labelled, v)
}

// follows reports whether a search from one side's terminals may take an arc that
// leaves u. That from the sinks goes against one-way edges.
func (r *router) follows(from role, u vertex, a graphcore.Arc) bool {
	if !r.oneWay {
		return true
	}
	forward := r.g.Edge(a.Edge).U == u
	return forward == (from == sourceRole)
}

func (r *router) reached(v vertex) bool { return r.label[v] != unlabelled }

// advance pushes units from the source until it is blocked or the flow is at the
// limit.
func (r *router) advance(source vertex, limit int) error {
	for r.value < limit {
		found, err := r.findPath(source)
		if !found {
			return err
		}
		r.pushAlongPath()
	}
	return nil
}

// findPath searches depth first, over residual arcs along rising labels, for a
// path from the source to a sink. A dead end loses its label.
func (r *router) findPath(source vertex) (found bool, err error) {
	r.path = r.path[:0]
	u := source
	nextLabel := int32(1)
search:
	for {
		arcs := r.g.Arcs(u)
		for i := uint(r.current[u]); i < uint(len(arcs)); i++ {
			if !r.poll.spend(1) {
				return false, r.poll.err
			}
			a := arcs[i]
			if r.label[a.To] != nextLabel {
				continue
			}
			arc := arcID(u, a)
			if r.residual[arc] == 0 {
				continue
			}
			r.current[u] = int32(i)
			r.path = append(r.path, step{from: u, arc: arc})
			if r.role[a.To] == sinkRole {
				return true, nil
			}
			u = a.To
			nextLabel++
			continue search
		}
		if u == source {
			return false, nil
		}
		r.label[u] = unlabelled
		u = r.path[len(r.path)-1].from
		r.path = r.path[:len(r.path)-1]
		r.current[u]++
		nextLabel--
	}
}

// pushAlongPath adds a unit of flow along the path.
func (r *router) pushAlongPath() {
	for _, s := range r.path {
		r.pushUnit(s.arc)
		if r.undoable {
			r.log = append(r.log, s.arc)
		}
	}
	r.value++
	r.poll.charge(len(r.path))
}
