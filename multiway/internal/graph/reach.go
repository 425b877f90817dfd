package graph

// If groups are to stay whole, each vertex has a path to the root of its label, through vertices of that label.
// A depth-first search from the root, through the vertices that may take the label, finds those that it cannot
// reach. It also finds the articulation points (Hopcroft and Tarjan, 1973). One that parts a fixed vertex from
// the root is on every path between them.

import (
	"github.com/flowaug/cutkit/internal/work"
)

// A visit is what the search knows of a vertex.
type visit struct {
	number     int32 // in the order of discovery, from 1; 0 if it was not reached
	low        int32 // the least number of a neighbour of its subtree
	nextArc    int32
	holdsFixed bool // whether its subtree has a fixed vertex
}

// keepReachable strikes each label where it cannot reach, and fixes it where it must pass.
func (r *Restriction) keepReachable(meter *work.Meter) error {
	g := r.graph
	if !g.Connected {
		return nil
	}
	visits := make([]visit, g.Vertices())
	for label, root := range g.Roots() {
		clear(visits)
		if err := r.search(int32(label), root, visits, meter); err != nil {
			return err
		}
		for v := range visits {
			if visits[v].number == 0 {
				r.Strike(Vertex(v), int32(label))
			}
		}
		if err := meter.Spend(len(visits)); err != nil {
			return err
		}
	}
	return nil
}

func (r *Restriction) search(label int32, root Vertex, visits []visit, meter *work.Meter) error {
	g := r.graph
	reached := int32(1)
	visits[root] = visit{number: reached, low: reached}
	for path := []Vertex{root}; ; {
		v := path[len(path)-1]
		own, arcs := &visits[v], g.Arcs(v)
		if int(own.nextArc) < len(arcs) {
			next := arcs[own.nextArc].To
			own.nextArc++
			if visits[next].number > 0 {
				own.low = min(own.low, visits[next].number)
			} else if r.domains.of(next).Has(label) {
				reached++
				visits[next] = visit{number: reached, low: reached, holdsFixed: g.Fixed[next] == label}
				path = append(path, next)
			}
			continue
		}
		if err := meter.Spend(len(arcs) + 1); err != nil || v == root {
			return err
		}
		path = path[:len(path)-1]
		parent := path[len(path)-1]
		above := &visits[parent]
		above.low = min(above.low, own.low)
		above.holdsFixed = above.holdsFixed || own.holdsFixed
		if own.holdsFixed && own.low >= above.number {
			r.Fix(parent, label)
		}
	}
}
