package check

// What harden protects, and the worst plan that it says is left.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
)

var hardeningClaim = claim{
	proved:    "each choice of what to protect is within its budget, and that the plan which it calls the worst avoids it, so that it secures no more than its flow",
	notProved: "that this plan is the worst that is left, so that a choice secures that much; or that no other choice secures more",
}

func (in interdiction) verifyHardenings(a *schema.Answer, q *schema.Question, all []limits) error {
	if a.Plans != nil {
		return errors.New("it is a hardening, but has ranked plans")
	}
	choices := a.Solutions()
	for i, s := range choices {
		err := cmp.Or(in.verifyChoice(s, q, a.Areas, all), verifyHardeningBounds(a, s, i == len(choices)-1))
		if err == nil && i > 0 && (s.Size <= choices[i-1].Size || a.Status == schema.Optimal && !isMore(s.Flow, choices[i-1].Flow)) {
			err = errors.New("it is not larger and safer than the point before it")
		}
		if err != nil {
			return atPoint(a, i, err)
		}
	}
	return nil
}

func (in interdiction) verifyChoice(s schema.Solution, q *schema.Question, areas []schema.Area, all []limits) error {
	if s.Hardened == nil || s.Worst == nil || s.Removed != nil || s.Edges != nil || s.Vertices != nil {
		return errors.New("it lacks what is hardened or the worst plan, or has the fields of a plan or a cut")
	}
	hardened, err := in.removeWithCapacities(s.Hardened)
	switch {
	case err != nil:
		return fmt.Errorf("among what is hardened: %w", err)
	case s.Size != len(s.Hardened):
		return fmt.Errorf("its size should be %d", len(s.Hardened))
	case s.Size > q.MostHardened.Or(s.Size):
		return fmt.Errorf("it hardens more than the budget of %d", q.MostHardened.Value)
	}
	flow, err := in.worstFlow(*s.Worst, hardened, areas, all)
	if err != nil {
		return fmt.Errorf("its worst plan: %w", err)
	}
	return cmp.Or(
		verifyStated("its flow", cmp.Or(s.Flow, "none"), in.format(flow)),
		verifyStated("what it sheds", s.Shed, in.shed(flow)),
	)
}

// worstFlow checks the plan that is left. An empty one stands for all if the flow is unlimited.
func (in interdiction) worstFlow(worst schema.Solution, hardened removal, areas []schema.Area, all []limits) (graphcore.Weight, error) {
	isEmpty := worst.Size == 0 && len(worst.Removed) == 0 && worst.Shed == "" && (worst.Cost == "" || worst.Cost == "0")
	if isEmpty && worst.Flow == schema.Unlimited && in.before == graphcore.Uncuttable && areas == nil {
		return in.before, nil
	}
	r, err := in.plan(worst, areas)
	if err != nil {
		return 0, err
	}
	if i := slices.IndexFunc(r.ids, func(id int) bool { return slices.Contains(hardened.ids, id) }); i >= 0 {
		return 0, fmt.Errorf("%s is hardened", worst.Removed[i].Key())
	}
	return r.flow, verifyLimits(worst, r.tally, all)
}

// verifyHardeningBounds shows that they fit a choice, which may be the best that the answer has. That they hold rests on the solver.
func verifyHardeningBounds(a *schema.Answer, s schema.Solution, isBest bool) error {
	secured := a.LowerBound
	if i := slices.IndexFunc(a.LowerBounds, func(b schema.BoundPoint) bool { return b.Size != nil && *b.Size == s.Size }); i >= 0 {
		secured = a.LowerBounds[i].Flow
	}
	isProved := a.Status == schema.Optimal
	switch {
	case isMore(secured, s.Flow) || isProved && isMore(s.Flow, secured):
		return fmt.Errorf("the lower bound %.40s does not fit a flow of %s that is %s", secured, s.Flow, a.Status)
	case isMore(secured, a.UpperBound) || isProved && isBest && (isMore(a.UpperBound, s.Flow) || isMore(s.Flow, a.UpperBound)):
		return fmt.Errorf("the upper bound %.40s does not fit a flow of %s that is %s", a.UpperBound, s.Flow, a.Status)
	}
	return nil
}

// isMore is exceeds for flows that may be unlimited.
func isMore(a, b schema.Number) bool {
	return a == schema.Unlimited && b != a && b != "" || exceeds(string(a), string(b))
}
