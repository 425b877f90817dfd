package cover

// Isolating cuts, each between one terminal and the others. No boundary beats its terminal's front of them.

import (
	"cmp"
	"slices"

	"github.com/flowaug/cutkit/bicut"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// cuts are one isolating cut for each of some terminals.
type cuts struct {
	total
	last    []edgeID
	earlier *cuts
}

// noCuts is the front of no terminals.
var noCuts = []cuts{{}}

// isolate finds each terminal's front, and proves it and half their sum. It ends early if that finishes the goal.
func (s *search) isolate() error {
	box := s.goal.Wanted().Box()
	budget := bicut.MaxSize(int(box.Cost)).AndMaxWeight(box.Weight)
	solver := bicut.Solver{Threads: 1}
	sums := noCuts
	for terminal := 0; terminal < len(s.terminals) && !s.goal.Finished(); terminal++ {
		found, err := solver.Front(s.ctx, s.g, s.againstOthers(terminal), budget)
		if err != nil {
			return err
		}
		var bound front.Front
		for _, b := range found.LowerBounds {
			bound = bound.Extend(total{size: b.Size, weight: b.Weight}.pair())
		}
		s.goal.Prove(bound)
		if found.Status != bicut.Optimal && found.Status != bicut.Infeasible {
			return cmp.Or(s.ctx.Err(), work.ErrTooLarge)
		}

		var isolating []cuts
		for _, cut := range found.Cuts {
			isolating = append(isolating, cuts{total: totalOf(cut), last: cut.Edges})
		}
		s.isolating = append(s.isolating, isolating)
		sums, err = s.extend(sums, terminal)
		if err != nil {
			return err
		}
		s.goal.Prove(halved(sums))
	}
	return nil
}

func halved(sums []cuts) front.Front {
	var bound front.Front
	for _, c := range sums {
		bound = bound.Extend(c.half().pair())
	}
	return bound
}

// extend adds the fronts of some terminals to that of others. Package front cannot: these sums count edges
// more than once, and so may pass its limits.
func (s *search) extend(sums []cuts, terminals ...int) ([]cuts, error) {
	for _, terminal := range terminals {
		if err := s.ctx.Err(); err != nil {
			return nil, err
		}
		var all []cuts
		for i := range sums {
			for _, own := range s.isolating[terminal] {
				all = append(all, cuts{total: own.plus(sums[i].total), last: own.last, earlier: &sums[i]})
			}
		}
		slices.SortFunc(all, func(a, b cuts) int { return cmp.Or(cmp.Compare(a.size, b.size), cmp.Compare(a.weight, b.weight)) })
		sums = nil
		for _, c := range all {
			if len(sums) == 0 || c.weight < sums[len(sums)-1].weight {
				sums = append(sums, c)
			}
		}
	}
	return sums, nil
}

// offerUnions offers cuts that isolate all terminals but one. They are often the best.
func (s *search) offerUnions() error {
	for terminal := range s.terminals {
		unions, err := s.extend(noCuts, s.others(terminal)...)
		if err != nil {
			return err
		}
		for _, union := range unions {
			var edges []edgeID
			for c := &union; c != nil; c = c.earlier {
				edges = append(edges, c.last...)
			}
			s.offer(edges)
			if err := s.ctx.Err(); err != nil {
				return err
			}
		}
	}
	return nil
}
