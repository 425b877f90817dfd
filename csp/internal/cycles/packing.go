package cycles

// A packing in exact integers, and the greedy way to fill one.

import (
	"math"
	"math/bits"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// fineBits is how many binary places an amount has beyond those of the objective, if they fit.
	fineBits = 16

	// Each pass of fill searches fillGrowth times further. Once they have scanned the graph
	// fillScans times, they end with one that adds less than one part in worthAPass.
	fillGrowth, fillScans, worthAPass = 4, 8, 200
)

// A Packing is an amount for each of some cycles, at one multiplier.
type Packing struct {
	graph     *Graph
	meter     *work.Meter
	objective multiplier.Objective
	places    int // an amount counts the objective's value in units of 2^-places

	reduced []int64 // by edge: its reduced cost
	total   int64

	// Once the packing is full, the values satisfy every edge of positive reduced cost.
	values rules.Values

	// record, if set, hears of each cycle that fill packs.
	record func(cycle []int32, amount int64)

	// The search from both ends of an edge.
	reached []reach // by vertex
	search  int32
	ends    [2]end
	cycle   []int32
	scanned int // arcs, by all searches
}

// A reach says how a search came to a vertex.
type reach struct {
	mark int32 // the search, plus which end it came from
	edge int32 // or -1 at the end itself
}

// An end is one side of the search.
type end struct {
	queue   []int32
	next    int
	scanned int // arcs
}

// newPacking returns an empty packing for the objective weight + mu·size.
func newPacking(g *Graph, t *task.Task, mu float64, values rules.Values, meter *work.Meter) *Packing {
	p := &Packing{
		graph:     g,
		meter:     meter,
		objective: multiplier.NewObjective(mu, multiplier.Estimate(mu, t.Total)+1, t.Total.Cost),
		reduced:   make([]int64, len(g.edges)),
		values:    slices.Clone(values),
		reached:   make([]reach, g.vertices),
	}
	const valueBits = 62
	p.places = max(0, min(fineBits, valueBits-bits.Len64(uint64(p.objective.Value(t.Total)))))
	for id, pair := range g.pairs {
		p.reduced[id] = p.objective.Value(pair) << p.places
	}
	return p
}

// Pack packs greedily for the objective weight + mu·size. The nearer the values are to the best,
// the better the packing is.
func Pack(g *Graph, t *task.Task, mu float64, values rules.Values, meter *work.Meter) (*Packing, error) {
	p := newPacking(g, t, mu, values, meter)
	return p, p.fill()
}

// Bound returns the packing's lower bound, which holds even if filling it was stopped.
func (p *Packing) Bound() multiplier.Bound {
	roundedUp := (p.total + 1<<p.places - 1) >> p.places
	return multiplier.Bound{Objective: p.objective, Least: roundedUp}
}

// gap returns by how much the value of a solution in a region may exceed the total.
func (p *Packing) gap(open front.Region) int64 { return p.objective.Ceiling(open)<<p.places - p.total }

// Values returns values that violate only edges that the cycles have used up.
func (p *Packing) Values() rules.Values { return p.values }

// add packs a cycle, which has no edge twice, with as much of an amount as fits. It returns that.
func (p *Packing) add(cycle []int32, amount int64) int64 {
	for _, id := range cycle {
		amount = min(amount, p.reduced[id])
	}
	for _, id := range cycle {
		p.reduced[id] -= amount
	}
	p.total += amount
	return amount
}

