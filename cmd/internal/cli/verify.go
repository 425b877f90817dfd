package cli

// Reading the input that an answer is checked against.

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/flowaug/cutkit/cmd/internal/check"
	"github.com/flowaug/cutkit/cmd/internal/schema"
)

// A verifier checks one answer, with all its solutions.
type verifier func(*schema.Answer, check.Limits) error

// verifierFor reads the input as the kind of the answers needs it.
func (a *app) verifierFor(ctx context.Context, path string, f *checkFlags, first *schema.Answer) (verifier, error) {
	switch {
	case first.Problem == schema.Balance || first.Problem == schema.Bipartite:
		return a.balanceVerifier(ctx, path, f.input.graphFlags, first.Problem == schema.Bipartite)
	case first.Problem == schema.Formula || first.Solution != nil && first.Assignment != nil:
		file, err := a.readFormula(ctx, path)
		return func(answer *schema.Answer, limits check.Limits) error {
			return check.Verify(answer, limits, func(s schema.Solution) (check.Tally, error) { return check.TallyOf(check.Formula(file, s)) })
		}, err
	}
	return a.removalVerifier(ctx, path, f, first)
}

func (a *app) balanceVerifier(ctx context.Context, path string, input *graphFlags, bipartite bool) (verifier, error) {
	input.options.Signed = true
	file, err := a.readGraph(ctx, path, input)
	if err != nil {
		return nil, err
	}
	graph := check.NewGraph(file, check.Items{})
	return func(answer *schema.Answer, limits check.Limits) error {
		return check.Verify(answer, limits, func(s schema.Solution) (check.Tally, error) { return check.TallyOf(graph.Balance(s, bipartite)) })
	}, nil
}

// A removalCheck verifies cuts and plans of interdiction.
type removalCheck struct {
	network
	graph          check.Graph
	sources, sinks []string // the flags', which overrule an answer's
	supplies       func() (interdiction, error)
}

func (a *app) removalVerifier(ctx context.Context, path string, f *checkFlags, first *schema.Answer) (verifier, error) {
	input := f.input
	if err := cmp.Or(f.adaptTo(first), input.prepare()); err != nil {
		return nil, err
	}
	n, err := a.readNetwork(ctx, path, input.graphFlags)
	if err != nil {
		return nil, err
	}
	it := n.items
	items := check.Items{Vertices: it.vertices, VertexWeights: it.vertexWeights, Costs: it.costs, Protected: it.protected, WeightScale: it.weightScale, CostScale: it.costScale}
	c := &removalCheck{network: n, graph: check.NewGraph(n.File, items)}
	c.sources, err = a.terminalNames(ctx, n.File, input.source)
	if err != nil {
		return nil, err
	}
	c.sinks, err = a.terminalNames(ctx, n.File, input.sink)
	if err != nil {
		return nil, err
	}
	c.supplies = sync.OnceValues(func() (interdiction, error) { return a.withSupplies(n, *f.supply) })

	hasTerminals := len(c.sources) > 0 || first.Terminals.Source != nil || n.Terminals.Source != nil
	switch {
	case len(first.Solutions()) == 0 || hasTerminals:
	case !first.IsInterdiction():
		return nil, usageError("the answer does not name its terminals; give them with --source and --sink")
	case !n.hasSupplies(*f.supply):
		return nil, usageError("the answer does not name its terminals; give them with --source and --sink, or name the supplies with --supply")
	}
	return c.verify, nil
}

// adaptTo takes from an answer what it shows of the question.
func (f *checkFlags) adaptTo(answer *schema.Answer) error {
	g := f.input.graphFlags
	solutions := answer.Solutions()
	if slices.ContainsFunc(solutions, schema.Solution.RemovesVertices) {
		g.items.remove.value = "vertices"
	}
	if answer.IsInterdiction() {
		g.options.Capacities = true
		g.options.VertexAttributes = true
	}
	if len(solutions) > 0 && solutions[0].Cost != "" && g.items.cost == "" {
		return usageError("the answer has costs; name their column with --cost")
	}
	return nil
}

func (c *removalCheck) verify(answer *schema.Answer, limits check.Limits) error {
	sources, sinks := c.sources, c.sinks
	if len(sources) == 0 {
		sources = answer.Terminals.Source
	}
	if len(sinks) == 0 {
		sinks = answer.Terminals.Sink
	}
	if answer.IsInterdiction() && len(sources)+len(sinks) == 0 && (answer.Demand != "" || c.Terminals.Source == nil) {
		q, err := c.supplies()
		if err != nil {
			return err
		}
		return c.verifyPlans(answer, limits, check.Traffic{Supply: q.supply, Demand: q.demand, Capacities: q.Graph, Scale: q.items.weightScale})
	}

	t, err := c.Lookup(sources, sinks)
	if err == nil {
		err = c.items.check(t)
	}
	if err != nil {
		return err
	}
	sources, sinks = vertexNames(c.File, t.Source), vertexNames(c.File, t.Sink)
	if answer.IsInterdiction() {
		return c.verifyPlans(answer, limits, check.Traffic{Sources: sources, Sinks: sinks, Capacities: c.Graph, Scale: c.Scale})
	}
	return check.Verify(answer, limits, func(s schema.Solution) (check.Tally, error) { return c.graph.Cut(s, sources, sinks) })
}

func (c *removalCheck) verifyPlans(answer *schema.Answer, limits check.Limits, traffic check.Traffic) error {
	if err := c.graph.FlowBefore(answer, traffic); err != nil {
		return err
	}
	return check.Verify(answer, limits, func(s schema.Solution) (check.Tally, error) { return c.graph.Plan(s, traffic) })
}
