package mincut

// Strong components of a residual graph, by Tarjan's algorithm (1972).

import "github.com/flowaug/cutkit/graphcore"

// The order of a vertex is its number in the search, from 1, or one of these.
const (
	unvisited = 0
	finished  = graphcore.MaxSize + 1 // in a component, or left out of the search
)

type componentSearch struct {
	visits  int32
	order   []int32  // by vertex
	low     []int32  // by vertex: the least order of a pending vertex that it is known to reach
	pending []vertex // visited, and not yet in a component
	path    []vertex
}

// joinAll joins, in p, each strong component of the free vertices and the arcs
// whose residual capacity exceeds the slack. It overwrites g's current arcs.
func (s *componentSearch) joinAll(g *pseudoflow, roles []role, slack uint64, p *graphcore.Partition) {
	s.visits = 0
	s.order = resized(s.order, len(roles))
	s.low = resized(s.low, len(roles))
	for v, role := range roles {
		if role == free {
			s.order[v] = unvisited
		} else {
			s.order[v] = finished
		}
	}
	for root := range vertex(len(roles)) {
		if s.order[root] == unvisited {
			s.visit(g, root)
		}
		for len(s.path) > 0 {
			u := s.path[len(s.path)-1]
			if child := s.scan(g, u, slack); child != none {
				s.visit(g, child)
				continue
			}
			s.path = s.path[:len(s.path)-1]
			if s.low[u] == s.order[u] {
				s.finishComponent(u, p)
			}
		}
	}
}

func (s *componentSearch) visit(g *pseudoflow, v vertex) {
	s.visits++
	s.order[v] = s.visits
	s.low[v] = s.visits
	g.nodes[v].current = g.nodes[v].first
	s.path = append(s.path, v)
	s.pending = append(s.pending, v)
}

// scan goes on through u's arcs up to an unvisited vertex, and returns that or
// none. The next scan starts at the same arc, and so takes in that vertex's low.
func (s *componentSearch) scan(g *pseudoflow, u vertex, slack uint64) vertex {
	x := &g.nodes[u]
	for i, a := range g.arcs[x.current:x.end] {
		if a.residual <= slack || s.order[a.to] == finished {
			continue
		}
		if s.order[a.to] == unvisited {
			x.current += int32(i)
			return a.to
		}
		s.low[u] = min(s.low[u], s.low[a.to])
	}
	return none
}

// finishComponent joins the pending vertices from the component's root on.
func (s *componentSearch) finishComponent(root vertex, p *graphcore.Partition) {
	for {
		v := s.pending[len(s.pending)-1]
		s.pending = s.pending[:len(s.pending)-1]
		s.order[v] = finished
		if v == root {
			return
		}
		p.Join(root, v)
	}
}
