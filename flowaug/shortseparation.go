package flowaug

// Algorithm Short-separation: Figure 4, Proposition 3.21 and Lemma 3.22 of the
// paper. The part has two or more bundles W_1..W_q between its terminals, and
// the cut affects them all. The algorithm guesses the labels on C, the minimum
// cut between W_1 and W_2, and recurses on either side of it.

import "github.com/flowaug/cutkit/mincut"

// A crossing is an edge of C, with its end in W_1 and its end in W_2.
type crossing struct {
	edge        edgeID
	left, right vertex
}

// An edgeType is a member γ of Γ: the labels of a crossing's two ends.
type edgeType struct {
	left, right label
}

var edgeTypes = [...]edgeType{
	{left: sourceLabel, right: sourceLabel},
	{left: sinkLabel, right: sinkLabel},
	{left: sourceLabel, right: sinkLabel},
	{left: sinkLabel, right: sourceLabel},
	{left: sourceLabel, right: neitherLabel},
	{left: neitherLabel, right: sourceLabel},
	{left: sinkLabel, right: neitherLabel},
	{left: neitherLabel, right: sinkLabel},
	{left: neitherLabel, right: neitherLabel},
}

// A half is W_1 or W_2..W_q, with what the labels demand of it.
type half struct {
	region     []vertex
	minFlow    int // crossings whose end here has the far terminal's label
	minSize    int // those whose end here lacks the near terminal's: λ_← or λ_→
	minWithC   int // least k_i + k_C
	flow, size int // λ_i* and k_i, once guessed
}

// A division is the part, divided at C, with what the labels demand of it.
type division struct {
	crossings   []crossing
	labels      []label // by vertex
	left, right half

	minCrossSize, maxCrossSize int // the range of k_C
}

func (r *paperRun) shortSeparation(p *part, k, flow int) []route {
	d := r.decompose(p, flow)
	if d == nil {
		return r.giveUp(p, flow)
	}
	crossings := crossingsAfter(p, d, 1)
	labels, consistent := r.guessLabels(p, crossings)
	if !consistent {
		return r.giveUp(p, flow)
	}
	div := newDivision(d, crossings, labels)
	routes := div.directRoutes(p)
	if !r.guessFlows(p, div, flow-len(routes)) {
		return r.giveUp(p, flow)
	}
	if !r.guessSizes(p, div, k) {
		return r.giveUp(p, flow)
	}

	r.links = p.linkLabelled(r.links, labels)
	inLeft := func(v vertex) bool { return int(d.BlockOf[v]) <= d.Bundles[1].Last }
	inRight := func(v vertex) bool { return !inLeft(v) }
	routes = append(routes, r.sampleHalf(p, div.left, labels, inLeft)...)
	routes = append(routes, r.sampleHalf(p, div.right, labels, inRight)...)
	return routes
}

// sampleHalf recurses on what lies on one side of C, with the labels contracted.
func (r *paperRun) sampleHalf(p *part, h half, labels []label, onItsSide func(vertex) bool) []route {
	if h.flow == 0 {
		return nil
	}
	contracted := r.subpart(p, h.region, func(v vertex) vertex {
		if !onItsSide(v) {
			return outside
		}
		return labels[v].place(v)
	})
	return r.sample(contracted, h.size, h.flow)
}

// crossingsAfter returns the minimum cut that follows a bundle.
func crossingsAfter(p *part, d *mincut.Decomposition, bundle int) []crossing {
	crossings := make([]crossing, d.Flow)
	for i, id := range d.Bundles[bundle].Cut {
		e := p.g.Edge(id)
		if d.BlockOf[e.U] > d.BlockOf[e.V] {
			e.U, e.V = e.V, e.U
		}
		crossings[i] = crossing{edge: id, left: e.U, right: e.V}
	}
	return crossings
}

