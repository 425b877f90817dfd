package eliminate

import (
	"cmp"
	"slices"

	"github.com/flowaug/cutkit/internal/work"
)

// fewRows is so few rows for each variable that no other order is worth looking for.
const fewRows = 64

// A Plan is an order that eliminates every variable.
type Plan struct {
	Order []int32
	Rows  float64 // that its steps sum, all together
}

// Plan is [NewPlan] for the problem.
func (p Problem) Plan(maxWidth int, meter *work.Meter) (Plan, error) {
	return NewPlan(p.Variables, p.Pairs, maxWidth, meter)
}

// NewPlan returns the cheaper of two greedy orders. It fails with [work.ErrTooLarge] if both
// need a table on more than maxWidth variables, or with the meter's error.
func NewPlan(variables int, pairs Pairs, maxWidth int, meter *work.Meter) (Plan, error) {
	var best *Plan
	for _, heuristic := range [...]func(*Interaction, int) ([]int32, error){(*Interaction).MinDegree, (*Interaction).Frontal} {
		g, err := NewInteraction(variables, pairs, meter)
		if err != nil {
			return Plan{}, err
		}
		order, err := heuristic(g, maxWidth)
		if err != nil {
			return Plan{}, err
		}
		if len(order) < variables {
			continue
		}
		plan := Plan{Order: order}
		for _, v := range order {
			plan.Rows += float64(int(2) << g.degree(v))
		}
		if best == nil || plan.Rows < best.Rows {
			best = &plan
		}
		if best.Rows <= fewRows*float64(variables) {
			break
		}
	}
	if best == nil {
		return Plan{}, work.ErrTooLarge
	}
	return *best, nil
}

// MinDegree eliminates a variable of least degree for as long as that is at most maxWidth,
// and returns the order. It suits graphs that are like trees.
func (g *Interaction) MinDegree(maxWidth int) ([]int32, error) {
	queues := make([][]int32, maxWidth+1) // by degree; an entry may be out of date
	enqueue := func(v int32) {
		if degree := g.degree(v); degree <= maxWidth {
			queues[degree] = append(queues[degree], v)
		}
	}
	for v := range g.neighbours {
		enqueue(int32(v))
	}
	var order []int32
	for least := 0; least <= maxWidth; {
		if len(queues[least]) == 0 {
			least++
			continue
		}
		v := queues[least][0]
		queues[least] = queues[least][1:]
		if g.degree(v) != least || !g.eliminable(v, maxWidth) {
			continue
		}
		if err := g.eliminate(v); err != nil {
			return nil, err
		}
		order = append(order, v)
		for _, u := range g.neighbours[v] {
			enqueue(u)
			least = min(least, g.degree(u))
		}
	}
	return g.appendRest(order, maxWidth), nil
}

// Frontal eliminates a variable of least degree among the neighbours of the last, starting
// from the lowest, for as long as that degree is at most maxWidth. It returns the order. It
// suits long graphs, numbered from one end.
func (g *Interaction) Frontal(maxWidth int) ([]int32, error) {
	byDegree := func(u, v int32) int { return cmp.Or(g.degree(u)-g.degree(v), int(u-v)) }
	var order []int32
	for start := range int32(len(g.neighbours)) {
		for v := start; !g.eliminated[v] && !g.isHub(v); {
			if g.degree(v) > maxWidth {
				return order, nil
			}
			if err := g.eliminate(v); err != nil {
				return nil, err
			}
			order = append(order, v)
			if g.degree(v) > 0 {
				v = slices.MinFunc(g.neighbours[v], byDegree)
			}
		}
	}
	return g.appendRest(order, maxWidth), nil
}

// appendRest appends the variables that are left, such as hubs, if they are few enough. It
// takes them to be all adjacent.
func (g *Interaction) appendRest(order []int32, maxWidth int) []int32 {
	if len(g.eliminated)-len(order) > maxWidth+1 {
		return order
	}
	var rest []int32
	for v, eliminated := range g.eliminated {
		if !eliminated {
			rest = append(rest, int32(v))
		}
	}
	for i, v := range rest {
		g.eliminated[v] = true
		g.neighbours[v] = rest[i+1:]
	}
	return append(order, rest...)
}