// fill closes each violated edge into shortest cycles of satisfied edges. Short cycles use up the
// least, so the first passes look only nearby. Long ones cost far more time and gain little, so
// some edges may be left violated. Their reduced costs are written off.
func (p *Packing) fill() error {
	var violated []int32
	for id, e := range p.graph.edges {
		if p.reduced[id] > 0 && !e.holds(p.values) {
			violated = append(violated, int32(id))
		}
	}
	isOpen := func(id int32) bool { return p.reduced[id] > 0 && !p.graph.edges[id].holds(p.values) }
	for vertices := 2; len(violated) > 0; vertices *= fillGrowth {
		before := p.total
		for _, id := range violated {
			for progress := true; progress && isOpen(id); {
				var err error
				progress, err = p.resolve(id, vertices)
				if err != nil {
					return err
				}
			}
		}
		violated = slices.DeleteFunc(violated, func(id int32) bool { return !isOpen(id) })
		if p.scanned > fillScans*len(p.graph.arcs.Entries) && p.total-before <= p.total/worthAPass {
			break
		}
	}
	for _, id := range violated {
		p.reduced[id] = 0
	}
	makeConstantTrue(p.values)
	return p.meter.Spend(len(p.reduced))
}

// resolve searches from both ends of a violated edge, along satisfied edges of positive reduced
// cost. If the searches meet, it packs that cycle. If one runs out first, it flips all that this
// one has reached, which satisfies the edge and breaks none of those. It reports false if neither
// happens within that many vertices.
func (p *Packing) resolve(id int32, vertices int) (bool, error) {
	p.startSearch(id)
	for range vertices {
		side, exhausted := p.nextSide()
		e := &p.ends[side]
		if exhausted {
			for _, v := range e.queue {
				p.values[v] = !p.values[v]
			}
			return true, nil
		}
		u := e.queue[e.next]
		e.next++
		p.scanned += p.graph.degree(u)
		met := p.scan(side, u, id)
		if err := p.meter.Spend(work.PerEdge + 2*p.graph.degree(u)); err != nil || met {
			return met, err
		}
	}
	return false, nil
}

func (p *Packing) startSearch(id int32) {
	if p.search > math.MaxInt32/2 {
		clear(p.reached)
		p.search = 0
	}
	p.search += 2
	e := p.graph.edges[id]
	for side, v := range [...]int32{e.x.Var(), e.y.Var()} {
		p.ends[side] = end{queue: append(p.ends[side].queue[:0], v)}
		p.reached[v] = reach{mark: p.search + int32(side), edge: -1}
	}
}

// nextSide returns the end that has run out, or else the one that will have scanned less. That
// keeps a hub from being scanned when the other end can reach it.
func (p *Packing) nextSide() (side int32, exhausted bool) {
	var after [2]int
	for side := range p.ends {
		e := &p.ends[side]
		if e.next == len(e.queue) {
			return int32(side), true
		}
		after[side] = e.scanned + p.graph.degree(e.queue[e.next])
	}
	if after[1] < after[0] {
		side = 1
	}
	p.ends[side].scanned = after[side]
	return side, false
}

// scan follows the arcs of a vertex. If one leads to the other end's search, it packs the cycle.
func (p *Packing) scan(side, u, closing int32) (met bool) {
	own := p.search + side
	from := p.values.True(u)
	for _, a := range p.graph.arcs.Of(u) {
		v := a.to.Var()
		mark := p.reached[v].mark
		if mark == own || !p.values.Holds(a.from(from)) || p.reduced[a.edge] == 0 {
			continue
		}
		if mark != own^1 {
			p.reached[v] = reach{mark: own, edge: a.edge}
			p.ends[side].queue = append(p.ends[side].queue, v)
			continue
		}
		p.cycle = append(p.cycle[:0], closing, a.edge)
		p.appendPath(u)
		p.appendPath(v)
		amount := p.add(p.cycle, math.MaxInt64)
		if p.record != nil {
			p.record(p.cycle, amount)
		}
		return true
	}
	return false
}

// appendPath extends the cycle by the way back from a vertex to its end.
func (p *Packing) appendPath(v int32) {
	for id := p.reached[v].edge; id >= 0; id = p.reached[v].edge {
		p.cycle = append(p.cycle, id)
		e := p.graph.edges[id]
		v ^= e.x.Var() ^ e.y.Var() // the other end
	}
}
