package flowaug

import (
	"context"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

type (
	vertex = graphcore.Vertex
	edgeID = graphcore.EdgeID
)

// An input is the caller's instance, made ready for any method. It is immutable.
type input struct {
	g         *graphcore.Frozen
	terminals graphcore.Terminals
	given     []Link   // those that every augmentation has
	root      *part    // the graph with the given links contracted
	image     []vertex // by vertex of g: its vertex in root, or outside
	flow      int      // λ, or k+1 if that is less
}

func newInput(ctx context.Context, graph graphcore.Graph, t graphcore.Terminals, k int) (*input, error) {
	g, err := graphcore.Prepare(graph, t)
	if err != nil {
		return nil, err
	}
	classes := g.Tied(t)
	if classes.Same(t.Source[0], t.Sink[0]) {
		return nil, mincut.ErrInseparable
	}
	in := &input{g: g, terminals: graphcore.Pair(t.Source[0], t.Sink[0])}
	in.contract(classes)
	in.flow, err = new(mincut.UnitSolver).Value(ctx, in.root.g, ends, min(k, g.NumEdges())+1)
	return in, err
}

// contract sets the root and the given links, for a partition of the caller's vertices.
func (in *input) contract(classes *graphcore.Partition) {
	s, t := in.terminals.Source[0], in.terminals.Sink[0]
	b := newPartBuilder(s, t, classes.NumClasses(), in.g.NumEdges())
	in.given = nil
	in.image = slices.Repeat([]vertex{outside}, in.g.NumVertices())
	in.image[classes.Find(s)] = source
	in.image[classes.Find(t)] = sink
	for v := range vertex(in.g.NumVertices()) {
		class := classes.Find(v)
		if in.image[class] == outside {
			in.image[class] = b.addVertex(v)
		}
		in.image[v] = in.image[class]
		in.given = appendLink(in.given, b.origin[in.image[v]], v)
	}
	for id, e := range in.g.Edges() {
		b.addEdge(id, in.image[e.U], in.image[e.V], e.Weight)
	}
	in.root = b.build()
}

func appendLink(links []Link, u, v vertex) []Link {
	if u == v {
		return links
	}
	return append(links, Link{U: u, V: v})
}

// A step crosses an edge of the caller's graph, from U to V unless backward.
type step struct {
	edge     edgeID
	backward bool
}

// A route is a path without its links: each step starts at a vertex that links
// join to the end of the step before it, or to the source.
type route []step

// routeOf converts a path of g, whose edges have the direction of the caller's
// and the ids that callerID gives.
func routeOf(g *graphcore.Frozen, p mincut.Path, callerID func(edgeID) edgeID) route {
	r := make(route, 0, len(p.Edges))
	for i, id := range p.Edges {
		if own := callerID(id); own != ViaLinks {
			r = append(r, step{edge: own, backward: g.Edge(id).U != p.Vertices[i]})
		}
	}
	return r
}

// assemble spells out the routes as paths, and erases their loops. A loop
// crosses a cut an even number of times, so a witnessing flow stays one.
func (in *input) assemble(links []Link, routes []route) Augmentation {
	a := Augmentation{Links: links, Paths: make([]mincut.Path, len(routes))}
	place := make([]int32, in.g.NumVertices()) // where a vertex is on the path, if it is
	for i, r := range routes {
		p := &a.Paths[i]
		p.Vertices = append(make([]vertex, 0, len(r)+2), in.terminals.Source[0])
		visit := func(by edgeID, v vertex) {
			if at := int(place[v]); at < len(p.Vertices) && p.Vertices[at] == v {
				p.Vertices = p.Vertices[:at+1]
				p.Edges = p.Edges[:at]
				return
			}
			place[v] = int32(len(p.Vertices))
			p.Vertices = append(p.Vertices, v)
			p.Edges = append(p.Edges, by)
		}
		for _, s := range r {
			e := in.g.Edge(s.edge)
			if s.backward {
				e.U, e.V = e.V, e.U
			}
			visit(ViaLinks, e.U)
			visit(s.edge, e.V)
		}
		visit(ViaLinks, in.terminals.Sink[0])
	}
	return a
}
