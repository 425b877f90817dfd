package mincut

// Flow decomposition (Ford and Fulkerson 1962): a router's flow, taken apart into
// paths. Its cycles are dropped.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// offPath is the position of a vertex that is not on the path being traced.
const offPath = unlabelled

type tracer struct {
	*router
	trail    Path
	position []int32 // by vertex: its index on the trail, or offPath
}

// tracePaths returns the flow's paths, or those so far with the context's error.
// The router needs a reset afterwards.
func (r *router) tracePaths() ([]Path, error) {
	r.unlabelAll()
	t := tracer{router: r, position: r.label} // the labels lend their memory
	paths := make([]Path, 0, r.value)
	for _, source := range r.pins {
		if r.role[source] != sourceRole {
			continue
		}
		for {
			found, err := t.trace(source)
			if err != nil {
				return paths, err
			}
			if !found {
				break
			}
			paths = append(paths, Path{Vertices: slices.Clone(t.trail.Vertices), Edges: slices.Clone(t.trail.Edges)})
		}
	}
	return paths, nil
}

// trace moves one unit from the flow to the trail, if the source has one left.
// As the flow is conserved, no other vertex can run dry.
func (t *tracer) trace(source vertex) (found bool, err error) {
	t.trail.Vertices = append(t.trail.Vertices[:0], source)
	t.trail.Edges = t.trail.Edges[:0]
	u := source
	for t.role[u] != sinkRole {
		a, found, err := t.takeUnit(u)
		if !found {
			return false, err
		}
		u = a.To
		if at := t.position[u]; at != offPath {
			t.eraseLoop(at)
			continue
		}
		t.position[u] = int32(len(t.trail.Vertices))
		t.trail.Vertices = append(t.trail.Vertices, u)
		t.trail.Edges = append(t.trail.Edges, a.Edge)
	}
	t.forget(t.trail.Vertices)
	return true, nil
}

// eraseLoop cuts the trail back to the vertex at the given index.
func (t *tracer) eraseLoop(at int32) {
	t.forget(t.trail.Vertices[at+1:])
	t.trail.Vertices = t.trail.Vertices[:at+1]
	t.trail.Edges = t.trail.Edges[:at]
}

func (t *tracer) forget(vertices []vertex) {
	for _, v := range vertices {
		t.position[v] = offPath
	}
	t.poll.charge(len(vertices))
}

// takeUnit removes a unit of flow from an arc that leaves u, if there is one.
func (r *router) takeUnit(u vertex) (a graphcore.Arc, found bool, err error) {
	arcs := r.g.Arcs(u)
	for i := int(r.current[u]); i < len(arcs); i++ {
		if !r.poll.spend(1) {
			return graphcore.Arc{}, false, r.poll.err
		}
		arc := arcID(u, arcs[i])
		if carriesFlow := r.residual[arc] < r.residual[opposite(arc)]; carriesFlow {
			r.pushUnit(opposite(arc))
			r.current[u] = int32(i)
			return arcs[i], true, nil
		}
	}
	return graphcore.Arc{}, false, nil
}
