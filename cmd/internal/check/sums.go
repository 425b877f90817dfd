package check

// What an answer says in numbers: its sums, its limits and its bounds.

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// limits are what an answer must be within, as far as they are given.
type limits struct {
	size         schema.Count
	cost, weight string
}

// limitsOf allows for rounding as the solvers do.
func limitsOf(b schema.Budget, it *network.Items) limits {
	limit := func(budget schema.Amount, m network.Measure) string {
		if budget != "" && m.Rounded {
			return string(m.Number(m.Limit(budget)))
		}
		return string(budget)
	}
	return limits{size: b.K, cost: limit(b.MaxCost, it.Cost), weight: limit(b.MaxWeight, it.Weight)}
}

// objective returns the weight, or the flow that stands for it, and which it is.
func objective(s schema.Solution) (value schema.Number, name string) {
	if s.Removed != nil {
		return s.Flow, "flow"
	}
	return s.Weight, "weight"
}

// maxExponentDigits keeps a number such as 1e999999999 from filling memory.
const maxExponentDigits = 5

func number(text string) (*big.Rat, error) {
	if _, exponent, _ := strings.Cut(strings.ToLower(text), "e"); len(exponent) <= maxExponentDigits {
		if n, ok := new(big.Rat).SetString(text); ok {
			return n, nil
		}
	}
	return nil, fmt.Errorf("%.40q is no weight", text)
}

// compare returns the sign of a less b.
func compare(a, b string) (int, error) {
	x, errX := number(a)
	y, errY := number(b)
	if err := errors.Join(errX, errY); err != nil {
		return 0, err
	}
	return x.Cmp(y), nil
}

func equal(a string, b schema.Number) bool {
	sign, err := compare(a, b.String())
	return err == nil && sign == 0
}

// exceeds reports whether a is more than b. It is not if either is no number.
func exceeds(a, b string) bool {
	sign, err := compare(a, b)
	return err == nil && sign > 0
}

// verifySolutions checks each with the function, which tallies what it truly has. It then
// checks the sums, the limits, and the bounds.
func verifySolutions(a *schema.Answer, all []limits, tallyOf func(schema.Solution) (tally, error)) error {
	if err := verifyShape(a); err != nil {
		return err
	}
	solutions := a.Solutions()
	for i, s := range solutions {
		t, err := tallyOf(s)
		if err == nil {
			err = verifyLimits(s, t, all)
		}
		if err == nil && i > 0 && !follows(s, solutions[i-1]) {
			err = errors.New("it is not larger and lighter than the point before it")
		}
		if err == nil {
			err = verifyBounds(a, s)
		}
		if err != nil {
			return atPoint(a, i, err)
		}
	}
	return nil
}

func verifyShape(a *schema.Answer) error {
	switch {
	case len(a.Solutions()) == 0:
	case a.Solution != nil && a.Points != nil:
		return errors.New("it has both one solution and points")
	case a.Plans != nil && (a.Solution != nil || a.Points != nil):
		return errors.New("it has ranked plans beside one solution or points")
	case a.Status == schema.Infeasible || a.Status == schema.Unknown:
		return fmt.Errorf("it has a solution, but the status %s", a.Status)
	}
	return nil
}

// atPoint places the fault of the solution with an index, if the answer is a front.
func atPoint(a *schema.Answer, index int, fault error) error {
	if a.Points == nil {
		return fault
	}
	return fmt.Errorf("point %d: %w", index+1, fault)
}

func verifyLimits(s schema.Solution, t tally, all []limits) error {
	for _, l := range all {
		if err := verifySums(s, t, l); err != nil {
			return err
		}
	}
	return nil
}

// verifyBounds shows that they fit a solution. That they hold for all others rests on the solver.
func verifyBounds(a *schema.Answer, s schema.Solution) error {
	value, name := objective(s)
	if len(a.LowerBounds) > 0 && !slices.ContainsFunc(a.LowerBounds, func(b schema.BoundPoint) bool { return isBelow(b, s) }) {
		return errors.New("it is better than the lower bounds allow")
	}
	fits := func(field string, bound, value schema.Number, name string) error {
		if bound == "" {
			return nil
		}
		sign, err := compare(string(bound), string(value))
		if err != nil || sign > 0 || sign < 0 && a.Status == schema.Optimal {
			return fmt.Errorf("the %s %.40s does not fit a %s of %s that is %s", field, bound, name, cmp.Or(value, "none"), a.Status)
		}
		return nil
	}
	var sizeBound schema.Number
	if a.SizeLowerBound != nil {
		sizeBound = schema.Number(strconv.Itoa(*a.SizeLowerBound))
	}
	return cmp.Or(
		fits("lower bound", a.LowerBound, value, name),
		fits("size_lower_bound", sizeBound, schema.Number(strconv.Itoa(s.Size)), "size"),
		fits("cost_lower_bound", a.CostLowerBound, s.Cost, "cost"),
	)
}

func isBelow(b schema.BoundPoint, s schema.Solution) bool {
	value, _ := objective(s)
	isLarger := b.Size != nil && *b.Size > s.Size || exceeds(string(b.Cost), string(s.Cost))
	return !isLarger && !exceeds(string(cmp.Or(b.Weight, b.Flow)), string(value))
}

// follows reports whether a solution may come after another in a front.
func follows(s, before schema.Solution) bool {
	isLarger := s.Size > before.Size
	if s.Cost != "" {
		isLarger = exceeds(s.Cost.String(), before.Cost.String())
	}
	own, _ := objective(s)
	earlier, _ := objective(before)
	return isLarger && exceeds(earlier.String(), own.String())
}

func verifySums(s schema.Solution, t tally, l limits) error {
	if s.Size != t.size {
		return fmt.Errorf("its size should be %d", t.size)
	}
	value, name := objective(s)
	if err := verifySum(name, t.weights, value, l.weight); err != nil {
		return err
	}
	if s.Size > l.size.Or(s.Size) {
		return fmt.Errorf("its size is over the limit of %d", l.size.Value)
	}
	if t.hasCosts || s.Cost != "" {
		return verifySum("cost", t.costs, s.Cost, l.cost)
	}
	return nil
}

func verifySum(name string, terms []string, stated schema.Number, limit string) error {
	sum, places := new(big.Rat), 0
	for _, text := range terms {
		term, err := number(text)
		if err != nil {
			return err
		}
		sum.Add(sum, term)
		_, decimals, _ := strings.Cut(text, ".")
		places = max(places, len(decimals))
	}
	total := sum.FloatString(places)
	switch {
	case !equal(total, stated):
		return fmt.Errorf("its %s is %s, and not %q", name, total, stated)
	case exceeds(total, limit):
		return fmt.Errorf("its %s is over the limit of %s", name, limit)
	}
	return nil
}

// A tally is what a solution truly has.
type tally struct {
	size int

	// weights sum to its weight or its flow, and costs to its cost, if hasCosts.
	weights, costs []string
	hasCosts       bool
}

// verifyStated compares a number that an answer may leave out with the truth, which may be inf.
func verifyStated(what string, stated schema.Number, truth string) error {
	if stated == "" || string(stated) == truth || equal(truth, stated) {
		return nil
	}
	return fmt.Errorf("%s is %s, and not %.40s", what, cmp.Or(truth, "none"), stated)
}
