package check

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/csp"
	"github.com/flowaug/cutkit/csp/cspio"
)

// Formula returns the weights of the constraints that an assignment violates, if those
// are the ones that it lists.
func Formula(f *cspio.File, s schema.Solution) ([]string, error) {
	var names []string
	for v := range f.Formula.NumVariables() {
		names = append(names, f.Formula.Name(csp.Literal(v+1)))
	}
	values, err := valuesFor(s, names)
	if err != nil {
		return nil, err
	}
	violated := map[int]string{}
	for id := range f.Formula.NumConstraints() {
		for clause := range f.Formula.Clauses(id) {
			if !slices.ContainsFunc(clause, func(l csp.Literal) bool { return values[f.Formula.Name(l)] == (l > 0) }) {
				violated[id] = f.Scale.Format(f.Formula.Weight(id))
			}
		}
	}
	return lists(s, violated)
}

// valuesFor returns those of an assignment, which must have one for each name.
func valuesFor(s schema.Solution, names []string) (map[string]bool, error) {
	if s.Assignment == nil {
		return nil, errors.New("it has no assignment")
	}
	values := map[string]bool{}
	for i, name := range s.Assignment.Names {
		values[name] = s.Assignment.Values[i]
	}
	for _, name := range names {
		if _, ok := values[name]; !ok {
			return nil, fmt.Errorf("the assignment has no value for %q", name)
		}
	}
	return values, nil
}

func lists(s schema.Solution, violated map[int]string) (weights []string, err error) {
	listed := map[int]bool{}
	for _, item := range s.Violated {
		if item.ID == nil {
			return nil, errors.New("a constraint has no id")
		}
		id := *item.ID
		if _, ok := violated[id]; !ok || listed[id] {
			return nil, fmt.Errorf("id %d holds, or is listed twice", id)
		}
		listed[id] = true
	}
	for _, id := range slices.Sorted(maps.Keys(violated)) {
		switch {
		case violated[id] == "inf":
			return nil, fmt.Errorf("id %d is hard, and is violated", id)
		case !listed[id]:
			return nil, fmt.Errorf("id %d is violated, but not listed", id)
		}
		weights = append(weights, violated[id])
	}
	return weights, nil
}
