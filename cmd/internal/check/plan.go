package check

// Plans of interdiction.

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/flowaug/cutkit/cmd/internal/schema"
	"github.com/flowaug/cutkit/graphcore"
)

// An interdiction is an instance with its flows.
type interdiction struct {
	instance
	*transport
}

// verifyInterdiction checks an answer of interdict or harden.
func (c *checker) verifyInterdiction(g instance, a *Saved, q *schema.Question) error {
	in := interdiction{g, g.newTransport(a.Plans != nil)}
	limits := c.limits(q, g.items)
	if err := cmp.Or(verifyShape(&a.Answer), in.verifyBefore(&a.Answer)); err != nil {
		return err
	}
	switch {
	case q.Command == schema.Harden:
		a.account(interdictionFields+within("worst.", planFields)+within("points.worst.", planFields), hardeningFields)
		c.claim(hardeningClaim)
		return in.verifyHardenings(&a.Answer, q, limits)
	case q.Top.Given || a.Plans != nil:
		a.account(beforeFields+within("plans.", planFields)+recurringFields, "")
		c.claim(rankingClaim)
		return in.verifyRanking(&a.Answer, q, limits)
	}
	a.account(interdictionFields, planFields)
	return verifySolutions(&a.Answer, limits, func(s schema.Solution) (tally, error) {
		r, err := in.plan(s, a.Areas)
		return r.tally, err
	})
}

// plan tallies what a plan removes. Its one weight is the flow that is left.
func (in interdiction) plan(s schema.Solution, areas []schema.Area) (removal, error) {
	if s.Removed == nil || s.Weight != "" || s.Edges != nil || s.Vertices != nil {
		return removal{}, errors.New("it is a plan, but has the fields of a cut")
	}
	r, err := in.removeWithCapacities(s.Removed)
	if err != nil {
		return removal{}, err
	}
	flow := in.flowWithout(r.ids)
	if flow == graphcore.Uncuttable {
		return removal{}, errors.New("it leaves an unlimited flow")
	}
	if s.Shed != "" && !equal(in.shed(flow), s.Shed) {
		return removal{}, fmt.Errorf("it sheds %s, and not %q", cmp.Or(in.shed(flow), "no demand"), s.Shed)
	}
	r.flow = flow
	r.tally.weights = []string{in.format(flow)}
	return r, in.verifyAreas(areas, r, flow)
}

// removeWithCapacities is remove, and compares any that the items state.
func (g instance) removeWithCapacities(listed []schema.Item) (removal, error) {
	r, err := g.remove(listed)
	if err != nil {
		return removal{}, err
	}
	for i, item := range listed {
		var capacity string
		switch {
		case item.ID != nil:
			capacity = g.format(g.capacity(g.edges[*item.ID]))
		case item.Generator != nil:
			capacity = g.format(g.problem.Generators[r.ids[i]-g.problem.GeneratorItem(0)].Supply)
		}
		if err := verifyStated("the capacity of "+item.Key(), item.Weight, capacity); err != nil {
			return removal{}, err
		}
	}
	return r, nil
}

func (g instance) format(w graphcore.Weight) string { return g.items.Weight.Scale.Format(w) }

func (g instance) capacity(e edge) graphcore.Weight {
	return g.problem.Graph.Edge(graphcore.EdgeID(e.id)).Weight
}

// shed returns the demand that a flow leaves unserved, or "" if there are terminals.
func (g instance) shed(flow graphcore.Weight) string {
	if !g.problem.HasSupplies() {
		return ""
	}
	return g.format(g.problem.TotalDemand - flow)
}

// verifyBefore compares what an answer says of the network with nothing removed.
func (in interdiction) verifyBefore(a *schema.Answer) error {
	return cmp.Or(
		verifyStated("the flow with nothing removed", a.FlowBefore, in.format(in.before)),
		verifyStated("the demand", a.Demand, in.shed(0)),
		verifyStated("what is shed with nothing removed", a.ShedBefore, in.shed(in.before)),
	)
}
