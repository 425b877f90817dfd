package check

// Multiway cuts, with their parts and the balances of those.

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
)

// multiwayCut tallies a solution's edges, if they part the groups as the question demands. It also verifies
// the answer's parts, which a front does not have.
func (g instance) multiwayCut(s schema.Solution, a *schema.Answer, connected bool) (tally, error) {
	r, err := g.removeCut(s)
	if err != nil {
		return tally{}, err
	}
	groups := g.problem.Groups
	switch {
	case a.Points != nil && a.Parts != nil:
		return tally{}, errors.New("it is a front, but has the parts of one cut")
	case a.Points == nil && len(a.Parts) != len(groups):
		return tally{}, fmt.Errorf("it has %d parts, for %d groups", len(a.Parts), len(groups))
	}
	groupOf := map[string]string{}
	for _, group := range groups {
		for _, name := range g.problem.Names(group.Vertices) {
			groupOf[name] = group.Name
		}
	}
	for i, group := range groups {
		part, err := g.partOf(group.Name, g.problem.Names(group.Vertices), groupOf, r, connected)
		if err == nil && a.Parts != nil {
			err = g.verifyPart(a.Parts[i], group.Name, part)
		}
		if err != nil {
			return tally{}, fmt.Errorf("group %s: %w", group.Name, err)
		}
	}
	return r.tally, nil
}

// partOf returns in order all that a group reaches, if that has nothing of another. A zone is in a part
// only as a vertex of its group.
func (g instance) partOf(group string, members []string, groupOf map[string]string, r removal, connected bool) ([]string, error) {
	isMember := func(name string) bool { return groupOf[name] == group }
	starts := members
	if connected {
		starts = members[:1]
	}
	reached := g.reach(starts, r, isMember)
	if i := slices.IndexFunc(members, func(name string) bool { return !reached[name] }); i >= 0 {
		return nil, fmt.Errorf("it is not whole, as no path from %q to %q is left", members[0], members[i])
	}
	part := slices.Sorted(maps.Keys(reached))
	if i := slices.IndexFunc(part, func(name string) bool { return groupOf[name] != "" && !isMember(name) }); i >= 0 {
		return nil, fmt.Errorf("a path to %q of group %s is left", part[i], groupOf[part[i]])
	}
	return slices.DeleteFunc(part, func(name string) bool { return g.vertices[name].isZone && !isMember(name) }), nil
}

func (g instance) verifyPart(stated schema.Part, group string, truth []string) error {
	if stated.Group != group {
		return fmt.Errorf("the part in its place is that of %.40q", stated.Group)
	}
	if !slices.Equal(slices.Sorted(slices.Values(stated.Vertices)), truth) {
		return fmt.Errorf("its part does not have just the vertices that it reaches, which are %d", len(truth))
	}
	generation, demand, imbalance := g.balanceOf(truth)
	return cmp.Or(
		verifyStated("its generation", stated.Generation, generation),
		verifyStated("its demand", stated.Demand, demand),
		verifyStated("its imbalance", stated.Imbalance, imbalance),
	)
}

// balanceOf returns empty numbers if there are no supplies.
func (g instance) balanceOf(part []string) (generation, demand, imbalance string) {
	supplies := g.problem.Balances
	if supplies == nil {
		return "", "", ""
	}
	var given, taken graphcore.Weight
	for _, name := range part {
		id := g.vertices[name].id
		given, _ = given.Add(supplies.Supply[id]) // the reader has checked the sums
		taken += supplies.Demand[id]
	}
	generation, demand = supplies.Scale.Format(given), supplies.Scale.Format(taken)
	minuend, err := number(generation)
	if err != nil { // as it is unlimited
		return generation, demand, generation
	}
	subtrahend, _ := number(demand)
	difference := new(big.Rat).Sub(minuend, subtrahend)
	places, _ := difference.FloatPrec()
	return generation, demand, difference.FloatString(places)
}
