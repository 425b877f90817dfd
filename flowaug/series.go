package flowaug

// A strand is a series of bundles. A minimal cut that is not minimum lies in one stretch of them:
// from the first with a vertex on its sink side, to the last with a vertex on its source side. It
// splits each bundle of that stretch, which rules out most lengths before any graph is made.

import "github.com/flowaug/cutkit/mincut"

// A strand is a component of a part less its terminals, as a part of its own.
type strand struct {
	*part
	d       *mincut.Decomposition
	bundles []bundleFacts // nil until a plan needs them
}

// bundleFacts are what limits the stretches that a bundle is in.
type bundleFacts struct {
	ends int // of edges, at its vertices

	// rigid means that it is strongly connected in the residual graph of a maximum flow. A cut's
	// spare edges are the residual capacity that leaves its source side, so splitting it takes one.
	rigid bool
}

// A series is a strand with a demand.
type series struct {
	*strand
	spare int

	// stretch returns the plan for the cuts whose stretch is bundles a to b.
	stretch func(a, b int) *plan
}

// inSeries returns the plan for the cuts of a strand that are not minimum.
func (pl *planner) inSeries(st *strand, d demand) *plan {
	if st.bundles == nil && !pl.examineBundles(st) {
		return nil
	}
	s := &series{strand: st, spare: d.size - st.d.Flow}
	s.stretch = func(a, b int) *plan { return pl.inStretch(st, a, b, d) }
	return &plan{kind: seriesPlan, series: s}
}

// examineBundles reports false if the context has ended.
func (pl *planner) examineBundles(st *strand) bool {
	flow, err := pl.maximumFlow(pl.ctx, st.part)
	if err != nil {
		return false
	}
	st.bundles = make([]bundleFacts, len(st.d.Bundles))
	for i, bundle := range st.d.Bundles {
		for _, v := range bundle.Vertices {
			st.bundles[i].ends += len(st.g.Arcs(v))
		}
		inside := func(v vertex) bool { return int(st.d.BlockOf[v]) == bundle.First }
		reachesAll := func(dir direction) bool {
			return len(pl.search.reach(flow, bundle.Vertices[:1], dir, inside)) == len(bundle.Vertices)
		}
		st.bundles[i].rigid = bundle.Connected && reachesAll(forward) && reachesAll(backward)
	}
	return true
}

// lengths returns the fewest and the most bundles in a stretch that starts at bundle a. The first
// is greater if there is none.
func (s *series) lengths(a int) (shortest, longest int) {
	size, count := s.d.Flow+s.spare, len(s.d.Bundles)
	longest = s.longestByEdges(a, size)
	shortest = longest + 1
	rigid, vertices, ends := 0, 0, 0
	for b := a; b < a+longest; b++ {
		if s.bundles[b].rigid {
			rigid++
		}
		if rigid > s.spare || len(s.d.Bundles[b].Vertices) == 1 {
			return shortest, b - a
		}
		vertices += len(s.d.Bundles[b].Vertices)
		ends += s.bundles[b].ends

		// Each side of the stretch holds a terminal, or else has λ edges to one.
		terminals := 0
		if a == 0 {
			terminals++
		}
		if b == count-1 {
			terminals++
		}
		edges := (ends + (2-terminals)*s.d.Flow) / 2
		if largest := edges - (vertices - terminals); largest >= size {
			shortest = min(shortest, b-a+1)
		}
	}
	return shortest, longest
}

// longestByEdges returns how many bundles from a on a cut of that size can split. It has an edge
// in each connected one, and in each other one together with the next.
func (s *series) longestByEdges(a, size int) int {
	bundles := s.d.Bundles
	b := a
	for edges := 0; edges < size && b < len(bundles); edges++ {
		if !bundles[b].Connected {
			b++
		}
		b++
	}
	if b < len(bundles) && !bundles[b].Connected {
		b++
	}
	return b - a
}

// bridge appends links across bundles a to b-1, which lie between stretches.
func (s *series) bridge(links []Link, a, b int) []Link {
	if a >= b {
		return links
	}
	return s.linkAll(links, s.d.Bundles[a].Left, s.d.Bundles[b-1].Right)
}
