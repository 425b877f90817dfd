package check

// Assignments, of a formula or of a signed network.

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/network"
	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/csp"
)

// assignment tallies the constraints that an assignment violates, if those are the ones that it lists.
func assignment(f *network.Formula, s schema.Solution) (tally, error) {
	values, err := valuesFor(s, f.Variables())
	if err != nil {
		return tally{}, err
	}
	violated := map[int]schema.Item{}
	for id := range f.Formula.NumConstraints() {
		for clause := range f.Formula.Clauses(id) {
			if !slices.ContainsFunc(clause, func(l csp.Literal) bool { return values[f.Formula.Name(l)] == (l > 0) }) {
				violated[id] = schema.Item{Weight: f.Weight.Number(f.Formula.Weight(id)), Text: f.Text(id)}
			}
		}
	}
	return lists(s, violated)
}

// balance tallies the edges that an assignment frustrates, if those are the ones that it lists.
func (g instance) balance(s schema.Solution, bipartite bool) (tally, error) {
	values, err := valuesFor(s, slices.Sorted(maps.Keys(g.vertices)))
	if err != nil {
		return tally{}, err
	}
	violated := map[int]schema.Item{}
	for id, e := range g.edges {
		isNegative := e.negative || bipartite
		if (values[e.from] != values[e.to]) != isNegative {
			ends := &schema.Ends{Source: e.from, Target: e.to}
			violated[id] = schema.Item{Weight: schema.Number(e.weight), Ends: ends, Text: ends.Relation(isNegative)}
		}
	}
	return lists(s, violated)
}

// valuesFor returns those of an assignment, which must have one for each name, and no other.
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
	if len(values) > len(names) {
		return nil, fmt.Errorf("the assignment has %d values, for %d variables", len(values), len(names))
	}
	return values, nil
}

// lists compares what a solution lists with what is truly violated.
func lists(s schema.Solution, violated map[int]schema.Item) (t tally, err error) {
	listed := map[int]schema.Item{}
	for _, item := range s.Violated {
		if item.ID == nil {
			return t, errors.New("a constraint has no id")
		}
		_, isViolated := violated[*item.ID]
		if _, isListed := listed[*item.ID]; !isViolated || isListed {
			return t, fmt.Errorf("id %d holds, or is listed twice", *item.ID)
		}
		listed[*item.ID] = item
	}
	for _, id := range slices.Sorted(maps.Keys(violated)) {
		truth := violated[id]
		item, isListed := listed[id]
		switch {
		case truth.Weight == schema.Unlimited:
			return t, fmt.Errorf("id %d is hard, and is violated", id)
		case !isListed:
			return t, fmt.Errorf("id %d is violated, but not listed", id)
		case !describes(item, truth):
			return t, fmt.Errorf("id %d is %q, of weight %s, which the answer has otherwise", id, truth.Text, truth.Weight)
		}
		t.size++
		t.weights = append(t.weights, string(truth.Weight))
	}
	return t, nil
}

// describes reports whether what an item states of a constraint is true, apart from its line and its text.
// Those are the file's layout, which may have changed.
func describes(item, truth schema.Item) bool {
	hasEnds := item.Ends == nil || truth.Ends != nil && *item.Ends == *truth.Ends
	return hasEnds && (item.Weight == "" || equal(string(truth.Weight), item.Weight))
}
