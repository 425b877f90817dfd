package search

import (
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/multiway/internal/dual"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

// maxBytes caps the memory of a task and its ancestors.
const maxBytes = 2 << 30

// A task is a node of the search tree.
type task struct {
	graph      *graph.Graph
	lineage    *lineage
	relaxation *dual.Relaxation
	open       front.Region // the prices that are wanted, and that no bound has excluded
	held       int          // the bytes of the ancestors that wait for it

	labels []int32           // the latest rounding of the relaxation
	torn   []graph.Separator // those that it does not meet
}

// A lineage leads from the vertices of a task back to those of the model.
type lineage struct {
	images []graph.Vertex // by vertex of the parent
	parent *lineage
}

// lift returns the labels of the model's vertices.
func (l *lineage) lift(labels []int32) []int32 {
	for ; l != nil; l = l.parent {
		lifted := make([]int32, len(l.images))
		for v, image := range l.images {
			lifted[v] = labels[image]
		}
		labels = lifted
	}
	return labels
}

// newRoot returns the task of the whole model, which has no relaxation yet.
func (s *searcher) newRoot(limit front.Pair) (*task, error) {
	order := front.Lightest
	if s.goal.Order() == front.WholeFront {
		order = front.WholeFront
	}
	g, m, err := graph.Load(s.model, s.orient).Shrink(limit, order, s.meter)
	return &task{graph: g, lineage: &lineage{images: m.Vertices}}, err
}

// child returns the task that a restriction leaves of t.
func (s *searcher) child(t *task, r *graph.Restriction) (*task, error) {
	g, m, err := r.Shrink(t.open.Box(), front.Lightest, s.meter)
	if err != nil {
		return nil, err
	}
	Nodes++
	if t.held+dual.Bytes(g) > maxBytes {
		return nil, work.ErrTooLarge
	}
	return &task{
		graph:      g,
		lineage:    &lineage{images: m.Vertices, parent: t.lineage},
		relaxation: t.relaxation.Inherit(g, m),
		open:       t.open,
		held:       t.held,
	}, nil
}

// narrow drops from a task's open region what is no longer wanted, and what its bound excludes. It
// reports whether any is left.
func (s *searcher) narrow(t *task) bool {
	unpaid := t.relaxation.Within(t.open.Intersect(s.pass.Wanted())).Without(t.relaxation.Bound().Excludes)
	t.open = nil
	for _, upper := range unpaid {
		t.open = t.open.Extend(upper.Plus(t.graph.Paid))
	}
	return len(t.open) > 0
}

// gap returns by how much a labelling in the open region may exceed the bound.
func (t *task) gap() int64 { return t.relaxation.Bound().Gap(t.relaxation.Within(t.open)) }

// grain returns the value of an edge that the rounding cuts, on average, in units of weight.
func (t *task) grain() float64 {
	var price front.Pair
	cut := 0
	for _, e := range t.graph.Edges {
		if t.labels[e.U] != t.labels[e.V] {
			price = price.Plus(e.Price)
			cut++
		}
	}
	return multiplier.Estimate(t.relaxation.Multiplier(), price) / float64(max(cut, 1))
}
