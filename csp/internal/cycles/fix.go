package cycles

// Reduced-cost fixing. A solution that is wanted violates edges of reduced cost at most the gap,
// all together. The packing's values satisfy every edge of positive reduced cost. So if more than
// the gap can flow between two variables, with the reduced costs for capacities, then some path
// between them is intact, and they are related as in those values.
//
// One edge may be enough for that. Beyond those, a class grows from a seed, by a flow from each
// other vertex in turn. The first are scattered, so that the class is soon near to every vertex.
// On a well-connected graph that leaves little. It may miss some.

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// The flows may look at each arc firstPasses times, and each vertex that joins a class earns
	// passesEarned more looks at as many arcs as it has.
	firstPasses, passesEarned = 6, 40

	// Distances to a class are measured again when it has grown by this factor.
	classGrowth = 64

	// After maxSmallClasses classes of fewer than smallClass vertices, no other is looked for.
	smallClass, maxSmallClasses = 8, 2

	unreached, farthest = math.MaxUint16, math.MaxUint16 - 1
)

// A site is a vertex, as the flows see it.
type site struct {
	class   int32 // counted from 1; 0 if it has none
	visited int32 // the last path search to come here
	refused int32 // the last class that a small cut was found to part it from
}

// A hop is a vertex on a path. It tries its arcs twice: first those that lead nearer to the
// class, and then the others.
type hop struct {
	vertex int32
	tried  int32
}

type fixer struct {
	*Packing
	gap   int64
	equal *rules.Equivalences

	// By vertex: to the growing class, when last measured, and 0 for its members. The searches
	// look here most, so it is small enough to stay in the cache.
	distance []uint16

	sites []site
	class int32 // the one that is growing
	looks int   // at arcs, that are left

	flow     []int64 // by edge: from its lower end to its higher
	carrying []int32 // the edges that may have some
	path     []hop
	visited  []int32 // by the last path search
	searches int32
}

// Fix returns literals that are equal in every solution within a region, which the bound must
// not exclude. The packing must be full.
func (p *Packing) Fix(open front.Region) (*rules.Equivalences, error) {
	g := p.graph
	f := &fixer{Packing: p, equal: rules.NewEquivalences(g.vertices), looks: firstPasses * len(g.arcs.Entries)}
	f.gap = p.gap(open)
	capacity := make([]int64, g.vertices)
	for id, e := range g.edges {
		if p.reduced[id] > f.gap {
			f.equal.Join(e.x, e.y)
		}
		capacity[e.x.Var()] += p.reduced[id]
		capacity[e.y.Var()] += p.reduced[id]
		if err := p.meter.Spend(work.PerEdge); err != nil {
			return nil, err
		}
	}
	var candidates []int32
	for v := range int32(g.vertices) {
		if capacity[v] > f.gap {
			candidates = append(candidates, v)
		}
	}
	return f.equal, f.growClasses(candidates, capacity)
}

func (f *fixer) growClasses(candidates []int32, capacity []int64) error {
	f.sites = make([]site, f.graph.vertices)
	f.distance = make([]uint16, f.graph.vertices)
	f.flow = make([]int64, len(f.reduced))
	rng := rand.New(rand.NewPCG(1, 1))
	for small := 0; len(candidates) > 1 && small < maxSmallClasses && f.looks > 0; {
		scatter(candidates, rng)
		seed := slices.MaxFunc(candidates, func(u, v int32) int { return cmp.Compare(capacity[u], capacity[v]) })
		size, err := f.grow(seed, candidates)
		if err != nil {
			return err
		}
		if size < smallClass {
			small++
		}
		candidates = slices.DeleteFunc(candidates, func(v int32) bool { return f.sites[v].class != 0 })
	}
	return nil
}

// scatter moves a random share of the vertices to the front, in random order. The rest nearly
// keep their order, which is that of memory.
func scatter(vertices []int32, rng *rand.Rand) {
	for i := range len(vertices) / classGrowth {
		j := i + rng.IntN(len(vertices)-i)
		vertices[i], vertices[j] = vertices[j], vertices[i]
	}
}

// grow makes the class of a seed, and returns its size.
func (f *fixer) grow(seed int32, candidates []int32) (int, error) {
	f.class++
	f.sites[seed].class = f.class
	members, measured := []int32{seed}, 0
	for _, v := range candidates {
		if f.looks <= 0 {
			break
		}
		if len(members) > measured*classGrowth {
			if err := f.measure(members); err != nil {
				return 0, err
			}
			measured = len(members)
		}
		s := &f.sites[v]
		if s.class != 0 || f.distance[v] == unreached || s.refused == f.class {
			continue
		}
		joins, err := f.joins(v)
		if err != nil {
			return 0, err
		}
		if joins {
			s.class = f.class
			f.distance[v] = 0
			members = append(members, v)
			f.equal.Join(f.values.True(seed), f.values.True(v))
			f.looks += passesEarned * f.graph.degree(v)
		}
	}
	return len(members), nil
}

