package mincut

// The pseudoflow method of Hochbaum (2008), highest label first. From
// push-relabel it takes global relabelling and the gap heuristic (Cherkassky and
// Goldberg 1997).
//
// It starts from any flow within the capacities. The excess of a vertex is what
// enters it less what leaves it, and a deficit is a negative excess. A target is
// a sink, or a free vertex with a deficit, which arises when a warm start has
// trimmed a flow. A residual arc is one of positive residual capacity, and a
// label is a distance label.
//
// The vertices form a forest in which only roots have an excess, and a free root
// with a positive one is active. A step looks in an active root's tree for a
// residual arc down to the next label, hangs the tree from it, and pushes the
// excess to the new root. The tree splits where an arc is saturated. Excess thus
// moves in bulk, along paths that are known to be residual, which on grids takes
// far fewer pushes than push-relabel.
//
// Invariants, among living vertices:
//   - Targets have label 0, and label[u] <= label[v]+1 for each residual arc uv.
//     So a label is at most the distance to a target.
//   - A child's label is its parent's, or one more.
//   - No residual arc leads from a dead vertex to a living one. Sources are dead.
//
// When a level empties it is a gap, and all above it die. Once no living root is
// active, the dead vertices hold all positive excess, and are the source side of
// a minimum cut.

const (
	// Labels are made exact again after relabels have cost this many times as much
	// as that does. Doing it sooner loses more, by dissolving the trees, than it wins.
	stalePasses = 4

	// relabelCost is the fixed cost of a relabel, in arcs scanned.
	relabelCost = 4

	// maxScan is the most arcs that are scanned between two calls of the poller.
	maxScan = 1 << 8

	none vertex = -1
)

// An arc is one direction of an edge in the residual graph.
type arc struct {
	to       vertex
	back     int32  // the opposite arc
	residual uint64 // unsigned, as it can reach the sum of both capacities
}

// A node is the state of a vertex.
type node struct {
	excess     int64
	first, end int32 // its arcs
	current    int32 // no earlier arc is residual and leads down
	up         int32 // the arc to its parent
	generation int32 // that of its level when it got its label

	parent, child, prev, next vertex // prev and next are siblings
	nextActive                vertex
}

// A level is the living vertices of one label. They are those of its generation,
// which lets a gap kill many vertices without visiting them.
type level struct {
	count, generation int32
	firstActive       vertex
}

type pseudoflow struct {
	arcs   []arc
	nodes  []node
	role   []role
	label  []int32 // unlabelled if the vertex was dead when labels were last exact
	levels []level // no living vertex has a higher label
	queue  []vertex

	generation    int32 // that of the newest level
	topActive     int32 // no level above it has an active root
	relabelBudget int   // the cost of relabels left until labels are made exact
	poll          poller
}

func (p *pseudoflow) resize(vertices, arcs int) {
	p.arcs = resized(p.arcs, arcs)
	p.nodes = resized(p.nodes, vertices)
	p.role = resized(p.role, vertices)
	p.label = resized(p.label, vertices)
	p.queue = resized(p.queue, vertices)
}

func isTarget(r role, excess int64) bool { return r == sinkRole || r == free && excess < 0 }

func (p *pseudoflow) out(v vertex) []arc { return p.arcs[p.nodes[v].first:p.nodes[v].end] }

// move sends an amount along an arc that leaves u.
func (p *pseudoflow) move(u vertex, a *arc, amount uint64) {
	a.residual -= amount
	p.arcs[a.back].residual += amount
	p.nodes[u].excess -= int64(amount)
	p.nodes[a.to].excess += int64(amount)
}

// drain pushes excess to the targets until the rest is dead.
func (p *pseudoflow) drain() error {
	if err := p.relabelAll(); err != nil {
		return err
	}
	for p.topActive >= 0 {
		top := &p.levels[p.topActive]
		root := top.firstActive
		switch {
		case root == none:
			p.topActive--
		case p.topActive > 0 && p.levels[p.topActive-1].count == 0:
			gap := p.topActive - 1
			p.levels = p.levels[:gap]
			p.topActive = gap - 1
		case p.relabelBudget < 0:
			if err := p.relabelAll(); err != nil {
				return err
			}
		default:
			top.firstActive = p.nodes[root].nextActive
			if err := p.process(root); err != nil {
				return err
			}
		}
	}
	return nil
}

