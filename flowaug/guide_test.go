package flowaug

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/mincut"
)

// A guide is a chooser that knows the cut, and makes the guesses that the
// paper's proof relies on. Guesses that the proof leaves free go to the dice.
type guide struct {
	cut         []edgeID
	dice        dice
	probability float64 // of the guesses that were not free
	fault       error   // the first right guess that had no chance
	topics      *[aboutCrossSize + 1]int
}

func newGuide(cut []edgeID, rng *rand.Rand) *guide {
	return &guide{cut: cut, dice: dice{rng}, probability: 1, topics: new([aboutCrossSize + 1]int)}
}

func (g *guide) choose(q guess) int {
	answer, bound := g.viewOf(q.in).answer(q)
	if !bound {
		return g.dice.choose(q)
	}
	g.topics[q.about]++
	odds := q.odds
	if odds == nil {
		odds = slices.Repeat([]int{1}, q.high-q.low+1)
	}
	if answer < q.low || answer > q.high || odds[answer-q.low] == 0 {
		if g.fault == nil {
			g.fault = fmt.Errorf("topic %d: the answer %d has no chance in %d..%d with odds %v", q.about, answer, q.low, q.high, q.odds)
		}
		return g.dice.choose(q)
	}
	total := 0
	for _, x := range odds {
		total += x
	}
	g.probability *= float64(odds[answer-q.low]) / float64(total)
	return answer
}

// A view is the cut as it lies in one part.
type view struct {
	*part
	inCut      []bool
	components *graphcore.Partition
}

func (g *guide) viewOf(p *part) view {
	v := view{p, make([]bool, p.g.NumEdges()), graphcore.NewPartition(p.g.NumVertices())}
	for id, e := range p.g.Edges() {
		v.inCut[id] = slices.Contains(g.cut, p.edge[id])
		if !v.inCut[id] {
			v.components.Join(e.U, e.V)
		}
	}
	return v
}

func (v view) label(u vertex) label {
	switch {
	case v.components.Same(u, source):
		return sourceLabel
	case v.components.Same(u, sink):
		return sinkLabel
	}
	return neitherLabel
}

// count returns the edges of the cut, and of its core, with both ends in the
// region or at a terminal.
func (v view) count(region []vertex) (size, core int) {
	within := func(u vertex) bool { return u == source || u == sink || slices.Contains(region, u) }
	for id, e := range v.g.Edges() {
		if v.inCut[id] && within(e.U) && within(e.V) {
			size++
			if v.label(e.U) != neitherLabel && v.label(e.V) != neitherLabel {
				core++
			}
		}
	}
	return size, core
}

func (v view) affected(b mincut.Bundle) bool {
	for _, u := range b.Vertices {
		for _, a := range v.g.Arcs(u) {
			if !v.components.Same(u, b.Vertices[0]) || !v.components.Same(u, a.To) {
				return true
			}
		}
	}
	return false
}

// strongStretch returns the strongly affected stretch of Lemma 3.15, with the
// number of edges of the cut that touch it.
func (v view) strongStretch(d *mincut.Decomposition) (a, b, size int) {
	for a = 0; a < len(d.Bundles); a = b + 2 {
		var region []vertex
		for b = a - 1; b+1 < len(d.Bundles) && v.affected(d.Bundles[b+1]); b++ {
			region = append(region, d.Bundles[b+1].Vertices...)
		}
		has := func(l label) bool { return slices.ContainsFunc(region, func(u vertex) bool { return v.label(u) == l }) }
		if has(sourceLabel) && has(sinkLabel) {
			for id, e := range v.g.Edges() {
				if v.inCut[id] && slices.Contains(region, e.U) {
					size++
				}
			}
			return a, b, size
		}
	}
	panic("no stretch is strongly affected")
}

func indicator(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (v view) answer(q guess) (answer int, bound bool) {
	if v.components.Same(source, sink) {
		return 0, false // a red stretch that the cut does not touch
	}
	typeOf := func(c crossing) int { return slices.Index(edgeTypes[:], edgeType{v.label(c.left), v.label(c.right)}) }
	size, core := v.count(q.region)
	switch q.about {
	case aboutRegionFlow:
		return core, true
	case aboutRegionSize:
		return size, true
	case aboutType:
		return typeOf(q.crossings[q.index]), true
	case aboutTypeCount, aboutCrossSize:
		for _, c := range q.crossings {
			answer += indicator(q.about == aboutTypeCount && typeOf(c) == q.index || q.about == aboutCrossSize && v.inCut[c.edge])
		}
		return answer, true
	}
	a, b, size := v.strongStretch(q.bundles)
	switch q.about {
	case aboutMode:
		return indicator(a < b), true
	case aboutColour:
		return indicator(a <= q.index && q.index <= b), a-1 <= q.index && q.index <= b+1 || v.affected(q.bundles.Bundles[q.index])
	case aboutWholeSize:
		return indicator(size == q.index), true
	}
	return size, true
}