// measure sets the distances to the members of the class.
func (f *fixer) measure(members []int32) error {
	f.distance = adjacency.Filled(f.distance, len(f.distance), unreached)
	queue := append(f.visited[:0], members...)
	for _, v := range members {
		f.distance[v] = 0
	}
	for i := 0; i < len(queue); i++ {
		u := queue[i]
		for _, a := range f.graph.arcs.Of(u) {
			if v := a.to.Var(); f.distance[v] == unreached && f.reduced[a.edge] > 0 {
				f.distance[v] = min(f.distance[u]+1, farthest)
				queue = append(queue, v)
			}
		}
		f.looks -= f.graph.degree(u)
		if err := f.meter.Spend(work.PerEdge * f.graph.degree(u)); err != nil {
			return err
		}
	}
	f.visited = queue
	f.looks -= len(f.sites)
	return f.meter.Spend(len(f.sites))
}

// joins reports whether it finds more than the gap to flow from a vertex to the class.
func (f *fixer) joins(v int32) (bool, error) {
	for _, id := range f.carrying {
		f.flow[id] = 0
	}
	f.carrying = f.carrying[:0]
	missing := f.gap + 1
	for _, a := range f.graph.arcs.Of(v) {
		if f.distance[a.to.Var()] == 0 {
			missing -= f.reduced[a.edge]
			f.send(v, a, f.reduced[a.edge])
		}
	}
	for missing > 0 {
		found, err := f.findPath(v)
		if !found {
			return false, err
		}
		amount := missing
		for _, h := range f.path {
			amount = min(amount, f.room(h.vertex, f.lastArc(h)))
		}
		for _, h := range f.path {
			f.send(h.vertex, f.lastArc(h), amount)
		}
		missing -= amount
	}
	return true, f.meter.Spend(work.PerEdge * f.graph.degree(v))
}

// room returns how much more an arc can carry, up to its capacity.
func (f *fixer) room(from int32, a arc) int64 {
	along := f.flow[a.edge]
	if from > a.to.Var() {
		along = -along
	}
	return f.reduced[a.edge] - max(along, 0)
}

func (f *fixer) send(from int32, a arc, amount int64) {
	if from > a.to.Var() {
		amount = -amount
	}
	f.flow[a.edge] += amount
	f.carrying = append(f.carrying, a.edge)
}

func (f *fixer) lastArc(h hop) arc {
	arcs := f.graph.arcs.Of(h.vertex)
	return arcs[int(h.tried-1)%len(arcs)]
}

// findPath searches depth first for a path with room from a vertex to the class. If there is none,
// then none of the vertices that it has visited can join the class.
func (f *fixer) findPath(from int32) (found bool, err error) {
	f.searches++
	f.path, f.visited = f.path[:0], f.visited[:0]
	f.enter(from)
	for len(f.path) > 0 {
		if f.looks <= 0 {
			return false, nil
		}
		top := &f.path[len(f.path)-1]
		before := top.tried
		v, ok := f.advance(top)
		looks := int(top.tried-before) + 1
		f.looks -= looks
		if err := f.meter.Spend(4 * looks); err != nil {
			return false, err
		}
		switch {
		case !ok:
			f.path = f.path[:len(f.path)-1]
		case f.distance[v] == 0:
			return true, nil
		default:
			f.enter(v)
		}
	}
	for _, v := range f.visited {
		f.sites[v].refused = f.class
	}
	return false, nil
}

func (f *fixer) enter(v int32) {
	f.sites[v].visited = f.searches
	f.visited = append(f.visited, v)
	f.path = append(f.path, hop{vertex: v})
}

// advance returns the next vertex that a hop can go on to, if there is one.
func (f *fixer) advance(h *hop) (int32, bool) {
	arcs, distance := f.graph.arcs.Of(h.vertex), f.distance[h.vertex]
	for int(h.tried) < 2*len(arcs) {
		i, nearerOnly := int(h.tried), int(h.tried) < len(arcs)
		if !nearerOnly {
			i -= len(arcs)
		}
		h.tried++
		v := arcs[i].to.Var()
		if nearerOnly && f.distance[v] >= distance {
			continue
		}
		if f.sites[v].visited != f.searches && f.room(h.vertex, arcs[i]) > 0 {
			return v, true
		}
	}
	return 0, false
}
