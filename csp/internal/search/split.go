package search

// Solving the blocks of a problem apart, which is right if it has one objective.
//
// Each block gets an allowance, which grows from round to round, so that a hard block does not
// keep the others from their solutions and bounds. The last block to be open becomes the task.

import (
	"cmp"
	"errors"
	"slices"

	"github.com/flowaug/cutkit/csp/internal/presolve"
	"github.com/flowaug/cutkit/csp/internal/rules"
	"github.com/flowaug/cutkit/csp/internal/task"
	"github.com/flowaug/cutkit/internal/front"
	"github.com/flowaug/cutkit/internal/work"
)

// In the first round a block may take firstStepsPerRule, and in each later one stepGrowth times more.
const firstStepsPerRule, stepGrowth = 1 << 14, 4

type block struct {
	part   rules.Part
	task   *task.Task
	search search
}

type blocks []*block

func (s *search) split() error {
	if !s.OneObjective() {
		return nil
	}
	parts, err := presolve.Blocks(s.Problem, s.meter)
	if err != nil || len(parts) == 0 {
		return err
	}
	var all blocks
	for _, part := range parts {
		if err := s.meter.Spend(rules.Steps * len(part.Rules)); err != nil {
			return err
		}
		t := task.Unlimited(part.Problem)
		t.SetGuess(part.Read(s.Guess()))
		t.Offer(t.Guess())
		all = append(all, &block{part: part, task: t, search: search{Task: t, threads: s.threads, isNode: s.isNode}})
	}
	open := slices.SortedFunc(slices.Values(all), func(a, b *block) int { return cmp.Compare(len(a.part.Rules), len(b.part.Rules)) })
	for steps := float64(firstStepsPerRule); len(open) > 1 && !s.Finished(); steps *= stepGrowth {
		open, err = s.workOn(open, steps)
		s.Offer(all.values(s.Variables))
		s.Prove(all.bound())
		if err != nil {
			return err
		}
	}
	if !s.Finished() {
		s.Task = s.Child(all.reduction(open[0], s.Variables))
		s.Offer(open[0].best())
	}
	return nil
}

// workOn gives each block an allowance, but for the last if it alone is open. It returns those
// that are still open, of which there is at least one.
func (s *search) workOn(open blocks, stepsPerRule float64) (left blocks, err error) {
	for i, b := range open {
		if i == len(open)-1 && len(left) == 0 {
			return blocks{b}, nil
		}
		err := s.meter.Within(stepsPerRule*float64(len(b.part.Rules)), b.search.run)
		switch {
		case errors.Is(err, work.ErrSpent):
			left = append(left, b)
		case err != nil:
			return nil, err
		case len(b.task.Incumbents()) == 0:
			s.Finish()
			return nil, nil
		}
		if err := s.meter.Poll(); err != nil {
			return nil, err
		}
	}
	return left, nil
}

// best returns the block's best solution, or else its guess.
func (b *block) best() rules.Values {
	if found := b.task.Incumbents(); len(found) > 0 {
		return b.task.ValuesOf(found[0].Items)
	}
	return b.task.Guess()
}

// values puts the best values of the blocks together.
func (all blocks) values(variables int) rules.Values { return all.valuesWith(nil, nil, variables) }

func (all blocks) valuesWith(one *block, own rules.Values, variables int) rules.Values {
	whole := rules.AllTrue(variables)
	for _, b := range all {
		if b == one {
			b.part.Write(own, whole)
		} else {
			b.part.Write(b.best(), whole)
		}
	}
	return whole
}

func (all blocks) bound() (sum front.Pair) {
	for _, b := range all {
		sum = sum.Plus(b.task.Bound().Ideal())
	}
	return sum
}

// reduction leaves one block, when all others are solved.
func (all blocks) reduction(last *block, variables int) rules.Reduction {
	return rules.Reduction{
		Problem: last.part.Problem,
		Paid:    all.bound().Minus(last.task.Bound().Ideal()),
		Lift:    func(own rules.Values) rules.Values { return all.valuesWith(last, own, variables) },
		Project: last.part.Read,
	}
}
