package search

import (
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/multiway/internal/dual"
	"github.com/flowaug/cutkit/multiway/internal/graph"
)

// maxBytes caps the memory of a task together with the ancestors that wait for it.
const maxBytes = 2 << 30

const bytesPerImage = 4

// A role is what a task is for.
type role uint8

const (
	trunk role = iota // it has the best labelling of the pass, if that is still wanted
	limb              // it is a branch, or has a guess as its limit
	probe             // it only looks for a labelling, and takes one branch of each two
)

// A task is a node of the search tree.
type task struct {
	role       role
	graph      *graph.Graph
	lineage    *lineage
	relaxation *dual.Relaxation
	open       front.Region // the prices that are wanted, and that no bound has excluded
	held       int64        // the bytes of its lineage, and of the ancestors that wait for it

	roundings roundings
	ascent    ascent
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

// newRoot returns the task of the whole model.
func (s *searcher) newRoot(limit front.Pair) (task, error) {
	if graph.LoadBytes(s.model) > maxBytes {
		return task{}, work.ErrTooLarge
	}
	order := front.Lightest
	if s.goal.Order() == front.WholeFront {
		order = front.WholeFront
	}
	g, m, err := graph.Load(s.model, s.orient).Shrink(limit, order, s.meter)
	if err != nil {
		return task{}, err
	}
	if dual.Bytes(g) > maxBytes {
		return task{}, work.ErrTooLarge
	}
	return task{graph: g, lineage: &lineage{images: m.Vertices}, relaxation: dual.New(g), ascent: newAscent(g)}, nil
}

// restrict makes a task what a restriction leaves of it.
func (s *searcher) restrict(t *task, r *graph.Restriction) error {
	g, m, err := r.Shrink(t.open.Box(), front.Lightest, s.meter)
	if err != nil {
		return err
	}
	if t.held+dual.Bytes(g) > maxBytes {
		return work.ErrTooLarge
	}
	t.graph = g
	t.lineage = &lineage{images: m.Vertices, parent: t.lineage}
	t.held += bytesPerImage * int64(len(m.Vertices))
	t.relaxation = t.relaxation.Inherit(g, m)
	t.roundings = t.roundings.inherit(g, m)
	t.ascent = newAscent(g)
	return nil
}

// solveChild searches what a restriction leaves of a copy of a task. That gets a relaxation of its own, so
// the parent's stays as it is.
func (s *searcher) solveChild(child task, r *graph.Restriction) error {
	child.held += dual.Bytes(child.graph)
	if err := s.restrict(&child, r); err != nil {
		return unlessInfeasible(err)
	}
	return s.solve(&child)
}

// narrow drops from a task's open region what is no longer wanted, and what its bound excludes. It
// reports whether any is left.
func (s *searcher) narrow(t *task) bool {
	t.open = t.open.Intersect(s.pass.Wanted())
	left := t.unpaid().Without(t.relaxation.Bound().Excludes)
	t.open = nil
	for _, upper := range left {
		t.open = t.open.Extend(upper.Plus(t.graph.Paid))
	}
	return len(t.open) > 0
}

// unpaid returns the open region as the relaxation takes it: less what is paid, and no larger than the graph.
func (t *task) unpaid() front.Region {
	return t.open.Minus(t.graph.Paid).Intersect(front.Region{t.graph.Total})
}

// leastWeight returns a lower bound on the weight of a labelling in the open region.
func (t *task) leastWeight() graphcore.Weight {
	return t.graph.Paid.Weight + t.relaxation.Bound().MinWeight(t.unpaid().Box().Cost)
}

// gap returns by how much the value of a labelling in the open region may exceed the bound.
func (t *task) gap() int64 { return t.relaxation.Bound().Gap(t.unpaid()) }

// fixed returns the restriction that reduced-cost fixing makes.
func (t *task) fixed() (*graph.Restriction, dual.Margins) {
	r := t.graph.Restrict()
	return r, t.relaxation.Fix(t.gap(), r)
}
