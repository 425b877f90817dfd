package flowaug

// Definitions 3.1 to 3.6 of the paper.

import (
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// A Target is a known set Z of edges, to judge by the paper's predicates. Each
// takes near-linear time. It is safe to share between goroutines.
type Target struct {
	g         *graphcore.Frozen
	terminals graphcore.Terminals
	edges     []edgeID
	core      []edgeID
	component []vertex // by vertex: its component in G-Z
	special   bool
}

// Inspect prepares the predicates for a set of edges. It fails as
// [graphcore.Prepare] and [graphcore.Frozen.Cut] do.
func Inspect(g graphcore.Graph, t graphcore.Terminals, edges []graphcore.EdgeID) (*Target, error) {
	frozen, err := graphcore.Prepare(g, t)
	if err != nil {
		return nil, err
	}
	cut, err := frozen.Cut(edges)
	if err != nil {
		return nil, err
	}
	z := &Target{
		g:         frozen,
		terminals: graphcore.Terminals{Source: slices.Clone(t.Source), Sink: slices.Clone(t.Sink)},
		edges:     cut.Edges,
	}
	withoutZ, err := z.componentsWithout(z.edges)
	if err != nil {
		return nil, err
	}
	z.component = make([]vertex, frozen.NumVertices())
	for v := range z.component {
		z.component[v] = withoutZ.Find(vertex(v))
	}
	z.core = z.findCore()
	withoutCore, err := z.componentsWithout(z.core)
	if err != nil {
		return nil, err
	}
	z.special = !withoutCore.Same(t.Source[0], t.Sink[0])
	return z, nil
}

func (z *Target) findCore() (core []edgeID) {
	near, far := z.component[z.terminals.Source[0]], z.component[z.terminals.Sink[0]]
	for _, id := range z.edges {
		e := z.g.Edge(id)
		u, v := z.component[e.U], z.component[e.V]
		if u == near && v == far || u == far && v == near {
			core = append(core, id)
		}
	}
	return core
}

// componentsWithout takes each terminal set as one vertex.
func (z *Target) componentsWithout(edges []edgeID) (*graphcore.Partition, error) {
	components, err := z.g.Components(edges)
	if err != nil {
		return nil, err
	}
	components.JoinAll(z.terminals.Source)
	components.JoinAll(z.terminals.Sink)
	return components, nil
}

// Core returns Z_{s,t}: the edges of Z with one end reached from the sources in
// G-Z and the other from the sinks. The core of a minimal cut is all of it.
func (z *Target) Core() []graphcore.EdgeID { return slices.Clone(z.core) }

// Special reports whether the core is a cut (Definition 3.1).
func (z *Target) Special() bool { return z.special }

// Eligible reports whether Z is special and each of its edges joins two
// components of G-Z (Definition 3.2). Every minimal cut is eligible.
func (z *Target) Eligible() bool {
	withinComponent := func(id edgeID) bool {
		e := z.g.Edge(id)
		return z.component[e.U] == z.component[e.V]
	}
	return z.special && !slices.ContainsFunc(z.edges, withinComponent)
}

// Compatible reports whether the ends of each link are connected in G-Z
// (Definition 3.3).
func (z *Target) Compatible(links []Link) bool {
	for _, l := range links {
		if !l.within(z.g.NumVertices()) || z.component[l.U] != z.component[l.V] {
			return false
		}
	}
	return true
}

// Witnessing reports whether the paths are a flow in the graph plus the links,
// each meets Z in exactly one edge, and those edges are the core.
func (z *Target) Witnessing(a Augmentation) bool {
	_, used, valid := a.flowIn(z.g, z.terminals)
	if !valid || len(a.Paths) != len(z.core) {
		return false
	}
	astray := func(p mincut.Path) bool { return z.edgesMet(p) != 1 }
	unused := func(id edgeID) bool { return !used[id] }
	return !slices.ContainsFunc(a.Paths, astray) && !slices.ContainsFunc(z.core, unused)
}

// flowIn reports whether the paths are a flow in a graph plus the links. If so, it
// returns the classes that no cut may part, and marks the cuttable edges of the paths.
func (a Augmentation) flowIn(g *graphcore.Frozen, t graphcore.Terminals) (linked *graphcore.Partition, used []bool, valid bool) {
	linked = g.Tied(t)
	if err := joinLinks(linked, a.Links); err != nil {
		return nil, nil, false
	}
	used = make([]bool, g.NumEdges())
	for _, p := range a.Paths {
		if !joinsTerminals(p, t) || !claimEdges(g, p, linked, used) {
			return nil, nil, false
		}
	}
	return linked, used, true
}

// joinsTerminals reports whether p has the shape of a path from a source to a sink.
func joinsTerminals(p mincut.Path, t graphcore.Terminals) bool {
	if len(p.Vertices) != len(p.Edges)+1 {
		return false
	}
	first, last := p.Vertices[0], p.Vertices[len(p.Edges)]
	return slices.Contains(t.Source, first) && slices.Contains(t.Sink, last)
}

// edgesMet counts the edges of p that are in Z.
func (z *Target) edgesMet(p mincut.Path) int {
	met := 0
	for _, id := range p.Edges {
		if _, inZ := slices.BinarySearch(z.edges, id); inZ {
			met++
		}
	}
	return met
}

// claimEdges marks the cuttable edges of p as used. It reports whether each step
// of p follows links, or an edge that was unused.
func claimEdges(g *graphcore.Frozen, p mincut.Path, linked *graphcore.Partition, used []bool) bool {
	for i, id := range p.Edges {
		hop := Link{U: p.Vertices[i], V: p.Vertices[i+1]}
		if id == ViaLinks && hop.within(g.NumVertices()) && linked.Same(hop.U, hop.V) {
			continue
		}
		if id < 0 || int(id) >= len(used) || used[id] {
			return false
		}
		e := g.Edge(id)
		forward := hop.U == e.U && hop.V == e.V
		backward := hop.U == e.V && hop.V == e.U
		if !forward && !backward {
			return false
		}
		used[id] = e.Weight != graphcore.Uncuttable
	}
	return true
}

// Succeeds reports whether Z is special and the augmentation is a compatible
// pair for it (Definition 3.6). The core is then a minimum cut of the augmented
// graph.
func (z *Target) Succeeds(a Augmentation) bool {
	return z.special && len(a.Paths) == len(z.core) && z.Compatible(a.Links) && z.Witnessing(a)
}
