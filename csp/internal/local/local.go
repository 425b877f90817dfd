// Package local finds good solutions, and proves nothing. It has four kinds of move:
//
//   - descent and annealing flip one variable at a time;
//   - a cut move flips the best set near a violated rule, which is a minimum cut;
//   - a crossover takes from another solution each connected part that it does better.
//
// No move breaks more hard rules than it mends. A limit on size is kept by an exact penalty:
// the energy is the weight, plus a multiplier times the size beyond the limit.
package local

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

const (
	// The first annealing has firstSweeps sweeps, and each later one a little more, up to lastSweeps.
	firstSweeps, sweepGrowth, lastSweeps = 10, 1.4, 2000

	// After a round the multiplier rises if the size is beyond the limit, and otherwise falls.
	// It stays within a factor multiplierRange of the mean weight.
	multiplierRise, multiplierFall, multiplierRange = 1.6, 0.85, 1e4
)

// A Searcher is for one goroutine. Its methods fail with the meter's error.
type Searcher struct {
	*state
	task *task.Task
	rng  *rand.Rand

	sizeLimit  int32
	multiplier float64
	tieBreak   float64 // what a unit of size adds to the energy, whatever the limit
	meanWeight float64

	occurrences *adjacency.Lists[int32] // by variable: its rules; made when first needed
	cutMoves    cutMover
}

// New returns a searcher that stands at the task's guess.
func New(t *task.Task, meter *work.Meter) (*Searcher, error) {
	st, err := newState(t.Problem, t.Guess(), meter)
	if err != nil {
		return nil, err
	}
	s := &Searcher{state: st, task: t, rng: rand.New(rand.NewPCG(uint64(t.Variables), uint64(len(t.Rules))))}
	s.tieBreak = 0.5 / float64(t.Total.Cost+1)
	s.meanWeight = float64(t.Total.Weight)/float64(t.Total.Cost+1) + s.tieBreak
	s.multiplier = s.meanWeight
	return s, nil
}

// Polish descends from some values, crosses the result with the task's guess, and offers it.
func (s *Searcher) Polish(values rules.Values) error {
	s.aim()
	if err := s.moveTo(values); err != nil {
		return err
	}
	return s.settle(s.task.Guess())
}

// Search improves the solutions of a task until nothing is wanted.
func Search(t *task.Task, meter *work.Meter) error {
	s, err := New(t, meter)
	if err != nil {
		return err
	}
	for sweeps := float64(firstSweeps); s.aim(); sweeps = min(sweeps*sweepGrowth, lastSweeps) {
		if err := s.cross(s.task.Guess()); err != nil {
			return err
		}
		if err := s.moveSets(sweeps); err != nil {
			return err
		}
		before := slices.Clone(s.values)
		if err := s.anneal(int(sweeps)); err != nil {
			return err
		}
		if err := s.settle(before); err != nil {
			return err
		}
		s.adjustMultiplier()
	}
	return nil
}

// aim chooses the limit on size, and reports whether any solution is wanted.
func (s *Searcher) aim() bool {
	wanted := s.task.Wanted()
	if len(wanted) == 0 {
		return false
	}
	upper := wanted[len(wanted)-1]
	switch {
	case s.task.OneObjective():
		upper = s.task.Total
	case s.task.Order == front.Cheapest:
		upper = wanted[0]
	case s.task.Order == front.WholeFront:
		upper = wanted[s.rng.IntN(len(wanted))]
	}
	s.sizeLimit = int32(upper.Cost)
	return true
}

func (s *Searcher) adjustMultiplier() {
	if s.violated.size > s.sizeLimit {
		s.multiplier = min(s.multiplier*multiplierRise, s.meanWeight*multiplierRange)
	} else {
		s.multiplier = max(s.multiplier*multiplierFall, s.meanWeight/multiplierRange)
	}
}

// rise returns by how much a change would raise the energy from a tally.
func (s *Searcher) rise(from, change tally) float64 {
	if change.hard != 0 {
		return math.Inf(int(change.hard))
	}
	excess := max(from.size+change.size, s.sizeLimit) - max(from.size, s.sizeLimit)
	return float64(change.weight) + s.tieBreak*float64(change.size) + s.multiplier*float64(excess)
}

// offer hands the present values to the task, if they are wanted.
func (s *Searcher) offer() {
	if s.violated.hard == 0 && s.task.Wanted().Contains(s.violated.pair()) {
		s.task.Offer(s.values)
		s.steps += work.PerEdge * len(s.Rules)
	}
}

// settle descends, and takes what is better in another solution.
func (s *Searcher) settle(other rules.Values) error {
	if err := s.descend(); err != nil {
		return err
	}
	before := s.violated
	if err := s.cross(other); err != nil || s.violated == before {
		return err
	}
	return s.descend()
}

// tryFlipping flips a set, and flips it back if that raised the energy.
func (s *Searcher) tryFlipping(set []int32) error {
	before := s.violated
	if err := s.flipAll(set); err != nil {
		return err
	}
	if s.rise(before, s.violated.plus(before.times(-1))) > 0 {
		return s.flipAll(set)
	}
	return nil
}

// cross tries each connected set of the variables that have other values in another solution.
func (s *Searcher) cross(other rules.Values) error {
	seen := make([]bool, s.Variables)
	var set []int32
	include := func(v int32) {
		if !seen[v] && s.values[v] != other[v] {
			seen[v] = true
			set = append(set, v)
		}
	}
	for first := range int32(s.Variables) {
		set = set[:0]
		include(first)
		for i := 0; i < len(set); i++ {
			s.forEachNeighbour(set[i], include)
			if err := s.spend(); err != nil {
				return err
			}
		}
		if err := s.tryFlipping(set); err != nil {
			return err
		}
	}
	s.offer()
	return nil
}

func (s *Searcher) forEachNeighbour(v int32, visit func(int32)) {
	for _, c := range s.couplings.Of(v) {
		visit(c.other)
	}
	s.steps += len(s.couplings.Of(v))
	for _, index := range s.long.Of(v) {
		for l := range s.Rules[index].Body.Literals {
			visit(l.Var())
		}
		s.steps += len(s.Rules[index].Body)
	}
}
