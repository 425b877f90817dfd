package flowaug

// The core is what is left once all that no cut of at most k edges can part is contracted.
//
// Take a maximum flow. The size of any cut is λ plus the residual capacity that leaves its source
// side. So if more than k-λ disjoint residual paths lead to a vertex from a class and from the
// source, no such cut has the class on its source side and the vertex on its sink side. If the
// same holds the other way, the vertex joins the class.

import (
	"context"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

const (
	// pathSteps is how many arcs the search for one path may look at.
	pathSteps = 1 << 10

	// The searches may take freePasses over the graph, and each vertex that joins a class earns
	// them pathSteps for each of its paths. So they stop early where they achieve little.
	freePasses = 8
)

// A core is an input whose root has only what the minimal cuts of at most k edges can use.
type core struct {
	input
}

// core fails with [mincut.ErrLimit] if there is no such cut, or with the context's error.
func (in *input) core(ctx context.Context, k int) (*core, error) {
	if in.flow > k {
		return nil, mincut.ErrLimit
	}
	var w workshop
	flow, err := w.maximumFlow(ctx, in.root)
	if err != nil {
		return nil, err
	}
	class := findInseparable(ctx, flow, min(k, in.g.NumEdges())-in.flow)
	classes := graphcore.NewPartition(in.g.NumVertices())
	for v, image := range in.image {
		classes.Join(vertex(v), in.root.origin[class[image]])
	}
	c := &core{input: *in}
	if classes.NumClasses() < in.root.g.NumVertices() {
		c.contract(classes)
	}
	c.dropIdleComponents(&w)
	return c, ctx.Err()
}

// dropIdleComponents leaves the root its direct edges and its strands.
func (c *core) dropIdleComponents(w *workshop) {
	region := append(slices.Concat(c.root.components()...), source)
	if len(region)+1 == c.root.g.NumVertices() {
		return
	}
	inRegion := make([]bool, c.root.g.NumVertices())
	for _, v := range region {
		inRegion[v] = true
	}
	c.root = w.subpart(c.root, region, func(v vertex) vertex {
		if inRegion[v] || v == sink {
			return keepInner(v)
		}
		return outside
	})
	c.image = slices.Clone(c.image)
	for v, old := range c.image {
		if old != sink {
			c.image[v], _ = w.imageOf(old)
		}
	}
}

// complete returns the augmentation with the given links, these, and a maximum flow.
func (c *core) complete(ctx context.Context, links []Link, flows *mincut.UnitSolver) (Augmentation, error) {
	classes := graphcore.NewPartition(c.root.g.NumVertices())
	for _, l := range links {
		classes.Join(c.image[l.U], c.image[l.V])
	}
	linked, err := c.root.g.Contract(classes)
	if err != nil {
		return Augmentation{}, err
	}
	paths, err := flows.Paths(ctx, linked.Graph, graphcore.Pair(linked.Image[source], linked.Image[sink]), graphcore.MaxSize)
	if err != nil {
		return Augmentation{}, err
	}
	routes := make([]route, len(paths))
	for i, p := range paths {
		routes[i] = routeOf(linked.Graph, p, c.root.callerID)
	}
	return c.assemble(slices.Concat(c.given, links), routes), nil
}

// A classGrower finds classes of vertices that no cut with few spare edges parts.
type classGrower struct {
	ctx    context.Context
	flow   unitFlow // maximum; it is restored after each test
	paths  int      // one more than the spare edges
	class  []vertex // by vertex: the seed of its class
	credit int      // the steps that are left
	search pathSearch
}

// findInseparable returns for each vertex the seed of its class. It may miss some, and stops early
// if ctx ends.
func findInseparable(ctx context.Context, flow unitFlow, spare int) []vertex {
	g := flow.g
	c := &classGrower{ctx: ctx, flow: flow, paths: spare + 1, class: make([]vertex, g.NumVertices())}
	for v := range c.class {
		c.class[v] = vertex(v)
	}
	// A terminal's class can take vertices that are not next to it, nearest first.
	for _, terminal := range [...]vertex{source, sink} {
		c.credit = freePasses * g.NumEdges()
		for _, v := range slices.Clone(c.search.flood(g, terminal, func(vertex) bool { return true })) {
			c.tryToJoin(v, terminal)
		}
	}
	c.credit = freePasses * g.NumEdges()
	for seed := sink + 1; int(seed) < g.NumVertices(); seed++ {
		if c.mayJoin(seed) {
			c.growFrom(seed)
		}
	}
	return c.class
}

// mayJoin reports whether a vertex is in no other's class, and has enough edges for the paths.
func (c *classGrower) mayJoin(v vertex) bool {
	return v > sink && c.class[v] == v && len(c.flow.g.Arcs(v)) >= c.paths && c.credit > 0
}

// growFrom tries the neighbours of a class, of higher number than its seed.
func (c *classGrower) growFrom(seed vertex) {
	members := []vertex{seed}
	for i := 0; i < len(members); i++ {
		for _, a := range c.flow.g.Arcs(members[i]) {
			if a.To > seed && c.tryToJoin(a.To, seed) {
				members = append(members, a.To)
			}
		}
	}
}

func (c *classGrower) tryToJoin(v, seed vertex) bool {
	if !c.mayJoin(v) || c.ctx.Err() != nil {
		return false
	}
	// No cut has the source's class on its sink side, or the sink's on its source side.
	if seed != sink && !c.hasPaths(v, backward, seed, source) || seed != source && !c.hasPaths(v, forward, seed, sink) {
		return false
	}
	c.class[v] = seed
	c.credit += c.paths * pathSteps
	return true
}

// hasPaths reports whether enough disjoint residual paths join a vertex to either of two classes.
func (c *classGrower) hasPaths(v vertex, dir direction, seed, terminal vertex) bool {
	target := func(u vertex) bool { return c.class[u] == seed || c.class[u] == terminal }
	trial := c.flow
	c.search.record()
	defer c.search.undo(c.flow)
	for range c.paths {
		found := c.search.augment(&trial, v, dir, target, pathSteps)
		c.credit -= c.search.steps
		if !found {
			return false
		}
	}
	return true
}
