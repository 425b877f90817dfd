package search

// Branching. On a hard graph the search goes deep while its graphs hardly shrink, and keeping each
// for its second branch would take memory quadratic in the graph. So once a path holds enough, a
// task lets go of its graph, and its children start again from the last one that was kept.

import "github.com/flowaug/cutkit/bicut/internal/graph"

// A path is what a task knows of the graphs that are kept on the way to it.
type path struct {
	held int // their edges and points

	// checkpoint has the task's solutions, as pins on the last of those graphs. It may be nil.
	checkpoint *instance

	// origins gives for each vertex one that it stands for in the checkpoint's graph. It is nil
	// while they are the same graph.
	origins []graph.Vertex
}

func (p path) withoutCheckpoint() path { return path{held: p.held} }

// follow takes over the origins that a shrink has returned.
func (p *path) follow(origins []graph.Vertex) {
	if p.origins != nil {
		for v, origin := range origins {
			origins[v] = p.origins[origin]
		}
	}
	p.origins = origins
}

// branch tries a vertex on each side.
func (w *worker) branch(t *task) outcome {
	base, vertex, held := t.instance, t.visit.branch.Vertex, t.path.held
	if w.keepsGraph(t) {
		held += t.graph().Size() + len(t.offset)
	} else {
		base, vertex = *t.path.checkpoint, t.path.origins[vertex]
	}
	first := t.visit.branch.Terminal
	spread := farSpread
	if t.graph().Traits.Has(graph.Interdiction) {
		spread = nearSpread
	}
	var children []task
	for _, terminal := range [...]graph.Vertex{first, graph.Source + graph.Sink - first} {
		pinned := base.with(base.view.Pinning(vertex, terminal))
		child := t.child(alternative, pinned)
		child.path = path{held: held, checkpoint: &pinned}
		child.guess = guessAt(t.guess.Multiplier, spread)
		children = append(children, child)
	}
	return divide(children...)
}

func (w *worker) keepsGraph(t *task) bool {
	last := t.path.checkpoint
	return last == nil || t.path.held < w.Tuning.MaxHeld || t.halvedSince(len(last.view.Graph.Edges))
}
