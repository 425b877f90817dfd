package local

// Cut moves, which flip many variables at once, such as a whole cluster on the wrong side.
//
// Take the variables around a violated rule, in the order of a search that prefers satisfied
// rules. Those that flip go to the sink's side of a cut. An earlier variable is the likelier to
// flip, so each clause is charged as if only two of its literals could keep it true:
//
//   - A satisfied clause fails if its latest true literal flips, and its earliest false one does not.
//   - A violated clause fails unless its earliest literal flips.
//
// Each of those is an arc. A cut is then at least what its set would violate, and the cut of the
// empty set is exact. So a minimum cut never makes things worse.

import (
	"context"
	"errors"
	"math"

	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/sat"
	"github.com/flowaug/cutkit/graphcore"
	"github.com/flowaug/cutkit/internal/adjacency"
	"github.com/flowaug/cutkit/internal/work"
	"github.com/flowaug/cutkit/mincut"
)

const (
	// sweepsPerMove is how many sweeps of annealing take as long as cut moves on all variables.
	sweepsPerMove = 100

	// smallestRegion is the fewest variables that a move looks at.
	smallestRegion = 16

	// totalCapacity is what all soft rules come to. It leaves room for a rule to count many times.
	totalCapacity = 1 << 44
)

// In the network, the source stands for every variable outside the region.
const (
	source graphcore.Vertex = iota
	sink
	firstInner
)

type cutMover struct {
	network mincut.Network
	region  []int32
	vertex  []graphcore.Vertex // by variable
	rules   []int32            // those that touch the region
	touched []bool             // by rule: whether it is among them
}

// moveSets makes cut moves, for about as long as that many sweeps take.
func (s *Searcher) moveSets(sweeps float64) error {
	if err := s.prepareCutMoves(); err != nil {
		return err
	}
	var violated []int32
	for i, rule := range s.Rules {
		if !rule.Body.IsFalse() && !rule.Body.Holds(s.values) {
			violated = append(violated, int32(i))
		}
	}
	s.steps += work.PerEdge * len(s.Rules)
	all := float64(s.Variables)
	for left := all * sweeps / sweepsPerMove; left > 0 && len(violated) > 0; {
		body := s.Rules[violated[s.rng.IntN(len(violated))]].Body
		scope := body.AppendScope(nil)
		size := smallestRegion * math.Pow(2*all/smallestRegion, s.rng.Float64())
		if err := s.moveSet(scope[s.rng.IntN(len(scope))], int(size)); err != nil {
			return err
		}
		left -= min(size, all)
	}
	s.offer()
	return nil
}

func (s *Searcher) prepareCutMoves() error {
	if s.occurrences != nil {
		return nil
	}
	s.cutMoves.vertex = make([]graphcore.Vertex, s.Variables)
	s.cutMoves.touched = make([]bool, len(s.Rules))
	s.occurrences = new(adjacency.Lists[int32])
	s.occurrences.Reset(s.Variables)
	err := s.forEachScope(func(_ int32, scope []int32) {
		for _, v := range scope {
			s.occurrences.Count(v)
		}
	})
	if err != nil {
		return err
	}
	s.occurrences.Allocate()
	return s.forEachScope(func(rule int32, scope []int32) {
		for _, v := range scope {
			s.occurrences.Add(v, rule)
		}
	})
}

// moveSet flips the best set among that many variables around a seed.
func (s *Searcher) moveSet(seed int32, size int) error {
	m := &s.cutMoves
	if err := s.growRegion(seed, size); err != nil {
		return err
	}
	if err := s.buildNetwork(); err != nil {
		return err
	}
	err := s.meter.Run(work.PollSteps, func(ctx context.Context) error {
		_, err := m.network.MinCut(ctx, graphcore.Pair(source, sink))
		return err
	})
	if errors.Is(err, graphcore.ErrOverflow) {
		return nil
	}
	if err != nil {
		return err
	}
	stays := m.network.SourceSide(mincut.Source) // the largest set, so that ties move too
	var set []int32
	for _, v := range m.region {
		if !stays[m.vertex[v]] {
			set = append(set, v)
		}
	}
	return s.tryFlipping(set)
}