// guessLabels is steps 3 and 4. It deals the types without replacement, so the
// labels always have the guessed counts.
func (r *paperRun) guessLabels(p *part, crossings []crossing) (labels []label, consistent bool) {
	counts := make([]int, len(edgeTypes))
	rest := len(crossings)
	for i := range len(counts) - 1 {
		counts[i] = r.choose(guess{about: aboutTypeCount, high: rest, in: p, index: i, crossings: crossings})
		rest -= counts[i]
	}
	counts[len(counts)-1] = rest

	labels = make([]label, p.g.NumVertices())
	for i, c := range crossings {
		t := r.choose(guess{about: aboutType, high: len(counts) - 1, odds: counts, in: p, index: i, crossings: crossings})
		counts[t]--
		leftAgrees := labels[c.left].become(edgeTypes[t].left)
		rightAgrees := labels[c.right].become(edgeTypes[t].right)
		if !leftAgrees || !rightAgrees {
			return nil, false
		}
	}
	return labels, true
}

// newDivision works out the demands of Proposition 3.21.
func newDivision(d *mincut.Decomposition, crossings []crossing, labels []label) *division {
	div := &division{crossings: crossings, labels: labels}
	div.left.region = d.Bundles[1].Vertices
	for _, bundle := range d.Bundles[2 : len(d.Bundles)-1] {
		div.right.region = append(div.right.region, bundle.Vertices...)
	}
	for _, c := range crossings {
		u, v := labels[c.left], labels[c.right]
		div.left.addDemands(u, v, sourceLabel, sinkLabel)
		div.right.addDemands(v, u, sinkLabel, sourceLabel)
		if u != v {
			div.minCrossSize++
		}
		if u != v || u == neitherLabel {
			div.maxCrossSize++
		}
	}
	// Both halves are affected. The figure prints 1 <= k_i, which excludes Z = C.
	div.left.minWithC = max(div.left.minWithC, 1)
	div.right.minWithC = max(div.right.minWithC, 1)
	return div
}

// addDemands counts a crossing, given the labels of its ends in this half and in
// the other, and those of the terminals near to this half and far from it.
func (h *half) addDemands(here, there, near, far label) {
	if here == far {
		h.minFlow++
	}
	if here != near {
		h.minSize++
	}
	if here != near || there != near {
		h.minWithC++
	}
}

// directRoutes is step 6: a crossing between the labels s and t is a route alone.
func (div *division) directRoutes(p *part) (routes []route) {
	for _, c := range div.crossings {
		from, to := c.left, c.right
		if div.labels[to] == sourceLabel {
			from, to = to, from
		}
		if div.labels[from] == sourceLabel && div.labels[to] == sinkLabel {
			path := mincut.Path{Vertices: []vertex{from, to}, Edges: []edgeID{c.edge}}
			routes = append(routes, routeOf(p.g, path, p.callerID))
		}
	}
	return routes
}

// guessFlows is step 7: it divides what is left of λ* between the halves. It
// reports whether their demands allow that.
func (r *paperRun) guessFlows(p *part, div *division, flow int) bool {
	left, right := &div.left, &div.right
	low, high := left.minFlow, flow-right.minFlow
	if left.minFlow == 0 {
		high = min(high, 0)
	}
	if right.minFlow == 0 {
		low = max(low, flow)
	}
	if low > high {
		return false
	}
	left.flow = r.choose(guess{about: aboutRegionFlow, low: low, high: high, in: p, region: left.region})
	right.flow = flow - left.flow
	return true
}

// guessSizes is step 8: it divides k between C and the halves. It reports whether
// their demands allow that.
func (r *paperRun) guessSizes(p *part, div *division, k int) bool {
	left, right := &div.left, &div.right
	crossSize := r.choose(guess{about: aboutCrossSize, low: div.minCrossSize, high: div.maxCrossSize, in: p, crossings: div.crossings})
	least := func(h *half) int { return max(h.flow, h.minSize, h.minWithC-crossSize) }
	low, high := least(left), k-crossSize-least(right)
	if low > high {
		return false
	}
	left.size = r.choose(guess{about: aboutRegionSize, low: low, high: high, in: p, region: left.region})
	right.size = k - crossSize - left.size
	return true
}
