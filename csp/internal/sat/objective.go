package sat

// Core-guided minimization by the OLL method of Andres, Kaufmann, Matheis and
// Schaub, with stratification and with cores collected before they are relaxed.
//
// Invariant: a model's cost is at least Floor plus the weights of its true softs,
// with each totalizer's outputs as low as they can be. A core is a set of softs of
// which one must be true. It moves their least weight to Floor, and a totalizer
// charges that weight again for each further one.

import (
	"math"
	"slices"
)

const (
	// shrinkMoves is the effort for each test of whether a core needs a literal. A
	// test that succeeds mostly does so at once, and one that fails runs to the end.
	shrinkMoves = 12

	// maxShrinkWork caps the length of a core times the number of variables, past
	// which those tests cost more than a shorter core saves.
	maxShrinkWork = 1 << 19

	// strongOutputs is how many further outputs of each totalizer a limit counts.
	strongOutputs = 4
)

// A soft is a term of the objective as it has been rewritten.
type soft struct {
	Term
	counter *totalizer // if it is an output whose next one is not yet a soft
	count   int
	step    int64 // what each output of the counter costs
}

// An Objective is a sum of terms to minimize, which must be on different variables.
type Objective struct {
	// Floor is a lower bound on the sum, and its minimum after Minimize succeeds.
	Floor int64

	s       *Solver
	given   []Term
	softs   []soft
	index   []int32 // by variable: one more than the index of its soft, or 0
	pending []soft  // the second outputs of cores, yet to be encoded
	best    int64   // the least cost of a model in this Minimize, or -1
}

// NewObjective returns an objective over the solver's literals.
func (s *Solver) NewObjective(terms []Term) (*Objective, error) {
	o := &Objective{s: s, given: terms, softs: make([]soft, 0, len(terms))}
	for _, t := range terms {
		if s.Fixed(t.Lit) {
			o.Floor += t.Weight
		} else if t.Weight > 0 {
			o.addSoft(soft{Term: t})
		}
		if err := s.meter.Spend(stepsPerLiteral); err != nil {
			return nil, err
		}
	}
	return o, o.findExclusions()
}

func (o *Objective) addSoft(t soft) {
	o.s.Prefer(t.Lit.Not())
	o.softs = append(o.softs, t)
	o.index = append(o.index, make([]int32, len(o.s.vars)-len(o.index))...)
	o.index[t.Lit.Var()] = int32(len(o.softs))
}

// softOf returns the index of a literal's soft, if it has one.
func (o *Objective) softOf(l Lit) (int32, bool) {
	if int(l.Var()) >= len(o.index) {
		return 0, false
	}
	i := o.index[l.Var()] - 1
	return i, i >= 0 && o.softs[i].Lit == l
}

// Minimize finds a model of least cost. It calls found after each model, and
// raised after each rise of Floor; if that returns false, it stops as if refuted.
func (o *Objective) Minimize(found func(), raised func() bool) (Outcome, error) {
	o.best = -1
	stratum := o.stratumBelow(math.MaxInt64)
	var assumptions []Lit
	for o.best != o.Floor {
		assumptions = assumptions[:0]
		for _, t := range o.softs {
			if t.Weight >= stratum {
				assumptions = append(assumptions, t.Lit.Not())
			}
		}
		outcome, err := o.s.Solve(assumptions)
		if err != nil || outcome == Refuted && len(o.s.core) == 0 {
			return outcome, err
		}
		if outcome == Satisfied {
			found()
			stratum = o.afterModel(stratum)
			continue
		}
		core, err := o.shrink(slices.Clone(o.s.core))
		if err != nil {
			return Undecided, err
		}
		o.relax(core)
		if !raised() {
			return Refuted, nil
		}
	}
	return Satisfied, nil
}

// afterModel notes a model's cost. Unless that is the least, it brings more softs into play.
// It returns the next stratum.
func (o *Objective) afterModel(stratum int64) int64 {
	if cost := o.cost(); o.best < 0 || cost < o.best {
		o.best = cost
	}
	switch {
	case o.best == o.Floor:
	case len(o.pending) > 0:
		o.encodePending()
	default:
		return o.stratumBelow(stratum - 1)
	}
	return stratum
}

func (o *Objective) cost() (sum int64) {
	for _, t := range o.given {
		if o.s.Holds(t.Lit) {
			sum += t.Weight
		}
	}
	return sum
}

// stratumBelow returns half of the greatest weight up to a limit, and at least 1.
// Heavy softs go first, as a core of mixed weights raises Floor by the lightest.
func (o *Objective) stratumBelow(limit int64) (most int64) {
	for _, t := range o.softs {
		if t.Weight <= limit {
			most = max(most, t.Weight)
		}
	}
	return most/2 + 1
}

// shrink drops the assumptions that a quick solve shows a core not to need.
func (o *Objective) shrink(core []Lit) ([]Lit, error) {
	for i := 0; i < len(core) && len(core) > 2 && len(core) <= maxShrinkWork/len(o.s.vars); {
		rest := slices.Delete(slices.Clone(core), i, i+1)
		outcome, err := o.s.SolveWithin(shrinkMoves, rest)
		if err != nil {
			return nil, err
		}
		if outcome != Refuted || len(o.s.core) == 0 {
			i++
			continue
		}
		core = slices.DeleteFunc(rest, func(l Lit) bool { return !slices.Contains(o.s.core, l) })
	}
	return core, nil
}

// relax rewrites the objective by a core of assumptions.
func (o *Objective) relax(core []Lit) {
	softOf := func(l Lit) *soft { return &o.softs[o.index[l.Var()]-1] }
	least := int64(math.MaxInt64)
	for i, l := range core {
		core[i] = l.Not()
		least = min(least, softOf(l).Weight)
	}
	o.Floor += least
	for _, l := range core {
		softOf(l).Weight -= least
		o.queueNext(softOf(l))
	}
	o.s.Add(core...)
	if len(core) > 1 {
		o.pending = append(o.pending, soft{counter: newTotalizer(core), count: 2, step: least})
	}
}

// queueNext makes the output after a soft one a soft too, if there is one.
func (o *Objective) queueNext(t *soft) {
	if t.counter != nil && t.count < t.counter.inputs {
		o.pending = append(o.pending, soft{counter: t.counter, count: t.count + 1, step: t.step})
	}
	t.counter = nil
}

func (o *Objective) encodePending() {
	for _, t := range o.pending {
		t.Term = Term{t.counter.atLeast(o.s, t.count), t.step}
		o.addSoft(t)
	}
	o.pending = o.pending[:0]
}

// Limit demands a cost of at most the bound. It does so in the rewritten form too,
// where only the bound less Floor is left to spend, which prunes far more.
func (o *Objective) Limit(bound int64) error {
	o.encodePending()
	for round := range int64(strongOutputs) {
		for i := range o.softs {
			if t := &o.softs[i]; t.counter != nil && t.step <= (bound-o.Floor)/(round+1) {
				o.queueNext(t)
			}
		}
		o.encodePending()
	}
	terms := make([]Term, len(o.softs))
	for i, t := range o.softs {
		terms[i] = t.Term
	}
	if _, err := o.s.AddLimit(terms, bound-o.Floor); err != nil || bound <= o.Floor {
		return err
	}
	_, err := o.s.AddLimit(o.given, bound)
	return err
}
