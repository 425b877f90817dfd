package check

// The plans of --top.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
)

var rankingClaim = claim{
	proved:    "ranked plans come in order, that none is listed twice, that each of their items matters, and that the items recur as often as stated",
	notProved: "that a ranking misses no plan, or that a rank is certain",
}

func (in interdiction) verifyRanking(a *schema.Answer, q *schema.Question, all []limits) error {
	count := len(a.Plans)
	switch {
	case a.Plans == nil:
		return errors.New("its question asks for a ranking, but it has no plans")
	case count > q.Top.Or(count):
		return fmt.Errorf("it has %d plans, where the top %d are asked for", count, q.Top.Value)
	case a.Certain != nil && (*a.Certain < 0 || *a.Certain > count || *a.Certain < count && a.Status == schema.Optimal):
		return fmt.Errorf("%d certain plans do not fit a list of %d that is %s", *a.Certain, count, a.Status)
	}
	rankOf := map[string]int{} // by a plan's items
	for i, s := range a.Plans {
		r, err := in.rankedPlan(s, all)
		if err != nil {
			return fmt.Errorf("plan %d: %w", i+1, err)
		}
		items := fmt.Sprint(slices.Sorted(slices.Values(r.ids)))
		switch {
		case rankOf[items] != 0:
			return fmt.Errorf("plan %d: it is plan %d again", i+1, rankOf[items])
		case i > 0 && exceeds(string(a.Plans[i-1].Flow), string(s.Flow)):
			return fmt.Errorf("plan %d: it leaves less than the plan before it", i+1)
		}
		rankOf[items] = i + 1
	}
	return in.verifyRecurring(a)
}

func (in interdiction) rankedPlan(s schema.Solution, all []limits) (removal, error) {
	r, err := in.plan(s, nil)
	if err != nil {
		return r, err
	}
	if len(r.ids) == 0 {
		return r, errors.New("it is empty")
	}
	if idle := in.idleItem(r.ids); idle >= 0 {
		return r, fmt.Errorf("%s does no harm in it", s.Removed[idle].Key())
	}
	return r, verifyLimits(s, r.tally, all)
}

// verifyRecurring takes an answer whose plans are valid.
func (in interdiction) verifyRecurring(a *schema.Answer) error {
	if a.Recurring == nil {
		return nil
	}
	ranks := map[string][]int{} // by item
	for i, s := range a.Plans {
		for _, item := range s.Removed {
			ranks[item.Key()] = append(ranks[item.Key()], i+1)
		}
	}
	var items []schema.Item
	for i, r := range a.Recurring {
		own := ranks[r.Key()]
		switch {
		case len(own) == 0 || len(own) != r.Plans || own[0] != r.FirstRank:
			return fmt.Errorf("recurring item %d: the plans that have it are %v", i+1, own)
		case i > 0 && r.Plans > a.Recurring[i-1].Plans:
			return fmt.Errorf("recurring item %d: it is in more plans than the one before it", i+1)
		}
		items = append(items, r.Item)
	}
	if _, err := in.removeWithCapacities(items); err != nil {
		return fmt.Errorf("among the recurring items: %w", err)
	}
	if len(items) != len(ranks) {
		return fmt.Errorf("it lists %d recurring items, but the plans have %d", len(items), len(ranks))
	}
	return nil
}
