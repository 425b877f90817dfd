package cycles

import (
	"math"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/multiplier"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// A round separates once, and then iterates this often.
	iterationsPerRound = 12

	// Each call of Improve takes one round, and one more for every so many rounds before it.
	roundsPerExtraRound = 4

	// The first round looks for cycles that fall short by firstTolerance, with a toll of tollShare
	// of that, scanning firstScan arcs from each end. Later rounds look ever more closely.
	firstTolerance, tollShare, firstScan = 0.15, 0.3, 400
)

// A Relaxation converges to the best packing for a task, and to the best multiplier.
type Relaxation struct {
	graph     *Graph
	task      *task.Task
	meter     *work.Meter
	program   *program
	separator *separator

	// bySize says that the program minimizes the size within a budget on weight, and not the
	// other way round.
	bySize bool

	values rules.Values // the last rounding of x
	rounds int
}

// NewRelaxation returns a relaxation that has yet to start.
func NewRelaxation(g *Graph, t *task.Task, meter *work.Meter) *Relaxation {
	return &Relaxation{graph: g, task: t, meter: meter}
}

// Improve works for a while on the open region, for longer at each call, and returns a full packing.
func (r *Relaxation) Improve(open front.Region) (*Packing, error) {
	if err := r.aim(open); err != nil {
		return nil, err
	}
	for range 1 + r.rounds/roundsPerExtraRound {
		if err := r.takeRound(); err != nil {
			return nil, err
		}
	}
	return r.pack()
}

func (r *Relaxation) takeRound() error {
	r.rounds++
	tolerance := firstTolerance / math.Sqrt(float64(r.rounds))
	r.separator.toll = float32(tollShare * tolerance)
	r.separator.maxScanned = firstScan * r.rounds
	for id, e := range r.graph.edges {
		if e.holds(r.values) { // every contradictory cycle has an edge that does not
			continue
		}
		if err := r.separator.separate(int32(id), tolerance); err != nil {
			return err
		}
	}
	for range iterationsPerRound {
		if err := r.program.iterate(); err != nil {
			return err
		}
	}
	if err := r.program.forget(); err != nil {
		return err
	}
	return r.roundToValues()
}

// Values returns the relaxation's solution, rounded.
func (r *Relaxation) Values() rules.Values { return r.values }

// Standing returns what a packing of this relaxation proves at its budget, and how far it is from
// excluding a region. Both are in the unit of the program's cost.
func (r *Relaxation) Standing(p *Packing, open front.Region) (bound, gap float64) {
	unit := r.unit(p)
	return float64(p.total)/unit - r.program.multiplier*r.program.budget, float64(p.gap(open)) / unit
}

// aim points the program at one local upper bound. Until there is a solution, the size is what
// decides whether there is any.
func (r *Relaxation) aim(open front.Region) error {
	t := r.task
	upper := open[len(open)-1]
	if t.Order == front.Cheapest {
		upper = open[0]
	}
	bySize := t.Uniform() || t.Order == front.Cheapest || upper.Weight == t.Total.Weight && upper.Cost < t.Total.Cost
	if r.program == nil || bySize != r.bySize {
		r.bySize = bySize
		if err := r.start(); err != nil {
			return err
		}
	}
	_, r.program.budget = r.split(upper)
	return nil
}

// split returns a pair's cost in the program, and its use of the budget.
func (r *Relaxation) split(p front.Pair) (cost, use float64) {
	if r.bySize {
		return float64(p.Cost), float64(p.Weight)
	}
	return float64(p.Weight), float64(p.Cost)
}

// mu returns the program's multiplier, as the weight that a unit of size is worth.
func (r *Relaxation) mu() float64 {
	switch {
	case !r.bySize:
		return r.program.multiplier
	case r.program.multiplier == 0:
		return multiplier.Infinite
	}
	return 1 / r.program.multiplier
}

// unit returns the amount in a packing that one unit of the program's cost comes to.
func (r *Relaxation) unit(p *Packing) float64 {
	one := multiplier.Solution{Weight: 1}
	if r.bySize {
		one = multiplier.Solution{Cost: 1}
	}
	return math.Ldexp(p.objective.Approximate(one), p.places)
}

// start makes the program, with the cycles of a greedy packing.
func (r *Relaxation) start() error {
	costs, uses := make([]float64, len(r.graph.edges)), make([]float64, len(r.graph.edges))
	for e, pair := range r.graph.pairs {
		costs[e], uses[e] = r.split(pair)
	}
	total, _ := r.split(r.task.Total)
	r.program = newProgram(costs, total/float64(r.task.Total.Cost), r.meter)
	if !r.task.OneObjective() {
		r.program.use = uses
	}
	r.separator = newSeparator(r.graph, r.program)

	p := newPacking(r.graph, r.task, r.mu(), r.task.Guess(), r.meter)
	unit := r.unit(p)
	p.record = func(cycle []int32, amount int64) { r.program.add(cycle, float64(amount)/unit) }
	err := p.fill()
	r.values = p.values
	return err
}

// pack puts as much of the program's amounts in a packing as fits, and fills that up.
func (r *Relaxation) pack() (*Packing, error) {
	p := newPacking(r.graph, r.task, r.mu(), r.values, r.meter)
	unit := r.unit(p)
	for i := range r.program.rows {
		row := &r.program.rows[i]
		p.add(r.program.edgesOf(row), int64(min(row.amount*unit, 1<<62)))
		if err := r.meter.Spend(work.PerEdge); err != nil {
			return nil, err
		}
	}
	return p, p.fill()
}
