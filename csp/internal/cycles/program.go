package cycles

// The cycle relaxation, as a linear program on a pool of cycles:
//
//	minimize    Σ cost[e]·x[e]
//	subject to  Σ x[e] ≥ 1 on each cycle,  Σ use[e]·x[e] ≤ budget,  x ≥ 0.
//
// Its dual has an amount for each cycle, and a Lagrange multiplier for the budget. It is solved by
// the proximal point method: x is drawn to a centre, which makes the dual smooth, so that raising
// one amount at a time converges (Hildreth, 1957). The centre then moves to x. Given the dual,
//
//	x[e] = max(0, centre[e] + mobility[e]·(load[e] − cost[e] − multiplier·use[e])),
//
// where the load of an edge is the sum of the amounts through it. All this is in floating point,
// and proves nothing until its amounts are put in a [Packing].

import (
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// The sum of the lengths of the pool's cycles is at most maxPoolEach for each edge, and maxPool.
	maxPoolEach, maxPool = 48, 1 << 26

	// Steps on amounts are too short wherever x is clipped, so they are taken this much longer.
	overRelaxation = 1.3

	// The overload that moves an edge's x by 1 in a step is this much of its own cost, plus this much of
	// the mean. Much more makes x slow to settle, and much less the amounts.
	ownInertia, meanInertia = 0.7, 0.5
)

// A variable is the program's view of an edge.
type variable struct {
	level    float64 // x, before it is clipped at 0
	mobility float64
}

func (v *variable) x() float64 { return max(v.level, 0) }

// A row is a cycle in the pool.
type row struct {
	start, end int32 // in members
	key        uint64
	amount     float64
	stiffness  float64 // the inverse of its edges' mobilities together
}

type program struct {
	meter     *work.Meter
	variables []variable
	centres   []float64

	use        []float64 // by edge; nil if there is no budget
	budget     float64
	multiplier float64

	rows    []row
	members []int32
	known   map[uint64]struct{} // the keys of the rows
}

// newProgram returns a program with no cycles, and no budget.
func newProgram(costs []float64, meanCost float64, meter *work.Meter) *program {
	p := &program{
		meter:     meter,
		variables: make([]variable, len(costs)),
		centres:   make([]float64, len(costs)),
		known:     map[uint64]struct{}{},
	}
	for e, cost := range costs {
		mobility := 1 / (ownInertia*cost + meanInertia*meanCost)
		p.variables[e] = variable{level: -mobility * cost, mobility: mobility}
	}
	return p
}

func (p *program) edgesOf(r *row) []int32 { return p.members[r.start:r.end] }

// add puts a cycle in the pool with an amount, and takes a step on it. It does nothing if the
// cycle is there already, or the pool is full.
func (p *program) add(cycle []int32, amount float64) {
	r := row{start: int32(len(p.members)), end: int32(len(p.members) + len(cycle))}
	var mobility float64
	for _, e := range cycle {
		r.key += scramble(e)
		mobility += p.variables[e].mobility
	}
	if _, known := p.known[r.key]; known || len(p.members) > min(maxPoolEach*len(p.variables), maxPool) {
		return
	}
	r.stiffness = 1 / mobility
	p.known[r.key] = struct{}{}
	p.members = append(p.members, cycle...)
	p.raise(&r, amount)
	p.step(&r)
	p.rows = append(p.rows, r)
}

// scramble is the mixing function of SplitMix64.
func scramble(e int32) uint64 {
	z := (uint64(e) + 1) * 0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

func (p *program) raise(r *row, by float64) {
	r.amount += by
	for _, e := range p.edgesOf(r) {
		v := &p.variables[e]
		v.level += v.mobility * by
	}
}

// step changes an amount so that the cycle's x would sum to 1, if none of them were clipped.
func (p *program) step(r *row) {
	var sum float64
	for _, e := range p.edgesOf(r) {
		sum += p.variables[e].x()
	}
	if by := max((1-sum)*r.stiffness*overRelaxation, -r.amount); by != 0 {
		p.raise(r, by)
	}
}

// iterate takes a step on each amount, there and back, and on the multiplier. It then moves the centre.
func (p *program) iterate() error {
	for i := range 2 * len(p.rows) {
		r := &p.rows[min(i, 2*len(p.rows)-1-i)]
		p.step(r)
		if err := p.meter.Spend(2 * int(r.end-r.start)); err != nil {
			return err
		}
	}
	p.stepMultiplier()
	for e := range p.variables {
		v := &p.variables[e]
		x := v.x()
		v.level += x - p.centres[e]
		p.centres[e] = x
	}
	return p.meter.Spend(len(p.variables))
}

// stepMultiplier takes a Newton step towards using just the budget.
func (p *program) stepMultiplier() {
	var used, slope float64
	for e, use := range p.use {
		if v := &p.variables[e]; v.level > 0 {
			used += use * v.level
			slope += use * use * v.mobility
		}
	}
	if slope == 0 {
		return
	}
	by := max((used-p.budget)/slope, -p.multiplier)
	p.multiplier += by
	for e, use := range p.use {
		v := &p.variables[e]
		v.level -= v.mobility * use * by
	}
}

// forget drops the cycles that have no amount.
func (p *program) forget() error {
	rows, members := p.rows[:0], p.members[:0]
	for _, r := range p.rows {
		if err := p.meter.Spend(work.PerEdge); err != nil {
			return err
		}
		if r.amount == 0 {
			delete(p.known, r.key)
			continue
		}
		edges := p.edgesOf(&r)
		r.start = int32(len(members))
		members = append(members, edges...)
		r.end = int32(len(members))
		rows = append(rows, r)
	}
	p.rows, p.members = rows, members
	return nil
}