// relabelAll is the global relabelling. It sets every label to the distance to a
// target, and every vertex apart as a tree of its own.
func (p *pseudoflow) relabelAll() error {
	p.levels = p.levels[:0]
	p.generation = 0
	p.topActive = -1
	p.relabelBudget = stalePasses * (len(p.arcs) + relabelCost*len(p.nodes))

	queue := p.labelTargets()
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		label := p.label[v]
		if int(label) == len(p.levels) {
			p.levels = append(p.levels, level{firstActive: none})
		}
		p.levels[label].count++
		x := &p.nodes[v]
		x.current = x.first
		x.generation = 0
		x.parent, x.child = none, none
		if x.excess > 0 {
			p.activate(v)
		}
		for _, a := range p.arcs[x.first:x.end] {
			if !p.poll.spend(1) {
				return p.poll.err
			}
			if p.label[a.to] == unlabelled && p.arcs[a.back].residual > 0 && p.role[a.to] == free {
				p.label[a.to] = label + 1
				queue = append(queue, a.to)
			}
		}
	}
	return nil
}

// labelTargets returns the targets, with label 0, and leaves the rest unlabelled.
func (p *pseudoflow) labelTargets() []vertex {
	labels, nodes := p.label, p.nodes
	targets := p.queue[:0]
	for v, role := range p.role {
		labels[v] = unlabelled
		if isTarget(role, nodes[v].excess) {
			labels[v] = 0
			targets = append(targets, vertex(v))
		}
	}
	p.poll.charge(len(nodes))
	return targets
}

// activate lists a root that has an excess as active, unless it is a terminal.
func (p *pseudoflow) activate(root vertex) {
	if p.role[root] != free {
		return
	}
	label := p.label[root]
	at := &p.levels[label]
	p.nodes[root].nextActive = at.firstActive
	at.firstActive = root
	p.topActive = max(p.topActive, label)
}

// process searches, depth first, the vertices of the root's tree that have its
// label for an arc that leads down. Each that has none, nor any below it, goes up
// a level.
func (p *pseudoflow) process(root vertex) error {
	label := p.label[root]
	at, above := p.levelAndNext(label)
	labels, nodes := p.label, p.nodes
	u := root
	for {
		x := &nodes[u]
		for x.current < x.end {
			start := x.current
			found := p.advanceCurrent(x, label-1)
			if !p.poll.spend(int(x.current-start) + 1) {
				return p.poll.err
			}
			if found {
				if err := p.hang(u); err != nil {
					return err
				}
				return p.push(root)
			}
		}

		// Go on to the next child of the label, leaving each vertex that has none.
		child := x.child
		for child == none || labels[child] != label {
			if !p.poll.spend(1) {
				return p.poll.err
			}
			if child != none {
				child = nodes[child].next
				continue
			}
			p.relabel(u, at, above)
			if u == root {
				p.activate(root)
				return nil
			}
			child = nodes[u].next
			u = nodes[u].parent
		}
		u = child
	}
}

// levelAndNext returns the level of a label and the one above, which may be new.
func (p *pseudoflow) levelAndNext(label int32) (at, above *level) {
	if int(label)+1 == len(p.levels) {
		p.generation++
		p.levels = append(p.levels, level{generation: p.generation, firstActive: none})
	}
	return &p.levels[label], &p.levels[label+1]
}

// advanceCurrent moves a vertex's current arc on to one that is residual and leads to a living vertex of
// the given label, and reports whether it found one. It stops early where a look may be due.
func (p *pseudoflow) advanceCurrent(x *node, below int32) bool {
	labels := p.label
	arcs := p.arcs[x.current : x.current+min(x.end-x.current, maxScan)]
	for i := range arcs {
		a := &arcs[i]
		if labels[a.to] == below && a.residual > 0 && p.nodes[a.to].generation == p.levels[below].generation {
			x.current += int32(i)
			return true
		}
	}
	x.current += int32(len(arcs))
	return false
}

// relabel moves u from its level to the one above.
func (p *pseudoflow) relabel(u vertex, at, above *level) {
	at.count--
	above.count++
	p.label[u]++
	x := &p.nodes[u]
	x.generation = above.generation
	x.current = x.first
	p.relabelBudget -= relabelCost + int(x.end-x.first)
}
