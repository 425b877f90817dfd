package plans

import "github.com/flowaug/cutkit/graphcore"

// A Ranking has the best plans that are known, by rising flow and then by rising cost.
type Ranking struct {
	Plans []Plan

	// Floor is proved: no other plan leaves less, if each of its items matters.
	Floor graphcore.Weight
}

// firstShare is the part of the worst plan's harm within which the first round looks for more.
const firstShare = 256

// Rank returns the n plans that leave the least, of those below a threshold.
//
// The wider the threshold, the less the bound prunes. So it finds the worst plan, and then widens the threshold in
// rounds until there are n below it. Each round settles the ranks of its plans.
func (s *Search) Rank(n int, below graphcore.Weight, watch Watcher) (Ranking, error) {
	r := ranker{n: n, limit: min(below, s.FlowBefore), watch: watch}
	none := func(int32) bool { return false }
	addAndBeat := func(p Plan) graphcore.Weight { return min(r.add(p), p.Weight) }
	q := &query{threshold: r.limit, best: r.limit, visit: addAndBeat}
	q.prove = func(bound graphcore.Weight) { r.prove(min(bound, q.threshold)) }
	if err := s.run(q, none); err != nil {
		return r.Ranking, err
	}
	least := q.threshold
	r.prove(least)
	leastStep := (r.limit-least)/firstShare + 1
	for known := 0; r.Floor < r.limit; {
		// The gap grows fourfold. While rounds find plans it takes at most half of what is left, as slight ones are many.
		growth := min(r.Floor-least, (r.limit-r.Floor)/3+1)
		if len(r.Plans) > known {
			growth = min(growth, (r.limit-r.Floor)/6)
		}
		known = len(r.Plans)
		step := max(3*growth, leastStep)
		q.threshold, q.visit = min(r.Floor+step, r.limit), r.add
		if err := s.run(q, none); err != nil {
			return r.Ranking, err
		}
		r.prove(q.threshold)
	}
	return r.Ranking, nil
}

type ranker struct {
	Ranking
	n     int
	limit graphcore.Weight // that a plan must be below, to enter the ranking
	watch Watcher
}

// add returns the limit.
func (r *ranker) add(p Plan) graphcore.Weight {
	if p.Weight >= r.limit {
		return r.limit
	}
	r.Plans = insert(r.Plans, p)
	if len(r.Plans) >= r.n {
		r.Plans = r.Plans[:r.n]
		r.limit = r.Plans[r.n-1].Weight
		r.report()
	}
	return r.limit
}

func (r *ranker) prove(floor graphcore.Weight) {
	if floor > r.Floor {
		r.Floor = floor
		r.report()
	}
}

func (r *ranker) report() {
	r.Floor = min(r.Floor, r.limit) // as a plan that drops out leaves at least that
	last := Endless
	if len(r.Plans) == r.n {
		last = r.limit
	}
	r.watch(last, r.Floor)
}
