// Package check verifies a saved answer against its input. It uses the readers, and
// shares no code with the solvers: it works on names, maps and exact fractions, and has
// a maximum flow of its own.
//
// It shows that an answer is valid and has the size, cost, weight or flow that it
// states. It cannot show that no better one exists.
package check

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strings"
)

// An Answer has the fields of any answer that can be checked.
type Answer struct {
	Status    string `json:"status"`
	Problem   string `json:"problem"`
	Terminals struct {
		Source []string `json:"source"`
		Sink   []string `json:"sink"`
	} `json:"terminals"`

	Solution
	Points     []Solution      `json:"points"`
	LowerBound json.Number     `json:"lower_bound"`
	FlowBefore json.RawMessage `json:"flow_before"`
	Demand     json.Number     `json:"demand"`
}

// A Solution is a cut, an assignment or a plan of interdiction.
type Solution struct {
	Size   *int        `json:"size"`
	Cost   json.Number `json:"cost"`
	Weight json.Number `json:"weight"`

	Edges    []Item `json:"edges"`
	Vertices []Item `json:"vertices"`

	Assignment map[string]bool `json:"assignment"`
	Violated   []Item          `json:"violated"`

	Flow    json.Number `json:"flow"`
	Shed    json.Number `json:"shed"`
	Removed []Item      `json:"removed"`
}

// An Item is an edge, a vertex or a constraint.
type Item struct {
	ID     int         `json:"id"`
	Source string      `json:"source"`
	Target string      `json:"target"`
	Name   string      `json:"name"`
	Weight json.Number `json:"weight"`
	Cost   json.Number `json:"cost"`
}

// Limits are what an answer must be within. Nil and "" are no limit.
type Limits struct {
	Size         *int
	Cost, Weight string
}

// Solutions returns the points of a front, or the one solution, or none.
func (a *Answer) Solutions() []Solution {
	if a.Edges != nil || a.Vertices != nil || a.Assignment != nil || a.Removed != nil {
		return []Solution{a.Solution}
	}
	return a.Points
}

// IsInterdiction reports whether the solutions are plans.
func (a *Answer) IsInterdiction() bool { return a.FlowBefore != nil || a.Removed != nil }

// RemovesVertices reports whether a solution shows that it is made of those.
func (s Solution) RemovesVertices() bool {
	return s.Vertices != nil || len(s.Removed) > 0 && s.Removed[0].Name != ""
}

// objective returns the weight, or the flow that stands for it, and which it is.
func (s Solution) objective() (value json.Number, name string) {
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

func equal(a string, b json.Number) bool {
	sign, err := compare(a, b.String())
	return err == nil && sign == 0
}

// exceeds reports whether a is more than b. It is not if either is no number.
func exceeds(a, b string) bool {
	sign, err := compare(a, b)
	return err == nil && sign > 0
}

// Verify checks each solution with the function, which tallies what it truly has. It then
// checks the sums, the limits, and what the answer claims.
func (a *Answer) Verify(limits Limits, tallyOf func(Solution) (Tally, error)) error {
	solutions := a.Solutions()
	for i, s := range solutions {
		tally, err := tallyOf(s)
		if err == nil {
			err = s.verifySums(tally, limits)
		}
		if err == nil && i > 0 && !s.follows(solutions[i-1]) {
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
	value, name := a.objective()
	sign, err := compare(a.LowerBound.String(), value.String())
	if err == nil && (sign > 0 || sign < 0 && a.Status == "optimal") {
		err = fmt.Errorf("the lower bound %s does not fit a %s of %s that is %s", a.LowerBound, name, value, a.Status)
	}
	return err
}

// follows reports whether a solution may come after another in a front.
func (s Solution) follows(before Solution) bool {
	isLarger := *s.Size > *before.Size
	if s.Cost != "" {
		isLarger = exceeds(s.Cost.String(), before.Cost.String())
	}
	own, _ := s.objective()
	earlier, _ := before.objective()
	return isLarger && exceeds(earlier.String(), own.String())
}

func (s Solution) verifySums(tally Tally, limits Limits) error {
	if s.Size == nil || *s.Size != tally.Size {
		return fmt.Errorf("its size should be %d", tally.Size)
	}
	value, name := s.objective()
	if err := verifySum(name, tally.Weights, value, limits.Weight); err != nil {
		return err
	}
	if limits.Size != nil && *s.Size > *limits.Size {
		return fmt.Errorf("its size is over the limit of %d", *limits.Size)
	}
	if tally.HasCosts || s.Cost != "" {
		return verifySum("cost", tally.Costs, s.Cost, limits.Cost)
	}
	return nil
}

func verifySum(name string, terms []string, stated json.Number, limit string) error {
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
