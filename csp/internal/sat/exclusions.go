package sat

import (
	"cmp"
	"slices"
)

// maxExclusionWork caps the literals that findExclusions propagates.
const maxExclusionWork = 1 << 21

// findExclusions rewrites the objective by cliques of softs of which at most one
// can be false, as in packing problems. Cores would learn that a pair at a time.
func (o *Objective) findExclusions() error {
	excludes, err := o.probe()
	if err != nil {
		return err
	}
	for i, spent := 0, 0; i < len(excludes) && spent < maxExclusionWork; {
		clique := o.cliqueAt(int32(i), excludes)
		steps := 1 + len(clique)*len(excludes[i])
		spent += steps
		if err := o.s.meter.Spend(steps); err != nil {
			return err
		}
		if len(clique) < 2 {
			i++
			continue
		}
		o.relaxClique(clique)
	}
	return nil
}

// probe returns, for each soft, those that must be true if it is false, in order.
func (o *Objective) probe() ([][]int32, error) {
	excludes := make([][]int32, len(o.softs))
	for i, spent := int32(0), 0; int(i) < len(o.softs) && spent < maxExclusionWork && !o.s.broken; i++ {
		for _, l := range o.s.implied(o.softs[i].Lit.Not()) {
			if j, ok := o.softOf(l); ok && j != i {
				excludes[i] = append(excludes[i], j)
				excludes[j] = append(excludes[j], i)
			}
			spent++
		}
		o.s.backtrack(0)
		if err := o.s.spend(); err != nil {
			return nil, err
		}
	}
	for i := range excludes {
		slices.Sort(excludes[i])
		excludes[i] = slices.Compact(excludes[i])
		if err := o.s.meter.Spend(stepsPerLiteral * len(excludes[i])); err != nil {
			return nil, err
		}
	}
	return excludes, nil
}

// relaxClique moves to Floor what all but one of a clique must cost. A new soft charges for
// the last.
func (o *Objective) relaxClique(clique []int32) {
	least := o.softs[clique[0]].Weight
	for _, j := range clique {
		least = min(least, o.softs[j].Weight)
	}
	all := o.s.NewVar()
	clause := []Lit{all}
	for _, j := range clique {
		o.softs[j].Weight -= least
		clause = append(clause, o.softs[j].Lit.Not())
	}
	o.s.Add(clause...)
	o.Floor += int64(len(clique)-1) * least
	o.addSoft(soft{Term: Term{all, least}})
}

// cliqueAt grows a clique greedily among the softs that still have weight.
func (o *Objective) cliqueAt(first int32, excludes [][]int32) (clique []int32) {
	if o.softs[first].Weight == 0 {
		return nil
	}
	candidates := slices.DeleteFunc(slices.Clone(excludes[first]), func(j int32) bool { return o.softs[j].Weight == 0 })
	for clique = []int32{first}; len(candidates) > 0; {
		next := slices.MaxFunc(candidates, func(a, b int32) int { return cmp.Compare(o.softs[a].Weight, o.softs[b].Weight) })
		clique = append(clique, next)
		candidates = slices.DeleteFunc(candidates, func(j int32) bool {
			_, adjacent := slices.BinarySearch(excludes[next], j)
			return !adjacent
		})
	}
	return clique
}

// implied returns what propagating a literal makes true. The caller backtracks.
func (s *Solver) implied(l Lit) []Lit {
	if s.value[l] != 0 {
		return nil
	}
	start := len(s.trail)
	s.openLevel()
	s.assign(l, decided)
	s.propagate()
	return s.trail[start:]
}
