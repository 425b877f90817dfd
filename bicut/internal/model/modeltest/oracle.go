package modeltest

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
)

// A Point has the fields of bicut.Point.
type Point struct {
	Cost, Weight weight
}

func (p Point) plus(q Point) Point { return Point{p.Cost + q.Cost, p.Weight + q.Weight} }

// nondominated returns, by rising cost, the points that no other is as good as.
func nondominated(points []Point) (kept []Point) {
	slices.SortFunc(points, func(a, b Point) int { return cmp.Or(cmp.Compare(a.Cost, b.Cost), cmp.Compare(a.Weight, b.Weight)) })
	for _, p := range points {
		if len(kept) == 0 || p.Weight < kept[len(kept)-1].Weight {
			kept = append(kept, p)
		}
	}
	return kept
}

func (c Case) items() int {
	if c.RemoveVertices {
		return c.graph.NumVertices()
	}
	return c.graph.NumEdges()
}

func (c Case) item(i int) (p Point, removable bool) {
	p.Cost = 1
	if c.Costs != nil {
		p.Cost = c.Costs[i]
	}
	if !c.RemoveVertices {
		p.Weight = c.graph.Edge(graphcore.EdgeID(i)).Weight
		return p, min(p.Cost, p.Weight) >= 0
	}
	p.Weight = c.VertexWeights[i]
	isTerminal := slices.Contains(c.Terminals.Source, vertex(i)) || slices.Contains(c.Terminals.Sink, vertex(i))
	return p, min(p.Cost, p.Weight) >= 0 && !isTerminal
}

// separates reports whether no path is left once some items are removed.
func (c Case) separates(removed []bool) bool {
	reached := make([]bool, c.graph.NumVertices())
	queue := slices.Clone(c.Terminals.Source)
	for i := 0; i < len(queue); i++ {
		u := queue[i]
		if reached[u] || c.RemoveVertices && removed[u] {
			continue
		}
		reached[u] = true
		for _, a := range c.graph.Arcs(u) {
			wrongWay := c.arcs[a.Edge] && c.graph.Edge(a.Edge).U != u
			if !wrongWay && (c.RemoveVertices || !removed[a.Edge]) {
				queue = append(queue, a.To)
			}
		}
	}
	return !slices.ContainsFunc(c.Terminals.Sink, func(v vertex) bool { return reached[v] })
}

// Check returns an error unless the items are removable and in order, add up to the point, and
// separate the terminals.
func (c Case) Check(items []int, claimed Point) error {
	removed := make([]bool, c.items())
	var sum Point
	for i, item := range items {
		p, removable := c.item(item)
		if !removable || i > 0 && item <= items[i-1] {
			return fmt.Errorf("%d may not be in the cut %v", item, items)
		}
		removed[item] = true
		sum = sum.plus(p)
	}
	if sum != claimed {
		return fmt.Errorf("the cut %v sums to %v, and not to %v", items, sum, claimed)
	}
	if !c.separates(removed) {
		return fmt.Errorf("the cut %v leaves a path", items)
	}
	return nil
}

// Front tries every set of items.
func (c Case) Front() []Point {
	var points []Point
	removed := make([]bool, c.items())
	var decide func(next int, sum Point)
	decide = func(next int, sum Point) {
		if c.separates(removed) {
			points = append(points, sum)
			return
		}
		for i := next; i < len(removed); i++ {
			if p, removable := c.item(i); removable {
				removed[i] = true
				decide(i+1, sum.plus(p))
				removed[i] = false
			}
		}
	}
	decide(0, Point{})
	return nondominated(points)
}

// A place is what becomes of a vertex.
type place uint8

const (
	sourceSide place = iota
	sinkSide
	inCut
)

// maxSpan is the greatest span of a band.
const maxSpan = 4

// recent has the places of the latest vertices, the last first.
type recent [maxSpan]place

// BandFront returns the front of a case that [Band] made with that span. It is a dynamic program
// that places one vertex after another.
func (c Case) BandFront(span int) []Point {
	last := vertex(c.graph.NumVertices() - 1)
	fronts := map[recent][]Point{{}: {{}}}
	for v := vertex(1); v <= last; v++ {
		next := map[recent][]Point{}
		for before, points := range fronts {
			for at := range inCut + 1 {
				price, allowed := c.priceOfPlacing(v, at, before)
				if !allowed || v == last && at != sinkSide {
					continue
				}
				after := recent{at}
				copy(after[1:span], before[:])
				for _, p := range points {
					next[after] = append(next[after], p.plus(price))
				}
			}
		}
		for places, points := range next {
			next[places] = nondominated(points)
		}
		fronts = next
	}
	var all []Point
	for _, points := range fronts {
		all = append(all, points...)
	}
	return nondominated(all)
}

// priceOfPlacing returns what v and its edges to lower vertices add to a cut.
func (c Case) priceOfPlacing(v vertex, at place, before recent) (price Point, allowed bool) {
	if at == inCut {
		if !c.RemoveVertices {
			return Point{}, false
		}
		return c.item(int(v))
	}
	for _, a := range c.graph.Arcs(v) {
		if a.To > v || before[v-1-a.To] == at || before[v-1-a.To] == inCut {
			continue
		}
		onSourceSide := a.To
		if at == sourceSide {
			onSourceSide = v
		}
		if c.arcs[a.Edge] && c.graph.Edge(a.Edge).U != onSourceSide {
			continue
		}
		if c.RemoveVertices {
			return Point{}, false
		}
		p, removable := c.item(int(a.Edge))
		if !removable {
			return Point{}, false
		}
		price = price.plus(p)
	}
	return price, true
}
