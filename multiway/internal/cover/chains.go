package cover

// Steps 4 to 6: from the chains of a matching to the lightest cut that has one edge of each.

import (
	"errors"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// contract joins the ends of each edge that is a candidate of no chain or of several, and links each chain's
// candidates to each other and to its terminals. No chain can then be cut at an edge that it shares.
func (s *search) contract(chains []chain) *graphcore.Partition {
	classes := graphcore.NewPartition(s.g.NumVertices())
	defer clear(s.claims)
	for _, c := range chains {
		end := s.terminals[c.low]
		for _, next := range c.candidates {
			s.claims[next.edge]++
			classes.Join(end, next.from)
			end = next.to
		}
		classes.Join(end, s.terminals[c.high])
	}
	for id, e := range s.g.Edges() {
		if s.claims[id] != 1 {
			classes.Join(e.U, e.V)
		}
	}
	return classes
}

// A labelling says to which terminals' parts each class on a chain may belong.
type labelling struct {
	classes *graphcore.Partition
	labels  map[vertex]label // by the vertex that stands for a class
}

// A label has one terminal if its class is decided, and two if it is open.
type label struct {
	terminals []int
	node      vertex // in the network, if it is open
}

// The network has a source, a sink, and then a node for each label.
const source, sink, firstNode = 0, 1, 2

// label reports false if some class can belong to no part.
func (s *search) label(chains []chain, classes *graphcore.Partition) (labelling, bool) {
	l := labelling{classes: classes, labels: map[vertex]label{}}
	for terminal, v := range s.terminals {
		if !l.restrict(v, terminal) {
			return labelling{}, false
		}
	}
	for _, c := range chains {
		for _, next := range c.candidates {
			if !l.restrict(next.to, c.low, c.high) || !l.restrict(next.from, c.low, c.high) {
				return labelling{}, false
			}
		}
	}
	return l, true
}

// restrict leaves the class of a vertex only some terminals, and reports whether it still has one.
func (l labelling) restrict(v vertex, allowed ...int) bool {
	class := l.classes.Find(v)
	own, known := l.labels[class]
	if !known {
		own = label{terminals: allowed, node: firstNode + vertex(len(l.labels))}
	}
	own.terminals = slices.DeleteFunc(own.terminals, func(terminal int) bool { return !slices.Contains(allowed, terminal) })
	l.labels[class] = own
	return len(own.terminals) > 0
}

// node returns what stands in the network for a vertex of a chain.
func (l labelling) node(v vertex, c chain) vertex {
	own := l.labels[l.classes.Find(v)]
	switch {
	case len(own.terminals) > 1:
		return own.node
	case own.terminals[0] == c.low:
		return source
	}
	return sink
}

// cut offers the lightest cut that agrees with the labels and has one edge of each chain, if there is one.
func (s *search) cut(chains []chain, l labelling) error {
	var ids []edgeID // by edge of the network
	s.network.Reset(firstNode+len(l.labels), 0)
	for _, c := range chains {
		for _, next := range c.candidates {
			s.network.AddEdge(l.node(next.from, c), l.node(next.to, c), s.g.Edge(next.edge).Weight, graphcore.Uncuttable)
			ids = append(ids, next.edge)
		}
	}
	_, err := s.network.MinCut(s.ctx, graphcore.Pair(source, sink))
	if errors.Is(err, mincut.ErrInseparable) {
		return nil
	}
	if err != nil {
		return err
	}
	edges := s.network.Boundary(mincut.Source)
	for i, arc := range edges {
		edges[i] = ids[arc]
	}
	s.offer(edges)
	return nil
}
