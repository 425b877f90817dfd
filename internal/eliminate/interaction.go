package eliminate

import (
	"slices"

	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/work"
)

// hubDegree is the degree past which a variable is left to the very end, and its list of
// neighbours is no longer kept up. That bounds the work for each variable.
const hubDegree = 256

// Pairs calls visit for each two variables that share a factor. A pair may be repeated. It
// stops at the first error of visit, and returns it.
type Pairs func(visit func(u, v int32) error) error

// Pairs implements [Pairs] for the problem.
func (p Problem) Pairs(visit func(u, v int32) error) error {
	var scope []int32
	for factor := range int32(p.Factors) {
		scope = p.AppendScope(scope[:0], factor)
		for i, v := range scope {
			for _, u := range scope[:i] {
				if err := visit(u, v); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// An Interaction is the graph in which two variables are adjacent if a table mentions both.
// It plays an elimination through, to learn its cost beforehand.
type Interaction struct {
	meter      *work.Meter
	neighbours [][]int32
	eliminated []bool

	// A variable is in the marked set if its stamp is the present one.
	stamps []int32
	stamp  int32
}

// NewInteraction returns the graph of the pairs, which it ranges over twice. It and its
// methods fail with the meter's error.
func NewInteraction(variables int, pairs Pairs, meter *work.Meter) (*Interaction, error) {
	var lists adjacency.Lists[int32]
	lists.Reset(variables)
	err := pairs(func(u, v int32) error {
		lists.Count(u)
		lists.Count(v)
		return meter.Spend(work.PerEdge / 2)
	})
	if err != nil {
		return nil, err
	}
	lists.Allocate()
	err = pairs(func(u, v int32) error {
		lists.Add(u, v)
		lists.Add(v, u)
		return meter.Spend(work.PerEdge / 2)
	})
	if err != nil {
		return nil, err
	}
	g := &Interaction{
		meter:      meter,
		neighbours: make([][]int32, variables),
		eliminated: make([]bool, variables),
		stamps:     make([]int32, variables),
	}
	for v := range int32(variables) {
		g.neighbours[v] = g.distinct(lists.Of(v), v)
		if err := meter.Spend(len(lists.Of(v))); err != nil {
			return nil, err
		}
	}
	return g, nil
}

// distinct drops from a list, in place, its repeats and the variable itself.
func (g *Interaction) distinct(list []int32, v int32) []int32 {
	g.markOnly([]int32{v})
	kept := list[:0]
	for _, u := range list {
		if !g.marked(u) {
			g.stamps[u] = g.stamp
			kept = append(kept, u)
		}
	}
	return kept
}

func (g *Interaction) markOnly(variables []int32) {
	g.stamp++
	for _, v := range variables {
		g.stamps[v] = g.stamp
	}
}

func (g *Interaction) marked(v int32) bool { return g.stamps[v] == g.stamp }

// Scope returns the neighbours of v: now, or when it was eliminated.
func (g *Interaction) Scope(v int32) []int32 { return g.neighbours[v] }

func (g *Interaction) degree(v int32) int { return len(g.neighbours[v]) }

func (g *Interaction) isHub(v int32) bool { return g.degree(v) > hubDegree }

func (g *Interaction) eliminable(v int32, maxWidth int) bool {
	return !g.eliminated[v] && !g.isHub(v) && g.degree(v) <= maxWidth
}

// eliminate removes v, and makes its neighbours adjacent to each other.
func (g *Interaction) eliminate(v int32) error {
	g.eliminated[v] = true
	scope := g.neighbours[v]
	steps := work.PerEdge
	for _, u := range scope {
		if g.isHub(u) {
			continue
		}
		list := g.neighbours[u]
		list[slices.Index(list, v)] = list[len(list)-1]
		list = list[:len(list)-1]
		g.markOnly(list)
		for _, x := range scope {
			if x != u && !g.marked(x) {
				list = append(list, x)
			}
		}
		g.neighbours[u] = list
		steps += len(list)
	}
	return g.meter.Spend(steps)
}