// growRegion searches breadth first, and crosses a violated rule only when no other is left.
func (s *Searcher) growRegion(seed int32, size int) error {
	m := &s.cutMoves
	for _, v := range m.region {
		m.vertex[v] = source
	}
	for _, index := range m.rules {
		m.touched[index] = false
	}
	m.region, m.rules = m.region[:0], m.rules[:0]
	include := func(l sat.Lit) bool {
		if m.vertex[l.Var()] == source && len(m.region) < size {
			m.vertex[l.Var()] = firstInner + graphcore.Vertex(len(m.region))
			m.region = append(m.region, l.Var())
		}
		return true
	}
	include(sat.Of(seed, true))
	var uncrossed []rules.Body
	for i := 0; i < len(m.region); i++ {
		for _, index := range s.occurrences.Of(m.region[i]) {
			if m.touched[index] {
				continue
			}
			m.touched[index] = true
			m.rules = append(m.rules, index)
			if body := s.Rules[index].Body; body.Holds(s.values) {
				body.Literals(include)
			} else {
				uncrossed = append(uncrossed, body)
			}
			s.steps += rules.Steps
		}
		for i == len(m.region)-1 && len(uncrossed) > 0 {
			uncrossed[0].Literals(include)
			uncrossed = uncrossed[1:]
		}
		if err := s.spend(); err != nil {
			return err
		}
	}
	return nil
}

func (s *Searcher) buildNetwork() error {
	m := &s.cutMoves
	perSize := s.tieBreak
	if s.violated.size > s.sizeLimit {
		perSize += s.multiplier
	} else if !s.task.OneObjective() {
		perSize += s.multiplier * s.rng.Float64()
	}
	scale := totalCapacity / (float64(s.task.Total.Weight) + perSize*float64(s.task.Total.Cost+1))

	m.network.Reset(int(firstInner)+len(m.region), 2*len(m.rules))
	for _, index := range m.rules {
		rule := &s.Rules[index]
		capacity := graphcore.Uncuttable
		if !rule.Hard() {
			capacity = graphcore.Weight(scale * (float64(rule.Weight) + perSize*float64(rule.Size)))
		}
		if s.canCharge(rule) {
			for clause := range rule.Body.Clauses {
				s.chargeClause(clause, capacity)
			}
		}
		if err := s.meter.Spend(rules.Steps * len(rule.Body)); err != nil {
			return err
		}
	}
	return nil
}

// canCharge reports whether the arcs of a rule's clauses come to what it costs now. Otherwise
// it is violated, and is taken to stay so.
func (s *Searcher) canCharge(rule *rules.Rule) bool {
	violated := 0
	for clause := range rule.Body.Clauses {
		latestTrue, earliestFalse := s.decisiveVertices(clause)
		if latestTrue != sink {
			continue
		}
		if earliestFalse == source || rule.Hard() {
			return false
		}
		violated++
	}
	return violated <= 1
}

func (s *Searcher) chargeClause(clause []sat.Lit, capacity graphcore.Weight) {
	latestTrue, earliestFalse := s.decisiveVertices(clause)
	if latestTrue != source {
		s.cutMoves.network.AddEdge(earliestFalse, latestTrue, capacity, 0)
	}
}

// decisiveVertices returns those of the two literals that a clause is charged by. The source is
// later than any other. If no literal is true, the first is the sink, which always flips. If none
// is false, the second is the source, which never does.
func (s *Searcher) decisiveVertices(clause []sat.Lit) (latestTrue, earliestFalse graphcore.Vertex) {
	latestTrue, earliestFalse = sink, source
	for _, l := range clause {
		v := s.cutMoves.vertex[l.Var()]
		switch {
		case s.values.Holds(l) && v == source:
			return source, source
		case s.values.Holds(l):
			latestTrue = max(latestTrue, v)
		case v != source && (earliestFalse == source || v < earliestFalse):
			earliestFalse = v
		}
	}
	return latestTrue, earliestFalse
}
