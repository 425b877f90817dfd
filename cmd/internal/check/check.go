// Package check verifies a saved answer against its input. It uses the readers, and
// shares no code with the solvers: it works on names, maps and exact fractions, and has
// a maximum flow of its own.
//
// It shows that an answer is valid and has the size, cost, weight or flow that it
// states. It cannot show that no better one exists.
package check

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// Limits are what an answer must be within. Nil and "" are no limit.
type Limits struct {
	Size         *int
	Cost, Weight string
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

// Verify checks each solution with the function, which tallies what it truly has. It then
// checks the sums, the limits, and what the answer claims. The answer must have a solution.
func Verify(a *schema.Answer, limits Limits, tallyOf func(schema.Solution) (Tally, error)) error {
	solutions := a.Solutions()
	for i, s := range solutions {
		tally, err := tallyOf(s)
		if err == nil {
			err = verifySums(s, tally, limits)
		}
		if err == nil && i > 0 && !follows(s, solutions[i-1]) {
			err = errors.New("it is not larger and lighter than the point before it")
		}
		if err != nil && a.Points != nil {
			return fmt.Errorf("point %d: %w", i+1, err)
		}
		if err != nil {
			return err
		}
	}
	if a.LowerBound == "" || a.Points != nil {
		return nil
	}
	value, name := objective(solutions[0])
	sign, err := compare(a.LowerBound.String(), value.String())
	if err == nil && (sign > 0 || sign < 0 && a.Status == "optimal") {
		err = fmt.Errorf("the lower bound %s does not fit a %s of %s that is %s", a.LowerBound, name, value, a.Status)
	}
	return err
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

func verifySums(s schema.Solution, tally Tally, limits Limits) error {
	if s.Size != tally.Size {
		return fmt.Errorf("its size should be %d", tally.Size)
	}
	value, name := objective(s)
	if err := verifySum(name, tally.Weights, value, limits.Weight); err != nil {
		return err
	}
	if limits.Size != nil && s.Size > *limits.Size {
		return fmt.Errorf("its size is over the limit of %d", *limits.Size)
	}
	if tally.HasCosts || s.Cost != "" {
		return verifySum("cost", tally.Costs, s.Cost, limits.Cost)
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
